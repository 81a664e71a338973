"""Curves with their error bands."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import xarray as xr

from gluonscan import _labels, _selection
from gluonscan._database import DONE, IMPRECISE, InputError
from gluonscan._grid import Floats, is_logarithmic

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LINES = {"full": "-", "glv": "-.", "ho": ":", "nested": "--"}
# The palette of Okabe and Ito, which colour-blind readers can tell apart.
_COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]


@dataclass
class _Curve:
    value: Floats
    error: Floats
    flagged: Floats

    def over(self, other: "_Curve") -> "_Curve":
        with np.errstate(all="ignore"):
            ratio = self.value / other.value
            error = (self.error + np.abs(ratio) * other.error) / np.abs(other.value)
        # Where the denominator is consistent with 0, the ratio says nothing.
        ratio[np.abs(other.value) <= other.error] = np.nan
        return _Curve(ratio, error, np.maximum(self.flagged, other.flagged))


def _curve(line: xr.Dataset, method: str, suffix: str) -> _Curve:
    status = line[f"{method}_status"].to_numpy()
    value = line[method + suffix].to_numpy()
    known = np.isin(status, (DONE, IMPRECISE)) & np.isfinite(value)
    error = line[f"{method}{suffix}_error"].to_numpy()
    return _Curve(np.where(known, value, np.nan), error, (status == IMPRECISE).astype(float))


def _draw(ax: "Axes", x: Floats, curve: _Curve, colour: str, style: str, errors: bool) -> None:
    # A point between gaps would draw no line.
    present = np.pad(np.isfinite(curve.value), 1)
    alone = present[1:-1] & ~present[:-2] & ~present[2:]
    ax.plot(x, curve.value, color=colour, linestyle=style, linewidth=1.5)
    ax.plot(x[alone], curve.value[alone], ".", color=colour)
    flagged = curve.flagged > 0
    ax.plot(x[flagged], curve.value[flagged], "o", color=colour, fillstyle="none", markersize=4)
    if errors:
        low, high = curve.value - curve.error, curve.value + curve.error
        ax.fill_between(x, low, high, color=colour, alpha=0.25, linewidth=0)


def _set_y_scale(ax: "Axes", scale: str | None, values: Floats) -> None:
    """A logarithmic axis with negative values on it turns linear around 0."""
    sizes = np.abs(values[np.isfinite(values) & (values != 0)])
    if len(sizes) == 0:
        return
    floor = max(float(np.quantile(sizes, 0.03)), float(sizes.max()) * 1e-8)
    if scale == "linear" or (scale is None and sizes.max() < 300 * floor):
        ax.axhline(0, color="0.7", linewidth=0.6, zorder=0, visible=bool(np.nanmin(values) < 0))
    elif np.nanmin(values) < 0:
        ax.set_yscale("symlog", linthresh=10 ** np.floor(np.log10(floor)), linscale=0.6)
        ax.axhline(0, color="0.7", linewidth=0.6, zorder=0)
        ax.set_ylim(2 * float(np.nanmin(values)), 2 * max(float(np.nanmax(values)), floor))
    else:
        ax.set_yscale("log")
        ax.set_ylim(max(float(sizes.min()), floor * 1e-2) / 2, float(sizes.max()) * 2)


def _set_x_scale(ax: "Axes", scale: str | None, x: Floats) -> None:
    if scale == "log" and len(x) > 1 and x[0] <= 0:
        ax.set_xscale("symlog", linthresh=float(x[x > 0][0]), linscale=0.4)
    elif scale == "log" or (scale is None and is_logarithmic(x) and x[-1] > 20 * x[0]):
        ax.set_xscale("log")
    if len(x) > 1:
        ax.set_xlim(float(x[0]), float(x[-1]))


def _sorted_along(data: xr.Dataset, axis: str) -> xr.Dataset:
    nodes = data[axis].to_numpy()
    order = [int(i) for i in np.argsort(nodes) if np.isfinite(nodes[i])]
    if not order:
        raise InputError(f"{axis} has no finite value to plot against")
    return data.isel({axis: order})


def plot(
    data: xr.Dataset,
    ax: "Axes | None" = None,
    *,
    x: str | None = None,
    select: _selection.Selection | None = None,
    methods: Sequence[str] | None = None,
    ratio: str | None = None,
    p0: bool = False,
    xscale: str | None = None,
    yscale: str | None = None,
    errors: bool = True,
    linestyle: str | None = None,
) -> "Axes":
    """Draw a database on one pair of axes: a colour for each curve, a line style for each method.

    `x` is the horizontal axis, by default the longest. `select` keeps the values of other axes
    that are nearest to the given ones. `ratio` is a method to divide by. `p0` shows METHOD_p0.
    The scales are "linear" or "log". Values that miss their tolerance are circled. `linestyle`
    lays a second database over a first: it has that style, and adds nothing to the legend.
    """
    if ax is None:
        import matplotlib.pyplot as plt  # It is slow to load, and picks a backend.

        ax = plt.subplots(layout="constrained")[1]
    data = _selection.select(data, select or {})
    axis = _selection.find_axis(data, x) if x else _selection.longest_axis(data)
    data = _sorted_along(data, axis)
    shown = _selection.pick_methods(data, methods)
    if ratio is not None:
        ratio = _selection.pick_methods(data, [ratio])[0]
        shown = [method for method in shown if method != ratio]
    suffix = "_p0" if p0 else ""
    if not shown or shown[0] + suffix not in data:
        raise InputError("there is no p0 here" if shown else "a ratio needs a second method")

    others = [name for name in _selection.axes_of(data) if name != axis]
    varying = [name for name in others if data.sizes[name] > 1]
    places = itertools.product(*(range(data.sizes[name]) for name in others))
    nodes = data[axis].to_numpy()
    drawn = []
    for colour, place in zip(itertools.cycle(_COLOURS), places):
        line = data.isel(dict(zip(others, place, strict=True)))
        for method in shown:
            curve = _curve(line, method, suffix)
            curve = curve.over(_curve(line, ratio, suffix)) if ratio else curve
            _draw(ax, nodes, curve, colour, linestyle or _LINES[method], errors)
            drawn.append(curve.value)
        if varying and linestyle is None:
            label = ", ".join(_labels.setting_label(line, name) for name in varying)
            ax.plot([], [], color=colour, label=label)
    for method in shown if len(shown) > 1 else []:
        ax.plot([], [], color="0.3", linestyle=_LINES[method], label=_labels.METHODS[method])

    _set_x_scale(ax, xscale, nodes)
    _set_y_scale(ax, yscale or ("linear" if ratio else None), np.concatenate(drawn))
    ax.set_xlabel(_labels.axis_label(data, axis))
    name = _labels.METHODS[shown[0]] if len(shown) == 1 else "ratio"
    ax.set_ylabel(
        f"{name} / {_labels.METHODS[ratio]}".replace("ratio /", "ratio to")
        if ratio
        else _labels.value_label(data[shown[0] + suffix])
    )
    fixed = [
        key for key in data.attrs["axes"].split() if key in data.coords and data[key].size == 1
    ]
    title = [_labels.setting_label(data, key) for key in fixed if key != axis]
    ax.set_title(", ".join(title if ratio or len(shown) > 1 else [name, *title]), fontsize="medium")
    ax.tick_params(which="both", direction="in", top=True, right=True)
    if ax.get_legend_handles_labels()[0]:
        ax.legend(frameon=False, fontsize="small")
    return ax
