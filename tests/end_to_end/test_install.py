import os
import re
import shutil
import sys
import zipfile
from pathlib import Path

import numpy as np
import pytest

import gluonscan
import harness
import histories
from harness import BUILD, POINT, RELEASED_FILES, ROOT, call, columns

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


def numbers_from(words, **options):
    return [float(word) for word in call(words, **options).stdout.split()]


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


def compare_grids(consumer, path, dataset):
    grid = gluonscan.Grid(path, dataset)
    random = np.random.default_rng(1)
    numbers, points = [], []
    for nodes in map(grid.nodes, grid.axes):
        if nodes.dtype.kind == "U":  # C++ takes the place of a label.
            numbers.append(random.integers(len(nodes), size=200))
            points.append(nodes[numbers[-1]])
        else:
            numbers.append(random.uniform(nodes[0], nodes[-1], 200))
            points.append(numbers[-1])
    text = "\n".join(" ".join(map(str, point)) for point in np.transpose(numbers).tolist())
    values = numbers_from([consumer / "reader", path, dataset], input=text)
    assert values == pytest.approx(grid(*points), rel=1e-12, abs=1e-15)


@pytest.mark.parametrize("path", RELEASED_FILES, ids=lambda path: path.stem)
def test_the_reader_needs_no_petsc_and_equals_its_python_twin(consumer, path):
    assert "petsc" not in call(["ldd", consumer / "reader"]).stdout
    compare_grids(consumer, path, "full")


def test_both_readers_take_raa_and_v2_without_the_history(consumer):
    histories.write_text("hydro.txt")
    scan = histories.scan("hydro.txt", pT="20,30,40,60")
    harness.gluonscan("run", *scan, "--method", "glv", "-o", "raa.h5")
    Path("hydro.txt").unlink()
    for dataset in ("glv", "glv_v2"):
        compare_grids(consumer, "raa.h5", dataset)


def test_the_examples_of_the_library_page_build_and_run(prefix):
    page = (ROOT / "docs/library.md").read_text()
    for name, text in re.findall(r"`([\w.]+)`:\n\n```(?:cpp|cmake)\n(.*?)```", page, re.DOTALL):
        Path(name).write_text(text)
    build_against(prefix, ".", "build")
    shutil.copy(RELEASED, "grid.h5")
    assert len(call(["build/spectrum"]).stdout.splitlines()) == 3
    assert len(call(["build/scan"]).stdout.splitlines()) == 2
    assert float(call(["build/lookup"]).stdout) > 0


def build_example(prefix, name, package, *compiler):
    """As its first comment says, from the installed copy."""
    (description,) = prefix.rglob(f"{package}.pc")
    options = call(["pkg-config", "--cflags", "--libs", description]).stdout.split()
    source = prefix / "share/gluonscan/examples" / name
    strict = ["-pedantic", "-Wall", "-Wextra", "-Werror"]
    call([*compiler, *strict, source, *options, f"-Wl,-rpath,{description.parents[1]}"])
    return Path("a.out").resolve()


def test_the_c_examples_compute_and_interpolate(prefix):
    printed = numbers_from([build_example(prefix, "spectrum.c", "gluonscan", "cc", "-std=c99")])
    path = {"tau[fm]": [0.6, 2, 5], "T[MeV]": [450, 300, 220]}
    keys = {"observable": "energy", "rate": "htl", "profile": "table", "omega": [2, 10]}
    data = gluonscan.evaluate(**keys, profile_file=path, alpha_s=[0.25, 0.3, 0.35])
    assert printed[2::5] == data["full"].transpose("alpha_s", ...).values.ravel().tolist()
    lookup = build_example(prefix, "lookup.c", "gluonscan_grid", "cc", "-std=c99")
    interpolated = gluonscan.Grid(RELEASED)(1.7, 0.3, 2.1)
    assert numbers_from([lookup, RELEASED]) == pytest.approx([interpolated], rel=1e-12)
    assert "can't read missing.h5" in call([lookup, "missing.h5"], code=1).stderr


@pytest.mark.skipif(not shutil.which("gfortran"), reason="there is no Fortran compiler")
def test_the_fortran_example_gives_the_programs_bits(prefix):
    example = build_example(prefix, "spectrum.f90", "gluonscan", "gfortran", "-std=f2008")
    expected = columns(harness.gluonscan("eval", *POINT[:-1], "1,2,3").stdout)["full"]
    printed = numbers_from([example])
    assert printed[1::4] == expected.tolist()
    assert printed[3::4] == [1, 1, 1]


@pytest.mark.skipif(not shutil.which("gfortran"), reason="there is no Fortran compiler")
def test_the_fortran_module_interpolates_and_has_all_of_the_c_header(prefix):
    lookup = build_example(prefix, "lookup.f90", "gluonscan_grid", "gfortran", "-std=f2008")
    *axes, value = call([lookup, RELEASED]).stdout.splitlines()
    grid = gluonscan.Grid(RELEASED)
    assert tuple(line.split()[0] for line in axes) == grid.axes
    assert float(value) == pytest.approx(grid(1.7, 0.3, 2.1), rel=1e-12)
    assert "can't read missing.h5" in call([lookup, "missing.h5"], code=1).stderr
    header, module = (
        (prefix / f"include/gluonscan/gluonscan.{e}").read_text() for e in ("h", "f90")
    )
    functions = re.findall(r"(?m)^\w.* (gluonscan_\w+)\(", header)
    assert functions == re.findall(r"(gluonscan_(?!progress)\w+)\(.*\) bind", module)
    constants = r"GLUONSCAN_\w+ = \d"
    assert re.findall(constants, header) == re.findall(constants, module)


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
    for name in ["gluonscan.h", "compute.hpp", "gluonscan.pc", "spectrum.f90"]:
        assert list(Path("root/usr").rglob(name)), name


def test_without_a_compiler_the_reader_installs_and_evaluate_says_what_is_missing():
    environment = {**os.environ, "CXX": "false", "GLUONSCAN_LIBRARY": "absent.so"}
    call([sys.executable, "-m", "pip", "wheel", "--no-deps", ROOT], env=environment)
    (wheel,) = Path().glob("*.whl")
    assert wheel.name.split("-")[1] == harness.gluonscan("--version").stdout.split()[1]
    with zipfile.ZipFile(wheel) as archive:
        assert all(name.startswith("gluonscan") for name in archive.namelist())
        archive.extractall()
    assert Path("gluonscan/py.typed").exists()
    script = f"import gluonscan as g; print(g.open('{RELEASED}').methods); g.evaluate(x=1)"
    done = call([sys.executable, "-c", script], code=1, env=environment)
    assert done.stdout == "full glv\n"
    assert re.search("ImportError: .* needs the library .* a C\\+\\+20 compiler", done.stderr)
