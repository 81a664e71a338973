"""The corner plot, and the data with the posterior's band."""

import math
import warnings
from collections.abc import Mapping, Sequence

import numpy as np
import xarray as xr
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from gluonscan import _frame, _labels
from gluonscan._fitting.comparison import Comparison
from gluonscan._points import Points

_FITTED, _PREDICTED = "#0072B2", "#D55E00"


def corner_plot(samples: xr.Dataset, best: Mapping[str, float], texts: Sequence[str]) -> Figure:
    """`texts` are the results, for the titles."""
    with warnings.catch_warnings():  # It loads ArviZ if that is there, which announces its plans.
        warnings.simplefilter("ignore", FutureWarning)
        import corner

    side = 1.8 + 2 * len(best)
    figure = Figure(figsize=(side, side))
    labels = [_labels.axis_label(samples, key) for key in best]
    points = np.column_stack([samples[key].to_numpy().ravel() for key in best])
    values = list(best.values())
    shown = np.vstack([points, values])  # A best value at an edge lies beyond all samples.
    corner.corner(
        points,
        range=list(zip(shown.min(axis=0), shown.max(axis=0), strict=True)),
        fig=figure,
        bins=30,
        labels=labels,
        color=_FITTED,
        quantiles=[0.16, 0.84],
        levels=[0.68, 0.95],
        smooth=1,
        plot_datapoints=False,
        plot_density=False,
        fill_contours=True,
        max_n_ticks=4,
        quiet=True,
    )
    # corner's own `truths` fail for a single key.
    panels = np.array(figure.axes).reshape(len(best), -1)
    marks = {"color": _PREDICTED, "clip_on": False, "zorder": 5}
    for row, column in zip(*np.tril_indices(len(best), -1), strict=True):
        panels[row, column].plot(values[column], values[row], "+", markersize=9, **marks)
    for ax, value, label, text in zip(panels.diagonal(), values, labels, texts, strict=True):
        ax.axvline(value, linewidth=1, **marks)
        ax.set_title(f"{label}: {text.replace('+-', '±')}", fontsize="medium")
    return figure


def _draw(ax: Axes, one: Comparison, has_twin: bool) -> None:
    """`has_twin` if another file has a series of the same label."""
    x, best, *ends = one.curve
    colour = _FITTED if one.fitted else _PREDICTED
    for low, high, alpha in [(*ends[:2], 0.35), (*ends[2:], 0.15)]:
        ax.fill_between(x, low, high, color=colour, alpha=alpha, linewidth=0)
    ax.plot(x, best, color=colour, linewidth=1)
    ax.errorbar(one.bins[0], one.model, one.model_error, fmt="_", color=colour, linewidth=0.8)
    Points(one.file, one._series, "", "", "", {}, "o").draw(ax, _frame.ink())
    if one.quantity == "raa":
        _frame.mark_unity(ax)
    elif (one.value > 0).all() and one.value.max() > 300 * one.value.min():
        ax.set_yscale("log")
    if x[-1] > 5 * x[0] > 0:
        ax.set_xscale("log")
        _frame.write_plain_numbers(ax)
    kind = "fit" if one.fitted else "prediction"
    lines = [_labels.file_label(one.file)] if has_twin or not one.label else []
    lines += [_labels.literal(one.label)] if one.label else []
    score = rf"{kind}: $\chi^2$ = {one.chi2:.1f} for {one.points} points"
    ax.set_title("\n".join([*lines, score]), fontsize="small")
    ax.set(xlabel=one._axis_labels[0], ylabel=one._axis_labels[1])
    _frame.turn_ticks_in(ax)


def data_plot(comparisons: Sequence[Comparison]) -> Figure:
    count = len(comparisons)
    columns = count if count <= 3 else math.ceil(math.sqrt(count))
    rows = math.ceil(count / columns)
    figure = Figure(figsize=(0.4 + 3.3 * columns, 0.2 + 2.9 * rows), layout="constrained")
    for number, one in enumerate(comparisons, 1):
        alike = [o.file for o in comparisons if (o.label, o.quantity) == (one.label, one.quantity)]
        _draw(figure.add_subplot(rows, columns, number), one, len(set(alike)) > 1)
    return figure
