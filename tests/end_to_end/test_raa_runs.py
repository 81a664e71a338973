"""R_AA as part of the program: ranks, kills, growing, merging, readers and hydro histories."""

import gzip
import shutil
import time
from pathlib import Path

import h5py
import numpy as np
import pytest

import gluonscan as package
from harness import columns, command, gluonscan, kill, processes_of, running
from histories import TIMES, scan, write_jet_data, write_text
from made_up import curves_of, figure_of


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
        while not log.exists() or len(log.read_bytes().partition(b"\0")[2]) < 200:
            assert job.poll() is None, job.stderr.read()
            time.sleep(0.002)
        kill(processes_of(job))
    Path("hydro.txt").rename("moved.txt")
    resumed = gluonscan("run", *scan("moved.txt"), "-o", "out.h5", ranks=3)
    assert "subtasks are kept" in resumed.stderr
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

    panels = figure_of("merged.h5").axes
    assert [ax.get_ylabel() for ax in panels] == ["$R_{AA}$", "$v_2$"]
    for ax, name in zip(panels, ["full", "full_v2"], strict=True):
        drawn = [curve.get_ydata() for curve in curves_of(ax)]
        assert np.array_equal(drawn, merged[name].squeeze())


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
