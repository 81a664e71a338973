"""Compute and draw the figure of docs/pattern.md: the medium fills the angles outside an antenna.

Usage: python outside.py OUTPUT.png
"""

import sys
from pathlib import Path

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.collections import QuadMesh
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure

import gluonscan

QUARK_CASIMIR = 4 / 3
WIDEST_ANGLE = 0.55


def vacuum_pattern(data: xr.Dataset) -> xr.DataArray:
    """A singlet's omega dI/domega d^2k, which is alpha_s C_F K^2/(pi^2 k^2 kappa^2)."""
    opening = data["omega"] * data["theta"]
    kappa2 = data["k"] ** 2 + opening**2 - 2 * data["k"] * opening * np.cos(data["phi"])
    pattern = data["alpha_s"] * QUARK_CASIMIR * opening**2 / (np.pi**2 * data["k"] ** 2 * kappa2)
    return xr.DataArray(pattern)


def draw_plane(ax: Axes, pattern: xr.DataArray, title: str) -> QuadMesh:
    angles = (pattern["k"] / pattern["omega"]).to_numpy()
    half, values = pattern["phi"].to_numpy(), pattern.transpose("phi", "k").to_numpy()
    azimuths = np.concatenate([half, 2 * np.pi - half[::-1], half[:1]])
    limits = (-WIDEST_ANGLE, WIDEST_ANGLE)
    ax.set(title=title, xlim=limits, ylim=limits, aspect="equal")
    ax.set(xlabel=r"$k_x/\omega$", ylabel=r"$k_y/\omega$")
    return ax.pcolormesh(
        np.outer(np.cos(azimuths), angles),
        np.outer(np.sin(azimuths), angles),
        np.concatenate([values, values[::-1], values[:1]]),
        shading="gouraud",
        norm=LogNorm(1e-5, 1),
        cmap="magma",
    )


def draw_angles(ax: Axes, vacuum: xr.DataArray, total: xr.DataArray) -> None:
    """The gluons in an e-fold of their angle to the first leg, beyond the second."""
    angles = total["k"] / total["omega"]
    outside = angles > 1.3 * total["theta"]
    curves = [(f"$L = {one['L']:g}$ fm", "-", one) for one in total.transpose("L", ...)]
    for label, style, pattern in [*reversed(curves), ("vacuum", "k--", vacuum)]:
        density = 2 * np.pi * pattern["k"] ** 2 * pattern.mean("phi")
        ax.plot(angles[outside], density[outside], style, label=label)
    ax.set(yscale="log", xlim=(0, float(angles[-1])), title="outside the antenna")
    ax.set(xlabel=r"$k/\omega$", ylabel=r"$\omega\,dI/d\omega\,d\ln k$")
    ax.legend(frameon=False)


def main(output: str) -> None:
    data = gluonscan.evaluate(Path(__file__).with_name("narrow.ini")).squeeze()
    vacuum = vacuum_pattern(data)
    total = data["full"] + vacuum
    figure = Figure(figsize=(12.5, 3.8), layout="constrained")
    panels = [figure.add_subplot(1, 3, number) for number in (1, 2, 3)]
    draw_plane(panels[0], vacuum, "in vacuum")
    colours = draw_plane(panels[1], total.isel(L=-1), f"in {total['L'][-1]:g} fm of plasma")
    figure.colorbar(colours, ax=panels[:2], label=r"$\omega\,dI/d\omega\,d^2k$ [GeV$^{-2}$]")
    draw_angles(panels[2], vacuum, total)
    figure.savefig(output, dpi=80)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
