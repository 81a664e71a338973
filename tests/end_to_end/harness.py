"""Ways to start the program, and to read what it writes."""

import contextlib
import csv
import io
import os
import signal
import subprocess
import time
from pathlib import Path

import h5py
import numpy as np

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("GLUONSCAN_BUILD", ROOT / "build"))
QUICKSTART = ROOT / "scans/quickstart.ini"
RELEASED_FILES = sorted((ROOT / "tests/released").glob("*.h5"))
POINT = ["--observable", "kt", "--n0L", "5", "--x", "1", "--kappa", "2"]


def curves(count):
    """The flags of a scan of that many tasks of a few milliseconds."""
    return [*POINT[:4], "--x", f"log(0.01, 100, {count})", "--kappa", "lin(0, 5, 6)"]


def mpirun(ranks):
    return ["mpirun", "--bind-to", "none", "-n", str(ranks)]


def command(words, ranks=None):
    launcher = mpirun(ranks) if ranks else []
    return [*launcher, "gluonscan", *map(str, words)]


def call(words, code=0, input=None, **options):
    """Runs a command to its end. When the test's time is up, its ranks are killed with it."""
    options["stdin"] = None if input is None else subprocess.PIPE
    with running(list(map(str, words)), stdout=subprocess.PIPE, **options) as job:
        done = subprocess.CompletedProcess(words, None, *job.communicate(input))
        done.returncode = job.returncode
    assert done.returncode == code, done.stdout + done.stderr
    return done


def gluonscan(*words, ranks=None, code=0, **options):
    return call(command(words, ranks), code, **options)


@contextlib.contextmanager
def running(words, stderr=subprocess.PIPE, **options):
    """A process in a session of its own, of which nothing outlives the block."""
    with subprocess.Popen(
        words, stderr=stderr, text=True, start_new_session=True, **options
    ) as job:
        try:
            yield job
        finally:
            kill(processes_of(job))


def processes_of(job):
    """The process and all that it has started, in that order."""
    found = []
    for entry in filter(str.isdigit, os.listdir("/proc")):
        with contextlib.suppress(OSError):
            if os.getsid(int(entry)) == job.pid:
                found.append(int(entry))
    return sorted(found, key=lambda process: process != job.pid)


def kill(processes):
    for process in processes:
        with contextlib.suppress(ProcessLookupError):
            os.kill(process, signal.SIGKILL)


def done_points(path):
    if not Path(path).exists():
        return 0
    with h5py.File(path) as file:
        return int((file["status"][...] == 1).sum())


def wait_for_results(path, job):
    while done_points(path) == 0:
        assert job.poll() is None, job.stderr.read()
        time.sleep(0.02)


def _numbers_or_labels(cells):
    try:
        return np.array([float(cell) for cell in cells])
    except ValueError:
        return np.array(cells)


def columns(text):
    rows = list(csv.DictReader(io.StringIO(text)))
    return {name: _numbers_or_labels([row[name] for row in rows]) for name in rows[0]}
