"""The vertex-cut oracles of the unbreakable-decomposition paper, Theorems 8.1 and 8.2.

They refine Kosinas, "An optimal 3-fault-tolerant connectivity oracle", Theorem 2 and Corollaries
3 and 4. For k = ``max_failures``, this code adds O(m log m + k·n log n) time and O(k·n + m) words
to a connectivity oracle. A count of d failures takes one update and d queries of that oracle,
plus O(d² + p·d log n), where p ≤ 2^d is the number of prefixes of low lists that have failed
whole. Terminals add O(d² log n).

Departures from the papers:

- Lists are found by binary search, as Kosinas does, not in deterministic dictionaries.
- Only subsets of the failures that occur are visited, not all 2^d.
- All representatives are grouped. Comparing one with the others (§A.1) would not give a count.
- With ``connectivity``, the internal components are always counted; §2.3.1 wrongly skips them.
- The graph may be disconnected: a tree without a failure is an isolated hanging subtree.
"""

from collections.abc import Iterable
from typing import Any, ClassVar

import networkx as nx
import numpy as np

from vfco_engine.compiled import Ints
from vfco_engine.dfs.cuts.census import Counter
from vfco_engine.dfs.cuts.low_lists import LowLists
from vfco_engine.dfs.cuts.narration import PSEUDOCODE, tell_preprocessing
from vfco_engine.dfs.cuts.state import CutState
from vfco_engine.dfs.cuts.terminals import Terminals
from vfco_engine.dfs.low_points import low_points
from vfco_engine.dfs.prediction import DfsOracle
from vfco_engine.dfs.preprocessing import estimate_bytes
from vfco_engine.dfs.tree import DfsTree
from vfco_engine.errors import VfcoError
from vfco_engine.graph import Graph, Vertex, counted
from vfco_engine.limits import MEMORY_BUDGET, check_bound, check_memory
from vfco_engine.oracle import Bounds, Oracle
from vfco_engine.steps import Progress, Pseudocode, Trace, no_progress


