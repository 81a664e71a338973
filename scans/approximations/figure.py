"""Compute and draw the figure of docs/approximations.md: each approximation over `full`.

Usage: python figure.py OUTPUT.png
"""

import sys
from pathlib import Path

import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

import gluonscan

#: The method, the order in opacity, the legend, and the colour and style of the line.
CURVES = [
    ("glv", 1, "glv", "C0-"),
    ("glv", 3, "glv, order 3", "C0:"),
    ("ho", 1, "ho", "C1--"),
    ("ioe", 1, "ioe", "C2-"),
]


def draw_ratios(ax: Axes, data: xr.Dataset, axis: str) -> None:
    ax.axhspan(0.9, 1.1, color="0.9", label="within 10 %")
    for method, order, legend, style in CURVES:
        ratio = (data[method] / data["full"]).sel(order=order).squeeze()
        ax.plot(data[axis], ratio, style, label=legend)
    ax.set(xscale="log", xlim=data[axis][[0, -1]].to_numpy(), ylim=(0, 2))


def draw(output: str) -> None:
    figure = Figure(figsize=(10, 5.6), layout="constrained")
    rows = figure.subplots(2, 3, sharey=True, squeeze=False)
    for row, (name, axis, symbol) in zip(
        rows, [("energy", "x", "$x$"), ("kt", "kappa", r"$\kappa$")], strict=True
    ):
        data = gluonscan.evaluate(Path(__file__).with_name(f"{name}.ini"))
        where = r"\bar R = \infty" if name == "energy" else f"x = {data['x'].item():g}"
        for ax, opacity in zip(row, data["n0L"].to_numpy(), strict=True):
            draw_ratios(ax, data.sel(n0L=opacity), axis)
            ax.set(xlabel=symbol, title=f"{name}, $n_0 L = {opacity:g}$, ${where}$")
        row[0].set_ylabel("approximation / full")
    figure.legend(*rows[0][0].get_legend_handles_labels(), loc="outside lower center", ncols=5)
    figure.savefig(output, dpi=90)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    draw(sys.argv[1])
