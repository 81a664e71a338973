"""The automatic title of a panel, and the texts that a user gives."""

import warnings
from collections.abc import Sequence
from typing import TYPE_CHECKING

import numpy as np
import xarray as xr

from gluonscan import _labels, _selection
from gluonscan._choices import is_labelled, labels_of
from gluonscan._dataset import InputError, note, settings_of

if TYPE_CHECKING:
    from matplotlib.axes import Axes

_HADRONS = {"charged": "charged hadrons", "pi0": r"$\pi^0$", "D0": "$D^0$", "B": "$B$ mesons"}
_SYSTEM = ("nucleus", "sqrt_s", "hadron")


def with_mathtext(text: str) -> str:
    """What stands between dollar signs is a formula, unless matplotlib can't read it."""
    from matplotlib import rcParams
    from matplotlib.mathtext import MathTextParser

    text = _labels.readable(text)
    signs = text.count("$") - text.count(r"\$")
    if signs and signs % 2 == 0 and not rcParams["text.usetex"]:
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                for line in text.split("\n"):
                    MathTextParser("path").parse(line)
        except ValueError:
            note(f"'{text}' is no formula that matplotlib reads, and is shown as it is typed")
            return _labels.literal(text)
    return text


def labels(given: str | Sequence[str] | None, option: str, thing: str, count: int) -> list[str]:
    """One for each thing, or none."""
    texts = [given] if isinstance(given, str) else list(given or [])
    if texts and len(texts) != count:
        raise InputError(
            f"{option} needs one text for each {thing}: that is {count}, not {len(texts)}"
        )
    # matplotlib hides a label with "_" first.
    return [with_mathtext(" " + text if text.startswith("_") else text) for text in texts]


def replace(panels: Sequence["Axes"], title: str, details: Sequence[str]) -> None:
    """Several panels get one title above them all, and each keeps what tells it from the others."""
    for ax, detail in zip(panels, details, strict=True):
        ax.title.set_text(detail if len(panels) > 1 else with_mathtext(title))
    if len(panels) > 1 and title:
        panels[0].figure.suptitle(with_mathtext(title))


def common_part(earlier: str, title: str) -> str:
    """What still holds of an automatic title, when other curves have joined the earlier ones."""
    held = earlier.replace("\n", ", ").split(", ")
    lines = [[part for part in line.split(", ") if part in held] for line in title.split("\n")]
    return "\n".join(", ".join(line) for line in lines if line)


def _system(data: xr.Dataset) -> list[str]:
    """Such as "Pb+Pb", "5.02 TeV" and "charged hadrons", as far as all curves share them."""
    keys = settings_of(data)
    keys |= {k: labels_of(data[k])[0] for k in _SYSTEM if k in data.coords and data[k].size == 1}
    words = []
    if "nucleus" in keys:
        words.append(_labels.literal("{nucleus}+{nucleus}".format(**keys)))
    if "sqrt_s" in keys:
        energy = float(keys["sqrt_s"].split()[0])
        words.append(f"{energy / 1000:g} TeV" if energy >= 1000 else f"{energy:g} GeV")
    if "hadron" in keys:
        words.append(_HADRONS.get(keys["hadron"], _labels.literal(keys["hadron"])))
    elif "parton" in keys and "hadron" not in data.coords and "fragmentation_file" not in keys:
        words.append("partons" if keys["parton"] == "all" else _labels.literal(keys["parton"]))
    return words


def _band(data: xr.Dataset, axis: str) -> str:
    nodes = data[axis]
    if is_labelled(nodes):
        others = [_labels.choice_label(label) for label in labels_of(nodes)[1:]]
        return "band: " + " / ".join([_labels.setting_label(data.isel({axis: 0}), axis), *others])
    order = np.argsort(nodes.to_numpy())
    low, middle, high = (
        _labels.setting_label(data.isel({axis: order[i]}), axis) for i in (0, len(order) // 2, -1)
    )
    line = f"; line: ${middle.rpartition('= ')[2]}" if len(order) > 2 else ""
    return f"band: {low} to ${high.rpartition('= ')[2]}{line}"


def _shared(lists: Sequence[Sequence[str]]) -> list[str]:
    return [text for text in lists[0] if all(text in others for others in lists)]


def shared_keys(
    every: Sequence[xr.Dataset], varying: Sequence[str | None], method: str | None = None
) -> str:
    """The keys that have one value in all. For R_AA the system has a line of its own."""
    is_raa = every[0].attrs.get("observable") == "raa"
    skipped = (*varying, *(_SYSTEM if is_raa else ()))
    settings = _shared(
        [
            [
                _labels.setting_label(data, k)
                for k in _selection.fixed_keys(data)
                if k not in skipped
            ]
            for data in every
        ]
    )
    if method and not (is_raa and method == "full"):
        settings.insert(0, method)
    lines = [_shared([_system(data) for data in every]) if is_raa else [], settings]
    return "\n".join(", ".join(line) for line in lines if line)


def automatic(every: Sequence[xr.Dataset], axis: str, band: str | None, method: str | None) -> str:
    """What all curves of a panel share, and a line for each different band."""
    bands = dict.fromkeys(_band(data, band) for data in every if band and band in data.dims)
    return "\n".join(filter(None, [shared_keys(every, (axis, band), method), *bands]))
