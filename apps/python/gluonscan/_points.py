"""Finds the panel and the curve to which measured points belong, and draws them."""

import itertools
import os
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import xarray as xr

from gluonscan import _labels, _measured, _scenarios, _selection
from gluonscan._choices import is_labelled, labels_of, span_of, spans_of
from gluonscan._dataset import Floats, InputError, note, outputs_of, settings_of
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
    #: The label without the class.
    name: str
    #: The curve's values on the axes that the file names.
    curve: dict[str, float | str]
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


def quantity_of(data: xr.Dataset, output: str) -> str:
    return [*_selection.spellings(data, output), "value"][0]


def names_of(data: xr.Dataset) -> Names:
    """The axes and outputs of a database. One of R_AA also knows all that experiments measure."""
    axes = {
        str(axis): str(data[axis].attrs.get("units", "1"))
        for axis in data.coords
        if not is_labelled(data[axis]) or spans_of(data[axis])
    }
    # The statistical errors of a sample of events are outputs, but "stat" in a file is its own.
    outputs = [o for o in outputs_of(data) if not o.endswith("stat")] or outputs_of(data)
    quantities = {quantity_of(data, o): _selection.spellings(data, o) for o in outputs}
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


def _match_centres(
    data: xr.Dataset, axis: str, spans: Sequence[Span], nodes: Floats, path: str
) -> dict[Span, int]:
    """Pair classes with the curves of plain numbers, the best centred first. Each gets one."""
    pairs = []
    for span, (place, node) in itertools.product(spans, enumerate(nodes)):
        off, width = abs(node - span.centre), span.high - span.low
        centred = off <= 1e-3 * abs(span.centre)  # A label shows four digits.
        alone = ((span.low <= nodes) & (nodes <= span.high)).sum() == 1
        if centred or (alone and off <= _OFF_CENTRE * width < np.inf):
            pairs.append((0 if centred else off / width, width, span, float(node), place))
    matched: dict[Span, int] = {}
    for off, width, span, node, place in sorted(pairs):
        if span not in matched and place not in matched.values():
            matched[span] = place
            pair = (
                f"{path}: {axis} {_describe(data, axis, span)} is drawn with the curve of {node:g}"
            )
            if off:
                note(f"{pair}, which is off its centre")
            if width > (WIDEST_CLASS if axis == "centrality" else abs(span.low)):
                note(f"{pair}, but the mean over so wide a class is not the value at its centre")
    return matched


def _match(
    data: xr.Dataset, axis: str, classes: Sequence[Span], path: str
) -> dict[Span, float | str]:
    """The curve of a range takes only the class with the same ends."""
    spans, nodes = list(dict.fromkeys(classes)), data[axis].to_numpy().ravel()
    own = spans_of(data[axis]) if is_labelled(data[axis]) else [Span(x, x, x) for x in nodes]
    ranges = {(one.low, one.high): i for i, one in enumerate(own) if one.low < one.high}
    places = {span: ranges[span[1:]] for span in spans if span[1:] in ranges}
    numbers = np.array([one.centre if one.low == one.high else np.nan for one in own])
    places |= _match_centres(data, axis, [s for s in spans if s not in places], numbers, path)
    if left := [_describe(data, axis, span) for span in spans if span not in places]:
        note(f"{path}: no curve is shown for {axis} {', '.join(left)}")
    return {span: nodes.tolist()[place] for span, place in places.items()}


def _curve_of_system(data: xr.Dataset, series: Series) -> dict[str, float | str]:
    """The nucleus, the hadron and the energy that the file names, where they tell curves apart."""
    curve: dict[str, float | str] = {}
    for key, own in [("nucleus", series.system.nucleus), ("hadron", series.system.hadron)]:
        if key in data.coords and own and own in labels_of(data[key]):
            curve[key] = own
    if series.system.sqrt_s and "sqrt_s" in data.coords and data["sqrt_s"].size > 1:
        energies = data["sqrt_s"].to_numpy()
        if len(near := energies[np.isclose(energies, series.system.sqrt_s, 0.01)]) == 1:
            curve["sqrt_s"] = float(near[0])
    return curve


def _note_other_system(data: xr.Dataset, path: str, series: Series) -> None:
    scan = settings_of(data)
    for key, own in [("nucleus", series.system.nucleus), ("hadron", series.system.hadron)]:
        if key in data.coords:
            scan[key] = ", ".join(labels_of(data[key]))
        if own and key in scan and own not in re.split(r"[,\s]+", scan[key]):
            note(f"{path} is of {key} = {own}, and the curves are of {scan[key]}")
    energy = series.system.sqrt_s
    # A file may round 5.02 TeV to 5.
    if energy and "sqrt_s" in data.coords and not np.isclose(data["sqrt_s"], energy, 0.01).any():
        note(f"{path} is of sqrt_s = {energy:g} GeV, and none of the curves is")


