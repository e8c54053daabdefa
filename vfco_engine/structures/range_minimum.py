"""The position of the minimum of any range of a fixed array, in constant time.

A sparse table over blocks of 32 entries, and one bit mask per entry for ranges inside a block.
Building takes O(n) time and words, as log n ≤ 32. Status: tested against a naive twin.
"""

import numpy as np

from vfco_engine.compiled import Ints, kernel, popcount


class RangeMinimum:
    """Range minima of ``values``; on a tie, the rightmost.

    Attributes
    ----------
    arrays
        The leading arguments of :func:`argmin`, for calling it from another kernel.

    Examples
    --------
    >>> RangeMinimum(np.array([3, 1, 4, 1, 5], np.int32)).argmin(0, 4)
    3
    """

    def __init__(self, values: Ints) -> None:
        blocks = (len(values) + 31) // 32
        masks = np.empty(len(values), np.int32)
        table = np.empty((max(1, blocks.bit_length()), blocks), np.int32)
        _build(values, masks, table)
        self.arrays = (values, masks, table)

    def argmin(self, first: int, last: int) -> int:
        """The position of the minimum among ``first`` ≤ ``last``, both included."""
        return argmin(*self.arrays, first, last)


@kernel
def argmin(values: Ints, masks: Ints, table: Ints, first: int, last: int) -> int:
    """:meth:`RangeMinimum.argmin`, callable from other kernels."""
    left, right = first >> 5, last >> 5
    if left == right:
        return _within_block(masks, first, last)
    best = _within_block(masks, first, first | 31)
    if right - left > 1:
        level = _floor_log2(right - left - 1)
        best = _better(values, best, int(table[level, left + 1]))
        best = _better(values, best, int(table[level, right - (1 << level)]))
    return _better(values, best, _within_block(masks, right << 5, last))


@kernel
def _better(values: Ints, left: int, right: int) -> int:
    return right if values[right] <= values[left] else left


@kernel
def _within_block(masks: Ints, first: int, last: int) -> int:
    candidates = (masks[last] & 0xFFFFFFFF) >> (first & 31)
    return first + popcount(np.uint64((candidates & -candidates) - 1))


@kernel
def _floor_log2(number: int) -> int:
    for shift in (1, 2, 4, 8, 16):
        number |= number >> shift
    return popcount(np.uint64(number)) - 1


@kernel
def _build(values: Ints, masks: Ints, table: Ints) -> None:
    """Bit j of masks[i] is set if entry j of i's block is smaller than all after it up to i."""
    blocks = table.shape[1]
    for block in range(blocks):
        start, mask = block << 5, 0
        last = min(start + 31, len(values) - 1)
        for i in range(start, last + 1):
            while mask and values[start + _floor_log2(mask)] >= values[i]:
                mask ^= 1 << _floor_log2(mask)
            mask |= 1 << (i - start)
            masks[i] = mask
        table[0, block] = _within_block(masks, start, last)
    for level in range(1, len(table)):
        half = 1 << (level - 1)
        for block in range(blocks - 2 * half + 1):
            left, right = int(table[level - 1, block]), int(table[level - 1, block + half])
            table[level, block] = _better(values, left, right)
