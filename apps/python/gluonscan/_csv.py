"""Splits a CSV file, as HEPData writes it or a plain one, into blocks of cells."""

import csv
import itertools
import os
import re
from dataclasses import dataclass, field

from gluonscan._dataset import InputError

#: Far more than any table of measurements, and little enough to refuse a wrong file at once.
_MOST_BYTES = 10_000_000
NUMBER = r"[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?"


@dataclass
class Block:
    header: list[str]
    #: HEPData's settings for these rows, such as the centrality.
    qualifiers: dict[str, str]
    #: Those in which another block with the same header differs.
    distinctive: dict[str, str] = field(default_factory=dict)
    rows: list[tuple[int, list[str]]] = field(default_factory=list)


def _cells(line: str) -> list[str]:
    """Early files of HEPData quote with apostrophes."""
    quote = "'" if line.startswith("'") else '"'
    return [
        cell.strip() for cell in next(csv.reader([line], quotechar=quote, skipinitialspace=True))
    ]


def _lines(text: str) -> list[str]:
    """HEPData marks only the first line of a description, and quotes a qualifier with a comma."""
    text = "\n".join(text.replace("\N{MINUS SIGN}", "-").splitlines())
    start, stop = text.find("#: description:"), text.find("\n#: data_file:")
    if 0 <= start < stop:
        text = text[:start] + text[start:stop].replace("\n", "\n# ") + text[stop:]
    return [re.sub('^"#', "#", line.strip()) for line in text.splitlines()]


def blocks_of(lines: list[str]) -> list[Block]:
    """HEPData repeats its qualifiers and the header for each quantity of a table."""
    blocks: list[Block] = []
    block: Block | None = None
    qualifiers: dict[str, str] = {}
    for number, line in enumerate(lines, 1):
        if line.startswith("#:") and (found := re.fullmatch(r"#:\s*([^,:]+),+([^,]+),*", line)):
            qualifiers[found[1]] = found[2].strip("\"' ")
        if not line.strip(", ") or line.startswith("#"):
            continue
        cells = _cells(line)
        if not any(re.fullmatch(NUMBER, cell, re.IGNORECASE) for cell in cells) and (
            block is None or cells[0] == block.header[0]
        ):
            block, qualifiers = Block(cells, qualifiers), {}
            blocks.append(block)
        elif block is None:
            raise InputError(f"line {number}: the numbers need a header, such as x,value,error")
        elif len(cells) != len(block.header):
            raise InputError(
                f"line {number} has {len(cells)} cells for {len(block.header)} columns"
            )
        else:
            block.rows.append((number, cells))
    for one, other in itertools.permutations(blocks, 2):
        if one.header == other.header:
            one.distinctive |= sorted(one.qualifiers.items() - other.qualifiers.items())
    return blocks


def read_lines(path: str) -> list[str]:
    try:
        with open(os.path.expanduser(path), "rb") as file:
            content = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"can't read {path}: {error.strerror}") from error
    utf16 = content.startswith((b"\xff\xfe", b"\xfe\xff"))
    text = content.decode("utf-16" if utf16 else "utf-8-sig", errors="replace")
    if len(content) > _MOST_BYTES or "\0" in text:
        raise InputError(f"{path} is no CSV file of measurements: it is binary, or over 10 MB")
    return _lines(text)
