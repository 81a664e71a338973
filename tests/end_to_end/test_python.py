import shutil
import sys
from pathlib import Path

import h5py
import numpy as np
import pytest
from matplotlib.figure import Figure

import gluonscan
import harness
from gluonscan import _command
from gluonscan._command import main as plot_command
from harness import POINT, ROOT, call, columns
from made_up import curves_of, figure_of, legend_of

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
    Path("folder.h5").mkdir()
    Path("text.h5").write_text("notes")
    Path("cut.h5").write_bytes(quickstart.read_bytes()[:30000])
    with h5py.File(shutil.copy(quickstart, "new.h5"), "r+") as file:
        file.attrs["format_version"] = 4
    for name, cause in [
        ("text", "no HDF5"),
        ("cut", "damaged"),
        ("new", "format_version 4"),
        ("no", "no such"),
        ("folder", "is a folder"),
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
    drawn = ax.lines[0].get_ydata()
    assert np.allclose(drawn[np.isfinite(ax.lines[0].get_xdata())], expected)
    assert (ax.get_xscale(), ax.get_ylabel()) == ("log", "full / GLV")


def test_an_unfinished_database_plots_but_is_no_grid():
    for name, limit in [("none.h5", ["--time-limit", 0]), ("half.h5", ["--shard", "0/2"])]:
        harness.gluonscan(
            "run", *harness.curves(9), *limit, "-o", name, code=3 if name == "none.h5" else 0
        )
        assert plot_command([name, "-o", "out.pdf"]) == 0
        with pytest.raises(gluonscan.InputError, match="unfinished"):
            gluonscan.Grid(name)
        notes = [text.get_text() for text in figure_of(name).axes[0].texts]
        assert notes == (["All of these points are pending"] if name == "none.h5" else [])


def test_a_title_that_is_no_formula_stays_text(quickstart):
    assert plot_command([str(quickstart), "-o", "out.svg", "--title", r"$\nosuch{$ 5 & _a_"]) == 0
    assert "nosuch" in Path("out.svg").read_text()


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["--select", "y=1"], "the axes are n0L, x, kappa"),
        (["--select", "x=1e4"], "outside the database"),
        (["--select", "x"], "write KEY=1"),
        (["--select", "x=1/0"], "write KEY=1"),
        (["--select", "x=1 fm"], "write KEY=1"),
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
    assert "not shown" in figure_of("out.h5").axes[0].get_xlabel()
    harness.gluonscan("run", *flags[:4], "--x", "1, 2", "--Rbar", "10, 100, inf", "-o", "two.h5")
    assert legend_of(figure_of("two.h5").axes[0])[-1] == r"$\bar R = \infty$"


@pytest.mark.parametrize("name", ["full", "glv_error", "glv_status", "tasks/reason"])
def test_a_task_that_fails_its_checksum_is_not_used(quickstart, capsys, name):
    with h5py.File(shutil.copy(quickstart, "bad.h5"), "r+") as file:
        file[name][(1, 20, 7) if file[name].ndim == 3 else 41 + 20] += 1
    with pytest.raises(gluonscan.InputError, match="checksum of 1 of its tasks: run the scan"):
        gluonscan.Grid("bad.h5")
    ax = figure_of("bad.h5", "--x", "x", "--select", "n0L=5", "--select", "kappa=2").axes[0]
    assert np.flatnonzero(np.isnan(ax.lines[0].get_ydata())).tolist() == [20]
    assert "fails the checksum of 1 of its tasks" in capsys.readouterr().err


def test_a_damaged_axis_is_refused(quickstart):
    with h5py.File(shutil.copy(quickstart, "bad.h5"), "r+") as file:
        file["kappa"][3] = 0.61
    with pytest.raises(gluonscan.InputError, match="axes or tables fail their checksum"):
        gluonscan.Grid("bad.h5")
    assert plot_command(["bad.h5", "-o", "out.png"]) == 2


def test_a_ratio_breaks_at_its_poles(quickstart):
    with gluonscan.open(quickstart) as data:
        ax = gluonscan.plot(data.sel(n0L=5).isel(x=[20, 25, 30]), ratio="glv")
    values = np.concatenate([line.get_ydata() for line in curves_of(ax)])
    for line in curves_of(ax):
        assert not (line.get_ydata()[1:] * line.get_ydata()[:-1] < -1).any()
    assert np.isnan(values).any()
    assert np.ptp(ax.get_ylim()) < (np.nanmax(values) - np.nanmin(values)) / 2


