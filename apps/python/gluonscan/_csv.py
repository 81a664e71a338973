"""Splits a table of measurements, as HEPData writes it or a plain one, into blocks of cells."""

import csv
import os
import re
from dataclasses import dataclass, field

from gluonscan._dataset import InputError, note

#: Far more than any table of measurements, and little enough to refuse a wrong file at once.
_MOST_BYTES = 10_000_000
#: So many lines are enough to tell the separator.
_SAMPLE_LINES = 200
#: The first wins a tie. None stands for spaces.
_SEPARATORS = ("\t", ";", "|", ",", None)

NUMBER = r"[-+]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?"
PER_CENT = r"(?:\s*(?:\\?%|(?i:pct)))"
RANGE = re.compile(rf"({NUMBER}){PER_CENT}?\s*(?:-+|–|(?i:to))\s*({NUMBER}){PER_CENT}?")
_SINGLE = re.compile(rf"{NUMBER}{PER_CENT}?")
_UNIT_CELL = re.compile(r"[\[(]?(|-|1|%|pct|[kmgt]ev\S*|(1/)?fm\S*)[\])]?|\[.*\]", re.IGNORECASE)
#: HEPData marks only the first line of a description.
_DESCRIPTION = re.compile(r"(?m)^#: description:.*(?:\n(?!#:).*)*(?=\n#: (?:data_file:|keyword ))")
_OTHER_FORMAT = re.compile(r'(?m)^[- ]*(?:in)?dependent_variables *:|^#? *BEGIN YODA|\A\s*\{\s*"')

#: A line's number in the file, and its cells.
Row = tuple[int, list[str]]


class HeaderError(InputError):
    """A refusal that another header may cure."""


@dataclass
class Block:
    """The rows under one header."""

    header: list[str]
    #: HEPData's settings for these rows, such as the centrality, each with its cells by column.
    qualifiers: dict[str, dict[int, str]]
    rows: list[Row] = field(default_factory=list)


@dataclass
class Sheet:
    blocks: list[Block]
    #: With the titles above the header.
    comments: str
    is_hepdata: bool


def is_numeric(cell: str) -> bool:
    """Whether it is a number or a range, with a decimal point or comma."""
    cell = cell.replace(",", ".")
    return bool(_SINGLE.fullmatch(cell) or RANGE.fullmatch(cell))


def _text(path: str) -> str:
    try:
        with open(os.path.expanduser(path), "rb") as file:
            content = file.read(_MOST_BYTES + 1)
    except OSError as error:
        raise InputError(f"can't read it: {error.strerror}") from error
    if content.startswith((b"\xff\xfe", b"\xfe\xff")):
        text = content.decode("utf-16", errors="replace")
    else:
        try:
            text = content.decode("utf-8-sig")
        except UnicodeDecodeError:
            text = content.decode("cp1252", errors="replace")
    if len(content) > _MOST_BYTES or "\0" in text:
        raise InputError("it is binary, or over 10 MB: unpack an archive, or save a sheet as CSV")
    text = re.sub(r"\r\n?", "\n", text.replace("\N{MINUS SIGN}", "-"))
    if _OTHER_FORMAT.search(text):
        raise InputError("it is YAML, JSON or YODA: download the table from HEPData as CSV")
    return _DESCRIPTION.sub(lambda found: found[0].replace("\n", "\n# "), text)


def _cells(line: str, separator: str | None) -> list[str]:
    if separator is None:  # A unit in brackets belongs to the word before it.
        return [cell.strip('"') for cell in re.findall(r'"[^"]*"|\S+(?: [\[(]\S*[\])])?', line)]
    quote = "'" if line.startswith("'") else '"'  # Early files of HEPData quote with apostrophes.
    reader = csv.reader([line], delimiter=separator, quotechar=quote, skipinitialspace=True)
    try:
        return [cell.strip() for cell in next(reader)]
    except csv.Error as error:
        raise InputError(f"it is no table: {error}") from None


def _is_comment(line: str) -> bool:
    """A spreadsheet's #N/A is a cell, and HEPData quotes a qualifier that holds a comma."""
    return bool(re.match(r"""\s*["']?#(?!N/A|DIV/0!|VALUE!|REF!|NUM!|NAME\?)""", line))


def _separator(lines: list[str]) -> str | None:
    """The one that sets the most numbers free."""

    def merit(separator: str | None) -> tuple[int, int]:
        rows = [row for line in lines[:_SAMPLE_LINES] if len(row := _cells(line, separator)) > 1]
        return sum(is_numeric(cell) for row in rows for cell in row), len(rows)

    return max(_SEPARATORS, key=merit)


def _is_data(cells: list[str]) -> bool:
    """A line such as "Year, 2024" is not."""
    return len(cells) > 1 and (is_numeric(cells[0]) or sum(map(is_numeric, cells)) > 1)


