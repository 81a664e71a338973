"""Databases of made-up numbers, written from docs/database.md alone, and ways to plot them."""

import contextlib
import struct
import zlib

import h5py
import numpy as np

from gluonscan import _command
from gluonscan._database import Reader


def write(path, axes, numbers, labels=None, **root):
    """A finished database with a task for each row. `numbers` are values and errors, in order."""
    shape = [len(nodes) for nodes in axes.values()]
    methods = [name for name in numbers if "_" not in name]
    columns = {}
    for method in methods:
        columns |= {name: v for name, v in numbers.items() if name.split("_")[0] == method}
        columns[f"{method}_status"] = 1
    points = np.empty(shape, [(name, "u1" if "status" in name else "<f8") for name in columns])
    with h5py.File(path, "w") as file:
        file.attrs.update(format_version=2, scan_resolved="", outputs="")
        file.attrs.update(axes=" ".join(axes), methods=" ".join(methods), **root)
        definition = struct.pack("<qq", shape[-1], 1)
        for name, nodes in axes.items():
            file[name] = np.array(nodes, float)
            definition += name.encode() + file[name][...].tobytes()
        for name, values in columns.items():
            points[name] = values
            file[name] = points[name]
        file["status"] = np.ones(shape, "u1")
        for name, attributes in (labels or {}).items():
            file[name].attrs.update(attributes)
        file.create_group("tables")
        tasks = file.create_group("tasks")
        tasks.attrs.update(
            block=shape[-1], tasks_per_block=1, definition_checksum=zlib.crc32(definition)
        )
        rows = points.reshape(-1, shape[-1])
        tasks["checksum"] = np.array([zlib.crc32(row.tobytes() + b"\1\0") for row in rows], "u4")
        tasks["state"] = np.ones(len(rows), "u1")
        tasks["reason"] = np.zeros(len(rows), "u1")
    return path


def suppression(path, centralities=(2.5, 20, 40)):
    momenta = np.geomspace(10, 300, 12)
    centrality = np.array(centralities)[:, np.newaxis]
    raa = 1 - (0.85 - centrality / 100) * (momenta / 10) ** -0.45
    v2 = (0.02 + centrality / 800) * (momenta / 10) ** -0.6
    return write(
        path,
        {"centrality": centralities, "pT": momenta},
        {"full": raa, "full_error": 1e-3, "full_v2": v2, "full_v2_error": 1e-3},
        {
            "centrality": {"latex": r"\mathrm{centrality}", "units": "%"},
            "pT": {"latex": "p_T", "units": "GeV"},
            "full": {"latex": "R_{AA}", "plot_scale": "linear", "legend": "full"},
            "full_v2": {"latex": "v_2", "plot_scale": "linear", "panel": "yes"},
        },
        observable="raa",
        outputs="v2",
    )


def figure_of(path, *flags):
    """What gluonscan-plot would save."""
    options = _command._parser().parse_args([str(path), "-o", "out.png", *flags])
    with _command._telling_notes(), contextlib.closing(Reader(path)) as reader:
        return _command._make_figure(reader, options)


def curves_of(ax):
    return [line for line in ax.lines if len(line.get_xdata()) > 2 and line.get_marker() == "None"]


def legend_of(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]
