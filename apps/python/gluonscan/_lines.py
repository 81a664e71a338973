"""The curves of one panel, with their colours, line styles and entries in the legend."""

import itertools
import weakref
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
import xarray as xr

from gluonscan import _frame, _labels, _selection
from gluonscan._choices import is_labelled, labels_of, spans_of
from gluonscan._curves import Curve, LineStyle
from gluonscan._dataset import PENDING, Floats, names, note, outputs_of, variable_name
from gluonscan._scenarios import Scenario
from gluonscan._series import Span
from gluonscan._style import Style

if TYPE_CHECKING:
    from matplotlib.axes import Axes

#: The text, the colour and the line style of an entry in the legend.
Entry = tuple[str | None, str, LineStyle | None]


@dataclass
class Drawn:
    """What the plots on a pair of axes have drawn so far."""

    colours: int = 0
    curves: list[Curve] = field(default_factory=list)


_drawn: "weakref.WeakKeyDictionary[Axes, Drawn]" = weakref.WeakKeyDictionary()


@dataclass
class Line:
    """One value of each axis but the horizontal one and that of the band."""

    data: xr.Dataset
    #: Lines with the same one share their colour.
    legend: str
    colour: str = ""
    #: In place of those of the methods.
    dashes: LineStyle | None = None
    is_hidden: bool = False


def _bins(axis: xr.DataArray, choices: Sequence[str]) -> Floats:
    """The centres and the edges of labels. Choices stand at 0, 1, 2 and so on."""
    places = [choices.index(label) for label in labels_of(axis)]
    return np.array(spans_of(axis) or [Span(i, i - 0.2, i + 0.2) for i in places], float).T


def choices_of(scenarios: Sequence[Scenario], axis: str) -> list[str]:
    return list(dict.fromkeys(label for one in scenarios for label in labels_of(one.data[axis])))


def _slices(data: xr.Dataset, kept: Sequence[str | None]) -> list[xr.Dataset]:
    others = [name for name in _selection.axes_of(data) if name not in kept]
    places = itertools.product(*(range(data.sizes[name]) for name in others))
    return [data.isel(dict(zip(others, place, strict=True))) for place in places]


def drawn_on(ax: "Axes") -> Drawn:
    if ax not in _drawn or not ax.lines:  # It may have been cleared.
        _drawn[ax] = Drawn()
    return _drawn[ax]


def _colour(ax: "Axes", lines: Sequence[Line], style: Style) -> None:
    """A plot goes on with the colours of the last. One with its own line style shares the first."""
    legends = list(dict.fromkeys(line.legend for line in lines))
    so_far = drawn_on(ax)
    first = so_far.colours if style.linestyle is None else 0
    colours = _frame.colours(first + len(legends))[first:]
    if style.linestyle is None:
        so_far.colours += len(legends)
    for line in lines:
        line.colour = style.colour or colours[legends.index(line.legend)]


def _lines_of(
    ax: "Axes", scenarios: Sequence[Scenario], axis: str, output: str, style: Style
) -> tuple[list[Line], list[Entry]]:
    """Databases differ in colour. If they have several curves, they differ in line style."""
    kept = (axis, style.band)
    axes = [(one.data, name) for one in scenarios for name in _selection.axes_of(one.data)]
    varying = dict.fromkeys(n for data, n in axes if n not in kept and data.sizes[n] > 1)
    has_styles = len(scenarios) > 1 and not is_labelled(scenarios[0].data[axis])
    has_styles &= all(
        len(style.pick(one.data, output)[0]) == 1
        for one in scenarios
        if output in outputs_of(one.data)
    )
    has_styles &= style.linestyle is None
    lines = []
    for place, one in enumerate(scenarios):
        for data in _slices(one.data, kept):
            words = [_labels.setting_label(data, name) for name in varying if name in data.coords]
            own = [] if has_styles and varying else [one.label]
            dashes = _frame.method_style(place)[0] if has_styles else style.linestyle
            legend = ", ".join(filter(None, [*own, *words]))
            lines.append(Line(data, legend, dashes=dashes, is_hidden=one.is_hidden))
    _colour(ax, lines, style)
    lines = [line for line in lines if not line.is_hidden]
    entries: list[Entry] = []
    if style.linestyle is None or any(one.label for one in scenarios):
        for line in {line.legend: line for line in lines if line.legend}.values():
            entries.append(
                (line.legend, line.colour, None if has_styles and varying else line.dashes)
            )
    for place, one in enumerate(scenarios if has_styles and varying else []):
        if not one.is_hidden:
            entries.append((one.label, _frame.ink("0.3"), _frame.method_style(place)[0]))
    return lines, entries


