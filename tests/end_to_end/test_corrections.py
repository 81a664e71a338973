"""Values that an older version got wrong never pass as right into a database of this one."""

import h5py
import pytest

import gluonscan as package
from harness import gluonscan

BRICK = ["--observable", "energy", "--rate", "htl", "--T", "0.3", "--L", "4", "--omega", "5"]
PARTON = [
    *["--observable", "raa", "--method", "ho", "--spectrum_power", "6", "--pT", "20"],
    *["--T", "0.3", "--centrality", "30", "--tolerance", "5e-2"],
]


def write_as_version_1_1(words):
    gluonscan("run", *words, "-o", "old.h5")
    with h5py.File("old.h5", "r+") as file:
        file.attrs.modify("program_version", "1.1.0")


@pytest.mark.parametrize(
    ("words", "what"),
    [
        ([*BRICK, "--Nc", "6"], "the Debye mass"),
        ([*PARTON, "--nucleus", "O"], "the shape of oxygen"),
        ([*PARTON, "--mQ", "4.8", "--Rbar", "inf"], "a heavy quark"),
    ],
)
def test_they_are_named_left_out_of_a_merge_and_computed_again_by_a_run(words, what):
    write_as_version_1_1(words)
    assert what in gluonscan("info", "old.h5").stdout
    assert what in gluonscan("export", "old.h5").stderr
    assert what in gluonscan("merge", "old.h5", "-o", "merged.h5", code=3).stderr
    assert package.open("merged.h5")["status"].item() == 0

    for path in ("old.h5", "merged.h5"):
        assert "1 of 1 tasks to do" in gluonscan("run", *words, "-o", path).stderr
        assert package.open(path)["status"].item() == 1
    assert "0 of 1 tasks to do" in gluonscan("run", *words, "-o", "old.h5").stderr


def test_a_scan_that_no_correction_touches_keeps_its_values():
    write_as_version_1_1([*BRICK, "--Nc", "6", "--mD", "0.8"])
    resumed = gluonscan("run", *BRICK, "--Nc", "6", "--mD", "0.8", "-o", "old.h5").stderr
    assert "0 of 1 tasks to do" in resumed
