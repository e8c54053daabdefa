"""Long and Saranurak, "Near-Optimal Deterministic Vertex-Failure Connectivity Oracles", §6 and §7.

With the ``cut-matching`` builder it is Corollary 4.3 of Long and Wang. On a hierarchy of height p
and degree Δ, with d ≤ d⋆ = ``max_failures``, this code takes O((d⋆ + log n)·pm log n) time beyond
the builder's, O(pm log² n) words, O((pdΔ)² log n + p²d²Δ log² n) time per update and O(d) per
query.

``space="near-linear"`` is the form of Theorem 1.1. For β = log* n it has β + 1 levels (Theorem
5.3), segments with n^(1/β) branches (Remark 6.10) and range counting in linear space (Remark
6.6): O(β²m) words. Its update takes O((pdΔ)² log³ n + d²·n^(1/β) log n) time.

The departures are in ``builders.py``, ``segmentation.py``, ``sampled_sums.py``, ``probing.py``,
``boruvka.py`` and ``update.py``.
"""

import math
from collections.abc import Iterable
from typing import ClassVar, Literal

import networkx as nx

from vfco_engine.errors import VfcoError
from vfco_engine.graph import Graph, Vertex
from vfco_engine.hierarchy.base import HierarchyBase
from vfco_engine.hierarchy.building.affiliated import affiliate, base_bytes, obtain_hierarchy
from vfco_engine.hierarchy.building.artificial import adjacency_lists
from vfco_engine.hierarchy.building.decomposing.builders import PHI, log_star
from vfco_engine.hierarchy.building.decomposing.levels import Hierarchy
from vfco_engine.hierarchy.building.euler_order import EulerOrder
from vfco_engine.hierarchy.building.segmentation import SegmentedEdges
from vfco_engine.hierarchy.narrating.narration import PSEUDOCODE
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
        The most vertices that may fail at once.
    builder
        ``"cut-matching"``, ``"expander"``, ``"local-search"`` or the quickest, ``"auto"``; or a
        ``Hierarchy`` of the graph.
    space
        ``"near-linear"`` gives the same answers from less memory, with slower updates.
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
        space: Literal["standard", "near-linear"] = "standard",
        phi: float = PHI,
        sparsify: bool = False,
        memory_budget: int | None = MEMORY_BUDGET,
        progress: Progress | None = no_progress,
    ) -> None:
        self.max_failures = check_bound("max_failures", max_failures)
        if space not in ("standard", "near-linear"):
            raise VfcoError(f"space must be 'standard' or 'near-linear', not {space!r}.")
        self.space, lean = space, space == "near-linear"
        super().__init__(graph, self.max_failures, sparsify)
        working = self.working_graph
        check_memory(base_bytes(working, sampled=lean), memory_budget)
        progress = progress or no_progress
        hierarchy = obtain_hierarchy(
            self.graph, working, frozenset(), builder, phi, progress, shallow=lean
        )
        progress("Adding artificial edges", 0.9)
        order = EulerOrder(hierarchy)
        progress("Adding artificial edges", 0.92)
        lists = adjacency_lists(working, hierarchy, order)
        progress("Adding artificial edges", 0.94)
        branches = max(2, math.ceil(working.n ** (1 / log_star(working.n)))) if lean else 2
        artificial = SegmentedEdges(lists, self.max_failures, branches)
        self.structures = affiliate(
            working, hierarchy, order, artificial, memory_budget, sampled=lean, progress=progress
        )

    def update(self, failed: Iterable[Vertex]) -> HierarchyState:
        """Learn which vertices failed, at most ``max_failures``, and return the state to query."""
        return HierarchyState(self, self._bounded(failed, self.max_failures), Trace())