def _curve(data: xr.Dataset, method: str, output: str, ratio: str | None) -> Curve:
    curve = Curve.of(data, method, output)
    return curve.over(Curve.of(data, ratio, output)) if ratio else curve


def _draw_band(
    ax: "Axes", line: Line, x: Floats, members: Sequence[Curve], style: Style
) -> list[Curve]:
    """Return the curves to draw in it: the middle one of three or more numbers, or else all."""
    errors = np.array([curve.error for curve in members]) * style.errors
    values = np.array([curve.value for curve in members])
    low, high = (values - errors).min(axis=0), (values + errors).max(axis=0)
    if x.ndim > 1:
        ax.bar(x[1], high - low, x[2] - x[1], low, align="edge", color=line.colour, alpha=0.25)
    else:
        ax.fill_between(x, low, high, color=line.colour, alpha=0.25, linewidth=0)
    nodes = line.data[style.band]
    if is_labelled(nodes) or len(members) < 3:
        return list(members)
    middle = members[np.argsort(nodes.to_numpy())[len(members) // 2]]
    flagged = np.max([curve.flagged for curve in members], axis=0)
    return [Curve(middle.value, middle.error, flagged, middle.poles)]


def draw_lines(
    ax: "Axes", scenarios: Sequence[Scenario], axis: str, output: str, style: Style
) -> tuple[list[Line], list[Curve]]:
    lines, entries = _lines_of(ax, scenarios, axis, output, style)
    choices = choices_of(scenarios, axis)
    drawn, marked, legend, pending = [], set(), {}, True
    for line in lines:
        data = line.data
        shown, ratio = style.pick(data, output)
        for method in [*shown, ratio] if ratio else shown:
            if style.errors and (name := f"{variable_name(method, output)}_error") not in data:
                note(f"{name} is missing, so its errors are not drawn")
            if (name := f"{method}_status") not in data:
                note(f"{name} is missing, so values that miss their tolerance are not circled")
        is_apart = is_labelled(data[axis])
        x = _bins(data[axis], choices) if is_apart else data[axis].to_numpy()
        for method in shown:
            dashes, marker = _frame.method_style(names(data.attrs, "methods").index(method))
            curves = [_curve(one, method, output, ratio) for one in _slices(data, [axis])]
            drawn += curves
            has_errors = style.errors and len(curves) == 1
            for curve in _draw_band(ax, line, x, curves, style) if len(curves) > 1 else curves:
                if is_apart:
                    curve.draw_apart(ax, x, line.colour, marker, has_errors)
                if is_apart or curve.draw(
                    ax, x, line.colour, line.dashes or dashes, marker, has_errors
                ):
                    marked.add(method)
            pending &= bool(np.all(data.get(f"{method}_status") == PENDING))
            if len(shown) > 1:
                stroke = dashes if len(x) > 1 and not is_apart else "None"
                legend[method] = _labels.method_label(data, method), stroke, marker
    for text, colour, line_style in entries:
        ax.plot([], [], color=colour, linestyle=line_style, label=text)
    for method, (label, stroke, marker) in legend.items():
        symbol = marker if method in marked else "None"
        ax.plot([], [], linestyle=stroke, marker=symbol, color=_frame.ink("0.3"), label=label)
    if not any(np.isfinite(curve.value).any() for curve in drawn):
        text = "All of these points are pending" if pending else "None of these points has a value"
        ax.text(0.5, 0.5, text, transform=ax.transAxes, ha="center", va="center", color="0.3")
    return lines, drawn
