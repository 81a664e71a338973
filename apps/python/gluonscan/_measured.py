"""Reads a file of measurements into series. It knows of no database, and draws nothing."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path

import numpy as np

from gluonscan import _columns, _csv, _system
from gluonscan._columns import Column, is_missing, listed
from gluonscan._csv import RANGE, Block, HeaderError, Sheet
from gluonscan._dataset import InputError, note
from gluonscan._headings import MEASURED, Heading, Names, Role, bare, heading, mentioned
from gluonscan._series import Series, Span

_PLACES = (Role.AXIS, Role.MEAN)


@dataclass
class _Measurement:
    """A column of values, with the columns of its errors."""

    values: Column
    errors: list[Column] = field(default_factory=list)


@dataclass
class _Draft:
    """A series, with all that may tell it from the others."""

    series: Series
    settings: dict[str, str]
    title: str
    place: str


def _by_position(columns: Sequence[Column]) -> list[_Measurement]:
    """An error belongs to the column before it, whatever that is."""
    groups: list[_Measurement] = []
    for column in columns:
        if column.heading.role.is_error and groups:
            groups[-1].errors.append(column)
        else:
            groups.append(_Measurement(column))
    return groups


def _with_errors(values: Sequence[Column], columns: Sequence[Column]) -> list[_Measurement]:
    """Among several values, an error must name its own, or each must be followed by its errors."""
    found = [_Measurement(column) for column in values]
    groups = {group.values.index: group.errors for group in _by_position(columns)}
    for error in (column for column in columns if column.heading.role.is_error):
        subject = error.heading.subject
        owners = [m for m in found if subject in ("", m.values.heading.subject)]
        if not owners and len(found) == 1 and not values[0].heading.subject:
            owners = found
        if len(owners) > 1 and all(groups[m.values.index] for m in owners):
            owners = [m for m in owners if error in groups[m.values.index]]
        if len(owners) > 1:
            raise HeaderError(f"{error.name} may be the error of any of {listed(values)}")
        for owner in owners:
            owner.errors.append(error)
    return found


def _role(column: Column, names: Names, quantity: str) -> str:
    head = column.heading
    if head.role in _PLACES:
        part = "mean of " if head.role is Role.MEAN else ["", "upper ", "lower "][head.side]
        unit = head.unit or names.axes[head.subject]
        what = f"{part}{'edge of ' if head.side else ''}{head.subject}"
    elif head.role.is_error:
        in_per_cent = any(text.endswith("%") for _, text in column.cells)
        unit = "%" if in_per_cent else head.unit or "absolute"
        what = ["", "upper ", "lower "][head.side] + head.role.value
    else:
        what, unit = quantity, head.unit
    return f"{column.name} as {what}" + (f" [{bare(unit)}]" if unit not in ("", "1") else "")


@dataclass
class _Reader:
    path: str
    sheet: Sheet
    names: Names
    along: str
    #: What the user says that the file holds.
    chosen: str | None

    def quantity(self, values: Column) -> str:
        """By the column's name. If that is only "value", by the comments or the file's name."""
        if named := values.heading.subject or self.chosen:
            return named
        hints = [mentioned(t, self.names) for t in (self.sheet.comments, Path(self.path).stem)]
        found = set.intersection(*filter(None, hints)) if any(hints) else {self.names.usual}
        if len(found) != 1:
            raise HeaderError(
                f"can't tell which quantity {values.name} is, as its comments and its name speak "
                f"of {', '.join(sorted(set.union(*hints)))}: give QUANTITY={self.path}"
            )
        name = found.pop()
        if len(self.names.quantities) > 1:
            why = "its comments or its name suggest" if any(hints) else "it names no quantity"
            advice = f"if it doesn't, give QUANTITY={self.path}"
            note(f"{self.path} is taken to hold {name}, as {why}: {advice}")
        return name

    def measurements(self, columns: Sequence[Column], has_names: bool) -> list[_Measurement]:
        """A column of another name holds the values only if the user says what the file holds."""
        values = [c for c in columns if c.heading.role is Role.VALUE]
        values = [c for c in values if c.heading.subject] or values
        if not has_names and self.chosen:
            values = [c for c in columns if c.heading.role is Role.UNKNOWN and c.has_numbers()]
            values = [c for c in values if not (_is_class(c) or c.heading.may_be_error)]
            values = [c for c in values if not (c.heading.subject or c.heading.side)]
            if len({column.heading.title for column in values}) > 1:
                raise HeaderError(f"one column must hold the values: it may be {listed(values)}")
        groups = _by_position(columns)
        is_in_order = not any(
            group.values.heading.role.is_error or (group.errors and group.values.heading.side)
            for group in groups
        )
        has_pairs = any(column.heading.title.endswith("+") for column in columns)
        if self.sheet.is_hepdata and has_pairs and is_in_order:
            return [group for group in groups if group.values in values]
        return _with_errors(values, columns)

    def settings(self, block: Block, values: Column, among: Sequence[Column]) -> dict[str, str]:
        """A qualifier has one cell, or one above each column of values."""
        found = {}
        for title, cells in block.qualifiers.items():
            if len(cells) > 1 and values.index in cells:
                found[title] = cells[values.index]
            elif len(cells) == len(among):
                found[title] = list(cells.values())[among.index(values)]
            elif len(cells) == 1 or len(among) == 1:
                found[title] = ", ".join(cells.values())
            else:
                raise InputError(f"the qualifier '{title}' has no cell above {values.name}")
        return found

    def axes(
        self, columns: Sequence[Column], values: Column, settings: dict[str, str]
    ) -> dict[str, list[Column]]:
        """The columns of each axis. A qualifier that stands for one leaves the settings."""
        found: dict[str, list[Column]] = {}
        for column in columns:
            if column.heading.role in _PLACES:
                found.setdefault(column.heading.subject, []).append(column)
        own = set(found)

        def add(head: Heading, text: str) -> bool:
            column = Column(head, -1, [(line, text) for line, _ in values.cells])
            fits = _csv.is_numeric(text) and column.factor_to(self.names.axes[head.subject])
            if fits and head.subject not in own:
                found.setdefault(head.subject, []).append(column)
            return bool(fits) and head.subject not in own

        heads = {title: heading(title, self.names) for title in settings}
        for title, head in heads.items():
            if head.role is Role.AXIS and add(head, bare(settings[title])):
                del settings[title]
            elif head.role is Role.AXIS and head.subject not in own:
                note(f"{self.path}: '{settings[title]}' is no number or class of {head.subject}")
        if "centrality" in self.names.axes and "centrality" not in found:
            centrality = Heading("", Role.AXIS, "centrality")
            add(replace(centrality, title=values.heading.title), values.heading.centrality)
            for title, text in list(settings.items()):
                # Some records put the class under the name of a column.
                is_misnamed = heads[title].subject in own or heads[title].role is Role.VALUE
                is_wanted = is_misnamed and text.endswith("%") and "centrality" not in found
                if is_wanted and add(replace(centrality, title=title), bare(text)):
                    note(f"{self.path}: the qualifier '{title}' is taken for the centrality")
                    del settings[title]
        return found

    def split(
        self,
        columns: Sequence[Column],
        measurement: _Measurement,
        settings: dict[str, str],
        unused: Sequence[Column],
    ) -> Iterator[_Draft]:
        """A series for each class."""
        values = measurement.values
        quantity = self.quantity(values)
        axes = self.axes(columns, values, settings)
        if not axes:
            known = ", ".join(self.names.axes)
            raise HeaderError(f"its columns ({listed(columns)}) name none of the axes ({known})")
        along = self.along if self.along in axes else next(iter(axes))
        rows = np.flatnonzero(np.isfinite(values.values())).tolist()
        if len(rows) < len(values.cells):
            note(f"{self.path}: {len(values.cells) - len(rows)} of the rows have no value")
        places = {
            axis: _columns.places([column.only(rows) for column in own], self.names.axes[axis])
            for axis, own in axes.items()
        }
        labels = [c for c in columns if c.heading.role is Role.SYSTEM or _is_class(c)]
        labels += _telling_apart(rows, list(places.values()), labels, unused)
        self.check(measurement, [column for column in unused if column not in labels])
        members: dict[tuple[tuple[Span, ...], tuple[str, ...]], list[int]] = {}
        others = [axis for axis in axes if axis != along]
        for i, row in enumerate(rows):
            spans = tuple(places[axis][i] for axis in others)
            members.setdefault((spans, tuple(c.cells[row][1] for c in labels)), []).append(i)
        used = [*(column for own in axes.values() for column in own), values, *measurement.errors]
        roles = [_role(column, self.names, quantity) for column in used]
        roles += [f"{column.name} as a label" for column in labels]
        described = _system.described_centrality(self.sheet.comments)
        for (spans, texts), own in members.items():
            own_rows = [rows[i] for i in own]
            bins = np.array([places[along][i] for i in own]).T
            if math.inf in bins[2]:
                note(f"{self.path}: a bin of {along} has no upper edge")
            said = settings | {c.heading.title: t for c, t in zip(labels, texts, strict=True)}
            classes = dict(zip(others, spans, strict=True))
            stated = said | {"": values.heading.title}  # as in "D0 RAA"
            system = _system.system_of(stated, self.sheet.comments, Path(self.path).stem)
            if "sqrt_s" in classes:
                system = replace(system, sqrt_s=classes["sqrt_s"].centre)
            errors = [column.only(own_rows) for column in measurement.errors]
            series = Series(
                quantity=quantity,
                system=system,
                classes=classes,
                described_centrality=None if "centrality" in axes else described,
                tags=tuple(
                    f"{bare(column.heading.title)} {text}"
                    for column, text in zip(labels, texts, strict=True)
                    if column.heading.role is not Role.SYSTEM and text
                ),
                axis=along,
                bins=bins,
                has_centres=any(not c.heading.side and not _has_ranges(c) for c in axes[along]),
                value=values.only(own_rows).values(),
                errors=_columns.errors(errors, values.only(own_rows), self.sheet.is_hepdata),
                columns=tuple(roles),
            )
            place = f"line {values.cells[own_rows[0]][0]}, column {values.index + 1}"
            yield _Draft(series, said, bare(values.heading.title), place)

    def check(self, measurement: _Measurement, ignored: Sequence[Column]) -> None:
        """Names what is left out, and refuses it where the errors may be among it."""
        values, errors = measurement.values, measurement.errors
        roles = {column.heading.role for column in errors}
        suspects = [c for c in ignored if c.heading.may_be_error and c.heading.role is Role.UNKNOWN]
        if suspects and not roles & {Role.STATISTICAL, Role.ERROR, Role.TOTAL}:
            raise HeaderError(f"{listed(suspects)} may be an error, but has no name that is known")
        if not self.sheet.is_hepdata and roles >= {Role.STATISTICAL, Role.SYSTEMATIC, Role.ERROR}:
            plain = [column for column in errors if column.heading.role is Role.ERROR]
            raise HeaderError(
                f"{listed(plain)} may be the total error, or a further systematic one"
            )
        if ignored:
            note(f"{self.path}: these columns are ignored: {listed(ignored)}")
        if values.scale_and_unit()[1] not in ("", "%"):
            note(f"{self.path}: the unit of {values.name} is taken to be that of the database")
        for column in errors:
            pairs = zip(column.cells, values.cells, strict=True)
            gaps = [is_missing(text) for (_, text), (_, value) in pairs if not is_missing(value)]
            if any(gaps):
                note(f"{self.path}: {column.name} is taken as 0 in {sum(gaps)} rows that lack it")

    def columns(self, block: Block, is_replaced: bool) -> list[Column]:
        """Without those that the user skips, or that hold nothing and have no name."""
        found = []
        for index, title in enumerate(block.header):
            cells = [(line, row[index]) for line, row in block.rows]
            if not (is_replaced and title == "-") and (title or any(text for _, text in cells)):
                found.append(
                    Column(heading(title, self.names, self.sheet.is_hepdata), index, cells)
                )
        return found

    def drafts(self, is_replaced: bool) -> Iterator[_Draft]:
        tables = [(block, self.columns(block, is_replaced)) for block in self.sheet.blocks]
        everything = [column for _, columns in tables for column in columns]
        has_names = any(column.heading.role is Role.VALUE for column in everything)
        measurements = [self.measurements(columns, has_names) for _, columns in tables]
        if not any(measurements):
            unknown = [c for c in everything if c.heading.role is Role.UNKNOWN]
            known = ", ".join([*self.names.quantities, "value"])
            raise HeaderError(
                f"can't tell which quantity it holds, as none of its columns is called {known}"
                + (f": for {listed(unknown[:5])}, give QUANTITY={self.path}" if unknown else "")
            )
        for (block, columns), own in zip(tables, measurements, strict=True):
            if not block.rows:
                raise InputError("there are no rows under one of its headers")
            used = {c.index for m in own for c in [m.values, *m.errors]}
            unused = [c for c in columns if c.index not in used and c.heading.role not in _PLACES]
            if not own:
                note(f"{self.path}: these columns are ignored: {listed(unused)}")
            for measurement in own:
                settings = self.settings(block, measurement.values, [m.values for m in own])
                yield from self.split(columns, measurement, settings, unused)


def _has_ranges(column: Column) -> bool:
    return all(RANGE.fullmatch(text) for _, text in column.cells)


def _is_class(column: Column) -> bool:
    """A column of ranges, for which there is no axis."""
    return column.heading.role is Role.UNKNOWN and _has_ranges(column)


def _telling_apart(
    rows: Sequence[int],
    places: Sequence[Sequence[Span]],
    labels: Sequence[Column],
    unused: Sequence[Column],
) -> list[Column]:
    """Where a point repeats, the columns of text that label it. Numbers may be a missed axis."""
    points = [
        (*(spans[i] for spans in places), *(column.cells[row][1] for column in labels))
        for i, row in enumerate(rows)
    ]
    telling = [
        column
        for column in unused
        if column.heading.role is Role.UNKNOWN
        if len({(point, column.cells[row][1]) for point, row in zip(points, rows, strict=True)})
        > len(set(points))
    ]
    texts = [column for column in telling if not column.has_numbers()]
    if telling and not texts:
        raise HeaderError(f"its points repeat, so {listed(telling)} may be an axis or a class")
    return texts[:1]


def _tagged(drafts: Sequence[_Draft]) -> list[Series]:
    """Each series gets the qualifiers and the title in which others of its quantity differ."""
    kinds: dict[tuple[str, str | None], set[str]] = {}
    for draft in drafts:
        for title, text in [*draft.settings.items(), (None, draft.title)]:
            kinds.setdefault((draft.series.quantity, title), set()).add(text)
    found = []
    for draft in drafts:
        series = draft.series
        tags = [
            bare(text)
            for title, text in [*draft.settings.items(), (None, draft.title)]
            if len(kinds[series.quantity, title]) > 1
            if f"{bare(title or '')} {text}" not in series.tags
        ]
        found.append(replace(series, tags=(*series.tags, *tags)))
    keys = [(series.quantity, tuple(series.classes.items()), series.tags) for series in found]
    counts = Counter(keys)
    return [
        replace(series, tags=(*series.tags, draft.place)) if counts[key] > 1 else series
        for series, draft, key in zip(found, drafts, keys, strict=True)
    ]


def read(
    path: str,
    names: Names = MEASURED,
    *,
    along: str = "pT",
    quantity: str | None = None,
    columns: str | None = None,
) -> list[Series]:
    """The series of a file. Whatever is left out or assumed gets a note.

    They run `along` that axis if the file has it, or else along its first. `quantity` is that of
    values whose column doesn't name one. `columns` replaces the header.
    """
    header = None
    if columns is not None:
        header = re.split(r"\s*,\s*" if "," in columns else r"\s+(?![^][]*\]|\[)", columns.strip())
    try:
        reader = _Reader(path, _csv.read(path, header), names, along, quantity)
        for title in header or []:
            if title != "-" and heading(title, names).role is Role.UNKNOWN:
                raise HeaderError(f"'{title}' is no name that is known")
        if not (found := _tagged(list(reader.drafts(header is not None)))):
            raise InputError("it holds no measured values")
    except HeaderError as error:
        raise InputError(
            f"{path}: {error}. --data-columns (measured_columns in Python) replaces the header "
            "with a name for each column, or - to skip it, as in 'pT[GeV], -, RAA, stat, syst'"
        ) from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    return found
