"""What gluonscan-plot and gluonscan-fit share of their options, messages and exit codes."""

import argparse
import contextlib
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence

from gluonscan import _labels
from gluonscan._dataset import InputError, Note

_COLUMNS = "--data-columns"


def add_files(parser: argparse.ArgumentParser, flag: str, meaning: str) -> None:
    """All files and their headers go into `data`, in the order in which they were given."""
    parser.add_argument(
        flag,
        action="append",
        type=lambda text: (flag, text),
        dest="data",
        default=[],
        metavar="[QUANTITY=]FILE.csv",
        help=f"{meaning}, from HEPData's CSV or a plain one; may be repeated",
    )


def add_columns(parser: argparse.ArgumentParser, flags: str) -> None:
    parser.add_argument(
        _COLUMNS,
        action="append",
        type=lambda text: (_COLUMNS, text),
        dest="data",
        metavar="NAME,NAME",
        help=f"replace the header of the {flags} before it, or of all if it comes first, "
        "as in 'pT[GeV],-,RAA,stat'; - skips a column",
    )


def files_with_headers(given: Sequence[tuple[str, str]], flag: str) -> list[tuple[str, str | None]]:
    files: list[tuple[str, str, str | None]] = []
    common, previous = None, None
    for kind, text in given:
        if kind != _COLUMNS:
            files.append((kind, text, common))
        elif previous == kind or len(given) == 1:
            raise InputError("each --data-columns needs a --data")
        elif files:
            files[-1] = *files[-1][:2], text
        else:
            common = text
        previous = kind
    return [(file, header) for kind, file, header in files if kind == flag]


def interval(text: str) -> list[float | None]:
    """LOW:HIGH, of which one may be missing. Anything else raises a ValueError."""
    low, high = text.replace(",", ":").split(":")
    return [float(end) if end.strip() else None for end in (low, high)]


def parse(parser: argparse.ArgumentParser, arguments: Sequence[str] | None) -> argparse.Namespace:
    words = list(sys.argv[1:] if arguments is None else arguments)
    for flag in (_COLUMNS, "--xlim", "--ylim"):  # argparse takes "-,pT" or "-1:1" for an option.
        while flag in words[:-1]:
            place = words.index(flag)
            words[place : place + 2] = ["=".join(words[place : place + 2])]
    return parser.parse_args(words)


def _tell(program: str, message: str) -> None:
    print(f"{program}: {_labels.readable(message)}", file=sys.stderr)


@contextlib.contextmanager
def telling_notes(program: str) -> Iterator[None]:
    """Print each warning once, as a plain line."""
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always", Note)
        try:
            yield
        finally:
            for message in dict.fromkeys(str(warning.message) for warning in caught):
                _tell(program, message)


def run(
    program: str, work: Callable[[argparse.Namespace], None], options: argparse.Namespace
) -> int:
    """Return the exit code."""
    try:
        with telling_notes(program):
            work(options)
    except (InputError, OSError, ImportError) as error:
        _tell(program, f"error: {error}")
        return 2 if isinstance(error, InputError) else 1
    return 0
