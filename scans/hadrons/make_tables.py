"""Makes the built-in spectra, nuclear ratios and fragmentation functions, in 8 CPU minutes.

pip install --only-binary :all: numpy pythia8mc
python scans/hadrons/make_tables.py
"""

import math
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pythia_counts as source
from nuclear_densities import NUCLEI, Densities
from pythia_counts import Array, Histogram, Partons

FOLDER = Path(__file__).resolve().parents[2] / "lib/raa/hadrons/builtin"
# sqrt(s) in GeV. The program takes one polynomial in ln sqrt(s) through all of them, so they crowd
# towards the ends as Chebyshev's nodes do.
ENERGIES = [130, 200, 500, 1500, 5020, 10000, 14000]
SPECIES = ["quark", "gluon", "charm", "bottom"]
LAMBDA_QCD = 0.2  # GeV. Fragmentation evolves with ln ln(Q/Lambda).

# The knots of the splines. Past the outer ones, a density is a power of x or of 1 - x.
SPECTRUM_KNOTS = 8
RATIO_KNOTS = 12
HEAVY_RATIO_KNOTS = 4
Z_KNOTS = {
    "charged": [0.06, 0.12, 0.25, 0.5, 0.8],
    "pi0": [0.06, 0.12, 0.25, 0.5, 0.8],
    "D0": [0.08, 0.3, 0.55, 0.75, 0.9],
    "B": [0.08, 0.3, 0.55, 0.75, 0.86, 0.93, 0.97],
}
Z_ROWS = np.concatenate([np.geomspace(0.05, 0.3, 10)[:-1], np.linspace(0.3, 0.9, 16)])
Z_ROWS = np.append(Z_ROWS, [0.92, 0.94, 0.96, 0.97, 0.98, 0.99])

FEWEST_IN_BIN = 20  # partons, for the spread of their weights to be known
RATIO_ROUGHNESS = 1e-3  # Pythia's grid of EPS09 has three decimals.

Basis = Callable[[Array], Array]


@dataclass
class Fit:
    """ln(density) = basis @ coefficients."""

    coefficients: Array
    covariance: Array
    chi2: float  # Pearson's, over the bins that expect five counts or more
    bins: int

    def at(self, basis: Array) -> Array:
        return np.asarray(np.exp(basis @ self.coefficients))

    def error(self, basis: Array) -> Array:
        """Statistical, and relative."""
        return np.asarray(np.sqrt(np.sum(basis @ self.covariance * basis, axis=-1)))

    def quality(self) -> str:
        return f"chi2 {self.chi2:.0f} for {self.bins} bins and {len(self.coefficients)} parameters"


def logit(x: Array) -> Array:
    return np.asarray(np.log(x / (1 - x)))


def spline_basis(x: Array, knots: Array) -> Array:
    """Natural cubic splines in ln[x/(1 - x)], along a new last axis."""
    u, nodes = logit(x), logit(knots)
    cubes = [
        (np.maximum(u - node, 0) ** 3 - np.maximum(u - nodes[-1], 0) ** 3) / (nodes[-1] - node)
        for node in nodes[:-1]
    ]
    return np.stack([np.ones_like(u), u, *(cube - cubes[-1] for cube in cubes[:-1])], axis=-1)


def fit(samples: list[tuple[Histogram, Basis]]) -> Fit:
    """The most likely density for Poisson counts, by Fisher scoring."""
    nodes, weights = np.polynomial.legendre.leggauss(4)
    bases, sizes = [], []
    for histogram, basis_at in samples:
        half = np.diff(histogram.edges)[:, None] / 2
        bases.append(basis_at(histogram.edges[:-1, None] + half * (1 + nodes)))
        sizes.append(histogram.exposure[:, None] * half * weights)
    basis, size = np.concatenate(bases), np.concatenate(sizes)
    counts = np.concatenate([histogram.counts for histogram, _ in samples])

    root = np.sqrt(counts + 0.5)
    guess = np.log((counts + 0.5) / size.sum(axis=1))
    coefficients = np.linalg.lstsq(basis.mean(axis=1) * root[:, None], guess * root)[0]
    for _ in range(500):
        parts = size * np.exp(basis @ coefficients)
        expected = parts.sum(axis=1)
        slopes = np.einsum("bn,bnc->bc", parts / expected[:, None], basis)
        covariance = np.linalg.inv(slopes.T @ (slopes * expected[:, None]))
        step = covariance @ (slopes.T @ (counts - expected))
        change = np.abs(slopes @ step).max()
        coefficients = coefficients + step / max(1, change)
        if change < 1e-7:
            full = expected >= 5
            chi2 = np.sum((counts - expected)[full] ** 2 / expected[full])
            return Fit(coefficients, covariance, float(chi2), int(full.sum()))
    raise RuntimeError("a fit doesn't converge")


