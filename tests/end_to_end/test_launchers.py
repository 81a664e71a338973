"""Which processes are ranks. Slurm is imitated by the variables that srun sets."""

import os
import shlex
from pathlib import Path

import pytest

from harness import POINT, call, curves, gluonscan, mpirun

EVAL = shlex.join(["gluonscan", "eval", *POINT])
RUN = shlex.join(["gluonscan", "run", *curves(6)])
RANK = "$OMPI_COMM_WORLD_RANK"


@pytest.fixture(scope="module")
def row():
    return gluonscan("eval", *POINT).stdout


@pytest.fixture(scope="module")
def clean(tmp_path_factory):
    path = tmp_path_factory.mktemp("clean") / "clean.h5"
    gluonscan("run", *curves(6), "-o", path)
    return path.read_bytes()


def in_script(text, ranks=2):
    return call([*mpirun(ranks), "bash", "-c", text])


def wrapper(text):
    Path("wrap").write_text(f"#!/bin/sh\n{text}\n")
    Path("wrap").chmod(0o755)
    return "./wrap"


def slurm_task(rank, tasks):
    return os.environ | {
        "SLURM_JOB_ID": "42",
        "SLURM_JOBID": "42",
        "SLURM_STEP_ID": "0",
        "SLURM_STEPID": "0",
        "SLURM_NODELIST": "localhost",
        "SLURM_PROCID": str(rank),
        "SLURM_NTASKS": str(tasks),
        "SLURM_STEP_NUM_TASKS": str(tasks),
    }


@pytest.mark.parametrize("ranks", [1, 2])
def test_each_command_of_a_script_is_carried_out(ranks, row):
    in_script(f"{EVAL} > a{RANK}; {EVAL} | cat > b{RANK}; exec {EVAL} > c{RANK}", ranks)
    assert [path.read_text() for path in Path().iterdir()] == [row] * 3 * ranks


def test_a_script_that_becomes_its_command_keeps_its_own_words():
    text = in_script(f"gluonscan eval {shlex.join(POINT[:-1])} {RANK}").stdout
    assert {line[:5] for line in text.splitlines()} >= {"5,1,0", "5,1,1"}


@pytest.mark.parametrize("body", ['exec nice env "$@"', '"$@"; exit $?'])
def test_a_wrapper_passes_the_rank_on(body, row, clean):
    launcher = [*mpirun(2), wrapper(body)]
    assert call([*launcher, *shlex.split(EVAL)]).stdout == row
    assert "on 2 ranks" in call([*launcher, *shlex.split(RUN), "-o", "out.h5"]).stderr
    assert Path("out.h5").read_bytes() == clean


def test_scripts_share_their_first_run_and_take_turns_at_the_second(clean):
    done = in_script(f"set -e; sleep 0.{RANK}; {RUN} -o a.h5; {RUN} -o b.h5")
    assert done.stderr.count("on 2 ranks") == 1
    assert [path.read_bytes() for path in Path().iterdir()] == [clean] * 2


def test_ranks_with_their_own_outputs_work_alone(clean):
    in_script(f"{RUN} -o a{RANK}.h5 && {RUN} -o b{RANK}.h5")
    assert [path.read_bytes() for path in Path().iterdir()] == [clean] * 4


def test_a_wrapper_may_give_each_rank_its_own_folder(clean):
    launcher = [*mpirun(2), wrapper(f'mkdir {RANK}; cd {RANK}; exec "$@"')]
    call([*launcher, *shlex.split(RUN), "-o", "out.h5"])
    assert [path.read_bytes() for path in Path().glob("*/*")] == [clean] * 2


def test_ranks_with_their_own_words_and_one_output_lose_nothing(clean):
    in_script(f"{RUN} --shard {RANK}/2 -o out.h5")
    assert Path("out.h5").read_bytes() == clean


def test_every_task_of_a_script_may_ask_for_one_merge(clean):
    Path("part.h5").write_bytes(clean)
    assert in_script("gluonscan merge part.h5 -o out.h5").stderr.count("36 of 36 points") == 2


def test_a_run_on_one_rank_alone_does_not_wait_for_ever(clean):
    in_script(f"if [ {RANK} = 1 ]; then {RUN} -o out.h5; fi")
    assert [path.read_bytes() for path in Path().iterdir()] == [clean]


def test_one_task_of_srun_needs_no_pmix(row, clean):
    task = slurm_task(0, 1)
    assert gluonscan("eval", *POINT, env=task).stdout == row
    assert "on one core" in gluonscan("check", *POINT, env=task).stdout
    gluonscan("run", *curves(6), "-o", "out.h5", env=task)
    assert Path("out.h5").read_bytes() == clean


def test_several_tasks_of_srun_without_pmix_are_told_how_to_launch(row):
    done = gluonscan("run", *POINT, "-o", "out.h5", env=slurm_task(0, 2), code=2)
    assert "srun --mpi=pmix" in done.stderr
    assert gluonscan("run", *POINT, "-o", "out.h5", env=slurm_task(1, 2)).stderr == ""
    assert os.listdir() == []
    assert gluonscan("eval", *POINT, env=slurm_task(1, 2)).stdout == ""
    assert call(["bash", "-c", EVAL], env=slurm_task(1, 2)).stdout == row


def test_a_batch_script_is_no_launch(clean):
    batch = {name: value for name, value in slurm_task(0, 64).items() if "SLURM_STEP" not in name}
    gluonscan("run", *curves(6), "-o", "out.h5", env=batch)
    assert Path("out.h5").read_bytes() == clean
