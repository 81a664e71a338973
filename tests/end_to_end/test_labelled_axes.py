"""Lists of choices and of ranges, from the program to the plots."""

import shutil
from pathlib import Path

import h5py
import numpy as np
import pytest
import xarray as xr

import gluonscan as package
from gluonscan._command import main as plot_command
from harness import ROOT, columns, gluonscan

KEYS = {"observable": "splitting", "n0L": 2, "x_parent": 3, "z": "0.2, 0.3, 0.4", "tolerance": 1e-2}
FLAGS = [word for key, value in KEYS.items() for word in (f"--{key}", value)]
CHANNELS = ["g->qq", "q->gq"]


@pytest.fixture(scope="module")
def channels(tmp_path_factory):
    path = tmp_path_factory.mktemp("labels") / "channels.h5"
    gluonscan("run", *FLAGS, "--channel", ",".join(CHANNELS), "-o", path, ranks=2)
    return path


@pytest.fixture
def classes(channels):
    """A made-up R_AA, with classes of centrality and a list of hadrons."""
    data = package.open(channels).squeeze().rename(channel="centrality", z="pT")
    data = data.assign_coords(
        centrality=("centrality", ["0-5", "0-100"], {"units": "%"}),
        pT=("pT", [10.0, 20, 30], {"units": "GeV"}),
    ).expand_dims(hadron=["charged", "D0"])
    return data.assign_attrs(observable="raa", axes="hadron centrality pT")


def test_every_reader_gives_a_label_the_values_of_its_choice(channels):
    alone = columns(gluonscan("eval", *FLAGS, "--channel", "q->gq").stdout)["full"]
    table = columns(gluonscan("export", channels).stdout)
    assert np.array_equal(table["full"][table["channel"] == "q->gq"], alone)
    opened, computed = package.open(channels), package.evaluate(**KEYS, channel=CHANNELS)
    xr.testing.assert_equal(opened, computed)
    with xr.open_dataset(channels, engine="h5netcdf") as plain:
        for data in (opened, computed, plain):
            assert np.array_equal(data["full"].sel(channel="q->gq").values.ravel(), alone)
    part = package.open(channels, select={"channel": "q->gq"})
    assert np.array_equal(part["full"].values.ravel(), alone)
    grid = package.Grid(channels)
    assert grid.nodes("channel").tolist() == CHANNELS
    assert grid(z=0.3, channel=["q->gq", "g->qq"]) == pytest.approx([alone[1], table["full"][1]])
    with pytest.raises(package.RangeError, match="g->gg is not in the grid"):
        grid("g->gg", 0.3)


def test_a_changed_label_is_damage(channels):
    with h5py.File(shutil.copy(channels, "changed.h5"), "r+") as file:
        file["channel"][0] = "g->gg"
    assert "is damaged" in gluonscan("info", "changed.h5", code=2).stderr
    with pytest.raises(package.InputError, match="is damaged"):
        package.open("changed.h5")


def test_a_released_file_grows_along_one_of_its_choices():
    old = package.open(shutil.copy(ROOT / "tests/released/format1.h5", "old.h5"))
    with h5py.File("old.h5") as file:
        Path("again.ini").write_text(file.attrs["scan_resolved"])
        for name, text in file["tables"].items():
            Path(f"{name}.txt").write_bytes(text[()])
    run = ["run", "again.ini", "-o", "old.h5", "--parton"]
    own = "gluon" if "parton = gluon" in old.attrs["scan_resolved"] else "quark"
    other = ({"quark", "gluon"} - {own}).pop()
    assert "asks for both" in gluonscan(*run, other, code=2).stderr
    assert "growing" in gluonscan(*run, "quark,gluon").stderr
    grown = package.open("old.h5")
    assert grown.attrs["format_version"] == 3
    xr.testing.assert_equal(grown.sel(parton=own, drop=True), old)
    assert "resuming" in gluonscan(*run, other).stderr


def test_plots_take_labels_as_curves_and_as_their_axis(channels):
    data = package.open(channels)
    legend = [text.get_text() for text in package.plot(data).get_legend().get_texts()]
    assert [text.partition(" = ")[2] for text in legend] == ["g→qq", "q→gq"]
    ticks = package.plot(data, x="channel").get_xticklabels()
    assert [tick.get_text() for tick in ticks] == ["g→qq", "q→gq"]
    data.sel(channel="q->gq").to_netcdf("slice.nc", engine="h5netcdf")
    assert plot_command(["slice.nc", "-o", "a.svg"]) == 0
    assert plot_command([str(channels), "-o", "a.svg", "--select", "channel=q->gq"]) == 0
    assert plot_command([str(channels), "-o", "a.svg", "--select", "channel=g->gg"]) == 2


def test_ranges_are_selected_by_their_ends_and_drawn_at_their_middles(classes):
    title = package.plot(classes, select={"centrality": "0.0 – 5 %", "hadron": "d0"}).get_title()
    assert "= 0–5 %" in title
    assert "$D^0$" in title
    assert package.plot(classes, x="centrality").lines[0].get_xdata().tolist() == [2.5, 50]


@pytest.mark.filterwarnings("error")
def test_measured_points_meet_the_curve_of_their_class_and_hadron(classes):
    Path("D0.csv").write_text("centrality,pT,RAA,error\n0-100,20,0.5,0.1\n")
    lines = {line.get_label(): line for line in package.plot(classes, measured="D0.csv").lines}
    (curve,) = (label for label in lines if "= D0" in label and "= 0–100" in label)
    assert lines["D0, 0–100 %"].get_color() == lines[curve].get_color()
    Path("D0.csv").write_text("centrality,pT,RAA,error\n0-10,20,0.5,0.1\n")
    with pytest.raises(package.InputError, match="0-5, 0-100"), pytest.warns(UserWarning):
        package.plot(classes, measured="D0.csv")
