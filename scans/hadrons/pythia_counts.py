"""Counts partons and hadrons in events from Pythia 8. `make_tables.py` fits the counts."""

import importlib
import math
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]

SEED = 20020151
SPECIES = {1: "quark", 2: "quark", 3: "quark", 4: "charm", 5: "bottom", 21: "gluon"}
MASSES = {4: 1.5, 5: 4.8}  # Pythia's, in GeV

SPECTRUM_SETTINGS = ["HardQCD:all = on", "PartonLevel:all = off", "HadronLevel:all = off"]
LOWEST_PT = 2.0  # GeV
HIGHEST_XT = 0.8  # 2 pT/sqrt(s). Beyond it the parton densities are hardly known.
RAPIDITY = 0.5  # so that |y| < RAPIDITY is one unit
SLICES = 16
BINS_IN_SLICE = 4
EVENTS_IN_SLICE = 60_000

JET_SETTINGS = [
    "ProcessLevel:all = off",
    "ParticleDecays:limitTau0 = on",  # Hadrons that fly 10 mm or more are final.
    *(f"{code}:mayDecay = off" for code in (111, 421, 511, 521)),
]
JET_MOMENTA = [8.0, 16.0, 64.0, 256.0, 1024.0]  # GeV
Z_EDGES = np.concatenate([np.geomspace(0.05, 0.3, 11)[:-1], np.linspace(0.3, 1, 29)])
JET_EVENTS = {"quark": 9_000, "gluon": 12_000, "charm": 4_000, "bottom": 4_000}
PARENTS = {
    "charged": ["quark", "gluon"],
    "pi0": ["quark", "gluon"],
    "D0": ["charm"],
    "B": ["bottom"],
}
HADRONS = {111: "pi0", 421: "D0", 511: "B", 521: "B"}


@dataclass
class Histogram:
    """A bin expects its `exposure` times the integral of the density over it."""

    edges: Array
    counts: Array
    exposure: Array


@dataclass
class Partons:
    """Those of one species at midrapidity, with the scatterings that they come from."""

    histogram: Histogram
    pt: Array  # GeV
    cross_section: Array  # that each stands for, in mb
    scale: Array  # of the parton densities, in GeV
    incoming: Array  # the PDG codes, a row for each beam
    x: Array  # their momentum fractions


def start(settings: list[str], seed: int) -> Any:
    pythia = importlib.import_module("pythia8mc").Pythia("", False)
    common = ["Print:quiet = on", "Check:event = off", "Random:setSeed = on"]
    for line in [*common, f"Random:seed = {seed}", *settings]:
        if not pythia.readString(line):
            raise ValueError(f"Pythia refuses the setting {line}")
    if not pythia.init():
        raise RuntimeError(f"Pythia can't start with {settings}")
    return pythia


def version() -> str:
    return f"{start(JET_SETTINGS, SEED).parm('Pythia:versionNumber'):.3f}"


def count_partons(sqrt_s: int) -> dict[str, Partons]:
    """The partons that leave a 2 -> 2 scattering at midrapidity, against pT in GeV.

    Each slice of pT gets as many events, and they weigh its cross-section in mb. The slices are
    even in ln[xT/(1 - xT)], along which the spectrum falls at a steady pace.
    """
    limit = sqrt_s / 2
    ends = [math.log(x / (1 - x)) for x in (LOWEST_PT / limit, HIGHEST_XT)]
    edges = limit / (1 + np.exp(-np.linspace(ends[0], ends[1], SLICES * BINS_IN_SLICE + 1)))
    sums = {name: np.zeros((2, len(edges) - 1)) for name in SPECIES.values()}
    records: dict[str, list[Array]] = {name: [] for name in sums}
    weights = []
    for index in range(SLICES):
        low, high = edges[[index * BINS_IN_SLICE, (index + 1) * BINS_IN_SLICE]]
        cuts = [f"PhaseSpace:pTHatMin = {low}", f"PhaseSpace:pTHatMax = {high}"]
        pythia = start([f"Beams:eCM = {sqrt_s}", *SPECTRUM_SETTINGS, *cuts], SEED + sqrt_s + index)
        found: dict[str, list[tuple[float, ...]]] = {name: [] for name in sums}
        twins: dict[str, list[float]] = {name: [] for name in sums}
        process = pythia.process
        for _ in range(EVENTS_IN_SLICE):
            if pythia.next():
                central = [one for one in (process[5], process[6]) if abs(one.y()) < RAPIDITY]
                if not central:
                    continue
                a, b = process[3], process[4]
                origin = (process.scale(), a.id(), b.id(), a.e() / limit, b.e() / limit)
                names = [SPECIES[parton.idAbs()] for parton in central]
                for name, parton in zip(names, central, strict=True):
                    found[name].append((parton.pT(), *origin))
                    if names.count(name) == 2:
                        twins[name].append(parton.pT())
        info = pythia.infoPython()
        weights.append(info.sigmaGen() / info.nAccepted())
        for name, rows in found.items():
            columns = np.reshape(rows, (-1, 6)).T
            records[name].append(np.insert(columns, 1, weights[-1], axis=0))
            counts = np.histogram(columns[0], edges)[0]
            # Two partons of one event share their pT, and so are one entry of twice the weight.
            variance = counts + np.histogram(twins[name], edges)[0]
            sums[name] += [counts * weights[-1], variance * weights[-1] ** 2]

    # A quark's mass can move it into a lower slice. A bin with mixed weights w has the precision of
    # (sum w)^2/(sum w^2) equal events.
    partons = {}
    for name, (total, squares) in sums.items():
        exposure = np.divide(
            total, squares, out=1 / np.repeat(weights, BINS_IN_SLICE), where=total > 0
        )
        histogram = Histogram(edges, total * exposure, exposure)
        record = np.concatenate(records[name], axis=1)
        partons[name] = Partons(histogram, record[0], record[1], record[2], record[3:5], record[5:])
    return partons


def count_hadrons(species: str, momentum: float) -> dict[str, Histogram]:
    """The hadrons from two partons back to back, against z = p(hadron)/p(parton).

    The partons shower from the scale of their momentum, and the exposure counts them.
    """
    codes = [code for code, name in SPECIES.items() if name == species]
    pythia = start(JET_SETTINGS, SEED + 10_000 * codes[0] + round(momentum))
    event = pythia.event
    found: dict[str, list[float]] = {name: [] for name in PARENTS if species in PARENTS[name]}
    partons = 0
    for index in range(JET_EVENTS[species]):
        code = codes[index % len(codes)]
        mass = MASSES.get(code, 0.0)
        energy = math.hypot(momentum, mass)
        second_colour, anti_code = (102, code) if species == "gluon" else (0, -code)
        event.reset()
        event.append(code, 23, 101, second_colour, 0.0, 0.0, momentum, energy, mass, momentum)
        event.append(anti_code, 23, second_colour, 101, 0.0, 0.0, -momentum, energy, mass, momentum)
        pythia.forceTimeShower(1, 2, momentum)
        if not pythia.next():
            continue
        partons += 2
        for particle in event:
            if particle.isFinal() and particle.isHadron():
                name = HADRONS.get(particle.idAbs(), "charged" if particle.isCharged() else "")
                if name in found:
                    found[name].append(particle.pAbs() / momentum)
    exposure = np.full(len(Z_EDGES) - 1, float(partons))
    return {
        name: Histogram(Z_EDGES, np.histogram(zs, Z_EDGES)[0].astype(float), exposure)
        for name, zs in found.items()
    }
