"""One output in colours, over two axes or over the transverse plane."""

import itertools
import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
import xarray as xr

from gluonscan import _frame, _labels, _selection, _titles
from gluonscan._choices import is_labelled
from gluonscan._curves import Curve
from gluonscan._dataset import Floats, InputError, note, variable_name
from gluonscan._map_layout import MOMENTA, Layout, plane, rectangle
from gluonscan._style import Style

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.cm import ScalarMappable
    from matplotlib.figure import Figure

_MOST_SLICES = 4
#: Fewer values of k or phi than this are shown better as curves.
_FEWEST_FOR_A_PLANE = 6
#: Colours follow the logarithm if the sizes span more than this factor.
_WIDE_RANGE = 30
#: They span at most this factor, so that a singular point leaves colours for the rest.
_WIDEST_RANGE = 1e5
_NO_VALUE = "0.6"


@dataclass(frozen=True)
class Map:
    """The two axes of a map. In a plane they are the momentum and its azimuth."""

    x: str
    y: str
    is_plane: bool = False


def choose(
    data: xr.Dataset, x: str | None, y: str | None, outputs: Sequence[str], has_points: bool
) -> Map | None:
    """The map that `y` asks for, or else the transverse plane if the data fill one."""
    if y is None:
        filled = [name for name in data.sizes if data.sizes[name] >= _FEWEST_FOR_A_PLANE]
        momenta = [name for name in MOMENTA if name in filled]
        is_plane = momenta and "phi" in filled and not x and not has_points
        return Map(momenta[0], "phi", is_plane=True) if is_plane else None
    if has_points:
        raise InputError("measured points can't be drawn on a map")
    vertical = _selection.horizontal_axis(data, y, outputs)
    if len(_selection.axes_of(data)) < 2 or (x and _selection.find_axis(data, x) == vertical):
        raise InputError(f"a map needs another axis than {vertical} as its horizontal one")
    return Map(_selection.horizontal_axis(data.isel({vertical: 0}), x, outputs), vertical)


def thinned(data: xr.Dataset, axes: Map, chosen: set[str]) -> xr.Dataset:
    """The longest other axis gives the panels, and so does any whose values were chosen."""
    others = [name for name in _selection.axes_of(data) if name not in (axes.x, axes.y, *chosen)]
    others.sort(key=lambda name: data.sizes[name], reverse=True)
    for place, name in enumerate(others):
        if data.sizes[name] > (count := 1 if place else _MOST_SLICES):
            note(f"showing {count} of {data.sizes[name]} values of {name}: choose with --select")
            data = _selection.thin(data, name, count)
    return data


def _slices(data: xr.Dataset, axes: Map) -> list[xr.Dataset]:
    for name in (axes.x, axes.y):
        if not is_labelled(data[name]) and np.isinf(data[name]).any():
            note(f"{name} = inf has no place on a map")
            data = data.isel({name: np.isfinite(data[name].to_numpy())})
        if data.sizes[name] == 0:
            raise InputError(f"{name} has no finite value to plot against")
    others = [name for name in _selection.axes_of(data) if name not in (axes.x, axes.y)]
    places = itertools.product(*(range(data.sizes[name]) for name in others))
    data = data.transpose(axes.y, axes.x, ...)
    return [data.isel(dict(zip(others, place, strict=True))) for place in places]


def _field(data: xr.Dataset, method: str, ratio: str | None, output: str) -> Curve:
    """By y and then x, in one row."""
    flat = data.drop_vars(list(data.coords)).stack(cell=data[variable_name(method, output)].dims)
    field = Curve.of(flat, method, output)
    return field.over(Curve.of(flat, ratio, output)) if ratio else field


def _colours(values: Floats, is_linear: bool) -> "ScalarMappable":
    """Red and blue for values of both signs, with white at 0."""
    from matplotlib import cm, colormaps, colors  # It is slow to load.

    values = values[np.isfinite(values)]
    sizes = np.abs(values[values != 0])
    norm = colors.Normalize(0, 1)
    is_signed = len(sizes) > 0 and values.min() < 0 < values.max()
    if len(sizes):
        top = float(sizes.max())
        floor = max(float(np.quantile(sizes, 0.1 if is_signed else 0)), top / _WIDEST_RANGE)
        low, high = (-top, top) if is_signed else (float(values.min()), float(values.max()))
        if is_linear or top < _WIDE_RANGE * floor:
            norm = colors.Normalize(low, high)
        elif low > 0:
            norm = colors.LogNorm(floor, top)
        else:
            decade = 10.0 ** math.floor(math.log10(floor) + 0.5)
            norm = colors.SymLogNorm(decade, linscale=0.5, vmin=low, vmax=high)
    palette = colormaps["RdBu_r" if is_signed else "viridis"]
    return cm.ScalarMappable(norm, palette.with_extremes(bad=_NO_VALUE))


