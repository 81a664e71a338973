"""The minimum of chi^2, and samples of the posterior under a flat prior between the bounds."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from gluonscan._dataset import Floats, note
from gluonscan._fitting.likelihood import Likelihood, Term

#: Random points for each key, of which the best few start a search for a minimum each.
_TRIALS, _STARTS = 500, 6
#: The covariance depends weakly on the minimum, so the two settle within a few rounds.
_ROUNDS = 4
#: Of the width of the bounds: the step of a derivative, and the distance of distinct minima.
_STEP, _DISTINCT = 1e-6, 1e-3
_WALKERS = 128
#: In autocorrelation times. emcee's manual asks for 50 to trust that time itself.
_BURN_IN, _LENGTH = 10, 50
_FIRST_STEPS, _MOST_STEPS = 400, 12800


@dataclass
class Box:
    """The searches work in the unit cube, in which all keys have the same scale."""

    low: Floats
    high: Floats

    def __call__(self, unit: Floats) -> Floats:
        return np.asarray(np.clip(self.low + unit * (self.high - self.low), self.low, self.high))


@dataclass
class Minimum:
    unit: Floats
    chi2: float
    #: Of chi^2 / 2, in the unit cube.
    curvature: Floats


def _descend(likelihood: Likelihood, box: Box, start: Floats) -> Minimum:
    from scipy.optimize import least_squares

    def pulls(unit: Floats) -> Floats:
        return np.asarray(likelihood.pulls(box(unit[np.newaxis]))[0])

    def derivatives(unit: Floats) -> Floats:
        steps = np.where(unit < 0.5, _STEP, -_STEP)
        rows = likelihood.pulls(box(np.vstack([unit, unit + np.diag(steps)])))
        return np.asarray((rows[1:] - rows[0]).T / steps)

    found = least_squares(pulls, start, derivatives, bounds=(0, 1))
    slopes = derivatives(found.x)
    return Minimum(found.x, 2 * float(found.cost), slopes.T @ slopes)


def minimise(
    terms: Sequence[Term], box: Box, random: np.random.Generator
) -> tuple[Likelihood, list[Minimum]]:
    """The minima that were found, the lowest first, and the likelihood with its covariance."""
    trials = random.random((_TRIALS * len(box.low), len(box.low)))
    likelihood = Likelihood(terms, box(trials.mean(axis=0)))
    starts = list(trials[np.argsort(likelihood.chi2(box(trials)))[:_STARTS]])
    minima: list[Minimum] = []
    for _ in range(_ROUNDS):
        if minima:
            likelihood = Likelihood(terms, box(minima[0].unit))
        found, minima = [_descend(likelihood, box, start) for start in starts], []
        for one in sorted(found, key=lambda one: one.chi2):
            if all(np.abs(one.unit - other.unit).max() > _DISTINCT for other in minima):
                minima.append(one)
        starts = [one.unit for one in minima]
    return likelihood, minima


def sample(
    likelihood: Likelihood, box: Box, minima: Sequence[Minimum], random: np.random.Generator
) -> Floats:
    """By walker, step and key."""
    import emcee

    count = len(box.low)

    def log_posterior(unit: Floats) -> Floats:
        inside = ((unit >= 0) & (unit <= 1)).all(axis=1)
        return np.where(inside, -likelihood.chi2(box(unit)) / 2, -np.inf)

    # The walkers start as a draw, weighted by the posterior, from the prior and the minima's
    # Gaussians. The prior's variance of 1/12 bounds these where the data don't.
    clouds = [random.random((_TRIALS * count, count))]
    for one in minima:
        covariance = np.linalg.inv(one.curvature + 12 * np.eye(count))
        cloud = random.multivariate_normal(one.unit, covariance, 2 * _WALKERS, check_valid="ignore")
        clouds.append(1 - np.abs(1 - np.abs(cloud)))  # reflected at the bounds
    trials = np.vstack(clouds)
    ranks = np.argsort(log_posterior(trials) + random.gumbel(size=len(trials)))
    # The second move jumps between modes.
    moves = [(emcee.moves.DEMove(), 0.9), (emcee.moves.DEMove(gamma0=1), 0.1)]
    sampler = emcee.EnsembleSampler(_WALKERS, count, log_posterior, moves=moves, vectorize=True)
    generator = np.random.RandomState(random.integers(2**32))
    state = emcee.State(trials[ranks[-_WALKERS:]], random_state=generator.get_state())
    needed = float(_FIRST_STEPS)
    while sampler.iteration < min(needed, _MOST_STEPS):
        state = sampler.run_mcmc(state, max(sampler.iteration // 2, _FIRST_STEPS))
        time = float(np.nan_to_num(sampler.get_autocorr_time(tol=0), nan=_MOST_STEPS).max())
        needed = _LENGTH * time
    if sampler.iteration < needed:
        note(
            f"the samples have not converged in {sampler.iteration} steps, so the errors are "
            "rough: the posterior may have several peaks or a thin ridge. Fit fewer keys"
        )
    burn_in = int(min(_BURN_IN * time, sampler.iteration / 2))
    thin = int(np.clip(time / 2, 1, sampler.iteration / _LENGTH / 2))
    return box(sampler.get_chain(discard=burn_in, thin=thin).transpose(1, 0, 2))
