import shutil
import sys
from pathlib import Path

import h5py
import numpy as np
import pytest
from matplotlib.figure import Figure

import gluonscan
import harness
from gluonscan._command import main as plot_command
from harness import POINT, ROOT, call, columns

RELEASED = ROOT / "tests/released/format1.h5"


def draw(path, **options):
    with gluonscan.open(path) as data:
        ax = gluonscan.plot(data, Figure().add_subplot(), **options)
    ax.figure.savefig("drawn.png", dpi=30)
    return ax


def test_a_database_opens_as_a_dataset(quickstart):
    with gluonscan.open(quickstart) as data:
        value = data["full"].sel(n0L=5, x=1, kappa=2).item()
    assert value == pytest.approx(
        columns(harness.gluonscan("eval", *POINT).stdout)["full"][0], 1e-4
    )


def test_what_is_no_database_is_refused(quickstart):
    Path("text.h5").write_text("notes")
    Path("cut.h5").write_bytes(quickstart.read_bytes()[:30000])
    with h5py.File(shutil.copy(quickstart, "new.h5"), "r+") as file:
        file.attrs["format_version"] = 2
    for name, cause in [
        ("text", "no HDF5"),
        ("cut", "damaged"),
        ("new", "format_version 2"),
        ("no", "no such"),
    ]:
        with pytest.raises(gluonscan.InputError, match=cause):
            gluonscan.open(f"{name}.h5")


def test_a_plot_has_labels_bands_and_room_for_negative_values(quickstart):
    ax = draw(quickstart, select={"n0L": 1, "X": [0.1, 10]}, yscale="log")
    assert ax.get_xlabel() == r"$\kappa = k/\mu$"
    assert ax.get_title() == "$n_0 L = 1$"
    assert [text.get_text() for text in ax.get_legend().get_texts()] == [
        "$x = 0.1$",
        "$x = 10$",
        "full",
        "GLV",
    ]
    assert len(ax.collections) == 4
    assert ax.get_yscale() == "symlog"
    assert ax.get_ylim()[0] < min(np.nanmin(line.get_ydata(), initial=0) for line in ax.lines) < 0


def test_a_ratio_divides_the_methods(quickstart):
    ax = draw(quickstart, x="x", select={"n0L": 5, "kappa": 4}, ratio="glv")
    with gluonscan.open(quickstart) as data:
        expected = (data["full"] / data["glv"]).sel(n0L=5, kappa=4)
    assert np.allclose(ax.lines[0].get_ydata(), expected)
    assert (ax.get_xscale(), ax.get_ylabel()) == ("log", "full / GLV")


def test_an_unfinished_database_plots_but_is_no_grid():
    for name, limit in [("none.h5", ["--time-limit", 0]), ("half.h5", ["--shard", "0/2"])]:
        harness.gluonscan(
            "run", *harness.curves(9), *limit, "-o", name, code=3 if name == "none.h5" else 0
        )
        assert plot_command([name, "-o", "out.pdf"]) == 0
        with pytest.raises(gluonscan.InputError, match="unfinished"):
            gluonscan.Grid(name)


def test_a_title_stays_text(quickstart):
    assert plot_command([str(quickstart), "-o", "out.svg", "--title", r"$\nosuch{$ 5 & _a_"]) == 0
    assert "nosuch" in Path("out.svg").read_text()


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--select", "y=1"], "the axes are n0L, x, kappa"),
        (["--select", "x=1e4"], "outside the database"),
        (["--select", "x"], "write KEY=1"),
        (["--ratio", "ho"], "the methods are full, glv"),
        (["--p0"], "no p0"),
        (["-o", "out.h5"], "must end in"),
    ],
)
def test_a_bad_request_names_its_cause(quickstart, capsys, flags, cause):
    assert plot_command([str(quickstart), "-o", "out.png", *flags]) == 2
    assert cause in capsys.readouterr().err


def test_a_grid_interpolates_and_refuses_what_is_outside():
    grid = gluonscan.Grid(RELEASED)
    flags = ["--n0L", 1.2, "--x", 0.037, "--kappa", "0.6, 2.1"]
    exact = columns(harness.gluonscan("eval", *POINT[:2], *flags).stdout)["full"]
    assert grid(1.2, kappa=[0.6, 2.1], x=0.037) == pytest.approx(exact, rel=3e-3)
    with pytest.raises(gluonscan.RangeError, match="x = 2 is outside the grid"):
        grid(1, 2, 1)
    with pytest.raises(gluonscan.InputError, match="n0L, x, kappa"):
        grid(1, 1)


def test_an_infinite_bound_is_met_exactly_or_not_at_all():
    flags = ["--observable", "energy", "--n0L", 5, "--x", 1, "--Rbar", "log(10, 1000, 9), inf"]
    harness.gluonscan("run", *flags, "-o", "out.h5")
    grid = gluonscan.Grid("out.h5")
    with gluonscan.open("out.h5") as data:
        assert grid([100, np.inf]) == pytest.approx(data["full"].values.ravel()[[4, 9]], rel=1e-14)
    with pytest.raises(gluonscan.RangeError):
        grid(2000)


def test_one_command_makes_the_eight_figures():
    call([sys.executable, ROOT / "scans/paper/figures.py", "paper"])
    assert sorted(path.name for path in Path("paper").glob("*.png")) == [
        f"figure{i}.png" for i in range(1, 9)
    ]
