"""The numbers of edges between groups of intervals, less the edges that are withdrawn.

The artificial edges give their counts in this form, and ``boruvka.py`` searches them. Most pairs
of groups have no edge, and a component touches few groups, so only the filled cells are kept.
"""

from __future__ import annotations

import numpy as np

from vfco_engine.compiled import Longs
from vfco_engine.structures.binary_search import first_at_least
from vfco_engine.structures.helpers import helper
from vfco_engine.structures.sparse_table import (
    COLUMN_BITS,
    COLUMN_MASK,
    DROPPED,
    SparseTable,
    as_sparse,
    row_sum,
)

Arrays = tuple[Longs, Longs, Longs, Longs, Longs, Longs]


class EdgeCounts:
    """Groups i ≠ j are joined by ``table[i, j] - left[:, i] @ right[:, j]`` valid edges.

    A row of ``left`` and the same row of ``right`` make one withdrawn *term*. Each of the three
    may be given in full or as a ``SparseTable``. A sparse ``left`` has a row for each group.

    Attributes
    ----------
    groups, filled
        The number of groups, and of the filled cells in the three tables.
    arrays
        The leading argument of :func:`batched_count`, for calling it from a kernel.
    """

    def __init__(
        self, table: Longs | SparseTable, left: Longs | SparseTable, right: Longs | SparseTable
    ) -> None:
        self._table, self._right = as_sparse(table), as_sparse(right)
        self._left = left if isinstance(left, SparseTable) else as_sparse(left.T)
        self.groups = self._table.rows
        self.filled = len(self._table.keys) + len(self._left.keys) + len(self._right.keys)
        self.arrays: Arrays = (*self._table[2:], *self._left[2:], *self._right[2:])

    @classmethod
    def of(cls, table: SparseTable, left: Longs, right: Longs, terms: int) -> EdgeCounts:
        """Build from the two factors' entries, each a (term, group, value)."""
        by_group = SparseTable.of(left, table.rows, terms, turned=True)
        return cls(table, by_group, SparseTable.of(right, terms, table.rows))

    @property
    def table(self) -> Longs:
        """The real and artificial edges between each two groups, in full."""
        return self._table.full()

    @property
    def left(self) -> Longs:
        """The first factor of each term for each group, in full."""
        return self._left.full().T

    @property
    def right(self) -> Longs:
        """The second factor, in full."""
        return self._right.full()

    def batch(self, group: int, first: int, end: int) -> int:
        """The valid edges from a group to the groups first..end-1, which do not include it."""
        return int(batched_count(self.arrays, group, first, end)[0])

    def contract(self, merged: list[list[int]]) -> EdgeCounts:
        """The counts between unions of groups."""
        new_group = [DROPPED] * self.groups
        for union, groups in enumerate(merged):
            for group in groups:
                new_group[group] = union
        into, size = np.array(new_group, np.int64), len(merged)
        terms = np.arange(self._right.rows)
        return EdgeCounts(
            SparseTable.of(self._table.merged_entries(into, into), size, size),
            SparseTable.of(self._left.merged_entries(into, terms), size, len(terms)),
            SparseTable.of(self._right.merged_entries(terms, into), len(terms), size),
        )


@helper
def batched_count(arrays: Arrays, group: int, first: int, end: int) -> tuple[int, int]:
    """:meth:`EdgeCounts.batch`, and the number of terms that touch the group."""
    keys, sums, left_keys, left_sums, right_keys, right_sums = arrays
    count = row_sum(keys, sums, group, first, end)
    start = at = first_at_least(left_keys, 0, len(left_keys), group << COLUMN_BITS)
    while at < len(left_keys) and left_keys[at] >> COLUMN_BITS == group:
        term, factor = left_keys[at] & COLUMN_MASK, left_sums[at + 1] - left_sums[at]
        count -= factor * row_sum(right_keys, right_sums, term, first, end)
        at += 1
    return count, at - start
