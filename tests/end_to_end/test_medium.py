"""gluonscan medium prints the classes, and writes events that the program reads back."""

import csv
import io
from pathlib import Path

import pytest

from harness import gluonscan

OXYGEN = ["--profile", "hydro", "--nucleus", "O", "--sqrt_s", "5020"]
COLUMNS = ["centrality", "impact", "npart", "ncoll", "multiplicity", "eps2", "eps3"]
PARTONS = ["--observable", "raa", "--spectrum_power", "6", "--pT", "10", "--method", "ho"]
PARTONS += ["--Rbar", "inf"]


def rows_of(*words):
    return list(csv.DictReader(io.StringIO(gluonscan(*words).stdout)))


def assert_agree(first, second, columns):
    for column in columns:
        errors = float(first[f"{column}_error"]) + float(second[f"{column}_error"])
        assert float(first[column]) == pytest.approx(float(second[column]), abs=errors), column


def test_a_scan_file_gives_a_row_a_class_whatever_else_it_scans():
    Path("scan.ini").write_text(
        "observable = raa\nprofile = hydro\nnucleus = O\nsqrt_s = 5020\ncentrality = 0-5, 30-50\n"
        "multiplicity = 100\nhadron = charged, D0\npT = 10, 20\nalpha_s = 0.3, 0.4\nmD = 0.7\n"
    )
    rows = rows_of("medium", "scan.ini")
    assert [list(row) for row in rows] == [COLUMNS] * 2
    assert [row["centrality"] for row in rows] == ["0-5", "30-50"]
    assert float(rows[0]["multiplicity"]) == pytest.approx(100, rel=0.01)
    assert float(rows[0]["npart"]) > 2 * float(rows[1]["npart"])


def test_another_scanned_key_gets_a_column():
    rows = rows_of("medium", *OXYGEN, "--centrality", "0-100", "--sigma_NN", "40,80")
    assert [row["sigma_NN"] for row in rows] == ["40", "80"]
    assert float(rows[0]["ncoll"]) < float(rows[1]["ncoll"])


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ([*OXYGEN], "centrality"),
        ([*OXYGEN, "--centrality", "0-5", "--T", "0.4"], "fluctuations"),
        (["--profile", "glauber", "--sqrt_s", "5.02", "--centrality", "0-5"], "for TeV"),
        (["--profile", "static"], "built-in collisions"),
        ([*OXYGEN, "--centrality", "0-5", "--overwrite"], "--overwrite is for"),
    ],
)
def test_refusals_name_their_cause_and_write_nothing(words, cause):
    assert cause in gluonscan("medium", *words, "-o", "events", code=2).stderr
    assert not Path("events").exists()


def test_nothing_is_overwritten():
    Path("mine").mkdir()
    Path("mine/events.txt").write_text("kept")
    for output in ("mine", "mine/events.txt"):
        done = gluonscan("medium", *OXYGEN, "--centrality", "0-5", "-o", output, code=2)
        assert "is there already" in done.stderr
    assert [path.read_text() for path in Path("mine").iterdir()] == ["kept"]


def test_written_events_give_the_same_result():
    rough = ["--centrality", "0-20", "--tolerance", "0.02", "--v_tolerance", "0.004"]
    gluonscan("medium", *OXYGEN, *rough, "-o", "events")
    listed = list(csv.DictReader(Path("events/events.txt").read_text().splitlines(), delimiter=" "))
    assert list(listed[0]) == ["file", "weight", "collisions", "v2", "psi2", "v3", "psi3"]
    weights = [float(event["weight"]) for event in listed]
    assert min(weights) > 0
    assert sum(weights) == pytest.approx(1, abs=1e-5)
    (own,) = rows_of("eval", *PARTONS, *OXYGEN, *rough)
    files = ["--profile", "events", "--events_file", "events/events.txt", "--flow", "on"]
    (read,) = rows_of("eval", *PARTONS, *files, *rough[2:])
    assert_agree(own, read, ["ho", "ho_v2", "ho_v3"])


def test_glauber_has_its_means_and_its_events_too():
    lead = ["--profile", "glauber", "--sqrt_s", "5020", "--multiplicity", "1900"]
    central, everything = rows_of("medium", *lead, "--centrality", "0-5,0-100")
    assert float(central["multiplicity"]) == pytest.approx(1900, rel=2e-3)
    assert float(central["npart"]) == pytest.approx(375.8, rel=1e-3)  # from sums over a grid
    # All collisions together have A^2 sigma of them over a cross-section of about 7.8 b.
    assert float(everything["ncoll"]) == pytest.approx(208**2 * 6.76 / 780, rel=0.03)

    oxygen = ["--profile", "glauber", "--nucleus", "O", "--T", "0.3"]
    (row,) = rows_of("medium", *oxygen, "--centrality", "30", "-o", "events")
    (same,) = rows_of("medium", *oxygen, "--impact", row["impact"])
    assert float(same["centrality"]) == pytest.approx(30, abs=0.01)
    rough = [*PARTONS, "--tolerance", "0.01"]
    (own,) = rows_of("eval", *rough, *oxygen, "--centrality", "30")
    (read,) = rows_of("eval", *rough, "--profile", "events", "--events_file", "events")
    assert_agree(own, read, ["ho", "ho_v2"])
