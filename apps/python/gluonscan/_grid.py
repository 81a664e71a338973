"""The twin of the C++ class gluonscan::Grid."""

import itertools
import os

import numpy as np
from numpy.typing import ArrayLike, NDArray

from gluonscan._checksums import REMEDY, damaged_tasks
from gluonscan._database import DONE, IMPRECISE, InputError, methods_of, open

Floats = NDArray[np.float64]
#: The nodes of each point, and their weights.
Stencil = list[tuple[NDArray[np.intp], Floats]]


class RangeError(ValueError):
    """A point outside the axes of a Grid."""


def _unevenness(places: Floats) -> float:
    gaps = np.diff(places)
    return float(gaps.max() / gaps.min())


def is_logarithmic(nodes: Floats) -> bool:
    """Whether rising, finite nodes lie more evenly on a logarithmic scale."""
    return bool(len(nodes) > 2 and nodes[0] > 0 and _unevenness(np.log(nodes)) < _unevenness(nodes))


class _Axis:
    """Cubics through the four nearest nodes. Infinity and a path can only be met exactly."""

    def __init__(self, name: str, nodes: Floats) -> None:
        self.name = name
        self.nodes = nodes
        self.span = nodes[np.isfinite(nodes) & (name != "path")]
        self.logarithmic = is_logarithmic(self.span)

    def _refuse(self, x: float) -> RangeError:
        if len(self.span) == 0:
            return RangeError(f"{self.name} = {x:g} is not in the grid")
        return RangeError(
            f"{self.name} = {x:g} is outside the grid, which spans "
            f"{self.span[0]:g} to {self.span[-1]:g}"
        )

    def stencil(self, x: Floats) -> Stencil:
        below = np.searchsorted(self.nodes, x, side="right") - 1
        order = min(4, len(self.span))
        inside = (
            (x >= self.span[0]) & (x <= self.span[-1]) if order > 1 else np.zeros(x.shape, bool)
        )
        outside = ~inside & (self.nodes[below] != x)
        if outside.any():
            raise self._refuse(float(x[outside][0]))
        if order < 2:
            return [(below, np.ones(x.shape))]
        scale = np.log if self.logarithmic else np.positive
        places, place = scale(self.span), scale(np.where(inside, x, self.span[0]))
        first = np.clip(below - 1, 0, len(places) - order)
        stencil: Stencil = []
        for i in range(order):
            weight = np.ones(x.shape)
            for j in (j for j in range(order) if j != i):
                weight *= (place - places[first + j]) / (places[first + i] - places[first + j])
            stencil.append(
                (np.where(inside, first + i, below), np.where(inside, weight, 1 / order))
            )
        return stencil


class Grid:
    """Interpolates one dataset of a finished database, by cubics along each axis.

    `dataset` is a method, or a name such as "full_error" or "full_p0". The values are held in
    memory, and many threads may use them at once. A file that fails a checksum is refused.
    """

    def __init__(self, path: str | os.PathLike[str], dataset: str = "full") -> None:
        with open(path) as data:
            method = dataset.partition("_")[0]
            if method not in methods_of(data) or dataset not in data:
                methods = ", ".join(methods_of(data))
                raise InputError(f"{path} has no dataset '{dataset}': its methods are {methods}")
            if count := damaged_tasks(path):
                raise InputError(f"{path} fails the checksum of {count} of its tasks: {REMEDY}")
            status = data[f"{method}_status"].to_numpy()
            if not np.isin(status, (DONE, IMPRECISE)).all():
                raise InputError(f"{path} is unfinished: some points are pending or failed")
            self._fixed = {
                str(name): float(data[name].item())
                for name, size in data[dataset].sizes.items()
                if size == 1
            }
            values = data[dataset].squeeze(drop=True)
            values = values.sortby(list(values.dims)) if values.dims else values
            self._values: Floats = values.to_numpy()
            self._axes = {
                str(name): _Axis(str(name), values[name].to_numpy()) for name in values.dims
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

    def _check_fixed(self, axis: str, x: Floats) -> None:
        other = ~np.isclose(x, self._fixed[axis], rtol=1e-14, atol=0)
        if other.any():
            raise RangeError(
                f"{axis} = {x[other][0]:.15g} is not in the grid, "
                f"which has only {axis} = {self._fixed[axis]:.15g}"
            )

    def nodes(self, axis: str) -> Floats:
        """The values of an axis, rising."""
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
        coordinates = np.broadcast_arrays(*(np.asarray(x, dtype=float) for x in given))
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
