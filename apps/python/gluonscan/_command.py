"""gluonscan-plot"""

import argparse
import math
import re
import sys
from collections.abc import Sequence

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from gluonscan import _frame, _labels, _selection
from gluonscan._checksums import REMEDY, check_definition, damaged_points
from gluonscan._database import DONE, FAILED, IMPRECISE, InputError, methods_of, open
from gluonscan._plot import plot

_MOST_CURVES = 5
_MOST_PANELS = 4


def _dpi(text: str) -> int:
    if not text.isdecimal() or not 30 <= int(text) <= 1200:
        raise argparse.ArgumentTypeError(f"'{text}' is no whole number from 30 to 1200")
    return int(text)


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
    add(
        "--method",
        action="append",
        metavar="M1,M2",
        help="the methods to show (default: all); may be repeated",
    )
    add("--ratio", metavar="METHOD", help="divide the other methods by this one")
    add("--p0", action="store_true", help="show p0 instead of the distribution")
    add("--xscale", choices=_frame.SCALES)
    add(
        "--yscale",
        choices=_frame.SCALES,
        help="log turns linear around 0 if values are negative",
    )
    add("--no-errors", action="store_true", help="leave the error bands out")
    add("--title", help="shown as it is typed")
    add("--dpi", type=_dpi, default=200, metavar="N", help="30 to 1200 (default: 200)")
    return parser


def _parse_number(text: str, unit: str) -> float:
    """A number or a fraction, which the unit may follow."""
    if unit != "1":
        power = re.escape(unit).replace(r"\^", r"\^?")
        spellings = r"(\s1)?\s*/\s*fm|fm\^?-1" if unit == "1/fm" else power
        text = re.sub(rf"({spellings})\s*$", "", text.replace("²", "^2"), flags=re.IGNORECASE)
    numerator, slash, denominator = text.replace("∞", "inf").partition("/")
    return float(numerator) / (float(denominator) if slash else 1)


def _parse_selection(data: xr.Dataset, texts: Sequence[str]) -> dict[str, list[float]]:
    selection: dict[str, list[float]] = {}
    for text in texts:
        key, equals, values = text.partition("=")
        advice = f"--select: can't read '{text}': write KEY=1 or KEY=1,2"
        if not equals:
            raise InputError(advice)
        axis = _selection.find_axis(data, key)
        unit = str(data[axis].attrs.get("units", "1"))
        try:
            numbers = [_parse_number(value, unit) for value in values.split(",")]
        except (ValueError, ZeroDivisionError):
            raise InputError(advice + ("" if unit == "1" else f", in {unit}")) from None
        selection.setdefault(axis, []).extend(numbers)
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


def _verified(path: str, whole: xr.Dataset, panels: Sequence[xr.Dataset]) -> list[xr.Dataset]:
    """Mark the points of damaged tasks as failed, and say what is left out."""
    axes = _selection.axes_of(whole)
    shape = [whole.sizes[axis] for axis in axes]
    statuses = [f"{method}_status" for method in methods_of(whole)]
    verified, lost, missing = [], 0, 0
    for panel in panels:
        places = [whole.get_index(key).get_indexer(np.atleast_1d(panel[key])) for key in axes]
        points = np.asarray(np.ravel_multi_index(np.ix_(*places), shape), dtype=np.int64)
        damaged = damaged_points(path, points).reshape(panel["status"].shape)
        lost += int(damaged.sum())
        missing += int((~np.isin(panel["status"], (DONE, IMPRECISE)) & ~damaged).sum())
        verified.append(panel.assign({key: panel[key].where(~damaged, FAILED) for key in statuses}))
    if lost:
        _tell(f"{lost} of the points to show fail their checksum and are left out: {REMEDY}")
    if missing:
        _tell(f"{missing} of the points to show are pending or failed")
    return verified


def _make_figure(whole: xr.Dataset, options: argparse.Namespace) -> Figure:
    selection = _parse_selection(whole, options.select)
    data = _selection.select(whole, selection)
    if options.p0:
        data = _selection.for_p0(data, options.x)
        if not _selection.axes_of(data):
            raise InputError("p0 is one number here, with no axis to plot against")
    axis = _selection.horizontal_axis(data, options.x)
    if np.isinf(data[axis]).any():
        _tell(f"{axis} = inf has no place on the horizontal axis: choose another with --x")
    panels = _verified(options.database, whole, _panels(data, axis, set(selection)))
    columns = 2 if len(panels) == 4 else min(len(panels), 3)
    rows = math.ceil(len(panels) / columns)
    figure = Figure(figsize=(0.6 + 4.8 * columns, 4.1 * rows), layout="constrained")
    for number, panel in enumerate(panels, 1):
        plot(
            panel,
            figure.add_subplot(rows, columns, number),
            x=axis,
            methods=options.method,
            ratio=options.ratio,
            p0=options.p0,
            xscale=options.xscale,
            yscale=options.yscale,
            errors=not options.no_errors,
        )
    _frame.move_legend_beside(figure.axes, figure.axes[columns - 1])
    if options.title:
        figure.suptitle(_labels.literal(options.title))
    return figure


def main(arguments: Sequence[str] | None = None) -> int:
    options = _parser().parse_args(arguments)
    try:
        if not options.output.lower().endswith((".png", ".pdf", ".svg")):
            raise InputError(f"{options.output} must end in .png, .pdf or .svg")
        with open(options.database) as data:
            check_definition(options.database)
            _make_figure(data, options).savefig(options.output, dpi=options.dpi)
    except (InputError, OSError) as error:
        _tell(f"error: {error}")
        return 2 if isinstance(error, InputError) else 1
    return 0
