"""Databases of made-up numbers, written from docs/database.md alone, and ways to plot them."""

import struct
import zlib

import h5py
import numpy as np

from gluonscan import _command, _options
from gluonscan._dataset import assemble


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


def made_up_raa(centre, pT, alpha_s=0.3, t0=0.6, multiplicity=2000):
    """No polynomial in any key. A late start spares the small medium of a peripheral class."""
    length = np.hypot(5 * (1 - centre / 80), 1) - t0 / 2
    opacity = 5 * alpha_s**2 * length * (pT / 10) ** (-0.9 + 0.2 * multiplicity / 1000)
    return np.exp(-opacity)


def made_up_v2(centre, pT, **keys):
    return (0.02 + centre / 400) * (1 - made_up_raa(centre, pT, **keys))


CLASSES = {"0-10": 5, "10-30": 20, "50-70": 60}
EDGES = np.array([10, 14, 20, 30, 50, 100, 200])


def collisions(nucleus="Pb", sqrt_s=5020, hadron="charged", error=1e-5, **keys):
    """The Dataset of a scan of R_AA and v2 in classes."""
    axes = {"sqrt_s": [sqrt_s], "centrality": list(CLASSES), **keys}
    axes["pT"] = np.geomspace(10, 200, 12)
    centre, *values, pT = np.meshgrid(
        list(CLASSES.values()), *keys.values(), axes["pT"], indexing="ij"
    )
    point = dict(zip(keys, values, strict=True))
    variables = {"full_status": (np.ones(pT.shape, "u1"), {})}
    for name, latex, model in [("full", "R_{AA}", made_up_raa), ("full_v2", "v_2", made_up_v2)]:
        labels = {"latex": latex, "plot_scale": "linear", "panel": "yes"}
        variables[name] = model(centre, pT, **point), labels
        variables[f"{name}_error"] = np.full(pT.shape, error), {}
    units = {"sqrt_s": "GeV", "centrality": "%", "pT": "GeV", "t0": "fm"}
    root = {"format_version": 3, "observable": "raa", "methods": "full", "outputs": "v2"}
    root |= {"axes": " ".join(axes), "scan_resolved": f"nucleus = {nucleus}\nhadron = {hadron}\n"}
    labelled = {key: (np.array(v), {"units": units.get(key, "1")}) for key, v in axes.items()}
    return assemble(root, labelled, variables)


def write_measured(path, model, system="PbPb 5020 GeV, charged", random=None, **truth):
    """Means over bins with a spectrum of pT^-5.4, with 2 % of error and 4 % of normalisation."""
    lines = [f"# {system}", f"centrality,pT_low,pT_high,{model.__name__[8:]},stat,norm"]
    for label, centre in CLASSES.items():
        factor = 1 + 0.04 * random.normal() if random else 1
        for low, high in zip(EDGES, EDGES[1:], strict=False):
            pT = low + (high - low) * (np.arange(400) + 0.5) / 400
            weights = pT**-5.4 * (1 if model is made_up_raa else made_up_raa(centre, pT, **truth))
            mean = np.average(model(centre, pT, **truth), weights=weights)
            value = mean * (factor + (0.02 * random.normal() if random else 0))
            lines.append(f"{label},{low},{high},{value},{0.02 * mean},4%")
    with open(path, "w") as file:
        file.write("\n".join(lines) + "\n")
    return path


def figure_of(path, *flags):
    """What gluonscan-plot would save."""
    options = _options.parse(_command._parser(), [str(path), *flags, "-o", "out.png"])
    with _options.telling_notes("gluonscan-plot"):
        return _command._figure_of_files(options)


def curves_of(ax):
    return [line for line in ax.lines if len(line.get_xdata()) > 2 and line.get_marker() == "None"]


def legend_of(ax):
    return [text.get_text() for text in ax.get_legend().get_texts()]
