"""Tells on standard error how far a long computation is."""

import sys
import time


class Meter:
    """One line that is rewritten in a terminal or a notebook, and ever rarer lines in a log."""

    def __init__(self) -> None:
        self._start = time.monotonic()
        self._stream = sys.stderr
        self._rewrites = "ipykernel" in sys.modules or bool(self._stream and self._stream.isatty())
        self._due = 2.0 if self._rewrites else 5.0  # seconds
        self._width = 0

    def __call__(self, done: int, total: int) -> None:
        seconds = time.monotonic() - self._start
        if seconds < self._due or self._stream is None:
            return
        line = f"gluonscan: {done} of {total} points done, after {seconds:.0f} s"
        if self._rewrites:
            self._due, self._width = seconds + 0.5, len(line)
            print("\r" + line, end="", file=self._stream, flush=True)
        else:
            self._due = min(2 * seconds, seconds + 600)
            print(line, file=self._stream, flush=True)

    def clear(self) -> None:
        if self._width:
            print("\r" + " " * self._width, end="\r", file=self._stream, flush=True)
