"""Fits of made-up scans to made-up measurements."""

import importlib.util
import json
import warnings
from pathlib import Path

import numpy as np
import pytest
import xarray as xr

import gluonscan
from fit_coverage import coverage
from gluonscan import InputError
from gluonscan._fitting import edges, scans
from gluonscan._fitting.command import main
from made_up import collisions, made_up_raa, made_up_v2, suppression, write_measured

COUPLINGS = np.linspace(0.2, 0.4, 6)
pytestmark = pytest.mark.filterwarnings("error::gluonscan._dataset.Note")


def measured(text, name="points.csv", system="PbPb 5020 GeV, charged"):
    Path(name).write_text(f"# {system}\n{text}")
    return name


@pytest.fixture
def raa():
    return write_measured("raa.csv", made_up_raa, alpha_s=0.31)


def test_the_command_fits_two_systems_and_writes_what_arviz_opens(capsys):
    keys = {"alpha_s": COUPLINGS, "t0": np.linspace(0.1, 1.7, 5)}
    collisions(**keys).to_netcdf("lead.nc", engine="h5netcdf")
    collisions("Au", 200, "pi0", **keys).to_netcdf("gold.nc", engine="h5netcdf")
    truth = {"alpha_s": 0.31, "t0": 0.9}
    write_measured("raa.csv", made_up_raa, **truth)
    write_measured("flow.csv", made_up_v2, **truth)
    write_measured("rhic.csv", made_up_raa, "AuAu 200 GeV, pi0", **truth)
    write_measured("charm.csv", made_up_raa, "PbPb 5020 GeV, D0")
    words = "lead.nc gold.nc --data raa.csv --data v2=flow.csv --data charm.csv --predict rhic.csv"
    words += " --vary alpha_s,t0 --range pT=14: --range centrality=0:30 -o fit"
    words += " --predict-range centrality=10:100"
    assert main(words.split()) == 0
    output, notes = capsys.readouterr()
    assert "lead.nc has no hadron = D0" in output and "nothing of charm.csv is used" in notes
    assert "50-70 %: it is beyond the range centrality = 0 to 30" in output
    summary = json.loads(Path("fit/fit.json").read_text())
    assert summary["best"] == pytest.approx(truth, rel=0.02)
    assert summary["points"] == 2 * 2 * 5 and summary["chi2"] < 0.1
    assert [(one["database"], one["points"]) for one in summary["predictions"]] == 2 * [
        ("gold.nc", 5)
    ]
    for name in ("corner", "data"):
        assert b"/Type3" not in Path(f"fit/{name}.pdf").read_bytes()
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        import arviz

    samples = arviz.from_netcdf("fit/samples.nc").posterior
    assert samples["t0"].quantile([0.16, 0.84]).values.tolist() == summary["interval"]["t0"]


def test_the_error_is_that_of_a_straight_line_with_a_common_normalisation():
    scan = collisions(alpha_s=COUPLINGS, error=0.0)
    scan["full"] = scan["full"] * 0 + 2 * scan["alpha_s"]
    rows = "".join(f"0-10,{pT},0.6,0.02,5%\n" for pT in (10, 20, 30, 40))
    points = measured("centrality,pT,RAA,stat,norm\n" + rows)
    result = gluonscan.fit(scan, points, "alpha_s")
    assert result.best["alpha_s"] == pytest.approx(0.3, abs=1e-6)
    assert result.error["alpha_s"] == pytest.approx(np.hypot(0.02 / 2, 0.03) / 2, rel=0.03)
    assert gluonscan.fit(scan, points, "alpha_s").samples.equals(result.samples)


def test_a_normalisation_does_not_pull_the_fit_down():
    """Peelle's puzzle: with shares of the measured values, the best would lie below both."""
    scan = collisions(alpha_s=np.linspace(0.1, 0.6, 5), error=0.0)
    scan["full"] = scan["full"] * 0 + 2 * scan["alpha_s"]
    points = measured("centrality,pT,RAA,stat,norm\n0-10,20,0.5,0.05,20%\n0-10,30,0.7,0.05,20%\n")
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        result = gluonscan.fit(scan, points, "alpha_s")
    assert (result.best["alpha_s"], result.chi2) == pytest.approx((0.3, 8))


