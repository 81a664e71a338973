"""Which tasks of a database fail their checksum. The bytes are those of lib/database/tasks.cpp."""

import math
import os
import struct
import zlib
from dataclasses import dataclass
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

from gluonscan._database import PENDING, reading

Indices = NDArray[np.int64]
Mask = NDArray[np.bool_]

REMEDY = "run the scan again to redo the damaged tasks"
#: The tasks that start within this many points are read together.
_PIECE = 1 << 14


@dataclass
class _Layout:
    """The twin of the C++ struct Layout."""

    block: int
    tasks_per_block: int

    def first_point(self, task: Indices) -> Indices:
        block, part = np.divmod(task, self.tasks_per_block)
        return np.asarray(block * self.block + part * self.block // self.tasks_per_block)

    def task_of(self, point: Indices) -> Indices:
        block, place = np.divmod(point, self.block)
        part = ((place + 1) * self.tasks_per_block - 1) // self.block
        return np.asarray(block * self.tasks_per_block + part)


def _check_definition(file: h5py.File, layout: _Layout) -> None:
    parts = [
        file.attrs["scan_resolved"].encode(errors="surrogateescape"),
        struct.pack("<qq", layout.block, layout.tasks_per_block),
    ]
    for axis in file.attrs["axes"].split():
        parts += [axis.encode(), file[axis][...].astype("<f8").tobytes()]
    parts += [file["tables"][key][()] for key in sorted(file.get("tables", []))]
    if zlib.crc32(b"".join(parts)) != file["tasks"].attrs["definition_checksum"]:
        raise OSError("its scan, axes or tables fail their checksum")


def _layout(file: h5py.File) -> _Layout:
    layout = _Layout(*(int(file["tasks"].attrs[key]) for key in ("block", "tasks_per_block")))
    _check_definition(file, layout)
    return layout


def _read(dataset: h5py.Dataset, start: int, stop: int) -> NDArray[Any]:
    """A range of points in row-major order, as a few boxes."""
    shape = dataset.shape
    strides = [math.prod(shape[axis + 1 :]) for axis in range(len(shape))]
    boxes = []
    while start < stop:
        axis = next(i for i, n in enumerate(strides) if start % n == 0 and start + n <= stop)
        *outer, first = np.unravel_index(start, shape)[: axis + 1]
        count = int(min(shape[axis] - first, (stop - start) // strides[axis]))
        boxes.append(dataset[(*outer, slice(first, first + count))].ravel())
        start += count * strides[axis]
    return np.concatenate(boxes)


def _verify(file: h5py.File, layout: _Layout, tasks: Indices) -> Mask:
    """For each of some rising tasks, whether it is damaged."""
    suffixes = ("", "_error", "_p0", "_p0_error", "_status")
    names = [method + suffix for method in file.attrs["methods"].split() for suffix in suffixes]
    columns = {name: file[name] for name in names if "_p0" not in name or name in file}
    point = np.dtype([(name, "u1" if name.endswith("_status") else "<f8") for name in columns])
    records = [file["tasks"][name] for name in ("checksum", "state", "reason")]
    cuts = np.flatnonzero(np.diff(layout.first_point(tasks) // _PIECE)) + 1
    damaged = []
    for piece in np.split(tasks, cuts):
        # The records come first, so that a task that a running job has finished is whole.
        stored = [record[piece[0] : piece[-1] + 1][piece - piece[0]].tolist() for record in records]
        starts, stops = layout.first_point(piece).tolist(), layout.first_point(piece + 1).tolist()
        points = np.empty(stops[-1] - starts[0], point)
        touched = np.zeros(len(points), bool)
        for name, column in columns.items():
            points[name] = _read(column, starts[0], stops[-1])
            if name.endswith("_status"):
                touched |= points[name] != PENDING
        packed = points.view(np.uint8).reshape(len(points), -1)
        for start, stop, checksum, state, reason in zip(starts, stops, *stored, strict=True):
            own = slice(start - starts[0], stop - starts[0])
            whole = zlib.crc32(bytes([state, reason]), zlib.crc32(packed[own].data)) == checksum
            damaged.append(not whole and bool(checksum or state or touched[own].any()))
    return np.array(damaged)


def check_definition(path: str | os.PathLike[str]) -> None:
    """Refuse a database whose scan, axes or tables are damaged."""
    with reading(path), h5py.File(path, "r") as file:
        _layout(file)


def damaged_tasks(path: str | os.PathLike[str]) -> int:
    with reading(path), h5py.File(path, "r") as file:
        return int(_verify(file, _layout(file), np.arange(file["tasks/state"].size)).sum())


def damaged_points(path: str | os.PathLike[str], points: Indices) -> Mask:
    """For some points, numbered in row-major order, whether their task is damaged."""
    with reading(path), h5py.File(path, "r") as file:
        layout = _layout(file)
        tasks, places = np.unique(layout.task_of(points), return_inverse=True)
        return _verify(file, layout, tasks)[places].reshape(points.shape)
