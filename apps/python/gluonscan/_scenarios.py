"""Several databases in one plot."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import xarray as xr

from gluonscan import _selection
from gluonscan._choices import is_labelled
from gluonscan._dataset import InputError, outputs_of, settings_of


@dataclass
class Scenario:
    data: xr.Dataset
    #: For the legend, as matplotlib's text.
    label: str | None = None


def check_alike(every: Sequence[xr.Dataset]) -> None:
    observables = dict.fromkeys(str(data.attrs.get("observable")) for data in every)
    if len(observables) > 1:
        raise InputError(f"one plot shows one observable, and these are {', '.join(observables)}")


def having(every: Sequence[xr.Dataset], name: str) -> list[bool]:
    """Which databases have an axis. One must."""
    found = [
        _selection.plain(name) in map(_selection.plain, _selection.axes_of(data)) for data in every
    ]
    if not any(found):
        _selection.find_axis(every[0], name)
    return found


def find_axis(every: Sequence[xr.Dataset], name: str) -> str:
    return _selection.find_axis(every[having(every, name).index(True)], name)


def horizontal_axis(
    every: Sequence[xr.Dataset], name: str | None, outputs: Sequence[str], band: str | None
) -> str:
    """That of the first database, which the others must have too."""
    first = every[0]
    if band in first.dims:
        first = _selection.thin(first, str(band), 1)
    axis = _selection.horizontal_axis(first, name, outputs)
    if axis == band:
        raise InputError(f"{axis} can't be both the horizontal axis and that of the band")
    for data in every:
        if axis not in data.dims or is_labelled(data[axis]) != is_labelled(first[axis]):
            raise InputError(f"the databases don't all have the same kind of axis {axis}")
    return axis


def with_systems(every: Sequence[xr.Dataset]) -> list[xr.Dataset]:
    """The nucleus and the hadron as coordinates, so that measured points can tell them apart."""
    if len(every) == 1:
        return list(every)
    keys = ("nucleus", "hadron")
    return [
        data.assign_coords({k: text for k, text in settings_of(data).items() if k in keys})
        for data in every
    ]


def joint_outline(every: Sequence[xr.Dataset]) -> xr.Dataset:
    """The outputs of the first database, with the coordinates of all."""
    first = every[0]
    if len(every) == 1:
        return first
    coordinates = {}
    for key in dict.fromkeys(key for data in every for key in data.coords):
        axes = [data[key] for data in every if key in data.coords]
        alike = [axis for axis in axes if is_labelled(axis) == is_labelled(axes[0])]
        nodes = dict.fromkeys(node for axis in alike for node in np.ravel(axis).tolist())
        coordinates[key] = key, list(nodes), axes[0].attrs
    variables = {one.name: ((), np.nan, one.attrs) for one in outputs_of(first).values()}
    return xr.Dataset(variables, coordinates, first.attrs)
