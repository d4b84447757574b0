"""Ctrl+C and SIGTERM stop a command where it is, even inside code that would swallow the exception."""

import signal
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType

_SIGNALS = [getattr(signal, name) for name in ("SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK") if hasattr(signal, name)]
_received: list[int] = []


class Stopped(KeyboardInterrupt):
    """It unwinds as Ctrl+C does, so temporary files are removed on the way."""

    def __init__(self, number: int) -> None:
        self.status = 128 + number
        """The exit status, as a shell gives it."""


def _stop(number: int, _: FrameType | None) -> None:
    _received.append(number)
    raise Stopped(number)


@contextmanager
def stoppable() -> Iterator[None]:
    """A signal that is ignored, as under nohup, stays so."""
    ours = threading.current_thread() is threading.main_thread()
    before = {
        each: signal.signal(each, _stop) for each in _SIGNALS if ours and signal.getsignal(each) != signal.SIG_IGN
    }
    try:
        yield
        check()
    finally:
        _received.clear()
        for number, handler in before.items():
            signal.signal(number, handler)


def check() -> None:
    """Raise again a stop that may have been swallowed. Nothing is written without this."""
    if _received:
        raise Stopped(_received[0])
