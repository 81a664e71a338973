"""Fit alpha_s to the first file of measurements, and predict the others at that value.

Usage: python compare.py DB.h5[,DB.h5...] RAA.csv [OTHER.csv...]

The databases scan alpha_s in the classes of the measurements. The report, the samples and the
pictures go to the folder `compare`. docs/fit.md describes the chi^2.
"""

import sys

import gluonscan

LOWEST_PT = 10  # GeV. Below it, hadrons also come from the medium itself.
FITTED_CLASSES = 0, 70  # Per cent. Beyond, the choice of events biases the measured R_AA.


def main(databases: str, fitted: str, *others: str) -> None:
    result = gluonscan.fit(
        databases.split(","),
        fitted,
        "alpha_s",
        ranges={"pT": (LOWEST_PT, None), "centrality": FITTED_CLASSES},
        predict=others,
        predict_ranges={"centrality": (0, 100)},
    )
    print(result)
    result.save("compare")


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    try:
        main(*sys.argv[1:])
    except (gluonscan.InputError, ImportError) as error:
        sys.exit(f"compare.py: {error}")
