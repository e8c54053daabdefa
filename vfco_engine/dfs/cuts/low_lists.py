"""Isolated hanging subtrees, counted in bulk: Kosinas, "An optimal 3-fault-tolerant …", §2.3.

A hanging subtree is isolated iff all of its low points have failed. The children of each vertex
are sorted by their lists of low points, which makes the lists a trie, and the count descends that
trie along failed ancestors only. So it visits the subsets of the failures that occur as prefixes,
at most 2^d per failure, at O(d log n) each. Vertices go by their DFS numbers.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from vfco_engine.compiled import Bools, Ints
from vfco_engine.dfs.low_points import NO_LOW_POINT
from vfco_engine.dfs.pieces import Failure, Pieces
from vfco_engine.dfs.tree import IMAGINARY_ROOT, DfsTree
from vfco_engine.steps import Trace


@dataclass(frozen=True)
class Run:
    """The children of one failure that share one list of low points, all of which failed."""

    parent: int
    lows: tuple[int, ...]
    children: Ints
    blocked: tuple[int, ...]
    """Those that failed or hold a failure. The others are roots of isolated hanging subtrees."""

    @property
    def count(self) -> int:
        """The number of isolated hanging subtrees."""
        return len(self.children) - len(self.blocked)

    def roots(self) -> Iterator[int]:
        """Their roots. Not for updates: there may be nearly n."""
        return (child for child in self.children.data if child not in self.blocked)


class LowLists:
    """The children of every vertex, or only those ``kept``, sorted by their rows of ``low``.

    Attributes
    ----------
    starts, order
        The sorted children of v are ``order[starts[v]:starts[v + 1]]``.
    """

    def __init__(self, tree: DfsTree, low: Ints, kept: Bools | None = None) -> None:
        self.low, self._kept = low, kept
        children = np.arange(1, len(tree)) if kept is None else 1 + np.flatnonzero(kept[1:])
        parents = tree.parent[children]
        self.order = children[np.lexsort((*low[children].T[::-1], parents))].astype(np.int32)
        self.starts = np.zeros(len(tree) + 1, np.int32)
        np.cumsum(np.bincount(parents, minlength=len(tree)), out=self.starts[1:])

    def of(self, v: int, most: int) -> tuple[int, ...]:
        """The ``most`` topmost low points of ``v``."""
        return tuple(low for low in self.low[v, :most].tolist() if low != NO_LOW_POINT)

    def isolated(self, pieces: Pieces, trace: Trace, neighbours: int = 0) -> list[Run]:
        """The isolated hanging subtrees with at least this many ``neighbours``, in runs."""
        runs = []
        for failure in pieces.failures:
            # A list with more points than the failure has failed ancestors matches no run.
            blocked: dict[tuple[int, ...], list[int]] = {}
            for child in failure.blocked:
                if self._kept is None or self._kept[child]:
                    blocked.setdefault(self.of(child, failure.depth), []).append(child)
            for lows, children in self._descend(failure, trace, neighbours):
                among = tuple(blocked.get(lows, ()))
                if len(children) > len(among):
                    runs.append(Run(failure.vertex, lows, children, among))
        return runs

    def _descend(
        self, failure: Failure, trace: Trace, neighbours: int
    ) -> Iterator[tuple[tuple[int, ...], Ints]]:
        """Each list of failed ancestors that is the list of some children, with those children."""
        ancestors, above = [], failure.parent
        while above and above.vertex != IMAGINARY_ROOT:
            ancestors.append(above.vertex)
            above = above.parent
        ancestors.reverse()
        order, shortest = self.order.data, neighbours - (failure.vertex != IMAGINARY_ROOT)
        first, end = self.starts.item(failure.vertex), self.starts.item(failure.vertex + 1)
        prefixes: list[tuple[tuple[int, ...], int, int, int]] = [((), 0, first, end)]
        while prefixes:
            lows, unused, first, end = prefixes.pop()
            if first == end or len(lows) + len(ancestors) - unused < shortest:
                continue
            trace.count("prefixes visited")
            if len(lows) < self.low.shape[1]:
                key = self.low[:, len(lows)].data.__getitem__
                useful = range(unused, len(ancestors) - max(0, shortest - len(lows) - 1))
                for position in useful:
                    first = bisect_left(order, ancestors[position], first, end, key=key)
                    stop = bisect_right(order, ancestors[position], first, end, key=key)
                    if first < stop:
                        prefixes.append(((*lows, ancestors[position]), position + 1, first, stop))
                first = bisect_left(order, NO_LOW_POINT, first, end, key=key)
                trace.count("binary searches", 2 * len(useful) + 1)
            if len(lows) >= shortest:
                yield lows, self.order[first:end]
