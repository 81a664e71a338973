"""Where the points of a map lie: in rows and columns, or in the transverse plane."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from gluonscan import _labels
from gluonscan._choices import is_labelled, labels_of
from gluonscan._dataset import Floats, InputError
from gluonscan._grid import is_logarithmic

if TYPE_CHECKING:
    from matplotlib.axes import Axes

#: The keys of a transverse momentum, each with its symbol and unit, and whether it is a square.
MOMENTA = {
    "k": ("k", " [GeV]", False),
    "k2": ("k", " [GeV]", True),
    "kappa": (r"\kappa", "", False),
    "kappa2": (r"\kappa", "", True),
}
#: The straight pieces of a cell's arc.
_ARC_PIECES = 8


@dataclass(frozen=True)
class Layout:
    """The points of a slice are numbered by y and then x."""

    x_corners: Floats
    y_corners: Floats
    #: The number of the point that colours each cell.
    cells: NDArray[np.intp]
    x_points: Floats
    y_points: Floats
    #: The cells are drawn once for each of these factors of y.
    mirrors: tuple[int, ...] = (1,)


def _edges(nodes: Floats, is_log: bool = False) -> Floats:
    """Half-way between rising nodes, and as far beyond the first and the last."""
    if is_log:
        return np.exp(_edges(np.log(nodes)))
    if len(nodes) == 1:
        return np.asarray(nodes + np.array([-0.5, 0.5]) * (abs(nodes[0]) or 1))
    inner = (nodes[1:] + nodes[:-1]) / 2
    return np.concatenate([[2 * nodes[0] - inner[0]], inner, [2 * nodes[-1] - inner[-1]]])


def _side(
    ax: "Axes", side: str, data: xr.Dataset, key: str, scale: str | None
) -> tuple[Floats, NDArray[np.intp], Floats]:
    """Frame one side. Return its nodes, the order in which they rise, and the cells' edges."""
    ax.set(**{f"{side}label": _labels.axis_label(data, key)})
    if is_labelled(data[key]):
        places = np.arange(data.sizes[key])
        texts = [_labels.choice_label(label) for label in labels_of(data[key])]
        (ax.xaxis if side == "x" else ax.yaxis).set_ticks(places, texts)
        return places.astype(float), places, _edges(places.astype(float))
    nodes = data[key].to_numpy().astype(float)
    rising, order = np.unique(nodes, return_index=True)
    if scale == "log" and rising[0] <= 0:
        raise InputError(f"{key} = {rising[0]:g} has no place on a map's logarithmic axis")
    is_log = scale == "log" or (scale is None and is_logarithmic(rising))
    ax.set(**{f"{side}scale": "log" if is_log else "linear"})
    return nodes, order, _edges(rising, is_log)


def rectangle(
    ax: "Axes", data: xr.Dataset, x: tuple[str, str | None], y: tuple[str, str | None]
) -> Layout:
    """`x` and `y` are a key and its scale."""
    x_nodes, columns, x_edges = _side(ax, "x", data, *x)
    y_nodes, rows, y_edges = _side(ax, "y", data, *y)
    x_points, y_points = np.meshgrid(x_nodes, y_nodes)
    cells = rows[:, None] * len(x_nodes) + columns
    return Layout(x_edges, y_edges, cells, x_points.ravel(), y_points.ravel())


def _mark_legs(ax: "Axes", data: xr.Dataset, key: str) -> None:
    """The second is known only where the momenta are in GeV, as the energy is."""
    legs = [0.0]
    if MOMENTA[key][1] and {"omega", "theta"} <= set(data.coords):
        legs.append(float(data["omega"].item() * data["theta"].item()))
    ax.plot(legs, np.zeros(len(legs)), "ko", markersize=4, markeredgecolor="white")


def plane(ax: "Axes", data: xr.Dataset, key: str) -> Layout:
    """The pattern is even in the azimuth, so each point also colours its mirror image."""
    symbol, unit, is_square = MOMENTA[key]
    radii = data[key].to_numpy() ** (0.5 if is_square else 1)
    azimuths = data["phi"].to_numpy()
    rising, columns = np.unique(radii, return_index=True)
    rings = np.maximum(_edges(rising, is_logarithmic(rising)), 0)
    folded, rows = np.unique(np.arccos(np.cos(azimuths)).round(6), return_index=True)
    rays = np.clip(_edges(folded), 0, np.pi)
    pieces = np.arange(_ARC_PIECES * len(folded) + 1) / _ARC_PIECES
    rays = np.interp(pieces, np.arange(len(rays)), rays)
    rows = np.repeat(rows, _ARC_PIECES)

    _mark_legs(ax, data, key)
    limits = (-rings[-1], rings[-1])
    ax.set(xlabel=f"${symbol}_x${unit}", ylabel=f"${symbol}_y${unit}", xlim=limits, ylim=limits)
    ax.set_aspect("equal")
    return Layout(
        np.outer(np.cos(rays), rings),
        np.outer(np.sin(rays), rings),
        rows[:, None] * len(radii) + columns,
        np.outer(np.cos(azimuths), radii).ravel(),
        np.outer(np.sin(azimuths), radii).ravel(),
        mirrors=(1, -1),
    )
