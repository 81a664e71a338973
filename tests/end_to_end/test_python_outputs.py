"""Plots take outputs and labels from the file, and draw measured points. All data are made up."""

import os
import shutil
from pathlib import Path

import numpy as np
import pytest
from matplotlib.figure import Figure

import gluonscan
import made_up
from gluonscan._command import main as plot_command
from made_up import curves_of, figure_of, legend_of

HEPDATA = """\
#: table_doi: 10.0000/example.1.v2/t1
#: description: Made up,
for a test.
#: data_file: made_up.yaml
#: CENTRALITY [pct],,,0.0-5.0
#: SQRT(S)/NUCLEON [GEV],,,5020.0
$p_{T}$ [GeV/c],$p_{T}$ [GeV/c] LOW,$p_{T}$ [GeV/c] HIGH,RAA,stat +,stat -,sys +,sys -,\
"TAA,norm +","TAA,norm -"
14,10,20,0.2,0.01,-0.02,3%,-3%,4%,-4%
30,20,40,-,-,-,-,-,-,-

#: CENTRALITY [pct],,,30-50
$p_{T}$ [GeV/c],$p_{T}$ [GeV/c] LOW,$p_{T}$ [GeV/c] HIGH,$v_{2}\\{SP\\}$,stat +,stat -
500,400,600,0.05,10%,-10%
"""


@pytest.fixture
def raa():
    return made_up.suppression("raa.h5")


def points_of(ax):
    """For each set of points: x, y and the colour."""
    lines = [container.lines[0] for container in ax.containers]
    return [(list(x.get_xdata()), list(x.get_ydata()), x.get_color()) for x in lines]


def test_unknown_methods_outputs_and_axes_get_their_labels_from_the_file():
    methods = ["a", "b", "c", "d", "ioe", "f"]
    curve = np.geomspace(1e-6, 1, 5)
    numbers = {m + end: curve for m in methods for end in ("", "_error", "_mean", "_mean_error")}
    labels = {
        "theta": {"latex": r"\theta", "latex_definition": "k/E"},
        "a": {"latex": "F", "plot_scale": "linear"},
        "a_mean": {"latex": r"\bar F", "units": "GeV", "constant_along": "mQ"},
        "ioe": {"legend": "LO + NLO"},
    }
    made_up.write("new.h5", {"mQ": range(7), "theta": range(5)}, numbers, labels, outputs="mean")
    (ax,) = figure_of("new.h5", "--select", "mQ=1").axes
    assert (ax.get_xlabel(), ax.get_ylabel()) == (r"$\theta = k/E$", "$F$")
    assert (ax.get_yscale(), legend_of(ax)[4]) == ("linear", "LO + NLO")
    assert len({str(line._unscaled_dash_pattern) for line in curves_of(ax)}) == 6
    (ax,) = figure_of("new.h5", "--quantity", "mean").axes
    assert (ax.get_ylabel(), ax.get_yscale(), ax.get_title()) == (r"$\bar F$ [GeV]", "log", "")
    assert len(curves_of(ax)) == 6


def test_an_output_may_ask_for_a_panel(raa):
    data = gluonscan.open(raa)
    for figure in [figure_of(raa), gluonscan.plot(data).figure]:
        assert [ax.get_ylabel() for ax in figure.axes] == ["$R_{AA}$", "$v_2$"]
        assert curves_of(figure.axes[1])[2].get_ydata()[0] == pytest.approx(0.07)
    assert [ax.get_ylabel() for ax in figure_of(raa, "--quantity", "R_AA").axes] == ["$R_{AA}$"]
    assert gluonscan.plot(data, Figure().add_subplot(), quantity="v₂").get_ylabel() == "$v_2$"


