"""Arrays in place of table files."""

import os
from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr

from gluonscan._dataset import Floats, InputError
from gluonscan._library import c_text, library


def real_numbers(values: Any) -> Floats:
    """Refuse whatever would lose its meaning as plain floats."""
    for item in [values, *(values if isinstance(values, list | tuple) else [])]:
        kind = type(item)
        if hasattr(kind, "unit") or hasattr(kind, "units"):  # as in astropy and pint
            raise InputError("a quantity would lose its unit: give plain numbers, or text")
    if np.ma.is_masked(values):  # type: ignore[no-untyped-call, unused-ignore]
        raise InputError("some of the numbers are masked")
    try:
        array = np.asarray(values)
        if array.dtype.kind in "iuf" or (array.dtype.kind == "O" and None not in array):
            return array.astype(np.float64, copy=False)
    except (OverflowError, TypeError, ValueError) as error:
        raise InputError(f"expected real numbers ({error})") from error
    raise InputError(f"expected real numbers, not {array.dtype.name}")


def has_named_columns(source: Any) -> bool:
    is_record = isinstance(source, np.ndarray) and source.dtype.names is not None
    return isinstance(source, Mapping) or is_record or hasattr(type(source), "columns")


def unit_of(values: Any) -> str:
    """As xarray keeps it."""
    unit = str(values.attrs.get("units", "")) if isinstance(values, xr.DataArray) else ""
    return "" if unit == "1" else unit


def _heading(name: Any, values: Any) -> str:
    """A name that has a unit of its own keeps it."""
    unit = unit_of(values)
    return f"{name}[{unit}]" if unit and str(name).isidentifier() else str(name)


def _named_columns(source: Any) -> list[tuple[Any, Any]]:
    if isinstance(source, xr.Dataset):
        variables = [source[name] for name in [*source.coords, *source.data_vars]]
        return [(variable.name, variable) for variable in xr.broadcast(*variables)]
    if isinstance(source, np.ndarray):
        return [(name, source[name]) for name in source.dtype.names or ()]
    if hasattr(source, "reset_index") and any(source.index.names):  # pandas
        source = source.reset_index()
    return list(source.items())


def _rows(columns: list[Floats]) -> Floats:
    """Arrays of several dimensions lie on the grid of the others, in their order."""
    shapes = [column.shape for column in columns]
    if len(set(shapes)) > 1:
        axes = [column for column in columns if column.ndim == 1]
        grid = tuple(map(len, axes))
        if {shape for shape in shapes if len(shape) != 1} != {grid}:
            raise InputError(
                f"the columns have the shapes {', '.join(map(str, shapes))}: they need one length, "
                "or a dimension for each axis in the order of the axes"
            )
        nodes = iter(np.meshgrid(*axes, indexing="ij", copy=False))
        columns = [next(nodes) if column.ndim == 1 else column for column in columns]
    return np.stack(columns, axis=-1).reshape(-1, len(columns))


def _header_and_rows(source: Any) -> tuple[str, Floats]:
    if isinstance(source, xr.DataArray):
        if source.name is None:
            raise InputError("the DataArray needs a name, which is that of its column")
        source = source.to_dataset()
    if not has_named_columns(source):
        is_list_of_arrays = isinstance(source, list | tuple) and any(
            hasattr(item, "shape") for item in source
        )
        if is_list_of_arrays or (rows := real_numbers(source)).ndim != 2:
            raise InputError("a table is a dict of named columns, or a 2-D array of its rows")
        return "", rows
    named = _named_columns(source)
    columns = []
    for name, values in named:
        try:
            columns.append(real_numbers(values))
        except InputError as error:
            raise InputError(f"column {name!r}: {error}") from None
    if not any(column.size for column in columns):
        raise InputError("the table holds no numbers")
    has_names = any(isinstance(name, str) for name, _ in named)
    return ", ".join(_heading(*column) for column in named) if has_names else "", _rows(columns)


class Table:
    """What a key such as ``profile_file`` or ``field_file`` reads, for many calls of `evaluate`.

    It is parsed at its first use, and later calls reuse that. Many threads may use it at once.

    Args:
        source: A file or a JEWEL folder, which is read at its first use and never again. Or
            numbers, which are copied: a dict of columns such as ``{"tau[fm]": t, "T[MeV]": T}``,
            a pandas DataFrame, an xarray Dataset or DataArray, a structured array, or a 2-D array
            of rows without a header. In a dict, an array of several dimensions lies on the grid of
            the 1-D arrays, in their order.

    Raises:
        InputError: The file is missing, or the numbers make no table.
        ImportError: The package was installed without its library.
    """

    def __init__(self, source: Any) -> None:
        lib = library()
        if isinstance(source, str | os.PathLike):
            self._handle = lib.make("table", lib.c.gluonscan_table_open, c_text(source))
            return
        header, rows = _header_and_rows(source)
        cells = lib.ffi.from_buffer("double[]", np.ascontiguousarray(rows))
        self._handle = lib.make(
            "table", lib.c.gluonscan_table_new, c_text(header), cells, *rows.shape
        )
