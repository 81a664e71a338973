"""Axis labels and legends, as matplotlib's mathtext, from the attributes of a Dataset."""

import math
import re
from pathlib import Path

import xarray as xr

from gluonscan._choices import is_labelled, span_of


def readable(text: str) -> str:
    """Python keeps the bytes of a name or an argument that are no UTF-8. They are Latin-1 here."""
    return re.sub(
        "[\ud800-\udfff]",
        lambda found: bytes([ord(found[0]) % 256]).decode("cp1252", errors="replace"),
        text,
    )


def literal(text: str) -> str:
    """Text that matplotlib shows as it is."""
    return readable(text).replace("$", r"\$")


def file_label(path: str) -> str:
    return literal(Path(path).stem.lstrip("_"))  # matplotlib hides a label with "_" first.


def unit_label(variable: xr.DataArray) -> str:
    unit = str(variable.attrs.get("units", "1")).replace("1/fm", "fm^-1")
    return "" if unit == "1" else re.sub(r"\^(-?\d)", r"$^{\1}$", literal(unit))


def _with_unit(label: str, variable: xr.DataArray) -> str:
    return f"{label} [{unit_label(variable)}]" if unit_label(variable) else label


def _symbol(axis: xr.DataArray) -> str:
    name = re.sub(r"[\W_]", r"\\_", str(axis.name))
    return str(axis.attrs.get("latex") or rf"\mathrm{{{name}}}")


def axis_label(data: xr.Dataset, key: str) -> str:
    definition = data[key].attrs.get("latex_definition")
    text = f"{_symbol(data[key])} = {definition}" if definition else _symbol(data[key])
    return _with_unit(f"${text}$", data[key])


def value_label(variable: xr.DataArray) -> str:
    latex = variable.attrs.get("latex")
    name = literal(str(variable.attrs.get("long_name", variable.name)))
    return _with_unit(f"${latex}$" if latex else name, variable)


def method_label(data: xr.Dataset, method: str) -> str:
    return literal(str(data[method].attrs.get("legend", method) if method in data else method))


def choice_label(label: str) -> str:
    return re.sub(r"(?<=\d)-", "–", label) if span_of(label) else literal(label).replace("->", "→")


def setting_label(data: xr.Dataset, key: str) -> str:
    """Such as "L = 5 fm", for a key that has one value."""
    if is_labelled(data[key]):
        text = choice_label(str(data[key].item()))
        return f"${_symbol(data[key])}$ = {text} {unit_label(data[key])}".strip()
    value = float(data[key].item())
    number = r"\infty" if math.isinf(value) else f"{value:.4g}"
    number = re.sub(r"e\+?(-?)0*(\d+)", r"\\times 10^{\1\2}", number)
    number = number.removeprefix(r"1\times ")
    return f"${_symbol(data[key])} = {number}$ {unit_label(data[key])}".strip()
