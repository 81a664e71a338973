"""Finds the panel and the curve to which measured points belong, and draws them."""

import itertools
import os
import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import xarray as xr

from gluonscan import _labels, _measured, _selection
from gluonscan._dataset import Floats, InputError, note, outputs_of
from gluonscan._measured import Span, Table

if TYPE_CHECKING:
    from matplotlib.axes import Axes

File = str | os.PathLike[str]

_MARKERS = "osD^vP"
#: A curve may stand for a class whose centre is at most this share of its width away, if no
#: other curve lies in the class.
_OFF_CENTRE = 0.25


@dataclass
class Points:
    """The measurements of one output in one class."""

    output: str
    label: str
    #: The curve's values on the axes that the file names.
    curve: dict[str, float]
    #: The rows are the centres, the lower edges and the upper ones.
    x: Floats
    value: Floats
    bar: Floats
    box: Floats
    marker: str

    def belongs_to(self, data: xr.Dataset) -> bool:
        return all(
            node in data[axis].to_numpy() for axis, node in self.curve.items() if axis in data
        )

    def draw(self, ax: "Axes", colour: str) -> None:
        centre, low, high = self.x
        if self.box.any():
            below, above = self.value - self.box[0], self.value + self.box[1]
            ax.vlines(centre, below, above, color=colour, alpha=0.25, linewidth=7)
        ax.errorbar(
            centre,
            self.value,
            yerr=self.bar,
            xerr=[centre - low, high - centre],
            fmt=self.marker,
            color=colour,
            markersize=3.5,
            linewidth=0.8,
        )
        ax.plot([], [], self.marker, color=colour, markersize=3.5, label=self.label)


def _mentioned(data: xr.Dataset, text: str) -> list[str]:
    """The outputs that a text names, as v2, V_2 or $v_{2}$, but not as a record's version."""
    text = re.sub(r"\\(math)?(rm|text|it)\b|[$\\]|ins\d+-v\d+", "", _selection.folded(text))
    return [
        output
        for output in outputs_of(data)
        if any(
            re.search(rf"(?<![a-z\d.]){'[_{} ]*'.join(name)}(?![a-z\d])", text)
            for name in _selection.spellings(data, output)
        )
    ]


def _output_of(data: xr.Dataset, path: str, table: Table, comments: str) -> str | None:
    """By the column's title. If that is only "value", by the comments or the file's name."""
    outputs = list(outputs_of(data))
    if _selection.plain(table.title) not in ("value", "y"):
        found = _mentioned(data, table.title)
        return found[0] if len(found) == 1 else None
    if len(outputs) == 1:
        return outputs[0]
    hints = [set(_mentioned(data, text)) for text in (comments, Path(path).stem)]
    found = [output for output in outputs if all(output in hint for hint in hints if hint)]
    if any(hints) and len(found) != 1:
        return None
    name = _selection.quantity_name(data, found[0])
    reason = "as its comments or its name suggest" if any(hints) else "as it names no quantity"
    note(f"{path} is taken to hold {name}, {reason}: if it doesn't, give QUANTITY={path}")
    return found[0]


def _describe(data: xr.Dataset, axis: str, span: Span) -> str:
    text = f"{span.low:g}" if span.low == span.high else f"{span.low:g}–{span.high:g}"
    return f"{text} {_labels.unit_label(data[axis])}".strip()


def _match(data: xr.Dataset, axis: str, spans: Sequence[Span], path: str) -> dict[Span, float]:
    """Pair classes with curves, the best centred first. A curve gets one class."""
    pairs = []
    nodes = data[axis].to_numpy().ravel()
    for span, node in itertools.product(dict.fromkeys(spans), nodes):
        off, width = abs(node - span.centre), span.high - span.low
        centred = off <= 1e-3 * abs(span.centre)  # A label shows four digits.
        alone = ((span.low <= nodes) & (nodes <= span.high)).sum() == 1
        if centred or (alone and off <= _OFF_CENTRE * width):
            pairs.append((0 if centred else off / width, width, span, float(node)))
    matched: dict[Span, float] = {}
    for off, _, span, node in sorted(pairs):
        if span not in matched and node not in matched.values():
            matched[span] = node
            if off:
                name = f"{axis} {_describe(data, axis, span)}"
                note(f"{path}: {name} is drawn with the curve of {node:g}, which is off its centre")
    if left := [_describe(data, axis, s) for s in dict.fromkeys(spans) if s not in matched]:
        note(f"{path}: no curve is shown for {axis} {', '.join(left)}")
    return matched


