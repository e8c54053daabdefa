"""Binary search for kernels, in O(log n) time. numba takes long to compile ``np.searchsorted``.

Status: tested against ``bisect``.
"""

from vfco_engine.compiled import Ints, Longs
from vfco_engine.structures.helpers import helper


@helper
def first_at_least(items: Ints | Longs, low: int, high: int, value: int) -> int:
    """The first place in the ascending ``items[low:high]`` that is not below value, or ``high``."""
    while low < high:
        middle = (low + high) // 2
        if items[middle] < value:
            low = middle + 1
        else:
            high = middle
    return low


@helper
def place_of(items: Ints | Longs, value: int) -> int:
    """Where the ascending ``items`` hold a value, or -1."""
    place = first_at_least(items, 0, len(items), value)
    return place if place < len(items) and items[place] == value else -1
