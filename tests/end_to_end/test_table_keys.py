"""The keys that say how a table is read, from the command line and back out of a database."""

import pytest

from harness import ROOT, gluonscan

INPUTS = ROOT / "tests/tables/inputs"
PATH = ["--observable", "energy", "--rate", "htl", "--omega", "10", "--profile", "table"]
PATH += ["--screening", "thermal", "--profile_file"]


def value_of(*words):
    return float(gluonscan("eval", *words).stdout.splitlines()[1].split(",")[-2])


def test_a_cold_tail_radiates_only_without_t_end():
    tail = [*PATH, INPUTS / "cold_tail.txt"]
    assert value_of(*tail, "--T_end", "0.155") == pytest.approx(0.4430, abs=1e-4)
    assert value_of(*tail) == pytest.approx(0.6637, abs=1e-4)


def test_a_rate_table_takes_thermal_masses():
    words = ["--observable", "splitting_rate", "--channel", "g->gg", "--E", "16", "--z", "0.5"]
    words += ["--L", "2", "--T", "0.4", "--masses", "thermal", "--rate", "table"]
    found = value_of(*words, "--rate_file", INPUTS / "htl_as_rate_table.txt")
    assert found == pytest.approx(0.3021, abs=1e-4)


def test_the_columns_are_part_of_the_physics(tmp_path):
    (tmp_path / "plain.txt").write_text("tau T\n0.5 0.4\n3 0.2\n")
    (tmp_path / "odd.txt").write_text("a b c\n0.5 300 400\n3 150 200\n")
    odd = [*PATH, "odd.txt", "--profile_columns"]
    assert value_of(*odd, "tau[fm], -, T[MeV]") == value_of(*PATH, "plain.txt")
    gluonscan("run", *odd, "tau[fm], -, T[MeV]", "-o", "out.h5", ranks=2)
    assert gluonscan("export", "out.h5").stdout == gluonscan("eval", *PATH, "plain.txt").stdout
    refused = gluonscan("run", *odd, "tau[fm], T[MeV], -", "-o", "out.h5", code=2)
    assert "profile_columns" in refused.stderr
    assert "leave out" in gluonscan("eval", *odd, "tau, # T", code=2).stderr
