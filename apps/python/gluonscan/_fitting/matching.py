"""Finds the one curve of the databases to which a measured series belongs."""

import itertools
import os
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, fields, replace
from functools import cached_property
from pathlib import Path

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from gluonscan import _points
from gluonscan._choices import is_labelled, labels_of, spans_of
from gluonscan._dataset import InputError, defaults_of, note, outputs_of
from gluonscan._fitting.scans import Range, Scan
from gluonscan._headings import Names
from gluonscan._series import Errors, Series, Span

#: Relative. Edges that a file or a change of units has rounded still meet.
ROUNDING = 1e-9


class _Mismatch(Exception):
    """Why a scan has no curve for a series. A higher `stage` came closer to one."""

    def __init__(self, stage: int, reason: str) -> None:
        super().__init__(reason)
        self.stage = stage


@dataclass
class Match:
    path: str
    #: Only the points that are used.
    series: Series
    scan: Scan
    output: str
    #: The places that the series leaves of each axis that it names.
    places: dict[str, list[int]]

    @property
    def label(self) -> str:
        return label_of(self.path, self.series)

    @property
    def data(self) -> xr.Dataset:
        return self.scan.data.isel(self.places)

    @cached_property
    def keys(self) -> dict[str, str]:
        """What the database records of the curve. Of an axis with several values, the first."""
        data, scan = self.data, self.scan
        numbers = defaults_of(data) | {axis: data[axis].to_numpy()[0] for axis in scan.axes}
        return scan.settings | {
            key: value if isinstance(value, str) else f"{value:.12g}"
            for key, value in numbers.items()
        }


def classes_of(series: Series) -> dict[str, Span]:
    classes = {axis: span for axis, span in series.classes.items() if axis != "sqrt_s"}
    if series.described_centrality and series.axis != "centrality":
        classes["centrality"] = series.described_centrality
    return classes


def written(span: Span) -> str:
    return f"{span.low:g}" if span.low == span.high else f"{span.low:g}-{span.high:g}"


def describe(series: Series) -> str:
    """Such as "Pb+Pb, 5020 GeV, charged, 0-5 %"."""
    system = series.system
    nuclei = system.nucleus and "+".join((system.nucleus.split("+") * 2)[:2])
    classes = [
        f"{written(span)} %" if axis == "centrality" else f"{axis} = {written(span)}"
        for axis, span in classes_of(series).items()
    ]
    words = [nuclei, system.sqrt_s and f"{system.sqrt_s:g} GeV", system.hadron]
    return ", ".join(str(word) for word in [*words, *classes, *series.tags] if word)


def label_of(path: str, series: Series) -> str:
    return ", ".join(filter(None, [f"{Path(path).name}: {series.quantity}", describe(series)]))


def _names(scans: Sequence[Scan]) -> Names:
    every = [_points.names_of(scan.data) for scan in scans]
    return Names(
        {axis: unit for names in every for axis, unit in names.axes.items()},
        {name: forms for names in every for name, forms in names.quantities.items()},
        every[0].usual,
    )


def _system_places(scan: Scan, series: Series) -> dict[str, list[int]]:
    """What either side leaves open is no mismatch."""
    places = {}
    system = series.system
    for key, own in [("nucleus", system.nucleus), ("hadron", system.hadron)]:
        known = (
            labels_of(scan.data[key]) if key in scan.axes else scan.settings.get(key, "").split()
        )
        if own and known and own not in known:
            raise _Mismatch(0 if key == "nucleus" else 2, f"{scan.name} has no {key} = {own}")
        if own and key in scan.axes:
            places[key] = [known.index(own)]
    if system.sqrt_s and "sqrt_s" in scan.axes:
        energies = scan.data["sqrt_s"].to_numpy()
        # A file may round 5.02 TeV to 5.
        if not np.isclose(energies, system.sqrt_s, 0.01).any():
            raise _Mismatch(1, f"{scan.name} has no sqrt_s = {system.sqrt_s:g} GeV")
        places["sqrt_s"] = [int(np.argmin(np.abs(energies - system.sqrt_s)))]
    return places


def _class_place(scan: Scan, axis: str, span: Span) -> int:
    """That of the same class, or else of a plain number at its centre."""
    nodes = scan.data[axis]
    own = spans_of(nodes) if is_labelled(nodes) else [Span(x, x, x) for x in nodes.to_numpy()]
    for place, one in enumerate(own):
        if np.allclose(one[1:], span[1:], rtol=ROUNDING, atol=0):
            return place
    reason = f"{scan.name} has no {axis} = {written(span)}"
    for place, one in enumerate(own):
        if one.low == one.high and np.isclose(one.centre, span.centre, rtol=1e-3, atol=0):
            widest = _points.WIDEST_CLASS if axis == "centrality" else abs(span.low)
            if span.high - span.low <= widest:
                return place
            reason += ", and the mean over so wide a class is not the value at its centre"
    raise _Mismatch(4, reason)


def _match_in(scan: Scan, path: str, series: Series) -> Match:
    places = _system_places(scan, series)
    outputs = {_points.quantity_of(scan.data, output): output for output in outputs_of(scan.data)}
    if series.quantity not in outputs:
        raise _Mismatch(3, f"{scan.name} has no {series.quantity}")
    for axis, span in classes_of(series).items():
        if axis in scan.axes:
            places[axis] = [_class_place(scan, axis, span)]
    if series.axis not in scan.axes or not scan.is_continuous(series.axis):
        if series.axis == "centrality" and "pT" in scan.axes:
            raise _Mismatch(5, "it gives no pT: add a column or a qualifier with its bin")
        raise _Mismatch(5, f"{scan.name} has no axis of numbers for {series.axis}")
    return Match(path, series, scan, outputs[series.quantity], places)


