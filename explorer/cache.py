"""One cache for all users, bounded by memory. What it holds is immutable, so it can be shared."""

import os
import threading
from collections.abc import Callable, Hashable
from contextlib import suppress
from typing import Any, TypeVar

from cachetools import LRUCache

from vfco_engine.inspection import footprint

T = TypeVar("T")

BUDGET = int(os.environ.get("VFCO_CACHE_MB", "1024")) * 2**20

_entries: LRUCache[Hashable, tuple[Any, int]] = LRUCache(BUDGET, getsizeof=lambda entry: entry[1])
_lock = threading.Lock()


def recall(key: Hashable) -> Any:
    """The value kept under ``key``, or None."""
    with _lock:
        return _entries.get(key, (None, 0))[0]


def cached(key: Hashable, build: Callable[[], T], size: Callable[[T], int] = footprint) -> T:
    """The value kept under ``key``, built if need be. Nobody waits for another user's build."""
    value: T = recall(key)
    if value is None:
        value = build()
        entry = value, size(value)
        with _lock, suppress(ValueError):  # larger than the whole cache
            _entries[key] = entry
    return value