def test_a_wide_bin_has_the_mean_with_the_weight_of_the_spectrum():
    scan = collisions(error=0.0).expand_dims(spectrum_power=[5.0])
    scan["full"] = scan["full"] * 0 + np.log(scan["pT"])
    scan["full_v2"] = scan["full_v2"] * 0 + 1 / scan["full"]
    points = measured("centrality,pT,RAA,RAA_err,v2,v2_err\n0-10,20-200,3,1,0.3,1\n")
    raa, v2 = gluonscan.fit(scan, points).series
    mean = np.log(20) + 1 / 4 - np.log(10) / (10**4 - 1)
    assert raa.model == pytest.approx([mean], rel=1e-4)
    assert v2.model == pytest.approx([1 / mean], rel=1e-4)  # R_AA is part of its weight.


def test_the_numerical_error_counts():
    points = measured("centrality,pT,RAA,stat\n0-10,10,0.5,0.04\n")
    result = gluonscan.fit(collisions(error=0.03), points)
    assert result.chi2 == pytest.approx(((made_up_raa(5, 10) - 0.5) / 0.05) ** 2)


@pytest.mark.parametrize("nodes", [3, 4, 5])
def test_the_error_of_the_interpolation_covers_the_true_one(nodes):
    truth = made_up_raa(np.array([5, 20, 60]), 10, alpha_s=0.26)
    rows = zip(["0-10", "10-30", "50-70"], truth, strict=True)
    points = measured("centrality,pT,RAA,stat\n" + "".join(f"{c},10,{v},1e-5\n" for c, v in rows))
    scan = collisions(alpha_s=np.linspace(0.15, 0.45, nodes), error=0.0)
    with pytest.warns(UserWarning, match="the errors of Dataset 1 exceed those of points.csv"):
        result = gluonscan.fit(scan, points, "alpha_s")
    assert 1e-5 < abs(result.best["alpha_s"] - 0.26) < 2 * result.error["alpha_s"] < 0.03


def test_a_slice_of_the_coverage():
    held, chi2 = coverage(4, ".")
    assert 3 <= sum(held.values()) <= 7
    assert chi2 == pytest.approx(1, abs=0.4)


@pytest.mark.parametrize(
    ("last", "ranges", "message"),
    [
        (0.30, {}, "upper edge, 0.3, .* `gluonscan run SCAN.ini --alpha_s 0.32,0.34 -o lead.h5`"),
        (0.311, {}, "the upper edge, 0.311, cuts off the posterior of alpha_s"),
        (0.4, {"alpha_s": (0.312, None)}, "lower edge, 0.312, .* widen the range of alpha_s"),
    ],
)
def test_an_edge_gets_a_warning(raa, last, ranges, message):
    collisions(alpha_s=np.linspace(0.2, last, 6)).to_netcdf("lead.h5", engine="h5netcdf")
    with pytest.warns(UserWarning, match=message):
        gluonscan.fit("lead.h5", raa, "alpha_s", ranges=ranges)


HYDRO = "observable = raa\nprofile = hydro\ncoupling = running\n"


@pytest.mark.parametrize(
    ("settings", "key", "nodes", "remedy"),
    [
        (HYDRO, "T_end", [0.12, 0.16], "add T_end = 0.1 to"),
        (HYDRO, "T_end", [0.1, 0.14], "can't grow that way .*T_end must lie between 0.1 and 1 GeV"),
        (HYDRO, "t0", [0.3, 0.6], "add t0 = 0.15 to"),
        (HYDRO, "alpha_s", [0.7, 0.6], "add alpha_s = 0.8 to"),
        (HYDRO + "profile = field\nfield_file = a.dat", "alpha_s", [0.8, 0.7], "alpha_s = 0.85 to"),
        ("", "mQ", [0, 1], "can't grow that way"),
    ],
)
def test_an_edge_suggests_only_values_that_the_key_takes(settings, key, nodes, remedy):
    data = collisions().expand_dims({key: nodes})
    data.attrs["scan_resolved"] += settings
    (scan,) = scans.open_all(data, None, {})
    with pytest.warns(UserWarning, match=remedy):
        edges.warn([scan], key, sorted(nodes), nodes[0], np.full(9, nodes[0]) + np.arange(9) * 1e-4)


def test_an_edge_of_a_selection_is_not_one_of_the_scan():
    (scan,) = scans.open_all(collisions(alpha_s=COUPLINGS), None, {"alpha_s": COUPLINGS[:4]})
    with pytest.warns(UserWarning, match="select more values of alpha_s in Dataset 1"):
        edges.warn([scan], "alpha_s", (0.2, COUPLINGS[3]), COUPLINGS[3], np.linspace(0.3, 0.32))


