"""R_AA as part of the program: ranks, kills, growing, merging, readers and hydro histories."""

import gzip
import shutil
import time
from pathlib import Path

import h5py
import numpy as np
import pytest

import gluonscan as package
from harness import call, columns, command, gluonscan, kill, processes_of, running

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


@pytest.fixture(scope="module")
def made(tmp_path_factory):
    """A folder with a history, and the database of a scan through it."""
    folder = tmp_path_factory.mktemp("raa")
    write_text(folder / "hydro.txt")
    gluonscan("run", *scan("hydro.txt"), "-o", "whole.h5", cwd=folder)
    return folder


@pytest.fixture(autouse=True)
def with_copies(made, in_temporary_folder):
    shutil.copytree(made, ".", dirs_exist_ok=True)


@pytest.mark.parametrize("ranks", [2, 3])
def test_the_ranks_share_one_point_to_the_same_bytes(ranks):
    gluonscan("run", *scan("hydro.txt"), "-o", "out.h5", ranks=ranks)
    assert Path("out.h5").read_bytes() == Path("whole.h5").read_bytes()


def test_a_killed_point_resumes_with_its_history_moved():
    log = Path("out.h5.subtasks")
    with running(command(["run", *scan("hydro.txt"), "-o", "out.h5"], ranks=2)) as job:
        while not log.exists() or not log.read_bytes().partition(b"\0")[2]:
            assert job.poll() is None, job.stderr.read()
            time.sleep(0.002)
        kill(processes_of(job))
    Path("hydro.txt").rename("moved.txt")
    assert "resuming" in gluonscan("run", *scan("moved.txt"), "-o", "out.h5", ranks=3).stderr
    assert Path("out.h5").read_bytes() == Path("whole.h5").read_bytes()
    assert not log.exists()


@pytest.mark.parametrize("pT", ["20,40", "30"])
def test_a_changed_history_is_refused_by_name(made, pT):
    write_text("hydro.txt", peak=0.4)
    refusal = gluonscan("run", *scan("hydro.txt", pT), "-o", "whole.h5", code=2).stderr
    assert "the content of field_file differs: hydro.txt had the checksum" in refusal
    assert Path("whole.h5").read_bytes() == (made / "whole.h5").read_bytes()


def test_a_scan_grows_and_its_shards_merge_without_the_history():
    larger = scan("hydro.txt", "20,30,40", "0.25,0.3")
    before = package.open("whole.h5")
    gluonscan("run", *larger, "-o", "whole.h5", ranks=2)
    for shard in (1, 2):
        gluonscan("run", *larger, "--shard", f"{shard}/2", "-o", f"part{shard}.h5")
    Path("hydro.txt").unlink()
    gluonscan("merge", "part1.h5", "part2.h5", "-o", "merged.h5")
    assert "hydro.txt, with the checksum" in gluonscan("info", "merged.h5").stdout
    assert len(columns(gluonscan("export", "merged.h5").stdout)["full_v2"]) == 6

    grown, merged = package.open("whole.h5"), package.open("merged.h5")
    for name in ("full", "full_v2"):
        assert grown[name].sel(alpha_s=[0.3], pT=[20, 40]).equals(before[name])
        assert grown[name].sel(alpha_s=0.25).equals(merged[name].sel(alpha_s=0.25))
        errors = grown[f"{name}_error"] + merged[f"{name}_error"]
        assert (abs(grown[name] - merged[name]) <= errors).all()
        at_node = merged[name].sel(alpha_s=0.25, pT=30).item()
        assert package.Grid("merged.h5", name)(alpha_s=0.25, pT=30) == pytest.approx(at_node)
    call(["gluonscan-plot", "merged.h5", "-o", "merged.png"])


def test_a_database_reproduces_its_results_from_its_copy_of_a_small_history():
    Path("hydro.txt").unlink()
    with h5py.File("whole.h5") as file:
        Path("again.ini").write_text(file.attrs["scan_resolved"])
        Path("field_file.txt").write_bytes(file["tables/field_file"][()])
        assert b"text columns, without flow: 5 times" in file["tables/field_file_record"][()]
    assert gluonscan("eval", "again.ini").stdout == gluonscan("export", "whole.h5").stdout


def test_jet_data_gives_the_same_values_under_any_name():
    name = "event #1; (b=7) é.h5"
    write_jet_data(name)
    gluonscan("run", *scan(name), "-o", "out.h5", ranks=2)
    assert gluonscan("export", "out.h5").stdout == gluonscan("export", "whole.h5").stdout
    with h5py.File("out.h5") as file:
        assert list(file["tables"]) == ["field_file_record"]
        Path("again.ini").write_text(file.attrs["scan_resolved"])
    assert "resuming" in gluonscan("run", "again.ini", "-o", "out.h5").stderr
    Path(name).rename("moved.h5")
    assert "resuming" in gluonscan("run", *scan("moved.h5"), "-o", "out.h5").stderr


def test_a_gzipped_history_is_kept_as_text_and_other_histories_dont_merge():
    Path("hydro.gz").write_bytes(gzip.compress(Path("hydro.txt").read_bytes()))
    gluonscan("run", *scan("hydro.gz"), "--time-limit", "0.001", "-o", "out.h5", code=3)
    with h5py.File("out.h5") as file:
        assert file["tables/field_file"][()] == Path("hydro.txt").read_bytes()
    refusal = gluonscan("merge", "out.h5", "whole.h5", "-o", "merged.h5", code=2).stderr
    assert "the content of field_file differs" in refusal


def test_a_history_is_never_the_output():
    write_jet_data("JetData.h5")
    shutil.copy("hydro.txt", "out.h5.partial")
    Path("jewel").mkdir()
    for moment in TIMES:
        rows = np.loadtxt("hydro.txt")
        np.savetxt(f"jewel/Tcontour{moment:06.3f}", rows[rows[:, 0] == moment, 1:])
    for history, output in [
        ("JetData.h5", "./JetData.h5"),
        ("jewel", "jewel/Tcontour00.500"),
        ("out.h5.partial", "out.h5"),
    ]:
        refusal = gluonscan("run", *scan(history), "--overwrite", "-o", output, code=2).stderr
        assert "is an input of the scan" in refusal
