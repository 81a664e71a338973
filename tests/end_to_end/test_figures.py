"""Figures for a paper."""

from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pytest

import gluonscan
from gluonscan._command import main
from made_up import collisions, curves_of, figure_of, legend_of, made_up_raa, write_measured

CENTRAL = {"centrality": "0-10"}


@pytest.fixture(autouse=True)
def with_own_settings():
    with plt.rc_context():
        yield
    plt.close("all")


def saved(name, **keys):
    collisions(**keys).to_netcdf(name, engine="h5netcdf")
    return name


def test_three_scenarios_get_three_colours_in_one_call_or_in_three():
    every = [collisions(alpha_s=[value]) for value in (0.2, 0.3, 0.4)]
    labels = ["weak", r"$\alpha_s = 0.3$", "strong"]
    together = gluonscan.plot(every, select=CENTRAL, quantity="raa", label=labels)
    _, apart = plt.subplots()
    for data, label in zip(every, labels, strict=True):
        gluonscan.plot(data, apart, select=CENTRAL, label=label)
    for ax in (together, apart):
        assert legend_of(ax) == labels
        assert len({line.get_color() for line in curves_of(ax)}) == 3
        assert ax.get_title().startswith("Pb+Pb, 5.02 TeV, charged hadrons\n")
        assert "alpha" not in ax.get_title()
        assert any(list(line.get_ydata()) == [1, 1] for line in ax.lines)


@pytest.mark.parametrize("styles", [(None, "--"), ("--", None)])
def test_a_line_style_shares_the_colours_in_either_order(styles):
    _, ax = plt.subplots()
    for style in styles:
        gluonscan.plot(collisions(), ax, linestyle=style)
    colours = [line.get_color() for line in curves_of(ax)]
    assert colours[:3] == colours[3:] and len(legend_of(ax)) == 3


def test_a_further_plot_leaves_room_for_the_first(quickstart):
    data = gluonscan.open(quickstart, select={"n0L": 5, "x": 0.1})
    ax = gluonscan.plot(data, methods="full", yscale="log")
    top = ax.get_ylim()[1]
    gluonscan.plot(data.assign(full=data["full"] / 1000), ax, methods="full", yscale="log")
    assert ax.get_ylim()[1] == top


def test_classes_keep_their_colours_and_points_find_their_system():
    write_measured("rhic.csv", made_up_raa, "AuAu 200 GeV, pi0")
    files = saved("$lead$.nc"), saved("gold.nc", nucleus="Au", sqrt_s=200, hadron="pi0")
    flags = ["--quantity", "raa", "--data", "rhic.csv", "--data-label", "$a$"]
    (ax,) = figure_of(*files, *flags).axes
    colours = [line.get_color() for line in curves_of(ax)]
    assert colours[:3] == colours[3:] and len(set(colours)) == 3
    assert [line.get_linestyle() for line in curves_of(ax)] == 3 * ["-"] + 3 * ["-."]
    assert legend_of(ax)[3:6] == [r"\$lead\$", "gold", "$a$, 0–10 %"]
    assert ax.get_title() == ""
    figure = figure_of(*files, *flags, "--panels", "centrality", "--title", "$R$")
    assert figure.get_suptitle() == "$R$" and figure.axes[1].get_title().endswith("= 10–30 %")
    for panel in figure.axes:
        (points,) = panel.containers
        assert points[0].get_color() == curves_of(panel)[1].get_color()


def test_a_database_keeps_its_look_where_an_earlier_one_has_no_curve():
    collisions().isel(centrality=[0]).to_netcdf("first.nc", engine="h5netcdf")
    figure = figure_of(
        "first.nc", saved("second.nc"), "--quantity", "raa", "--panels", "centrality"
    )
    both, *others = (
        [(line.get_color(), line.get_linestyle()) for line in curves_of(ax)] for ax in figure.axes
    )
    assert both[0] != both[1] and others == 2 * [both[1:]]


def test_a_selection_takes_from_each_database_what_it_has():
    lead = collisions(alpha_s=[0.29, 0.33]).isel(centrality=[0])
    gold = collisions("Au", 200, "pi0", alpha_s=[0.25, 0.3]).isel(centrality=[1, 2])
    points = write_measured("lead.csv", made_up_raa)
    select = {"centrality": ["0-10", "10-30"], "alpha_s": 0.3}
    with pytest.warns(UserWarning) as caught:
        ax = gluonscan.plot([lead, gold], select=select, quantity="raa", measured=points)
    firsts = [line.get_ydata()[0] for line in curves_of(ax)]
    assert firsts == pytest.approx([made_up_raa(5, 10, 0.29), made_up_raa(20, 10, 0.3)])
    notes = "\n".join(str(one.message) for one in caught)
    assert "Dataset 1 lacks alpha_s = 0.3, so 0.29" in notes and "10–30 % is not drawn" in notes
    with pytest.raises(gluonscan.InputError, match="Dataset 2: centrality = 0-10 is not in"):
        gluonscan.plot([lead, gold], select=CENTRAL)


