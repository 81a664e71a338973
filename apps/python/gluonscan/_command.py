"""gluonscan-plot"""

import argparse
import contextlib
import math
import re
from collections.abc import Collection, Sequence

import numpy as np
import xarray as xr
from matplotlib.figure import Figure

from gluonscan import (
    _frame,
    _history,
    _labels,
    _layout,
    _map,
    _options,
    _points,
    _scenarios,
    _selection,
    _style,
    _titles,
)
from gluonscan._choices import is_labelled
from gluonscan._database import NoDatabase, Reader
from gluonscan._dataset import DONE, IMPRECISE, InputError, note, outputs_of
from gluonscan._panel import draw
from gluonscan._scenarios import Scenario

_MOST_CURVES = 5
_MOST_PANELS = 4
_MOST_CHOSEN_PANELS = 60


def _dpi(text: str) -> int:
    if not text.isdecimal() or not 30 <= int(text) <= 1200:
        raise argparse.ArgumentTypeError(f"'{text}' is no whole number from 30 to 1200")
    return int(text)


def size(text: str) -> tuple[float, float]:
    width, height = re.split("[x×,]", text)
    return float(width), float(height)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="gluonscan-plot",
        description="Plot gluonscan databases, finished or not, or the temperature of a hydro "
        "history.",
        epilog="Example: gluonscan-plot out.h5 -o out.pdf --x x --select kappa=1,2 --ratio glv",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("databases", nargs="+", metavar="DB.h5", help="databases, or a history as for field_file")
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
    _options.add_files(parser, "--data", "measured points to draw")
    _options.add_columns(parser, "--data")
    add("--field_columns", metavar="NAME,NAME", help="replace the header of a history in text")
    add("--xscale", choices=_frame.SCALES)
    add(
        "--yscale",
        choices=_frame.SCALES,
        help="log turns linear around 0 if values are negative",
    )
    add("--no-errors", action="store_true", help="leave the error bands out")
    add("--band", metavar="KEY", help="draw one band over the values of this axis")
    add("--panels", metavar="KEY", help="give each value of this axis a panel")
    for flag, what in [("--label", "database"), ("--data-label", "--data")]:
        meaning = f"the name of a {what} in the legend; give one for each, in their order"
        add(flag, action="append", metavar="TEXT", help=meaning)
    add("--title", help="replaces the automatic one; like a label, it may hold $mathtext$")
    for flag in ("--xlim", "--ylim"):
        add(flag, type=_options.interval, metavar="LOW:HIGH", help="an end may be left out")
    add("--size", type=size, metavar="WxH", help="of the whole figure with its legend, in inches")
    add("--style", metavar="NAME", help="one of matplotlib's styles, or a file of its settings")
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


def _parse_selection(
    every: Sequence[xr.Dataset], texts: Sequence[str]
) -> dict[str, list[float | str]]:
    selection: dict[str, list[float | str]] = {}
    for text in texts:
        key, equals, values = text.partition("=")
        advice = f"--select: can't read '{text}': write KEY=1 or KEY=1,2"
        if not equals:
            raise InputError(advice)
        data = every[_scenarios.having(every, key).index(True)]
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


def _thinned(
    data: xr.Dataset, kept: Collection[str | None], chosen: set[str], split: str | None
) -> tuple[xr.Dataset, str | None]:
    """The longest other axis gives the curves, and the next, which is returned, the panels."""
    others = [n for n in _selection.axes_of(data) if n not in kept and data.sizes[n] > 1]
    others.sort(key=lambda name: data.sizes[name], reverse=True)
    counts = [_MOST_CURVES] if split else [_MOST_CURVES, _MOST_PANELS]
    others = [name for name in others if name != split]
    for name, count in zip(others, counts + [1] * len(others), strict=False):
        if name not in chosen and data.sizes[name] > count:
            note(f"showing {count} of {data.sizes[name]} values of {name}: choose with --select")
            data = _selection.thin(data, name, count)
    return data, split or (others[1] if len(others) > 1 else None)


def _slices(scenarios: Sequence[Scenario], split: str | None) -> list[tuple[str, list[Scenario]]]:
    """For each value of the axis, its label and the databases. Those without it are hidden."""
    found: dict[object, tuple[str, list[Scenario]]] = {}
    nodes: list[list[object]] = [
        one.data[split].to_numpy().tolist() if split in one.data.dims else [] for one in scenarios
    ]
    for value in dict.fromkeys(value for own in nodes for value in own):
        parts = list(scenarios)
        for number, (one, own) in enumerate(zip(scenarios, nodes, strict=True)):
            if own:
                data = one.data.isel({split: [own.index(value) if value in own else 0]})
                parts[number] = Scenario(data, one.label, is_hidden=value not in own)
        first = next(one.data for one, own in zip(parts, nodes, strict=True) if value in own)
        found[value] = _labels.setting_label(first, str(split)), parts
    if len(found) > _MOST_CHOSEN_PANELS:
        raise InputError(f"{split} has {len(found)} values, too many for panels: use --select")
    return list(found.values()) or [("", list(scenarios))]


def _read(reader: Reader, part: xr.Dataset) -> xr.Dataset:
    data = reader.read(part)
    if "status" in data and (missing := (~np.isin(data["status"], (DONE, IMPRECISE))).sum()):
        note(f"{missing} of the points to show are pending or failed")
    return data


def _finish_map(figure: Figure, options: argparse.Namespace) -> Figure:
    if options.title:
        figure.suptitle(_titles.with_mathtext(options.title))
    if options.size:
        figure.set_size_inches(options.size)
    return figure