def test_hepdata_lands_on_its_panels_with_its_errors(raa, capsys):
    Path("table.csv").write_text(HEPDATA)
    left, right = figure_of(raa, "--data", "table.csv").axes
    assert points_of(left) == [([14], [0.2], curves_of(left)[0].get_color())]
    assert points_of(right) == [([500], [0.05], curves_of(right)[2].get_color())]
    width, height = (bars.get_segments()[0] for bars in left.containers[0].lines[2])
    assert [*width[:, 0], *height[:, 1]] == pytest.approx([10, 20, 0.18, 0.21])
    box, normalisation = (lines.get_segments()[0][:, 1] for lines in left.collections[3:5])
    assert [*box, *normalisation] == pytest.approx([0.194, 0.206, 0.192, 0.208])
    assert right.get_xlim()[1] > 600
    assert "table, 30–50 %" in legend_of(right)
    assert "1 of the rows have no value" in capsys.readouterr().err


def test_classes_of_a_plain_file_go_to_their_curves(raa, capsys):
    Path("flow.csv").write_text(
        "# v2{SP}\ncentrality,pT_low,pT_high,value,stat,syst,lumi,pT\n"
        + "".join(
            f"{name},nan,nan,{value},0.01,0.01,0.5,11\n"
            for value, name in enumerate(["0-100", "0-10", "0-5", "10-35", "50-70"])
        )
    )
    left, right = figure_of(raa, "--data", "flow.csv").axes
    colours = [curve.get_color() for curve in curves_of(right)]
    assert not points_of(left)
    assert points_of(right) == [([11], [2], colours[0]), ([11], [3], colours[1])]
    told = capsys.readouterr().err
    for words in [
        "taken to hold v2",
        "ignored: 'lumi'",
        "0–100 %, 0–10 %, 50–70",
        "off its centre",
    ]:
        assert words in told


def test_the_blocks_of_one_quantity_compete_for_a_curve_and_are_told_apart(raa):
    block = "#: RE,{}\n#: CENTRALITY,{}\nPT,RAA\n10,{}\n"
    rows = [("pions", "0-10", 0.1), ("pions", "0-5", 0.2), ("kaons", "0-5", 0.3)]
    Path("table.csv").write_text("\n".join(block.format(*row) for row in rows))
    left, right = figure_of(raa, "--data", "table.csv").axes
    assert [values for _, values, _ in points_of(left)] == [[0.2], [0.3]]
    assert legend_of(right)[-2:] == ["table, 0–5 %, pions", "table, 0–5 %, kaons"]


def test_a_version_is_no_quantity_and_the_user_has_the_last_word(raa):
    Path("mine.csv").write_text("# doi:10.0000/example.1.v2\npT,value,error\n20,0.4,0.1\n")
    data = gluonscan.open(raa, select={"centrality": 20})
    with pytest.warns(UserWarning, match="taken to hold raa, as it names no quantity"):
        assert points_of(gluonscan.plot(data, measured=Path("mine.csv")))[0][1] == [0.4]
    left, right = gluonscan.plot(data, measured=["v2=mine.csv"]).figure.axes
    assert (len(points_of(left)), len(points_of(right))) == (0, 1)


def test_the_command_says_which_columns_it_took_and_may_replace_them(raa, capsys):
    Path("a.csv").write_text("1,20000,0.4,10\n")
    Path("b.csv").write_text("pT,v2\n20,0.04\n")
    flags = ["--data", "a.csv", "--data-columns", "-,pT[MeV],RAA,stat[%]", "--data", "b.csv"]
    assert plot_command([raa, "-o", "out.svg", *flags]) == 0
    told = capsys.readouterr().err
    assert (
        "a.csv: took 'pT[MeV]' as pT [MeV], 'RAA' as raa, 'stat[%]' as statistical error [%]"
        in told
    )
    assert "b.csv: took 'pT' as pT [GeV], 'v2' as v2\n" in told
    data = gluonscan.open(raa, select={"centrality": 20})
    ax = gluonscan.plot(data, measured="a.csv", measured_columns="-,pT[MeV],RAA,-")
    assert points_of(ax)[0][:2] == ([20], [0.4])


