"""Turns the cells of a column of measurements into bins, values and errors."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from gluonscan._csv import NUMBER, PER_CENT, RANGE, HeaderError, is_numeric
from gluonscan._dataset import Floats, InputError
from gluonscan._headings import Heading, Role
from gluonscan._series import Errors, Span

_MISSING = ("", "-", "--", "---", "–", "—", "nan", "na", "n/a", "#n/a")
_IN_GEV = {"kev": 1e-6, "mev": 1e-3, "gev": 1.0, "tev": 1e3}
#: No measurement is larger, and products of such numbers don't overflow.
_LARGEST = 1e100


def is_missing(text: str) -> bool:
    return text.lower() in _MISSING


def _unit(text: str) -> str:
    unit = re.sub(r"[\s${}\\]|/\s*[${]*c\b(\^2)?", "", text.lower())
    return {"pct": "%", "percent": "%", "1": "", "-": ""}.get(unit, unit)


@dataclass(frozen=True)
class Column:
    heading: Heading
    #: Its place in the file, from 0.
    index: int
    #: Each with its line.
    cells: Sequence[tuple[int, str]]

    @property
    def name(self) -> str:
        return f"'{self.heading.title}'" if self.heading.title else f"column {self.index + 1}"

    def has_numbers(self) -> bool:
        return any(is_numeric(text) for _, text in self.cells)

    def only(self, rows: Sequence[int]) -> "Column":
        return replace(self, cells=[self.cells[row] for row in rows])

    def scale_and_unit(self) -> tuple[float, str]:
        """A unit may have a number in front, as in [0.001 GeV]."""
        found = re.fullmatch(rf"({NUMBER})(?:\s+([a-zA-Z%].*))?", self.heading.unit.strip())
        if found and 1 / _LARGEST < float(found[1]) < _LARGEST:
            return float(found[1]), _unit(found[2] or "")
        return 1.0, _unit(self.heading.unit)

    def number(self, line: int, text: str) -> float:
        if is_missing(text):
            return math.nan
        if not re.fullmatch(NUMBER, text) or abs(float(text)) > _LARGEST:
            advice = ": write decimal points, and no marks between thousands"
            raise InputError(
                f"line {line}: '{text}' under {self.name} is no number"
                + (advice if re.search(r"\d[,\s]\d", text) else "")
            )
        return float(text)

    def factor_to(self, unit: str) -> float | None:
        """To the unit of an axis, if there is one."""
        (scale, own), wanted = self.scale_and_unit(), _unit(unit)
        if own in _IN_GEV and wanted in _IN_GEV:
            return scale * _IN_GEV[own] / _IN_GEV[wanted]
        return scale if own in ("", wanted, wanted or "%") else None

    def spans(self, unit: str) -> list[Span]:
        if (factor := self.factor_to(unit)) is None:
            raise HeaderError(f"{self.name} must be in the unit of the database, {unit}")
        spans = []
        for line, text in self.cells:
            if found := RANGE.fullmatch(text):
                low, high = (self.number(line, end) for end in found.groups())
            elif found := re.fullmatch(rf"(?:>=?|≥)\s*({NUMBER})", text):
                low, high = self.number(line, found[1]), math.inf
            elif re.fullmatch(r"\+?(\.?inf(inity)?|∞)", text.lower()):
                low = high = math.inf
            else:
                low = high = self.number(line, re.sub(f"{PER_CENT}$", "", text))
            spans.append(Span(factor * (low + high) / 2, factor * low, factor * high))
        return spans

    def shifts(self, value: Floats, of_value: "Column") -> Floats:
        """Absolute errors. Without a unit they have that of the values. A missing one is 0."""
        scale, unit = self.scale_and_unit()
        if unit == "%" == of_value.scale_and_unit()[1]:
            raise HeaderError(
                f"{self.name} may be a share of {of_value.name}, or be in its unit: "
                "give the values the unit [0.01], and the error [%] or none"
            )
        if unit not in ("", "%", of_value.scale_and_unit()[1]):
            raise HeaderError(f"{self.name} must be in per cent, or in the unit of the values")
        numbers = np.array([self.number(line, text.rstrip("% ")) for line, text in self.cells])
        in_per_cent = [unit == "%" or text.endswith("%") for _, text in self.cells]
        absolute = numbers * (scale if scale != 1 else of_value.value_factor())
        shifts: Floats = np.where(in_per_cent, scale * numbers * np.abs(value) / 100, absolute)
        return np.where(np.isnan(shifts), 0, shifts)

    def value_factor(self) -> float:
        scale, unit = self.scale_and_unit()
        if re.search(r"10|1e|\d\.\d", unit):
            raise HeaderError(f"can't read the scale of {self.name}: write it as in v2[0.001]")
        return scale / 100 if unit == "%" else scale

    def values(self) -> Floats:
        factor = self.value_factor()
        return np.array([factor * self.number(*cell) for cell in self.cells])


def listed(columns: Sequence[Column]) -> str:
    return ", ".join(column.name for column in columns)


def places(columns: Sequence[Column], unit: str) -> list[Span]:
    """From the columns of one axis: its centres or means, its edges, or both."""
    spans = {(c.heading.role, c.heading.side): c.spans(unit) for c in columns}
    lows, highs = spans.get((Role.AXIS, -1)), spans.get((Role.AXIS, 1))
    if len(spans) < len(columns) or (lows is None) != (highs is None):
        raise HeaderError(
            f"can't read {listed(columns)}: give one centre, both edges, or all three"
        )
    centres, means = spans.get((Role.AXIS, 0)), spans.get((Role.MEAN, 0))
    found = []
    for row, (line, _) in enumerate(columns[0].cells):
        centre, low, high = centres[row] if centres else [math.nan] * 3
        if lows and highs and not math.isnan(lows[row].low + highs[row].high):
            low, high = lows[row].low, highs[row].high
        if means and math.isfinite(mean := means[row].centre):
            centre, low, high = (mean, low, high) if low < high else means[row]
        if not math.isfinite(centre):
            centre = low if high == math.inf else (low + high) / 2
        if not (low <= centre <= high and math.isfinite(centre)):
            raise InputError(f"line {line}: {listed(columns)} is missing or outside its edges")
        found.append(Span(centre, low, high))
    return found


def errors(columns: Sequence[Column], measured: Column, is_hepdata: bool) -> Errors:
    """HEPData's errors are signed shifts, which may both go one way, and may share a label."""
    value = measured.values()
    sums = {role: np.zeros((2, len(value))) for role in Role if role.is_error}
    for words in dict.fromkeys(column.heading.words for column in columns):
        own = [column for column in columns if column.heading.words == words]
        sides = sorted(column.heading.side for column in own)
        if sides not in ([0], [-1] * (len(own) // 2) + [1] * (len(own) // 2)):
            raise HeaderError(f"the error {own[0].name} needs one column, or an upper and a lower")
        if len(own) > 2 and not is_hepdata:
            raise HeaderError(f"the error {own[0].name} is given twice")
        lower, upper = (
            [c.shifts(value, measured) for c in own if c.heading.side != side] for side in (1, -1)
        )
        for pair in zip(lower, upper, strict=True):
            signed = np.maximum([-np.minimum(*pair), np.maximum(*pair)], 0)
            role = own[0].heading.role
            sums[role] = np.hypot(sums[role], signed if is_hepdata and sides != [0] else pair)
    statistical, plain = sums[Role.STATISTICAL], sums[Role.ERROR]
    systematic, whole = sums[Role.SYSTEMATIC], sums[Role.ALL_SYSTEMATIC]
    if statistical.any():
        systematic = np.hypot(systematic, plain)
    return Errors(
        statistical if statistical.any() else plain,
        np.where(whole.any(axis=0), whole, systematic),
        sums[Role.TOTAL],
        sums[Role.NORMALISATION],
    )
