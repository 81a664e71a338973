"""gluonscan-plot"""

import argparse
import contextlib
import math
import re
import sys
import warnings
from collections.abc import Iterator, Sequence

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from gluonscan import _frame, _history, _labels, _map, _points, _selection
from gluonscan._choices import is_labelled
from gluonscan._database import NoDatabase, Reader
from gluonscan._dataset import DONE, IMPRECISE, InputError, Note, note
from gluonscan._panel import Style, draw

_MOST_CURVES = 5
_MOST_PANELS = 4


def _dpi(text: str) -> int:
    if not text.isdecimal() or not 30 <= int(text) <= 1200:
        raise argparse.ArgumentTypeError(f"'{text}' is no whole number from 30 to 1200")
    return int(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="gluonscan-plot",
        description="Plot a gluonscan database, finished or not, or the temperature of a hydro "
        "history.",
        epilog="Example: gluonscan-plot out.h5 -o out.pdf --x x --select kappa=1,2 --ratio glv",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("database", metavar="DB.h5", help="a database, or any history that field_file may name")
    add("-o", "--output", required=True, metavar="FIG.png", help="a .png, .pdf or .svg file")
    add("--x", metavar="KEY", help="the horizontal axis (default: the longest)")
    add("--y", metavar="KEY", help="draw a map in colours, with this as the vertical axis")
    add(
        "--select",
        action="append",
        default=[],
        metavar="KEY=V1,V2",
        help="show the values of an axis that are nearest to these, or its labels; may be repeated",
    )
    add(
        "--method",
        action="append",
        metavar="M1,M2",
        help="the methods to show (default: all); may be repeated",
    )
    add("--ratio", metavar="METHOD", help="divide the other methods by this one")
    add(
        "--quantity",
        action="append",
        default=[],
        metavar="Q1,Q2",
        help="the outputs to show, such as value, p0 or v2; may be repeated",
    )
    add("--p0", action="append_const", const="p0", dest="quantity", help="short for --quantity p0")
    add(
        "--data",
        action="append",
        type=lambda text: ("file", text),
        default=[],
        metavar="[QUANTITY=]FILE.csv",
        help="draw measured points, from HEPData's CSV or a plain one; may be repeated",
    )
    add(
        "--data-columns",
        action="append",
        type=lambda text: ("columns", text),
        dest="data",
        metavar="NAME,NAME",
        help="replace the header of the --data before it, or of all if it comes first, "
        "as in 'pT[GeV],-,RAA,stat'; - skips a column",
    )
    add("--field_columns", metavar="NAME,NAME", help="replace the header of a history in text")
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


def _parse_selection(data: xr.Dataset, texts: Sequence[str]) -> dict[str, list[float | str]]:
    selection: dict[str, list[float | str]] = {}
    for text in texts:
        key, equals, values = text.partition("=")
        advice = f"--select: can't read '{text}': write KEY=1 or KEY=1,2"
        if not equals:
            raise InputError(advice)
        axis = _selection.find_axis(data, key)
        if is_labelled(data[axis]):
            selection.setdefault(axis, []).extend(values.split(","))
            continue
        unit = str(data[axis].attrs.get("units", "1"))
        try:
            numbers = [_parse_number(value, unit) for value in values.split(",")]
        except (ValueError, ZeroDivisionError):
            raise InputError(advice + ("" if unit == "1" else f", in {unit}")) from None
        selection.setdefault(axis, []).extend(numbers)
    return selection


def _files_with_headers(given: Sequence[tuple[str, str]]) -> list[tuple[str, str | None]]:
    """From --data and --data-columns, in the order in which they were given."""
    files: list[tuple[str, str | None]] = []
    common, previous = None, None
    for kind, text in given:
        if kind == "file":
            files.append((text, common))
        elif previous == kind or len(given) == 1:
            raise InputError("each --data-columns needs a --data")
        elif files:
            files[-1] = files[-1][0], text
        else:
            common = text
        previous = kind
    return files


def _tell(message: str) -> None:
    print(f"gluonscan-plot: {_labels.readable(message)}", file=sys.stderr)


def _thinned(data: xr.Dataset, axis: str, chosen: set[str]) -> tuple[xr.Dataset, str | None]:
    """The longest other axis gives the curves, and the next, which is returned, the panels."""
    others = [name for name in _selection.axes_of(data) if name != axis and data.sizes[name] > 1]
    others.sort(key=lambda name: data.sizes[name], reverse=True)
    for name, count in zip(others, [_MOST_CURVES, _MOST_PANELS] + [1] * len(others), strict=False):
        if name not in chosen and data.sizes[name] > count:
            note(f"showing {count} of {data.sizes[name]} values of {name}: choose with --select")
            data = _selection.thin(data, name, count)
    return data, others[1] if len(others) > 1 else None


def _read(reader: Reader, part: xr.Dataset) -> xr.Dataset:
    data = reader.read(part)
    if "status" in data and (missing := (~np.isin(data["status"], (DONE, IMPRECISE))).sum()):
        note(f"{missing} of the points to show are pending or failed")
    return data


def _make_figure(reader: Reader, options: argparse.Namespace) -> Figure:
    """Only the tasks on show are read, so the size of the database doesn't matter."""
    style = Style(
        options.method, options.ratio, options.xscale, options.yscale, not options.no_errors
    )
    part = _selection.plottable(reader.outline)
    outputs = _selection.pick_outputs(part, ",".join(options.quantity).replace(",", " ").split())
    selection = _parse_selection(part, options.select)
    part = _selection.fix_constant_axes(_selection.select(part, selection), outputs)
    if axes := _map.choose(part, options.x, options.y, outputs, bool(options.data)):
        figure = Figure(layout="constrained")
        data = _read(reader, _map.thinned(part, axes, set(selection)))
        _map.fill(figure, data, axes, outputs, style)
        return figure
    axis = _selection.horizontal_axis(part, options.x, outputs)
    if not is_labelled(part[axis]) and np.isinf(part[axis]).any():
        note(f"{axis} = inf has no place on the horizontal axis: choose another with --x")
    part, split = _thinned(part, axis, set(selection))
    data = _read(reader, part)
    points = _points.read(data, axis, outputs, _files_with_headers(options.data))
    for taken in points:
        note(f"{taken.path}: took {', '.join(taken.series.columns)}")
    slices = [data.isel({split: [i]}) for i in range(data.sizes[split])] if split else [data]
    panels = [(one, output) for one in slices for output in outputs]
    columns = len(outputs) if len(outputs) > 1 else 2 if len(panels) == 4 else min(len(panels), 3)
    rows = math.ceil(len(panels) / columns)
    figure = Figure(figsize=(0.6 + 4.8 * columns, 4.1 * rows), layout="constrained")
    for number, (one, output) in enumerate(panels, 1):
        draw(figure.add_subplot(rows, columns, number), one, axis, output, style, points)
    _frame.move_legend_beside(figure.axes, figure.axes[columns - 1])
    return figure


def _map_history(history: _history.History, options: argparse.Namespace) -> Figure:
    for name in ("x", "y", "method", "ratio", "quantity", "data", "xscale", "yscale", "no_errors"):
        if getattr(options, name):
            flag = name.replace("_", "-")
            raise InputError(f"--{flag} is for a database, and {options.database} is a history")
    times = []
    for text in options.select:
        key, _, values = text.partition("=")
        advice = f"--select: can't read '{text}': write tau=1 or tau=1,2, in fm"
        try:
            times += [_parse_number(value, "fm") for value in values.split(",")]
        except (ValueError, ZeroDivisionError):
            raise InputError(advice) from None
        if key.strip() not in ("tau", "t") or not np.isfinite(times).all():
            raise InputError(advice)
    return _history.draw(history, times)


def _figure_of_file(options: argparse.Namespace) -> Figure:
    """What is no database may be a history."""
    try:
        reader = Reader(options.database)
    except NoDatabase as foreign:
        try:
            history = _history.read(options.database, options.field_columns)
        except InputError as error:
            raise InputError(f"{foreign}. As a hydro history: {error}") from None
        return _map_history(history, options)
    with contextlib.closing(reader):
        if options.field_columns:
            raise InputError(f"--field_columns is for a history, and {reader.path} is a database")
        return _make_figure(reader, options)


@contextlib.contextmanager
def _telling_notes() -> Iterator[None]:
    """Print each warning once, as a plain line."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", Note)
        try:
            yield
        finally:
            for message in dict.fromkeys(str(warning.message) for warning in caught):
                _tell(message)


def main(arguments: Sequence[str] | None = None) -> int:
    words = list(sys.argv[1:] if arguments is None else arguments)
    while "--data-columns" in words[:-1]:  # argparse would take "-,pT,RAA" for an option.
        place = words.index("--data-columns")
        words[place : place + 2] = ["=".join(words[place : place + 2])]
    options = _parser().parse_args(words)
    try:
        if not options.output.lower().endswith((".png", ".pdf", ".svg")):
            raise InputError(f"{options.output} must end in .png, .pdf or .svg")
        with _telling_notes():
            figure = _figure_of_file(options)
            if options.title:
                figure.suptitle(_labels.literal(options.title))
            figure.savefig(options.output, dpi=options.dpi)
    except (InputError, OSError) as error:
        _tell(f"error: {error}")
        return 2 if isinstance(error, InputError) else 1
    return 0
