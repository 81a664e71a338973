import os
import pty
import re
import shutil
import subprocess
from pathlib import Path

import h5py
import numpy as np
import pytest
import xarray as xr

from harness import POINT, QUICKSTART, ROOT, call, columns, command, curves, gluonscan, running


@pytest.mark.parametrize("ranks", [None, 1, 7])
def test_any_number_of_ranks_writes_the_same_bytes(quickstart, ranks):
    gluonscan("run", QUICKSTART, "-o", "out.h5", ranks=ranks)
    assert Path("out.h5").read_bytes() == quickstart.read_bytes()
    assert os.listdir() == ["out.h5"]


@pytest.mark.parametrize("name", ["at 12:30.h5", "κ" * 100 + ".h5"], ids=["colon", "long"])
def test_any_file_name_serves(name):
    gluonscan("run", *POINT, "-o", name, ranks=2)
    assert os.listdir() == [name]


def test_eval_and_export_print_the_stored_doubles(quickstart):
    text = gluonscan("eval", QUICKSTART).stdout
    assert text.startswith("n0L,x,kappa,full,full_error,glv,glv_error\n")
    assert gluonscan("export", quickstart).stdout == text
    with h5py.File(quickstart) as file:
        assert np.array_equal(columns(text)["full"], file["full"][...].ravel())


@pytest.mark.parametrize("engine", ["netcdf4", "h5netcdf"])
def test_standard_readers_see_named_axes_and_units(engine):
    gluonscan("run", ROOT / "scans/examples/rate_table.ini", "-o", "out.h5")
    with xr.open_dataset("out.h5", engine=engine) as data:
        assert data["full"].dims == ("L", "omega", "k")
        assert data["full"].attrs["units"] == "GeV^-2"
        assert data["L"].attrs["units"] == "fm"
        assert data.attrs["format_version"] == 1
    assert "double full(L, omega, k)" in call(["ncdump", "-h", "out.h5"]).stdout
    with h5py.File("out.h5") as file:
        assert [scales[0].name for scales in file["status"].dims] == ["/L", "/omega", "/k"]


def test_a_database_alone_reproduces_its_results():
    gluonscan("run", ROOT / "scans/examples/hydro.ini", "--omega", "3", "-o", "out.h5")
    with h5py.File("out.h5") as file:
        Path("again.ini").write_text(file.attrs["scan_resolved"])
        Path("profile_file.txt").write_bytes(file["tables/profile_file"][()])
    assert gluonscan("eval", "again.ini").stdout == gluonscan("export", "out.h5").stdout


def test_a_database_of_format_1_opens_whole_and_grows():
    shutil.copy(ROOT / "tests/released/format1.h5", "old.h5")
    assert "297 of 297 points done" in gluonscan("info", "old.h5").stdout
    before = set(gluonscan("export", "old.h5").stdout.splitlines())
    gluonscan("run", *POINT, "-o", "old.h5")
    assert before < set(gluonscan("export", "old.h5").stdout.splitlines())


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([*POINT, "--kapa", "1"], "did you mean '--kappa'?"),
        ([*POINT, "--x", "2"], "x is given twice"),
        ([*POINT, "--mu", "-1"], "--mu: it must be above 0"),
        ([*POINT, "-mu", "1"], "did you mean '--mu'?"),
        ([*POINT, "--mu"], "--mu"),
        ([*POINT, "--shard", "3/2"], "--shard"),
        ([*POINT, "--time-limit", "soon"], "--time-limit"),
        (POINT[:-2], "too few keys"),
        (["missing.ini"], "can't read missing.ini"),
    ],
)
def test_bad_input_exits_2_and_writes_nothing(words, cause):
    assert cause in gluonscan("run", "-o", "out.h5", *words, code=2).stderr
    assert os.listdir() == []