def test_a_key_at_its_default_has_that_value(raa):
    lead, gold = collisions(alpha_s=COUPLINGS), collisions("Au", 200, "pi0")
    rhic = write_measured("rhic.csv", made_up_raa, "AuAu 200 GeV, pi0")
    with pytest.warns(UserWarning, match="Dataset 2 has no alpha_s, and is taken not to depend"):
        gluonscan.fit([lead, gold], [raa, rhic], "alpha_s")
    gold.attrs["scan_resolved"] += "# alpha_s = 0.3 (default)\n"
    with pytest.raises(InputError, match="Dataset 2 has only the default value"):
        gluonscan.fit([lead, gold], [raa, rhic], "alpha_s")
    with pytest.warns(UserWarning, match="nothing of rhic.csv is used"):
        result = gluonscan.fit([lead, gold], raa, "alpha_s", predict=rhic)
    assert not result.predictions and "doesn't reach alpha_s = 0.31" in result.left_out[-1]


def test_databases_of_different_models_get_a_note(raa):
    lead, gold = collisions(t0=[0.3]), collisions("Au", 200, "pi0")
    lead.attrs["scan_resolved"] += "elastic = on\ntolerance = 0.01\n"
    gold.attrs["scan_resolved"] += "elastic = off\ntolerance = 0.02\n# t0 = 0.6 (default)\n"
    rhic = write_measured("rhic.csv", made_up_raa, "AuAu 200 GeV, pi0")
    with pytest.warns(UserWarning, match=r"differ in elastic \(on and off\), t0 \(0.3 and 0.6\)$"):
        gluonscan.fit([lead, gold], [raa, rhic])


def test_what_either_side_leaves_open_gets_a_note(raa):
    points = measured("pT,RAA,stat\n20,0.3,0.1\n", system="PbPb")
    with pytest.warns(UserWarning, match="sqrt_s = 5020, hadron = charged, centrality = 10-30"):
        gluonscan.fit(collisions(), points, select={"centrality": "10-30"})
    dropped = collisions(hadron="charged, D0")
    dropped.attrs["axes"] += " hadron"
    with pytest.warns(UserWarning, match="Dataset 1 has no hadron, and is taken to have that of"):
        gluonscan.fit(dropped, raa)


def test_a_prediction_needs_a_scan_at_the_best_value(raa):
    write_measured("charm.csv", made_up_raa, "PbPb 5020 GeV, D0", alpha_s=0.31)
    write_measured("bottom.csv", made_up_raa, "PbPb 5020 GeV, B+", alpha_s=0.31)
    scans = [collisions(alpha_s=COUPLINGS), collisions(hadron="D0", alpha_s=[0.31])]
    scans.append(collisions(hadron="B", alpha_s=[0.25]))
    with pytest.warns(UserWarning, match="predicts at its only alpha_s|nothing of bottom"):
        result = gluonscan.fit(scans, raa, "alpha_s", predict=["charm.csv", "bottom.csv"])
    assert result.points == 18 and [one.chi2 < 0.1 for one in result.predictions] == 3 * [True]
    assert "Dataset 3 doesn't reach alpha_s = 0.31" in result.left_out[-1]


def test_a_plain_centrality_stands_for_a_narrow_class_around_it():
    points = measured(
        "centrality,pT,RAA,stat\n0-5,20,0.4,0.1\n0-40,20,0.4,0.1\n0-5,400,1,1\n", system=""
    )
    with pytest.warns(UserWarning, match="centrality = 0-5 is taken at its centre"):
        result = gluonscan.fit(suppression("raa.h5"), points)
    assert [(one.centrality, one.points) for one in result.series] == [((0, 5), 1)]
    assert "1 of 2 points reach beyond raa.h5's pT = 10 to 300" in result.left_out[0]
    assert "so wide a class" in result.left_out[1]


