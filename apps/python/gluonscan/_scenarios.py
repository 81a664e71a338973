"""Several databases in one plot."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import xarray as xr

from gluonscan import _selection
from gluonscan._choices import is_labelled
from gluonscan._dataset import InputError, note, outputs_of, settings_of


@dataclass
class Scenario:
    data: xr.Dataset
    #: For the legend, as matplotlib's text.
    label: str | None = None
    #: It has nothing for this panel, but keeps its colours and its line style from the others.
    is_hidden: bool = False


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


def select(
    every: Sequence[xr.Dataset], names: Sequence[str], key: str, values: _selection.Values
) -> list[xr.Dataset]:
    """Each database that has the axis keeps those of the values that it has.

    It must have one of them, and each must be in a database. A number that is off gets a note.
    """
    wanted = list(dict.fromkeys(np.atleast_1d(values).tolist()))
    parts, met, refusals = list(every), set[object](), {}
    for number in np.flatnonzero(having(every, key)).tolist():
        data, name = every[number], names[number]
        axis, places = _selection.find_axis(data, key), {}
        for value in wanted:
            try:
                places[value] = _selection.place_of(data, axis, value)
            except InputError as error:
                refusals[value] = f"{name}: {error}"
        if not places:
            raise InputError(refusals[wanted[0]] if wanted else f"no value of {key} is selected")
        for value, place in {} if is_labelled(data[axis]) else places.items():
            node = float(data[axis][place])
            if not np.isclose(node, float(value), rtol=1e-3, atol=0):
                note(f"{name} lacks {axis} = {float(value):g}, so {node:g} is taken")
        met |= places.keys()
        parts[number] = data.isel({axis: list(dict.fromkeys(places.values()))})
    for value in (value for value in wanted if value not in met):
        raise InputError(refusals[value])
    return parts


def narrowed(
    every: Sequence[xr.Dataset], names: Sequence[str], selection: _selection.Selection
) -> list[xr.Dataset]:
    """For a plot. That of a single database shows the values that were taken, and needs no note."""
    if len(every) == 1:
        return [_selection.select(every[0], selection)]
    for key, values in selection.items():
        every = select(every, names, key, values)
    return list(every)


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