def _paired(
    data: xr.Dataset, path: str, output: str, competing: Sequence[Series], name: str
) -> list[Points]:
    """The classes of one output compete for the curves. One from the comments needs no curve."""
    classes = [dict(series.classes) for series in competing]
    for series, own in zip(competing, classes, strict=True):
        if series.described_centrality and series.axis != "centrality":
            own["centrality"] = series.described_centrality
    nodes = {
        axis: _match(data, axis, [own[axis] for own in classes if axis in own], path)
        for axis in dict.fromkeys(axis for own in classes for axis in own if axis in data.coords)
    }
    found = []
    for series, own in zip(competing, classes, strict=True):
        if all(span in nodes[axis] for axis, span in series.classes.items() if axis in nodes):
            _note_other_system(data, path, series)
            words = [_describe(data, axis, span) for axis, span in own.items()]
            name = name or _labels.file_label(path)
            tags = [_labels.literal(tag) for tag in series.tags if tag]
            label, brief = (", ".join(filter(None, [name, *w, *tags])) for w in (words, []))
            curve = {a: nodes[a][span] for a, span in own.items() if span in nodes.get(a, {})}
            curve |= _curve_of_system(data, series)
            found.append(Points(path, series, output, label, brief, curve))
    return found


def _written(axis: xr.DataArray) -> list[str]:
    return labels_of(axis) if is_labelled(axis) else [f"{node:g}" for node in np.ravel(axis)]


def with_headers(
    files: File | Sequence[File], headers: str | Sequence[str | None] | None, name: str
) -> list[tuple[File, str | None]]:
    """From the arguments NAME and NAME_columns of a function."""
    files = [files] if isinstance(files, str | os.PathLike) else files
    if not isinstance(files, Sequence) or not all(
        isinstance(one, str | os.PathLike) for one in files
    ):
        raise InputError(f"{name} takes the name of a CSV file, or a list of them")
    each = [headers] * len(files) if headers is None or isinstance(headers, str) else headers
    if len(each) != len(files) or (headers and not files):
        raise InputError(f"{name}_columns needs one header, or one for each file of {name}")
    return list(zip(files, each, strict=True))


def read_series(
    file: File, names: Names, along: str, header: str | None
) -> tuple[str, list[Series]]:
    """The path and the series of FILE or QUANTITY=FILE."""
    path, chosen = os.fspath(file), None
    if "=" in path and not os.path.exists(path):
        name, path = path.split("=", 1)
        spelt = {form: one for one, forms in names.quantities.items() for form in [one, *forms]}
        chosen = (spelt | {"value": names.usual}).get(_selection.plain(name))
        if chosen is None:
            known = ", ".join(names.quantities)
            raise InputError(f"there is no {name} here: the quantities are {known}")
    everything = _measured.read(path, names, along=along, quantity=chosen, columns=header)
    held = list(dict.fromkeys(series.quantity for series in everything))
    if chosen and chosen not in held:
        raise InputError(
            f"{path}: its header says {', '.join(held)}, not {chosen}: --data-columns replaces it"
        )
    return path, everything


def _read(
    data: xr.Dataset, x: str, shown: Sequence[str], file: File, header: str | None, name: str
) -> list[Points]:
    path, everything = read_series(file, names_of(data), x, header)
    outputs = {quantity_of(data, output): output for output in shown}
    held = list(dict.fromkeys(series.quantity for series in everything))
    known = ", ".join(_selection.quantity_name(data, output) for output in shown)
    if not outputs.keys() & held:
        raise InputError(
            f"{path} holds {', '.join(held)}, but the plot shows another quantity: {known}"
        )
    found = []
    for quantity in held:
        competing = [series for series in everything if series.quantity == quantity]
        if quantity not in outputs:
            note(f"{path}: {quantity} is not drawn, as the plot shows {known}")
        elif any(series.axis != x for series in competing):
            raise InputError(
                f"{path} has no column for the horizontal axis, {x}: choose another with --x, "
                "or name its column with --data-columns"
            )
        else:
            found += _paired(data, path, outputs[quantity], competing, name)
    if not found:
        axes = dict.fromkeys(a for series in everything for a in series.classes if a in data.coords)
        curves = [f"{axis} = {', '.join(_written(data[axis]))}" for axis in axes]
        raise InputError(f"{path}: none of its classes fits a curve ({'; '.join(curves)})")
    return found


def read(
    every: Sequence[xr.Dataset],
    x: str,
    shown: Sequence[str],
    files: Sequence[tuple[File, str | None]],
    labels: Sequence[str],
) -> list[Points]:
    """The points that belong to the curves of the databases, and to the outputs shown.

    Each file comes with the header that replaces its own, if any. `labels` replace their names.
    """
    found: list[Points] = []
    data = _scenarios.joint_outline(every)
    named = zip(files, labels or [""] * len(files), strict=True)
    for points in (one for file, name in named for one in _read(data, x, shown, *file, name)):
        if not any(map(points.belongs_to, every)):
            note(f"{points.label} is not drawn: no database shows that class of its system")
            continue
        twins = sum((other.output, other.curve) == (points.output, points.curve) for other in found)
        points.marker = _MARKERS[twins % len(_MARKERS)]
        found.append(points)
    return found


def join_classes(every: Sequence[Points]) -> None:
    """Give one entry in the legend to a file's classes, if each has a curve of just that class."""
    for number, name in enumerate(dict.fromkeys(points.name for points in every)):
        own = [points for points in every if points.name == name]
        spans = [span_of(points.curve.get("centrality")) for points in own]
        if len(set(spans)) > 1 and all(span and span.low < span.high for span in spans):
            for points in own:
                points.label, points.marker = name, _MARKERS[number % len(_MARKERS)]
