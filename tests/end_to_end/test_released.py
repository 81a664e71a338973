"""Each database in tests/released, which an earlier version wrote, still serves in every way."""

import re
import shutil
from pathlib import Path

import h5py
import numpy as np
import pytest

import gluonscan as package
from harness import RELEASED_FILES, columns, gluonscan

pytestmark = pytest.mark.parametrize("path", RELEASED_FILES, ids=lambda path: path.stem)


def test_every_reader_finds_all_its_numbers(path):
    assert re.search(r"\b(\d+) of \1 points done", gluonscan("info", path).stdout)
    exported = columns(gluonscan("export", path).stdout)
    data = package.open(path)
    assert path.stem == f"format{data.attrs['format_version']}"
    with h5py.File(path) as file:
        for name in exported.keys() - file.attrs["axes"].split():
            stored = file[name][...].ravel()
            grid = package.Grid(path, name)
            assert np.array_equal(exported[name], stored)
            assert np.array_equal(data[name].values.ravel(), stored)
            assert grid(*(exported[axis] for axis in grid.axes)) == pytest.approx(stored, rel=1e-12)


def test_what_it_keeps_resumes_it_and_gives_its_results_again(path):
    with h5py.File(path) as file:
        Path("again.ini").write_text(file.attrs["scan_resolved"])
        for name, text in file["tables"].items():
            Path(f"{name}.txt").write_bytes(text[()])
    resumed = gluonscan("run", "again.ini", "-o", shutil.copy(path, "old.h5")).stderr
    assert "resuming" in resumed
    assert re.search(r"\b0 of \d+ tasks to do", resumed)

    gluonscan("merge", path, "-o", "merged.h5")
    exported = gluonscan("export", path).stdout
    assert gluonscan("export", "merged.h5").stdout == exported

    old, new = columns(exported), columns(gluonscan("eval", "again.ini").stdout)
    for error in (name for name in old if name.endswith("_error")):
        name = error.removesuffix("_error")
        assert np.all(abs(new[name] - old[name]) <= new[error] + old[error])