def test_curves_and_methods_can_be_told_apart(quickstart):
    with gluonscan.open(quickstart) as data:
        ax = gluonscan.plot(data.sel(n0L=5).isel(x=slice(9)), methods="full")
        assert len({line.get_color() for line in curves_of(ax)}) == 9
        ax = gluonscan.plot(data.sel(n0L=5, x=1, kappa=2))
        assert len({line.get_marker() for line in ax.get_legend().get_lines()}) == 2
    figure = figure_of(quickstart, "--method", "glv", "--method", "full,glv")
    figure.draw_without_rendering()
    assert legend_of(figure.axes[-1])[-2:] == ["GLV", "full"]
    box = figure.axes[-1].get_legend().get_window_extent()
    assert figure.axes[-1].bbox.x1 < box.x0 < box.x1 < figure.bbox.x1


def test_negative_values_fill_a_logarithmic_axis(quickstart):
    ax = draw(quickstart, select={"n0L": 5, "x": 100, "κ": [0, 2]}, methods="glv", yscale="log")
    low, high = ax.get_ylim()
    assert low < min(ax.lines[0].get_ydata()) < max(ax.lines[0].get_ydata()) < high < 0


def test_p0_drops_the_last_axis_and_shows_a_zero():
    flags = ["--observable", "broadening", "--method", "full, ho", "--n0L", "1, 3, 9"]
    harness.gluonscan("run", *flags, "--kappa", "lin(0, 3, 4)", "-o", "out.h5")
    for ax in [
        draw("out.h5", p0=True, yscale="log"),
        figure_of("out.h5", "--p0", "--x", "n0L", "--yscale", "log").axes[0],
    ]:
        assert (ax.get_title(), legend_of(ax)) == ("", ["full", "harmonic"])
        assert ax.get_ylim()[0] < 0
    with pytest.raises(gluonscan.InputError, match="doesn't depend on kappa"):
        draw("out.h5", p0=True, x="kappa")


def test_options_are_read_as_a_physicist_writes_them(quickstart, capsys):
    ax = figure_of(quickstart, "--x", "κ", "--select", "n₀L=5", "--select", "x=1/10").axes[0]
    assert ax.get_title() == "$n_0 L = 5$, $x = 0.1$"
    for text, unit in [("3 fm", "fm"), ("6/2GeV²", "GeV^2"), ("3 1/fm", "1/fm"), ("3/fm", "1/fm")]:
        assert _command._parse_number(text, unit) == 3
    with pytest.raises(SystemExit):
        plot_command([str(quickstart), "-o", "out.png", "--dpi", "5000"])
    assert capsys.readouterr().err.endswith("from 30 to 1200\n")


def test_plot_names_what_it_cannot_take(quickstart):
    with gluonscan.open(quickstart) as data:
        for given, options, cause in [
            (data["full"], {}, "pass the whole Dataset"),
            (quickstart, {}, "gluonscan.open"),
            (data[["status"]], {}, "lacks the methods"),
            (data.isel(n0L=0, x=0, kappa=0, drop=True), {}, "no axis"),
            (data, {"yscale": "lin"}, "'linear' or 'log'"),
        ]:
            with pytest.raises(gluonscan.InputError, match=cause):
                gluonscan.plot(given, **options)


def test_a_grid_takes_the_value_of_a_fixed_axis():
    harness.gluonscan("run", *POINT, "-o", "out.h5")
    grid = gluonscan.Grid("out.h5")
    assert grid(n0L=5, kappa=[2, 2]).tolist() == [grid()] * 2
    with pytest.raises(gluonscan.RangeError, match="only n0L = 5"):
        grid(n0L=4)
    with pytest.raises(gluonscan.InputError, match="no axes"):
        grid(5)


def test_one_command_makes_the_eight_figures():
    call([sys.executable, ROOT / "scans/paper/figures.py", "paper"])
    assert sorted(path.name for path in Path("paper").glob("*.png")) == [
        f"figure{i}.png" for i in range(1, 9)
    ]
