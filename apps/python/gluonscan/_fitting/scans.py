"""The databases of a fit."""

import os
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import xarray as xr

from gluonscan import _database, _scenarios, _selection
from gluonscan._choices import is_labelled
from gluonscan._dataset import Floats, InputError, defaults_of, methods_of, names, note, settings_of

Database = xr.Dataset | str | os.PathLike[str]
Range = tuple[float, float]


@dataclass(eq=False)
class Scan:
    name: str
    #: Each key that the scan gives is a dimension, also if it has one value.
    data: xr.Dataset
    method: str
    #: Whether it is a file that `gluonscan run` takes up again.
    can_grow: bool
    #: The values that a selected axis had before.
    unselected: dict[str, Floats] = field(default_factory=dict)

    @property
    def axes(self) -> list[str]:
        return _selection.axes_of(self.data)

    @property
    def settings(self) -> dict[str, str]:
        return settings_of(self.data)

    def nodes(self, key: str) -> Floats:
        """The finite values of a key, in rising order. One that wasn't given has its default."""
        if key in self.axes:
            values = self.data[key].to_numpy().astype(float)
        else:
            values = np.array([defaults_of(self.data).get(key, np.nan)])
        return np.sort(values[np.isfinite(values)])

    def is_continuous(self, key: str) -> bool:
        axis = self.data[key]
        return not is_labelled(axis) and axis.attrs.get("discrete") != "yes"


def _open(database: Database, number: int, method: str | None) -> Scan:
    if isinstance(database, str | os.PathLike):
        name, data = os.fspath(database), _database.open(database)
    elif isinstance(database, xr.Dataset):
        name, data = f"Dataset {number}", database
    else:
        raise InputError(f"a fit takes Datasets or file names, not a {type(database).__name__}")
    data = _selection.plottable(data)
    for key in names(data.attrs, "axes"):
        if key in data.coords and key not in data.dims:
            data = data.expand_dims(key).assign_coords({key: data[key].expand_dims(key)})
    known = methods_of(data)
    chosen = method.lower() if method else (known[0] if len(known) == 1 else "full")
    if chosen not in known:
        raise InputError(f"{name} has no method '{chosen}': choose among {', '.join(known)}")
    return Scan(name, data, chosen, not (isinstance(database, xr.Dataset) or name.endswith(".nc")))


def open_all(
    databases: Database | Sequence[Database], method: str | None, select: _selection.Selection
) -> list[Scan]:
    """`select` applies to each database that has the axis."""
    given = databases if isinstance(databases, Sequence) else [databases]
    given = [given] if isinstance(given, str) else given
    scans = [_open(database, number, method) for number, database in enumerate(given, 1)]
    if not scans:
        raise InputError("a fit needs a database")
    for name, values in select.items():
        key = find_key(scans, name)
        parts = _scenarios.select(
            [one.data for one in scans], [one.name for one in scans], key, values
        )
        for scan, part in zip(scans, parts, strict=True):
            if key in scan.axes and scan.is_continuous(key):
                scan.unselected[key] = scan.nodes(key)
            scan.data = part
    return scans


def find_key(scans: Sequence[Scan], name: str, others: Iterable[str] = ()) -> str:
    axes = list(dict.fromkeys([*(axis for scan in scans for axis in scan.axes), *others]))
    for axis in sorted(axes, key=lambda axis: axis != name):
        if _selection.plain(axis) == _selection.plain(name):
            return axis
    raise InputError(f"no database has an axis '{name}': the axes are {', '.join(axes)}")


def bounds_of(scans: Sequence[Scan], key: str, ranges: Mapping[str, Range]) -> Range:
    """What all scans that have the key cover of it."""
    low, high = ranges.get(key, (-np.inf, np.inf))
    users = [scan for scan in scans if key in scan.axes or len(scan.nodes(key))]
    if not users:
        raise InputError(f"{key} can't be fitted: no database that matches a series has it")
    for scan in users:
        if len(nodes := scan.nodes(key)) < 2:
            which = "one value" if key in scan.axes else "the default value"
            raise InputError(
                f"{key} can't be fitted: {scan.name} has only {which} of it. Scan four or more"
            )
        if len(nodes) == 2:
            note(
                f"{scan.name} has only two values of {key}: the error of a straight line between "
                "them is unknown, and is not counted. Scan four or more"
            )
        low, high = max(low, nodes[0]), min(high, nodes[-1])
    if low >= high:
        raise InputError(f"the databases and the range share no interval of {key}")
    return float(low), float(high)
