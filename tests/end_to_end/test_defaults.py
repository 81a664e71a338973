"""A database records its defaults, and grows along a key that it had left at its default."""

from pathlib import Path

import h5py
import pytest

import gluonscan as package
from harness import gluonscan
from histories import scan, write_text

BRICK = ["--observable", "energy", "--rate", "htl", "--T", "0.3", "--L", "4", "--omega", "5"]
OXYGEN = [
    *["--observable", "raa", "--method", "ho", "--spectrum_power", "6", "--pT", "20"],
    *["--nucleus", "O", "--sqrt_s", "5020", "--centrality", "5", "--tolerance", "5e-2"],
]
RATIOS = "pT quark\n5 0.8\n20 0.9\n100 1.1\n1000 1\n"


def resolved(path):
    with h5py.File(path) as file:
        return file.attrs["scan_resolved"]


@pytest.mark.parametrize(
    ("first", "key", "values", "default"),
    [
        (BRICK, "theta_max", "0.5,1", 1),
        (OXYGEN, "seed", "1, 2", 1),
        ([*OXYGEN, "--nuclear_file", "ratios.txt"], "nuclear", "off,on", "on"),
    ],
)
def test_a_database_grows_along_a_default(first, key, values, default):
    Path("ratios.txt").write_text(RATIOS)
    gluonscan("run", *first, "-o", "out.h5")
    before = package.open("out.h5")
    assert "growing" in gluonscan("run", *first, f"--{key}", values, "-o", "out.h5").stderr
    after = package.open("out.h5")
    method = after.attrs["methods"]
    assert after[method].sel({key: default}).item() == before[method].item()
    assert after[method].max() > after[method].min()


def test_a_history_grows_from_nuclear_densities_to_none():
    write_text(Path("hydro.txt"))
    lead = [*scan("hydro.txt"), "--nucleus", "Pb", "--sqrt_s", "5020"]
    gluonscan("run", *lead, "--nuclear", "on", "-o", "out.h5")
    assert "only names" in gluonscan("run", *lead, "--nuclear", "off,on", "-o", "out.h5").stderr
    gluonscan("merge", "out.h5", "-o", "copy.h5")
    assert list(package.open("copy.h5")["nuclear"].values) == ["off", "on"]


def test_the_defaults_that_fix_the_medium_are_recorded():
    gluonscan("run", *OXYGEN, "-o", "one.h5")
    described = gluonscan("check", *OXYGEN).stdout
    multiplicity = described.split("multiplicity = ")[1].split()[0]
    assert f"# multiplicity = {multiplicity} (default)" in resolved("one.h5")
    assert "# seed = 1 (default)" in resolved("one.h5")

    lists = ["--nucleus", "Au,O", "--sqrt_s", "200,5020", "--time-limit", "0.001"]
    gluonscan("run", *OXYGEN[:8], *OXYGEN[12:], *lists, "-o", "cases.h5", code=3)
    assert "# sigma_NN = 42, 67.6 (default, at each sqrt_s)" in resolved("cases.h5")
    assert f", {multiplicity} (default, in each case, at each sqrt_s)" in resolved("cases.h5")
