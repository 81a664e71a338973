"""Says what a fit takes for granted where a file or a database is silent, or where they differ."""

import itertools
from collections.abc import Sequence

import numpy as np

from gluonscan._choices import is_labelled
from gluonscan._dataset import note
from gluonscan._fitting.matching import ROUNDING, Match, classes_of, written

#: These say what is measured or how precisely, so databases of one model may differ in them.
_NOT_OF_THE_MODEL = frozenset(
    {"nucleus", "sqrt_s", "sigma_NN", "multiplicity", "T", "centrality", "impact"}
    | {"hadron", "parton", "mQ", "spectrum_power", "harmonics"}
    | {"method", "tolerance", "v_tolerance", "seed", "cell_size"}
)


def _note_system(match: Match) -> None:
    series, scan, keys = match.series, match.scan, match.keys
    named = vars(series.system) | {"centrality": classes_of(series).get("centrality")}
    left_open = [
        key for key, own in named.items() if not own and key in keys and key != series.axis
    ]
    if left_open:
        taken = ", ".join(f"{key} = {keys[key]}" for key in left_open)
        note(f"{match.path} doesn't say so, but is taken to have {taken}, as {scan.name} has")
    for key, own in vars(series.system).items():
        if not own or key in keys:
            continue
        if key == "hadron" and keys.keys() & {"parton", "fragmentation_file"}:
            is_own = "fragmentation_file" in keys
            whose = "its own fragmentation" if is_own else "partons, without fragmentation"
            note(f"{match.path} is of hadron = {own}, and {scan.name} of {whose}")
        else:
            note(f"{scan.name} has no {key}, and is taken to have that of {match.path}")


def _note_classes(match: Match) -> None:
    scan = match.scan
    for axis, span in classes_of(match.series).items():
        if axis not in scan.axes:
            note(f"{scan.name} has no {axis}, and is taken to be that of {match.label}")
        elif span.low < span.high and "-" not in match.keys[axis].lstrip("-"):
            note(f"{scan.name}: {axis} = {written(span)} is taken at its centre")


def _note_bins(match: Match) -> None:
    series = match.series
    _, low, high = series.bins[:, np.lexsort(series.bins[::-1][:2])]
    for i in np.flatnonzero((low[1:] == low[:-1]) & (high[1:] == high[:-1]))[:1]:
        note(f"{match.label}: the points at {series.axis} = {low[i]:g} repeat, and each counts")
        return
    for i in np.flatnonzero(low[1:] < high[:-1] - ROUNDING * np.abs(high[:-1]))[:1]:
        note(
            f"{match.label}: the bins {low[i]:g}-{high[i]:g} and "
            f"{low[i + 1]:g}-{high[i + 1]:g} overlap. If that is a slip in the file, the model "
            "is averaged over the wrong bin"
        )
    if series.axis == "centrality" and (low < high).any():
        note(f"{match.label}: the mean over a class ignores that central collisions count more")


def _note_differences(one: Match, other: Match, varied: Sequence[str]) -> None:
    """A choice that only one database records is newer than the other's format, or unused there."""
    first, second = one.keys, other.keys
    numbers = {
        axis: None
        for match in (one, other)
        for axis in match.scan.axes
        if not is_labelled(match.scan.data[axis])
    }
    skipped = {*_NOT_OF_THE_MODEL, *varied, one.series.axis, other.series.axis}
    differences = [
        f"{key} ({first.get(key, 'not given')} and {second.get(key, 'not given')})"
        for key in {key: None for key in first if key in second} | numbers
        if key not in skipped and first.get(key) != second.get(key)
    ]
    if differences:
        note(
            f"{one.scan.name} and {other.scan.name} are taken as one model, but differ in "
            f"{', '.join(differences)}"
        )


def tell(matches: Sequence[Match], varied: Sequence[str]) -> None:
    for match in matches:
        _note_system(match)
        _note_classes(match)
        _note_bins(match)
    one_a_scan = list({match.scan: match for match in matches}.values())
    for match, key in itertools.product(one_a_scan, varied):
        if key not in match.keys:
            note(
                f"{match.scan.name} has no {key}, and is taken not to depend on it. If it does, "
                f"scan {key} there too"
            )
    for other in one_a_scan[1:]:
        _note_differences(one_a_scan[0], other, varied)
