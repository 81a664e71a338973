"""Finds the panel and the curve to which measured points belong, and draws them."""

import itertools
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np
import xarray as xr

from gluonscan import _labels, _measured, _selection
from gluonscan._dataset import Floats, InputError, note, outputs_of
from gluonscan._headings import MEASURED, Names
from gluonscan._series import Series, Span

if TYPE_CHECKING:
    from matplotlib.axes import Axes

File = str | os.PathLike[str]

_MARKERS = "osD^vP"
#: A curve may stand for a class whose centre is at most this share of its width away, if no
#: other curve lies in the class.
_OFF_CENTRE = 0.25
#: Per cent. The mean over a wider class is far from the value at its centre, as its central
#: collisions make most of the hard partons.
WIDEST_CLASS = 20


@dataclass
class Points:
    """The measurements of one output in one class."""

    path: str
    series: Series
    output: str
    label: str
    #: The curve's values on the axes that the file names.
    curve: dict[str, float]
    marker: str = ""

    @property
    def bar(self) -> Floats:
        errors = self.series.errors
        return np.where(errors.total.any(axis=0), errors.total, errors.statistical)

    @property
    def box(self) -> Floats:
        errors = self.series.errors
        return np.where(errors.total.any(axis=0), 0, errors.systematic)

    def belongs_to(self, data: xr.Dataset) -> bool:
        return all(
            node in data[axis].to_numpy() for axis, node in self.curve.items() if axis in data
        )

    def draw(self, ax: "Axes", colour: str) -> None:
        (centre, low, high), value = self.series.bins, self.series.value
        shared = self.series.errors.normalisation
        for error, alpha, width in [(self.box, 0.25, 7), (shared, 0.12, 13)]:
            if error.any():
                below, above = value - error[0], value + error[1]
                ax.vlines(centre, below, above, color=colour, alpha=alpha, linewidth=width)
        if (is_open := np.isinf(high)).any():
            arrow = 9  # matplotlib's CARETRIGHTBASE
            ax.plot(centre[is_open], value[is_open], marker=arrow, linestyle="None", color=colour)
        ax.errorbar(
            centre,
            value,
            yerr=self.bar,
            xerr=[centre - low, np.where(is_open, 0, high - centre)],
            fmt=self.marker,
            color=colour,
            markersize=3.5,
            linewidth=0.8,
        )
        ax.plot([], [], self.marker, color=colour, markersize=3.5, label=self.label)


def _quantity(data: xr.Dataset, output: str) -> str:
    return [*_selection.spellings(data, output), "value"][0]


def names_of(data: xr.Dataset) -> Names:
    """The axes and outputs of a database. One of R_AA also knows all that experiments measure."""
    axes = {str(axis): str(data[axis].attrs.get("units", "1")) for axis in data.coords}
    quantities = {_quantity(data, o): _selection.spellings(data, o) for o in outputs_of(data)}
    usual = next(iter(quantities))
    if quantities.keys() & MEASURED.quantities.keys():
        axes = {**MEASURED.axes, **axes}
        for name, spellings in MEASURED.quantities.items():
            quantities[name] = [*quantities.get(name, []), *spellings]
    return Names(axes, quantities, usual)


def _describe(data: xr.Dataset, axis: str, span: Span) -> str:
    text = f"{span.low:g}" if span.low == span.high else f"{span.low:g}–{span.high:g}"
    unit = _labels.unit_label(data[axis]) if axis in data.coords else MEASURED.axes[axis]
    return f"{text} {unit}".strip()


def _match(data: xr.Dataset, axis: str, spans: Sequence[Span], path: str) -> dict[Span, float]:
    """Pair classes with curves, the best centred first. A curve gets one class."""
    pairs = []
    nodes = data[axis].to_numpy().ravel()
    for span, node in itertools.product(dict.fromkeys(spans), nodes):
        off, width = abs(node - span.centre), span.high - span.low
        centred = off <= 1e-3 * abs(span.centre)  # A label shows four digits.
        alone = ((span.low <= nodes) & (nodes <= span.high)).sum() == 1
        if centred or (alone and off <= _OFF_CENTRE * width < np.inf):
            pairs.append((0 if centred else off / width, width, span, float(node)))
    matched: dict[Span, float] = {}
    for off, width, span, node in sorted(pairs):
        if span not in matched and node not in matched.values():
            matched[span] = node
            pair = (
                f"{path}: {axis} {_describe(data, axis, span)} is drawn with the curve of {node:g}"
            )
            if off:
                note(f"{pair}, which is off its centre")
            if width > (WIDEST_CLASS if axis == "centrality" else abs(span.low)):
                note(f"{pair}, but the mean over so wide a class is not the value at its centre")
    if left := [_describe(data, axis, s) for s in dict.fromkeys(spans) if s not in matched]:
        note(f"{path}: no curve is shown for {axis} {', '.join(left)}")
    return matched


