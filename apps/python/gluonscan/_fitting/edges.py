"""Warns where the scan, and not the data, ends a posterior."""

import contextlib
from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from gluonscan._choices import labels_of
from gluonscan._dataset import Floats, InputError, note
from gluonscan._evaluate import evaluate
from gluonscan._fitting.scans import Range, Scan

#: Of the width of the bounds.
_AT_EDGE = 1e-3
#: Of the peak of a key's posterior. A Gaussian has this height at two standard deviations.
_CUT_OFF = 0.135
#: Of the scan's last step. A shorter one may still fit between the edge and a limit of the key.
_SHARES = 1, 1 / 2, 1 / 4


class _Accepted(Exception):
    """Stops a computation at its start, when the keys have been checked."""


def _stop(_done: int, _total: int) -> None:
    raise _Accepted


def _refusal(keys: Mapping[str, Any]) -> str | None:
    try:
        with contextlib.suppress(_Accepted):
            evaluate(progress=_stop, **keys)
    except (ImportError, InputError) as error:
        return str(error)
    return None


def _probe(scan: Scan, key: str, edge: float) -> dict[str, Any] | None:
    """The keys of a point at which the library can judge values of `key`, if there is one.

    The scan's files are not at hand. If it needs them, qhat still knows the limits of the coupling.
    """
    keys = scan.settings | {axis: labels_of(scan.data[axis])[0] for axis in scan.axes}
    whole = {name: text for name, text in keys.items() if not name.endswith(("_file", "_columns"))}
    coupling = {name: text for name, text in keys.items() if name in ("coupling", "Nc", "Nf")}
    probes: list[dict[str, Any]] = [whole, {"observable": "qhat", "T": 0.3, "E": 10, **coupling}]
    return next((probe for probe in probes if not _refusal(probe | {key: edge})), None)


def _growth(scan: Scan, key: str, edge: float, step: float) -> str:
    probe = _probe(scan, key, edge)

    def refusal(value: float) -> str | None:
        if probe is not None:
            return _refusal(probe | {key: value})
        return f"{key} must be positive" if value <= 0 <= edge else None

    for share in _SHARES:
        # The rounding keeps a sum such as 0.1 - 2 * 0.05 from missing 0.
        tried = [float(f"{round(edge + i * share * step, 12):.6g}") for i in (1, 2)]
        if values := ",".join(f"{value:g}" for value in tried if not refusal(value)):
            if scan.can_grow:
                command = f"gluonscan run SCAN.ini --{key} {values} -o {scan.name}"
                return f"grow the scan by `{command}`, with any other keys that it was given"
            return f"add {key} = {values} to the scan of {scan.name}"
    return f"{scan.name} can't grow that way ({refusal(tried[0])})"


def _remedy(scans: Sequence[Scan], key: str, edge: float, is_upper: bool) -> str:
    steps = []
    for scan in scans:
        nodes = scan.nodes(key)[:: -1 if is_upper else 1]
        if len(nodes) > 1 and nodes[0] == edge:
            others = scan.unselected.get(key, nodes)
            if (others > edge if is_upper else others < edge).any():
                steps.append(f"select more values of {key} in {scan.name}")
            else:
                steps.append(_growth(scan, key, edge, float(nodes[0] - nodes[1])))
    return ", and ".join(steps) or f"widen the range of {key}"


def warn(scans: Sequence[Scan], key: str, bounds: Range, best: float, samples: Floats) -> None:
    counts, cuts = np.histogram(samples, 20)
    for side, edge, end in [("lower", bounds[0], 0), ("upper", bounds[1], -1)]:
        is_reached = abs(cuts[end] - edge) < cuts[1] - cuts[0]
        if abs(best - edge) <= _AT_EDGE * (bounds[1] - bounds[0]):
            trouble = f"the best {key} lies at the {side} edge, {edge:g}, and may be beyond it"
        elif is_reached and counts[end] > _CUT_OFF * counts.max():
            trouble = f"the {side} edge, {edge:g}, cuts off the posterior of {key}"
        else:
            continue
        note(f"{trouble}: {_remedy(scans, key, edge, side == 'upper')}")