def test_what_is_ambiguous_or_impossible_is_refused(raa):
    scan = collisions(alpha_s=COUPLINGS)
    hadrons = xr.concat([scan, scan], xr.DataArray(["charged", "D0"], dims="hadron", name="hadron"))
    pending = scan.copy(deep=True)
    pending["full_status"][..., 0, 0] = 0
    unnamed = write_measured("unnamed.csv", made_up_raa, "")
    no_class = measured("pT,RAA,stat\n20,0.3,0.1\n", "plain.csv")
    two_ways = measured("centrality,pT,v2{2},stat,v2{4},stat\n0-10,20,.1,.1,.1,.1\n", "two.csv")
    for arguments, message in [
        (([scan, scan], raa, "alpha_s"), "ambiguous: it matches Dataset 1 and Dataset 2"),
        ((hadrons, unnamed, "alpha_s"), "ambiguous: Dataset 1 has 2 values of hadron"),
        ((scan, no_class, "alpha_s"), "ambiguous: Dataset 1 has 3 values of centrality"),
        ((scan, two_ways, "alpha_s"), "matches the same curve"),
        ((scan, raa), "6 values of alpha_s. Choose one with --select"),
        ((scan, [raa, raa], "alpha_s"), "given twice"),
        ((scan, raa, "pT"), "pT can't be fitted"),
        ((scan, raa, "T"), "no database has an axis 'T'"),
        ((collisions(alpha_s=[0.3]), raa, "alpha_s"), "only one value"),
        ((collisions(sqrt_s=2760), raa), "no measured series matches(?s:.*)no sqrt_s = 5020 GeV"),
        ((scan, {"pT": [20], "RAA": [0.3]}), "data takes the name of a CSV file"),
        ((pending, raa, "alpha_s"), "pending or failed"),
        ((collisions(), measured("centrality,pT,RAA\n0-10,20,0.3\n")), "needs an error"),
    ]:
        with pytest.raises(InputError, match=message):
            gluonscan.fit(*arguments)
    assert gluonscan.fit(hadrons, raa, select={"alpha_s": 0.32}).points == 18


@pytest.mark.parametrize(
    ("bins", "message"),
    [(["14-20", "10-26"], "the bins 10-26 and 14-20 overlap"), ([20, 20], "at pT = 20 repeat")],
)
def test_bins_that_overlap_get_a_note(bins, message):
    points = measured("centrality,pT,RAA,stat\n" + "".join(f"0-10,{pT},0.3,0.1\n" for pT in bins))
    with pytest.warns(UserWarning, match=message):
        gluonscan.fit(collisions(), points)


def test_a_missing_library_is_named(monkeypatch, capsys):
    find = importlib.util.find_spec
    monkeypatch.setattr(importlib.util, "find_spec", lambda n: None if n == "emcee" else find(n))
    assert main(["lead.h5", "--data", "raa.csv"]) == 1
    assert "pip install emcee" in capsys.readouterr().err


def test_qhat_follows_the_posterior(raa):
    scan = collisions(alpha_s=COUPLINGS)
    scan.attrs["scan_resolved"] += "rate = htl\nNf = 2\n"
    result = gluonscan.fit(scan, raa, "alpha_s")
    couplings = np.array([result.best["alpha_s"], *result.interval["alpha_s"]])
    mass2 = 4 * np.pi * couplings * (1 + 2 / 6)  # over T^2
    expected = 4 / 3 * couplings * mass2 * np.log1p(6 * 100 / 0.3 / mass2)
    found = result.qhat.sel(T=0.3, E=100)
    assert [found[name] for name in ("best", "low", "high")] == pytest.approx(expected, rel=1e-4)


def test_a_slice_that_dropped_the_coupling_gives_no_qhat(raa):
    scan = collisions(alpha_s=[0.2])
    scan.attrs["scan_resolved"] += "rate = htl\n"
    assert gluonscan.fit(scan, raa).qhat is not None
    with pytest.warns(UserWarning, match="dropped the value of alpha_s"):
        assert gluonscan.fit(scan.squeeze("alpha_s", drop=True), raa).qhat is None


def test_a_fixed_debye_mass_gives_no_qhat(raa):
    scan = collisions(alpha_s=[0.3]).expand_dims(mD=[0.6])
    scan.attrs["scan_resolved"] += "rate = htl\nscreening = fixed\n"
    assert gluonscan.fit(scan, raa).qhat is None


def test_a_grid_takes_a_dataset():
    path = suppression("raa.h5")
    data = gluonscan.open(path)
    grid = gluonscan.Grid(data, "full_v2")
    data["full_v2"][...] = 0
    assert grid(11, 33) == gluonscan.Grid(path, "full_v2")(11, 33)
    assert gluonscan.Grid(data.sel(centrality=20))(33) == pytest.approx(
        gluonscan.Grid(path)(20, 33)
    )
