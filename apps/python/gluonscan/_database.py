"""A database as an xarray Dataset."""

import os

import h5py
import xarray as xr

FORMAT_VERSION = 1
DONE, IMPRECISE = 1, 2


class InputError(ValueError):
    """A file or a request that can't be used. The message names the cause."""


def _check_format(path: str) -> None:
    if not os.path.isfile(path):
        raise InputError(f"can't read {path}: no such file")
    if not h5py.is_hdf5(path):
        raise InputError(f"{path} is not a gluonscan database: it is no HDF5 file")
    with h5py.File(path, "r") as file:
        version = file.attrs.get("format_version")
        if version is not None and version > FORMAT_VERSION:
            raise InputError(
                f"{path} has format_version {version}, and this gluonscan reads up to "
                f"{FORMAT_VERSION}: use a newer gluonscan"
            )
        if version is None or "scan_resolved" not in file.attrs:
            raise InputError(f"{path} is not a gluonscan database: it holds no scan")


def open(path: str | os.PathLike[str]) -> xr.Dataset:
    """Open a database, finished or not. Values are read when they are first used.

    There is a coordinate for each axis. The variables are METHOD, METHOD_error and METHOD_status
    for each method, and status. A value that is not yet computed is NaN.
    """
    name = os.fspath(path)
    try:
        _check_format(name)
        data = xr.open_dataset(name, engine="h5netcdf", decode_times=False, decode_timedelta=False)
    except (OSError, KeyError, RuntimeError) as error:
        raise InputError(f"{name} is damaged or unreadable ({error})") from error
    for variable in data.data_vars.values():
        variable.attrs.pop("DIMENSION_LABELS", None)
    return data


def methods_of(data: xr.Dataset) -> list[str]:
    return [method for method in str(data.attrs["methods"]).split() if method in data]
