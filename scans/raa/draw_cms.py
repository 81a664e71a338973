"""Draw docs/cms.png: computed R_AA, v2 and v3 of three classes each, with the measured points.

Usage: python draw_cms.py FIT.h5 FLOW.h5 RAA.csv V2.csv V3.csv PICTURE.png

The first database scans alpha_s, and the second holds its fitted value in the classes of v_n.
"""

import sys

from matplotlib.figure import Figure

import gluonscan

RANGES = {"pT": (10, None), "centrality": (0, 70)}


def main(scan: str, flow: str, raa: str, v2: str, v3: str, picture: str) -> None:
    narrow = [(0, 5), (10, 20), (30, 40)]
    panels = [
        (
            "$R_{AA}$",
            gluonscan.fit(scan, raa, "alpha_s", ranges=RANGES),
            [(0, 5), (10, 30), (50, 70)],
        ),
        ("$v_2$", gluonscan.fit(flow, v2, [], ranges=RANGES), narrow),
        ("$v_3$", gluonscan.fit(flow, v3, [], ranges=RANGES), narrow),
    ]
    figure = Figure(figsize=(12, 3.8), layout="constrained")
    figure.suptitle("Charged hadrons in Pb+Pb at 5.02 TeV: gluonscan (lines) and CMS (points)")
    for number, (name, result, classes) in enumerate(panels, 1):
        title = "fitted" if number == 1 else "predicted"
        ax = figure.add_subplot(
            1, 3, number, xscale="log", xlabel="$p_T$ [GeV]", ylabel=name, title=title
        )
        for series in result.series:
            if series.centrality is not None and series.centrality in classes:
                momenta = series.bins[0]
                (line,) = ax.plot(
                    momenta, series.model, label="{:g}–{:g} %".format(*series.centrality)
                )
                ax.errorbar(
                    momenta, series.value, series.error, fmt=".", color=line.get_color(), lw=0.7
                )
        ax.xaxis.set_major_formatter("{x:g}")
        ax.xaxis.set_minor_formatter(lambda x, _: f"{x:g}" if f"{x:g}"[0] in "25" else "")
        ax.legend(loc="upper right" if number == 2 else "upper left", frameon=False)
    figure.axes[0].set_ylim(0, 1.4)
    figure.savefig(picture, dpi=90)


if __name__ == "__main__":
    if len(sys.argv) != 7:
        sys.exit(__doc__)
    main(*sys.argv[1:])
