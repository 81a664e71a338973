"""The twin of the C++ class gluonscan::Grid."""

import contextlib
import itertools
import os
from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import ArrayLike, NDArray

from gluonscan._choices import find_label, is_labelled, labels_of
from gluonscan._database import Reader
from gluonscan._dataset import DONE, IMPRECISE, Floats, InputError, methods_of
from gluonscan._selection import fixed_keys, plottable

#: The nodes of each point, and their weights.
Stencil = list[tuple[NDArray[np.intp], Floats]]
#: How far from a node a point may be, relative to it. lib/api/grid_axis.cpp gives the reason.
_ROUNDING = 1e-12


class RangeError(ValueError):
    """A point outside the axes of a Grid."""


def _unevenness(places: Floats) -> float:
    gaps = np.diff(places)
    return float(gaps.max() / gaps.min())


def is_logarithmic(nodes: Floats) -> bool:
    """Whether rising, finite nodes lie more evenly on a logarithmic scale."""
    return bool(len(nodes) > 2 and nodes[0] > 0 and _unevenness(np.log(nodes)) < _unevenness(nodes))


def _meets(x: Floats, node: Floats, nodes: Floats) -> NDArray[np.bool_]:
    """Within rounding. A node at 0 takes the size of the nearest other node, or at most 1."""
    size = np.where(node == 0, np.abs(nodes[nodes != 0]).min(initial=1), np.abs(node))
    with np.errstate(invalid="ignore"):
        return np.asarray(
            (x == node) | (np.isfinite(node) & (np.abs(x - node) <= _ROUNDING * size))
        )


