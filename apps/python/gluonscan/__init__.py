"""Open, interpolate and plot the databases that gluonscan writes."""

from gluonscan._database import open
from gluonscan._dataset import InputError
from gluonscan._grid import Grid, RangeError
from gluonscan._plot import plot

__all__ = ["Grid", "InputError", "RangeError", "open", "plot"]
