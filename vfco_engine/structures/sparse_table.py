"""A table of whole numbers that keeps only its filled cells, and adds up any stretch of a row.

For f filled cells it takes O(f) words, O(f log f) time to prepare, and O(log f) time for a sum.
Status: tested against a full table.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from vfco_engine.compiled import Ints, Longs, kernel
from vfco_engine.structures.binary_search import first_at_least
from vfco_engine.structures.helpers import helper

DROPPED = -1
COLUMN_BITS = 32
"""A cell's *key* is its row, shifted left by this many bits, plus its column."""
COLUMN_MASK = 2**COLUMN_BITS - 1
_KEY, _TURNED_KEY = np.array([[2**COLUMN_BITS, 1, 0], [1, 2**COLUMN_BITS, 0]], np.int64)
_NO_KEYS, _NO_SUMS = np.zeros(0, np.int64), np.zeros(1, np.int64)


class SparseTable(NamedTuple):
    """The filled cells, row by row.

    Examples
    --------
    >>> table = SparseTable.of(np.array([[1, 2, 5], [0, 0, 1], [1, 2, 2]]), 2, 3)
    >>> table.full().tolist(), int(row_sum(table.keys, table.sums, 1, 1, 3))
    ([[1, 0, 0], [0, 0, 7]], 7)
    """

    rows: int
    columns: int
    keys: Longs
    """Ascending."""
    sums: Longs
    """The sum of the cells before each key, and last of all cells."""

    @classmethod
    def of(cls, entries: Longs, rows: int, columns: int, *, turned: bool = False) -> SparseTable:
        """Build from an array of (row, column, value), or if ``turned`` of (column, row, value).

        Values for the same cell add up.
        """
        if not len(entries):
            return cls(rows, columns, _NO_KEYS, _NO_SUMS)
        keys = entries.dot(_TURNED_KEY if turned else _KEY)
        return cls(rows, columns, *_add_up(keys, entries, keys.argsort()))

    def entries(self) -> Longs:
        """Each filled cell as (row, column, value)."""
        return self.merged_entries(np.arange(self.rows), np.arange(self.columns))

    def merged_entries(self, new_row: Longs, new_column: Longs) -> Longs:
        """:meth:`entries` with new numbers for the rows and columns, less those ``DROPPED``."""
        return _renumber(self.keys, self.sums, new_row, new_column)

    def full(self) -> Longs:
        """The table with its zeros."""
        table = np.zeros((self.rows, self.columns), np.int64)
        table[self.keys >> COLUMN_BITS, self.keys & COLUMN_MASK] = np.diff(self.sums)
        return table


def as_sparse(table: Longs | SparseTable) -> SparseTable:
    """A full table without its zeros, or a sparse one as it is."""
    if isinstance(table, SparseTable):
        return table
    entries = np.column_stack((*table.nonzero(), table[table != 0])).astype(np.int64)
    return SparseTable.of(entries, *table.shape)


@helper
def row_sum(keys: Longs, sums: Longs, row: int, first: int, end: int) -> int:
    """The sum of a row's cells in the columns first..end-1."""
    low = first_at_least(keys, 0, len(keys), row << COLUMN_BITS | first)
    high = first_at_least(keys, low, min(len(keys), low + end - first), row << COLUMN_BITS | end)
    total: int = sums[high] - sums[low]
    return total


@helper
def put_row(triples: Ints | Longs, at: int, first: int, second: int, third: int) -> None:
    """Fill one row of an array with three columns. Assigning a tuple is slow to compile."""
    triples[at, 0], triples[at, 1], triples[at, 2] = first, second, third


@kernel
def _add_up(keys: Longs, entries: Longs, order: Longs) -> tuple[Longs, Longs]:
    distinct, sums = np.empty(len(keys), np.int64), np.empty(len(keys) + 1, np.int64)
    sums[0] = filled = total = 0
    for i in range(len(order)):
        total += entries[order[i], 2]
        is_last = i + 1 == len(order) or keys[order[i + 1]] != keys[order[i]]
        if is_last and total != sums[filled]:
            distinct[filled], sums[filled + 1] = keys[order[i]], total
            filled += 1
    return distinct[:filled], sums[: filled + 1]


@kernel
def _renumber(keys: Longs, sums: Longs, new_row: Longs, new_column: Longs) -> Longs:
    entries, kept = np.empty((len(keys), 3), np.int64), 0
    for i in range(len(keys)):
        row, column = new_row[keys[i] >> COLUMN_BITS], new_column[keys[i] & COLUMN_MASK]
        if row != DROPPED and column != DROPPED:
            put_row(entries, kept, row, column, sums[i + 1] - sums[i])
            kept += 1
    return entries[:kept]
