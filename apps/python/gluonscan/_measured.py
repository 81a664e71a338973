"""Finds the axes, the values and the errors among the columns of a file of measurements."""

import csv
import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gluonscan._csv import NUMBER, Block, blocks_of, read_lines
from gluonscan._dataset import Floats, InputError, note
from gluonscan._selection import plain

_RANGE = re.compile(rf"({NUMBER})\s*%?\s*(?:-+|–|to)\s*({NUMBER})\s*%?", re.IGNORECASE)
_UNIT = re.compile(r"\[([^]]*)\]|\(((?:[a-z]?eV|fm|pct|%)[^)]*)\)", re.IGNORECASE)
_SIDE = re.compile(r"(.+?)(?:[ _]?([-+])|[ _](plus|up|high|hi|max|minus|down|low|lo|min))", re.I)
_UPPER = ("+", "plus", "up", "high", "hi", "max")
_MISSING = ("", "-", "nan")
_ERROR = re.compile(r"stat|sys|tot|unc|sigma|dy$|.*err")

#: Whether a column's title names the measured quantity.
IsValue = Callable[[str], bool]


class Span(NamedTuple):
    """A bin or a class. A single number has no width."""

    centre: float
    low: float
    high: float


@dataclass
class Table:
    """The rows under one header."""

    title: str
    #: The place of each row on the axes that the file names.
    places: dict[str, list[Span]]
    #: What else tells each row from the others, such as a class for which there is no axis.
    tags: list[str]
    value: Floats
    #: The errors below and above, as two rows: the statistical or total, and the systematic ones.
    bar: Floats
    box: Floats


@dataclass
class _Column:
    title: str
    name: str
    unit: str
    #: +1 for an upper edge or error, -1 for a lower one.
    side: int
    cells: list[tuple[int, str]]

    @staticmethod
    def of(title: str, cells: list[tuple[int, str]]) -> "_Column":
        unit = _UNIT.search(title)
        name, side = _UNIT.sub("", title).strip(), 0
        if sided := _SIDE.fullmatch(name):
            name, side = sided[1], 1 if (sided[2] or sided[3]).lower() in _UPPER else -1
        return _Column(title, plain(name), (unit[1] or unit[2] or "") if unit else "", side, cells)

    def number(self, line: int, text: str) -> float:
        if text.lower() in _MISSING:
            return math.nan
        if not re.fullmatch(NUMBER, text, re.IGNORECASE) or math.isinf(float(text)):
            raise InputError(f"line {line}: '{text}' under '{self.title}' is no number")
        return float(text)

    def spans(self) -> list[Span]:
        spans = []
        for line, text in self.cells:
            found = _RANGE.fullmatch(text)
            ends = found.groups() if found else [text.rstrip("% ")] * 2
            low, high = (self.number(line, end) for end in ends)
            spans.append(Span((low + high) / 2, low, high))
        return spans

    def shifts(self, value: Floats) -> Floats:
        """Absolute errors, from those that may be in per cent. A missing one is 0."""
        numbers = np.array([self.number(line, text.rstrip("% ")) for line, text in self.cells])
        marked = _unit(self.unit) == "%" or re.search("%|pct|percent", self.title.lower())
        in_percent = [bool(marked) or text.endswith("%") for _, text in self.cells]
        return np.nan_to_num(np.where(in_percent, numbers * np.abs(value) / 100, numbers))


def _unit(text: str) -> str:
    unit = re.sub(r"[\s${}\\]|mathrm|/\s*\$?c\b(\^2)?", "", text.lower())
    return "%" if unit in ("pct", "percent") else unit


def _fits(column: _Column, unit: str) -> bool:
    return _unit(column.unit) in ("", _unit(unit), "%" if unit == "1" else "")


def _places(columns: list[_Column], unit: str) -> list[Span]:
    """From the columns of one axis: its centres, its edges, or both."""
    for column in columns:
        if not _fits(column, unit):
            raise InputError(f"'{column.title}' must be in the unit of the database, {unit}")
    by_side = {column.side: column.spans() for column in columns}
    if len(by_side) < len(columns) or (1 in by_side) != (-1 in by_side):
        titles = ", ".join(f"'{column.title}'" for column in columns)
        raise InputError(f"can't read {titles}: give one centre, both edges, or all three")
    places = []
    for row, (line, _) in enumerate(columns[0].cells):
        centre, low, high = by_side[0][row] if 0 in by_side else [math.nan] * 3
        if 1 in by_side and not math.isnan(by_side[-1][row].low + by_side[1][row].high):
            low, high = by_side[-1][row].low, by_side[1][row].high
        centre = (low + high) / 2 if math.isnan(centre) else centre
        if not low <= centre <= high:
            raise InputError(f"line {line}: '{columns[0].title}' is missing or outside its edges")
        places.append(Span(centre, low, high))
    return places


