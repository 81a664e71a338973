"""Which part of a database a plot shows."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

import numpy as np
import xarray as xr

from gluonscan._database import InputError, methods_of

Selection = Mapping[str, float | Sequence[float]]

_SPELLINGS = {
    "κ": "kappa",
    "ω": "omega",
    "μ": "mu",
    "α": "alpha",
    "δ": "delta",
    "\N{COMBINING MACRON}": "bar",
    "\N{COMBINING OVERLINE}": "bar",
    "\N{COMBINING CIRCUMFLEX ACCENT}": "hat",
    "^": "",
    "_": "",
}


def plottable(data: object) -> xr.Dataset:
    """A database or a part of one, with at least one axis."""
    if isinstance(data, xr.DataArray):
        raise InputError(
            "a DataArray has no errors or status: pass the whole Dataset, and choose with methods="
        )
    if not isinstance(data, xr.Dataset):
        raise InputError(
            f"plot takes a Dataset, not a {type(data).__name__}: pass gluonscan.open(path)"
        )
    if not {"axes", "methods"} <= set(data.attrs) or not methods_of(data):
        raise InputError("the Dataset lacks the methods or the attributes of a database")
    if axes_of(data):
        return data
    fixed = [key for key in data.attrs["axes"].split() if key in data.coords]
    if not fixed:
        raise InputError("there is no axis to plot against")
    return data.expand_dims(fixed)


def axes_of(data: xr.Dataset) -> list[str]:
    """In the order of the database."""
    return [str(name) for name in data[methods_of(data)[0]].dims]


def _plain(name: str) -> str:
    """Such as "kappa2" for "κ²"."""
    return unicodedata.normalize("NFKD", name).strip().lower().translate(str.maketrans(_SPELLINGS))


def find_axis(data: xr.Dataset, name: str) -> str:
    for axis in axes_of(data):
        if _plain(axis) == _plain(name):
            return axis
    raise InputError(f"there is no axis '{name}': the axes are {', '.join(axes_of(data))}")


def horizontal_axis(data: xr.Dataset, name: str | None) -> str:
    """By default the longest, but rather not one that would lose an infinite value."""

    def merit(axis: str) -> tuple[bool, int]:
        finite = np.isfinite(data[axis].to_numpy())
        return len(finite) > 1 and bool(finite.all()), int(finite.sum())

    return find_axis(data, name) if name else max(reversed(axes_of(data)), key=merit)


def for_p0(data: xr.Dataset, x: str | None) -> xr.Dataset:
    """Fix the last axis of the database, on which p0 doesn't depend."""
    if f"{methods_of(data)[0]}_p0" not in data:
        raise InputError("there is no p0 here: only quenching and broadening have one")
    last = data.attrs["axes"].split()[-1]
    if x and _plain(x) == _plain(last):
        raise InputError(f"p0 doesn't depend on {last}: choose another horizontal axis")
    return data.isel({last: data.sizes[last] // 2}) if last in data.dims else data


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


def pick_methods(data: xr.Dataset, names: str | Sequence[str] | None) -> list[str]:
    known = methods_of(data)
    if names is None:
        return known
    text = names if isinstance(names, str) else " ".join(names)
    picked = list(dict.fromkeys(re.findall(r"[^,\s]+", text.lower())))
    for method in picked or [""]:
        if method not in known:
            raise InputError(f"there is no method '{method}': the methods are {', '.join(known)}")
    return picked
