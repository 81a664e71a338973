"""pandas and xarray pair numbers by their labels, and a table pairs them by their places."""

import re
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
import xarray as xr

from gluonscan._dataset import Floats, InputError

_ADVICE = "pass .to_numpy() of each to pair them by their places"


@dataclass
class _Array:
    name: str
    numbers: Floats
    #: For each dimension its name and its pandas Index, or None where it has none.
    dims: list[Hashable]
    indexes: list[Any]

    @staticmethod
    def of(title: Any, source: Any, numbers: Floats) -> "_Array":
        name = re.split(r"\s*[\[(/]", str(title))[0]
        if isinstance(source, xr.DataArray):
            indexes = [source.indexes.get(dim) for dim in source.dims]
            return _Array(name, numbers, list(source.dims), indexes)
        if hasattr(source, "reindex"):  # pandas
            return _Array(name, numbers, [index.name for index in source.axes], list(source.axes))
        return _Array(name, numbers, [None] * numbers.ndim, [None] * numbers.ndim)

    def transpose(self, dims: Sequence[Hashable]) -> bool:
        """Bring the dimensions that `dims` names to their places. Return whether any moved."""
        places = {
            i: self.dims.index(d) for i, d in enumerate(dims) if d is not None and d in self.dims
        }
        if len(dims) != len(self.dims) or all(to == now for to, now in places.items()):
            return False
        rest = [now for now in range(len(dims)) if now not in places.values()]
        if len(rest) > 1 or len(set(places.values())) < len(places):
            raise InputError(f"{self.name} has the dimensions {self.dims}, not {dims}: {_ADVICE}")
        order = [places[to] if to in places else rest[0] for to in range(len(dims))]
        self.numbers = self.numbers.transpose(order)
        self.dims, self.indexes = [self.dims[i] for i in order], [self.indexes[i] for i in order]
        return True


def _dimensions_of_grid(axes: Sequence[_Array], array: _Array) -> list[Hashable]:
    """An axis is known by its column's name, or by a dimension that is its alone."""
    own = [axis.dims[0] for axis in axes]
    return [
        axis.name if axis.name in array.dims else dim if own.count(dim) == 1 else None
        for axis, dim in zip(axes, own, strict=True)
    ]


def _align(members: Sequence[tuple[_Array, int]], is_grid: bool) -> None:
    """Bring the arrays that share a dimension, each at the given place, into the first's order."""
    labelled = [(array, place) for array, place in members if array.indexes[place] is not None]
    for array, place in labelled[1:]:
        first, at = labelled[0]
        wanted, own = first.indexes[at], array.indexes[place]
        if own.equals(wanted):
            continue
        order = own.get_indexer(wanted) if own.is_unique and wanted.is_unique else np.array([-1])
        is_permutation = len(own) == len(wanted) and order.min() >= 0
        dims = {first.dims[at], array.dims[place]}
        if not is_permutation and len(dims) > 1 and (is_grid or None not in dims):
            continue  # The labels are of different things.
        if not is_permutation or len(labelled) < len(members):
            raise InputError(
                f"the labels of {first.name} and {array.name} differ, or their order: "
                f"align them, or {_ADVICE}"
            )
        array.numbers, array.indexes[place] = array.numbers.take(order, place), wanted
    for column in (array for array, _ in members if array.numbers.ndim == 1):
        for array, place in labelled:
            if array is column or array.dims[place] != column.name:
                continue
            labels, numbers = np.asarray(array.indexes[place]), column.numbers
            ranks = [np.argsort(values, kind="stable") for values in (labels, numbers)]
            if len(labels) == len(numbers) and not np.array_equal(ranks[0], ranks[1]):
                raise InputError(
                    f"{array.name} is labelled with {column.name} in another order than the "
                    f"column {column.name} has: align them, or {_ADVICE}"
                )


def aligned(named: Sequence[tuple[Any, Any]], columns: Sequence[Floats]) -> list[Floats]:
    """The numbers of some named arrays, in places that agree with their labels."""
    arrays = [_Array.of(*pair, numbers) for pair, numbers in zip(named, columns, strict=True)]
    depth = max(array.numbers.ndim for array in arrays)
    full = [array for array in arrays if array.numbers.ndim == depth]
    axes = [array for array in arrays if array.numbers.ndim == 1 < depth]
    if axes and len(axes) != depth:
        return list(columns)  # They make no grid, and are refused for their shapes.
    labelled = [array for array in full if any(dim is not None for dim in array.dims)]
    for array in labelled[:1] if axes else []:
        array.transpose(_dimensions_of_grid(axes, array))
    for array in labelled[1:]:
        moved = array.transpose(labelled[0].dims)
        if axes:
            array.transpose(_dimensions_of_grid(axes, array))
        elif moved and len(labelled) < len(full):
            raise InputError(f"{array.name} is transposed against {labelled[0].name}: {_ADVICE}")
    for place in range(depth):
        members = [(axis, 0) for axis in axes[place : place + 1]] + [(a, place) for a in full]
        _align(members, bool(axes))
    return [array.numbers for array in arrays]
