"""The scales, limits, colours and ticks of a plot."""

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from gluonscan._curves import Curve, LineStyle
from gluonscan._dataset import Floats
from gluonscan._grid import is_logarithmic

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

SCALES = ("linear", "log")
# The palette of Okabe and Ito, which colour-blind readers can tell apart.
_COLOURS = ["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000"]
_LINES = ("-", "-.", ":", "--")
_MARKERS = ".x+1234"


def setting(name: Any, usual: Any) -> Any:
    """That of the style, if it has its own."""
    from matplotlib import rcParams, rcParamsDefault  # It is slow to load.

    return usual if rcParams[name] == rcParamsDefault[name] else rcParams[name]


def ink(grey: str = "0.15") -> Any:
    """For what has no colour of its own. It must show on a style's dark ground too."""
    return setting("text.color", grey)


def colours(count: int) -> list[str]:
    """Those of the style, if it has its own and they suffice."""
    from matplotlib import colormaps, colors, rcParams, rcParamsDefault

    own, usual = (rc["axes.prop_cycle"].by_key().get("color") for rc in (rcParams, rcParamsDefault))
    if own and own != usual and count <= len(own):
        return [colors.to_hex(colour) for colour in own[:count]]
    if count <= len(_COLOURS):
        return _COLOURS[:count]
    return [colors.to_hex(colormaps["viridis"](share)) for share in np.linspace(0, 0.92, count)]


def method_style(place: int) -> tuple[LineStyle, str]:
    """The line and the marker of a database's first, second or later method."""
    dots = place - len(_LINES) + 2
    line = _LINES[place] if place < len(_LINES) else (0, (6, 1.5, *(1, 1.5) * dots))
    return line, _MARKERS[place % len(_MARKERS)]


def _decade_below(size: float) -> float:
    return float(10 ** np.floor(np.log10(size)))


def set_y_scale(ax: "Axes", scale: str | None, curves: Sequence[Curve]) -> None:
    """A logarithmic axis turns linear around 0 for negative values, or a curve that is 0."""
    values = np.concatenate([curve.without_spikes() for curve in curves])
    values = values[np.isfinite(values)]
    sizes = np.abs(values[values != 0])
    if len(sizes) == 0:
        return
    low, high = float(values.min()), float(values.max())
    floor = max(float(np.quantile(sizes, 0.03, method="lower")), float(sizes.max()) * 1e-8)
    least = max(float(sizes.min()), floor * 1e-2)
    zero = any(curve.is_zero() for curve in curves)
    if scale == "linear" or (scale is None and sizes.max() < 300 * floor):
        ax.axhline(0, color="0.7", linewidth=0.6, zorder=0, visible=low < 0)
        if any(curve.poles for curve in curves):
            room = 0.1 * (high - low or abs(high))
            ax.set_ylim(low - room, high + room)
    elif low >= 0 and not zero:
        ax.set_yscale("log")
        ax.set_ylim(least / 2, high * 2)
    elif high <= 0 and not zero:
        top = _decade_below(least / 1.2)
        ax.set_yscale("symlog", linthresh=top, subs=range(2, 10))
        ax.set_ylim(min(2 * low, -10 * top), -top)
    else:
        linear = _decade_below(floor)
        ax.set_yscale("symlog", linthresh=linear, linscale=0.6)
        ax.axhline(0, color="0.7", linewidth=0.6, zorder=0)
        ax.set_ylim(min(2 * low, -linear / 2), max(2 * high, linear / 2))


def set_x_scale(ax: "Axes", scale: str | None, x: Floats) -> None:
    if scale == "log" and len(x) > 1 and x[0] <= 0:
        ax.set_xscale("symlog", linthresh=float(x[x > 0][0]), linscale=0.4)
    elif scale == "log" or (scale is None and is_logarithmic(x) and x[-1] > 20 * x[0]):
        ax.set_xscale("log")
    if len(x) > 1:
        ax.set_xlim(float(x[0]), float(x[-1]))


def write_plain_numbers(ax: "Axes") -> None:
    """10, 20, 50, 100 along a logarithmic axis, or 1, 10, 100 along a long one, and no powers."""
    from matplotlib import ticker

    left, right = ax.get_xlim()
    if ax.get_xscale() == "log" and right >= 4 * left >= 0.04 and right < 1e4:
        steps = (1, 2, 5) if right <= 300 * left else (1,)
        ax.xaxis.set_major_locator(ticker.LogLocator(subs=steps))
        ax.xaxis.set_major_formatter("{x:g}")
        ax.xaxis.set_minor_formatter(ticker.NullFormatter())


def mark_unity(ax: "Axes") -> None:
    """The line of no suppression."""
    ax.axhline(1, color="0.5", linewidth=0.7, linestyle="--", zorder=0)


def turn_ticks_in(ax: "Axes") -> None:
    """Unless a style has its own ticks."""
    from matplotlib import rcParams, rcParamsDefault

    if rcParams.find_all(r"^[xy]tick\.") == rcParamsDefault.find_all(r"^[xy]tick\."):
        ax.tick_params(which="both", direction="in", top=True, right=True)


def use_truetype() -> None:
    """Journals refuse matplotlib's usual fonts of Type 3. It chooses only when it saves a file."""
    from matplotlib import rcParams

    rcParams["pdf.fonttype"] = rcParams["ps.fonttype"] = 42


def save(figure: "Figure", path: str | os.PathLike[str], dpi: int) -> None:
    use_truetype()
    figure.savefig(path, dpi=dpi)


def widen_x(ax: "Axes", x: Floats) -> None:
    """Make room for measured points beyond the curves."""
    x = x[np.isfinite(x)]
    x = x[x > 0] if ax.get_xscale() == "log" else x
    left, right = ax.get_xlim()
    if len(x) and (x.min() <= left or x.max() >= right):
        scale = ax.xaxis.get_transform()
        low, high = scale.transform(np.array([min(left, x.min()), max(right, x.max())]))
        room = 0.02 * (high - low)
        ax.set_xlim(*scale.inverted().transform(np.array([low - room, high + room])))
