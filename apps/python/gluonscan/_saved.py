"""A part of a database that xarray has saved as netCDF. It has no tasks, and so no checksums."""

import importlib.util
from collections.abc import Collection
from typing import Any, BinaryIO

import h5py
import xarray as xr

from gluonscan import _released
from gluonscan._dataset import InputError, methods_of


def is_netcdf(file: h5py.File) -> bool:
    """Whether a netCDF library wrote the file, which gluonscan never does."""
    return "_NCProperties" in file.attrs or any("_FillValue" in file[name].attrs for name in file)


def open_netcdf(source: str | BinaryIO, **options: Any) -> xr.Dataset:
    return xr.open_dataset(source, decode_times=False, decode_timedelta=False, **options)


def open_classic(path: str, signature: bytes) -> xr.Dataset:
    """Open a netCDF-3 file. scipy notices one that is cut off, but lacks the 64-bit variant."""
    for package in ("netCDF4",) if signature == b"CDF\x05" else ("scipy", "netCDF4"):
        if importlib.util.find_spec(package):
            return open_netcdf(path, engine=package.lower())
    raise InputError(f"{path} is a netCDF-3 file: install netCDF4 to read it")


def _with_lists(data: xr.Dataset) -> xr.Dataset:
    """Restore the root's lists, which a saved DataArray lacks, from the variables' names."""
    values = [
        str(name).partition("_")
        for name, variable in data.data_vars.items()
        if ("latex" in variable.attrs or _released.is_value(variable))
        and not str(name).endswith("_error")
    ]
    data = data.assign_attrs(
        methods=" ".join(dict.fromkeys(method for method, _, _ in values)),
        axes=" ".join(map(str, data.coords)),
    )
    outputs = " ".join(dict.fromkeys(output for _, _, output in values if output))
    return _released.with_labels(data).assign_attrs(outputs=outputs)


class Slice:
    """A source of results, like a database."""

    damaged = 0

    def __init__(self, path: str, data: xr.Dataset) -> None:
        self.outline = _released.with_labels(data) if "methods" in data.attrs else _with_lists(data)
        if "format_version" not in data.attrs and not methods_of(self.outline):
            raise InputError(f"{path} is not a gluonscan database: it holds no scan")

    def read(self, part: xr.Dataset, only: Collection[str] | None = None) -> xr.Dataset:
        data = part.compute()
        data.set_close(None)
        for variable in data.variables.values():
            variable.attrs.pop("DIMENSION_LABELS", None)
        return data
