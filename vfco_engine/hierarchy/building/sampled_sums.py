"""Weighted 2D range counting in linear space: Long–Saranurak, Remark 6.6.

A wavelet matrix counts p points in O(p) words, but to add up weights it needs a prefix sum per
point on each of its log n levels. Here only every 32nd of those is kept. As log n ≤ 32, that is
O(p) words again. The points between a sample and the end of a range are followed down to the
last level, where their weights are. So a probe takes O(log³ n) time, not O(log n).

Departure: the remark cites Chazelle's structure, whose probes take O(log^(2+ε) n).
Status: tested against the counter that keeps every sum.
"""

from typing import NamedTuple

import numpy as np

from vfco_engine.compiled import Ints, Longs, kernel
from vfco_engine.structures.helpers import helper
from vfco_engine.structures.range_counting import RangeCounter, Words, ones_before

_STRIDE = 32


class SampledSums(NamedTuple):
    """Points with weights of at least 1. What a weight has beyond 1 is its *surplus*."""

    starts: Ints
    bits: Words
    ranks: Ints
    samples: Longs
    """Per level, after its points have moved: the surplus before every 32nd of them."""
    surplus: Ints
    """Of each point, in the order after the last level."""

    @classmethod
    def from_points(cls, xs: Longs, ys: Longs, columns: int, weights: np.ndarray) -> "SampledSums":
        """Build from points in ascending order of x, with 0 ≤ x < ``columns``."""
        starts, bits, ranks, _ = RangeCounter.from_points(xs, ys, columns).arrays
        surplus = weights.astype(np.int32) - 1
        blocks = np.arange(0, len(ys), _STRIDE)
        samples = np.zeros((len(bits), len(blocks) + 1), np.int64)
        for level, words in enumerate(bits):
            octets = words.astype("<u8").view(np.uint8)
            is_one = np.unpackbits(octets, count=len(ys), bitorder="little").view(np.bool_)
            surplus = np.concatenate((surplus[~is_one], surplus[is_one]))
            samples[level, 1:] = np.add.reduceat(surplus, blocks, dtype=np.int64).cumsum()
        return cls(starts, bits, ranks, samples, surplus)


@kernel
def weigh_blocks(points: SampledSums, bounds: Ints, blocks: Longs, weights: Longs) -> None:
    """For each (row, first, end): the weight between an interval and the intervals first..end-1."""
    for i in range(len(blocks)):
        row, first, end = blocks[i, 0], blocks[i, 1], blocks[i, 2]
        start, stop = int(points.starts[bounds[row, 0]]), int(points.starts[bounds[row, 1]])
        weights[i] = _weight_below(points, start, stop, int(bounds[end - 1, 1]))
        weights[i] -= _weight_below(points, start, stop, int(bounds[first, 0]))


def probe_rows(points: SampledSums, bounds: Ints, first: int, end: int, table: Longs) -> None:
    """Enter the weight between each of the intervals first..end-1 and each later interval."""
    for row in range(first, end):
        later = np.arange(row + 1, len(bounds))
        blocks = np.column_stack((np.full_like(later, row), later, later + 1))
        weights = np.empty_like(later)
        weigh_blocks(points, bounds, blocks, weights)
        table[row, later] = table[later, row] = weights


@helper
def _weight_below(points: SampledSums, first: int, end: int, y: int) -> int:
    """The weight of the points at positions first..end-1 whose y is less than ``y``."""
    bits, ranks, total = points.bits, points.ranks, 0
    y = min(y, 1 << len(bits)) - 1
    if y < 0:
        return 0
    for level in range(len(bits)):
        if first == end:
            return total
        ones_first, ones_end = (
            ones_before(bits, ranks, level, first),
            ones_before(bits, ranks, level, end),
        )
        first, end = first - ones_first, end - ones_end
        if y >> (len(bits) - 1 - level) & 1:
            total += _weight(points, level, first, end)
            first, end = ranks[level, -1] + ones_first, ranks[level, -1] + ones_end
    return total + _weight(points, len(bits) - 1, first, end)


@helper
def _weight(points: SampledSums, level: int, first: int, end: int) -> int:
    """The weight of the positions first..end-1, in the order after ``level``."""
    samples, total = points.samples, end - first
    while first < end:
        block = first // _STRIDE
        stop = min(end, (block + 1) * _STRIDE)
        if stop - first == _STRIDE:  # take all whole blocks at once
            stop = end - end % _STRIDE
            total += samples[level, stop // _STRIDE] - samples[level, block]
        elif samples[level, block] < samples[level, block + 1]:
            for position in range(first, stop):
                total += points.surplus[_follow(points.bits, points.ranks, level, position)]
        first = stop
    return total


@helper
def _follow(bits: Words, ranks: Ints, after: int, position: int) -> int:
    """Where a point ends up, from its position after one level."""
    for level in range(after + 1, len(bits)):
        ones = ones_before(bits, ranks, level, position)
        is_one = bits[level, position >> 6] >> np.uint64(position & 63) & np.uint64(1)
        position = ranks[level, -1] + ones if is_one else position - ones
    return position
