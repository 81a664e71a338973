"""Warns where the scan, and not the data, ends a posterior."""

from collections.abc import Sequence

import numpy as np

from gluonscan._dataset import Floats, note
from gluonscan._fitting.scans import Range, Scan

#: Of the width of the bounds.
_AT_EDGE = 1e-3
#: Of the peak of a key's posterior. A Gaussian has this height at two standard deviations.
_CUT_OFF = 0.135


def _remedy(scans: Sequence[Scan], key: str, edge: float, is_upper: bool) -> str:
    steps = []
    for scan in scans:
        nodes = scan.nodes(key)[:: -1 if is_upper else 1]
        if len(nodes) > 1 and nodes[0] == edge:
            step = nodes[0] - nodes[1]
            # Most keys must stay positive.
            more = [
                edge + i * step if edge + 2 * step > 0 or edge <= 0 else edge / 1.5**i
                for i in (1, 2)
            ]
            values = ",".join(f"{value:.4g}" for value in more)
            steps.append(
                f"add {key} = {values} to the scan of {scan.name}"
                if scan.name.startswith("Dataset ")
                else f"grow the scan by `gluonscan run SCAN.ini --{key} {values} -o {scan.name}`"
            )
    return "if the key may go further, " + (", and ".join(steps) or f"widen the range of {key}")


def warn(scans: Sequence[Scan], key: str, bounds: Range, best: float, samples: Floats) -> None:
    counts, cuts = np.histogram(samples, 20)
    for side, edge, end in [("lower", bounds[0], 0), ("upper", bounds[1], -1)]:
        remedy = _remedy(scans, key, edge, side == "upper")
        is_reached = abs(cuts[end] - edge) < cuts[1] - cuts[0]
        if abs(best - edge) <= _AT_EDGE * (bounds[1] - bounds[0]):
            note(
                f"the best {key} lies at the {side} edge, {edge:g}, and may be beyond it: {remedy}"
            )
        elif is_reached and counts[end] > _CUT_OFF * counts.max():
            note(f"the {side} edge, {edge:g}, cuts off the posterior of {key}: {remedy}")
