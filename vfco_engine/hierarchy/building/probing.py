"""Fills the table of the edges between intervals: Long–Saranurak §7.2, Long–Wang §6.2.

Departure: the papers probe each of the k² cells. Here a probe counts the edges from one interval
to a *block* of consecutive later ones, and only a block with an edge is halved and probed again.
That is under k² probes whatever the graph, and far fewer if most cells are empty.
"""

import numpy as np

from vfco_engine.compiled import Ints, Longs, kernel
from vfco_engine.hierarchy.building.sampled_sums import SampledSums, weigh_blocks
from vfco_engine.steps import Trace
from vfco_engine.structures.range_counting import RangeCounter, Words, count_points
from vfco_engine.structures.sparse_table import SparseTable, put_row

_PROBES_AT_ONCE = 100_000
"""A long update counts its work this often, which is when it can be cancelled."""


def probe_table(points: RangeCounter | SampledSums, bounds: Ints, trace: Trace) -> SparseTable:
    """The weight of the points between each two of the ascending intervals [first, end)."""
    size = len(bounds)
    blocks, filled = _whole_rows(size), []
    while len(blocks):
        weights = np.empty(len(blocks), np.int64)
        for at in range(0, len(blocks), _PROBES_AT_ONCE):
            part = slice(at, at + _PROBES_AT_ONCE)
            trace.count("range probes", len(weights[part]))
            if isinstance(points, SampledSums):
                weigh_blocks(points, bounds, blocks[part], weights[part])
            else:
                _weigh_blocks(*points.arrays, bounds, blocks[part], weights[part])
        blocks, entries = _halve(blocks, weights)
        if len(entries):
            filled.append(entries)
    return SparseTable.of(np.concatenate(filled) if filled else blocks, size, size)


@kernel
def _whole_rows(size: int) -> Longs:
    """A block (row, first, end) is the interval ``row`` against the intervals first..end-1."""
    blocks = np.empty((max(0, size - 1), 3), np.int64)
    for row in range(size - 1):
        put_row(blocks, row, row, row + 1, size)
    return blocks


@kernel
def _weigh_blocks(
    starts: Ints, bits: Words, ranks: Ints, sums: Longs, bounds: Ints, blocks: Longs, weights: Longs
) -> None:
    for i in range(len(blocks)):
        row, first, end = blocks[i, 0], blocks[i, 1], blocks[i, 2]
        x_low, x_high = int(bounds[row, 0]), bounds[row, 1] - 1
        y_low, y_high = int(bounds[first, 0]), bounds[end - 1, 1] - 1
        weights[i] = count_points(starts, bits, ranks, sums, x_low, x_high, y_low, y_high)


@kernel
def _halve(blocks: Longs, weights: Longs) -> tuple[Longs, Longs]:
    """The halves of the blocks that have an edge. One of a single cell gives two entries instead.

    A block also spans the gaps between its intervals, so both halves may turn out empty.
    """
    halves = np.empty((2 * len(blocks), 3), np.int64)
    entries = np.empty((2 * len(blocks), 3), np.int64)
    halved = found = 0
    for i in range(len(blocks)):
        row, first, end = blocks[i, 0], blocks[i, 1], blocks[i, 2]
        if weights[i] and end - first == 1:
            put_row(entries, found, row, first, weights[i])
            put_row(entries, found + 1, first, row, weights[i])
            found += 2
        elif weights[i]:
            put_row(halves, halved, row, first, (first + end) // 2)
            put_row(halves, halved + 1, row, (first + end) // 2, end)
            halved += 2
    return halves[:halved], entries[:found]
