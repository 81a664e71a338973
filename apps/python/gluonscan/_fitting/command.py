"""gluonscan-fit"""

import argparse
import os
from collections.abc import Sequence

from gluonscan import _labels, _options
from gluonscan._dataset import InputError
from gluonscan._fitting.fit import fit

_PROGRAM = "gluonscan-fit"


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog=_PROGRAM,
        description="Fit keys of finished gluonscan databases to measurements.",
        epilog="Example: gluonscan-fit lead.h5 gold.h5 --data raa.csv --data v2=flow.csv "
        "--vary alpha_s,t0 --range pT=10:400 -o fit",
        allow_abbrev=False,
    )
    add = parser.add_argument
    add("databases", nargs="+", metavar="DB.h5")
    _options.add_files(parser, "--data", "measurements to fit")
    _options.add_files(parser, "--predict", "measurements to compare at the best values")
    _options.add_columns(parser, "--data or --predict")
    add(
        "--vary",
        action="append",
        default=[],
        metavar="KEY,KEY",
        help="up to five axes to fit; without any, the model is only compared",
    )
    add(
        "--range",
        action="append",
        default=[],
        metavar="KEY=LOW:HIGH",
        help="use only the bins or classes that lie within it, as in pT=10: or centrality=0:70, "
        "or bound a varied key; may be repeated",
    )
    add(
        "--predict-range",
        action="append",
        default=[],
        metavar="KEY=LOW:HIGH",
        help="replaces, for --predict, the --range of that key; may be repeated",
    )
    add(
        "--select",
        action="append",
        default=[],
        metavar="KEY=VALUE",
        help="the value or the label of another axis that has several; may be repeated",
    )
    add("--method", help="by default the databases' only one, or else full")
    add("--seed", type=int, default=0, help="of the sampler (default: 0)")
    add("-o", "--output", metavar="FOLDER", help="for the report, the samples and the pictures")
    return parser


def _ranges(texts: Sequence[str]) -> dict[str, list[float | None]]:
    ranges: dict[str, list[float | None]] = {}
    for text in texts:
        key, _, ends = text.partition("=")
        if key in ranges:
            raise InputError(f"the range of {key} is given twice")
        try:
            ranges[key] = _options.interval(ends)
        except ValueError:
            raise InputError(
                f"can't read the range '{text}': write pT=10:400 or pT=10:, in GeV, fm or per cent"
            ) from None
    return ranges


def _selection(texts: Sequence[str]) -> dict[str, list[float | str]]:
    selection: dict[str, list[float | str]] = {}
    for text in texts:
        key, _, values = text.partition("=")
        if not values:
            raise InputError(f"--select: can't read '{text}': write t0=0.6 or early=none")
        selection.setdefault(key, []).extend(values.split(","))
    return selection


def _run(options: argparse.Namespace) -> None:
    data, predict = (_options.files_with_headers(options.data, f) for f in ("--data", "--predict"))
    if not data:
        raise InputError("give the measurements with --data")
    if options.seed < 0:
        raise InputError("--seed must not be negative")
    if options.output and os.path.exists(options.output) and not os.path.isdir(options.output):
        raise InputError(f"-o names a folder, and {options.output} is a file")
    result = fit(
        options.databases,
        [file for file, _ in data],
        ",".join(options.vary),
        ranges=_ranges(options.range),
        predict=[file for file, _ in predict],
        predict_ranges=_ranges(options.predict_range),
        select=_selection(options.select),
        method=options.method,
        data_columns=[header for _, header in data],
        predict_columns=[header for _, header in predict],
        seed=options.seed,
    )
    print(_labels.readable(str(result)), flush=True)
    if options.output:
        result.save(options.output)


def main(arguments: Sequence[str] | None = None) -> int:
    return _options.run(_PROGRAM, _run, _options.parse(_parser(), arguments))