def _split(
    data: xr.Dataset, x: str, path: str, output: str, table: Table, siblings: Sequence[Table]
) -> list[Points]:
    """The classes of all tables of one output compete for the curves."""
    if x not in table.places:
        raise InputError(f"{path} has no column for the horizontal axis, {x}")
    classes = {axis: spans for axis, spans in table.places.items() if axis != x}
    rivals = {axis: [s for t in siblings for s in t.places.get(axis, [])] for axis in classes}
    nodes = {axis: _match(data, axis, spans, path) for axis, spans in rivals.items()}
    rows: dict[tuple[str, tuple[Span, ...]], list[int]] = {}
    for row in np.flatnonzero(np.isfinite(table.value)).tolist():
        if all(classes[axis][row] in nodes[axis] for axis in classes):
            key = table.tags[row], tuple(spans[row] for spans in classes.values())
            rows.setdefault(key, []).append(row)
    stem = _labels.literal(Path(path).stem.lstrip("_"))  # matplotlib hides a label with "_" first.
    found = []
    for (tag, spans), own in rows.items():
        place = dict(zip(classes, spans, strict=True))
        words = [_describe(data, axis, span) for axis, span in place.items()]
        label = ", ".join(filter(None, [stem, *words, _labels.literal(tag)]))
        curve = {axis: nodes[axis][span] for axis, span in place.items()}
        bins = np.array([table.places[x][row] for row in own]).T
        errors = table.bar[:, own], table.box[:, own]
        found.append(Points(output, label, curve, bins, table.value[own], *errors, ""))
    return found


def _read(data: xr.Dataset, x: str, shown: Sequence[str], file: File) -> list[Points]:
    path, chosen = os.fspath(file), None
    if "=" in path and not os.path.exists(path):
        name, path = path.split("=", 1)
        chosen = _selection.find_output(data, name)
    units: Mapping[str, str] = {
        str(axis): str(data[axis].attrs.get("units", "1")) for axis in data.coords
    }
    tables, comments = _measured.read(path, units, lambda title: bool(_mentioned(data, title)))
    outputs = [_output_of(data, path, t, comments) if chosen is None else chosen for t in tables]
    known = ", ".join(_selection.quantity_name(data, output) for output in shown)
    if all(output is None for output in outputs):
        raise InputError(
            f"{path}: can't tell which quantity '{tables[0].title}' is: "
            f"give QUANTITY={path}, with one of {known}"
        )
    if not set(outputs) & set(shown):
        raise InputError(f"{path} holds another quantity than the plot shows, which is {known}")
    found = []
    for table, output in zip(tables, outputs, strict=True):
        if output is not None and output in shown:
            siblings = [t for t, other in zip(tables, outputs, strict=True) if other == output]
            found += _split(data, x, path, output, table, siblings)
        else:
            note(f"{path}: '{table.title}' is not drawn, as the plot shows {known}")
    if not found:
        axes = dict.fromkeys(axis for table in tables for axis in table.places if axis != x)
        curves = [f"{a} = {', '.join(f'{v:g}' for v in np.ravel(data[a]))}" for a in axes]
        raise InputError(f"{path}: none of its classes fits a curve ({'; '.join(curves)})")
    return found


def read(data: xr.Dataset, x: str, shown: Sequence[str], files: Sequence[File]) -> list[Points]:
    """The points of some files that belong to the curves of `data`, and to the outputs shown."""
    found: list[Points] = []
    for points in (points for file in files for points in _read(data, x, shown, file)):
        twins = sum((other.output, other.curve) == (points.output, points.curve) for other in found)
        points.marker = _MARKERS[twins % len(_MARKERS)]
        found.append(points)
    return found
