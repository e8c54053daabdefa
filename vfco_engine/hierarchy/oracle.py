"""Long and Saranurak, "Near-Optimal Deterministic Vertex-Failure Connectivity Oracles", §6 and §7.

With the ``cut-matching`` builder it is Corollary 4.3 of Long and Wang. On a hierarchy of height p
and degree Δ, with d ≤ d⋆ = ``max_failures``, this code takes O((d⋆ + log n)·pm log n) time beyond
the builder's, O(pm log² n) words, O((pdΔ)² log n + p²d²Δ log² n) time per update and O(d) per
query.

The departures are in ``builders.py``, ``segmentation.py``, ``boruvka.py`` and ``update.py``.
Remarks 6.6 and 6.10, which trade update time for space, are not followed.
"""

from collections.abc import Iterable
from typing import ClassVar

import networkx as nx

from vfco_engine.graph import Graph, Vertex
from vfco_engine.hierarchy.affiliated import affiliate, base_bytes, obtain_hierarchy
from vfco_engine.hierarchy.artificial import adjacency_lists
from vfco_engine.hierarchy.base import HierarchyBase
from vfco_engine.hierarchy.builders import PHI
from vfco_engine.hierarchy.euler_order import EulerOrder
from vfco_engine.hierarchy.levels import Hierarchy
from vfco_engine.hierarchy.narration import PSEUDOCODE
from vfco_engine.hierarchy.segmentation import SegmentedEdges
from vfco_engine.hierarchy.state import HierarchyState
from vfco_engine.limits import MEMORY_BUDGET, check_bound, check_memory
from vfco_engine.oracle import Bounds
from vfco_engine.steps import Progress, Pseudocode, Trace, no_progress


class HierarchyOracle(HierarchyBase):
    """A deterministic connectivity oracle whose update is quadratic in the number of failures.

    Parameters
    ----------
    graph
        A vfco or networkx graph.
    max_failures
        d⋆, the most vertices that may fail at once.
    builder
        ``"cut-matching"``, ``"expander"`` or ``"local-search"``; or a ``Hierarchy`` of the graph.
    phi
        The builder's φ; see ``build_hierarchy``.
    sparsify
        Build on the Nagamochi–Ibaraki certificate. That changes the hierarchy, but no answer.
    memory_budget
        Refuse to build if the estimated size in bytes is larger.
    progress
        Told how the build is going.

    Examples
    --------
    >>> oracle = HierarchyOracle(nx.complete_bipartite_graph(2, 12), max_failures=2)
    >>> oracle.update({0}).connected(2, 3), oracle.update({0, 1}).connected(2, 3)
    (True, False)

    References
    ----------
    Y. Long and T. Saranurak, FOCS 2022, pages 1002–1010.
    """

    name = "hierarchy"
    pseudocode: ClassVar[Pseudocode] = PSEUDOCODE
    paper_bounds = Bounds("m^(1+o(1)) + Õ(dm)", "O(m log³ n)", "Õ(d²)", "O(d)")
    bounds = Bounds("exact max flows + Õ(dm)", "O(m log³ n)", "Õ(d²Δ²)", "O(d)")

    def __init__(
        self,
        graph: Graph | nx.Graph,
        max_failures: int,
        builder: str | Hierarchy = "cut-matching",
        *,
        phi: float = PHI,
        sparsify: bool = False,
        memory_budget: int = MEMORY_BUDGET,
        progress: Progress = no_progress,
    ) -> None:
        self.max_failures = check_bound("max_failures", max_failures)
        super().__init__(graph, self.max_failures, sparsify)
        working = self.working_graph
        check_memory(base_bytes(working), memory_budget)
        hierarchy = obtain_hierarchy(self.graph, working, frozenset(), builder, phi, progress)
        progress("Adding artificial edges", 0.9)
        order = EulerOrder(hierarchy)
        artificial = SegmentedEdges(adjacency_lists(working, hierarchy, order), self.max_failures)
        progress("Storing the edges as points", 0.95)
        self.structures = affiliate(working, hierarchy, order, artificial, memory_budget)

    def update(self, failed: Iterable[Vertex]) -> HierarchyState:
        """Learn which vertices failed."""
        return HierarchyState(self, self._bounded(failed, self.max_failures), Trace())
