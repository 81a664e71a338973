"""Files of measurements become series, or are refused for their cause. All data are made up."""

import math
import random
from pathlib import Path

import numpy as np
import pytest

from gluonscan import InputError, _measured
from gluonscan._series import Span, System

FILES = Path(__file__).with_name("measured")
CENTRAL, MIDDLE = {"centrality": Span(2.5, 0, 5)}, {"centrality": Span(40, 30, 50)}

pytestmark = pytest.mark.filterwarnings("ignore::gluonscan._dataset.Note")


def read(text, name="table.csv", **options):
    Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return _measured.read(name, **options)


def first_point(series):
    """pT, the value, and the statistical, systematic, total and normalisation errors."""
    errors = [error[1, 0] for error in vars(series.errors).values()]
    return pytest.approx([series.bins[0, 0], series.value[0], *errors])


@pytest.mark.parametrize(
    ("name", "point", "classes"),
    [
        ("x_errors", [15, 0.3, 0.02, 0, 0, 0], [{}]),
        ("status", [15, 0.25, 0.01, 0, 0, 0], [{}]),
        ("raa_stat", [15, 0.25, 0.01, 0.02, 0, 0], [{}]),
        ("odd_qualifier", [15, 0.2, 0.01, 0.03, 0, 0.02], [CENTRAL, MIDDLE]),
        ("cumulants", [15, 0.05, 0.01, 0.03, 0, 0], [MIDDLE, MIDDLE]),
        ("per_cent_label", [15, 0.2, 0.01, 0, 0, 0.01], [CENTRAL]),
        ("total_normalisation", [15, 0.2, 0.01, 0.04, 0, 0.005], [CENTRAL]),
        ("latex_unit", [15, 0.2, 0.01, 0.03, 0, 0], [CENTRAL]),
        ("dash", [15, 0.2, 0.01, 0, 0, 0], [CENTRAL]),
        ("mean_pT", [13, 0.2, 0.01, 0.03, 0, 0], [CENTRAL]),
        ("open_bin", [15, 0.2, 0.01, 0.03, 0, 0], [CENTRAL]),
        ("packed", [15, 0.2, 0.01, 0.03, 0, 0], [CENTRAL, MIDDLE]),
        ("semicolon", [15, 0.25, 0.01, 0.02, 0, 0], [CENTRAL, MIDDLE]),
    ],
)
def test_each_sample_gives_its_numbers(name, point, classes):
    found = _measured.read(str(FILES / f"{name}.csv"))
    assert first_point(found[0]) == point
    assert [series.classes for series in found] == classes


def test_later_series_and_bins_of_the_samples_keep_their_own_numbers():
    assert _measured.read(str(FILES / "packed.csv"))[1].value.tolist() == [0.6, 0.7]
    assert _measured.read(str(FILES / "open_bin.csv"))[0].bins[:, 1].tolist() == [20, 20, math.inf]
    assert [s.tags for s in _measured.read(str(FILES / "cumulants.csv"))] == [
        ("v2{4}",),
        ("v2{6}",),
    ]


@pytest.mark.parametrize("qualifier", ["#: CENTRALITY,,,0-5", "#: CENTRALITY;0-5", "#: CENT,0-5;;"])
def test_a_qualifier_survives_a_spreadsheet(qualifier):
    assert read(f"{qualifier}\nPT;RAA\n15;0.5")[0].classes == CENTRAL


def test_a_ratio_is_a_value_only_where_the_user_says_so():
    with pytest.raises(InputError, match="V2_SP/V2_EP.*QUANTITY=.*--data-columns"):
        _measured.read(str(FILES / "ratio.csv"))
    (series,) = _measured.read(str(FILES / "ratio.csv"), quantity="v2")
    assert first_point(series) == [15, 1.01, 0, 0, 0.01, 0]


@pytest.mark.parametrize(
    ("place", "titles"),
    [
        (0, ["stat", "Stat. error", "staterr", "RAA_stat", "err_stat", "yerr", "dy", "sigma"]),
        (0, ["R_AA uncertainty", "uncorr", "statistical uncertainty", "RAA (stat)", "error 1"]),
        (0, ["stderr", "stat (abs)", "RAA_data_err", "+/- err"]),
        (1, ["sys", "syst_err", "sys1", "sys_tracking", "total sys", "RAA_syst"]),
        (2, ["total", "tot_err", "Total uncertainty"]),
        (3, ["norm", "global", "sys_lumi", "sys_T_AA", "lumi_err", "total normalisation"]),
        (None, ["status", "state", "system_size", "pT_err", "stat_pT", "terrain", "lumi", "TAA"]),
        (None, ["sigma_NN", "total_events", "v2_err", "Ncoll", "y", "RAA_pp", "RAA/v2"]),
    ],
)
def test_a_column_is_an_error_only_under_a_whole_name(place, titles):
    for title in titles:
        has_other = place != 0
        text = f"pT,RAA,{title}" + ",stat" * has_other + "\n15,0.5,0.25" + ",0.01" * has_other
        errors = [0.25 if i == place else 0.01 if i == 0 else 0 for i in range(4)]
        assert first_point(read(text)[0]) == [15, 0.5, *errors], title


