"""A small made-up hydro history, and a cheap scan of R_AA through it."""

import h5py
import numpy as np

PARTON = ["--observable", "raa", "--spectrum_power", "6", "--tolerance", "0.02"]
TIMES = np.linspace(0.5, 8.5, 5)
PLACES = np.linspace(-6, 6, 9)


def temperatures(peak=0.375):
    """An almond that cools, in numbers that text and floats hold exactly."""
    t, x, y = np.meshgrid(TIMES, PLACES, PLACES, indexing="ij")
    return np.round(256 * peak * np.exp(-(x**2) / 12 - y**2 / 24) * (0.5 / t) ** 0.4) / 256


def write_text(path, peak=0.375):
    nodes = np.meshgrid(TIMES, PLACES, PLACES, indexing="ij")
    np.savetxt(path, np.stack([*nodes, temperatures(peak)], axis=-1).reshape(-1, 4), fmt="%.10g")


def write_jet_data(path):
    with h5py.File(path, "w") as file:
        event = file.create_group("Event")
        grid = {"XL": -4, "XH": 4, "YL": -4, "YH": 4, "DX": 1.5, "DY": 1.5, "Tau0": 0.5, "dTau": 2}
        event.attrs.update({name: [value] for name, value in grid.items()})
        for number, frame in enumerate(temperatures()):
            event[f"Frame_{number:04}/Temp"] = frame


def scan(history, pT="20,40", alpha_s="0.3"):
    field = ["--profile", "field", "--field_file", history]
    return [*PARTON, *field, "--pT", pT, "--alpha_s", alpha_s]
