"""Ends the computations of daemon threads before Python exits.

Once it shuts down, Python kills each thread that comes back to it, as one does to report its
progress. With C++ on that thread's stack, the whole process would abort.
"""

import atexit
import contextlib
import os
import threading
from collections.abc import Iterator

#: Seconds. A computation stops within a fraction of one, unless its `progress` blocks.
_PATIENCE = 10

_exiting = threading.Event()
#: An event for each computation of a daemon thread, which is set at its end.
_running: set[threading.Event] = set()


def leave_if_exiting() -> None:
    """SystemExit ends a thread in silence. The main thread may still compute, as in `atexit`."""
    if _exiting.is_set() and threading.current_thread().daemon:
        raise SystemExit


@contextlib.contextmanager
def awaited() -> Iterator[None]:
    """Python's exit waits for this block, which must call `leave_if_exiting` often."""
    ended = threading.Event()
    try:
        if threading.current_thread().daemon:
            _running.add(ended)
        leave_if_exiting()
        yield
    finally:
        _running.discard(ended)
        ended.set()


@atexit.register
def _stop_computations() -> None:
    _exiting.set()
    for ended in _running.copy():
        ended.wait(_PATIENCE)


os.register_at_fork(after_in_child=_running.clear)