@pytest.mark.parametrize(
    "title",
    [
        *["V2", "v_2", "v₂", "v2{SP}", "v2_EP", "v2(pT)", "prompt D0 v2", "v2 (30-50%)"],
        *[r"$v_{2}\{2, |\Delta\eta|>1\}$", r"$v_2^{\rm SP}$", r"$\mathrm{v}_{2}$"],
    ],
)
def test_a_value_may_say_how_it_was_measured(title):
    (series,) = read(f'pT,"{title}"\n15,0.05')
    assert (series.quantity, series.classes) == ("v2", MIDDLE if "%" in title else {})


@pytest.mark.parametrize(
    "title",
    ["v2{4}/v2{2}", "v2^2", "$v_2^{2}$", "1-RAA", "1/RAA", "v2 (x100)", "v22", "dv2", "v2*pT"],
)
def test_a_formula_of_a_value_is_none(title):
    with pytest.raises(InputError, match="can't tell which quantity"):
        read(f"pT,{title}\n15,0.05")


@pytest.mark.parametrize(
    "text",
    [
        "pT\tRAA\tstat\n15\t0.5\t0.01",
        "pT [GeV/c]   RAA  stat\n15  0.5  0.01",
        "# pT RAA stat\n15 0.5 0.01",
        "sep=;\npT;RAA;stat;\n15;0,5;0,01;\n;;;",
        "Our results\nYear,2024\n\npT,RAA,stat\nGeV,-,%\n15,0.5,2",
        "pT,RAA_CMS,stat\n-,-,-\n15,0.5,0.01",
        ",pT,RAA,stat\n0,15,0.5,2%",
        "pT [MeV],RAA [%],stat\n15000,50,1",
        "pTmin,pTmax,RAA,stat_pct\n10,20,0.5,2",
        "pT,RAA,stat_up,stat_down,remark\n10-20,0.5,0.01,0.02,gepr\xfcft".encode("latin-1"),
        "pT,RAA,stat\r15,0.5,0.01".encode("utf-16"),
        "pT,RAA,v2,v2_err,RAA_err\n15,0.5,0.1,0.3,0.01",
        "#: RE,X\nstat -,stat +,RAA,PT\n-0.01,0.01,0.5,15",
        "pT,RAA,err,v2,err\n15,0.5,0.01,0.1,0.3",
        "#: RE,X\nPT,RAA,stat +,stat -,RCP,stat +,stat -\n15,0.5,0.01,-0.01,0.9,0.3,-0.3",
    ],
)
def test_the_form_of_a_table_does_not_change_its_numbers(text):
    assert first_point(read(text)[0]) == [15, 0.5, 0.01, 0, 0, 0]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("dependent_variables:\n- header: {name: RAA}\n", "download the table from HEPData as CSV"),
        ("pT;RAA\n1,280;1", "no marks between thousands"),
        ("pT;RAA\n1.280;0,5", "no marks between thousands"),
        ("pT,RAA,rel_err\n15,0.5,0.1", "'rel_err' may be an error.*--data-columns"),
        ("pT,RAA,v2,err\n15,0.5,0.1,0.01", "may be the error of any.*--data-columns"),
        ("pT,RAA,err,RCP,err\n15,0.5,0.1,0.7,0.2", "needs one column.*--data-columns"),
        ("pT,RAA,stat,sys,err\n15,0.5,0.3,0.4,0.5", "may be the total.*--data-columns"),
        ("pT,bin,RAA\n15,1,0.5\n15,2,0.6", "'bin' may be an axis or a class.*--data-columns"),
        ("pT,v2 [%],stat [%]\n15,5,1", "may be a share.*--data-columns"),
        ("pT,v2 [10^-3]\n15,5", "scale.*--data-columns"),
        ("15,0.5\n", "need a header.*--data-columns"),
    ],
)
def test_a_file_with_two_readings_is_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text)


@pytest.mark.parametrize("header", ["", "a,b,c,d\n", "a,b,c,d\n-,MeV,-,-\n"])
def test_the_header_can_be_replaced(header):
    (series,) = read(header + "7,30,5,2", columns="-, pT[0.5 GeV], v2[0.01], stat[%]")
    assert (series.quantity, first_point(series)) == ("v2", [15, 0.05, 0.001, 0, 0, 0])
    for columns, cause in [("pT,v2", "4 cells for 2 columns"), ("-,pT,v2,sats", "'sats' is no")]:
        with pytest.raises(InputError, match=cause):
            read(header + "7,30,5,2", columns=columns)


