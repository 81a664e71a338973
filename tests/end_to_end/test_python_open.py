"""What gluonscan.open gives is true, and stays so."""

import fcntl
import os
import pickle
import shutil
import sys
from pathlib import Path

import h5py
import numpy as np
import pytest
import xarray as xr

import gluonscan
import harness
import made_up
from gluonscan import _database, _tasks
from harness import POINT, ROOT, call, columns

RELEASED = ROOT / "tests/released/format1.h5"
SCAN = [*POINT[:4], "--kappa", "1, 2", "-o", "out.h5"]


@pytest.mark.parametrize("memory", [1 << 30, 0], ids=["in memory", "in a temporary file"])
def test_a_dataset_outlives_all_that_happens_to_its_file(monkeypatch, memory):
    monkeypatch.setattr(_database, "_MOST_IN_MEMORY", memory)
    harness.gluonscan("run", *SCAN, "--x", "1, 2", "--shard", "0/2")
    with h5py.File("out.h5") as file:
        expected = file["full"][0]
    assert np.isnan(expected).sum() == 2
    opened = [gluonscan.open("out.h5").sel(n0L=5) for _ in range(5)]
    opened[1].close()
    harness.gluonscan("run", *SCAN, "--x", "1, 2")
    np.testing.assert_array_equal(opened[0]["full"], expected)
    harness.gluonscan("run", *SCAN, "--x", "0.5, 1, 2")
    np.testing.assert_array_equal(opened[1]["full"], expected)
    shutil.copyfile(RELEASED, "out.h5")
    np.testing.assert_array_equal(opened[2]["full"], expected)
    os.remove("out.h5")
    np.testing.assert_array_equal(opened[3]["full"], expected)
    np.testing.assert_array_equal(pickle.loads(pickle.dumps(opened[4]))["full"], expected)


def test_opening_neither_needs_nor_holds_a_lock():
    shutil.copy(RELEASED, "held.h5")
    data = gluonscan.open("held.h5")
    with open("held.h5") as file:
        fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        script = "import gluonscan; gluonscan.open('held.h5'); gluonscan.Grid('held.h5')"
        call([sys.executable, "-c", script], env={**os.environ, "HDF5_USE_FILE_LOCKING": "TRUE"})
    with h5py.File("held.h5", "r+"):
        assert gluonscan.open("held.h5").identical(data)


def test_a_failure_of_the_system_is_not_called_damage(monkeypatch):
    def refuse(*_):
        raise OSError(116, os.strerror(116))

    monkeypatch.setattr(_tasks, "_read", refuse)
    with pytest.raises(gluonscan.InputError, match="^can't read"):
        gluonscan.open(RELEASED)


def test_a_released_file_opens_whole_with_what_its_user_added():
    with h5py.File(shutil.copy(RELEASED, "mine.h5"), "r+") as file:
        file.attrs["purpose"] = "thesis"
        file["weight"] = [3.0, 4.0, 5.0]
        file["weight"].dims[0].attach_scale(file["n0L"])
    data = gluonscan.open("mine.h5")
    with xr.open_dataset("mine.h5", engine="h5netcdf") as plain:
        assert data.equals(plain)
        assert plain.attrs.items() <= data.attrs.items()
    assert (data["glv"].attrs["legend"], data["kappa"].attrs["latex"]) == ("GLV", r"\kappa")


def test_a_part_is_read_alone(quickstart, monkeypatch):
    whole = gluonscan.open(quickstart)
    monkeypatch.setattr(_tasks, "_PIECE", 300)
    part = gluonscan.open(quickstart, select={"x": [10, 0.1], "kappa": 2})
    assert part.identical(whole.sel(x=[10, 0.1], kappa=[2], method="nearest"))
    assert gluonscan.open(quickstart).identical(whole)


@pytest.mark.parametrize("name", ["full", "glv_error", "glv_status", "status", "tasks/checksum"])
def test_a_damaged_task_is_pending_as_in_export(name):
    with h5py.File(shutil.copy(RELEASED, "bad.h5"), "r+") as file:
        file[name][(1, 2, 3) if file[name].ndim == 3 else 5] += 1
    with pytest.warns(UserWarning, match="checksum of 1 of its tasks"):
        data = gluonscan.open("bad.h5")
    assert (data["status"] == 0).sum() == np.isnan(data["glv"]).sum() == data.sizes["kappa"]
    exported = columns(harness.gluonscan("export", "bad.h5").stdout)
    for variable in ("full", "glv_error"):
        np.testing.assert_array_equal(data[variable].values.ravel(), exported[variable])


