"""Arrays in place of table files."""

import os
import re
from collections.abc import Mapping
from typing import Any

import numpy as np
import xarray as xr

from gluonscan._aligned import aligned
from gluonscan._dataset import Floats, InputError, note
from gluonscan._library import c_text, library


def real_numbers(values: Any) -> Floats:
    """Refuse whatever would lose its meaning as plain floats."""
    for item in [values, *(values if isinstance(values, list | tuple) else [])]:
        kind = type(item.data if isinstance(item, xr.DataArray) else item)
        # As in astropy and pint.
        if (
            hasattr(kind, "unit")
            or hasattr(kind, "units")
            or (item is not values and unit_of(item))
        ):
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
    """As xarray, pandas and h5py keep it. A DataFrame's columns inherit its dict of units."""
    attributes = getattr(values, "attrs", {})
    unit = attributes.get("units", attributes.get("unit", ""))
    if isinstance(unit, Mapping):
        unit = unit.get(getattr(values, "name", None), "")
    unit = unit.decode(errors="replace") if isinstance(unit, bytes) else str(unit or "")
    return "" if unit in ("1", "dimensionless") else unit


def _heading(name: Any, values: Any) -> str:
    """A name that has a unit of its own keeps it, as arithmetic can leave an attribute stale."""
    unit = unit_of(values)
    own = re.search(r"\[(.*)\]|[(/]((?:[^(]*[^a-z(])?(?:[kmgt]?ev|fm)\b[^)]*)", str(name), re.I)
    if not own:
        return f"{name}[{unit}]" if unit else str(name)
    if unit and (own[1] or own[2] or "").replace(" ", "") != unit.replace(" ", ""):
        note(f"column {name!r} is read in the unit of its name, though its attribute says {unit}")
    return str(name)


def _named_columns(source: Any) -> list[tuple[Any, Any]]:
    if isinstance(source, xr.Dataset):
        variables = [source[name] for name in [*source.coords, *source.data_vars]]
        return [(variable.name, variable) for variable in xr.broadcast(*variables)]
    if isinstance(source, np.ndarray):
        return [(name, source[name]) for name in source.dtype.names or ()]
    if hasattr(source, "reset_index") and any(source.index.names):  # pandas
        source = source.reset_index()
    named = list(source.items())
    if not isinstance(source, Mapping) and isinstance(
        getattr(source, "attrs", {}).get("units"), str
    ):
        note("the attribute 'units' of a DataFrame is ignored: give a dict with each column's unit")
        return [(name, np.asarray(values)) for name, values in named]
    return named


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
        if unit_of(source):
            raise InputError("rows would lose their unit: give a dict of named columns")
        return "", rows.copy()
    named = _named_columns(source)
    columns = []
    for name, values in named:
        try:
            columns.append(real_numbers(values))
        except InputError as error:
            raise InputError(f"column {name!r}: {error}") from None
    if not any(column.size for column in columns):
        raise InputError("the table holds no numbers")
    has_names = any(isinstance(name, str) or unit_of(values) for name, values in named)
    header = ", ".join(_heading(*column) for column in named) if has_names else ""
    return header, _rows(aligned(named, columns))


class Table:
    """What a key such as ``profile_file`` or ``field_file`` reads, for many calls of `evaluate`.

    It is parsed at its first use, and later calls reuse that. Many threads may use it at once.
    It can be copied and pickled. The pickle of a file's table holds its path, not its numbers.

    Args:
        source: A file or a JEWEL folder, which is read at its first use and never again. Or
            numbers, which are copied: a dict of columns such as ``{"tau[fm]": t, "T[MeV]": T}``,
            a pandas DataFrame, an xarray Dataset or DataArray, a structured array, or a 2-D array
            of rows without a header. In a dict, an array of several dimensions lies on the grid of
            the 1-D arrays, in their order. Arrays of pandas and xarray are paired by their labels.

    Raises:
        InputError: The file is missing, or the numbers make no table.
        ImportError: The package was installed without its library.
    """

    def __init__(self, source: Any) -> None:
        if isinstance(source, str | os.PathLike):
            self._open(os.fspath(source))
        else:
            self._open(_header_and_rows(source))

    def _open(self, source: str | tuple[str, Floats]) -> None:
        lib = library()
        if isinstance(source, tuple):
            header, rows = source
            cells = lib.ffi.from_buffer("double[]", np.ascontiguousarray(rows))
            make = lib.c.gluonscan_table_new
            self._handle = lib.make("table", make, c_text(header), cells, *rows.shape)
        else:
            self._handle = lib.make("table", lib.c.gluonscan_table_open, c_text(source))
            source = os.path.join(os.getcwd(), source)
        self._source = source

    def __getstate__(self) -> dict[str, Any]:
        return {name: value for name, value in vars(self).items() if name != "_handle"}

    def __setstate__(self, state: dict[str, Any]) -> None:
        vars(self).update(state)
        self._open(self._source)

    def __copy__(self) -> "Table":
        """It never changes, so its copies share what was parsed, even if the file is gone."""
        return self

    def __deepcopy__(self, _memo: object) -> "Table":
        return self