def _draw_field(ax: "Axes", layout: Layout, field: Curve, colours: "ScalarMappable") -> None:
    for mirror in layout.mirrors:
        mesh = ax.pcolormesh(
            layout.x_corners,
            mirror * layout.y_corners,
            field.value[layout.cells],
            cmap=colours.cmap,
            rasterized=True,
        )
        mesh.norm = colours.norm
    ring = field.flagged > 0
    ax.plot(layout.x_points[ring], layout.y_points[ring], "ko", fillstyle="none", markersize=4)
    if not np.isfinite(field.value).any():
        ax.text(0.5, 0.5, "None of these points has a value", transform=ax.transAxes, ha="center")


def _title(data: xr.Dataset, keys: Sequence[str], method: str, ratio: str | None) -> str:
    name = " / ".join(_labels.method_label(data, one) for one in (method, ratio) if one)
    return ", ".join([name, *(_labels.setting_label(data, key) for key in keys)])


def count_panels(data: xr.Dataset, axes: Map, output: str, style: Style) -> tuple[int, int]:
    """The slices of the other axes, and the methods."""
    others = [name for name in _selection.axes_of(data) if name not in (axes.x, axes.y)]
    return math.prod(data.sizes[name] for name in others), len(style.pick(data, output)[0])


def draw(panels: Sequence["Axes"], data: xr.Dataset, axes: Map, output: str, style: Style) -> None:
    """A panel for each slice and then each method, with one bar of colours for all."""
    if axes.is_plane and (style.xscale or style.yscale):
        raise InputError("the transverse plane has no scales to choose: name the axes to get some")
    shown, ratio = style.pick(data, output)
    varying = [name for name in _selection.axes_of(data) if data.sizes[name] > 1]
    keys = [name for name in varying if name not in (axes.x, axes.y)]
    parts = list(itertools.product(_slices(data, axes), shown))
    fields = [_field(part, method, ratio, output) for part, method in parts]
    variable = data[variable_name(shown[0], output)]
    is_linear = variable.attrs.get("plot_scale") == "linear"
    colours = _colours(np.concatenate([field.value for field in fields]), is_linear)
    for ax, (part, method), field in zip(panels, parts, fields, strict=True):
        if axes.is_plane:
            layout = plane(ax, part, axes.x)
        else:
            layout = rectangle(ax, part, (axes.x, style.xscale), (axes.y, style.yscale))
        _draw_field(ax, layout, field, colours)
        ax.set_title(
            _title(part, keys, method, ratio), fontsize=_frame.setting("axes.titlesize", "medium")
        )
        style.set_limits(ax)
    label = _labels.value_label(variable)
    if ratio:
        label = f"ratio to {_labels.method_label(data, ratio)}"
    panels[0].figure.colorbar(colours, ax=list(panels), label=label)


def fill(
    figure: "Figure", data: xr.Dataset, axes: Map, outputs: Sequence[str], style: Style
) -> list["Axes"]:
    """Size a figure for the maps of these outputs, and draw them one below the other."""
    counts = [count_panels(data, axes, output, style) for output in outputs]
    slices, methods = max(counts)
    columns = methods if methods > 1 else 2 if slices == 4 else min(slices, 3)
    rows = [math.ceil(math.prod(count) / columns) for count in counts]
    figure.set_size_inches(1.2 + 4.2 * columns, 0.5 + 4.2 * sum(rows))
    drawn = []
    for place, (output, count) in enumerate(zip(outputs, counts, strict=True)):
        first = sum(rows[:place]) * columns + 1
        numbers = range(first, first + math.prod(count))
        panels = [figure.add_subplot(sum(rows), columns, number) for number in numbers]
        draw(panels, data, axes, output, style)
        drawn += panels
    if text := _titles.shared_keys([data], (axes.x, axes.y)).replace("\n", ", "):
        figure.supxlabel(text, fontsize="medium")
    return drawn


def plot(
    ax: "Axes | None", data: xr.Dataset, axes: Map, outputs: Sequence[str], style: Style
) -> list["Axes"]:
    """On the given axes, or else in a new figure."""
    if ax is None:
        import matplotlib.pyplot as plt  # It is slow to load, and picks a backend.

        return fill(plt.figure(layout="constrained"), data, axes, outputs, style)
    if count_panels(data, axes, outputs[0], style) != (1, 1):
        raise InputError("one pair of axes holds one map: choose it with select and methods")
    draw([ax], data, axes, outputs[0], style)
    return [ax]