def test_checksums_follow_uneven_tasks_and_inherited_values(monkeypatch):
    monkeypatch.setattr(_tasks, "_PIECE", 5000)
    flags = [*POINT[:4], "--method", "glv", "--kappa", "lin(0, 5, 4099)", "-o", "out.h5"]
    harness.gluonscan("run", *flags, "--x", 1)
    harness.gluonscan("run", *flags, "--x", "1, 2", "--time-limit", 0, code=3)
    with h5py.File("out.h5", "r+") as file:
        file["glv"][0, 0, 2049] = 7
        file["tasks/checksum"][0] += 1  # Its inherited values have a checksum of their own.
    with pytest.warns(UserWarning, match="checksum of 2 of its tasks"):
        values = gluonscan.open("out.h5")["glv"].values.ravel()
    assert np.flatnonzero(np.isfinite(values)).tolist() == list(range(2049))
    exported = columns(harness.gluonscan("export", "out.h5").stdout)
    np.testing.assert_array_equal(values, exported["glv"])


def test_a_further_output_is_in_the_checksum():
    assert gluonscan.Grid(made_up.suppression("raa.h5"), "full_v2")(40, 10) == pytest.approx(0.07)
    with h5py.File("raa.h5", "r+") as file:
        file["full_v2_error"][1, 1] = 0
    with pytest.raises(gluonscan.InputError, match="checksum of 1 of its tasks"):
        gluonscan.Grid("raa.h5")


def test_a_database_without_its_tasks_is_damaged_and_foreign_netcdf_is_not():
    with h5py.File(shutil.copy(RELEASED, "bad.h5"), "r+") as file:
        del file["tasks"]
    with pytest.raises(gluonscan.InputError, match="is damaged"):
        gluonscan.open("bad.h5")
    xr.Dataset({"rain": ("day", [1.0, 2.0])}).to_netcdf("rain.nc", engine="h5netcdf")
    with pytest.raises(gluonscan.InputError, match="not a gluonscan database"):
        gluonscan.open("rain.nc")


@pytest.mark.parametrize(
    ("engine", "form"),
    [("h5netcdf", "NETCDF4"), ("netcdf4", "NETCDF4"), ("netcdf4", "NETCDF3_64BIT")],
)
def test_a_slice_that_xarray_saved_is_plotted(engine, form):
    line = gluonscan.open(RELEASED).sel(n0L=2).isel(x=1).sortby("kappa")
    for part, curves in [(line, 2), (line[["glv"]], 1), (line["glv"], 1)]:
        part.to_netcdf("slice.nc", engine=engine, format=form)
        ax = made_up.figure_of("slice.nc").axes[0]
        assert len(made_up.curves_of(ax)) == curves
        assert made_up.curves_of(ax)[-1].get_ydata().tolist() == line["glv"].values.tolist()
        assert ax.get_xlabel() == r"$\kappa = k/\mu$"
        assert "$n_0 L = 2$" in ax.get_title()
        Path("slice.nc").unlink()
    line.isel(kappa=0).to_netcdf("point.nc", engine=engine, format=form)
    assert made_up.figure_of("point.nc").axes[0].get_xlabel() == r"$\kappa = k/\mu$"


def test_a_grid_forgives_rounding_and_no_more():
    axes = {"order": [1, 2, 3], "path": [0, 1], "L": [3], "k": [0, 50, 100]}
    values = np.arange(18.0).reshape(3, 2, 1, 3)
    numbers = {"full": values, "full_error": 0}
    grid = gluonscan.Grid(made_up.write("out.h5", axes, numbers, {"order": {"discrete": "yes"}}))
    assert np.exp(np.log(100)) > 100
    assert grid(np.exp(np.log(3)), 1 - 1e-16, np.exp(np.log(100)), L=np.exp(np.log(3))) == 17
    assert grid(2 + 1e-15, 1e-17, [0.3 - 0.2 - 0.1, 25]) == pytest.approx([6, 6.5])
    for point in [(1.5, 0, 1), (1, 0.5, 1), (1, 0, 100 + 1e-8), (1, 0, -1e-9), (1, np.nan, 1)]:
        with pytest.raises(gluonscan.RangeError):
            grid(*point)
