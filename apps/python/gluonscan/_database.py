"""Reads a database, or a slice that xarray saved, into a Dataset that needs the file no more."""

import builtins
import contextlib
import math
import os
import tempfile
from collections.abc import Collection, Hashable, Iterator, Mapping
from typing import Any, BinaryIO, Protocol

import h5py
import numpy as np
import xarray as xr
from numpy.typing import NDArray

from gluonscan import _released, _saved, _selection
from gluonscan._dataset import InputError, assemble, names, note
from gluonscan._tasks import REMEDY, Damage, Indices, Tasks, read_axis

FORMAT_VERSION = 3
#: Results of more bytes than this go to a temporary file, which spares a login node's memory.
_MOST_IN_MEMORY = 1 << 30
#: The attributes by which HDF5 and netCDF tie datasets to their axes.
_PLUMBING = ("CLASS", "NAME", "REFERENCE_LIST", "DIMENSION_L", "_Netcdf4", "_NCProperties")


class Source(Protocol):
    """An open file."""

    #: The axes and all attributes. Its variables may be mere placeholders.
    outline: xr.Dataset
    #: How many tasks have failed their checksum in what was read.
    damaged: int

    def read(self, part: xr.Dataset, only: Collection[str] | None = None) -> xr.Dataset:
        """The results for a part of the outline: all variables, or at least those of `only`."""


def _attributes(item: h5py.HLObject) -> dict[Hashable, Any]:
    found = {key: item.attrs[key] for key in item.attrs if not key.startswith(_PLUMBING)}
    return {
        key: value.decode(errors="replace") if isinstance(value, bytes) else value
        for key, value in found.items()
    }


def _allocate(types: Mapping[str, np.dtype[Any]], size: int) -> dict[str, NDArray[Any]]:
    needed = size * sum(kind.itemsize for kind in types.values())
    if needed <= _MOST_IN_MEMORY:
        return {name: np.empty(size, kind) for name, kind in types.items()}
    arrays = {}
    try:
        for name, kind in types.items():
            with tempfile.TemporaryFile() as file:  # It has no name, and goes with its array.
                if hasattr(os, "posix_fallocate"):  # Or a full disk would end Python by a signal.
                    os.posix_fallocate(file.fileno(), 0, size * kind.itemsize)
                arrays[name] = np.asarray(np.memmap(file, kind, "r+", shape=size))
    except OSError as error:
        raise InputError(
            f"can't keep {needed / 1e9:.1f} GB of results in {tempfile.gettempdir()} "
            f"({error.strerror}): set TMPDIR to a larger folder, or open a part with select="
        ) from error
    return arrays


class _Database:
    """A file that gluonscan wrote."""

    def __init__(self, file: h5py.File, stream: BinaryIO) -> None:
        self._file, self._stream = file, stream
        self._root = _attributes(file)
        listed = "outputs" in self._root
        outputs = names(self._root, "outputs") if listed else _released.outputs(file)
        self._tasks = Tasks(file, names(self._root, "methods"), outputs)
        self._axes = {
            axis: (read_axis(file[axis]), _attributes(file[axis]))
            for axis in names(self._root, "axes")
        }
        self._labels = {name: _attributes(file[name]) for name in self._tasks.types}
        placeholders = {name: ((), np.nan, labels) for name, labels in self._labels.items()}
        coordinates = {axis: (axis, *labelled) for axis, labelled in self._axes.items()}
        self.outline = _released.with_labels(xr.Dataset(placeholders, coordinates, self._root))
        self.damaged = 0

    def read(self, part: xr.Dataset, only: Collection[str] | None = None) -> xr.Dataset:
        places = {
            axis: self.outline.get_index(axis).get_indexer(part[axis].to_numpy().ravel())
            for axis in self._axes
        }
        types = {name: kind for name, kind in self._tasks.types.items() if name in (only or [name])}
        arrays = _allocate(types, math.prod(map(len, places.values())))
        if all(np.array_equal(places[a], np.arange(self.outline.sizes[a])) for a in places):
            self._read_all(arrays)
        else:
            shape = [self.outline.sizes[axis] for axis in places]
            self._read_points(
                arrays, np.ravel(np.ravel_multi_index(np.ix_(*places.values()), shape))
            )
        data = assemble(
            self._root,
            {axis: (nodes[places[axis]], labels) for axis, (nodes, labels) in self._axes.items()},
            {name: (values, self._labels[name]) for name, values in arrays.items()},
        )
        known = [*self._axes, *self._labels]
        added = [
            name
            for name in self._file
            if name not in known and name in (only or [name])
            if isinstance(self._file.get(name), h5py.Dataset)
        ]
        return data.assign(self._read_added(added, places)) if added else data

    def _read_all(self, arrays: Mapping[str, NDArray[Any]]) -> None:
        for piece in self._tasks.all():
            self.damaged += len(piece.damaged)
            for name, values in arrays.items():
                values[piece.start : piece.start + len(piece.points)] = piece.column(name)

    def _read_points(self, arrays: Mapping[str, NDArray[Any]], points: Indices) -> None:
        order = np.argsort(points, kind="stable")
        rising = points[order]
        damaged: set[int] = set()
        for run, piece in self._tasks.holding(rising):
            damaged.update(piece.damaged.tolist())
            for name, values in arrays.items():
                values[order[run]] = piece.column(name)[rising[run] - piece.start]
        self.damaged += len(damaged)

    def _read_added(self, added: list[str], places: Mapping[str, Any]) -> dict[str, xr.Variable]:
        """The datasets that the user has put into the file."""
        with _saved.open_netcdf(self._stream, engine="h5netcdf", phony_dims="sort") as data:
            part = data.isel(places)
            return {name: part[name].variable.load() for name in added if name in part}


