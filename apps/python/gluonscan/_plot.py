"""Curves with their error bands."""

import itertools
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
import xarray as xr

from gluonscan import _frame, _labels, _selection
from gluonscan._curves import Curve
from gluonscan._database import PENDING, InputError

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_LINES = {"full": "-", "glv": "-.", "ho": ":", "nested": "--"}
_MARKERS = {"full": ".", "glv": "x", "ho": "+", "nested": "1"}


def _sorted_along(data: xr.Dataset, axis: str) -> xr.Dataset:
    nodes = data[axis].to_numpy()
    order = [int(i) for i in np.argsort(nodes) if np.isfinite(nodes[i])]
    if not order:
        raise InputError(f"{axis} has no finite value to plot against")
    return data.isel({axis: order})


def _check_variables(data: xr.Dataset, methods: Sequence[str], suffix: str) -> None:
    for method in methods:
        for name in (method + suffix, f"{method}{suffix}_error", f"{method}_status"):
            if name not in data:
                raise InputError(f"the Dataset lacks {name}: keep all variables of a method")


def _say_why_empty(ax: "Axes", data: xr.Dataset, methods: Sequence[str]) -> None:
    pending = all((data[f"{method}_status"] == PENDING).all() for method in methods)
    text = "All of these points are pending" if pending else "None of these points has a value"
    ax.text(0.5, 0.5, text, transform=ax.transAxes, ha="center", va="center", color="0.3")


def plot(
    data: xr.Dataset,
    ax: "Axes | None" = None,
    *,
    x: str | None = None,
    select: _selection.Selection | None = None,
    methods: str | Sequence[str] | None = None,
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
    for option, scale in [("xscale", xscale), ("yscale", yscale)]:
        if scale is not None and scale not in _frame.SCALES:
            raise InputError(f"{option} must be 'linear' or 'log', not {scale!r}")
    data = _selection.select(_selection.plottable(data), select or {})
    if p0:
        data = _selection.for_p0(data, x).drop_vars(data.attrs["axes"].split()[-1], errors="ignore")
        data = _selection.plottable(data)
    axis = _selection.horizontal_axis(data, x)
    note = r" ($\infty$ is not shown)" if np.isinf(data[axis]).any() else ""
    data = _sorted_along(data, axis)
    shown = _selection.pick_methods(data, methods)
    if ratio is not None:
        ratio = _selection.pick_methods(data, [ratio])[0]
        shown = [method for method in shown if method != ratio]
    if not shown:
        raise InputError("a ratio needs a second method")
    suffix = "_p0" if p0 else ""
    _check_variables(data, [*shown, ratio] if ratio else shown, suffix)
    own_figure = ax is None
    if ax is None:
        import matplotlib.pyplot as plt  # It is slow to load, and picks a backend.

        ax = plt.subplots(layout="constrained")[1]

    others = [name for name in _selection.axes_of(data) if name != axis]
    varying = [name for name in others if data.sizes[name] > 1]
    places = list(itertools.product(*(range(data.sizes[name]) for name in others)))
    nodes = data[axis].to_numpy()
    drawn = []
    markers = dict.fromkeys(shown, "")
    for colour, place in zip(_frame.colours(len(places)), places, strict=True):
        line = data.isel(dict(zip(others, place, strict=True)))
        for method in shown:
            curve = Curve.of(line, method, suffix)
            curve = curve.over(Curve.of(line, ratio, suffix)) if ratio else curve
            if curve.draw(ax, nodes, colour, linestyle or _LINES[method], _MARKERS[method], errors):
                markers[method] = _MARKERS[method]
            drawn.append(curve)
        if varying and linestyle is None:
            label = ", ".join(_labels.setting_label(line, name) for name in varying)
            ax.plot([], [], color=colour, label=label)
    for method in shown if len(shown) > 1 else []:
        style = markers[method] + (_LINES[method] if len(nodes) > 1 else "")
        ax.plot([], [], style, color="0.3", label=_labels.METHODS[method])
    if not any(np.isfinite(curve.value).any() for curve in drawn):
        _say_why_empty(ax, data, shown)

    _frame.set_x_scale(ax, xscale, nodes)
    _frame.set_y_scale(ax, yscale or ("linear" if ratio else None), drawn)
    ax.set_xlabel(_labels.axis_label(data, axis) + note)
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
    if own_figure:
        _frame.move_legend_beside([ax], ax)
    elif ax.get_legend_handles_labels()[0]:
        ax.legend(frameon=False, fontsize="small")
    return ax
