"""Axis labels and legends, as matplotlib's mathtext."""

import math
import re

import xarray as xr

METHODS = {"full": "full", "glv": "GLV", "ho": "harmonic", "nested": "nested"}

_SYMBOLS = {
    "alpha_s": r"\alpha_s",
    "CR": "C_R",
    "Nc": "N_c",
    "Nf": "N_f",
    "t0": "t_0",
    "t0_over_L": "t_0/L",
    "n0L": "n_0 L",
    "n0": "n_0",
    "mu": r"\mu",
    "mD": "m_D",
    "qhat": r"\hat q",
    "qhat_factor": r"\hat q/(n_0 \mu^2)",
    "x_parent": r"E/\bar\omega_c",
    "omega": r"\omega",
    "Rbar": r"\bar R",
    "kappa": r"\kappa",
    "kappa2": r"\kappa^2",
    "k2": "k^2",
    "loss": r"\Delta E/\bar\omega_c",
    "deltaE": r"\Delta E",
    "path": r"\mathrm{path}",
    "power": r"\mathrm{power}",
}

_VALUES = {
    "x dI/dx dkappa^2": r"x\,dI/dx\,d\kappa^2",
    "omega dI/domega dk^2": r"\omega\,dI/d\omega\,dk^2",
    "omega dI/domega": r"\omega\,dI/d\omega",
    "z dI/dz": r"z\,dI/dz",
    "dGamma/dz": r"d\Gamma/dz",
    "dP/dkappa^2": r"dP/d\kappa^2",
    "dP/dk^2": "dP/dk^2",
    "dP/dloss": r"\bar\omega_c\,p(\Delta E)",
    "dP/ddeltaE": r"p(\Delta E)",
    "probability of no loss": "p_0",
    "probability of no scattering": "p_0",
}


def literal(text: str) -> str:
    """Text that matplotlib shows as it is."""
    return text.replace("$", r"\$")


def _unit(variable: xr.DataArray) -> str:
    unit = str(variable.attrs.get("units", "1")).replace("1/fm", "fm^-1")
    return "" if unit == "1" else re.sub(r"\^(-?\d)", r"$^{\1}$", literal(unit))


def _with_unit(label: str, variable: xr.DataArray) -> str:
    return f"{label} [{_unit(variable)}]" if _unit(variable) else label


def axis_label(data: xr.Dataset, key: str) -> str:
    scan = str(data.attrs.get("scan_resolved", ""))
    mass = "m_D" if "rate = htl" in scan and "match = none" in scan else r"\mu"
    definitions = {"x": rf"2\omega/({mass}^2 L)", "kappa": f"k/{mass}", "kappa2": f"k^2/{mass}^2"}
    definition = f" = {definitions[key]}" if key in definitions else ""
    return _with_unit(f"${_SYMBOLS.get(key, key)}{definition}$", data[key])


def value_label(variable: xr.DataArray) -> str:
    name = str(variable.attrs.get("long_name", variable.name))
    return _with_unit(f"${_VALUES[name]}$" if name in _VALUES else literal(name), variable)


def setting_label(data: xr.Dataset, key: str) -> str:
    """Such as "L = 5 fm", for a key that has one value."""
    value = float(data[key].item())
    number = r"\infty" if math.isinf(value) else f"{value:.4g}"
    number = re.sub(r"e\+?(-?)0*(\d+)", r"\\times 10^{\1\2}", number)
    number = number.removeprefix(r"1\times ")
    return f"${_SYMBOLS.get(key, key)} = {number}$ {_unit(data[key])}".strip()
