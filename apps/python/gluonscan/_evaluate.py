"""Computes a scan in this process, through the C header."""

import json
import operator
import os
from collections.abc import Callable
from typing import Any

import numpy as np
import xarray as xr
from numpy.typing import NDArray

from gluonscan import _exit
from gluonscan._dataset import InputError, assemble, note
from gluonscan._library import Library, c_text, library
from gluonscan._progress import Meter
from gluonscan._table import Table, has_named_columns, real_numbers, unit_of

Progress = Callable[[int, int], object]


def _as_text(value: Any) -> str | None:
    if isinstance(value, str | os.PathLike):
        return os.fspath(value)
    if isinstance(value, bool | np.bool_):
        return "on" if value else "off"
    if unit_of(value) and value.ndim < 2:
        return f"{', '.join(map(repr, real_numbers(value).ravel().tolist()))} {unit_of(value)}"
    is_list = isinstance(value, list | tuple) or (
        isinstance(value, np.ndarray) and value.ndim == 1 and value.dtype.kind in "UO"
    )
    if is_list and any(isinstance(item, str) for item in value):
        return ", ".join(map(str, value))
    return None


def _set_key(lib: Library, scan: Any, key: bytes, value: Any) -> int:
    if key.endswith(b"_file") and isinstance(value, xr.DataArray):
        value = Table(value)
    if (text := _as_text(value)) is not None:
        return int(lib.c.gluonscan_scan_set(scan, key, c_text(text)))
    if not isinstance(value, Table) and not has_named_columns(value):
        numbers = real_numbers(value)
        if numbers.ndim < 2:
            given = lib.ffi.from_buffer("double[]", np.ascontiguousarray(numbers))
            return int(lib.c.gluonscan_scan_set_numbers(scan, key, given, numbers.size))
    table = value if isinstance(value, Table) else Table(value)
    return int(lib.c.gluonscan_scan_set_table(scan, key, table._handle))


def _compute(lib: Library, scan: Any, threads: int, progress: Progress | None) -> Any:
    """Python sees a Ctrl-C only while it runs, so there is a callback even without `progress`."""
    raised: list[BaseException] = []

    def watch(done: int, total: int, _context: Any) -> int:
        _exit.leave_if_exiting()
        if progress is not None:
            progress(done, total)
        return 0

    def keep(_kind: Any, error: BaseException, traceback: Any) -> None:
        raised.append(error.with_traceback(traceback))

    callback = lib.ffi.callback("gluonscan_progress", watch, error=1, onerror=keep)
    try:
        results = lib.make(
            "results", lib.c.gluonscan_compute, scan, threads, callback, lib.ffi.NULL
        )
    except RuntimeError:
        if not raised:
            raise
    if raised:
        raise raised.pop()
    return results


def _array(lib: Library, results: Any, name: str, is_status: bool = False) -> NDArray[Any]:
    get, c_type, dtype = (
        (lib.c.gluonscan_results_status, "unsigned char", "u1")
        if is_status
        else (lib.c.gluonscan_results_values, "double", "f8")
    )
    first, count = lib.ffi.new(f"const {c_type}**"), lib.ffi.new("size_t*")
    lib.check(get(results, name.encode(), first, count))
    return np.frombuffer(lib.ffi.buffer(first[0], count[0] * lib.ffi.sizeof(c_type)), dtype).copy()


def _text(lib: Library, results: Any, name: str) -> str:
    text = lib.ffi.new("const char**")
    lib.check(lib.c.gluonscan_results_text(results, name.encode(), text))
    return lib.text(text[0])


def _axis(lib: Library, results: Any, name: str, attributes: dict[str, str]) -> NDArray[Any]:
    if "labelled" in attributes:
        return np.array(_text(lib, results, name).split())
    return _array(lib, results, name)


def _dataset_and_notes(lib: Library, results: Any) -> tuple[xr.Dataset, list[str]]:
    about = json.loads(_text(lib, results, "json"))
    root = about["root"]
    root.update(
        format_version=np.int32(root["format_version"]), tolerance=np.float64(root["tolerance"])
    )
    axes = {
        name: (_axis(lib, results, name, labels), labels) for name, labels in about["axes"].items()
    }
    variables = {
        name: (_array(lib, results, name), labels) for name, labels in about["outputs"].items()
    }
    for method, labels in about["statuses"].items():
        name = f"{method}_status" if method else "status"
        variables[name] = _array(lib, results, method, is_status=True), labels
    return assemble(root, axes, variables), about["notes"]


def evaluate(
    scan: str | os.PathLike[str] | None = None,
    /,
    *,
    threads: int = 1,
    progress: bool | Progress = True,
    **keys: Any,
) -> xr.Dataset:
    """Compute a scan in this process, to the same bits as the program.

    It releases the GIL, and stops at Ctrl-C. The program's notes and warnings become Python
    warnings. A point that can't be computed is NaN, with the status 3 and a warning.

    Args:
        scan: A scan file. The keys replace its own.
        threads: How many threads share the work. The bits don't depend on it.
        progress: Whether to show the progress of long work on standard error. A function in its
            place is called about ten times a second with the points that are finished and the
            number of all, and may raise an exception to stop the work.
        **keys: The keys of a scan. A value is a number or a 1-D array in GeV and fm, text such as
            ``"600 MeV"`` or ``"lin(0, 10, 51)"``, or a list of texts, such as several choices.
            A key that names a file also takes a `Table`, or anything that makes one. None leaves a
            key out.

    Returns:
        The Dataset that `open` gives for a database of the same scan.

    Raises:
        InputError: The scan can't be used. The message is the program's.
        ImportError: The package was installed without its library. The message says what is
            missing.
    """
    if not (scan is None or isinstance(scan, str | os.PathLike)):
        raise TypeError("the first argument is a scan file: give a dict of keys as **keys")
    lib = library()
    handle = lib.make("scan", lib.c.gluonscan_scan_new, c_text(scan or ""))
    for key, value in keys.items():
        if value is not None:
            try:
                lib.check(_set_key(lib, handle, c_text(key), value))
            except InputError as error:
                raise InputError(f"{key}: {error}") from None
    meter = Meter()
    with _exit.awaited():
        try:
            watcher = progress if callable(progress) else meter if progress else None
            results = _compute(lib, handle, operator.index(threads), watcher)
        finally:
            meter.clear()
    data, notes = _dataset_and_notes(lib, results)
    for message in notes:
        note(message)
    return data
