"""gluonscan.evaluate against the program, and as a Python function."""

import ctypes
import ctypes.util
import itertools
import os
import signal
import sys
import threading
import types
from pathlib import Path

import numpy as np
import pytest
import xarray as xr

import gluonscan
import harness
from gluonscan import InputError, _progress, evaluate
from harness import call, columns

POINT = {"observable": "kt", "n0L": 5, "x": 1, "kappa": 2}
#: It would take many minutes.
ENDLESS = {**POINT, "x": "lin(1, 2, 200000)"}
RAA = {"observable": "raa", "nucleus": "O", "T": 0.3, "t0": 0.6, "spectrum_power": 6, "pT": 20}


def flags(keys):
    return [word for key, value in keys.items() for word in (f"--{key}", value)]


def assert_is_database(data, path):
    """The library links fewer libraries than the program."""
    stored = gluonscan.open(path)
    assert data.attrs["library_versions"] in stored.attrs["library_versions"]
    xr.testing.assert_identical(data, stored.assign_attrs(library_versions=data.library_versions))
    assert list(data.variables) == list(stored.variables)
    assert dict(data.dtypes) == dict(stored.dtypes)
    assert all(type(value) is type(stored.attrs[key]) for key, value in data.attrs.items())


def test_a_scan_file_gives_the_dataset_of_its_database():
    Path("scans").mkdir()
    Path("scans/path.txt").write_text("tau[fm] T[MeV]\n0.6 450\n3 220\n")
    Path("scans/a.ini").write_text(
        '# "κ" \\\t\nobservable = energy\nrate = htl\nomega = 1, 2\n'
        "profile = table\nprofile_file = path.txt\n"
    )
    keys = {"omega": "5 GeV, 900 MeV", "method": "full, glv", "alpha_s": "0.25, 0.3"}
    harness.gluonscan("run", "scans/a.ini", *flags(keys), "-o", "a.h5")
    data = evaluate(
        Path("scans/a.ini"),
        omega=["5 GeV", "900 MeV"],
        method=("full", "glv"),
        alpha_s=np.array([0.25, 0, 0.3])[::2],
        Rbar=None,
    )
    assert_is_database(data, "a.h5")


def test_threads_share_the_subtasks_of_raa_to_the_programs_bits():
    keys = {**RAA, "impact": "0, 3", "tolerance": 0.05}
    harness.gluonscan("run", *flags(keys), "-o", "raa.h5")
    assert_is_database(evaluate(**keys, threads=3), "raa.h5")


def test_nested_has_the_programs_bits_and_leaves_the_hosts_blas_as_it_was():
    if not (name := ctypes.util.find_library("openblas")):
        pytest.skip("the BLAS is not OpenBLAS")
    blas = ctypes.CDLL(name)
    keys = {**POINT, "n0L": 1, "method": "nested", "tolerance": 0.03}
    expected = columns(harness.gluonscan("eval", *flags(keys)).stdout)["nested"][0]
    before = blas.openblas_get_num_threads()
    blas.openblas_set_num_threads(2)
    try:
        assert evaluate(**keys)["nested"].item() == expected
        assert blas.openblas_get_num_threads() == 2
    finally:
        blas.openblas_set_num_threads(before)


def test_numbers_keep_all_their_bits():
    rng = np.random.default_rng(1)
    kappa = np.sort(rng.random(50) * 10.0 ** rng.integers(-9, 1, 50))
    data = evaluate(observable="kt", method="glv", n0L=np.int32(5), x=np.float32(0.1), κ=kappa)
    assert np.array_equal(data["kappa"], kappa)
    assert data["x"].item() == float(np.float32(0.1))


def test_a_data_array_brings_its_unit():
    keys = {"observable": "energy", "method": "glv", "L": 4, "mu": 0.5}
    omega = xr.DataArray([500.0, 2000.0], attrs={"units": "MeV"})
    data = evaluate(**keys, n0=1.5, omega=omega)
    assert data["omega"].values.tolist() == [0.5, 2]
    assert evaluate(observable="energy", method="glv", **data.coords).equals(data)


def test_bad_input_has_the_programs_message():
    for keys in [{"n0L": -1}, {"L": "3 kg"}, {"rate": "table"}]:
        printed = harness.gluonscan("eval", *flags(POINT | keys), code=2).stderr
        with pytest.raises(InputError) as refusal:
            evaluate(**POINT | keys)
        assert str(refusal.value) in printed


class Quantity(float):
    unit = "MeV"


@pytest.mark.parametrize(
    ("keys", "cause"),
    [
        ({"x": []}, "x: there is no value"),
        ({"x": np.nan}, "x: "),
        ({"x": 1j}, "x: expected real numbers"),
        ({"x": [1, None]}, "x: expected real numbers"),
        ({"x": [[1, 2], [3]]}, "x: expected real numbers"),
        ({"x": True}, "x: "),
        ({"x": np.ones((2, 2))}, "x takes no table"),
        ({"x": [Quantity(3)]}, "lose its unit"),
        ({"x": np.ma.masked_equal([1, 2], 2)}, "masked"),
        ({"x": "1\0, 2"}, "null character"),
        ({"κ": 3}, "kappa is given twice"),
        ({"profile_file": [1, 2]}, "not a list of numbers"),
        ({"threads": 0}, "threads: it must be from 1"),
    ],
)
def test_values_that_mean_nothing_are_refused(keys, cause):
    with pytest.raises(InputError, match=cause):
        evaluate(**POINT | keys)


def test_a_failed_point_has_a_status_and_a_warning_at_the_call():
    with pytest.warns(UserWarning) as caught:
        data = evaluate(**POINT | {"x": [1e-300, 1]})
    assert data["status"].values.ravel().tolist() == [3, 1]
    assert "1 point failed" in str(caught[0].message)
    assert caught[0].filename == __file__


@pytest.mark.parametrize("keys", [ENDLESS, {**RAA, "impact": 0, "tolerance": 1e-6, "threads": 2}])
def test_ctrl_c_stops_it(keys):
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.2, os.kill, [os.getpid(), signal.SIGINT])
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            evaluate(**keys, progress=False)
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, before)
    assert evaluate(**POINT)["status"].item() == 1


def test_python_may_exit_while_daemon_threads_compute():
    """The object that is deleted last holds the exit open until the threads report again."""
    script = f"""
import threading, time, gluonscan
class Slow:
    def __del__(self, sleep=time.sleep):
        sleep(0.3)
time.slow = Slow()
started = threading.Semaphore(0)
def work(threads):
    gluonscan.evaluate(**{ENDLESS!r}, threads=threads, progress=lambda *_: started.release())
for threads in (1, 2):
    threading.Thread(target=work, args=[threads], daemon=True).start()
    started.acquire()
"""
    assert call([sys.executable, "-c", script]).stderr == ""


def test_a_function_hears_of_the_progress_and_may_stop_it():
    def stop_soon(done, total):
        if done > 0:
            raise LookupError(total)

    with pytest.raises(LookupError, match="200000"):
        evaluate(**ENDLESS, progress=stop_soon)


def test_only_long_work_shows_its_progress(monkeypatch, capsys):
    for seconds, shown in [(1, ""), (7, "gluonscan: 0 of 1 points done, after 7 s\n")]:
        clock = itertools.chain([0], itertools.repeat(seconds))
        monkeypatch.setattr(_progress, "time", types.SimpleNamespace(monotonic=clock.__next__))
        evaluate(**POINT)
        assert capsys.readouterr().err == shown
