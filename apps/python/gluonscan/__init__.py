"""Compute the BDMPS-Z spectrum, and open, interpolate, plot and fit the databases of gluonscan."""

from gluonscan._database import open
from gluonscan._dataset import InputError
from gluonscan._evaluate import evaluate
from gluonscan._fitting.comparison import Comparison
from gluonscan._fitting.fit import fit
from gluonscan._fitting.result import Fit
from gluonscan._grid import Grid, RangeError
from gluonscan._plot import plot
from gluonscan._table import Table

__all__ = [
    "Comparison",
    "Fit",
    "Grid",
    "InputError",
    "RangeError",
    "Table",
    "evaluate",
    "fit",
    "open",
    "plot",
]