def test_titles_and_legend_find_room_in_a_small_figure():
    points = write_measured("raa.csv", made_up_raa)
    flags = ["--size", "4.5x2.4", "--ylim", "0:1", "--data", points, "--data-label", "CMS"]
    figure = figure_of(saved("lead.nc"), *flags)
    figure.draw_without_rendering()
    first, second = figure.axes
    assert figure.get_suptitle() == "Pb+Pb, 5.02 TeV, charged hadrons"
    assert first.get_title() == second.get_title() == ""
    assert legend_of(first) == ["0–10 %", "10–30 %", "50–70 %", "CMS"]
    box = first.get_legend().get_window_extent()
    assert box.x0 >= 0 and box.x1 <= figure.bbox.x1
    assert 0 <= box.y0 < box.y1 <= first.xaxis.label.get_window_extent().y0
    ax = gluonscan.plot(collisions(), quantity="raa", band="centrality", size=(2.6, 2.4))
    ax.figure.draw_without_rendering()
    box = ax.title.get_window_extent()
    assert box.x0 >= 0 and box.x1 <= ax.figure.bbox.x1 and ax.get_title().endswith("50–70")


def test_a_band_spans_the_curves_of_its_axis():
    data = collisions(alpha_s=np.linspace(0.2, 0.4, 21), error=0.01)
    ax = gluonscan.plot(data, select=CENTRAL, quantity="raa", band="alpha_s")
    (middle,), (band,) = curves_of(ax), ax.collections
    assert middle.get_ydata()[0] == pytest.approx(made_up_raa(5, 10, 0.3))
    heights = band.get_paths()[0].vertices[:, 1]
    assert heights.min() == pytest.approx(made_up_raa(5, 10, 0.4) - 0.01)
    assert heights.max() == pytest.approx(made_up_raa(5, 200, 0.2) + 0.01)
    assert ax.get_title().endswith("= 0.2$ to $0.4$; line: $0.3$")


def test_limits_size_title_and_style():
    flags = ["--xlim", "20:100", "--ylim", "-0.1:", "--size", "3.4x2.6", "--title", "$R_{AA}$"]
    figure = figure_of(saved("lead.nc"), "--quantity", "raa", *flags)
    (ax,) = figure.axes
    assert (ax.get_xlim(), ax.get_ylim()[0], ax.get_title()) == ((20, 100), -0.1, "$R_{AA}$")
    assert list(figure.get_size_inches()) == [3.4, 2.6] and not figure.get_suptitle()
    own = "lines.linewidth: 4\naxes.prop_cycle: cycler(color='rgb')\nlegend.fontsize: 5\n"
    Path("own.mplstyle").write_text(own + "text.usetex: True\n")
    with pytest.warns(UserWarning, match="text.usetex is switched off"):
        ax = gluonscan.plot(collisions(), style="own.mplstyle", quantity="v2")
    assert ax.get_legend().get_texts()[0].get_fontsize() == 5
    assert (curves_of(ax)[0].get_linewidth(), curves_of(ax)[0].get_color()) == (4, "#ff0000")
    assert plt.rcParams["lines.linewidth"] != 4
    ax.figure.savefig("python.pdf")
    assert main(["lead.nc", "-o", "command.pdf", "--style", "classic", "--quantity", "v2"]) == 0
    for name in ("python.pdf", "command.pdf"):
        assert b"/Type3" not in Path(name).read_bytes() and b"/FontFile2" in Path(name).read_bytes()


def test_bad_options_are_named(quickstart, capsys):
    for flags, message in [
        ([str(quickstart)], "one observable"),
        (["--label", "a", "--label", "b"], "one text for each database"),
        (["--band", "pT", "--x", "pT"], "both the horizontal axis"),
        (["--xlim", "0:100", "--xscale", "log"], "positive on a logarithmic axis"),
        (["--ylim", "1:0"], "rising"),
        (["--xlim", "500:"], "leaves nothing"),
        (["--style", "lead.nc"], "no text"),
        (["--size", "340x260"], "inches"),
        (["--style", "absent"], "no file, and none of"),
    ]:
        assert main([saved("lead.nc"), *flags, "-o", "out.png"]) == 2
        assert message in capsys.readouterr().err