def _inside(low: object, high: object, bounds: Range) -> NDArray[np.bool_]:
    first, last = bounds[0] - ROUNDING * abs(bounds[0]), bounds[1] + ROUNDING * abs(bounds[1])
    return np.asarray((np.asarray(low) >= first) & (np.asarray(high) <= last))


def _within(series: Series, bounds: Range) -> Series:
    """The points whose whole bin is inside."""
    kept = _inside(series.bins[1], series.bins[2], bounds)
    errors = Errors(*(getattr(series.errors, kind.name)[:, kept] for kind in fields(Errors)))
    return replace(series, bins=series.bins[:, kept], value=series.value[kept], errors=errors)


class Matcher:
    """Collects the matches, and a line for each thing that is left out."""

    def __init__(
        self, scans: Sequence[Scan], keys: Sequence[str], ranges: Mapping[str, Range]
    ) -> None:
        self._scans, self._keys, self.ranges = scans, keys, ranges
        self.left_out: list[str] = []
        #: Of all files that were read.
        self.paths: list[str] = []

    def _cut(self, label: str, series: Series, bounds: Range, whose: str) -> Series:
        kept = _within(series, bounds)
        if lost := len(series.value) - len(kept.value):
            self.left_out.append(
                f"{label}: {lost} of {len(series.value)} points reach beyond {whose} "
                f"{series.axis} = {bounds[0]:g} to {bounds[1]:g}"
            )
        return kept

    def _find(self, path: str, series: Series) -> Match:
        for axis, span in classes_of(series).items():
            if axis in self.ranges and not _inside(span.low, span.high, self.ranges[axis]):
                low, high = self.ranges[axis]
                raise _Mismatch(0, f"it is beyond the range {axis} = {low:g} to {high:g}")
        found, misses = [], []
        for scan in self._scans:
            try:
                found.append(_match_in(scan, path, series))
            except _Mismatch as miss:
                misses.append(miss)
        if not found:
            raise max(misses, key=lambda miss: miss.stage)
        if len(found) > 1:
            raise InputError(
                f"{found[0].label} is ambiguous: it matches "
                f"{' and '.join(match.scan.name for match in found)}. Leave a database out, or "
                "name the nucleus, sqrt_s and hadron in the file"
            )
        return found[0]

    def _match(self, path: str, series: Series) -> Match | None:
        label = label_of(path, series)
        try:
            match = self._find(path, series)
        except _Mismatch as miss:
            self.left_out.append(f"{label}: {miss}")
            return None
        if series.axis in self.ranges:
            series = self._cut(label, series, self.ranges[series.axis], "the range")
        nodes = match.scan.nodes(series.axis)
        match.series = self._cut(label, series, (nodes[0], nodes[-1]), f"{match.scan.name}'s")
        if not len(match.series.value):
            return None
        self._check(match)
        return match

    def _check(self, match: Match) -> None:
        series, scan, data = match.series, match.scan, match.data
        for key in self._keys:
            if key == series.axis or key in match.places:
                raise InputError(f"{key} can't be fitted, since {match.label} gives its value")
            if key in scan.axes and not scan.is_continuous(key):
                raise InputError(f"{key} can't be fitted: there is nothing between its values")
        for axis in scan.axes:
            if axis not in (*self._keys, series.axis) and data.sizes[axis] > 1:
                can_vary = scan.is_continuous(axis) and axis not in ("centrality", "sqrt_s")
                raise InputError(
                    f"{match.label} is ambiguous: {scan.name} has {data.sizes[axis]} values of "
                    f"{axis}. Choose one with --select (select in Python)"
                    + (", or fit it with --vary" if can_vary else ", or name it in the file")
                )
        if not (series.errors.uncorrelated.mean(axis=0) > 0).all():
            raise InputError(f"{match.label}: a chi^2 needs an error for each point")

    def read(self, files: Sequence[tuple[_points.File, str | None]]) -> list[Match]:
        """Each file comes with the header that replaces its own, if any."""
        names = _names(self._scans)
        along = "pT" if "pT" in names.axes else self._scans[0].axes[-1]
        found: list[Match] = []
        for file, header in files:
            path, every = _points.read_series(file, names, along, header)
            self.paths.append(path)
            own = [match for series in every if (match := self._match(path, series))]
            if any(os.path.samefile(path, match.path) for match in found if _is_in(match, own)):
                raise InputError(f"{path} is given twice, and its points would count twice")
            for pair in itertools.combinations(own, 2):
                _check_pair(*pair)
            found += own
        return found


def _curve(match: Match) -> tuple[object, ...]:
    return match.scan, match.output, match.places


def _is_in(match: Match, others: Sequence[Match]) -> bool:
    return any(_curve(match) == _curve(other) for other in others)


def _check_pair(one: Match, other: Match) -> None:
    """Two series of one file."""
    first, second = classes_of(one.series), classes_of(other.series)
    if _curve(one) == _curve(other):
        raise InputError(
            f"{one.label} is ambiguous: the series '{describe(other.series)}' matches the same "
            f"curve of {one.scan.name}. Keep one of them by --range or --data-columns, or split "
            "the file to fit both"
        )
    is_same_kind = (one.output, one.series.system) == (other.output, other.series.system)
    if is_same_kind and first.keys() == second.keys() == {"centrality"}:
        a, b = first["centrality"], second["centrality"]
        if a.low < b.high and b.low < a.high:
            note(
                f"{one.path}: the classes {written(a)} and {written(b)} % share collisions, but "
                "count as independent"
            )