def write(name: str, remarks: list[str], header: str, columns: list[Array]) -> None:
    lines = [
        f"# Made by scans/hadrons/make_tables.py with Pythia {source.version()}, "
        f"its default tune, and seeds that count from {source.SEED}.",
        *(f"# {remark}" for remark in remarks),
        header,
        *(" ".join(f"{value:.6g}" for value in row) for row in zip(*columns, strict=True)),
    ]
    (FOLDER / name).write_text("\n".join(lines) + "\n")


def momentum_rows(sqrt_s: int, count: int) -> Array:
    """Even in ln[xT/(1 - xT)]. The program interpolates between the energies row by row."""
    limit = sqrt_s / 2
    ends = logit(np.array([source.LOWEST_PT / limit, source.HIGHEST_XT]))
    even = np.linspace(ends[0], ends[1], count)
    return np.array([float(f"{limit / (1 + math.exp(-u)):.4g}") for u in even])


def write_spectra(sqrt_s: int, partons: dict[str, Partons]) -> None:
    limit = sqrt_s / 2
    rows = momentum_rows(sqrt_s, 61)
    remarks = [
        f"Partons of pp at sqrt(s) = {sqrt_s} GeV, in mb/GeV for |y| < {source.RAPIDITY}, "
        "with their antiparticles.",
        f"Settings: {', '.join(source.SPECTRUM_SETTINGS)}.",
        f"Events: {source.EVENTS_IN_SLICE} in each of {source.SLICES} slices.",
    ]
    columns = [rows]
    for name in SPECIES:
        histogram = partons[name].histogram
        # The last knot leaves enough counts beyond it to fix the slope there.
        beyond = np.cumsum(histogram.counts[::-1])[::-1]
        last = histogram.edges[:-1][beyond >= 200][-1]
        span = logit(np.array([histogram.edges[1], last]) / limit)
        knots = 1 / (1 + np.exp(-np.linspace(span[0], span[1], SPECTRUM_KNOTS)))

        def basis_at(pt: Array, knots: Array = knots) -> Array:
            return spline_basis(pt / limit, knots)

        curve = fit([(histogram, basis_at)])
        columns.append(curve.at(basis_at(rows)))
        sure = rows[curve.error(basis_at(rows)) < 0.05]
        remarks.append(
            f"Fit of {name}: {curve.quality()}; error below 5 % from {sure[0]:g} to {sure[-1]:g}."
        )
    write(f"spectrum_{sqrt_s}.txt", remarks, " ".join(["pT[GeV]", *SPECIES]), columns)


def fit_ratio(partons: Partons, weights: Array, basis_at: Basis) -> Fit:
    """The mean weight against pT, by least squares on the logarithms of the bins' means."""
    bins = np.digitize(partons.pt, partons.histogram.edges)
    bases, values = [], []
    for index in range(1, len(partons.histogram.edges)):
        inside = bins == index
        if inside.sum() < FEWEST_IN_BIN:
            continue
        shares = partons.cross_section[inside] / partons.cross_section[inside].sum()
        mean = shares @ weights[inside]
        error = math.hypot(np.linalg.norm(shares * (weights[inside] / mean - 1)), RATIO_ROUGHNESS)
        bases.append(shares @ basis_at(partons.pt[inside]) / error)
        values.append(math.log(mean) / error)
    basis = np.array(bases)
    coefficients = np.linalg.lstsq(basis, values)[0]
    chi2 = float(np.sum((basis @ coefficients - values) ** 2))
    return Fit(coefficients, np.linalg.inv(basis.T @ basis), chi2, len(values))


def ratio_basis(sqrt_s: int, knots: int, mass: float) -> Basis:
    """A spline in 2 mT/sqrt(s), as the transverse mass sets the x of the incoming partons."""

    def scaled(pt: Array) -> Array:
        return np.asarray(2 * np.hypot(pt, mass) / sqrt_s)

    ends = logit(scaled(momentum_rows(sqrt_s, 2)))
    nodes = 1 / (1 + np.exp(-np.linspace(ends[0], ends[1], knots)))
    return lambda pt: spline_basis(scaled(pt), nodes)


