"""Finds libgluonscan, and binds it as its C header declares it."""

import functools
import os
import re
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

from gluonscan._dataset import InputError

_SONAME = "libgluonscan.so.1"
_NEEDS = "a C++20 compiler, Boost.Program_options, fmt, zlib and LAPACK"


def _in_package(name: str) -> list[Path]:
    """An editable installation has two folders: the sources, and what was built."""
    paths = (Path(folder, name) for folder in sys.modules["gluonscan"].__path__)
    return [path for path in paths if path.exists()]


def _candidates() -> list[str]:
    """The user's choice, or else the wheel's, the environment's and the system's."""
    if chosen := os.environ.get("GLUONSCAN_LIBRARY"):
        return [chosen]
    paths = [*_in_package("libgluonscan.so"), Path(sys.prefix, "lib", _SONAME)]
    return [*(str(path) for path in paths if path.exists()), _SONAME]


def _explain_absence(failures: list[str]) -> str:
    lists = _in_package("missing.txt")
    missing = "; ".join(line.strip() for path in lists for line in path.read_text().split("\n")[1:])
    cause = (
        f"pip couldn't build it, as these were missing: {missing}"
        if missing
        else f"pip builds it only where it finds {_NEEDS}"
    )
    return (
        f"gluonscan.evaluate needs the library libgluonscan, and {cause}. Install those and then "
        "this package again (pip install -v shows the build), or install a wheel or the .deb of "
        f"gluonscan. Reading and plotting work without it. Tried: {'; '.join(failures)}"
    )


def _declarations() -> str:
    """The header without its lines for the preprocessor and for C++, which cffi doesn't read."""
    header = Path(__file__).with_name("gluonscan.h").read_text(encoding="utf-8")
    return re.sub(r"(?ms)^#ifdef __cplusplus.*?^#endif|^#[^\n]*", "", header)


class Library:
    """`c` has the functions and constants of gluonscan.h. Each call releases the GIL."""

    def __init__(self) -> None:
        import cffi  # It is slow to import, and reading a database doesn't need it.

        self.ffi: Any = cffi.FFI()
        self.ffi.cdef(_declarations())
        failures = []
        for candidate in _candidates():
            try:
                self.c: Any = self.ffi.dlopen(candidate)
            except OSError as error:
                failures.append(str(error).split(".  Additionally")[0])
                continue
            if hasattr(self.c, "gluonscan_compute"):
                return
            failures.append(f"{candidate} is older than version 1.1")
        raise ImportError(_explain_absence(failures))

    def check(self, code: int) -> None:
        if code != self.c.GLUONSCAN_OK:
            kind = InputError if code == self.c.GLUONSCAN_INPUT_ERROR else RuntimeError
            raise kind(self.text(self.c.gluonscan_last_error()))

    def text(self, pointer: Any) -> str:
        return bytes(self.ffi.string(pointer)).decode(errors="replace")

    def make(self, kind: str, function: Callable[..., int], *arguments: Any) -> Any:
        """Call a function that gives a new gluonscan_KIND, which is freed with its last use."""
        place = self.ffi.new(f"gluonscan_{kind}**")
        code = function(*arguments, place)
        made = self.ffi.gc(place[0], getattr(self.c, f"gluonscan_{kind}_free"))
        self.check(code)
        return made


@functools.cache
def library() -> Library:
    return Library()


def c_text(text: str | os.PathLike[str]) -> bytes:
    encoded = os.fsencode(text)
    if b"\0" in encoded:
        raise InputError(f"{text!r} holds a null character")
    return encoded
