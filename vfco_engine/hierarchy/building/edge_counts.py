"""The numbers of edges between groups of intervals, less the edges that are withdrawn.

The artificial edges give their counts in this form, and ``boruvka.py`` searches them.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from vfco_engine.compiled import Longs, kernel
from vfco_engine.lazy import lazy
from vfco_engine.structures.helpers import helper


@dataclass(frozen=True, eq=False)
class EdgeCounts:
    """Groups i ≠ j are joined by ``table[i, j] - left[:, i] @ right[:, j]`` valid edges."""

    table: Longs
    left: Longs
    right: Longs

    @lazy
    def prefix_sums(self) -> tuple[Longs, Longs, Longs]:
        """The leading arguments of :func:`batched_count`, for calling it from a kernel."""
        return _prefix_sums(self.table, self.left, self.right)

    def batch(self, group: int, first: int, end: int) -> int:
        """The valid edges from a group to the groups first..end-1, which do not include it."""
        return int(batched_count(*self.prefix_sums, group, first, end))

    def contract(self, merged: list[list[int]]) -> EdgeCounts:
        """The counts between unions of groups."""
        order = [group for groups in merged for group in groups]
        starts = np.cumsum([0] + [len(groups) for groups in merged[:-1]])

        def summed(columns: Longs) -> Longs:
            return np.ascontiguousarray(np.add.reduceat(columns[:, order], starts, axis=1))

        return EdgeCounts(summed(summed(self.table).T), summed(self.left), summed(self.right))


@helper
def batched_count(table: Longs, left: Longs, right: Longs, group: int, first: int, end: int) -> int:
    """:meth:`EdgeCounts.batch`, in O(c) time for c withdrawn components."""
    count: int = table[group, end] - table[group, first]
    for term in range(left.shape[1]):
        count -= left[group, term] * (right[end, term] - right[first, term])
    return count


@kernel
def _prefix_sums(table: Longs, left: Longs, right: Longs) -> tuple[Longs, Longs, Longs]:
    """``table`` and ``right`` summed up to each group. Both factors get a row per group."""
    size, terms = len(table), len(left)
    table_sums = np.empty((size, size + 1), np.int64)
    lefts, right_sums = np.empty((size, terms), np.int64), np.empty((size + 1, terms), np.int64)
    for term in range(terms):
        right_sums[0, term] = 0
    for i in range(size):
        table_sums[i, 0] = total = 0
        for j in range(size):
            total += table[i, j]
            table_sums[i, j + 1] = total
        for term in range(terms):
            lefts[i, term] = left[term, i]
            right_sums[i + 1, term] = right_sums[i, term] + right[term, i]
    return table_sums, lefts, right_sums