def test_bad_input_is_reported_once_and_not_once_a_rank():
    Path("scan.ini").write_text("observable = kt\nn0l = 1\nkapa = 2\n")
    for words in (["scan.ini"], ["--kapa", "1"]):
        assert gluonscan("run", *words, "-o", "o.h5", ranks=3, code=2).stderr.count("kapa") == 1
    assert gluonscan("eval", *POINT, ranks=3).stdout.count("full_error") == 1


def test_help_check_and_info_tell_what_they_promise(quickstart):
    assert "Physical keys" in gluonscan("--help").stdout
    assert gluonscan("--version").stdout.startswith("gluonscan 1.")
    check = gluonscan("check", QUICKSTART).stdout
    assert all(text in check for text in ["tasks       82", "kB", "on one core"])
    info = gluonscan("info", quickstart).stdout
    assert all(
        text in info for text in ["4182 of 4182", "worst error", "PETSc", "log(0.01, 100, 41)"]
    )


def test_petsc_options_pass_through_and_leave_the_scan_file_alone():
    shutil.copy(QUICKSTART, "scan")
    done = gluonscan("eval", "-ts_monitor", "scan", *POINT, "-log_view")
    assert "TS dt" in done.stderr
    assert "TSStep" in done.stderr
    assert Path("scan").read_text() == QUICKSTART.read_text()


def test_an_unmet_tolerance_is_flagged():
    done = gluonscan("run", *POINT, "--tolerance", "1e-14", "-o", "out.h5")
    assert "warning: the tolerance of 1e-14 is not met" in done.stderr
    with h5py.File("out.h5") as file:
        assert file["status"][...].item() == 2


@pytest.mark.parametrize("ranks", [None, 2])
def test_a_terminal_gets_a_bar_and_a_log_plain_lines(ranks):
    words = command(["run", *curves(100000), "-o"], ranks)
    terminal, its_end = pty.openpty()
    with running([*words, "shown.h5"], stderr=its_end):
        shown = b""
        while b"%" not in shown:
            shown += os.read(terminal, 65536)
    assert b"\r[." in shown
    with running([*words, "logged.h5"]) as job:  # The killed ranks may still hold the first.
        log = next(line for line in job.stderr if " left" in line)
    assert log.endswith(" left\n")
    assert "\033" not in log


def test_a_time_limit_stops_in_order():
    done = gluonscan("run", *curves(20000), "-o", "out.h5", "--time-limit", "0.5", ranks=2, code=3)
    assert "stopped at the time limit" in done.stderr


@pytest.mark.parametrize(
    "scan", sorted((ROOT / "scans/examples").glob("*.ini")), ids=lambda p: p.stem
)
def test_every_example_meets_its_tolerance_and_plots(scan):
    assert "warning" not in gluonscan("run", scan, "-o", "out.h5", ranks=2).stderr
    call(["gluonscan-plot", "out.h5", "-o", "out.png", "--dpi", "50"])
    assert Path("out.png").stat().st_size > 3000


#: One task, which takes hours.
LONG = ["--observable", "raa", "--spectrum_power", "6", "--T", "0.4", "--impact", "5", "--pT", "20"]
LONG += ["--tolerance", "1e-6"]


def test_eval_shows_its_progress_and_check_estimates_a_task_that_it_cannot_finish():
    with running(["gluonscan", "eval", *LONG], stdout=subprocess.DEVNULL) as job:
        assert "0 of 1 tasks" in job.stderr.readline()
    assert re.search(r"time +about \d+ (h|min) ", gluonscan("check", *LONG).stdout)


def test_the_cause_of_a_failure_reaches_the_user_from_every_rank():
    flags = [*POINT[:4], "--method", "nested", "--x", "1e7,2e7,3e7,4e7", *POINT[6:]]
    for words in (["eval", *flags], ["run", *flags, "-o", "out.h5"]):
        told = gluonscan(*words, ranks=3 if words[0] == "run" else None, code=3).stderr
        assert re.search(r"in 4 tasks, .*: the nested method needs x between", told)
