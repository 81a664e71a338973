"""The Radau steps on PETSc TS, PETSc's own integrators, and PETSc's options."""

import os
from itertools import product
from pathlib import Path

import numpy as np
import pytest

from harness import POINT, columns, gluonscan

PETSC = ["--stepper", "petsc"]
ROUGH = ["--tolerance", "1e-2"]
HTL = "--rate htl --T 0.4 --L 3"
SCANS = {
    "kt": "--observable kt --n0L 5 --x 0.3 --kappa 0.0,2.0 --method full,glv",
    "cooling": f"--observable energy {HTL} --omega 3 --profile power --power 1 --t0 0.6"
    " --screening thermal --method full,ho",
    "table": f"--observable energy {HTL} --omega 9 --profile table --profile_file w.txt --Rbar inf",
    "massive rate": f"--observable splitting_rate {HTL} --masses thermal --E 16 --z 0.5",
}


def words_of(name):
    Path("w.txt").write_text("# t w\n0.5 1\n1.5 0.6\n3 0.3\n")
    return SCANS[name].split()


def compare(found, exact):
    """The largest relative difference, which must lie within the stated errors."""
    found, exact = columns(found), columns(exact)
    worst = 0
    for method in {"full", "glv", "ho"} & set(exact):
        difference = np.abs(found[method] - exact[method])
        assert np.all(difference > 0), "the Radau steps were taken instead"
        assert np.all(difference <= found[f"{method}_error"])
        worst = max(worst, *(difference / np.abs(exact[method])))
    return worst


def exact(*words):
    return gluonscan("eval", *words, "--tolerance", "1e-7").stdout


@pytest.mark.parametrize(
    ("kind", "name"),
    [
        *product(["bdf", "arkimex", "rosw"], ["kt", "massive rate"]),
        ("bdf", "cooling"),
        ("arkimex", "table"),
    ],
)
def test_an_integrator_of_petsc_agrees_with_the_radau_steps(kind, name):
    words = words_of(name)
    done = gluonscan("eval", *words, *PETSC, "-ts_type", kind, "--tolerance", "1e-3")
    assert "warning" not in done.stderr
    assert compare(done.stdout, exact(*words)) < 1e-3


@pytest.mark.parametrize(
    ("options", "sign"),
    [
        ("-ts_type irk", "type: irk"),
        ("-ts_type beuler", "type: beuler"),
        ("-ts_type bdf -ksp_type bcgs -pc_type ilu", "type: ilu"),
        ("-ts_type rosw -ts_adapt_type basic -ts_rtol 1e-3", "type: basic"),
    ],
)
def test_the_options_choose_the_solver(options, sign):
    done = gluonscan("eval", *POINT, *ROUGH, *PETSC, *options.split(), "-ts_view")
    assert sign in done.stderr
    assert "warning" not in done.stderr
    assert compare(done.stdout, exact(*POINT)) < 1e-2


@pytest.mark.parametrize(
    "options",
    [
        "-ts_type beuler --tolerance 1e-6",
        "-ts_type rosw -ksp_type richardson -ksp_richardson_scale 0.9 -ksp_rtol 0.5",
    ],
)
def test_a_poor_integrator_is_flagged_and_its_error_covers_it(options):
    done = gluonscan("eval", *POINT, *PETSC, *options.split())
    assert "warning" in done.stderr
    assert compare(done.stdout, exact(*POINT)) > 1e-4


def test_ranks_step_with_petsc_and_get_the_bits_of_eval():
    words = [*POINT[:4], "--x", "1,2", "--kappa", "2", *ROUGH, *PETSC, "-ts_type", "rosw"]
    done = gluonscan("run", *words, "-ts_dt", "1", "-o", "out.h5", ranks=3)
    assert done.stderr.count("-ts_dt has no effect") == 1
    assert gluonscan("export", "out.h5").stdout == gluonscan("eval", *words).stdout


@pytest.mark.parametrize("name", [*SCANS, "nested"])
def test_ts_gives_the_bits_of_the_plain_loop_and_prints_beside_the_csv(name):
    words = [*POINT, *ROUGH, "--method", "nested"] if name == "nested" else words_of(name)
    done = gluonscan("eval", *words, "-ts_monitor", "-ts_view", "-log_view", "-info")
    assert done.stdout == gluonscan("eval", *words).stdout
    assert all(text in done.stderr for text in ["TS dt", "gluonscan_radau", "TSStep"])
    assert "no effect" not in done.stderr


@pytest.mark.parametrize(
    "options",
    [
        "-ts_type bdf",
        "-ksp_rtol 1e-3",
        "-ts_monitor_all",
        "-log_veiw",
        "-ts_tpye bdf --stepper petsc",
        "-ts_rtol 1e-8 --stepper petsc",
        "-ts_bdf_order 3 --stepper petsc -ts_type rosw",
    ],
)
def test_an_option_without_effect_says_so(options):
    done = gluonscan("eval", *POINT, *ROUGH, *options.split())
    assert f"warning: {options.split()[0]} has no effect" in done.stderr
    assert done.stderr.count("warning") == 1


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--stepper bdf", "write radau or petsc"),
        ("--stepper petsc -ts_type bfd", "bfd"),
        ("--stepper petsc -ts_type rk", "-ts_type rk"),
        ("--stepper petsc --method full,nested", "can't solve the method nested"),
    ],
)
def test_what_petsc_cannot_solve_is_refused_before_any_work(options, cause):
    assert cause in gluonscan("run", *POINT, *options.split(), "-o", "out.h5", code=2).stderr
    assert not Path("out.h5").exists()


@pytest.mark.parametrize("stepper", ["radau", "petsc"])
@pytest.mark.parametrize("source", ["home/.petscrc", ".petscrc", "PETSC_OPTIONS"])
def test_options_from_elsewhere_are_announced_and_named_when_points_fail(source, stepper):
    Path("home").mkdir()
    environment = {**os.environ, "HOME": str(Path("home").resolve())}
    if source == "PETSC_OPTIONS":
        environment[source] = "-ts_max_steps 5"
    else:
        Path(source).write_text("-ts_max_steps 5\n")
    done = gluonscan("eval", *POINT, "--stepper", stepper, env=environment, code=3)
    assert "PETSc takes options from" in done.stderr
    assert source in done.stderr
    assert "-ts_max_steps 5 stopped" in done.stderr


def test_a_time_limit_stops_a_slow_integrator():
    words = [*POINT, *PETSC, "-ts_type", "beuler", "--time-limit", "0.3"]
    assert "stopped before the last row" in gluonscan("eval", *words, code=3).stderr