def _note_other_system(data: xr.Dataset, path: str, series: Series) -> None:
    scan = dict(re.findall(r"(?m)^(\w+) *= *(.*\S)", str(data.attrs.get("scan_resolved", ""))))
    for key, own in [("nucleus", series.system.nucleus), ("hadron", series.system.hadron)]:
        if own and key in scan and own not in re.split(r"[,\s]+", scan[key]):
            note(f"{path} is of {key} = {own}, and the curves are of {scan[key]}")
    energy = series.system.sqrt_s
    # A file may round 5.02 TeV to 5.
    if energy and "sqrt_s" in data.coords and not np.isclose(data["sqrt_s"], energy, 0.01).any():
        note(f"{path} is of sqrt_s = {energy:g} GeV, and none of the curves is")


def _paired(data: xr.Dataset, path: str, output: str, rivals: Sequence[Series]) -> list[Points]:
    """The classes of one output compete for the curves. One from the comments needs no curve."""
    classes = [dict(series.classes) for series in rivals]
    for series, own in zip(rivals, classes, strict=True):
        if series.described_centrality and series.axis != "centrality":
            own["centrality"] = series.described_centrality
    nodes = {
        axis: _match(data, axis, [own[axis] for own in classes if axis in own], path)
        for axis in dict.fromkeys(axis for own in classes for axis in own if axis in data.coords)
    }
    stem = _labels.literal(Path(path).stem.lstrip("_"))  # matplotlib hides a label with "_" first.
    found = []
    for series, own in zip(rivals, classes, strict=True):
        if all(span in nodes[axis] for axis, span in series.classes.items() if axis in nodes):
            _note_other_system(data, path, series)
            words = [_describe(data, axis, span) for axis, span in own.items()]
            label = ", ".join(filter(None, [stem, *words, *map(_labels.literal, series.tags)]))
            curve = {a: nodes[a][span] for a, span in own.items() if span in nodes.get(a, {})}
            found.append(Points(path, series, output, label, curve))
    return found


def _read(
    data: xr.Dataset, x: str, shown: Sequence[str], file: File, header: str | None
) -> list[Points]:
    path, chosen = os.fspath(file), None
    if "=" in path and not os.path.exists(path):
        name, path = path.split("=", 1)
        chosen = _quantity(data, _selection.find_output(data, name))
    everything = _measured.read(path, names_of(data), along=x, quantity=chosen, columns=header)
    outputs = {_quantity(data, output): output for output in shown}
    held = list(dict.fromkeys(series.quantity for series in everything))
    known = ", ".join(_selection.quantity_name(data, output) for output in shown)
    if chosen and chosen not in held:
        raise InputError(
            f"{path}: its header says {', '.join(held)}, not {chosen}: --data-columns replaces it"
        )
    if not outputs.keys() & held:
        raise InputError(
            f"{path} holds {', '.join(held)}, but the plot shows another quantity: {known}"
        )
    found = []
    for quantity in held:
        rivals = [series for series in everything if series.quantity == quantity]
        if quantity not in outputs:
            note(f"{path}: {quantity} is not drawn, as the plot shows {known}")
        elif any(series.axis != x for series in rivals):
            raise InputError(
                f"{path} has no column for the horizontal axis, {x}: choose another with --x, "
                "or name its column with --data-columns"
            )
        else:
            found += _paired(data, path, outputs[quantity], rivals)
    if not found:
        axes = dict.fromkeys(a for series in everything for a in series.classes if a in data.coords)
        curves = [f"{a} = {', '.join(f'{v:g}' for v in np.ravel(data[a]))}" for a in axes]
        raise InputError(f"{path}: none of its classes fits a curve ({'; '.join(curves)})")
    return found


def read(
    data: xr.Dataset, x: str, shown: Sequence[str], files: Sequence[tuple[File, str | None]]
) -> list[Points]:
    """The points that belong to the curves of `data`, and to the outputs shown.

    Each file comes with the header that replaces its own, if any.
    """
    found: list[Points] = []
    for points in (points for file in files for points in _read(data, x, shown, *file)):
        twins = sum((other.output, other.curve) == (points.output, points.curve) for other in found)
        points.marker = _MARKERS[twins % len(_MARKERS)]
        found.append(points)
    return found
