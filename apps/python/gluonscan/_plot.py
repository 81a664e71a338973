"""gluonscan.plot"""

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING

import xarray as xr

from gluonscan import _frame, _layout, _map, _points, _scenarios, _selection, _style, _titles
from gluonscan._dataset import InputError
from gluonscan._panel import draw
from gluonscan._scenarios import Scenario

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _new_panels(count: int) -> list["Axes"]:
    import matplotlib.pyplot as plt  # It is slow to load, and picks a backend.

    figure = plt.figure(layout="constrained")
    figure.set_figwidth(figure.get_figwidth() * (1 + 0.75 * (count - 1)))
    return [figure.add_subplot(1, count, number + 1) for number in range(count)]


def _finish(
    panels: list["Axes"], title: str | None, details: list[str], size: tuple[float, float] | None
) -> None:
    if title is not None:
        _titles.replace(panels, title, details)
    if size:
        panels[0].figure.figure.set_size_inches(size)


def plot(
    data: xr.Dataset | Sequence[xr.Dataset],
    ax: "Axes | None" = None,
    *,
    x: str | None = None,
    y: str | None = None,
    select: _selection.Selection | None = None,
    methods: str | Sequence[str] | None = None,
    ratio: str | None = None,
    quantity: str | None = None,
    p0: bool = False,
    measured: _points.File | Sequence[_points.File] = (),
    measured_columns: str | Sequence[str | None] | None = None,
    measured_label: str | Sequence[str] | None = None,
    xscale: str | None = None,
    yscale: str | None = None,
    errors: bool = True,
    linestyle: str | None = None,
    label: str | Sequence[str] | None = None,
    color: str | None = None,
    band: str | None = None,
    xlim: _style.Limits | None = None,
    ylim: _style.Limits | None = None,
    title: str | None = None,
    size: tuple[float, float] | None = None,
    style: str | os.PathLike[str] | None = None,
) -> "Axes":
    """Draw databases on one pair of axes: a colour for each curve, a line style for each method.

    Values that miss their tolerance are circled. Without `ax` and `quantity`, an output such as v2
    gets a panel beside the returned axes. It sets matplotlib to write TrueType fonts into PDFs.

    Args:
        data: A Dataset, or several.
        ax: Where to draw. A further plot on it takes further colours.
        x: The horizontal axis, by default the longest.
        y: The vertical axis of a map in colours. Without `x` and `y`, data that fill k and phi are
            drawn as the transverse plane.
        select: Keeps the values of other axes that are nearest to these, or that have these labels.
        methods: Those to show.
        ratio: A method to divide by.
        quantity: The output to show, such as "value" or "v2".
        p0: Short for quantity="p0".
        measured: CSV files of points to draw, each as FILE or QUANTITY=FILE.
        measured_columns: Replaces their headers: one text for all, or a text or None for each.
        measured_label: A name in the legend for each of these files.
        xscale: "linear" or "log".
        yscale: The same.
        errors: Whether to draw the numerical errors.
        linestyle: Lays a second database over a first, in the same colours. Without a `label` it
            adds nothing to the legend.
        label: A name in the legend for each Dataset.
        color: One colour for all curves.
        band: An axis whose values make one band, in place of a curve each.
        xlim: The ends of the horizontal axis. None leaves an end as it is.
        ylim: Those of the vertical one.
        title: Replaces the automatic title. Like the labels, it may hold mathtext.
        size: The figure's width and height in inches.
        style: One of matplotlib's styles, or a file of its settings.
    """
    given = list(data) if isinstance(data, list | tuple) else [data]
    if not given:
        raise InputError("plot needs a Dataset")
    every = [_selection.plottable(one) for one in given]
    _scenarios.check_alike(every)
    numbered = [f"Dataset {number + 1}" for number in range(len(every))]
    every = _scenarios.with_systems(_scenarios.narrowed(every, numbered, select or {}))
    band = band and _scenarios.find_axis(every, band)
    look = _style.Style(methods, ratio, xscale, yscale, errors, linestyle, color, band, xlim, ylim)
    _style.check_size(size)
    chosen = ([quantity] if quantity else []) + (["p0"] if p0 else [])
    outputs = _selection.pick_outputs(every[0], chosen)[: None if ax is None else 1]
    look.pick(every[0], outputs[0])  # A bad choice must leave no empty figure behind.
    needs_curves = len(every) > 1 or band or label or color or linestyle
    if needs_curves and y:
        raise InputError("a map shows one Dataset, and takes no band, label, color or linestyle")
    if not needs_curves and (axes := _map.choose(every[0], x, y, outputs, bool(measured))):
        with _style.styled(style):
            shown = _selection.fix_constant_axes(every[0], outputs)
            panels = _map.plot(ax, shown, axes, outputs, look)
            _finish(panels, title, [panel.get_title() for panel in panels], size)
        _frame.use_truetype()
        return panels[0]
    axis = _scenarios.horizontal_axis(every, x, outputs, band)
    labels = _titles.labels(label, "label", "Dataset", len(every))
    labels = labels or (numbered if len(every) > 1 else [""])
    scenarios = [Scenario(one, text) for one, text in zip(every, labels, strict=True)]
    files = _points.with_headers(measured, measured_columns, "measured")
    names = _titles.labels(measured_label, "measured_label", "file", len(files))
    points = _points.read(every, axis, outputs, files, names)
    if size and ax is None:
        _points.join_classes(points)
    with _style.styled(style):
        panels = _new_panels(len(outputs)) if ax is None else [ax]
        for panel, output in zip(panels, outputs, strict=True):
            draw(panel, scenarios, axis, output, look, points)
        _finish(panels, title, [""] * len(panels), size)
        if ax is None:
            _layout.fit_titles(panels, title)
            _layout.join_legends(panels, panels[0] if size else panels[-1], is_beside=not size)
        elif ax.get_legend_handles_labels()[0]:
            _layout.legend(ax)
    _frame.use_truetype()
    return panels[0]
