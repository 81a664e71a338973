"""gluonscan.fit"""

from collections.abc import Mapping, Sequence

import numpy as np
import xarray as xr

from gluonscan import _points, _selection
from gluonscan._dataset import Floats, InputError, note
from gluonscan._fitting import assumptions, edges, extra, posterior, scans
from gluonscan._fitting.comparison import compare
from gluonscan._fitting.likelihood import terms_of
from gluonscan._fitting.matching import Match, Matcher
from gluonscan._fitting.result import Fit
from gluonscan._fitting.scans import Database, Range, Scan
from gluonscan._headings import MEASURED

#: A point of the posterior takes 4^keys nodes.
_MOST_KEYS = 5
#: A model that holds gives a chi^2 this improbable once in a thousand fits.
_IMPROBABLE = 1e-3
#: Of a key's error. A prediction from a scan this close to the best value stands for it.
_CLOSE = 0.5

Files = _points.File | Sequence[_points.File]
Headers = str | Sequence[str | None] | None


def _keys(every: Sequence[Scan], vary: str | Sequence[str]) -> list[str]:
    names = vary.replace(",", " ").split() if isinstance(vary, str) else vary
    keys = list(dict.fromkeys(scans.find_key(every, name) for name in names))
    if len(keys) > _MOST_KEYS:
        raise InputError(f"a fit varies at most {_MOST_KEYS} keys, and not {len(keys)}")
    return keys


def _ranges(every: Sequence[Scan], given: Mapping[str, Sequence[float | None]]) -> dict[str, Range]:
    ranges = {}
    for name, ends in given.items():
        try:
            first, last = ends
            low = -np.inf if first is None else float(first)
            high = np.inf if last is None else float(last)
        except (TypeError, ValueError):
            raise InputError(f"the range of {name} must be two numbers, not {ends!r}") from None
        if not low <= high:
            raise InputError(f"the range of {name} must rise, and is {low:g} to {high:g}")
        ranges[scans.find_key(every, name, MEASURED.axes)] = low, high
    return ranges


def _check_ranges(ranges: Mapping[str, Range], keys: Sequence[str], used: Sequence[Match]) -> None:
    named = {axis for match in used for axis in (match.series.axis, *match.series.classes)}
    named |= {"centrality" for match in used if match.series.described_centrality}
    for key in ranges.keys() - {*keys, *named - {"sqrt_s"}}:
        note(
            f"the range of {key} has no effect: it is neither varied nor a bin or class of the data"
        )


def _obstacle(match: Match, best: Mapping[str, float], errors: Floats) -> str | None:
    """Why a scan can't predict at the best values. It may have been computed just there."""
    for (key, value), error in zip(best.items(), errors, strict=True):
        nodes = match.scan.nodes(key)
        room = _CLOSE * error if len(nodes) == 1 else 0
        if len(nodes) and not nodes[0] - room <= value <= nodes[-1] + room:
            return f"{match.label}: {match.scan.name} doesn't reach {key} = {value:.4g}"
        if len(nodes) == 1:
            note(f"{match.scan.name} predicts at its only {key}, {nodes[0]:g}, and with no band")
    return None


def _clipped(samples: Floats, scan: Scan, keys: Sequence[str]) -> Floats:
    """A scan that only predicts may end within the posterior."""
    ends = [
        nodes[[0, -1]] if len(nodes := scan.nodes(key)) > 1 else [-np.inf, np.inf] for key in keys
    ]
    clipped = np.clip(samples, *np.array(ends).reshape(-1, 2).T)
    if (clipped != samples).any(axis=1).mean() > 0.025:
        note(f"{scan.name} ends within the posterior, so the bands of its predictions are too thin")
    return np.asarray(clipped)


def _as_dataset(chains: Floats, keys: Sequence[str], used: Sequence[Scan]) -> xr.Dataset:
    samples = xr.Dataset(
        coords={"chain": np.arange(chains.shape[0]), "draw": np.arange(chains.shape[1])},
        attrs={"inference_library": "emcee"},
    )
    for place, key in enumerate(keys):
        labels = next(scan.data[key].attrs for scan in used if key in scan.axes)
        samples[key] = ("chain", "draw"), chains[..., place], dict(labels)
    return samples


