"""One output on one pair of axes: curves with their error bands, and measured points."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import numpy as np
import xarray as xr

from gluonscan import _frame, _labels, _lines, _selection, _titles
from gluonscan._choices import is_labelled, spans_of
from gluonscan._curves import Curve
from gluonscan._dataset import VALUE, InputError, note, outputs_of, variable_name
from gluonscan._points import Points
from gluonscan._scenarios import Scenario
from gluonscan._style import Style

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _prepared(data: xr.Dataset, axis: str, output: str) -> xr.Dataset:
    """Without the axes on which the output doesn't depend, and sorted along the horizontal one."""
    constant = _selection.constant_axes(data, output)
    data = _selection.fix_constant_axes(data, [output])
    data = data.isel({name: 0 for name in constant if name in data.dims})
    data = data.drop_vars(constant, errors="ignore")
    if is_labelled(data[axis]):
        return data
    nodes = data[axis].to_numpy()
    order = [int(i) for i in np.argsort(nodes) if np.isfinite(nodes[i])]
    if not order:
        raise InputError(f"{axis} has no finite value to plot against")
    return data.isel({axis: order})


def _draw_points(ax: "Axes", lines: Sequence[_lines.Line], points: Points, is_one: bool) -> Curve:
    """In the colour of their curve, or in black if they don't single one out."""
    colours = {line.colour for line in lines if points.belongs_to(line.data)}
    if len(colours) > 1 and not points.curve and is_one:
        note(f"{points.label} is drawn in black, as it names none of the curves")
    points.draw(ax, colours.pop() if len(colours) == 1 else _frame.ink())
    value = points.series.value
    return Curve(value, points.bar[1], np.zeros(len(value)))


def _write_labels(
    ax: "Axes", every: Sequence[xr.Dataset], axis: str, output: str, style: Style
) -> None:
    data = every[0]
    shown, ratio = style.pick(data, output)
    name = _labels.method_label(data, shown[0])
    is_one_method = all(style.pick(other, output)[0] == shown[:1] for other in every)
    if ratio:
        other = _labels.method_label(data, ratio)
        label = f"{name} / {other}" if is_one_method else f"ratio to {other}"
        quantity = _labels.value_label(data[variable_name(ratio, output)])
        ax.set_ylabel(f"{quantity}: {label}" if output else label)
    else:
        ax.set_ylabel(_labels.value_label(data[variable_name(shown[0], output)]))
    method = name if is_one_method and not ratio else None
    title = _titles.automatic(every, axis, style.band, method)
    ax.set_title(title, fontsize=_frame.setting("axes.titlesize", "medium"))


def draw(
    ax: "Axes",
    scenarios: Sequence[Scenario],
    axis: str,
    output: str,
    style: Style,
    measured: Sequence[Points],
) -> None:
    if measured and style.ratio is not None:
        raise InputError("measured points can't be drawn over a ratio of methods")
    for one in (one for one in scenarios if output not in outputs_of(one.data)):
        note(f"{one.label} has no {_selection.quantity_name(one.data, output)}")
    is_apart = is_labelled(scenarios[0].data[axis])
    has_infinity = not is_apart and any(np.isinf(one.data[axis]).any() for one in scenarios)
    scenarios = [
        replace(one, data=_prepared(one.data, axis, output))
        if output in outputs_of(one.data)
        else replace(one, is_hidden=True)
        for one in scenarios
    ]
    if not (every := [one.data for one in scenarios if not one.is_hidden]):
        return
    data = every[0]
    has_plot = bool(_lines.drawn_on(ax).curves)
    earlier = np.array(ax.get_xlim() if has_plot else [])
    joins_others = _lines.drawn_on(ax).colours and style.linestyle is None
    earlier_title = ax.get_title() if joins_others else None
    lines, drawn = _lines.draw_lines(ax, scenarios, axis, output, style)
    own = [p for p in measured if p.output == output and any(map(p.belongs_to, every))]
    drawn += [_draw_points(ax, lines, points, len(every) == 1) for points in own]
    _lines.drawn_on(ax).curves += drawn

    variable = data[variable_name(style.pick(data, output)[0][0], output)]
    linear = style.ratio or variable.attrs.get("plot_scale") == "linear"
    is_raa = data.attrs.get("observable") == "raa"
    if not is_apart:
        _frame.set_x_scale(ax, style.xscale, np.unique(np.hstack([one[axis] for one in every])))
        if len(earlier):
            ax.set_xlim(min(earlier[0], ax.get_xlim()[0]), max(earlier[1], ax.get_xlim()[1]))
    elif not spans_of(data[axis]):
        choices = _lines.choices_of(scenarios, axis)
        ax.set_xticks(range(len(choices)), [_labels.choice_label(one) for one in choices])
        ax.set_xlim(-0.5, len(choices) - 0.5)
    if is_raa and output == VALUE and not style.ratio:
        _frame.mark_unity(ax)
    _frame.set_y_scale(
        ax, style.yscale or ("linear" if linear else None), _lines.drawn_on(ax).curves
    )
    if own:
        _frame.widen_x(ax, np.concatenate([points.series.bins.ravel() for points in own]))
    style.set_limits(ax)
    if is_raa:
        _frame.write_plain_numbers(ax)
    remark = r" ($\infty$ is not shown)" if has_infinity else ""
    ax.set_xlabel(_labels.axis_label(data, axis) + remark)
    _write_labels(ax, every, axis, output, style)
    if earlier_title is not None:
        ax.title.set_text(_titles.common_part(earlier_title, ax.get_title()))
    _frame.turn_ticks_in(ax)
