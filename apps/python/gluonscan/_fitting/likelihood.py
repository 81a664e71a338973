"""The chi^2 of docs/fit.md."""

import itertools
from collections.abc import Sequence

import numpy as np

from gluonscan._dataset import Floats
from gluonscan._fitting.bins import bin_means
from gluonscan._fitting.emulator import Emulator
from gluonscan._fitting.matching import Match

#: Between the model's errors at two points of a series. They share their events and paths, so
#: these errors don't average away, but neither are they one common shift.
_MODEL_CORRELATION = 0.5


class Term:
    """One series and its model."""

    def __init__(self, match: Match, varied: Sequence[str]) -> None:
        self.match = match
        scan = match.scan
        keys = [key for key in varied if key in scan.axes and len(scan.nodes(key)) > 1]
        self.binned = bin_means(match, keys)
        self.emulator = Emulator({key: scan.nodes(key) for key in keys}, varied)
        self.error: Floats = match.series.errors.uncorrelated.mean(axis=0)
        #: The values of the scan's other series, which help to judge the interpolation.
        self.peers: list[Floats] = []

    def at(self, table: Floats, point: Floats) -> Floats:
        return np.asarray(self.emulator(table, point[np.newaxis])[0])

    def model_error(self, point: Floats) -> Floats:
        binned = self.binned
        own = np.hypot(self.at(binned.numerical_error, point), self.at(binned.binning_error, point))
        between = self.emulator.error(np.concatenate([binned.value, *self.peers], axis=-1), point)
        return np.asarray(np.hypot(own, between[: len(own)]))

    def normalisation(self, point: Floats) -> Floats:
        """The shift of the points by one error of the normalisation.

        It is a share of the model: a share of the measured values would pull the fit down
        (G. D'Agostini, Nucl. Instrum. Meth. A 346 (1994) 306).
        """
        shift = self.match.series.errors.normalisation.mean(axis=0)
        size = np.abs(self.match.series.value)
        # A value that is consistent with 0 doesn't tell the share, which the series then gives.
        share = np.full(len(size), shift.sum() / (size.sum() or np.inf))
        np.divide(shift, size, out=share, where=size > self.error)
        return np.asarray(share * self.at(self.binned.value, point))

    def pulls(self, reference: Floats) -> Floats:
        """A table whose squares sum to chi^2, with the covariance that holds at `reference`."""
        shift, model = self.normalisation(reference), self.model_error(reference)
        covariance = (
            np.diag(self.error**2 + (1 - _MODEL_CORRELATION) * model**2)
            + _MODEL_CORRELATION * np.outer(model, model)
            + np.outer(shift, shift)
        )
        whitening = np.linalg.inv(np.linalg.cholesky(covariance))
        return np.asarray((self.binned.value - self.match.series.value) @ whitening.T)

    def chi2(self, point: Floats, reference: Floats) -> float:
        return float(np.sum(self.at(self.pulls(reference), point) ** 2))


def terms_of(matches: Sequence[Match], varied: Sequence[str]) -> list[Term]:
    terms = [Term(match, varied) for match in matches]
    for term, other in itertools.permutations(terms, 2):
        if other.match.scan is term.match.scan:
            term.peers.append(other.binned.value)
    return terms


class Likelihood:
    """Of all series, with a fixed covariance. The series of a scan are interpolated together."""

    def __init__(self, terms: Sequence[Term], reference: Floats) -> None:
        self.reference = reference
        groups = [
            [term for term in terms if term.match.scan is scan]
            for scan in dict.fromkeys(term.match.scan for term in terms)
        ]
        self._parts = [
            (group[0].emulator, np.concatenate([term.pulls(reference) for term in group], axis=-1))
            for group in groups
        ]

    def pulls(self, points: Floats) -> Floats:
        return np.hstack([emulator(table, points) for emulator, table in self._parts])

    def chi2(self, points: Floats) -> Floats:
        return np.asarray(np.sum(self.pulls(points) ** 2, axis=1))
