"""Compute the BDMPS-Z spectrum, and open, interpolate and plot the databases of gluonscan."""

from gluonscan._database import open
from gluonscan._dataset import InputError
from gluonscan._evaluate import evaluate
from gluonscan._grid import Grid, RangeError
from gluonscan._plot import plot
from gluonscan._table import Table

__all__ = ["Grid", "InputError", "RangeError", "Table", "evaluate", "open", "plot"]
