"""What a fit gives."""

import json
import math
import os
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

import xarray as xr

from gluonscan import _frame
from gluonscan._dataset import InputError
from gluonscan._fitting.comparison import Comparison
from gluonscan._fitting.matching import Match
from gluonscan._fitting.qhat import qhat_of

if TYPE_CHECKING:
    from matplotlib.figure import Figure


def _table(comparisons: Sequence[Comparison], heading: str) -> list[str]:
    """With a sum under each file of several series."""
    rows = [(heading, "database", "points", "chi^2")]
    for file, quantity in dict.fromkeys((one.file, one.quantity) for one in comparisons):
        own = [one for one in comparisons if (one.file, one.quantity) == (file, quantity)]
        points, chi2 = sum(one.points for one in own), sum(one.chi2 for one in own)
        rows.append((f"  {Path(file).name}: {quantity}", "", str(points), f"{chi2:.1f}"))
        rows += [(f"    {o.label}", o.database, str(o.points), f"{o.chi2:.1f}") for o in own]
    first, second = (max(len(row[column]) for row in rows) for column in (0, 1))
    return ["", *(f"{a:<{first}}  {b:<{second}}  {c:>6}  {d:>7}" for a, b, c, d in rows)]


@dataclass(repr=False)
class Fit:
    """The result of `gluonscan.fit`. Printing it gives the report of gluonscan-fit."""

    #: The values of the varied keys at the minimum of chi^2.
    best: dict[str, float]
    #: The central 68 % of each key's posterior.
    interval: dict[str, tuple[float, float]]
    #: The posterior, with a variable for each key over `chain` and `draw`.
    samples: xr.Dataset
    #: The series that were fitted.
    series: list[Comparison]
    #: The series that were only compared with the model at the best values.
    predictions: list[Comparison]
    #: A line for each series, or part of one, that was not used, with the reason.
    left_out: list[str]
    _matches: list[Match] = field(default_factory=list)

    @property
    def error(self) -> dict[str, float]:
        """Half the width of each interval."""
        return {key: (high - low) / 2 for key, (low, high) in self.interval.items()}

    @property
    def chi2(self) -> float:
        """Of the fitted series."""
        return sum(one.chi2 for one in self.series)

    @property
    def points(self) -> int:
        """Of the fitted series."""
        return sum(one.points for one in self.series)

    @cached_property
    def qhat(self) -> xr.Dataset | None:
        """qhat/T^3 of a quark over T and E, as `best`, `low` and `high`, where it applies."""
        samples = {key: self.samples[key].to_numpy().ravel() for key in self.best}
        return qhat_of(self._matches, self.best, samples)

    def _digits(self, key: str) -> int:
        """Those that give the error two figures."""
        return max(0, 1 - math.floor(math.log10(self.error[key] or 1e-9)))

    def _written(self, key: str) -> str:
        return f"{self.best[key]:.{self._digits(key)}f} +- {self.error[key]:.{self._digits(key)}f}"

    def __repr__(self) -> str:
        lines = []
        for key, ends in self.interval.items():
            unit = str(self.samples[key].attrs.get("units", "1"))
            low, high = (f"{end:.{self._digits(key)}f}" for end in ends)
            value = self._written(key) + ("" if unit == "1" else f" {unit}")
            lines.append(f"{key} = {value}  (68 %: {low} to {high})")
        freedom = self.points - len(self.best)
        lines.append(
            f"chi^2 = {self.chi2:.1f} for {self.points} points ({freedom} degrees of freedom)"
        )
        lines += _table(self.series, "fitted" if self.best else "compared")
        lines += _table(self.predictions, "predicted") if self.predictions else []
        if self.left_out:
            lines += ["", "left out", *(f"  {line}" for line in self.left_out)]
        if self.qhat is not None:
            lines += ["", "qhat/T^3 of a quark"]
            form = "  T = {T:g} GeV, E = {E:g} GeV: {best:.2f}  (68 %: {low:.2f} to {high:.2f})"
            lines += [form.format(**row) for row in self._qhat_rows()]
        return "\n".join(lines)

    def _qhat_rows(self) -> list[dict[Any, Any]]:
        return (
            [] if self.qhat is None else self.qhat.to_dataframe().reset_index().to_dict("records")
        )

    def corner(self) -> "Figure":
        """The posterior of each key and of each pair, with the regions of 68 % and 95 %."""
        from gluonscan._fitting.figures import corner_plot  # matplotlib is slow to load.

        if not self.best:
            raise InputError("there is no posterior to draw, as no key was varied")
        _frame.use_truetype()
        return corner_plot(self.samples, self.best, [self._written(key) for key in self.best])

    def plot(self) -> "Figure":
        """A panel for each series, with the model's bands of 68 % and 95 %."""
        from gluonscan._fitting.figures import data_plot

        _frame.use_truetype()
        return data_plot([*self.series, *self.predictions])

    def _summary(self) -> dict[str, Any]:
        names = ("file", "quantity", "label", "centrality", "database", "points", "chi2")
        arrays = ("bins", "value", "error", "model", "model_error")

        def entry(one: Comparison) -> dict[str, Any]:
            plain = {name: getattr(one, name) for name in names}
            return plain | {name: getattr(one, name).tolist() for name in arrays}

        totals = ("best", "error", "interval", "chi2", "points", "left_out")
        return {name: getattr(self, name) for name in totals} | {
            "series": [entry(one) for one in self.series],
            "predictions": [entry(one) for one in self.predictions],
            "qhat": self._qhat_rows(),
        }

    def save(self, folder: str | os.PathLike[str]) -> None:
        """Write fit.txt, fit.json, samples.nc, and the pictures corner and data as PNG and PDF."""
        path = Path(folder)
        path.mkdir(parents=True, exist_ok=True)
        (path / "fit.txt").write_text(f"{self}\n", errors="surrogateescape")
        (path / "fit.json").write_text(json.dumps(self._summary(), indent=1) + "\n")
        figures = {"data": self.plot()}
        for stale in ("samples.nc", "corner.png", "corner.pdf"):  # of an earlier fit
            (path / stale).unlink(missing_ok=True)
        if self.best:
            self.samples.to_netcdf(path / "samples.nc", group="posterior", engine="h5netcdf")
            figures["corner"] = self.corner()
        for name, figure in figures.items():
            for ending in ("png", "pdf"):
                _frame.save(figure, path / f"{name}.{ending}", dpi=150)
