"""gluonscan-plot"""

import argparse
import math
import sys
from collections.abc import Sequence

import xarray as xr
from matplotlib.figure import Figure

from gluonscan import _labels, _selection
from gluonscan._database import DONE, IMPRECISE, InputError, open
from gluonscan._plot import plot

_MOST_CURVES = 5
_MOST_PANELS = 4


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="gluonscan-plot",
        description="Plot a gluonscan database, finished or not.",
        epilog="Example: gluonscan-plot out.h5 -o out.pdf --x x --select kappa=1,2 --ratio glv",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("database", metavar="DB.h5")
    add("-o", "--output", required=True, metavar="FIG.png", help="a .png, .pdf or .svg file")
    add("--x", metavar="KEY", help="the horizontal axis (default: the longest)")
    add(
        "--select",
        action="append",
        default=[],
        metavar="KEY=V1,V2",
        help="show the values of an axis that are nearest to these; may be repeated",
    )
    add("--method", metavar="M1,M2", help="the methods to show (default: all)")
    add("--ratio", metavar="METHOD", help="divide the other methods by this one")
    add("--p0", action="store_true", help="show p0 instead of the distribution")
    add("--xscale", choices=["linear", "log"])
    add(
        "--yscale",
        choices=["linear", "log"],
        help="log turns linear around 0 if values are negative",
    )
    add("--no-errors", action="store_true", help="leave the error bands out")
    add("--title", help="shown as it is typed")
    add("--dpi", type=int, default=200, choices=range(30, 1201), metavar="N", help="default: 200")
    return parser


def _parse_selection(texts: Sequence[str]) -> dict[str, list[float]]:
    selection: dict[str, list[float]] = {}
    for text in texts:
        key, _, values = text.partition("=")
        try:
            numbers = [float(value) for value in values.replace("∞", "inf").split(",")]
        except ValueError:
            raise InputError(f"--select: can't read '{text}': write KEY=1 or KEY=1,2") from None
        selection.setdefault(key, []).extend(numbers)
    return selection


def _tell(message: str) -> None:
    print(f"gluonscan-plot: {message}", file=sys.stderr)


def _panels(data: xr.Dataset, axis: str, chosen: set[str]) -> list[xr.Dataset]:
    """The longest other axis gives the curves, the next the panels, and the rest are fixed."""
    others = [name for name in _selection.axes_of(data) if name != axis and data.sizes[name] > 1]
    others.sort(key=lambda name: data.sizes[name], reverse=True)
    for name, count in zip(others, [_MOST_CURVES, _MOST_PANELS] + [1] * len(others), strict=False):
        if name not in chosen and data.sizes[name] > count:
            _tell(f"showing {count} of {data.sizes[name]} values of {name}: choose with --select")
            data = _selection.thin(data, name, count)
    if len(others) < 2:
        return [data]
    return [data.isel({others[1]: [i]}) for i in range(data.sizes[others[1]])]


def _make_figure(data: xr.Dataset, options: argparse.Namespace) -> Figure:
    selection = _parse_selection(options.select)
    data = _selection.select(data, selection)
    if options.p0 and not options.x:  # p0 doesn't depend on the last axis.
        data = _selection.thin(data, _selection.axes_of(data)[-1], 1)
    axis = _selection.find_axis(data, options.x) if options.x else _selection.longest_axis(data)
    panels = _panels(data, axis, {_selection.find_axis(data, key) for key in selection})
    columns = 2 if len(panels) == 4 else min(len(panels), 3)
    rows = math.ceil(len(panels) / columns)
    figure = Figure(figsize=(0.6 + 4.8 * columns, 4.1 * rows), layout="constrained")
    for number, panel in enumerate(panels, 1):
        plot(
            panel,
            figure.add_subplot(rows, columns, number),
            x=axis,
            methods=options.method.replace(",", " ").split() if options.method else None,
            ratio=options.ratio,
            p0=options.p0,
            xscale=options.xscale,
            yscale=options.yscale,
            errors=not options.no_errors,
        )
    missing = sum(int((~panel["status"].isin((DONE, IMPRECISE))).sum()) for panel in panels)
    if missing:
        _tell(f"{missing} of the points to show are pending or failed")
    if options.title:
        figure.suptitle(_labels.literal(options.title))
    return figure


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        if not options.output.lower().endswith((".png", ".pdf", ".svg")):
            raise InputError(f"{options.output} must end in .png, .pdf or .svg")
        with open(options.database) as data:
            _make_figure(data, options).savefig(options.output, dpi=options.dpi)
    except (InputError, OSError) as error:
        _tell(f"error: {error}")
        return 2 if isinstance(error, InputError) else 1
    return 0
