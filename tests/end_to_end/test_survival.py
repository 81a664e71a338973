import os
import random
import resource
import signal
import time
from pathlib import Path

import h5py
import numpy as np
import pytest

from harness import (
    POINT,
    ROOT,
    call,
    columns,
    command,
    curves,
    done_points,
    gluonscan,
    kill,
    processes_of,
    running,
    wait_for_results,
)

ENDLESS = ["run", *curves(20000), "-o", "out.h5"]


def cpu_seconds(processes):
    fields = [Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split() for pid in processes]
    return sum(int(field[11]) + int(field[12]) for field in fields) / os.sysconf("SC_CLK_TCK")


def let_compute(job, seconds):
    """In CPU time, so that the progress doesn't depend on what else the machine does."""
    assert any("tasks to do" in line for line in job.stderr)
    processes = processes_of(job)
    until = cpu_seconds(processes) + seconds
    while job.poll() is None and cpu_seconds(processes) < until:
        time.sleep(0.005)


@pytest.mark.timeout(300)  # It computes 1500 tasks twice, and launches 32 jobs.
def test_a_scan_killed_at_30_random_moments_resumes_to_the_clean_file():
    scan = ["run", *curves(1500)]
    started = os.times().children_user
    gluonscan(*scan, "-o", "clean.h5", ranks=2)
    pace = (os.times().children_user - started) / 30
    with h5py.File("clean.h5") as file:
        clean = {name: file[name][...] for name in ["full", "full_error"]}
    chance = random.Random(30)
    for round_ in range(30):
        ranks = chance.choice([None, 2, 3])
        with running(command([*scan, "-o", "out.h5"], ranks)) as job:
            # A third of the kills fall in the start-up, and the others among the tasks.
            if round_ % 3 > 0:
                let_compute(job, chance.uniform(0, pace))
            else:
                time.sleep(chance.uniform(0, 0.4))
            assert job.poll() is None, "the scan ended before its kills did"
            processes = processes_of(job)
            kill([chance.choice(processes)] if chance.random() < 0.5 else processes)
            time.sleep(0.02)
        if Path("out.h5").exists():
            with h5py.File("out.h5") as file:
                done = file["status"][...] == 1
                assert all(
                    np.array_equal(file[name][...][done], clean[name][done]) for name in clean
                )
    assert 0 < done_points("out.h5") < done.size
    gluonscan(*scan, "-o", "out.h5", ranks=2)
    assert Path("out.h5").read_bytes() == Path("clean.h5").read_bytes()
    assert sorted(os.listdir()) == ["clean.h5", "out.h5"]


@pytest.mark.parametrize(
    ("number", "ranks"),
    [(signal.SIGUSR1, 3), (signal.SIGUSR1, None), (signal.SIGINT, None), (signal.SIGTERM, None)],
)
def test_a_signal_stops_in_order(number, ranks):
    with running(command(ENDLESS, ranks)) as job:
        wait_for_results("out.h5", job)
        job.send_signal(number)
        assert job.wait(30) == 3
        assert "the same command carries on" in job.stderr.read()
    assert os.listdir() == ["out.h5"]


def test_a_running_scan_refuses_a_second_job_and_serves_readers():
    with running(command(ENDLESS, 2)) as job:
        wait_for_results("out.h5", job)
        assert "in use by another job" in gluonscan(*ENDLESS, "--overwrite", code=1).stderr
        assert Path("out.h5.lock").stat().st_mode & 0o777 == 0o666  # for a colleague, after a kill
        assert "pending" in gluonscan("info", "out.h5").stdout
        text = gluonscan("export", "out.h5").stdout
        assert 0 < text.count("nan,nan") < 120000
        assert "pending" in call(["gluonscan-plot", "out.h5", "-o", "out.png"]).stderr
        assert job.poll() is None


def test_a_torn_write_is_redone():
    gluonscan("run", *curves(5), "-o", "out.h5")
    clean = Path("out.h5").read_bytes()
    with h5py.File("out.h5") as file:
        offset = file["full"].id.get_offset() + 8 * 13
    Path("out.h5").write_bytes(clean[:offset] + bytes(8) + clean[offset + 8 :])
    info = gluonscan("info", "out.h5").stdout
    assert "24 of 30 points done" in info
    assert "1 tasks fail their checksum" in info
    assert "1 of 5 tasks to do" in gluonscan("run", *curves(5), "-o", "out.h5").stderr
    assert Path("out.h5").read_bytes() == clean


def test_failed_tasks_are_marked_with_their_reason_and_tried_again():
    gluonscan("run", *curves(4), "-o", "out.h5", "-ts_max_steps", "2", ranks=2, code=3)
    assert "in 4 tasks, PETSc TS failed" in gluonscan("info", "out.h5").stdout
    gluonscan("run", *curves(4), "-o", "out.h5")
    assert gluonscan("export", "out.h5").stdout == gluonscan("eval", *curves(4)).stdout
    assert (
        "beyond the solver's reach"
        in gluonscan("run", *POINT[:4], "--x", "1e-200", *POINT[6:], "-o", "out.h5", code=3).stderr
    )
    with h5py.File("out.h5") as file:
        assert file["status"][0, :, 0].tolist() == [3, 1, 1, 1, 1]


