"""Does the 68 % interval of a fit hold the truth in 68 % of made-up measurements?

Usage: python fit_coverage.py [SETS]
"""

import sys
import tempfile
import warnings
from pathlib import Path

import numpy as np

import gluonscan
from made_up import collisions, made_up_raa, write_measured


def coverage(sets, folder):
    """How often each key's interval holds the truth, and the mean chi^2 a degree of freedom."""
    scan = collisions(alpha_s=np.linspace(0.15, 0.45, 6), t0=np.linspace(0.1, 1.7, 5))
    held, chi2 = {"alpha_s": 0, "t0": 0}, []
    for seed in range(sets):
        random = np.random.default_rng([7, seed])
        truth = {"alpha_s": random.uniform(0.25, 0.35), "t0": random.uniform(0.6, 1.2)}
        path = write_measured(Path(folder, "raa.csv"), made_up_raa, random=random, **truth)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore", UserWarning)
            result = gluonscan.fit(scan, path, list(truth), seed=seed)
        for key, (low, high) in result.interval.items():
            held[key] += low <= truth[key] <= high
        chi2.append(result.chi2 / (result.points - len(truth)))
    return held, float(np.mean(chi2))


if __name__ == "__main__":
    count = int(sys.argv[1]) if len(sys.argv) > 1 else 200
    with tempfile.TemporaryDirectory() as scratch:
        counts, mean = coverage(count, scratch)
    for name, number in counts.items():
        print(f"{name}: the interval holds the truth in {number} of {count} sets")
    print(f"chi^2 a degree of freedom: {mean:.3f}")
    sys.exit(not all(0.60 <= number / count <= 0.76 for number in counts.values()))
