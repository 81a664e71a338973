"""Labelled axes, whose coordinates are choices such as "D0", or ranges such as "0-5"."""

import re

import numpy as np
import xarray as xr

from gluonscan._series import Span

_NUMBER = r"(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"
_SPAN = re.compile(rf"({_NUMBER})%?(?:[-–]({_NUMBER})%?)?")


def is_labelled(axis: xr.DataArray) -> bool:
    return axis.dtype.kind in "UOT"


def labels_of(axis: xr.DataArray) -> list[str]:
    return [str(label) for label in np.ravel(axis.to_numpy())]


def _bare(label: object) -> str:
    return re.sub(r"[\s'\"]", "", str(label)).lower().replace("→", "->")


def span_of(label: object) -> Span | None:
    """A plain number among ranges has no width, and a choice has no span."""
    if not (found := _SPAN.fullmatch(_bare(label))):
        return None
    low, high = float(found[1]), float(found[2] or found[1])
    return Span((low + high) / 2, low, high)


def spans_of(axis: xr.DataArray) -> list[Span]:
    """Those of an axis of ranges. One of choices has none."""
    spans = [span_of(label) for label in labels_of(axis)]
    return [span for span in spans if span] if all(spans) else []


def find_label(labels: list[str], wanted: object) -> int | None:
    """Its place, whatever its letter case and however its numbers are written."""
    names = [span_of(label) or _bare(label) for label in labels]
    name = span_of(wanted) or _bare(wanted)
    return names.index(name) if name in names else None