def write_ratios(
    nucleus: str, sqrt_s: int, partons: dict[str, Partons], densities: Densities
) -> None:
    rows = momentum_rows(sqrt_s, 41)
    light_basis = ratio_basis(sqrt_s, RATIO_KNOTS, 0)
    masses = {source.SPECIES[code]: mass for code, mass in source.MASSES.items()}
    curves: dict[str, Fit] = {}
    columns = [rows]
    for name in SPECIES:
        weights = densities.weights(nucleus, partons[name])
        if name in masses:
            # Heavy quarks are few, and come from gluons. So only what sets them apart is fitted.
            of_gluons, at_rows = (
                curves["gluon"].at(light_basis(np.hypot(pt, masses[name])))
                for pt in (partons[name].pt, rows)
            )
            basis_at = ratio_basis(sqrt_s, HEAVY_RATIO_KNOTS, masses[name])
            curves[name] = fit_ratio(partons[name], weights / of_gluons, basis_at)
            columns.append(np.round(at_rows * curves[name].at(basis_at(rows)), 4))
        else:
            curves[name] = fit_ratio(partons[name], weights, light_basis)
            columns.append(np.round(curves[name].at(light_basis(rows)), 4))
    remarks = [
        f"Partons of {nucleus}+{nucleus} over those of pp at sqrt(s) = {sqrt_s} GeV, for a pair of "
        "nucleons, from EPS09 LO (arXiv:0902.4154).",
        *(f"Fit of {name}: {curve.quality()}." for name, curve in curves.items()),
    ]
    write(f"nuclear_{nucleus}_{sqrt_s}.txt", remarks, " ".join(["pT[GeV]", *SPECIES]), columns)


def evolving_basis(hadron: str, momentum: float) -> Basis:
    """A spline in z whose coefficients are a cubic in ln ln(Q/Lambda)."""
    time = math.log(math.log(momentum / LAMBDA_QCD) / math.log(source.JET_MOMENTA[2] / LAMBDA_QCD))
    knots = np.array(Z_KNOTS[hadron])
    powers = range(3 if hadron == "B" else 4)  # B has one scale fewer, and gets a parabola.
    return lambda z: np.concatenate([spline_basis(z, knots) * time**n for n in powers], axis=-1)


def write_fragmentation(hadron: str, counts: dict[tuple[str, float], dict[str, Histogram]]) -> None:
    # A bottom quark that is hardly relativistic has no fragmentation function.
    momenta = source.JET_MOMENTA[1:] if hadron == "B" else source.JET_MOMENTA
    scales = np.geomspace(momenta[0], momenta[-1], 1 + round(math.log2(momenta[-1] / momenta[0])))
    zs = np.append(np.round(Z_ROWS, 4), 1)
    remarks = [
        f"Fragmentation into {hadron}, with antiparticles. The scale is the parton's momentum.",
        f"Settings: {', '.join(source.JET_SETTINGS)}.",
    ]
    columns = [np.repeat(scales, len(zs)), np.tile(zs, len(scales))]
    for name in source.PARENTS[hadron]:
        curve = fit([(counts[name, q][hadron], evolving_basis(hadron, q)) for q in momenta])
        rows = [np.append(curve.at(evolving_basis(hadron, q)(zs[:-1])), 0) for q in scales]
        columns.append(np.concatenate(rows))
        errors = [curve.error(evolving_basis(hadron, q)(np.array([0.5])))[0] for q in momenta]
        remarks.append(
            f"Fit of {name}, {source.JET_EVENTS[name]} events at each of {len(momenta)} scales: "
            f"{curve.quality()}; error up to {100 * max(errors):.0f} % at z = 0.5."
        )
    header = " ".join(["Q[GeV]", "z", *source.PARENTS[hadron]])
    write(f"fragmentation_{hadron}.txt", remarks, header, columns)


def main() -> None:
    jets = [(species, momentum) for species in source.JET_EVENTS for momentum in source.JET_MOMENTA]
    with ProcessPoolExecutor() as pool:
        collisions = pool.map(source.count_partons, ENERGIES)
        hadrons = pool.map(source.count_hadrons, *zip(*jets, strict=True))
        densities = Densities()
        for sqrt_s, partons in zip(ENERGIES, collisions, strict=True):
            write_spectra(sqrt_s, partons)
            for nucleus in NUCLEI:
                write_ratios(nucleus, sqrt_s, partons, densities)
        counts = dict(zip(jets, hadrons, strict=True))
    for hadron in source.PARENTS:
        write_fragmentation(hadron, counts)


if __name__ == "__main__":
    main()