def _warn_of_poor_fit(result: Fit) -> None:
    from scipy.special import chdtrc

    for one in [*result.series, *result.predictions]:
        if np.mean((one.model_error / one.error) ** 2) > 1:
            note(
                f"the errors of {one.database} exceed those of {one.file}, and lower its chi^2: "
                "scan with a tighter tolerance, or more values on each axis"
            )
    freedom = result.points - len(result.best)
    if result.best and freedom > 0 and chdtrc(freedom, result.chi2) < _IMPROBABLE:
        note(
            f"chi^2 = {result.chi2:.1f} for {freedom} degrees of freedom: the model doesn't "
            "describe the data, so the errors of the keys mean little"
        )


def fit(
    databases: Database | Sequence[Database],
    data: Files,
    vary: str | Sequence[str] = (),
    *,
    ranges: Mapping[str, Sequence[float | None]] | None = None,
    predict: Files = (),
    predict_ranges: Mapping[str, Sequence[float | None]] | None = None,
    select: _selection.Selection | None = None,
    method: str | None = None,
    data_columns: Headers = None,
    predict_columns: Headers = None,
    seed: int = 0,
) -> Fit:
    """Fit keys of finished scans to measurements.

    Args:
        databases: Datasets or file names.
        data: Files of measurements, each as FILE or QUANTITY=FILE.
        vary: Up to five axes of the databases. Without any, the model is only compared.
        ranges: For a varied key, the ends of its flat prior. For an axis of the measurements, such
            as pT or centrality, the ends within which a whole bin or class must lie. None leaves
            an end open.
        predict: Further files, which are compared with the model at the best values.
        predict_ranges: Each replaces, for `predict`, that of `ranges` on the same axis.
        select: The value, or the label, of each other axis that has several.
        method: By default the databases' only one, or else "full".
        data_columns: Replaces the headers of `data`: one text for all, or a text or None for each.
        predict_columns: The same for `predict`.
        seed: Of the sampler. The same seed gives the same samples.

    Raises:
        InputError: Nothing matches, a match is ambiguous, or a file or an argument can't be used.
        ImportError: The extra ``fit`` is not installed.
    """
    extra.require()
    every = scans.open_all(databases, method, select or {})
    keys, limits = _keys(every, vary), _ranges(every, ranges or {})
    matcher = Matcher(every, keys, limits)
    matches = matcher.read(_points.with_headers(data, data_columns, "data"))
    if not matches:
        raise InputError("\n  ".join(["no measured series matches a database", *matcher.left_out]))
    matcher.ranges = limits | _ranges(every, predict_ranges or {})
    further = matcher.read(_points.with_headers(predict, predict_columns, "predict"))
    _check_ranges(matcher.ranges, keys, [*matches, *further])
    used = list(dict.fromkeys(match.scan for match in matches))
    bounds = [scans.bounds_of(used, key, limits) for key in keys]
    assumptions.tell([*matches, *further], keys)
    terms, predicting = terms_of(matches, keys), terms_of(further, keys)

    point, reference, chains = np.zeros(0), np.zeros(0), np.zeros((1, 1, 0))
    if keys:
        box, random = posterior.Box(*np.array(bounds).T), np.random.default_rng(seed)
        likelihood, minima = posterior.minimise(terms, box, random)
        point, reference = box(minima[0].unit), likelihood.reference
        chains = posterior.sample(likelihood, box, minima, random)
    samples = np.concatenate(list(chains))
    best = dict(zip(keys, point.tolist(), strict=True))
    low, high = np.quantile(samples, [0.16, 0.84], axis=0) if keys else np.zeros((2, 0))
    for key, ends, own in zip(keys, bounds, samples.T, strict=True):
        edges.warn(used, key, ends, best[key], own)

    predictions = []
    for term in predicting:
        if obstacle := _obstacle(term.match, best, (high - low) / 2):
            matcher.left_out.append(obstacle)
        else:
            reached = _clipped(samples, term.match.scan, keys)
            predictions.append(compare(term, point, point, reached, fitted=False))
    for scan in every:
        if all(match.scan is not scan for match in [*matches, *further]):
            matcher.left_out.append(f"{scan.name}: no series matches it")
    result = Fit(
        best,
        {key: (float(a), float(b)) for key, a, b in zip(keys, low, high, strict=True)},
        _as_dataset(chains, keys, used),
        [compare(term, point, reference, samples, fitted=bool(keys)) for term in terms],
        predictions,
        matcher.left_out,
        matches,
    )
    _warn_of_poor_fit(result)
    for path in dict.fromkeys(matcher.paths):
        if all(one.file != path for one in [*result.series, *predictions]):
            note(f"nothing of {path} is used: the list of what was left out says why")
    return result
