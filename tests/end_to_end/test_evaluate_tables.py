"""Arrays in place of table files, and tables that serve many calls."""

import copy
import pickle
from pathlib import Path

import h5py
import numpy as np
import pandas as pd
import pytest
import xarray as xr

from gluonscan import InputError, Table, evaluate
from harness import ROOT

ALONG_PATH = {"observable": "energy", "rate": "htl", "profile": "table", "omega": 10}
TAU = np.array([0.6, 2.0, 5.0]) / 3
T = np.array([0.45, 0.3, 0.22]) / 1.1


def save(path, named):
    np.savetxt(path, np.column_stack(list(named.values())), header=" ".join(named), fmt="%.17g")
    return path


def along(table, **keys):
    return evaluate(**ALONG_PATH, profile_file=table, **keys)["full"].values.ravel().tolist()


def test_every_form_of_a_table_gives_the_bits_of_its_file():
    named = {"tau[fm]": TAU, "T[GeV]": T}
    frame = pd.DataFrame(named)
    expected = along(save("path.txt", named))
    labelled = xr.Dataset({"T": ("tau", T, {"units": "GeV"})}, {"tau": TAU})
    for form in [named, frame, frame.set_index("tau[fm]"), frame.to_records(False), labelled]:
        assert along(form) == expected
    halved = (labelled["T"] / 2).assign_attrs(units="1/fm")
    in_fm = along({"tau": TAU, "T[1/fm]": T / 2})
    assert along(halved) == along({"tau": TAU, "T": halved}) == in_fm
    assert along(labelled["T"].expand_dims(path=[1])) == expected
    for rows in [frame.values, frame.values.tolist(), pd.DataFrame(frame.values)]:
        with pytest.warns(UserWarning, match="<arrays of profile_file> has no header"):
            assert along(rows) == expected
    two_paths = {"path": [4, 7], "tau": TAU, "T[GeV]": np.array([T, 0.9 * T])}
    assert along(two_paths, path=4) == expected


@pytest.mark.filterwarnings("ignore::UserWarning")
@pytest.mark.parametrize("name", ["<T>", "mean(T)", "T(tau)", "T", "T[1/fm]", "T (1/fm)"])
def test_a_unit_holds_under_any_name(name):
    tau = np.linspace(0.6, 5, 12)
    hot = 0.45 * (0.6 / tau) ** (1 / 3) / 0.1973269804
    array = xr.DataArray(hot, {"tau": tau}, name=name, attrs={"units": "1/fm"})
    series, frame = pd.Series(hot), pd.DataFrame({"tau": tau, name: hot})
    series.attrs["unit"], frame.attrs["units"] = "1/fm", {name: "1/fm"}
    for form in [array, {"tau": tau, name: series}, frame]:
        assert along(form, screening="thermal") == pytest.approx([0.452715], rel=1e-4)


def test_labelled_arrays_are_paired_by_their_labels():
    expected = along({"tau": TAU, "T[GeV]": T})
    assert along({"tau": pd.Series(TAU), "T[GeV]": pd.Series(T)[::-1]}) == expected
    array = xr.DataArray(T, {"tau": TAU})
    assert along({"tau": array["tau"], "T[GeV]": array[::-1]}) == expected

    paths = np.array([1, 2, 3])
    grid = xr.DataArray(np.outer([1, 0.9, 0.8], T), {"path": paths, "tau": TAU})
    times, numbers = (grid[axis].broadcast_like(grid) for axis in ("tau", "path"))
    for form in [
        {"path": paths, "tau[fm]": TAU, "T[GeV]": grid.T},
        {"path": paths, "tau": TAU, "T[GeV]": grid.T.to_pandas()},
        {"path": grid["path"], "tau": grid["tau"], "T[GeV]": grid.T[::-1, ::-1]},
        {"path": numbers, "tau": times.T, "T[GeV]": grid.T},
    ]:
        assert along(form, path=1) == expected


def test_a_table_can_be_copied_and_pickled(monkeypatch):
    rows = {"tau": TAU, "T[GeV]": T.copy()}
    tables, expected = [Table(rows), Table(save("path.txt", rows))], along(rows)
    rows["T[GeV]"] *= 2
    monkeypatch.chdir(ROOT)
    for table in tables:
        for twin in [pickle.loads(pickle.dumps(table)), copy.deepcopy(table), copy.copy(table)]:
            assert along(twin) == expected


