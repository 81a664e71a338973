"""A measured series beside the model."""

from dataclasses import dataclass, field

import numpy as np

from gluonscan import _labels
from gluonscan._dataset import Floats, variable_name
from gluonscan._fitting.likelihood import Term
from gluonscan._fitting.matching import classes_of, describe
from gluonscan._series import Series

#: Of the posterior, for a band. Its edges then have 5 % of its half-width as their noise.
_BAND_SAMPLES = 1000


@dataclass(frozen=True)
class Comparison:
    """One measured series, and the model at the best values. The arrays run over its points."""

    file: str
    #: Such as "raa" or "v2".
    quantity: str
    #: Such as "Pb+Pb, 5020 GeV, charged, 0-5 %".
    label: str
    #: The ends of its class, in per cent.
    centrality: tuple[float, float] | None
    database: str
    #: False for a prediction.
    fitted: bool
    points: int
    chi2: float
    #: The rows are the centres of the bins, their lower edges and their upper ones.
    bins: Floats = field(repr=False)
    value: Floats = field(repr=False)
    #: Without that of the normalisation.
    error: Floats = field(repr=False)
    #: The mean over each bin.
    model: Floats = field(repr=False)
    #: The numerical error and that of the interpolations.
    model_error: Floats = field(repr=False)
    #: The rows are x, the model there, and the ends of its 68 % and 95 % intervals.
    curve: Floats = field(repr=False)
    _series: Series = field(repr=False)
    _axis_labels: tuple[str, str] = field(repr=False)


def compare(
    term: Term, best: Floats, reference: Floats, samples: Floats, fitted: bool
) -> Comparison:
    """`samples` has a row for each point of the posterior."""
    match, binned = term.match, term.binned
    series, data = match.series, match.scan.data
    some = samples[np.linspace(0, len(samples) - 1, min(_BAND_SAMPLES, len(samples))).astype(int)]
    band = np.quantile(term.emulator(binned.curve, some), [0.16, 0.84, 0.025, 0.975], axis=0)
    span = classes_of(series).get("centrality")
    return Comparison(
        file=match.path,
        quantity=series.quantity,
        label=describe(series),
        centrality=(span.low, span.high) if span else None,
        database=match.scan.name,
        fitted=fitted,
        points=len(series.value),
        chi2=term.chi2(best, reference),
        bins=series.bins,
        value=series.value,
        error=term.error,
        model=term.at(binned.value, best),
        model_error=term.model_error(reference),
        curve=np.vstack([binned.curve_x, term.at(binned.curve, best), band]),
        _series=series,
        _axis_labels=(
            _labels.axis_label(data, series.axis),
            _labels.value_label(data[variable_name(match.scan.method, match.output)]),
        ),
    )
