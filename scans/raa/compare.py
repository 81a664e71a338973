"""Fit alpha_s to measured R_AA in one class of centrality, and compare the rest at that value.

Usage: python compare.py RAA.csv V2.csv D0.csv [PICTURE.png]

The files are read as by gluonscan-plot --data, and need classes of centrality. The medium is that
of charged.ini.
"""

import sys
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from matplotlib.figure import Figure
from numpy.typing import NDArray

import gluonscan
from gluonscan import _measured
from gluonscan._points import WIDEST_CLASS
from gluonscan._series import Series

Array = NDArray[np.float64]

SCAN = Path(__file__).with_name("charged.ini")
FITTED_CLASS = "0-5"
LOWEST_PT = 10  # GeV. Below it, hadrons also come from the medium itself.
COUPLINGS = np.linspace(0.25, 0.45, 6)
SPECTRUM_POWER = 5  # The yield falls about as this power of pT within a bin.


@dataclass
class Points:
    pT: Array
    values: Array
    errors: Array

    def chi2(self, model: Array) -> Array:
        return np.asarray(np.sum(((model - self.values) / self.errors) ** 2, axis=-1))


def mean_momenta(series: Series) -> Array:
    centre, low, high = series.bins
    if series.has_centres:
        return np.asarray(centre)
    n = SPECTRUM_POWER
    moments = [(low ** (k - n) - high ** (k - n)) / (n - k) for k in (1, 2)]
    return np.asarray(moments[1] / moments[0])


def edges(name: str) -> tuple[float, float]:
    low, high = name.split("-")
    return float(low), float(high)


def read_classes(path: str, quantity: str) -> dict[str, Points]:
    """A class is computed at its centre, so the wide ones are left out."""
    classes = {}
    for series in _measured.read(path, quantity=quantity):
        span = series.classes.get("centrality", series.described_centrality)
        if span is None or (series.quantity, series.axis) != (quantity, "pT"):
            sys.exit(
                f"compare.py: {path} must hold {quantity} against pT, in classes of centrality"
            )
        name, pT = f"{span.low:g}-{span.high:g}", mean_momenta(series)
        if name in classes:
            sys.exit(f"compare.py: {path} has several series in {name} %")
        errors = series.errors.uncorrelated.mean(axis=0)
        if span.high - span.low <= WIDEST_CLASS and (hard := pT > LOWEST_PT).any():
            classes[name] = Points(pT[hard], series.value[hard], errors[hard])
    return classes


def compute(name: str, points: Points, alpha_s: Array, hadron: str, output: str) -> Array:
    """The output by coupling, then pT."""
    centre = sum(edges(name)) / 2
    data = gluonscan.evaluate(SCAN, centrality=centre, alpha_s=alpha_s, pT=points.pT, hadron=hadron)
    return np.asarray(data[output].transpose("alpha_s", ..., "pT")).reshape(len(alpha_s), -1)


def fit(points: Points) -> float:
    """R_AA is smooth in alpha_s, so a polynomial through a few values serves for all."""
    curves = compute(FITTED_CLASS, points, COUPLINGS, "charged", "full")
    couplings = np.linspace(COUPLINGS[0], COUPLINGS[-1], 2001)
    chi2 = points.chi2(np.vander(couplings, 5) @ np.polyfit(COUPLINGS, curves, 4))
    allowed = couplings[chi2 <= chi2.min() + 1]
    if allowed[0] == couplings[0] or allowed[-1] == couplings[-1]:
        sys.exit("compare.py: the best alpha_s lies outside COUPLINGS")
    best = float(couplings[chi2.argmin()])
    print(f"alpha_s = {best:.4f} +- {np.ptp(allowed) / 2:.4f}\n")
    return best


def main(raa_file: str, v2_file: str, d0_file: str, picture: str = "compare.png") -> None:
    raa = read_classes(raa_file, "raa")
    v2 = read_classes(v2_file, "v2")
    alpha_s = np.array([fit(raa[FITTED_CLASS])])
    panels = [
        ("charged R_AA", "charged hadrons, $R_{AA}$", raa, "charged", "full"),
        ("charged v2", "charged hadrons, $v_2$", v2, "charged", "full_v2"),
        ("D0 R_AA", "$D^0$, $R_{AA}$", read_classes(d0_file, "raa"), "D0", "full"),
    ]
    figure = Figure(figsize=(13, 4), layout="constrained")
    print("| measured | centrality | points | chi^2 | computed/measured |\n|---|---|---|---|---|")
    for number, (what, title, classes, hadron, output) in enumerate(panels, 1):
        ax = figure.add_subplot(1, 3, number, xscale="log", xlabel="$p_T$ [GeV]", title=title)
        for index, (name, points) in enumerate(classes.items()):
            model = compute(name, points, alpha_s, hadron, output)[0]
            # The factor by which the measured points would best meet the curve.
            weights = points.errors**-2.0
            ratio = np.sum(weights * model**2) / np.sum(weights * model * points.values)
            print(f"| {what} | {name} % | {len(model)} | {points.chi2(model):.1f} | {ratio:.2f} |")
            if index % 2 == 0 and index < 6:
                (line,) = ax.plot(points.pT, model, label=f"{name} %")
                colour = line.get_color()
                ax.errorbar(points.pT, points.values, points.errors, fmt=".", color=colour, lw=0.7)
        ax.xaxis.set_major_formatter("{x:g}")
        ax.xaxis.set_minor_formatter(lambda x, _: f"{x:g}" if f"{x:g}"[0] in "25" else "")
        ax.legend()
    figure.savefig(picture, dpi=90)


if __name__ == "__main__":
    if len(sys.argv) not in (4, 5):
        sys.exit(__doc__)
    main(*sys.argv[1:])
