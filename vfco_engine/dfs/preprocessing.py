"""The nine structures of Hu, Kosinas and Polak, §3.1, put together."""

from array import array
from dataclasses import dataclass

import numpy as np

from vfco_engine.compiled import Bools, Ints, kernel
from vfco_engine.dfs.low_points import low_points
from vfco_engine.dfs.reordered import ReorderedTree, Siblings, reorder
from vfco_engine.dfs.tree import ABSENT, DfsTree
from vfco_engine.graph import Graph
from vfco_engine.steps import Progress


@dataclass(frozen=True, slots=True)
class Predicted:
    """What is kept for a vertex u that is predicted to fail, in case it does not."""

    index: int
    tree: ReorderedTree
    """T_u: children with a neighbour of u in their subtree, the *marked* ones, come last."""
    marks: bytes
    """One bit per DFS number."""
    adjacent: frozenset[int]
    """The predicted indices adjacent to u."""
    extent: tuple[int, int]
    """The smallest and the largest DFS number among its neighbours."""
    neighbours: slice
    """Where the neighbours of u stand in each list of ``Preprocessed.neighbours``."""

    def is_marked(self, v: int) -> int:
        """1 if the subtree of DFS number ``v`` holds a neighbour of u, else 0."""
        return self.marks[v >> 3] >> (v & 7) & 1


class Preprocessed:
    """Everything that updates and queries read.

    Attributes
    ----------
    tree
        Items 1 and 2: the DFS forest of G − D̂, with ancestor queries.
    base
        Item 3: its back edges as points.
    low
        Item 4: the low points.
    low_trees
        Items 5 and 6: T_1, T_2, ..., with children sorted by that low point.
    predicted
        Items 7 and 8, by graph index.
    neighbours
        Item 9: for the base tree and each T_u, the numbers in that tree of the neighbours of
        each predicted vertex, ascending.
    """

    def __init__(
        self,
        graph: Graph,
        predicted: frozenset[int],
        max_error: int,
        root: int | None,
        progress: Progress,
    ) -> None:
        progress("Growing the DFS tree", 0.0)
        self.tree = tree = DfsTree(graph, predicted, root)
        progress("Finding low points", 0.0)
        self.low = low_points(tree, max_error)
        siblings = Siblings(tree)
        orders = [siblings.members.tobytes()]
        orders += [siblings.sorted_by(column).tobytes() for column in self.low.T]
        reached: dict[int, Ints] = {}
        marks: dict[int, bytes] = {}
        for u in sorted(predicted):
            progress("Marking the neighbours of predicted vertices", len(marks) / len(predicted))
            numbers = tree.number[graph.adjacent(u)]
            reached[u] = numbers[numbers != ABSENT]
            marked = np.zeros(len(tree), np.bool_)
            _mark_ancestors(tree.parent, reached[u], marked)
            orders.append(siblings.sorted_by(marked).tobytes())
            marks[u] = np.packbits(marked, bitorder="little").tobytes()
        self.base, *trees = reorder(siblings, orders, progress)
        self.low_trees, marked_trees = trees[: self.low.shape[1]], trees[self.low.shape[1] :]

        self.predicted: dict[int, Predicted] = {}
        start = 0
        for u, marked_tree in zip(reached, marked_trees, strict=True):
            adjacent = predicted.intersection(graph.adjacent(u).tolist())
            place = slice(start, start + len(reached[u]))
            extent = int(reached[u].min(initial=len(tree))), int(reached[u].max(initial=0))
            self.predicted[u] = Predicted(u, marked_tree, marks[u], adjacent, extent, place)
            start = place.stop
        numbers = np.concatenate([np.empty(0, np.int32), *reached.values()])
        owners = np.repeat(np.arange(len(reached)), [len(found) for found in reached.values()])
        self.neighbours = {
            ordered: _sorted_within(owners, ordered.number[numbers])
            for ordered in {self.base, *marked_trees}
        }


def estimate_bytes(graph: Graph, predicted: frozenset[int], max_error: int) -> int:
    """An upper estimate of the memory of :class:`Preprocessed`, if no two trees are equal."""
    width = min(max_error, graph.n)
    per_tree = 12 * graph.n + graph.m * graph.n.bit_length() * 3 // 16
    per_tree += 4 * sum(len(graph.adjacent(u)) for u in predicted)
    return (36 + 4 * width) * graph.n + 4 * graph.m + (1 + width + len(predicted)) * per_tree


def _sorted_within(owners: np.ndarray, numbers: Ints) -> "array[int]":
    keys = np.sort(owners.astype(np.int64) << 32 | numbers)
    return array("i", (keys & 0xFFFFFFFF).astype(np.int32).tobytes())


@kernel
def _mark_ancestors(parent: Ints, starts: Ints, marked: Bools) -> None:
    for v in starts:
        while v >= 0 and not marked[v]:
            marked[v] = True
            v = parent[v]