def test_cumulants_get_a_label_each_and_an_open_bin_is_drawn(raa):
    folder = Path(__file__).with_name("measured")
    files = [f"--data={folder / name}.csv" for name in ("cumulants", "open_bin")]
    left, right = figure_of(raa, *files).axes
    assert legend_of(right)[-2:] == [f"cumulants, 30–50 %, v2{{{n}}}" for n in (4, 6)]
    assert points_of(left)[0][:2] == ([15, 20], [0.2, 0.3])


@pytest.mark.parametrize(
    "text", ["centrality,pT,RAA\n0-100,20,0.3", "# centrality 0-100 %\npT,RAA\n20,0.3"]
)
def test_a_wide_class_is_not_the_curve_at_its_centre(text):
    Path("all.csv").write_text(text)
    data = gluonscan.open(made_up.suppression("raa.h5", [50]))
    with pytest.warns(UserWarning, match="0–100 % is drawn with the curve of 50, but the mean"):
        gluonscan.plot(data, Figure().add_subplot(), measured="all.csv")


def test_points_of_another_system_get_a_note(raa):
    Path("gold.csv").write_text("# AuAu 200 GeV\ncentrality,pT,RAA\n0-5,20,0.3")
    data = gluonscan.open(raa).assign_coords(sqrt_s=5020).assign_attrs(scan_resolved="nucleus = Pb")
    with pytest.warns(UserWarning) as caught:
        gluonscan.plot(data, Figure().add_subplot(), measured="gold.csv")
    assert [str(warning.message).split(",")[0] for warning in caught] == [
        "gold.csv is of nucleus = Au",
        "gold.csv is of sqrt_s = 200 GeV",
    ]


def test_names_and_titles_may_be_latin_1(raa):
    name = os.fsdecode(b"M\xfcller")
    shutil.copy(raa, f"{name}.h5")
    Path(f"{name}.csv").write_text("pT,RAA\n20,0.4\n")
    flags = ["--title", name, "--data", f"{name}.csv", "--quantity", "raa"]
    assert plot_command([f"{name}.h5", "-o", f"{name}.svg", *flags]) == 0
    assert Path(f"{name}.svg").read_text().count("<!-- Müller -->") == 2


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "holds no measured values"),
        ("\0\1", "binary"),
        ("10,0.2,0.1", "need a header"),
        ("pT,RAA", "no rows"),
        ("pT,RAA\n10,0.2,3", "line 2 has 3 cells"),
        ("pT,RAA\n10,high", "'high' under 'RAA' is no number"),
        ("pT [fm],RAA\n10,0.2", "unit of the database, GeV"),
        ("eta,RAA\n1,0.2", "none of the axes"),
        ("centrality,RAA\n2.5,0.2", "no column for the horizontal axis"),
        ("pT_low,RAA\n10,0.2", "both edges"),
        ("pT_low,pT_high,RAA\n20,10,0.2", "outside its edges"),
        ("pT,RAA,stat +\n10,0.2,0.1", "an upper and a lower"),
        ("pT,v3\n10,0.2", "holds v3, but the plot shows another quantity"),
        ("# v3{SP}\npT,value\n10,0.2", "holds v3, but"),
        ("# dNch/deta\ncent_low,cent_high,value\n0,5,900", "holds multiplicity, but"),
        ("# R_AA and v2\npT,value\n10,0.2", "can't tell which quantity"),
        ("centrality,pT,RAA\n70-90,10,0.2", "none of its classes fits a curve"),
    ],
)
def test_a_bad_file_of_points_names_its_fault(raa, capsys, text, cause):
    Path("bad.csv").write_text(text)
    assert plot_command([raa, "-o", "out.png", "--data", "bad.csv"]) == 2
    assert cause in capsys.readouterr().err
