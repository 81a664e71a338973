"""Finds room in a figure for its titles and its legend."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np

from gluonscan import _frame
from gluonscan._dataset import note

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.legend import Legend
    from matplotlib.lines import Line2D
    from matplotlib.path import Path
    from matplotlib.text import Text

_LEGEND_ROWS = 18
#: Where room is short, "0–5 %" says enough.
_CLASS_PREFIX = r"$\mathrm{centrality}$ = "
#: In font sizes: what the label and the numbers of a vertical axis take of a panel's width.
_MARGIN = 4.5
#: The places of a legend in a panel, by their names for a Bbox and for a Legend.
_CORNERS = {
    "NE": "upper right",
    "NW": "upper left",
    "SE": "lower right",
    "SW": "lower left",
    "N": "upper center",
    "S": "lower center",
    "E": "center right",
    "W": "center left",
}


def _width(artist: "Text | Legend") -> float:
    return float(artist.get_window_extent().width)


def _pieces(line: str) -> Iterator[str]:
    """Between the commas and the like that stand outside of formulas."""
    piece = ""
    for part in re.split(r"(?<=[,;/] )", line):
        piece += part
        if len(re.findall(r"(?<!\\)\$", piece)) % 2 == 0:
            yield piece
            piece = ""
    yield piece


def _narrow(title: "Text", room: float) -> None:
    """Break the lines that are too wide. If that isn't enough, take a smaller font."""
    if _width(title) <= room:
        return
    lines: list[str] = []
    for line in title.get_text().split("\n"):
        first, *others = _pieces(line)
        lines.append(first)
        for piece in filter(None, others):
            title.set_text(lines[-1] + piece.rstrip())
            lines[-1:] = [lines[-1] + piece] if _width(title) <= room else [lines[-1], piece]
    title.set_text("\n".join(line.rstrip() for line in lines))
    title.set_fontsize(float(title.get_fontsize()) * min(room / _width(title), 1))


def fit_titles(panels: Sequence["Axes"], title: str | None) -> None:
    """If the panels are too narrow for their titles, the lines that all share go above them all.

    `title` is the user's, which already stands there.
    """
    from matplotlib import rcParams

    figure = panels[0].figure.figure
    place = panels[0].get_subplotspec()
    cell = figure.bbox.width / (place.get_geometry()[1] if place else 1)
    room = max(cell - _MARGIN * rcParams["font.size"] * figure.dpi / 72, cell / 2)
    above = title if len(panels) > 1 else None
    if title is None and len(panels) > 1 and any(_width(ax.title) > room for ax in panels):
        every = [ax.get_title().split("\n") for ax in panels]
        shared = [line for line in every[0] if all(line in lines for lines in every)]
        for ax, lines in zip(panels, every, strict=True):
            ax.title.set_text("\n".join(line for line in lines if line not in shared))
        above = "; ".join(shared)
        figure.suptitle(above, fontsize=panels[0].title.get_fontsize())
    for ax in panels:
        _narrow(ax.title, room)
    for text in figure.texts if above else []:
        _narrow(text, 0.98 * figure.bbox.width)


def legend(ax: "Axes", *entries: Any, **options: Any) -> "Legend":
    size = _frame.setting("legend.fontsize", "small")
    return ax.legend(*entries, frameon=False, fontsize=size, **options)


def _entries(panels: Sequence["Axes"]) -> dict[str, "Line2D"]:
    """Points of several classes may share one entry, which then has none of their colours."""
    entries: dict[str, Line2D] = {}
    for ax in panels:
        for handle in ax.lines:
            if (label := str(handle.get_label())).startswith("_"):
                continue
            known = entries.setdefault(label, handle)
            if handle.get_marker() != "None":
                if known.get_marker() != "None" and known.get_color() != handle.get_color():
                    handle.set_color(_frame.ink())
                entries[label] = handle
    return entries


def _shapes(ax: "Axes") -> list[tuple["Path", bool]]:
    """What is drawn, in pixels, and whether it is an area. Lines of reference don't count."""
    shapes = [(line.get_path(), False) for line in ax.lines if line.get_zorder() > 0]
    for collection in ax.collections:
        shapes += [(path, len(path) > 2) for path in collection.get_paths()]
    shapes = [(ax.transData.transform_path(path), is_area) for path, is_area in shapes if len(path)]
    return shapes + [
        (bar.get_transform().transform_path(bar.get_path()), True) for bar in ax.patches
    ]


def _free_place(ax: "Axes", box: "Legend") -> Any:
    """Where the legend covers nothing, and at best no line of reference either. Or else None."""
    extent = box.get_window_extent()
    inside = ax.bbox.padded(-box.borderaxespad * box.prop.get_size_in_points() * ax.figure.dpi / 72)
    if extent.width > inside.width or extent.height > inside.height:
        return None
    shapes = _shapes(ax)
    marks = [line for line in ax.lines if line.get_zorder() <= 0 and line.get_visible()]
    heights = [ax.transData.transform((1, np.ravel(line.get_ydata())[0]))[1] for line in marks]
    free = {}
    for corner, name in _CORNERS.items():
        there = extent.anchored(corner, inside)  # type: ignore[arg-type]
        if not any(path.intersects_bbox(there, is_area) for path, is_area in shapes):
            free[name] = any(there.y0 < height < there.y1 for height in heights)
    return min(free, key=free.__getitem__, default=None)


def _put_inside(host: "Axes", entries: tuple[list["Line2D"], list[str]]) -> None:
    """In the panel if there is room, and else under all panels. The figure keeps its size."""
    figure = host.figure.figure
    if _frame.setting("legend.loc", None):
        legend(host, *entries)
        return
    figure.draw_without_rendering()
    if place := _free_place(host, legend(host, *entries, loc="upper right")):
        legend(host, *entries, loc=place)
        return
    options = {"loc": "lower center", "bbox_to_anchor": (0.5, 0), "borderaxespad": 0}
    options |= {"bbox_transform": figure.transFigure, "columnspacing": 1, "handletextpad": 0.5}
    for rows in range(1, len(entries[1]) + 1):
        box = legend(host, *entries, ncols=math.ceil(len(entries[1]) / rows), **options)
        if _width(box) <= figure.bbox.width:
            break
    box.set_in_layout(False)
    height = box.get_window_extent().height / figure.bbox.height
    if height > 0.5 or _width(box) > figure.bbox.width:
        note("the legend is too large for this size: show fewer curves, or give shorter labels")
    figure.set_layout_engine("constrained", rect=(0, min(height, 0.5), 1, 1 - min(height, 0.5)))


def join_legends(panels: Sequence["Axes"], host: "Axes", is_beside: bool) -> None:
    """Give the panels one legend: to the right of `host`, which widens the figure, or within it."""
    if not (entries := _entries(panels)):
        return
    if not is_beside:
        labels = [label.replace(_CLASS_PREFIX, "") for label in entries]
        _put_inside(host, (list(entries.values()), labels))
        return
    box = legend(
        host,
        list(entries.values()),
        list(entries),
        loc="upper left",
        bbox_to_anchor=(1.01, 1),
        ncols=math.ceil(len(entries) / _LEGEND_ROWS),
    )
    figure = host.figure.figure
    figure.set_figwidth(figure.get_figwidth() + _width(box) / figure.dpi)
