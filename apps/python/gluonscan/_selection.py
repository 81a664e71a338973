"""Which part of a database a plot shows."""

import re
import unicodedata
from collections.abc import Mapping, Sequence

import numpy as np
import xarray as xr

from gluonscan import _released
from gluonscan._choices import find_label, is_labelled, labels_of
from gluonscan._dataset import VALUE, InputError, methods_of, names, outputs_of, variable_name

Values = float | str | Sequence[float | str]
Selection = Mapping[str, Values]

_SPELLINGS = {
    "κ": "kappa",
    "ω": "omega",
    "μ": "mu",
    "α": "alpha",
    "δ": "delta",
    "\N{COMBINING MACRON}": "bar",
    "\N{COMBINING OVERLINE}": "bar",
    "\N{COMBINING CIRCUMFLEX ACCENT}": "hat",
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
    data = _released.with_labels(data)
    if not methods_of(data):
        raise InputError("the Dataset lacks the methods or the attributes of a database")
    for axis in axes_of(data):
        is_known = data[axis].dtype.kind in "fiu" or is_labelled(data[axis])
        if axis not in data.coords or not is_known or not data.sizes[axis]:
            raise InputError(f"the axis {axis} has no numbers or labels as its coordinate")
    if axes_of(data):
        return data
    if not (fixed := fixed_keys(data)):
        raise InputError("there is no axis to plot against")
    nodes = {key: (key, data[key].to_numpy().ravel(), data[key].attrs) for key in fixed}
    return data.expand_dims(fixed).assign_coords(nodes)


def axes_of(data: xr.Dataset) -> list[str]:
    """In the order of the database. The placeholders of an outline have none of their own."""
    spanned = [axis for variable in outputs_of(data).values() for axis in variable.dims]
    return [str(axis) for axis in dict.fromkeys(spanned or data.sizes)]


def fixed_keys(data: xr.Dataset) -> list[str]:
    """The axes of the database that have one value here."""
    return [key for key in names(data.attrs, "axes") if key in data.coords and data[key].size == 1]


def folded(text: str) -> str:
    """Such as "kappa2" for "κ²"."""
    return unicodedata.normalize("NFKD", text).lower().translate(str.maketrans(_SPELLINGS))


def plain(name: str) -> str:
    """The letters and digits of a name, which may be in LaTeX: "pt" for "$p_{\\rm T}$"."""
    return re.sub(r"\\(math)?(rm|text|it)\b|[^a-z\d]", "", folded(name))


def find_axis(data: xr.Dataset, name: str) -> str:
    for axis in axes_of(data):
        if plain(axis) == plain(name):
            return axis
    raise InputError(f"there is no axis '{name}': the axes are {', '.join(axes_of(data))}")


def horizontal_axis(data: xr.Dataset, name: str | None, outputs: Sequence[str]) -> str:
    """By default the longest, but rather not a labelled one, or one that would lose infinity."""
    axes = [find_axis(data, name)] if name else axes_of(data)
    for output in outputs:
        varying = [axis for axis in axes if axis not in constant_axes(data, output)]
        if not varying:
            advice = (
                "choose another horizontal axis" if name else "there is no axis to plot against"
            )
            raise InputError(f"{output} doesn't depend on {', '.join(axes)}: {advice}")
        axes = varying

    def merit(axis: str) -> tuple[bool, int]:
        if is_labelled(data[axis]):
            return False, data.sizes[axis]
        finite = np.isfinite(data[axis].to_numpy())
        return len(finite) > 1 and bool(finite.all()), int(finite.sum())

    return max(reversed(axes), key=merit)


def spellings(data: xr.Dataset, output: str) -> list[str]:
    """The plain names of an output. The value goes by that of its observable."""
    labels = outputs_of(data)[output].attrs
    texts = [output or data.attrs.get("observable"), labels.get("latex"), labels.get("long_name")]
    return [plain(str(text)) for text in texts if text and plain(str(text))]


def quantity_name(data: xr.Dataset, output: str) -> str:
    return output or str(data.attrs.get("observable", "value"))


def find_output(data: xr.Dataset, name: str) -> str:
    for output in outputs_of(data):
        if plain(name) in [output or "value", *spellings(data, output)]:
            return output
    known = ", ".join(quantity_name(data, output) for output in outputs_of(data))
    raise InputError(f"there is no {name} here: the quantities are {known}")


def pick_outputs(data: xr.Dataset, chosen: Sequence[str]) -> list[str]:
    """By default the value, and the outputs that ask for a panel beside it."""
    if chosen:
        return list(dict.fromkeys(find_output(data, name) for name in chosen))
    outputs = outputs_of(data)
    usual = [name for name in outputs if name == VALUE or outputs[name].attrs.get("panel") == "yes"]
    return usual or list(outputs)[:1]


def constant_axes(data: xr.Dataset, output: str) -> list[str]:
    """The axes on which an output doesn't depend."""
    return names(outputs_of(data)[output].attrs, "constant_along")


def fix_constant_axes(data: xr.Dataset, outputs: Sequence[str]) -> xr.Dataset:
    """Keep one value of each axis on which none of these outputs depends."""
    for axis in axes_of(data):
        if all(axis in constant_axes(data, output) for output in outputs):
            data = thin(data, axis, 1)
    return data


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


def place_of(data: xr.Dataset, axis: str, value: float | str) -> int:
    if is_labelled(data[axis]):
        labels = labels_of(data[axis])
        if (place := find_label(labels, value)) is None:
            raise InputError(
                f"{axis} = {value} is not in the database, which has {', '.join(labels)}"
            )
        return place
    try:
        number = float(value)
    except ValueError:
        raise InputError(f"{axis} has numbers in this database, and no '{value}'") from None
    return _nearest(data, axis, number)


def select(data: xr.Dataset, selection: Selection) -> xr.Dataset:
    """Keep the values nearest to those that are asked for, or those with their labels."""
    for name, values in selection.items():
        axis = find_axis(data, name)
        places = [place_of(data, axis, value) for value in np.atleast_1d(values)]
        data = data.isel({axis: list(dict.fromkeys(places))})
    return data


def thin(data: xr.Dataset, axis: str, count: int) -> xr.Dataset:
    """Keep at most `count` values of an axis, evenly spread, or else the middle one."""
    size = data.sizes[axis]
    spread = np.linspace(0, size - 1, min(count, size)).round().astype(int)
    return data.isel({axis: spread if count > 1 else [size // 2]})


def pick_methods(data: xr.Dataset, output: str, chosen: str | Sequence[str] | None) -> list[str]:
    known = [method for method in methods_of(data) if variable_name(method, output) in data]
    if chosen is None:
        return known
    text = chosen if isinstance(chosen, str) else " ".join(chosen)
    picked = list(dict.fromkeys(re.findall(r"[^,\s]+", text.lower())))
    for method in picked or [""]:
        if method not in known:
            raise InputError(f"there is no method '{method}': the methods are {', '.join(known)}")
    return picked
