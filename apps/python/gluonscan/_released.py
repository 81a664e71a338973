"""The attributes that the files of version 1.0 lack.

This module is frozen: later files carry their own labels, so a new key or method needs no entry.
"""

from collections.abc import Container

import xarray as xr

_LEGENDS = {"full": "full", "glv": "GLV", "ho": "harmonic", "nested": "nested"}

#: Any other key is its own symbol.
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

#: By long_name.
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


def outputs(variables: Container[object]) -> list[str]:
    """The further outputs of a file that doesn't list them."""
    return ["p0"] if any(f"{method}_p0" in variables for method in _LEGENDS) else []


def is_value(variable: xr.DataArray) -> bool:
    return variable.attrs.get("long_name") in _VALUES


def with_labels(original: xr.Dataset) -> xr.Dataset:
    """The same arrays, with the attributes that a newer file would have."""
    data = original.copy()
    if "path" in data.coords:
        data["path"].attrs["discrete"] = "yes"
    if "outputs" in data.attrs:
        return data
    data.attrs["outputs"] = " ".join(outputs(data))
    scan = str(data.attrs.get("scan_resolved", ""))
    mass = "m_D" if "rate = htl" in scan and "match = none" in scan else r"\mu"
    definitions = {"x": rf"2\omega/({mass}^2 L)", "kappa": f"k/{mass}", "kappa2": f"k^2/{mass}^2"}
    axes = str(data.attrs.get("axes", "")).split()
    for axis in (axis for axis in axes if axis in data.coords):
        data[axis].attrs.setdefault("latex", _SYMBOLS.get(axis, axis))
        if scan and axis in definitions:
            data[axis].attrs.setdefault("latex_definition", definitions[axis])
    for name, variable in data.data_vars.items():
        if is_value(variable):
            variable.attrs.setdefault("latex", _VALUES[variable.attrs["long_name"]])
        if name in _LEGENDS:
            variable.attrs.setdefault("legend", _LEGENDS[str(name)])
        if str(name).endswith("_p0") and axes:
            variable.attrs.setdefault("constant_along", axes[-1])
    return data
