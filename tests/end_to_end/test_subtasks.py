"""Tasks with subtasks, through the observable `band` that tests/extension builds."""

import signal
import time
from pathlib import Path

import pytest

from harness import BUILD, call, kill, mpirun, processes_of, running

LOG = Path("out.h5.subtasks")
#: One task, whose 17 subtasks a method take long enough to be stopped between them.
SLOW = ["--method", "full,glv,ho", "--x", "0.001", "--tolerance", "1e-7"]


def band(*words, ranks=None):
    program = [BUILD / "tests/extension/gluonscan", "run", "--observable", "band", "--n0L", "5"]
    return [*(mpirun(ranks) if ranks else []), *map(str, program), *words]


def interrupt(how, ranks=None):
    with running(band(*SLOW, "-o", "out.h5", ranks=ranks)) as job:
        while not LOG.exists() or len(LOG.read_bytes().partition(b"\0")[2]) < 200:
            assert job.poll() is None, job.stderr.read()
            time.sleep(0.002)
        how(job)
        return job.wait()


def kill_all(job):
    kill(processes_of(job))


@pytest.fixture(scope="module")
def whole(tmp_path_factory):
    path = tmp_path_factory.mktemp("band") / "whole.h5"
    call(band(*SLOW, "-o", path))
    return path.read_bytes()


def test_any_number_of_ranks_gives_the_same_bytes():
    for ranks in (1, 2, 5):
        call(band("--x", "0.5,1,2", "-o", f"{ranks}.h5", ranks=ranks))
        assert Path(f"{ranks}.h5").read_bytes() == Path("1.h5").read_bytes()
    assert not list(Path().glob("*.h5.*"))


def test_a_killed_task_resumes_from_its_subtasks_to_the_same_bytes(whole):
    interrupt(kill_all, ranks=2)
    LOG.write_bytes(LOG.read_bytes()[:-5])
    assert "subtasks are kept" in call(band(*SLOW, "-o", "out.h5", ranks=3)).stderr
    assert Path("out.h5").read_bytes() == whole
    assert not LOG.exists()


def test_a_stopped_task_resumes_too(whole):
    assert interrupt(lambda job: job.send_signal(signal.SIGUSR1)) == 3
    assert "subtasks are kept" in call(band(*SLOW, "-o", "out.h5")).stderr
    assert Path("out.h5").read_bytes() == whole


@pytest.mark.parametrize(
    "change", [["--overwrite"], ["--alpha_s", "0.3,0.4"], ["--stepper", "petsc"], ["-ts_view"]]
)
def test_subtasks_serve_no_other_run(change):
    interrupt(kill_all)
    stopped = call(band(*SLOW, *change, "--time-limit", "0.001", "-o", "out.h5"), code=3)
    assert "subtasks are kept" not in stopped.stderr
    assert not LOG.exists()
