"""The model's mean over each bin of a measured series, at every node of the varied keys."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gluonscan._dataset import DONE, IMPRECISE, VALUE, Floats, InputError, note, variable_name
from gluonscan._fitting.emulator import CUBIC, other_order
from gluonscan._fitting.matching import Match
from gluonscan._grid import Axis

#: Of Gauss's rule. They give the mean over a whole decade of a spectrum to 1e-6.
_QUADRATURE_POINTS = 20
_CURVE_POINTS = 60
#: GeV. A meson's mass flattens its spectrum at small pT.
_MASSES = {"D0": 1.86, "B": 5.28}
#: How well the power of `proton_spectrum` is taken to be known.
_POWER_ERROR = 1


@dataclass
class Binned:
    """Each array has an axis for each varied key, and then one for the points."""

    value: Floats
    numerical_error: Floats
    #: Of the interpolation along the series, and of the weight within a bin.
    binning_error: Floats
    #: For drawing, at `curve_x`.
    curve: Floats
    curve_x: Floats


def proton_spectrum(pT: Floats, sqrt_s: float, mass: float) -> Floats:
    """The shape of dsigma/dpT, which a database doesn't hold. docs/fit.md has its evidence."""
    room = np.maximum(1 - 2 * pT / sqrt_s, 1e-3)
    return np.asarray(pT * np.hypot(pT, mass) ** -6.0 * room**12)


def _weights(match: Match, x: Floats) -> Floats:
    data, system = match.data, match.series.system
    if "spectrum_power" in data.coords:
        return np.asarray(x ** -float(data["spectrum_power"].mean()))
    sqrt_s = float(data["sqrt_s"].mean()) if "sqrt_s" in data.coords else system.sqrt_s or np.inf
    hadron = data["hadron"].item() if "hadron" in data.coords else match.scan.settings.get("hadron")
    return proton_spectrum(x, sqrt_s, _MASSES.get(hadron or system.hadron or "", 0))


def _interpolated(table: Floats, axis: Axis, x: Floats, order: int = CUBIC) -> Floats:
    x = np.clip(x, axis.nodes[0], axis.nodes[-1])  # Only rounding takes it beyond.
    return np.asarray(sum(table[..., nodes] * weight for nodes, weight in axis.stencil(x, order)))


def bin_means(match: Match, keys: Sequence[str]) -> Binned:
    """`keys` are axes of the match's scan."""
    series, scan = match.series, match.scan
    dimensions = [*keys, series.axis]
    data = match.data.sel({key: scan.nodes(key) for key in dimensions})
    data = data.isel({axis: 0 for axis in scan.axes if axis not in dimensions})

    def table(name: str) -> Floats:
        return np.asarray(data[name].transpose(*dimensions), float)

    name = variable_name(scan.method, match.output)
    for needed in (name, f"{name}_error", f"{scan.method}_status"):
        if needed not in data:
            raise InputError(f"{scan.name} lacks {needed}, which a fit needs")
    values, errors, status = table(name), table(f"{name}_error"), table(f"{scan.method}_status")
    if not (np.isin(status, (DONE, IMPRECISE)) & np.isfinite(values + errors)).all():
        raise InputError(
            f"{scan.name} has pending or failed points where {match.label} needs them: finish the "
            "scan, or leave their values out with --select"
        )
    if (status == IMPRECISE).any():
        note(f"{scan.name} has flagged values, which count with the errors that they state")
    if f"{name}_stat" in data:  # of a user's sample of events
        errors = np.hypot(errors, np.nan_to_num(table(f"{name}_stat")))

    axis = Axis(series.axis, scan.nodes(series.axis), discrete=False)
    _, low, high = series.bins
    if len(axis.nodes) == 2:
        note(f"{scan.name} has only two values of {series.axis}: the error between them is unknown")
    places, gauss = np.polynomial.legendre.leggauss(_QUADRATURE_POINTS)
    x = low[:, np.newaxis] + np.outer(high - low, (places + 1) / 2)
    is_yield = series.axis == "pT" and data.attrs.get("observable") == "raa"
    weights = gauss * (_weights(match, x) if is_yield else np.ones(x.shape))
    if is_yield and match.output != VALUE and scan.method in data:
        # v_n is a mean over the hadrons of the nuclear collisions.
        weights = weights * _interpolated(table(scan.method), axis, x)

    def mean(of: Floats, weights: Floats = weights, order: int = CUBIC) -> Floats:
        return np.asarray((_interpolated(of, axis, x, order) * weights).sum(-1) / weights.sum(-1))

    value = mean(values)
    interpolation = mean(values, order=other_order(axis)) - value
    steeper = mean(values, weights * x**-_POWER_ERROR) - value if is_yield else 0
    spacing = np.geomspace if axis.logarithmic else np.linspace
    curve_x = spacing(low.min(), high.max(), _CURVE_POINTS)
    curve = _interpolated(values, axis, curve_x)
    return Binned(value, np.abs(mean(errors)), np.hypot(interpolation, steeper), curve, curve_x)
