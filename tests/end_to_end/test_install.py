import re
import shutil
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest

import gluonscan
import harness
from harness import BUILD, POINT, ROOT, call, columns

RELEASED = ROOT / "tests/released/format1.h5"


def build_against(prefix, source, folder):
    cache = (BUILD / "CMakeCache.txt").read_text()
    (petsc,) = re.findall(r"^PETSC_PREFIX:INTERNAL=(.*)", cache, re.MULTILINE)
    call(["cmake", "-S", source, "-B", folder, f"-DCMAKE_PREFIX_PATH={prefix};{petsc}"])
    call(["cmake", "--build", folder, "--parallel", "2"])
    return folder


@pytest.fixture(scope="module")
def prefix(tmp_path_factory):
    path = tmp_path_factory.mktemp("prefix")
    call(["cmake", "--install", BUILD, "--prefix", path])
    return path


@pytest.fixture(scope="module")
def consumer(prefix, tmp_path_factory):
    return build_against(prefix, ROOT / "tests/consumer", tmp_path_factory.mktemp("consumer"))


def test_the_installed_program_runs_the_installed_quickstart(prefix, quickstart):
    call(
        [
            prefix / "bin/gluonscan",
            "run",
            prefix / "share/gluonscan/scans/quickstart.ini",
            "-o",
            "out.h5",
        ]
    )
    assert Path("out.h5").read_bytes() == quickstart.read_bytes()


@pytest.fixture(scope="module")
def expected():
    return columns(harness.gluonscan("eval", *POINT).stdout)["full"][0]


def numbers_from(words):
    return [float(word) for word in call(words).stdout.split()]


def test_the_library_needs_no_mpi_petsc_or_hdf5_and_serves_threads(consumer, expected):
    linked = re.findall(
        r"^\s*(lib\S+)", call(["ldd", consumer / "without_mpi"]).stdout, re.MULTILINE
    )
    assert "libgluonscan.so.1" in linked
    assert not [name for name in linked if re.search("mpi|petsc|hdf5", name)]
    assert numbers_from([consumer / "without_mpi"]) == [expected] * 4


def test_a_host_keeps_its_own_mpi_and_petsc(consumer, expected):
    assert numbers_from([*harness.mpirun(2), consumer / "with_mpi"]) == [expected]
    with_petsc = [*harness.mpirun(2), consumer / "with_petsc", "-ts_max_steps", "1"]
    assert numbers_from(with_petsc) == [2, expected, expected, expected]


def test_the_reader_needs_no_petsc_and_equals_its_python_twin(consumer):
    assert "petsc" not in call(["ldd", consumer / "reader"]).stdout
    points = np.random.default_rng(1).uniform([1, 0.01, 0.5], [2, 1, 3], (200, 3))
    text = "\n".join(" ".join(map(str, point)) for point in points.tolist())
    values = [
        float(line) for line in call([consumer / "reader", RELEASED], input=text).stdout.split()
    ]
    assert values == pytest.approx(gluonscan.Grid(RELEASED)(*points.T), rel=1e-12, abs=1e-15)


def test_the_examples_of_the_library_page_build_and_run(prefix):
    page = (ROOT / "docs/library.md").read_text()
    for name, text in re.findall(r"`([\w.]+)`:\n\n```(?:cpp|cmake)\n(.*?)```", page, re.DOTALL):
        Path(name).write_text(text)
    build_against(prefix, ".", "build")
    shutil.copy(RELEASED, "grid.h5")
    assert len(call(["build/spectrum"]).stdout.splitlines()) == 3
    assert float(call(["build/lookup"]).stdout) > 0


@pytest.mark.skipif(not shutil.which("dpkg-shlibdeps"), reason="a .deb needs Debian's tools")
def test_the_deb_names_its_dependencies_and_holds_a_working_program():
    call(["cpack", "--config", BUILD / "CPackConfig.cmake", "-B", "."])
    (package,) = Path().glob("*.deb")
    depends = call(["dpkg-deb", "--field", package, "Depends"]).stdout
    assert all(
        name in depends
        for name in ["libpetsc", "libhdf5-openmpi", "openmpi-bin", "program-options"]
    )
    call(["dpkg-deb", "--extract", package, "root"])
    assert "full_error" in call(["root/usr/bin/gluonscan", "eval", *POINT]).stdout


def test_the_wheel_holds_the_typed_package_alone():
    call([sys.executable, "-m", "pip", "wheel", "--no-deps", ROOT])
    (wheel,) = Path().glob("*.whl")
    names = zipfile.ZipFile(wheel).namelist()
    assert "gluonscan/py.typed" in names
    assert all(name.startswith("gluonscan") for name in names)
