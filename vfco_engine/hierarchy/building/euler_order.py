"""The global Euler tour order, and its intervals after failures.

Long–Saranurak Lemma 6.3 and Definition 6.4; Long–Wang §5.2. A *position* is a place in the order:
the terminals of each Steiner tree as its tour meets them, tree after tree, then the off-vertices.
O(pn) time and words to build; d failures give O(pdΔ) intervals, in the time to sort them.
"""

from collections.abc import Collection, Iterable
from typing import NamedTuple

import numpy as np

from vfco_engine.compiled import Ints, Longs, kernel
from vfco_engine.hierarchy.building.decomposing.levels import OFF, Hierarchy
from vfco_engine.steps import Trace
from vfco_engine.structures.binary_search import place_of
from vfco_engine.structures.sparse_table import put_row
from vfco_engine.structures.tree_queries import TreeQueries

NO_SUBTREE = -1
_ALIVE = 1


class Span(NamedTuple):
    """The positions first..end-1. One subtree of a Steiner tree holds them together."""

    first: int
    end: int
    subtree: int
    """The slot of that subtree's root, or ``NO_SUBTREE`` for a restored vertex."""


class EulerOrder:
    """The tours of all levels, end to end. A tree is known by the slot of its root.

    Attributes
    ----------
    vertex, position
        The index at each position, and the position of each index.
    tour
        The index in each slot. Slot 0 is an imaginary root above all trees.
    """

    def __init__(self, hierarchy: Hierarchy) -> None:
        level, forests = hierarchy.level, hierarchy.forests
        tours, parents, is_terminal = [np.array([-1])], [np.array([-1])], [np.array([False])]
        self._slot = np.zeros((len(level), len(forests)), np.int32)
        for i, forest in enumerate(forests):
            start = sum(map(len, tours))
            self._slot[forest.vertices, i] = start + np.arange(len(forest.vertices))
            tours.append(forest.vertices)
            parents.append(np.where(forest.parent < 0, 0, forest.parent + start))
            is_terminal.append(level[forest.vertices] == i + 1)
        self.tour = np.concatenate(tours).astype(np.int32)
        parent, terminal = np.concatenate(parents).astype(np.int32), np.concatenate(is_terminal)
        slots = np.arange(len(parent), dtype=np.int32)
        self._end = slots + TreeQueries(parent).size
        self._tree = np.maximum.accumulate(np.where(parent == 0, slots, 0))
        self._before = np.concatenate(([0], np.cumsum(terminal))).astype(np.int32)
        self._tree_of_component = np.zeros(len(hierarchy.component_level), np.int32)
        self._tree_of_component[hierarchy.component_of[self.tour[terminal]]] = self._tree[terminal]
        off = np.flatnonzero(level == OFF).astype(np.int32)
        self.vertex = np.concatenate((self.tour[terminal], off))
        self.position = np.argsort(self.vertex).astype(np.int32)
        self.first_off = len(level) - len(off)

    def cut(self, components: Iterable[int], failed: Collection[int], trace: Trace) -> list[Span]:
        """Cut the components' trees at the failed vertices. The intervals come in order."""
        held = [self._tree_of_component.item(component) for component in components]
        trace.count("trees located", len(held))
        trees = np.array(sorted(set(held)), np.int64)
        down = np.fromiter(failed, np.int64, len(failed))
        roots = _find_roots(self._slot, self._tree, self._end, trees, down)
        roots.sort()
        spans = np.empty((2 * len(roots), 3), np.int32)
        found, distinct = _cut_tour(roots, self._end, self._before, spans)
        trace.count("tree slots read", len(failed) * self._slot.shape[1] + distinct)
        trace.count("runs of the tour cut", 2 * distinct + 1)
        return list(map(Span._make, spans[:found].tolist()))


@kernel
def _find_roots(slots: Ints, tree: Ints, end: Ints, trees: Longs, failed: Longs) -> Longs:
    """The slots where a piece begins: the trees, the failed vertices in them, and their children.

    Each is given as twice its slot, plus ``_ALIVE`` unless it is listed for having failed.
    """
    roots = np.empty(0, np.int64)
    for writing in range(2):  # the first pass only counts
        found = len(trees)
        for v in failed:
            for level in range(slots.shape[1]):
                gap = root = slots[v, level]
                if place_of(trees, tree[gap]) < 0:
                    continue
                while root < end[gap]:
                    if writing:
                        roots[found] = 2 * root + _ALIVE * (root != gap)
                    found += 1
                    root = root + 1 if root == gap else end[root]
        if not writing:
            roots = np.empty(found, np.int64)
    for i in range(len(trees)):
        roots[i] = 2 * trees[i] + _ALIVE
    return roots


@kernel
def _cut_tour(roots: Longs, end: Ints, before: Ints, spans: Ints) -> tuple[int, int]:
    """Walk the tour from root to root. Each run belongs to the innermost root around it.

    Returns the number of runs with a surviving terminal, which are put into ``spans``, and the
    number of distinct roots. A slot that is listed twice comes first as failed.
    """
    around = np.empty(len(roots), np.int64)
    depth = cursor = found = distinct = 0
    for i in range(len(roots) + 1):
        slot = roots[i] // 2 if i < len(roots) else len(end)
        if i and slot == roots[i - 1] // 2:
            continue
        while depth:
            inner = around[depth - 1] // 2
            stop = min(slot, end[inner])
            if around[depth - 1] & _ALIVE and before[cursor] < before[stop]:
                put_row(spans, found, before[cursor], before[stop], inner)
                found += 1
            cursor = stop
            if slot < end[inner]:
                break
            depth -= 1
        if i < len(roots):
            around[depth], cursor = roots[i], slot
            depth += 1
            distinct += 1
    return found, distinct
