"""Compute and draw the eight figures of arXiv:2002.01517 from the scans in this folder.

Usage: python figures.py OUTPUT_FOLDER [COMMAND...], where COMMAND starts gluonscan.
"""

import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path

import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import gluonscan
from gluonscan import plot


class Paper:
    def __init__(self, output: Path, command: Sequence[str]) -> None:
        self.output = output
        self.command = command

    def compute(self, name: str, *flags: str) -> xr.Dataset:
        database = self.output / f"{name}{'_htl' if flags else ''}.h5"
        scan = Path(__file__).with_name(f"{name}.ini")
        words = ["run", str(scan), *flags, "--quiet", "--overwrite", "-o", str(database)]
        subprocess.run([*self.command, *words], check=True)
        with gluonscan.open(database) as data:
            return data.load()

    def against_glv(self, number: int, axes: Sequence[Axes]) -> None:
        for row, part in enumerate(["top", "bottom"]):
            data = self.compute(f"figure{number}_{part}")
            left, right = axes[2 * row : 2 * row + 2]
            left.sharey(right)
            plot(data, left, methods=["full"], yscale="linear")
            plot(data, right, methods=["glv"], yscale="linear")

    def bounds(self, number: int, axes: Sequence[Axes]) -> None:
        data = self.compute(f"figure{number}")
        axes[0].sharey(axes[1])
        axes[2].sharey(axes[3])
        for column, method in enumerate(["full", "glv"]):
            plot(data, axes[column], methods=[method], yscale="linear")
            plot(data, axes[2 + column], methods=[method], yscale="log")

    def lengths(self, number: int, axes: Sequence[Axes]) -> None:
        data = self.compute(f"figure{number}")
        plot(data, axes[0], yscale="linear")
        plot(data.isel(L=slice(None, None, -2)).sortby("L"), axes[1], yscale="log")

    def harmonic_kt(self, number: int, axes: Sequence[Axes]) -> None:
        plot(self.compute(f"figure{number}_left"), axes[0], yscale="linear")
        plot(self.compute(f"figure{number}_right"), axes[1], yscale="log")

    def harmonic_energy(self, number: int, axes: Sequence[Axes]) -> None:
        for ax, part in zip(axes, ["dense", "dilute"], strict=True):
            plot(self.compute(f"figure{number}_{part}"), ax, yscale="log")

    def thermal(self, number: int, axes: Sequence[Axes]) -> None:
        for ax, part in zip(axes, ["left", "centre", "right"], strict=True):
            plot(self.compute(f"figure{number}_{part}"), ax, yscale="linear")

    def matching(self, number: int, axes: Sequence[Axes]) -> None:
        for row, part in enumerate(["top", "bottom"]):
            yukawa = self.compute(f"figure{number}_{part}")
            htl = self.compute(f"figure{number}_{part}", "--rate", "htl", "--match", "yukawa")
            for ax, opacity in zip(axes[2 * row : 2 * row + 2], [0, -1], strict=True):
                plot(htl.isel(n0L=opacity), ax, yscale="linear", linestyle="--")
                plot(yukawa.isel(n0L=opacity), ax, yscale="linear")
                ax.set_title(ax.get_title().replace("full", "Yukawa (solid), HTL (dashed)"))

    def draw(self) -> None:
        figures: list[tuple[Callable[[int, Sequence[Axes]], None], int, int]] = [
            (self.against_glv, 2, 2),
            (self.against_glv, 2, 2),
            (self.bounds, 2, 2),
            (self.lengths, 1, 2),
            (self.harmonic_kt, 1, 2),
            (self.harmonic_energy, 1, 2),
            (self.thermal, 1, 3),
            (self.matching, 2, 2),
        ]
        self.output.mkdir(parents=True, exist_ok=True)
        for number, (fill, rows, columns) in enumerate(figures, 1):
            figure = Figure(figsize=(5.2 * columns, 3.9 * rows), layout="constrained")
            fill(number, [figure.add_subplot(rows, columns, i + 1) for i in range(rows * columns)])
            figure.savefig(self.output / f"figure{number}.png", dpi=130)
            print(self.output / f"figure{number}.png")


if __name__ == "__main__":
    if len(sys.argv) < 2:
        sys.exit(__doc__)
    try:
        Paper(Path(sys.argv[1]), sys.argv[2:] or ["gluonscan"]).draw()
    except (subprocess.CalledProcessError, OSError) as error:
        sys.exit(f"figures.py: {error}")
