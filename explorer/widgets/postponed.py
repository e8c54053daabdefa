"""Lets the picture go ahead of the sidebar, for as long as the picture is quick."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_HEAD_START = 0.1
"""Seconds. A browser that gets picture and sidebar together redraws both before it shows either."""

_waiting: ContextVar[Callable[[], None] | None] = ContextVar("waiting", default=None)


@contextmanager
def postponed(draw: Callable[[], None]) -> Iterator[None]:
    """Call ``draw`` a moment after the block, unless the block asks to :func:`catch_up`."""
    _waiting.set(draw)
    try:
        yield
        time.sleep(_HEAD_START)
        catch_up()
    finally:
        _waiting.set(None)


def catch_up() -> None:
    """Draw now what was postponed, if anything: long work is about to hold it up."""
    if draw := _waiting.get():
        _waiting.set(None)
        draw()
