"""Which part of a database a plot shows."""

from collections.abc import Mapping, Sequence

import numpy as np
import xarray as xr

from gluonscan._database import InputError, methods_of

Selection = Mapping[str, float | Sequence[float]]


def axes_of(data: xr.Dataset) -> list[str]:
    """In the order of the database."""
    return [str(name) for name in data[methods_of(data)[0]].dims]


def find_axis(data: xr.Dataset, name: str) -> str:
    for axis in axes_of(data):
        if axis.lower() == name.strip().lower():
            return axis
    raise InputError(f"there is no axis '{name}': the axes are {', '.join(axes_of(data))}")


def longest_axis(data: xr.Dataset) -> str:
    return max(reversed(axes_of(data)), key=lambda axis: data.sizes[axis])


def _nearest(data: xr.Dataset, axis: str, value: float) -> int:
    nodes = data[axis].to_numpy()
    if (nodes == value).any():
        return int(np.argmax(nodes == value))
    finite = nodes[np.isfinite(nodes)]
    room = 1e-3 * abs(value)  # A label shows four digits.
    if not (
        np.isfinite(value) and len(finite) and finite.min() - room <= value <= finite.max() + room
    ):
        raise InputError(
            f"{axis} = {value:g} is outside the database, which spans "
            f"{nodes.min():g} to {nodes.max():g}"
        )
    return int(np.argmin(np.abs(nodes - value)))


def select(data: xr.Dataset, selection: Selection) -> xr.Dataset:
    """Keep the values nearest to those that are asked for."""
    for name, values in selection.items():
        axis = find_axis(data, name)
        places = [_nearest(data, axis, float(value)) for value in np.atleast_1d(values)]
        data = data.isel({axis: list(dict.fromkeys(places))})
    return data


def thin(data: xr.Dataset, axis: str, count: int) -> xr.Dataset:
    """Keep at most `count` values of an axis, evenly spread, or else the middle one."""
    size = data.sizes[axis]
    spread = np.linspace(0, size - 1, min(count, size)).round().astype(int)
    return data.isel({axis: spread if count > 1 else [size // 2]})


def pick_methods(data: xr.Dataset, names: Sequence[str] | None) -> list[str]:
    known = methods_of(data)
    picked = known if names is None else [name.lower() for name in names]
    for method in picked:
        if method not in known:
            raise InputError(f"there is no method '{method}': the methods are {', '.join(known)}")
    return picked
