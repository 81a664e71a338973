"""One output on one pair of axes: curves with their error bands, and measured points."""

import itertools
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import xarray as xr

from gluonscan import _frame, _labels, _selection
from gluonscan._choices import is_labelled, labels_of, spans_of
from gluonscan._curves import Curve
from gluonscan._dataset import PENDING, Floats, InputError, names, note, variable_name
from gluonscan._points import Points
from gluonscan._series import Span

if TYPE_CHECKING:
    from matplotlib.axes import Axes


@dataclass
class Style:
    """The options of `plot` that all panels share."""

    methods: str | Sequence[str] | None
    ratio: str | None
    xscale: str | None
    yscale: str | None
    errors: bool
    linestyle: str | None = None

    def __post_init__(self) -> None:
        for option, scale in [("xscale", self.xscale), ("yscale", self.yscale)]:
            if scale is not None and scale not in _frame.SCALES:
                raise InputError(f"{option} must be 'linear' or 'log', not {scale!r}")

    def pick(self, data: xr.Dataset, output: str) -> tuple[list[str], str | None]:
        """The methods to show, and the one to divide by."""
        shown = _selection.pick_methods(data, output, self.methods)
        if self.ratio is None:
            return shown, None
        ratio = _selection.pick_methods(data, output, [self.ratio])[0]
        if shown == [ratio]:
            raise InputError("a ratio needs a second method")
        return [method for method in shown if method != ratio], ratio


def _sorted_along(data: xr.Dataset, axis: str) -> xr.Dataset:
    if is_labelled(data[axis]):
        return data
    nodes = data[axis].to_numpy()
    order = [int(i) for i in np.argsort(nodes) if np.isfinite(nodes[i])]
    if not order:
        raise InputError(f"{axis} has no finite value to plot against")
    return data.isel({axis: order})


def _bins(axis: xr.DataArray) -> Floats:
    """The centres and the edges of labels. Choices stand at 0, 1, 2 and so on."""
    spans = spans_of(axis) or [Span(i, i - 0.2, i + 0.2) for i in range(axis.size)]
    return np.array(spans, float).T


def _frame_labels(ax: "Axes", axis: xr.DataArray) -> None:
    if not spans_of(axis):
        ax.set_xticks(range(axis.size), [_labels.choice_label(one) for one in labels_of(axis)])
        ax.set_xlim(-0.5, axis.size - 0.5)


def _lines(data: xr.Dataset, axis: str) -> list[tuple[str, xr.Dataset]]:
    """The colour and the data of each curve."""
    others = [name for name in _selection.axes_of(data) if name != axis]
    places = list(itertools.product(*(range(data.sizes[name]) for name in others)))
    lines = [data.isel(dict(zip(others, place, strict=True))) for place in places]
    return list(zip(_frame.colours(len(lines)), lines, strict=True))


def _draw_curves(ax: "Axes", data: xr.Dataset, axis: str, output: str, style: Style) -> list[Curve]:
    shown, ratio = style.pick(data, output)
    for method in [*shown, ratio] if ratio else shown:
        if style.errors and f"{variable_name(method, output)}_error" not in data:
            note(f"{variable_name(method, output)}_error is missing, so its errors are not drawn")
        if f"{method}_status" not in data:
            note(f"{method}_status is missing, so values that miss their tolerance are not circled")
    styles = {name: _frame.method_style(names(data.attrs, "methods").index(name)) for name in shown}
    varying = [name for name in _selection.axes_of(data) if name != axis and data.sizes[name] > 1]
    nodes = data[axis].to_numpy()
    drawn, marked = [], set()
    for colour, line in _lines(data, axis):
        for method, (dashes, marker) in styles.items():
            curve = Curve.of(line, method, output)
            curve = curve.over(Curve.of(line, ratio, output)) if ratio else curve
            if is_labelled(data[axis]):
                curve.draw_apart(ax, _bins(data[axis]), colour, marker, style.errors)
                marked.add(method)
            elif curve.draw(ax, nodes, colour, style.linestyle or dashes, marker, style.errors):
                marked.add(method)
            drawn.append(curve)
        if varying and style.linestyle is None:
            label = ", ".join(_labels.setting_label(line, name) for name in varying)
            ax.plot([], [], color=colour, label=label)
    for method, (dashes, marker) in styles.items() if len(shown) > 1 else []:
        ax.plot(
            [],
            [],
            linestyle=dashes if len(nodes) > 1 and not is_labelled(data[axis]) else "None",
            marker=marker if method in marked else "None",
            color="0.3",
            label=_labels.method_label(data, method),
        )
    if not any(np.isfinite(curve.value).any() for curve in drawn):
        pending = all(np.all(data.get(f"{method}_status") == PENDING) for method in shown)
        text = "All of these points are pending" if pending else "None of these points has a value"
        ax.text(0.5, 0.5, text, transform=ax.transAxes, ha="center", va="center", color="0.3")
    return drawn


