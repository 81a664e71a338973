"""The parton densities of nuclei, as weights for the scatterings of pp.

EPS09 (Eskola, Paukkunen and Salgado, JHEP 04 (2009) 065, arXiv:0902.4154) gives the ratio R of each
density in a bound proton to that in a free one. Pythia has it at leading order, and for lead alone.
"""

import math

import numpy as np
import pythia_counts as source
from pythia_counts import Array, Partons

NUCLEI = {"Pb": (208, 82), "Au": (197, 79), "Xe": (129, 54), "O": (16, 8)}  # A and Z
LEAD_CODE = 100822080  # Pythia's
GLUON = 21

# The nodes, between which the densities are linear. They span every scattering that is counted.
LOGIT_X = np.linspace(-11, 7, 361)  # ln[x/(1 - x)]
LOG_SCALE = np.linspace(0, 9, 61)  # ln(Q/GeV)

# The parts of a density that EPS09 tells apart: the PDG code, whether it is that of the valence
# quarks, and Pythia's name for its R.
PARTS = [
    (GLUON, False, "rg"),
    (1, True, "rdv"),
    (2, True, "ruv"),
    *(
        (sign * code, False, name)
        for code, name in enumerate(["rd", "ru", "rs", "rc", "rb"], start=1)
        for sign in (1, -1)
    ),
]


def in_neutron(code: int) -> int:
    """The parton of a proton whose density this one has in a neutron: u and d change places."""
    return {1: 2, 2: 1, -1: -2, -2: -1}.get(code, code)


def interpolate(grid: Array, x: Array, scale: Array) -> Array:
    rows = np.interp(np.log(x / (1 - x)), LOGIT_X, np.arange(len(LOGIT_X)))
    columns = np.interp(np.log(scale), LOG_SCALE, np.arange(len(LOG_SCALE)))
    i = np.minimum(rows.astype(int), len(LOGIT_X) - 2)
    j = np.minimum(columns.astype(int), len(LOG_SCALE) - 2)
    below, above = (grid[k, j] + (columns - j) * (grid[k, j + 1] - grid[k, j]) for k in (i, i + 1))
    return np.asarray(below + (rows - i) * (above - below))


class Densities:
    """x f(x, Q) at the nodes, by PDG code."""

    def __init__(self) -> None:
        settings = [*source.SPECTRUM_SETTINGS, "PhaseSpace:pTHatMin = 20", "PDF:useHardNPDFA = on"]
        pythia = source.start(settings, source.SEED)
        proton = pythia.getPDFPtr(2212)
        # Only its R are used. It wraps the beam's densities, which are already those of lead, so
        # its own x f would have R twice.
        lead = pythia.getPDFPtr(LEAD_CODE, 2, "A")
        shape = (len(LOGIT_X), len(LOG_SCALE))
        self.free = {code: np.zeros(shape) for code, _, _ in PARTS}  # in a free proton
        self.change = {code: np.zeros(shape) for code in self.free}  # in a proton bound in lead
        for i, j in np.ndindex(*shape):
            x, q2 = 1 / (1 + math.exp(-LOGIT_X[i])), math.exp(2 * LOG_SCALE[j])
            lead.xf(GLUON, x, q2)  # This sets every R.
            for code, is_valence, name in PARTS:
                # The sea of u and d is that of their antiquarks.
                sea = proton.xf(-code if code in (1, 2) else code, x, q2)
                part = proton.xf(code, x, q2) - sea if is_valence else sea
                self.free[code][i, j] += part
                self.change[code][i, j] += part * (getattr(lead, name) - 1)

    def of_nucleon(self, nucleus: str, code: int) -> Array:
        """The mean over protons and neutrons, with R - 1 scaled from lead by ln A/ln 208."""
        nucleons, protons = NUCLEI[nucleus]
        strength = math.log(nucleons) / math.log(NUCLEI["Pb"][0])
        proton, neutron = (
            self.free[one] + strength * self.change[one] for one in (code, in_neutron(code))
        )
        return (protons * proton + (nucleons - protons) * neutron) / nucleons

    def weights(self, nucleus: str, partons: Partons) -> Array:
        """How much likelier each parton's scattering is for two nucleons of A+A than in pp."""
        weights = np.ones_like(partons.pt)
        for code, free in self.free.items():
            bound = self.of_nucleon(nucleus, code)
            for incoming, x in zip(partons.incoming, partons.x, strict=True):
                chosen = incoming == code
                at = (x[chosen], partons.scale[chosen])
                weights[chosen] *= interpolate(bound, *at) / interpolate(free, *at)
        return weights
