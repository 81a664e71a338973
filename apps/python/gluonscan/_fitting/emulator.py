"""Interpolates tables between the nodes of the varied keys, by the cubics of `Grid`."""

from collections.abc import Mapping, Sequence

import numpy as np

from gluonscan._dataset import Floats
from gluonscan._grid import Axis

#: The number of nodes of the polynomial.
CUBIC = 4


def other_order(axis: Axis) -> int:
    """A polynomial whose difference from the usual one is taken for that one's error.

    With a node to spare this is the next term of Newton's series. Without, it is the last one.
    """
    return CUBIC + 1 if len(axis.nodes) > CUBIC else max(len(axis.nodes) - 1, 2)


class Emulator:
    """A table has an axis for each of the scan's varied keys, and then one for its columns."""

    def __init__(self, nodes: Mapping[str, Floats], varied: Sequence[str]) -> None:
        """A point gives all of `varied`, of which the scan may lack some."""
        self._axes = {
            varied.index(key): Axis(key, own, discrete=False) for key, own in nodes.items()
        }

    def __call__(self, table: Floats, points: Floats, probed: int | None = None) -> Floats:
        """A row for each point. The key at the place `probed` takes the other order."""
        from scipy.sparse import csr_array

        count = len(points)
        nodes, weights = np.zeros((count, 1), np.intp), np.ones((count, 1))
        for place, axis in self._axes.items():
            stencil = axis.stencil(
                points[:, place], other_order(axis) if place == probed else CUBIC
            )
            own_nodes, own_weights = (np.array(part).T for part in zip(*stencil, strict=True))
            nodes = nodes[..., np.newaxis] * len(axis.nodes) + own_nodes[:, np.newaxis]
            weights = weights[..., np.newaxis] * own_weights[:, np.newaxis]
            nodes, weights = nodes.reshape(count, -1), weights.reshape(count, -1)
        rows = table.reshape(-1, table.shape[-1])
        starts = np.arange(count + 1) * nodes.shape[1]
        matrix = csr_array((weights.ravel(), nodes.ravel(), starts), shape=(count, len(rows)))
        return np.asarray(matrix @ rows)

    def error(self, table: Floats, point: Floats) -> Floats:
        """Of the interpolation near a point: for each key, that in the middle of its interval.

        It vanishes at a node, but the posterior around the point doesn't stay there. The estimate
        of one column may also vanish by chance, as at an inflection, and a fit would then lean on
        that column. So each has at least the columns' usual share of its change over the interval.
        """
        variance = np.zeros(table.shape[-1])
        for place, axis in self._axes.items():
            above = int(np.clip(np.searchsorted(axis.nodes, point[place]), 1, len(axis.nodes) - 1))
            ends = axis.nodes[above - 1 : above + 1]
            points = np.tile(point, (3, 1))
            points[:, place] = ends.mean(), *ends
            middle, first, last = self(table, points)
            own, change = np.abs(self(table, points[:1], place)[0] - middle), np.abs(last - first)
            variance += np.maximum(own, change * own.sum() / (change.sum() or np.inf)) ** 2
        return np.sqrt(variance)