class CutOracle(Oracle[CutState]):
    """Counts the components that failures leave, without visiting them one by one.

    Parameters
    ----------
    graph
        A vfco or networkx graph.
    max_failures
        The largest number of failures in a query.
    terminals
        If given, only components that hold one of these vertices count.
    oracle
        Any connectivity oracle of the same graph. By default a :class:`DfsOracle` is built.
    connectivity
        A promise that no fewer failures than this separate two vertices, or two terminals. It
        spares searches. Only a plainly false promise is refused; any other may spoil counts.
    root, sparsify, memory_budget, progress
        As for :class:`PredictionOracle`.

    Attributes
    ----------
    tree
        The DFS forest: that of ``oracle`` if it has one and no other was asked for.

    Examples
    --------
    >>> ring = CutOracle(nx.cycle_graph(9), max_failures=3)
    >>> ring.count_components({0, 3, 6}), ring.is_cut({0, 1})
    (3, False)
    >>> CutOracle(nx.cycle_graph(9), 3, terminals={1, 2, 4}).count_components({0, 3, 6})
    2
    """

    name = "cuts"
    pseudocode: ClassVar[Pseudocode] = PSEUDOCODE
    paper_bounds = Bounds("O(dm log n)", "O(dm log n)", "O((d⁴ + 2ᵈd²) log n)", "O(d)")
    bounds = Bounds("O(d(n + m) log n)", "O(d(n + m))", "O((d⁴ + 2ᵈd) log n)", "O(d)")

    def __init__(
        self,
        graph: Graph | nx.Graph,
        max_failures: int,
        terminals: Iterable[Vertex] | None = None,
        *,
        oracle: Oracle[Any] | None = None,
        connectivity: int = 0,
        root: Vertex | None = None,
        sparsify: bool = False,
        memory_budget: int = MEMORY_BUDGET,
        progress: Progress = no_progress,
    ) -> None:
        self.max_failures = check_bound("max_failures", max_failures)
        self.connectivity = check_bound("connectivity", connectivity)
        super().__init__(graph, self.max_failures, sparsify)
        graph, working = self.graph, self.working_graph
        self.terminal_indices: Ints | None = None
        chosen = np.arange(graph.n, dtype=np.int32)
        if terminals is not None:
            chosen = np.array(sorted(graph.names.index_set(terminals)), np.int32)
            self.terminal_indices = chosen
        _check_promise(graph, chosen, self.connectivity)
        start = None if root is None else graph.index(root)
        per_low_point = 8 if terminals is None else 16
        lists = per_low_point * graph.n * min(self.max_failures, graph.n)
        inner = estimate_bytes(working, frozenset(), self.max_failures) if oracle is None else 0
        check_memory(48 * graph.n + 4 * working.m + lists + inner, memory_budget)

        own_tree = oracle is not None and (sparsify or root is not None)
        if oracle is None:
            limits: dict[str, Any] = {"memory_budget": memory_budget, "progress": progress}
            oracle = DfsOracle(working, self.max_failures, root=root, **limits)
        else:
            _check_same_graph(graph, oracle)
        self.oracle = oracle
        tree = getattr(oracle, "tree", None)
        if own_tree or not isinstance(tree, DfsTree) or len(tree) <= graph.n:
            progress("Growing the DFS tree", 0.0)
            tree = DfsTree(working, root=start)
        self.tree: DfsTree = tree

        progress("Sorting children by their low points", 0.0)
        low = low_points(tree, self.max_failures)
        steiner = None if terminals is None else Terminals(tree, low, chosen)
        self.counter = Counter(
            LowLists(tree, low, steiner.below if steiner else None),
            steiner,
            self.connectivity,
            tree.number[chosen[: self.max_failures + 2]],
        )

    @property
    def terminals(self) -> frozenset[Vertex] | None:
        """The terminals, or None if every component counts."""
        if self.terminal_indices is None:
            return None
        return frozenset(self.graph.vertices[v] for v in self.terminal_indices.tolist())

    def update(self, failed: Iterable[Vertex]) -> CutState:
        """Count, and keep the terms of the count."""
        return CutState(self, self._bounded(failed, self.max_failures), Trace())

    def count_components(self, failed: Iterable[Vertex]) -> int:
        """The number of components without ``failed``; with terminals, of those that hold one."""
        indices = self._bounded(failed, self.max_failures)
        if len(indices) < self.connectivity:
            numbers = frozenset(map(self.tree.number.item, indices))
            return int(self.counter.survivor(numbers) is not None)
        return CutState(self, indices, Trace()).count

    def is_cut(self, failed: Iterable[Vertex]) -> bool:
        """Whether the count is two or more. In a disconnected graph even no failure is a cut."""
        return self.count_components(failed) > 1

    def _describe(self, trace: Trace) -> None:
        tell_preprocessing(self.tree, self.counter, self.oracle.name, trace)


def _check_same_graph(graph: Graph, oracle: object) -> None:
    if not isinstance(oracle, Oracle):
        raise VfcoError(f"oracle must be a connectivity oracle that is built, not {oracle!r}.")
    other = oracle.graph
    if other is not graph and not (
        np.array_equal(other.offsets, graph.offsets)
        and np.array_equal(other.targets, graph.targets)
        and list(other.vertices) == list(graph.vertices)
    ):
        raise VfcoError("The connectivity oracle was built on another graph.")


def _check_promise(graph: Graph, terminals: Ints, connectivity: int) -> None:
    """Refuse a ``connectivity`` that the neighbours of one terminal refute."""
    degrees = np.diff(graph.offsets)
    for v in terminals[degrees[terminals] < connectivity].tolist():
        if np.isin(graph.adjacent(v), terminals).sum() < len(terminals) - 1:
            raise VfcoError(
                f"connectivity={connectivity} is too high: {graph.vertices[v]!r} has "
                f"{counted(int(degrees[v]), 'neighbour')} and is cut off without them."
            )