def _make_figure(readers: Sequence[Reader], options: argparse.Namespace) -> Figure:
    """Only the tasks on show are read, so the size of a database doesn't matter."""
    parts = [_selection.plottable(reader.outline) for reader in readers]
    _scenarios.check_alike(parts)
    band, split = (
        key and _scenarios.find_axis(parts, key) for key in (options.band, options.panels)
    )
    style = _style.Style(
        options.method,
        options.ratio,
        options.xscale,
        options.yscale,
        not options.no_errors,
        band=band,
        xlim=options.xlim,
        ylim=options.ylim,
    )
    quantities = ",".join(options.quantity).replace(",", " ").split()
    outputs = _selection.pick_outputs(parts[0], quantities)
    selection = _parse_selection(parts, options.select)
    parts = _scenarios.narrowed(parts, [reader.path for reader in readers], selection)
    chosen = set(selection)
    for place, part in enumerate(parts):
        if own := [output for output in outputs if output in outputs_of(part)]:
            parts[place] = _selection.fix_constant_axes(part, own)
    needs_curves = len(readers) > 1 or band or split or options.label
    if needs_curves and options.y:
        raise InputError("a map shows one database, and takes no --band, --panels or --label")
    has_points = bool(options.data)
    if not needs_curves and (
        axes := _map.choose(parts[0], options.x, options.y, outputs, has_points)
    ):
        figure = Figure(layout="constrained")
        data = _read(readers[0], _map.thinned(parts[0], axes, chosen))
        _map.fill(figure, data, axes, outputs, style)
        return _finish_map(figure, options)
    axis = _scenarios.horizontal_axis(parts, options.x, outputs, band)
    if split and split in (axis, band):
        raise InputError(f"{split} can't give the panels, as it is the horizontal axis or the band")
    every = []
    for reader, part in zip(readers, parts, strict=True):
        if not is_labelled(part[axis]) and np.isinf(part[axis]).any():
            note(f"{axis} = inf has no place on the horizontal axis: choose another with --x")
        part, split = _thinned(part, (axis, band), chosen, split)
        every.append(_read(reader, part))
    every = _scenarios.with_systems(every)
    files = _options.files_with_headers(options.data, "--data")
    names = _titles.labels(options.data_label, "--data-label", "--data", len(files))
    points = _points.read(every, axis, outputs, files, names)
    if options.size or split:
        _points.join_classes(points)
    for taken in points:
        note(f"{taken.path}: took {', '.join(taken.series.columns)}")
    labels = _titles.labels(options.label, "--label", "database", len(every)) or _names(readers)
    scenarios = [Scenario(data, label) for data, label in zip(every, labels, strict=True)]
    panels = [(*one, output) for one in _slices(scenarios, split) for output in outputs]
    columns = len(outputs) if len(outputs) > 1 else 2 if len(panels) == 4 else min(len(panels), 3)
    rows = math.ceil(len(panels) / columns)
    figure = Figure(options.size or (0.6 + 4.8 * columns, 4.1 * rows), layout="constrained")
    for number, (_, own_scenarios, output) in enumerate(panels, 1):
        draw(figure.add_subplot(rows, columns, number), own_scenarios, axis, output, style, points)
    if options.title is not None:
        _titles.replace(figure.axes, options.title, [detail for detail, _, _ in panels])
    _layout.fit_titles(figure.axes, options.title)
    host = figure.axes[0 if options.size else columns - 1]
    _layout.join_legends(figure.axes, host, is_beside=not options.size)
    return figure


def _names(readers: Sequence[Reader]) -> list[str]:
    """Of the files, for the legend. Where two are the same, their folders tell them apart."""
    stems = [_labels.file_label(reader.path) for reader in readers]
    if len(set(stems)) < len(stems):
        return [_labels.literal(reader.path.lstrip("_")) for reader in readers]
    return stems if len(stems) > 1 else [""]


def _map_history(history: _history.History, options: argparse.Namespace) -> Figure:
    names = ["x", "y", "method", "ratio", "quantity", "data", "xscale", "yscale", "no_errors"]
    for name in [*names, "band", "panels", "label", "data_label", "xlim", "ylim"]:
        if getattr(options, name):
            flag = name.replace("_", "-")
            raise InputError(f"--{flag} is for a database, and {options.databases[0]} is a history")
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
    return _finish_map(_history.draw(history, times), options)


def _figure_of_files(options: argparse.Namespace) -> Figure:
    """A single file that is no database may be a history."""
    with contextlib.ExitStack() as stack:
        try:
            readers = [
                stack.enter_context(contextlib.closing(Reader(p))) for p in options.databases
            ]
        except NoDatabase as foreign:
            if len(options.databases) > 1:
                raise
            try:
                history = _history.read(options.databases[0], options.field_columns)
            except InputError as error:
                raise InputError(f"{foreign}. As a hydro history: {error}") from None
            return _map_history(history, options)
        if options.field_columns:
            raise InputError(
                f"--field_columns is for a history, and {readers[0].path} is a database"
            )
        return _make_figure(readers, options)


def _run(options: argparse.Namespace) -> None:
    if not options.output.lower().endswith((".png", ".pdf", ".svg")):
        raise InputError(f"{options.output} must end in .png, .pdf or .svg")
    _style.check_size(options.size)
    with _style.styled(options.style):
        _frame.save(_figure_of_files(options), options.output, options.dpi)


def main(arguments: Sequence[str] | None = None) -> int:
    return _options.run("gluonscan-plot", _run, _options.parse(_parser(), arguments))
