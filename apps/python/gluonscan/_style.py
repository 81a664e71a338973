"""The options of a plot that all its panels share."""

import contextlib
import math
import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import xarray as xr

from gluonscan import _frame, _selection
from gluonscan._dataset import InputError, note

if TYPE_CHECKING:
    from matplotlib.axes import Axes

#: None leaves an end as it is.
Limits = Sequence[float | None]
#: Inches. Outside, a figure holds nothing or takes gigabytes.
_SIZES = 1, 50


@dataclass
class Style:
    methods: str | Sequence[str] | None
    ratio: str | None
    xscale: str | None
    yscale: str | None
    errors: bool
    linestyle: str | None = None
    colour: str | None = None
    #: The axis whose values make a band, and no curves of their own.
    band: str | None = None
    xlim: Limits | None = None
    ylim: Limits | None = None

    def __post_init__(self) -> None:
        for option, scale in [("xscale", self.xscale), ("yscale", self.yscale)]:
            if scale is not None and scale not in _frame.SCALES:
                raise InputError(f"{option} must be 'linear' or 'log', not {scale!r}")
        for option, limits in [("xlim", self.xlim), ("ylim", self.ylim)]:
            if limits is not None:
                ends = [end for end in limits if end is not None]
                is_rising = len(ends) < 2 or ends[0] < ends[1]
                if len(limits) != 2 or not is_rising or not all(map(math.isfinite, ends)):
                    raise InputError(f"{option} must be two finite, rising numbers, not {limits}")

    def pick(self, data: xr.Dataset, output: str) -> tuple[list[str], str | None]:
        """The methods to show, and the one to divide by."""
        shown = _selection.pick_methods(data, output, self.methods)
        if self.ratio is None:
            return shown, None
        ratio = _selection.pick_methods(data, output, [self.ratio])[0]
        if shown == [ratio]:
            raise InputError("a ratio needs a second method")
        return [method for method in shown if method != ratio], ratio

    def set_limits(self, ax: "Axes") -> None:
        for name, limits, axis in [("x", self.xlim, ax.xaxis), ("y", self.ylim, ax.yaxis)]:
            if limits is not None:
                if axis.get_scale() == "log" and any(e is not None and e <= 0 for e in limits):
                    advice = f"set {name}scale to linear"
                    raise InputError(f"{name}lim must be positive on a logarithmic axis: {advice}")
                ax.set(**{f"{name}lim": tuple(limits)})
                if axis.get_inverted():
                    raise InputError(f"{name}lim leaves nothing of the plot: give both of its ends")


def check_size(size: Sequence[float] | None) -> None:
    if size is not None and (len(size) != 2 or not all(_SIZES[0] <= s <= _SIZES[1] for s in size)):
        raise InputError("size must be a width and a height of {} to {} inches".format(*_SIZES))


@contextlib.contextmanager
def styled(sheet: str | os.PathLike[str] | None) -> Iterator[None]:
    """With one of matplotlib's styles, or a file of its settings."""
    import matplotlib.style

    with contextlib.ExitStack() as stack:
        if sheet is not None:
            name, known = os.fspath(sheet), ["default", *matplotlib.style.available]
            if name not in known and not os.path.isfile(name):
                offered = ", ".join(one for one in known if not one.startswith("_"))
                raise InputError(f"the style '{name}' is no file, and none of {offered}")
            try:
                stack.enter_context(matplotlib.style.context(name))
            except UnicodeDecodeError:
                raise InputError(f"the style '{name}' is no text in UTF-8") from None
            if matplotlib.rcParams["text.usetex"]:
                note("text.usetex is switched off, as the labels are mathtext and no LaTeX")
                matplotlib.rcParams["text.usetex"] = False
        yield
