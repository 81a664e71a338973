"""The Dataset of a scan: the names in it, and how it is built from arrays."""

import inspect
import re
import warnings
from collections.abc import Hashable, Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from gluonscan import _released

PENDING, DONE, IMPRECISE, FAILED = range(4)
#: The name of an output is what follows the method's, so the value itself has none.
VALUE = ""

Floats = NDArray[np.float64]
Attributes = Mapping[Hashable, Any]
Labelled = tuple[NDArray[Any], Attributes]


class InputError(ValueError):
    """A file or a request that can't be used. The message names the cause."""


class Note(UserWarning):
    """Something that was left out or assumed."""


def note(message: str) -> None:
    """Warn, at the line of the user's own code that called the package."""
    frame, level = inspect.currentframe(), 1
    while frame is not None and frame.f_globals.get("__name__", "").startswith("gluonscan."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, Note, stacklevel=level)


def names(attributes: Attributes, key: str) -> list[str]:
    """Read an attribute that lists names. netCDF may give an empty one as an array."""
    text = attributes.get(key)
    return text.split() if isinstance(text, str) else []


def settings_of(data: xr.Dataset) -> dict[str, str]:
    """The keys of the scan that are no axes, also where a slice has dropped one."""
    lines = re.findall(r"(?m)^(\w+) *= *([^#\n]*[^#\s])", str(data.attrs.get("scan_resolved", "")))
    axes = {*data.coords, *names(data.attrs, "axes")}
    return {key: text for key, text in lines if key not in axes}


def defaults_of(data: xr.Dataset) -> dict[str, float]:
    """The numbers that the scan didn't give, as far as the database records them."""
    line = r"(?m)^# (\w+) = ([-+.e\d]+) \(default"
    found = re.findall(line, str(data.attrs.get("scan_resolved", "")))
    return {key: float(text) for key, text in found if key not in data.coords}


def variable_name(method: str, output: str) -> str:
    return f"{method}_{output}" if output else method


def number_names(method: str, outputs: Sequence[str]) -> list[str]:
    """A method's values and errors, given its further outputs, in the order of the checksum."""
    return [
        variable_name(method, output) + suffix
        for output in [VALUE, *outputs]
        for suffix in ("", "_error")
    ]


def methods_of(data: xr.Dataset) -> list[str]:
    """Those of which any output is left."""
    outputs = [VALUE, *names(data.attrs, "outputs")]
    return [
        method
        for method in names(data.attrs, "methods")
        if any(variable_name(method, output) in data for output in outputs)
    ]


def outputs_of(data: xr.Dataset) -> dict[str, xr.DataArray]:
    """The outputs that are left, the value first, each with a variable that has its labels."""
    found: dict[str, xr.DataArray] = {}
    for output in [VALUE, *names(data.attrs, "outputs")]:
        for method in methods_of(data):
            if variable_name(method, output) in data:
                found.setdefault(output, data[variable_name(method, output)])
    return found


def combined_status(statuses: Sequence[NDArray[np.uint8]]) -> NDArray[np.uint8]:
    """Failed if any method is, else pending if any is, else the largest."""
    least, most = np.min(statuses, axis=0), np.max(statuses, axis=0)
    return np.asarray(most * ((least != PENDING) | (most == FAILED)))


def assemble(
    attributes: Attributes, axes: Mapping[str, Labelled], variables: Mapping[str, Labelled]
) -> xr.Dataset:
    """Build the Dataset of a scan, without copying its arrays.

    The attributes are those of a database's root and datasets. The axes come in their order, and
    each variable holds all points in row-major order, flat or shaped.
    """
    shape = [len(nodes) for nodes, _ in axes.values()]
    data = xr.Dataset(
        {
            name: (list(axes), values.reshape(shape), dict(labels))
            for name, (values, labels) in sorted(variables.items())
        },
        {name: (name, nodes, dict(labels)) for name, (nodes, labels) in axes.items()},
        dict(attributes),
    )
    return _released.with_labels(data)