class NoDatabase(InputError):
    """A file of another kind."""


def _check_format(path: str, attributes: Mapping[Hashable, Any]) -> None:
    version = attributes.get("format_version")
    if version is not None and version > FORMAT_VERSION:
        raise InputError(
            f"{path} has format_version {version}, and this gluonscan reads up to "
            f"{FORMAT_VERSION}: use a newer gluonscan"
        )


def _source(path: str, stream: BinaryIO, stack: contextlib.ExitStack) -> Source:
    signature = stream.read(4)
    if signature.startswith(b"CDF"):
        saved = stack.enter_context(_saved.open_classic(path, signature))
    else:
        if signature != b"\x89HDF" and not h5py.is_hdf5(path):
            raise NoDatabase(f"{path} is not a gluonscan database: it is no HDF5 file")
        # Given a stream, HDF5 takes no lock, whatever the environment says, and shares nothing
        # with another handle of the file in this process.
        file = stack.enter_context(h5py.File(stream, "r"))
        _check_format(path, file.attrs)
        if "tasks" in file or not _saved.is_netcdf(file):
            if "format_version" not in file.attrs or "scan_resolved" not in file.attrs:
                raise NoDatabase(f"{path} is not a gluonscan database: it holds no scan")
            return _Database(file, stream)
        saved = stack.enter_context(_saved.open_netcdf(stream, engine="h5netcdf"))
    _check_format(path, saved.attrs)
    return _saved.Slice(path, saved)


@contextlib.contextmanager
def _reading(path: str) -> Iterator[None]:
    """Tell a failure of the system from a fault in the file."""
    try:
        yield
    except InputError:
        raise
    except (Damage, OSError, LookupError, RuntimeError, TypeError, ValueError) as error:
        if isinstance(error, OSError) and error.errno is not None and error.errno > 0:
            raise InputError(f"can't read {path}: {os.strerror(error.errno).lower()}") from error
        raise InputError(f"{path} is damaged ({error})") from error


class Reader:
    """Reads parts of one file, even if another takes its name meanwhile."""

    def __init__(self, path: str | os.PathLike[str]) -> None:
        self.path = os.fspath(path)
        if os.path.isdir(self.path):
            raise NoDatabase(f"{self.path} is a folder: name a database in it")
        if os.path.exists(self.path) and not os.path.isfile(self.path):
            raise InputError(f"can't read {self.path}: it is no regular file")
        with _reading(self.path), contextlib.ExitStack() as stack:
            stream = stack.enter_context(builtins.open(self.path, "rb"))
            self._source = _source(self.path, stream, stack)
            self._stack = stack.pop_all()
        self.outline = self._source.outline

    def close(self) -> None:
        self._stack.close()

    def read(self, part: xr.Dataset) -> xr.Dataset:
        """The results for a part of `outline`. Damaged tasks are pending, with a warning."""
        with _reading(self.path):
            data = self._source.read(part)
        if self._source.damaged:
            note(f"{self._damage()}, which count as pending: {REMEDY}")
        return data

    def read_intact(self, variables: Collection[str]) -> xr.Dataset:
        """Some whole variables of a file in which no task is damaged."""
        with _reading(self.path):
            data = self._source.read(self.outline, variables)
        if self._source.damaged:
            raise InputError(f"{self._damage()}: {REMEDY}")
        return data

    def _damage(self) -> str:
        return f"{self.path} fails the checksum of {self._source.damaged} of its tasks"


def open(path: str | os.PathLike[str], *, select: _selection.Selection | None = None) -> xr.Dataset:
    """Read a database, finished or not, or a slice of one that xarray has saved.

    There is a coordinate for each axis. The variables are METHOD, METHOD_error, the further
    outputs and METHOD_status for each method, and status. A value that is not yet computed is NaN.
    So are those of a task that fails its checksum, with a warning. `select` reads only the values
    of some axes that are nearest to the given ones, or that have the given labels.

    The Dataset is a copy: it holds no lock, and nothing that happens to the file changes it.
    """
    with contextlib.closing(Reader(path)) as reader:
        return reader.read(_selection.select(reader.outline, select or {}))