def test_a_disk_that_fills_gives_one_message_and_spares_the_old_file():
    def limit():
        resource.setrlimit(resource.RLIMIT_FSIZE, (8_000_000, 8_000_000))

    gluonscan("run", *POINT, "-o", "out.h5")
    before = Path("out.h5").read_bytes()
    done = gluonscan("run", *curves(100000), "-o", "out.h5", code=1, preexec_fn=limit)
    assert done.stderr == "gluonscan: error: can't write out.h5: File too large\n"
    assert os.listdir() == ["out.h5"]
    assert Path("out.h5").read_bytes() == before


@pytest.mark.parametrize(
    ("output", "code", "cause"),
    [
        ("no/out.h5", 2, "folder doesn't exist"),
        (".", 2, "not a file"),
        ("/proc/out.h5", 1, "can't write"),
    ],
)
def test_an_output_that_cannot_be_written_is_named_once(output, code, cause):
    assert gluonscan("run", *POINT, "-o", output, ranks=2, code=code).stderr.count(cause) == 1


def test_foreign_damaged_and_other_files_are_never_overwritten_unasked(quickstart):
    Path("text.h5").write_text("my notes")
    Path("cut.h5").write_bytes(quickstart.read_bytes()[:30000])
    Path("other.h5").write_bytes(quickstart.read_bytes())
    h5py.File("foreign.h5", "w").close()
    for name, cause in [
        ("text.h5", "no HDF5 file"),
        ("cut.h5", "is damaged"),
        ("foreign.h5", "not a gluonscan database"),
        ("other.h5", "parton is quark there, and gluon here"),
    ]:
        before = Path(name).read_bytes()
        words = ["run", *POINT, "--parton", "gluon", "-o", name]
        message = gluonscan(*words, code=2).stderr
        assert cause in message
        assert message.count("\n") == 1
        assert Path(name).read_bytes() == before
        gluonscan(*words, "--overwrite")


def test_an_input_is_never_the_output():
    Path("scan.ini").write_text("# notes")
    assert (
        "is an input"
        in gluonscan("run", "scan.ini", *POINT, "--overwrite", "-o", "./scan.ini", code=2).stderr
    )


def test_damage_to_the_heap_of_texts_never_crashes():
    gluonscan("run", *POINT, "-o", "out.h5")
    clean = Path("out.h5").read_bytes()
    for text in [b"PETSc 3", b"C. Andres", b"observable = kt"]:
        size = clean.index(text) - 8  # HDF5 keeps it before the text, without a checksum.
        Path("out.h5").write_bytes(clean[: size + 2] + b"\x7f" + clean[size + 3 :])
        assert "damaged" in gluonscan("info", "out.h5", code=2).stderr


@pytest.mark.parametrize("first", [0, 1])
def test_shards_merge_to_the_whole_scan(first):
    for shard in range(3):
        gluonscan("run", *curves(8), "--shard", f"{first + shard}/3", "-o", f"{shard}.h5")
    assert "no input holds" in gluonscan("merge", "0.h5", "1.h5", "-o", "all.h5", code=3).stderr
    gluonscan("merge", "2.h5", "-o", "all.h5")
    assert gluonscan("export", "all.h5").stdout == gluonscan("eval", *curves(8)).stdout
    assert "0 of 8 tasks to do" in gluonscan("run", *curves(8), "-o", "all.h5").stderr


def test_merge_joins_axes_and_methods_and_refuses_other_physics():
    gluonscan("run", *POINT, "-o", "a.h5")
    gluonscan("run", *POINT, "--method", "glv", "-o", "b.h5")
    gluonscan("run", *POINT[:-1], "1", "--method", "full,glv", "-o", "c.h5")
    gluonscan("merge", "a.h5", "b.h5", "c.h5", "-o", "a.h5")
    merged = columns(gluonscan("export", "a.h5").stdout)
    assert merged["kappa"].tolist() == [1, 2]
    assert merged["glv"][1] == columns(gluonscan("export", "b.h5").stdout)["glv"][0]
    gluonscan("run", *POINT, "--rate", "htl", "--match", "yukawa", "-o", "d.h5")
    assert "rate is yukawa" in gluonscan("merge", "a.h5", "d.h5", "-o", "e.h5", code=2).stderr
    assert not Path("e.h5").exists()


def test_ten_million_points_complete():
    scan = [*POINT[:4], "--x", "log(1, 10, 100)", "--kappa", "lin(0, 3, 100)"]
    gluonscan(
        "run",
        *scan,
        "--alpha_s",
        "lin(0.1, 0.5, 1000)",
        "--tolerance",
        "1e-2",
        "--method",
        "glv",
        "-o",
        "out.h5",
        ranks=2,
    )
    assert "10000000 of 10000000 points done" in gluonscan("info", "out.h5").stdout


def test_the_slurm_template_stops_and_requeues_itself(monkeypatch):
    Path("scontrol").write_text('#!/bin/sh\necho "$@" > requeued\n')
    Path("scontrol").chmod(0o755)
    Path("scan.ini").write_text("")
    monkeypatch.setenv("PATH", os.getcwd(), prepend=os.pathsep)
    monkeypatch.setenv("SLURM_JOB_ID", "42")
    script = [str(ROOT / "scans/slurm.sh"), "scan.ini"]
    call([*script, "short.h5", *POINT])
    assert not Path("requeued").exists()
    with running([*script, "out.h5", *curves(100000)]) as job:
        wait_for_results("out.h5", job)
        job.send_signal(signal.SIGUSR1)
        assert job.wait(30) == 3
    assert Path("requeued").read_text() == "requeue 42\n"