@pytest.mark.parametrize(
    ("above", "name", "system"),
    [
        ("# charged-particle R_AA, PbPb 5020 GeV\n# PbPb_5TeV", "a", System("Pb", 5020, "charged")),
        (r"# $\pi^0$ in Au+Au at $\sqrt{s_{NN}}$ = 200 GeV", "a", System("Au", 200, "pi0")),
        ("# B+- with pT < 200 GeV in O-O", "a", System("O", None, "B")),
        ("# Pb-Pb and Xe-Xe, D0", "pbpb", System(None, None, "D0")),
        ("# non-prompt D0, p-Pb at 8.16 TeV", "a", System("p+Pb", 8160, "non-prompt D0")),
        ("", "raa_d0_xexe5440", System("Xe", 5440, "D0")),
        (
            "#: keyword cmenergies: 2760.0 | 5020.0\n#: RE,PB PB --> J/PSI X\n"
            "#: SQRT(S)/NUCLEON [GEV],2760.0",
            "a",
            System("Pb", 2760, "J/PSI"),
        ),
        ("#: keyword cmenergies: 2760.0 | 5020.0", "a", System()),
        ("# $^{129}$Xe+$^{129}$Xe at 5.44 TeV", "a", System("Xe", 5440)),
        ("# jets in oxygen-oxygen collisions at 5.36 TeV", "a", System("O", 5360, "jet")),
        ("# charged hadrons, compared with jets", "a", System(hadron="charged")),
    ],
)
def test_the_system_is_what_the_file_says(above, name, system):
    assert read(f"{above}\npT,RAA\n15,0.5", f"{name}.csv")[0].system == system


def test_a_series_holds_what_a_fit_needs():
    central, other = read(
        "# R_AA in PbPb at 5.02 TeV\n"
        "hadron,cent_low,cent_high,pT_low,pT_high,value,stat,syst,norm\n"
        "D0,0,5,10,20,0.2,0.03,0.04,10%\nD0,0,5,20,40,0.4,0.06,nan,10%\nB,0,5,10,20,0.5,0,0,nan"
    )
    assert (central.quantity, central.system) == ("raa", System("Pb", 5020, "D0"))
    assert (central.classes, central.axis, central.has_centres) == (CENTRAL, "pT", False)
    assert central.bins.tolist() == [[15, 30], [10, 20], [20, 40]]
    assert central.errors.uncorrelated == pytest.approx(np.array([[0.05, 0.06]] * 2))
    assert central.errors.normalisation == pytest.approx(np.array([[0.02, 0.04]] * 2))
    assert (other.system.hadron, other.tags) == ("B", ("B",))


@pytest.mark.parametrize(
    ("comment", "span"),
    [
        ("the 0-5% most central collisions", Span(2.5, 0, 5)),
        ("Centrality: 30 to 50", Span(40, 30, 50)),
        ("errors of 5-10 %", None),
        ("centrality 0-5% and 5-10%", None),
    ],
)
def test_the_comments_may_name_one_class(comment, span):
    assert read(f"# {comment}\npT,RAA\n15,0.5")[0].described_centrality == span


def mangled(chance, text):
    pieces = [*',;\t"\n #%-+[]{}$\\>:\r\0', "inf", "nan", "1e999", "#: ", "pT", "stat", "0-5", "v2"]
    for _ in range(chance.randint(1, 5)):
        start, other = chance.randrange(len(text) + 1), chance.randrange(len(text) + 1)
        new = chance.choice(
            ["", chance.choice(pieces), text[other : other + chance.randint(1, 60)]]
        )
        text = text[:start] + new + text[start + chance.choice([0, 1, 3, 20]) :]
    return text


@pytest.mark.filterwarnings("error::RuntimeWarning")
def test_a_mangled_file_gives_sound_series_or_an_input_error():
    chance, texts = random.Random(1), [path.read_text() for path in sorted(FILES.iterdir())]
    sound = 0
    for _ in range(300):
        try:
            found = read(
                mangled(chance, chance.choice(texts)), quantity=chance.choice([None, "v2"])
            )
        except InputError:
            continue
        sound += 1
        for series in found:
            centre, low, high = series.bins
            assert ((low <= centre) & (centre <= high) & np.isfinite(centre + series.value)).all()
            assert all((np.isfinite(e) & (e >= 0)).all() for e in vars(series.errors).values())
    assert sound > 30
