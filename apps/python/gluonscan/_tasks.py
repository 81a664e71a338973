"""Reads the tasks of a database and verifies them, as lib/database/tasks.cpp does."""

import itertools
import math
import struct
import zlib
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

import h5py
import numpy as np
from numpy.typing import NDArray

from gluonscan._dataset import PENDING, combined_status, number_names

Indices = NDArray[np.int64]
Mask = NDArray[np.bool_]
Bytes = NDArray[np.uint8]

REMEDY = "run the scan again to redo the damaged tasks"
#: The tasks that start within this many points are read together.
_PIECE = 1 << 17
#: Reading through this many unwanted points costs about as much as starting another piece.
_GAP = 1 << 13


class Damage(Exception):
    """The parts of a file contradict each other."""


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


@dataclass
class Piece:
    """Consecutive tasks. What is damaged in them has been made pending."""

    start: int
    #: A record for each point, with a field for each dataset of a method.
    points: NDArray[np.void]
    status: Bytes
    #: The numbers of the damaged tasks.
    damaged: Indices

    def column(self, name: str) -> NDArray[Any]:
        return self.status if name == "status" else self.points[name]


def read_axis(scale: h5py.Dataset) -> NDArray[Any]:
    """Its numbers, or its labels."""
    if h5py.check_string_dtype(scale.dtype):
        return np.array(scale.asstr()[...], dtype=str)
    return np.asarray(scale[...])


def _verified_layout(file: h5py.File) -> _Layout:
    layout = _Layout(*(int(file["tasks"].attrs[key]) for key in ("block", "tasks_per_block")))
    parts = [
        file.attrs["scan_resolved"].encode(errors="surrogateescape"),
        struct.pack("<qq", layout.block, layout.tasks_per_block),
    ]
    for axis in file.attrs["axes"].split():
        nodes = read_axis(file[axis])
        if nodes.dtype.kind == "U":
            parts += [axis.encode(), *(f"{label}\n".encode() for label in nodes)]
        else:
            parts += [axis.encode(), nodes.astype("<f8").tobytes()]
    parts += [file["tables"][key][()] for key in sorted(file.get("tables", []))]
    if zlib.crc32(b"".join(parts)) != file["tasks"].attrs["definition_checksum"]:
        raise Damage("its scan, axes or tables fail their checksum")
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


def _checksums(packed: Bytes, edges: Indices, endings: Bytes) -> NDArray[np.uint32]:
    """For each task, the CRC-32 of its rows of `packed` and then of its row of `endings`."""
    count = len(endings)
    if np.ptp(np.diff(edges)) == 0:  # Small tasks are always equal, and need no loop in Python.
        rows = np.hstack([packed.reshape(count, -1), endings])
        texts = rows.view(f"V{rows.shape[1]}").ravel().tolist()
    else:
        texts = [
            packed[start:stop].tobytes() + ending.tobytes()
            for (start, stop), ending in zip(itertools.pairwise(edges), endings, strict=True)
        ]
    return np.fromiter(map(zlib.crc32, texts), np.uint32, count)