def _is_units(cells: list[str]) -> bool:
    """A 1 is a unit only beside a real one."""
    has_unit = bool(set(cells) - {"", "-", "1"})
    return all(map(_UNIT_CELL.fullmatch, cells)) and (has_unit or "1" not in cells)


def _with_units(header: list[str], units: list[str]) -> list[str]:
    bare = [unit.strip("[]()") for unit in units] + [""] * len(header)
    return [
        title if unit in ("", "-", "1") else f"{title} [{unit}]"
        for title, unit in zip(header, bare, strict=False)
    ]


def _qualifiers(lines: list[str], separator: str | None) -> dict[str, dict[int, str]]:
    found = {}
    for line in lines:
        if line.lstrip("\"' ").startswith("#:"):
            text = line.strip().rstrip(separator)
            name, *cells = _cells(text, separator if separator and separator in text else ",")
            if ":" not in name[2:] and any(cells):
                texts = {i: cell.strip("'") for i, cell in enumerate(cells, 1) if cell}
                found[name[2:].strip()] = texts
    return found


def _fitted(row: Row, header: list[str]) -> Row:
    """Empty cells at the end of a row or of the header don't count."""
    line, cells = row
    if any(cells[len(header) :]) or any(header[len(cells) :]):
        raise HeaderError(f"line {line} has {len(cells)} cells for {len(header)} columns")
    if cells[0].lower() in ("total", "sum", "mean", "average"):
        raise InputError(f"line {line} is a row of '{cells[0]}': delete it, or put # in front")
    return line, (cells + [""] * len(header))[: len(header)]


def _use_decimal_points(blocks: list[Block]) -> None:
    """Commas stay where they may part thousands, as in 1,280, and are then refused."""
    rows = [cells for block in blocks for _, cells in block.rows]
    numbers = [cell for cells in rows for cell in cells if is_numeric(cell)]
    if any("." in cell for cell in numbers):
        return
    if any("," in cell and not re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", cell) for cell in numbers):
        for cells in rows:
            cells[:] = [cell.replace(",", ".") if is_numeric(cell) else cell for cell in cells]


def _first_header(above: list[Row], comments: list[str], separator: str | None) -> list[str]:
    """Takes it off the rows above the numbers. numpy.savetxt writes it as a comment."""
    if len(above) > 1 and _is_units(above[-1][1]):
        units = above.pop()[1]
        return _with_units(above.pop()[1], units)
    if above:
        return above.pop()[1]
    if comments and len(cells := _cells(comments[-1].lstrip("# ") or "#", separator)) > 1:
        return cells
    raise HeaderError("the numbers need a header, such as pT,RAA,error")


def read(path: str, replacement: list[str] | None) -> Sheet:
    """HEPData repeats its qualifiers and the header for each quantity of a table."""
    lines = dict(enumerate(_text(path).split("\n"), 1))
    comments = {number: line for number, line in lines.items() if _is_comment(line)}
    body = {
        number: line
        for number, line in lines.items()
        if number not in comments and not re.fullmatch(r"[\s,;|\"]*|sep=.|```\w*", line)
    }
    separator = _separator(list(body.values()))
    rows = [(number, _cells(line, separator)) for number, line in body.items()]
    start = next(
        (i for i, (_, cells) in enumerate(rows) if _is_data(cells) and not _is_units(cells)), None
    )
    if start is None:
        raise InputError("it holds no measured values: there are no rows of numbers")

    def comments_in(first: int, last: int) -> list[str]:
        return [comments[number] for number in range(first, last) if number in comments]

    above, leading = rows[:start], comments_in(1, rows[start][0])
    header = _first_header(above, leading, separator) if above or not replacement else [""]
    if above:
        numbers = ", ".join(str(number) for number, _ in above)
        note(f"{path}: these lines above the header are taken for titles: {numbers}")
    blocks = [Block(replacement or header, _qualifiers(leading, separator))]
    previous = rows[start][0]
    for number, cells in rows[start:]:
        qualifiers = _qualifiers(comments_in(previous, number), separator)
        if not any(map(is_numeric, cells)) and (qualifiers or cells[0] == header[0] != ""):
            blocks.append(Block(replacement or cells, qualifiers))
        else:
            if qualifiers and blocks[-1].rows:
                blocks.append(Block(blocks[-1].header, blocks[-1].qualifiers))
            blocks[-1].qualifiers = blocks[-1].qualifiers | qualifiers
            blocks[-1].rows.append(_fitted((number, cells), blocks[-1].header))
        previous = number
    _use_decimal_points(blocks)
    prose = [*comments.values(), *(body[number] for number, _ in above)]
    return Sheet(blocks, "\n".join(prose), any(line.startswith("#:") for line in prose))