def _errors(columns: list[_Column], value: Floats, signed: bool) -> tuple[Floats, Floats]:
    """The bar and the box. HEPData's errors are signed shifts, which may both go one way."""
    sources: dict[str, Floats] = {}
    for name in dict.fromkeys(column.name for column in columns):
        own = [column for column in columns if column.name == name]
        sides = [column.side for column in own]
        if sides != [0] and (0 in sides or sides.count(1) != sides.count(-1)):
            raise InputError(
                f"the error '{own[0].title}' needs one column, or an upper and a lower"
            )
        sources[name] = np.zeros((2, len(value)))
        lower, upper = ([c.shifts(value) for c in own if c.side != side] for side in (1, -1))
        for pair in zip(lower, upper, strict=True):
            if signed and sides != [0]:
                sources[name] += np.maximum([-np.minimum(*pair), np.maximum(*pair)], 0) ** 2
            else:
                sources[name] += np.square(pair)
    totals = [name for name in sources if name.startswith("tot") and "sys" not in name]
    bars = totals[:1] or [name for name in sources if "stat" in name]
    bars = bars or [name for name in sources if _ERROR.match(name) and "sys" not in name]
    boxes = [] if totals else [name for name in sources if name not in bars]
    boxes = [name for name in boxes if "tot" in name][:1] or boxes
    nothing = np.zeros((2, len(value)))
    bar, box = (np.sqrt(sum((sources[name] for name in kind), nothing)) for kind in (bars, boxes))
    return bar, box


def _value_column(columns: list[_Column], is_value: IsValue) -> _Column:
    plain_ones = [
        column for column in columns if column.side == 0 and not _ERROR.match(column.name)
    ]
    named = [c for c in plain_ones if c.name in ("value", "y") or is_value(c.title)]
    if len(named or plain_ones) != 1:
        titles = ", ".join(f"'{column.title}'" for column in named or plain_ones) or "none"
        raise InputError(f"one column must hold the values, and be called 'value': it has {titles}")
    return (named or plain_ones)[0]


def _table(
    block: Block, axes: Mapping[str, str], is_value: IsValue, hepdata: bool, path: str
) -> Table:
    if not block.rows:
        raise InputError("there are no rows under its header")
    columns = [
        _Column.of(title, [(line, cells[i]) for line, cells in block.rows])
        for i, title in enumerate(block.header)
    ]
    settings = [
        _Column.of(title, [(line, text) for line, _ in block.rows])
        for title, text in block.qualifiers.items()
        if re.fullmatch(rf"{NUMBER}\s*%?", text) or _RANGE.fullmatch(text)
    ]
    places = {}
    for axis, unit in axes.items():
        own = [column for column in columns if column.name == plain(axis)]
        own = own or [c for c in settings if c.name == plain(axis) and _fits(c, unit)]
        if own:
            places[axis] = _places(own, unit)
    if not places:
        raise InputError(
            f"its columns ({', '.join(block.header)}) name none of the axes ({', '.join(axes)}), "
            "or commas don't separate them"
        )
    taken = {plain(axis) for axis in places}
    rest = [column for column in columns + settings if column.name not in taken]
    classes = [c for c in rest if all(_RANGE.fullmatch(text) for _, text in c.cells)]
    rest = [column for column in rest if column in columns and column not in classes]
    measured = _value_column(rest, is_value)
    value = np.array([measured.number(*cell) for cell in measured.cells])
    rest.remove(measured)
    errors = [c for c in rest if _ERROR.match(c.name) or (hepdata and c.title[-1:] in ("+", "-"))]
    if unused := [column.title for column in rest if column not in errors]:
        note(f"{path}: these columns are not drawn: {', '.join(unused)}")
    if missing := int(np.isnan(value).sum()):
        note(f"{path}: {missing} of the rows have no value")
    tags = [", ".join(f"{c.name} {c.cells[i][1]}" for c in classes) for i in range(len(value))]
    own_settings = [block.qualifiers[c.title] for c in settings if c in classes]
    others = [
        text
        for title, text in block.distinctive.items()
        if _Column.of(title, []).name not in taken and text not in own_settings
    ]
    tags = [", ".join(filter(None, [tag, *others])) for tag in tags]
    return Table(measured.title, places, tags, value, *_errors(errors, value, hepdata))


def read(path: str, axes: Mapping[str, str], is_value: IsValue) -> tuple[list[Table], str]:
    """The tables of a file and its comments, given the axes of a database with their units."""
    lines = read_lines(path)
    hepdata = any(line.startswith("#:") for line in lines)
    try:
        blocks = blocks_of(lines)
        tables = [_table(block, axes, is_value, hepdata, path) for block in blocks]
    except (InputError, csv.Error) as error:
        raise InputError(f"{path}: {error}") from None
    if not any(np.isfinite(table.value).any() for table in tables):
        raise InputError(f"{path} holds no measured values")
    return tables, "\n".join(line for line in lines if line.startswith("#"))