def test_a_table_is_read_once_and_anew_for_another_header():
    table = Table(save("path.txt", {"tau": TAU, "T[GeV]": T}))
    first = along(table)
    halved = along("path.txt", profile_columns="tau, T[0.5 GeV]")
    Path("path.txt").unlink()
    assert along(table, profile_columns="tau, T[0.5 GeV]") == halved != first
    assert along(table) == first


def test_arrays_replace_the_rate_table_of_a_scan_file():
    scan = ROOT / "scans/examples/rate_table.ini"
    b, rate = np.loadtxt(scan.with_name("collision_rate.txt"), skiprows=2, unpack=True)
    from_arrays = evaluate(scan, omega=10, k=1, rate_file={"b[1/GeV]": b, "C[GeV]": rate})
    assert from_arrays["full"].item() == evaluate(scan, omega=10, k=1)["full"].item()


@pytest.mark.filterwarnings("ignore::UserWarning")
def test_arrays_stand_for_every_table_of_raa():
    tau, x, y = np.linspace(0.5, 4.5, 3), np.linspace(-4, 4, 5), np.linspace(-5, 5, 7)
    grid = np.meshgrid(tau, x, y, indexing="ij")
    hot = 0.3 * np.exp(-(grid[1] ** 2) / 9 - grid[2] ** 2 / 16) * (0.5 / grid[0]) ** 0.5
    pT, z = np.geomspace(5, 2000, 8), np.linspace(0.1, 0.9, 6)
    tables = {
        "spectrum_file": {"pT": pT, "quark": pT**-6},
        "fragmentation_file": {"z": z, "quark": (1 - z) ** 2 / z},
        "collisions_file": {"x": grid[1][0], "y": grid[2][0], "ncoll": hot[0] ** 6},
        "field_file": {"tau": grid[0], "x": grid[1], "y": grid[2], "T[GeV]": hot},
    }
    files = {
        key: save(f"{key}.txt", {name: values.ravel() for name, values in named.items()})
        for key, named in tables.items()
    }
    tables["field_file"] = Table({"tau": tau, "x": x, "y": y, "T[GeV]": hot})
    keys = {"observable": "raa", "profile": "field", "pT": 20, "tolerance": 0.05}
    expected = evaluate(**keys, **files)
    assert 0 < expected["full"].item() < 1
    assert evaluate(**keys, **tables).equals(expected)


def test_an_hdf5_history_is_refused_with_advice():
    h5py.File("JetData.h5", "w").close()
    with pytest.raises(InputError, match="HDF5.*as arrays"):
        evaluate(observable="raa", profile="field", field_file="JetData.h5", spectrum_power=6, pT=9)


@pytest.mark.parametrize(
    ("table", "cause"),
    [
        ((TAU, T), "a dict of named columns"),
        (xr.DataArray(np.ones((2, 2))), "needs a name"),
        ({}, "no numbers"),
        ({"tau": pd.Series(TAU), "T": pd.Series(T, [1, 2, 3])}, "labels of tau and T differ"),
        ({"tau": pd.Series(TAU), "T": pd.Series(T)[::-1], "x": T}, "labels of tau and T differ"),
        ({"tau": TAU, "T": xr.DataArray(T, {"tau": TAU})[::-1]}, "in another order"),
        ({"tau": TAU, "T": [xr.DataArray(t, attrs={"units": "1/fm"}) for t in T]}, "lose its unit"),
        ({"tau": TAU, "T": T[:2]}, r"the shapes \(3,\), \(2,\)"),
        ({"path": [1, 2], "tau": TAU, "T": np.ones((3, 2))}, "in the order of the axes"),
        ({"tau": TAU, "T": list("abc")}, "column 'T': expected real numbers"),
        ({"tau": TAU, "T": [0.3, np.nan, 0.2]}, "<arrays of profile_file>:3"),
        ({"tau": TAU, "T # hot": T}, "can't name a column"),
        ({"tau": TAU, "T": 1000 * T}, "without a unit is ambiguous"),
    ],
)
def test_arrays_that_make_no_table_are_refused(table, cause):
    with pytest.raises(InputError, match=cause):
        along(table)
