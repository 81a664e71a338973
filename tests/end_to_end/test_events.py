"""A user's events in the program and in Python, and the maps of a history."""

import shutil
from pathlib import Path

import h5py
import numpy as np
import pytest

import gluonscan as package
import histories
from gluonscan import _command, _history
from harness import columns, gluonscan


def scan(events, *more):
    keys = ["--profile", "events", "--events_file", events, "--method", "ho", "--Rbar", "inf"]
    return [*histories.PARTON, *keys, "--pT", "20,40", *more]


@pytest.fixture
def events():
    """Three events in two formats."""
    Path("events").mkdir()
    histories.write_text("events/a.txt", 0.3)
    histories.write_text("events/b.txt", 0.45)
    histories.write_jet_data("events/c.h5")
    return "events"


def test_any_ranks_give_the_bits_of_eval_and_moved_events_resume(events):
    alone = gluonscan("eval", *scan(events, "--alpha_s", "0.3,0.4")).stdout
    assert {"ho_stat", "ho_v3", "ho_v3_stat"} <= set(columns(alone))
    gluonscan("run", *scan(events, "--alpha_s", "0.3,0.4"), "--shard", "1/2", "-o", "out.h5")
    shutil.move(events, "moved")
    assert "3 events" in gluonscan("info", "out.h5").stdout
    again = gluonscan("run", *scan("moved", "--alpha_s", "0.3,0.4"), "-o", "out.h5", ranks=4)
    assert "resuming" in again.stderr
    assert gluonscan("export", "out.h5").stdout == alone

    # The database's record of the events is itself a list of them.
    with h5py.File("out.h5") as file:
        Path("moved/events.txt").write_bytes(file["tables/events_file"][()])
    assert gluonscan("eval", *scan("moved", "--alpha_s", "0.3,0.4")).stdout == alone

    Path("moved/events.txt").unlink()
    histories.write_text("moved/b.txt", 0.44)
    refused = gluonscan("run", *scan("moved"), "-o", "out.h5", code=2)
    assert "the content of events_file differs" in refused.stderr


def test_a_damaged_event_is_named_once_before_anything_is_written(events):
    Path("events/c.h5").write_bytes(Path("events/c.h5").read_bytes()[:3000])
    refused = gluonscan("run", *scan(events), "-o", "out.h5", ranks=2, code=2)
    assert refused.stderr.count("1 of the 3 events") == 1
    assert "events/c.h5" in refused.stderr
    assert not Path("out.h5").exists()


def test_an_output_may_not_be_an_event_or_become_one(events):
    Path("list.txt").write_text("events/a.txt\nevents/c.h5\n")
    refused = gluonscan("run", *scan("list.txt"), "-o", "events/c.h5", "--overwrite", code=2)
    assert "is an input" in refused.stderr
    assert "an event" in gluonscan("run", *scan(events), "-o", "events/out.h5", code=2).stderr


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_python_computes_the_same_on_any_threads(events):
    Path("events/c.h5").unlink()
    expected = columns(gluonscan("eval", *scan(events)).stdout)
    keys = dict(observable="raa", spectrum_power=6, tolerance=0.02, method="ho", Rbar=np.inf)
    keys.update(profile="events", pT=[20, 40])
    for given, threads in [(events, 1), (package.Table(events), 2)]:
        found = package.evaluate(**keys, events_file=given, threads=threads)
        for name in ("ho", "ho_v2", "ho_stat"):
            assert list(found[name].values.ravel()) == list(expected[name])
    with pytest.raises(package.InputError, match="not arrays"):
        package.evaluate(**keys, events_file={"file": [1, 2], "weight": [1, 2]})


def test_events_that_medium_wrote_give_the_result_of_hydro():
    medium = [
        "--profile",
        "hydro",
        "--nucleus",
        "O",
        "--multiplicity",
        "130",
        "--centrality",
        "0-10",
    ]
    rough = ["--tolerance", "0.02", "--v_tolerance", "0.01"]
    gluonscan("medium", *medium, *rough, "-o", "written")
    parton = ["--observable", "raa", "--spectrum_power", "6", "--parton", "gluon", "--pT", "10"]
    parton += ["--method", "ho", "--Rbar", "inf"]
    events = ["--profile", "events", "--events_file", "written", "--flow", "on"]
    rows = gluonscan("eval", *parton, *medium, *rough).stdout.splitlines()
    own = dict(zip(rows[0].split(","), rows[1].split(","), strict=True))
    back = columns(gluonscan("eval", *parton, *events, "--tolerance", "3e-3").stdout)
    assert back["ho"][0] < 0.9
    for name in ("ho", "ho_v2", "ho_v3"):
        error = np.hypot(float(own[f"{name}_error"]), back[f"{name}_error"][0])
        assert abs(back[name][0] - float(own[name])) <= error


def test_a_history_is_printed_and_drawn_in_any_format(events, capsys):
    Path("c.txt").write_text(gluonscan("history", "events/c.h5").stdout)
    for path in ("events/c.h5", "c.txt"):
        history = _history.read(path, None)
        np.testing.assert_allclose(history.temperatures, histories.temperatures(), atol=1e-7)
    figure = _history.draw(history, [0.6, 4.4])
    assert [panel.get_title()[-6:] for panel in figure.axes[:-1]] == ["0.5 fm", "4.5 fm"]
    shown = figure.axes[1].collections[0].get_array().reshape(9, 9)
    np.testing.assert_allclose(shown, histories.temperatures()[2].T, atol=1e-7)

    assert _command.main(["events/c.h5", "-o", "maps.png", "--dpi", "40"]) == 0
    assert Path("maps.png").stat().st_size > 3000
    assert _command.main(["c.txt", "-o", "maps.png", "--ratio", "ho"]) == 2
    assert _command.main(["events", "-o", "maps.png"]) == 2
    assert "JEWEL" in capsys.readouterr().err