class Tasks:
    """The tasks of an open file, whose definition has passed its checksum."""

    def __init__(self, file: h5py.File, methods: list[str], outputs: list[str]) -> None:
        self.layout = _verified_layout(file)
        self._statuses = [f"{method}_status" for method in methods]
        fields = []
        for method, status in zip(methods, self._statuses, strict=True):
            fields += [*((name, "<f8") for name in number_names(method, outputs)), (status, "u1")]
        self._record = np.dtype(fields)
        blank = tuple(np.nan if kind == "<f8" else PENDING for _, kind in fields)
        self._blank = np.array([blank], self._record).view(np.uint8)
        #: The datasets that hold results, and their types.
        self.types = {name: np.dtype(kind) for name, kind in [*fields, ("status", "u1")]}
        self._columns = {name: file[name] for name in self.types}
        self._records = dict(file["tasks"].items())
        shape = tuple(len(file[axis]) for axis in file.attrs["axes"].split())
        for name, column in self._columns.items():
            if column.shape != shape:
                raise Damage(f"{name} doesn't fit the axes")
        self._count = math.prod(shape) // self.layout.block * self.layout.tasks_per_block
        for name in ("checksum", "state", "reason"):
            if file["tasks"][name].shape != (self._count,):
                raise Damage(f"tasks/{name} doesn't fit the axes")

    def all(self) -> Iterator[Piece]:
        step = max(1, _PIECE * self.layout.tasks_per_block // self.layout.block)
        for first in range(0, self._count, step):
            yield self._read(first, min(first + step, self._count))

    def holding(self, points: Indices) -> Iterator[tuple[slice, Piece]]:
        """For rising points: a run of them, and the piece that holds it."""
        cuts = np.flatnonzero((np.diff(points // _PIECE) > 0) | (np.diff(points) > _GAP)) + 1
        for start, stop in itertools.pairwise([0, *cuts.tolist(), len(points)]):
            tasks = self.layout.task_of(points[start:stop])
            piece = self._read(int(tasks[0]), int(tasks[-1]) + 1)
            piece.damaged = piece.damaged[np.isin(piece.damaged, tasks)]
            yield slice(start, stop), piece

    def _read(self, first: int, last: int) -> Piece:
        # The records come first, so that a task that a running job has finished is whole.
        checksum, state, reason = (
            self._records[name][first:last] for name in ("checksum", "state", "reason")
        )
        edges = self.layout.first_point(np.arange(first, last + 1))
        start, stop = int(edges[0]), int(edges[-1])
        edges -= start
        points = np.empty(stop - start, self._record)
        for name in self._record.names or ():
            points[name] = _read(self._columns[name], start, stop)
        packed = points.view(np.uint8).reshape(len(points), -1)
        statuses = [points[name] for name in self._statuses]
        status = _read(self._columns["status"], start, stop)

        def anywhere(flags: Mask) -> Mask:
            return np.logical_or.reduceat(flags, edges[:-1])

        torn = anywhere(status != combined_status(statuses))
        touched = (checksum != 0) | (state != 0) | anywhere(np.any(statuses, axis=0))
        whole = touched & ~torn
        if whole.any():
            endings = np.column_stack([state, reason]).astype(np.uint8)
            whole &= _checksums(packed, edges, endings) == checksum
        damaged = torn | (touched & ~whole)
        if not whole.all():
            lost = np.repeat(~whole, np.diff(edges))[:, np.newaxis]
            np.copyto(packed, self._blank, where=lost & ~self._kept(packed, edges, first, damaged))
        if damaged.any():  # A task that a running job has just written is only late.
            damaged &= self._records["checksum"][first:last] == checksum
        return Piece(
            start,
            points,
            combined_status([points[name] for name in self._statuses]),
            first + np.flatnonzero(damaged),
        )

    def _kept(self, packed: Bytes, edges: Indices, first: int, damaged: Mask) -> Mask:
        """The bytes of damaged tasks that were inherited, and pass their own checksum."""
        kept = np.zeros(packed.shape, bool)
        if "kept" not in self._records or not damaged.any():
            return kept
        start = int(self.layout.first_point(np.array(first)))
        bits = self._records["kept"][start : start + len(packed)]
        checksums = self._records["kept_checksum"][first : first + len(damaged)]
        width = packed.shape[1] // len(self._statuses)
        method, place = np.divmod(np.arange(packed.shape[1]), width)
        for task in np.flatnonzero(damaged):
            own = slice(edges[task], edges[task + 1])
            inherited = (bits[own, np.newaxis] >> method & 1).astype(bool)
            # Any other entry counts as its status alone, and as pending.
            counted = (packed[own] * inherited)[inherited | (place == width - 1)]
            if zlib.crc32(counted.tobytes()) == checksums[task]:
                kept[own] = inherited
        return kept