class Axis:
    """Cubics through the four nearest nodes. Infinity and discrete nodes must be met."""

    def __init__(self, name: str, nodes: Floats, discrete: bool) -> None:
        self.name = name
        self.nodes = nodes
        self.span = nodes[np.isfinite(nodes) & (not discrete)]
        self.logarithmic = is_logarithmic(self.span)

    def _refuse(self, x: float) -> RangeError:
        if len(self.span) == 0:
            return RangeError(f"{self.name} = {x:.15g} is not in the grid")
        return RangeError(
            f"{self.name} = {x:.15g} is outside the grid, which spans "
            f"{self.span[0]:.15g} to {self.span[-1]:.15g}"
        )

    def _node_at(self, x: Floats) -> NDArray[np.intp]:
        above = np.minimum(np.searchsorted(self.nodes, x), len(self.nodes) - 1)
        below = np.maximum(above - 1, 0)
        with np.errstate(invalid="ignore"):
            nearest = np.where(x - self.nodes[below] < self.nodes[above] - x, below, above)
        missed = ~_meets(x, self.nodes[nearest], self.nodes)
        if missed.any():
            raise self._refuse(float(x[missed][0]))
        return nearest

    def stencil(self, x: Floats, order: int = 4) -> Stencil:
        """`order` is the number of nodes of the polynomial."""
        below = np.array(np.searchsorted(self.nodes, x, side="right") - 1)
        order = min(order, len(self.span))
        inside = (
            (x >= self.span[0]) & (x <= self.span[-1]) if order > 1 else np.zeros(x.shape, bool)
        )
        if not inside.all():
            below[~inside] = self._node_at(x[~inside])
        if order < 2:
            return [(below, np.ones(x.shape))]
        scale = np.log if self.logarithmic else np.positive
        places, place = scale(self.span), scale(np.where(inside, x, self.span[0]))
        first = np.clip(below - (order - 1) // 2, 0, len(places) - order)
        stencil: Stencil = []
        for i in range(order):
            weight = np.ones(x.shape)
            for j in (j for j in range(order) if j != i):
                weight *= (place - places[first + j]) / (places[first + i] - places[first + j])
            stencil.append(
                (np.where(inside, first + i, below), np.where(inside, weight, 1 / order))
            )
        return stencil


class _LabelledAxis:
    """Choices or ranges, of which a point names one."""

    def __init__(self, name: str, labels: list[str]) -> None:
        self.name = name
        self.nodes = np.array(labels)

    def stencil(self, x: NDArray[Any]) -> Stencil:
        labels = self.nodes.tolist()
        names, inverse = np.unique(x, return_inverse=True)
        places = [find_label(labels, name) for name in names]
        if None in places:
            raise RangeError(
                f"{self.name} = {names[places.index(None)]} is not in the grid, "
                f"which has {', '.join(labels)}"
            )
        return [(np.array(places, np.intp)[inverse].reshape(x.shape), np.ones(x.shape))]


class Grid:
    """Interpolates one dataset of a finished database, by cubics along each axis.

    `path` names the database, or is a Dataset as `open` and `evaluate` give it.
    `dataset` is a method, or a name such as "full_error" or "full_p0". The values are held in
    memory, and many threads may use them at once. A file that fails a checksum is refused. On a
    labelled axis, a point gives a label, such as "D0" or "0-5".
    """

    def __init__(self, path: str | os.PathLike[str] | xr.Dataset, dataset: str = "full") -> None:
        method = dataset.partition("_")[0]
        if isinstance(path, xr.Dataset | xr.DataArray):
            whole = plottable(path)
            methods, path = methods_of(whole), "the Dataset"
            wanted = [name for name in (dataset, f"{method}_status") if name in whole]
            data = whole[wanted].copy(deep=True)
        else:
            with contextlib.closing(Reader(path)) as reader:
                methods = methods_of(reader.outline)
                data = reader.read_intact([dataset, f"{method}_status"])
        if method not in methods or dataset not in data:
            known = ", ".join(methods)
            raise InputError(f"{path} has no dataset '{dataset}': its methods are {known}")
        for name in (f"{method}_status", *data[dataset].dims):
            if name not in data.variables:
                raise InputError(f"{path} lacks {name}, which a Grid needs")
        status = data[f"{method}_status"].to_numpy()
        if not ((status == DONE) | (status == IMPRECISE)).all():
            raise InputError(f"{path} is unfinished: some points are pending or failed")
        values = data[dataset].squeeze()
        self._fixed = {key: data[key].item() for key in fixed_keys(data)}
        self._labelled = {
            str(axis): _LabelledAxis(str(axis), labels_of(data[axis]))
            for axis in data.coords
            if is_labelled(data[axis])
        }
        for axis in values.dims:
            if axis not in self._labelled and not values.get_index(axis).is_monotonic_increasing:
                values = values.sortby(axis)
        self._values: Floats = values.to_numpy()
        self._axes: dict[str, Axis | _LabelledAxis] = {
            str(axis): self._labelled.get(str(axis))
            or Axis(str(axis), values[axis].to_numpy(), values[axis].attrs.get("discrete") == "yes")
            for axis in values.dims
        }
        #: Whether every value met its tolerance.
        self.converged = bool((status == DONE).all())

    @property
    def axes(self) -> tuple[str, ...]:
        """The axes that have several values, in the order that a point gives them."""
        return tuple(self._axes)

    def _describe_axes(self) -> str:
        if self.axes:
            return f"a point of this grid has the coordinates {', '.join(self.axes)}"
        return "this grid is a single point, so it has no axes and needs no coordinates"

    def _check_fixed(self, axis: str, x: NDArray[Any]) -> None:
        if axis in self._labelled:
            self._labelled[axis].stencil(x)
            return
        node = np.array(self._fixed[axis])
        other = ~_meets(x, node, node)
        if other.any():
            raise RangeError(
                f"{axis} = {x[other][0]:.15g} is not in the grid, "
                f"which has only {axis} = {self._fixed[axis]:.15g}"
            )

    def nodes(self, axis: str) -> NDArray[Any]:
        """The values of an axis, rising, or its labels."""
        if axis not in self._axes:
            raise InputError(f"the grid has no axis '{axis}': {self._describe_axes()}")
        return self._axes[axis].nodes.copy()

    def __call__(self, *point: ArrayLike, **named: ArrayLike) -> Floats | np.float64:
        """The value at a point, given in the order of `axes` or by name. Arrays broadcast.

        An axis that has a single value may be named too, with that value.
        """
        fixed = [axis for axis in named if axis in self._fixed]
        rest = self.axes[len(point) :]
        if len(point) > len(self.axes) or set(named) != {*rest, *fixed}:
            raise InputError(self._describe_axes())
        given = [*point, *(named[axis] for axis in (*rest, *fixed))]
        kinds = [str if axis in self._labelled else float for axis in (*self.axes, *fixed)]
        coordinates = np.broadcast_arrays(
            *(np.asarray(x, dtype=kind) for x, kind in zip(given, kinds, strict=True))
        )
        for axis, x in zip(fixed, coordinates[len(self.axes) :], strict=True):
            self._check_fixed(axis, x)
        stencils = [
            axis.stencil(x) for axis, x in zip(self._axes.values(), coordinates, strict=False)
        ]
        total: Floats | np.float64 = np.zeros(np.broadcast(0, *coordinates).shape)[()]
        for corner in itertools.product(*stencils):
            weight = np.prod([weights for _, weights in corner], axis=0)
            total = total + weight * self._values[tuple(nodes for nodes, _ in corner)]
        return total
