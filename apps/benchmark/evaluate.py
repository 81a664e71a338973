"""Prints the rows of the benchmark for gluonscan.evaluate.

Usage: build/venv/bin/python apps/benchmark/evaluate.py [call] [threads]
"""

import ctypes
import ctypes.util
import functools
import sys
import time
from collections.abc import Callable
from typing import Any

import numpy as np

import gluonscan

SMALL: dict[str, Any] = {"observable": "kt", "n0L": 5, "x": 1, "kappa": np.linspace(0, 10, 51)}
SCANS: dict[str, dict[str, Any]] = {
    "1000 `kt` curves": {**SMALL, "n0L": "lin(1, 10, 20)", "x": "log(0.01, 100, 50)"},
    "one point of `raa`": {
        **{"observable": "raa", "nucleus": "Pb", "impact": 7, "T": 0.45, "t0": 0.6},
        **{"spectrum_power": 6, "pT": [20, 50], "tolerance": 1e-3},
    },
}


def seconds_of(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def make_yardstick() -> Callable[[], float]:
    """The solve that measure.cpp times, with the system's LAPACK, as there."""
    lapack = ctypes.CDLL(ctypes.util.find_library("openblas") or ctypes.util.find_library("lapack"))
    n, band, rows, one, info = (ctypes.byref(ctypes.c_int(i)) for i in (400, 10, 31, 1, 0))
    places = np.arange(400 * 31)
    matrix = np.where(places % 31 == 20, 30, 1) * np.exp(1j * places)
    pivots, sides = np.zeros(400, np.int32), np.empty((30, 400), complex)
    lapack.zgbtrf_(n, n, band, band, matrix.ctypes, rows, pivots.ctypes, info)
    first = [b"N", n, band, band, one, matrix.ctypes.data_as(ctypes.c_void_p), rows]
    first.append(pivots.ctypes.data_as(ctypes.c_void_p))
    length = ctypes.c_size_t(1)
    calls = [(*first, side.ctypes.data_as(ctypes.c_void_p), n, info, length) for side in sides]

    def seconds() -> float:
        sides[...] = 1 + 1j
        return seconds_of(lambda: [lapack.zgbtrs_(*call) for call in calls]) / len(calls)

    return seconds


def print_row(work: str, measured: str, target: str, met: bool) -> None:
    print(f"| {work} | {measured} | {target}{'' if met else ': **missed**'} |", flush=True)


def small_call() -> None:
    yardstick = make_yardstick()
    rounds = [(seconds_of(lambda: gluonscan.evaluate(**SMALL)), yardstick()) for _ in range(100)]
    call, unit = np.min(rounds, axis=0)
    measured = f"{call / unit:.0f} yardsticks ({1e3 * call:.1f} ms, over {1e6 * unit:.0f} µs)"
    print_row("`gluonscan.evaluate` of a `kt` curve", measured, "≤ 200", call / unit <= 200)


def two_threads() -> None:
    def run(keys: dict[str, Any], threads: int, found: set[bytes]) -> None:
        data = gluonscan.evaluate(**keys, threads=threads, progress=False)
        found.add(b"".join(data[name].values.tobytes() for name in data))

    for name, keys in SCANS.items():
        found: set[bytes] = set()
        rounds = [
            [seconds_of(functools.partial(run, keys, threads, found)) for threads in (1, 2)]
            for _ in range(3)
        ]
        one, two = np.min(rounds, axis=0)
        bits = "the same bits" if len(found) == 1 else "other bits"
        measured = f"{one / two:.2f} times one ({two:.1f} s against {one:.1f} s), with {bits}"
        print_row(f"two threads on {name}", measured, "≥ 1.7", one >= 1.7 * two and len(found) == 1)


if __name__ == "__main__":
    print("| work | measured | target |\n|---|---|---|")
    for part in sys.argv[1:] or ["call", "threads"]:
        {"call": small_call, "threads": two_threads}[part]()
