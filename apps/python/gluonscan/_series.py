"""What a file of measurements says, apart from any database or drawing."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from gluonscan._dataset import Floats


class Span(NamedTuple):
    """A bin or a class. A single number has no width, and an open bin ends at infinity."""

    centre: float
    low: float
    high: float


@dataclass(frozen=True)
class System:
    """In the names and units of a scan's keys. None is what the file leaves open.

    What no scan has keeps a name of its own, such as "p+Pb" or "J/PSI", and so matches none.
    """

    nucleus: str | None = None
    sqrt_s: float | None = None
    hadron: str | None = None


@dataclass(frozen=True)
class Errors:
    """Absolute errors. Each has two rows, below and above the values, and is 0 where not given."""

    #: Also an error of no stated kind, if the file has no statistical one.
    statistical: Floats
    #: All sources in quadrature, but for those of the normalisation.
    systematic: Floats
    #: The file's own sum of the two.
    total: Floats
    #: It moves all points of the series together.
    normalisation: Floats

    @property
    def uncorrelated(self) -> Floats:
        """All but the normalisation, as a file doesn't say how the rest is correlated."""
        summed = np.hypot(self.statistical, self.systematic)
        return np.where(self.total.any(axis=0), self.total, summed)


@dataclass(frozen=True)
class Series:
    """The measurements of one quantity, in one system and one class, along one axis."""

    #: Such as "raa" or "v2".
    quantity: str
    system: System
    #: Its place on the other axes, such as the centrality, from a column or a qualifier.
    classes: Mapping[str, Span]
    #: The class of centrality that the comments name, if `classes` has none.
    described_centrality: Span | None
    #: What else tells it from the file's other series, such as "v2{4}".
    tags: tuple[str, ...]
    axis: str
    #: The rows are the centres, the lower edges and the upper ones.
    bins: Floats
    #: Whether the file gives the centres. If not, they are the middles of the bins.
    has_centres: bool
    value: Floats
    errors: Errors
    #: Each column that was used, with its role and its unit, in words.
    columns: tuple[str, ...]
