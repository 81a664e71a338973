"""The transport coefficient that a posterior implies."""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import xarray as xr

from gluonscan._dataset import Floats, InputError, names, note
from gluonscan._evaluate import evaluate
from gluonscan._fitting.matching import Match
from gluonscan._grid import Grid

#: All that `observable = qhat` reads of a scan of R_AA.
_KEYS = ("coupling", "alpha_s", "Nc", "Nf")
#: GeV
_TEMPERATURES, _ENERGIES = [0.2, 0.3, 0.4], [10.0, 100.0]
#: For each varied key. qhat is smooth, and these span only the posterior.
_NODES = 9


def _keys_of(match: Match, varied: Sequence[str]) -> dict[str, str] | None:
    """None unless a temperature fixes the rate."""
    keys = match.keys
    if match.data.attrs.get("observable") != "raa":
        return None
    if keys.get("rate") != "htl" or keys.get("match", "none") != "none":
        return None
    # At a fixed Debye mass, the medium's rate is not the one that its temperature gives.
    if keys.get("screening") == "fixed" or "mD" in keys:
        return None
    scanned = names(match.data.attrs, "axes")
    if dropped := [key for key in _KEYS if key in scanned and key not in [*keys, *varied]]:
        note(f"qhat is left out, since a slice has dropped the value of {dropped[0]}")
        return None
    return {key: "" if key in varied else keys[key] for key in _KEYS if key in keys}


def qhat_of(
    matches: Sequence[Match], best: Mapping[str, float], samples: Mapping[str, Floats]
) -> xr.Dataset | None:
    """qhat/T^3 of a quark at the best values, and the ends of its 68 % interval."""
    first, *others = (_keys_of(match, list(best)) for match in matches)
    if first is None or any(other != first for other in others):
        return None
    varied = [key for key in first if key in best]
    points = {key: np.append(samples[key], best[key]) for key in varied}
    keys: dict[str, Any] = dict(first)
    keys |= {key: np.linspace(own.min(), own.max(), _NODES) for key, own in points.items()}
    try:
        table = evaluate(
            observable="qhat", parton="quark", T=_TEMPERATURES, E=_ENERGIES, progress=False, **keys
        )
    except (ImportError, InputError) as error:
        note(f"qhat is left out: {error}")
        return None
    temperatures, energies = np.meshgrid(_TEMPERATURES, _ENERGIES, indexing="ij")
    values = Grid(table)(T=temperatures[..., np.newaxis], E=energies[..., np.newaxis], **points)
    low, high = np.quantile(values, [0.16, 0.84], axis=-1)
    results = {"best": np.asarray(values)[..., -1], "low": low, "high": high}
    return xr.Dataset(
        {name: (("T", "E"), result) for name, result in results.items()},
        {"T": table["T"], "E": table["E"]},
    )
