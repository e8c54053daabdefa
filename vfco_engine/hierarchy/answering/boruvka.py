"""Connects intervals by Borůvka's rounds: Long–Saranurak §7.2, Long–Wang §6.2.

Withdrawing the edges of c components from each of the k² cells of a table would cost ck². They
are products of two counts, so a *batched* count, of the edges from one group to a run of groups,
takes O(c) sums of a stretch of a row, and a binary search over runs finds a neighbour. The active
groups halve each round: O(k² log k + ck log² k) time in all.

Departures: the tables are contracted between rounds, as in Long–Wang but not Long–Saranurak. And
they keep only their filled cells, which costs the worst case one factor of log k.
"""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from vfco_engine.compiled import Longs, kernel
from vfco_engine.hierarchy.building.edge_counts import Arrays, EdgeCounts, batched_count
from vfco_engine.steps import Trace
from vfco_engine.structures.union_find import UnionFind

__all__ = ["EdgeCounts", "Round", "connect"]

_NO_GROUP = -1


@dataclass(frozen=True)
class Round:
    """One round of Borůvka's algorithm."""

    groups: tuple[tuple[int, ...], ...]
    """The active groups, each as its intervals' places in the list of intervals."""
    neighbours: tuple[int | None, ...]
    """For each group, the place in ``groups`` of the neighbour that it found, if any."""


def connect(counts: EdgeCounts, united: UnionFind, trace: Trace) -> list[Round]:
    """Unite all intervals that valid edges connect."""
    groups: list[tuple[int, ...]] = [(interval,) for interval in range(counts.groups)]
    rounds = []
    while len(groups) > 1:
        trace.count("table cells", counts.filled)
        neighbours = _find_neighbours(counts, trace)
        rounds.append(Round(tuple(groups), tuple(neighbours)))
        hooks = [(k, other) for k, other in enumerate(neighbours) if other is not None]
        trace.count("groups visited", len(groups))
        trace.count("unions", len(hooks))
        for k, other in hooks:
            united.unite(groups[k][0], groups[other][0])
        merged: dict[int, list[int]] = {}
        for k, _ in hooks:
            merged.setdefault(united.find(groups[k][0]), []).append(k)
        groups = [tuple(i for k in members for i in groups[k]) for members in merged.values()]
        trace.count("finds", len(hooks))
        trace.count("intervals listed", sum(map(len, groups)))
        if len(groups) > 1:
            trace.count("table cells", counts.filled)
            counts = counts.contract(list(merged.values()))
    return rounds


def _find_neighbours(counts: EdgeCounts, trace: Trace) -> list[int | None]:
    """For each group, the nearest adjacent one to its right, or else to its left."""
    found = np.empty(counts.groups, np.int64)
    batches, terms = _search(counts.arrays, found)
    trace.count("batched counts", batches)
    trace.count("withdrawn terms", terms)
    return [None if other == _NO_GROUP else other for other in found.tolist()]


@kernel
def _search(arrays: Arrays, found: Longs) -> tuple[int, int]:
    """Fill ``found`` by binary searches. Returns the numbers of batched counts and of terms."""
    size, batches, terms = len(found), 0, 0
    for k in range(size):
        found[k] = _NO_GROUP
        for direction, beside in ((1, size - 1 - k), (-1, k)):
            # The `low` nearest groups on this side have no edge to k. `high` groups have one.
            low, high, reach = 0, _NO_GROUP, beside
            while low < reach:
                first = k + 1 if direction > 0 else k - reach
                edges, withdrawn = batched_count(arrays, k, first, first + reach)
                batches, terms = batches + 1, terms + withdrawn
                if edges > 0:
                    high = reach
                else:
                    low = reach
                reach = (low + high + 1) // 2 if low + 1 < high else 0
            if high != _NO_GROUP:
                found[k] = k + direction * high
                break
    return batches, terms
