"""A database as an xarray Dataset."""

import contextlib
import os
from collections.abc import Iterator

import h5py
import xarray as xr

FORMAT_VERSION = 1
PENDING, DONE, IMPRECISE, FAILED = range(4)


class InputError(ValueError):
    """A file or a request that can't be used. The message names the cause."""


@contextlib.contextmanager
def reading(path: str | os.PathLike[str]) -> Iterator[None]:
    """Turn HDF5's complaints into an InputError."""
    try:
        yield
    except (OSError, KeyError, RuntimeError) as error:
        raise InputError(f"{path} is damaged or unreadable ({error})") from error


def _check_format(path: str) -> None:
    if os.path.isdir(path):
        raise InputError(f"{path} is a folder: name a database in it")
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
    Checksums are not verified.
    """
    name = os.fspath(path)
    with reading(name):
        _check_format(name)
        data = xr.open_dataset(name, engine="h5netcdf", decode_times=False, decode_timedelta=False)
    for variable in data.data_vars.values():
        variable.attrs.pop("DIMENSION_LABELS", None)
    return data


def methods_of(data: xr.Dataset) -> list[str]:
    return [method for method in str(data.attrs["methods"]).split() if method in data]
