"""gluonscan.plot"""

from collections.abc import Sequence
from typing import TYPE_CHECKING

import xarray as xr

from gluonscan import _frame, _points, _selection
from gluonscan._panel import Style, draw

if TYPE_CHECKING:
    from matplotlib.axes import Axes


def _new_panels(count: int) -> list["Axes"]:
    import matplotlib.pyplot as plt  # It is slow to load, and picks a backend.

    figure = plt.figure(layout="constrained")
    figure.set_figwidth(figure.get_figwidth() * (1 + 0.75 * (count - 1)))
    return [figure.add_subplot(1, count, number + 1) for number in range(count)]


def plot(
    data: xr.Dataset,
    ax: "Axes | None" = None,
    *,
    x: str | None = None,
    select: _selection.Selection | None = None,
    methods: str | Sequence[str] | None = None,
    ratio: str | None = None,
    quantity: str | None = None,
    p0: bool = False,
    measured: _points.File | Sequence[_points.File] = (),
    measured_columns: str | Sequence[str | None] | None = None,
    xscale: str | None = None,
    yscale: str | None = None,
    errors: bool = True,
    linestyle: str | None = None,
) -> "Axes":
    """Draw a database on one pair of axes: a colour for each curve, a line style for each method.

    `x` is the horizontal axis, by default the longest. `select` keeps the values of other axes
    that are nearest to the given ones, or that have the given labels. `ratio` is a method to divide
    by. `quantity` is the output to show, such as "value" or "v2", and `p0` is short for
    quantity="p0". `measured` names CSV files of points to draw, each as FILE or QUANTITY=FILE.
    `measured_columns` replaces their headers: one text for all, or a list with a text or None for
    each. The scales are "linear" or "log".
    Values that miss their tolerance are circled. `linestyle` lays a second database over a first:
    it has that style, and adds nothing to the legend.

    Without `ax` and `quantity`, an output such as v2 gets a panel beside the returned axes.
    """
    style = Style(methods, ratio, xscale, yscale, errors, linestyle)
    data = _selection.select(_selection.plottable(data), select or {})
    chosen = ([quantity] if quantity else []) + (["p0"] if p0 else [])
    outputs = _selection.pick_outputs(data, chosen)[: None if ax is None else 1]
    axis = _selection.horizontal_axis(data, x, outputs)
    style.pick(data, outputs[0])  # A bad choice must leave no empty figure behind.
    files = _points.with_headers(measured, measured_columns, "measured")
    points = _points.read(data, axis, outputs, files)
    panels = _new_panels(len(outputs)) if ax is None else [ax]
    for panel, output in zip(panels, outputs, strict=True):
        draw(panel, data, axis, output, style, points)
    if ax is None:
        _frame.move_legend_beside(panels, panels[-1])
    elif ax.get_legend_handles_labels()[0]:
        ax.legend(frameon=False, fontsize="small")
    return panels[0]