def _draw_points(ax: "Axes", data: xr.Dataset, axis: str, points: Points) -> Curve:
    """In the colour of their curve, or in black if they don't single one out."""
    colours = [colour for colour, line in _lines(data, axis) if points.belongs_to(line)]
    if len(colours) > 1 and not points.curve:
        note(f"{points.label} is drawn in black, as it names none of the curves")
    points.draw(ax, colours[0] if len(colours) == 1 else "0.15")
    value = points.series.value
    return Curve(value, points.bar[1], np.zeros(len(value)))


def _write_labels(ax: "Axes", data: xr.Dataset, axis: str, output: str, style: Style) -> None:
    shown, ratio = style.pick(data, output)
    name = _labels.method_label(data, shown[0])
    title = [_labels.setting_label(data, key) for key in _selection.fixed_keys(data) if key != axis]
    if ratio:
        other = _labels.method_label(data, ratio)
        label = f"{name} / {other}" if len(shown) == 1 else f"ratio to {other}"
        quantity = _labels.value_label(data[variable_name(ratio, output)])
        ax.set_ylabel(f"{quantity}: {label}" if output else label)
    else:
        ax.set_ylabel(_labels.value_label(data[variable_name(shown[0], output)]))
    ax.set_title(", ".join(title if ratio or len(shown) > 1 else [name, *title]), fontsize="medium")


def draw(
    ax: "Axes", data: xr.Dataset, axis: str, output: str, style: Style, measured: Sequence[Points]
) -> None:
    if measured and style.ratio is not None:
        raise InputError("measured points can't be drawn over a ratio of methods")
    constant = _selection.constant_axes(data, output)
    data = _selection.fix_constant_axes(data, [output])
    data = data.isel({name: 0 for name in constant if name in data.dims})
    data = data.drop_vars(constant, errors="ignore")
    has_infinity = not is_labelled(data[axis]) and np.isinf(data[axis]).any()
    remark = r" ($\infty$ is not shown)" if has_infinity else ""
    data = _sorted_along(data, axis)
    drawn = _draw_curves(ax, data, axis, output, style)
    own = [points for points in measured if points.output == output and points.belongs_to(data)]
    drawn += [_draw_points(ax, data, axis, points) for points in own]

    variable = data[variable_name(style.pick(data, output)[0][0], output)]
    linear = style.ratio or variable.attrs.get("plot_scale") == "linear"
    if is_labelled(data[axis]):
        _frame_labels(ax, data[axis])
    else:
        _frame.set_x_scale(ax, style.xscale, data[axis].to_numpy())
    _frame.set_y_scale(ax, style.yscale or ("linear" if linear else None), drawn)
    if own:
        _frame.widen_x(ax, np.concatenate([points.series.bins.ravel() for points in own]))
    ax.set_xlabel(_labels.axis_label(data, axis) + remark)
    _write_labels(ax, data, axis, output, style)
    ax.tick_params(which="both", direction="in", top=True, right=True)
