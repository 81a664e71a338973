"""The examples of docs/development.md, which tests/extension builds into a second program."""

import math
import re
import shlex
import zlib
from pathlib import Path

import h5py
import numpy as np
import pytest

import gluonscan as package
from harness import BUILD, ROOT, call, columns, gluonscan

EXTENDED = BUILD / "tests/extension/gluonscan"


def example(word):
    """The page's command that holds the word."""
    page = (ROOT / "docs/development.md").read_text()
    return [EXTENDED, *shlex.split(re.search(rf"^gluonscan (.* {word} .*)", page, re.MULTILINE)[1])]


def test_gaussian_kicks_add_up_to_a_poisson_sum_of_gaussians():
    table = columns(call(example("gaussian")).stdout)
    expected = sum(
        math.exp(-2) * 2**n / math.factorial(n) * np.exp(-(table["kappa"] ** 2) / n) / n
        for n in range(1, 40)
    )
    assert table["full"] == pytest.approx(expected, rel=1e-4)
    assert table["full_p0"] == pytest.approx(math.exp(-2), rel=1e-4)


def test_a_bell_shaped_medium_has_its_opacity_and_the_spectrum_of_its_table():
    opacity = 2 * 0.4 * math.sqrt(math.pi) / 2 * math.erf(1 / 0.4)
    table = columns(call(example("bell")).stdout)
    assert table["full_p0"] == pytest.approx(math.exp(-opacity), rel=1e-4)

    times = np.linspace(0, 5, 1001)
    density = np.cbrt(np.exp(-((times / 2) ** 2)))  # With thermal screening, n0 goes as w^(1/3).
    np.savetxt("bell.txt", np.c_[times, density], header="t[fm] n0[1/fm]")
    scan = "--observable kt --method full,glv,ho --mu 0.6 --omega 3 --k 0.5,1 --screening thermal"
    formula, rows = (
        columns(call([EXTENDED, "eval", *shlex.split(f"{scan} --profile {medium}")]).stdout)
        for medium in ("bell --n0 1 --t0 2 --L 5", "table --profile_file bell.txt")
    )
    for method in ("full", "glv", "ho"):
        assert formula[method] == pytest.approx(rows[method], rel=2e-4)


def harmonic_band(alpha_s, x, span):
    """From omega dI/domega = (2 alpha_s C_F/pi) ln|cos(Omega L)|, with qhat L = 1.3 n0L mu^2."""
    nodes, weights = np.polynomial.legendre.leggauss(30)
    energy = span ** ((nodes + 1) / 2)
    spectrum = np.log(np.abs(np.cos(np.sqrt(-1j * 1.3 * 5 / (x * energy)))))
    gluons = 2 * alpha_s * 4 / 3 / np.pi * spectrum * weights * np.log(span) / 2
    return gluons.sum(), (gluons * energy).sum() / gluons.sum()


def test_a_band_has_two_labelled_outputs_that_meet_the_harmonic_limit():
    assert "4 of 4 tasks" in call(example("band")).stderr
    data = package.open("band.h5")
    assert (data.attrs["format_version"], data.attrs["outputs"]) == (2, "mean")
    assert data["full_mean"].attrs["long_name"] == "mean energy over omega"
    assert (data["status"] == 1).all()
    for _, row in data.to_dataframe().reset_index().iterrows():
        number, mean = harmonic_band(row["alpha_s"], row["x"], row["span"])
        assert abs(row["ho"] - number) <= row["ho_error"] <= 1e-4 * number
        assert abs(row["ho_mean"] - mean) <= row["ho_mean_error"] <= 1e-4 * mean

    words = example("band")
    printed = call([EXTENDED, "eval", *words[2:-2]]).stdout
    assert printed == call([EXTENDED, "export", "band.h5"]).stdout


def test_thermal_kicks_add_their_mean_loss_and_suppress_a_spectrum():
    table = columns(call(example("--drag")).stdout)
    added = table["full"][1] - table["full"][0]
    assert abs(added - 2 * 0.3**2 * 4 / 0.1973269804) <= table["full_error"].sum()

    scan = "--observable raa --method ho --Rbar inf --T 0.3 --impact 9 --spectrum_power 6 --pT 20"
    table = columns(call([EXTENDED, "eval", *scan.split(), "--drag", "0.01,2"]).stdout)
    assert table["ho"][1] + table["ho_error"].sum() < 0.95 * table["ho"][0]


def test_the_examples_are_no_part_of_the_program():
    assert "gaussian" in gluonscan(*example("gaussian")[1:], code=2).stderr


def test_released_choices_make_a_file_that_the_rules_of_format_1_verify():
    scan = ["--observable", "broadening", "--method", "full,glv", "--n0L", "1,2", "--kappa", "1,2"]
    call([EXTENDED, "run", *scan, "-o", "old.h5"])
    with h5py.File("old.h5") as file:
        assert file.attrs["format_version"] == 1
        tasks = file["tasks"]
        definition = file.attrs["scan_resolved"].encode() + np.uint64([2, 1]).tobytes()
        for axis in ("n0L", "kappa"):
            definition += axis.encode() + file[axis][...].tobytes()
        assert zlib.crc32(definition) == tasks.attrs["definition_checksum"]
        for task in range(2):
            record = b"".join(
                file[method + suffix][task, point].tobytes()
                for point in range(2)
                for method in ("full", "glv")
                for suffix in ("", "_error", "_p0", "_p0_error", "_status")
            )
            assert zlib.crc32(record + bytes([1, 0])) == tasks["checksum"][task]


def test_the_build_refuses_an_include_against_the_layers():
    Path("CMakeLists.txt").write_text(f"""
        cmake_minimum_required(VERSION 3.18)
        project(layers CXX)
        add_library(fmt::fmt INTERFACE IMPORTED)
        set(PROJECT_SOURCE_DIR {ROOT})
        include({ROOT}/cmake/Layers.cmake)
        add_layer(low)
        add_layer(high USES low)
    """)
    for layer in ("low", "high"):
        Path(layer).mkdir()
        Path(layer, "header.hpp").touch()
        Path(layer, "source.cpp").write_text('#include "low/header.hpp"\n')
    call(["cmake", "-B", "build"])
    call(["cmake", "--build", "build"])
    Path("low/header.hpp").write_text('#include "high/header.hpp"\n')
    refused = call(["sh", "-c", "! cmake --build build 2>&1"])
    assert "includes high/, but its layer may use only" in " ".join(refused.stdout.split())
