"""One curve with its errors."""

import math
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

import numpy as np
import xarray as xr

from gluonscan._dataset import DONE, IMPRECISE, Floats, variable_name

if TYPE_CHECKING:
    from matplotlib.axes import Axes

#: The share of a curve's points, on each side of a pole, that counts as its spike.
_SPIKE = 0.06

#: A name of matplotlib's, or an offset and the lengths of the dashes and gaps.
LineStyle = str | tuple[float, tuple[float, ...]]


@dataclass
class Curve:
    value: Floats
    error: Floats
    flagged: Floats
    #: The first point after each pole.
    poles: list[int] = field(default_factory=list)

    @staticmethod
    def of(line: xr.Dataset, method: str, output: str) -> "Curve":
        """A slice may lack the errors or the status."""
        name = variable_name(method, output)
        value = line[name].to_numpy()
        status = np.broadcast_to(line.get(f"{method}_status", DONE), value.shape)
        error = np.broadcast_to(line.get(f"{name}_error", 0.0), value.shape)
        known = np.isin(status, (DONE, IMPRECISE)) & np.isfinite(value)
        return Curve(np.where(known, value, np.nan), error, (status == IMPRECISE).astype(float))

    def over(self, other: "Curve") -> "Curve":
        with np.errstate(all="ignore"):
            ratio = self.value / other.value
            error = (self.error + np.abs(ratio) * other.error) / np.abs(other.value)
        # Where the denominator is consistent with 0, the ratio says nothing.
        ratio[np.abs(other.value) <= other.error] = np.nan
        signed = np.flatnonzero(np.abs(other.value) > other.error)
        poles = signed[1:][np.diff(np.sign(other.value[signed])) != 0]
        return Curve(ratio, error, np.maximum(self.flagged, other.flagged), poles.tolist())

    def without_spikes(self) -> Floats:
        calm = self.value.copy()
        reach = math.ceil(_SPIKE * len(calm))
        for pole in self.poles:
            calm[max(pole - reach, 0) : pole + reach] = np.nan
        return calm if np.isfinite(calm).any() else self.value

    def is_zero(self) -> bool:
        known = self.value[np.isfinite(self.value)]
        return len(known) > 0 and not known.any()

    def draw_apart(self, ax: "Axes", bins: Floats, colour: str, marker: str, errors: bool) -> None:
        """Along a labelled axis, with nothing between the points. `bins` is as a Series has it."""
        x, low, high = bins
        ax.plot(x, self.value, marker, color=colour)
        ax.hlines(self.value, low, high, color=colour)
        ring = self.flagged > 0
        ax.plot(x[ring], self.value[ring], "o", color=colour, fillstyle="none", markersize=10)
        if errors:
            below, above = self.value - self.error, self.value + self.error
            ax.vlines(x, below, above, color=colour, alpha=0.25, linewidth=4)

    def draw(
        self, ax: "Axes", x: Floats, colour: str, style: LineStyle, marker: str, errors: bool
    ) -> bool:
        """Return whether a marker was needed, for a point between gaps."""
        x, value, error, flagged = (
            np.insert(column, self.poles, np.nan)
            for column in (x, self.value, self.error, self.flagged)
        )
        present = np.pad(np.isfinite(value), 1)
        alone = present[1:-1] & ~present[:-2] & ~present[2:]
        ax.plot(x, value, color=colour, linestyle=style)
        ax.plot(x[alone], value[alone], marker, color=colour)
        for ring, size in [((flagged > 0) & ~alone, 4), ((flagged > 0) & alone, 10)]:
            ax.plot(x[ring], value[ring], "o", color=colour, fillstyle="none", markersize=size)
        if errors:
            low, high = value - error, value + error
            ax.fill_between(x, low, high, color=colour, alpha=0.25, linewidth=0)
            if alone.any():
                ax.vlines(x[alone], low[alone], high[alone], color=colour, alpha=0.25, linewidth=4)
        return bool(alone.any())
