"""A hydro history as a row of temperature maps. The program gluonscan reads it."""

import io
import os
import shutil
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator
from numpy.typing import NDArray

from gluonscan._dataset import InputError, note

_MAPS = 5
_MOST_MAPS = 12
_T_END = 0.155  # GeV: the default of the key T_end


@dataclass(frozen=True)
class History:
    """The axes are in fm. The temperatures are in GeV, by time, x and y."""

    times: NDArray[np.float64]
    xs: NDArray[np.float64]
    ys: NDArray[np.float64]
    temperatures: NDArray[np.float64]


def _program() -> str:
    """The one that was installed with this package comes first."""
    folders = [os.path.dirname(sys.executable), os.environ.get("PATH", os.defpath)]
    found = shutil.which("gluonscan", path=os.pathsep.join(folders))
    if found is None:
        raise InputError("only the program gluonscan reads one, and it is not on the PATH")
    return found


def read(path: str, columns: str | None) -> History:
    words = [_program(), "history", os.path.join(os.curdir, path) if path[0] == "-" else path]
    words += [f"--field_columns={columns}"] if columns else []
    done = subprocess.run(words, capture_output=True, check=False)
    said = done.stderr.decode(errors="replace").splitlines()
    messages = [line.removeprefix("gluonscan: ") for line in said]
    if done.returncode != 0:
        raise InputError(" ".join(messages).removeprefix("error: "))
    for message in messages:
        note(message.removeprefix("note: "))
    cells = np.loadtxt(io.BytesIO(done.stdout), delimiter=",", skiprows=1, usecols=range(4))
    times, xs, ys = (np.unique(cells[:, axis]) for axis in range(3))
    return History(times, xs, ys, cells[:, 3].reshape(times.size, xs.size, ys.size))


def _edge_temperature(history: History) -> float:
    """A history that is hardly a plasma is shown down to half of its peak."""
    return min(_T_END, float(history.temperatures.max()) / 2)


def _frames(history: History, times: Sequence[float]) -> list[int]:
    """By default they span the plasma's life, and are closer early, when it changes fast."""
    if not times:
        hot = history.temperatures.max(axis=(1, 2)) >= _edge_temperature(history)
        last = max(int(np.flatnonzero(hot)[-1]), 1)
        if last < _MAPS:
            return list(range(last + 1))
        first, end = history.times[0], history.times[last]
        times = list(first + 0.9 * (end - first) * np.linspace(0, 1, _MAPS) ** 1.5)
    elif min(times) < history.times[0] - 1e-6 or max(times) > history.times[-1] + 1e-6:
        note(f"the history lasts from tau = {history.times[0]:g} to {history.times[-1]:g} fm")
    return sorted({int(np.abs(history.times - time).argmin()) for time in times})


def _view(history: History, frames: Sequence[int]) -> tuple[tuple[float, float], ...]:
    """The limits of x and y: a square around the plasma of these frames, within the grid."""
    peaks: NDArray[np.float64] = history.temperatures[list(frames)].max(axis=0)
    hot = peaks >= min(_edge_temperature(history), float(peaks.max()))
    spans = history.xs[hot.any(axis=1)], history.ys[hot.any(axis=0)]
    half = 0.6 * max(span[-1] - span[0] for span in spans) + 1
    centres = [(span[0] + span[-1]) / 2 for span in spans]
    return tuple(
        (max(centre - half, axis[0]), min(centre + half, axis[-1]))
        for centre, axis in zip(centres, (history.xs, history.ys), strict=True)
    )


def draw(history: History, times: Sequence[float]) -> Figure:
    """A map for each of the history's times that are nearest to these."""
    frames = _frames(history, times)
    if len(frames) > _MOST_MAPS:
        raise InputError(f"--select: a row has room for {_MOST_MAPS} times, not {len(frames)}")
    figure = Figure(figsize=(1.5 + 2.4 * len(frames), 3.1), layout="compressed")
    panels = figure.subplots(1, len(frames), sharex=True, sharey=True, squeeze=False)[0]
    peak = float(history.temperatures[frames].max()) or _T_END
    xlim, ylim = _view(history, frames)
    for panel, frame in zip(panels, frames, strict=True):
        nodes = history.xs, history.ys, history.temperatures[frame].T
        colours = panel.pcolormesh(
            *nodes, cmap="inferno", vmin=0, vmax=peak, shading="gouraud", rasterized=True
        )
        if nodes[2].min() < _T_END < nodes[2].max():
            panel.contour(*nodes, levels=[_T_END], colors="white", linewidths=0.8)
        title = rf"$\tau$ = {history.times[frame]:.3g} fm"
        panel.set(aspect="equal", xlim=xlim, ylim=ylim, xlabel="$x$ [fm]", title=title)
        for axis in (panel.xaxis, panel.yaxis):
            axis.set_major_locator(MaxNLocator(5, steps=[1, 2, 5, 10]))
    panels[0].set_ylabel("$y$ [fm]")
    bar = figure.colorbar(colours, ax=list(panels), label="$T$ [GeV]", pad=0.015, aspect=15)
    bar.ax.axhline(_T_END, color="white", linewidth=0.8)
    return figure
