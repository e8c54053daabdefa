"""Long and Wang, "Better Decremental and Fully Dynamic Sensitivity Oracles for Subgraph
Connectivity", §5 and §6, with the predicted vertices D̂ as the off-vertices.

On a hierarchy of height p and degree Δ, with k = ``max_error`` and η ≤ k, this code takes
O((|D̂| + k)·pm log n) time beyond the builder's, O(min((|D̂| + k)·pm, n²) log n) words,
O((pηΔ)² log n + p²η²Δ log² n) time per update and O(η) per query.

Departures: the matrix product is BLAS's, so cubic; the indicators of off-vertices are a hash set;
and see ``builders.py`` and ``update.py``.
"""

from collections.abc import Iterable
from typing import Any, ClassVar, Literal

import networkx as nx

from vfco_engine.errors import VfcoError
from vfco_engine.graph import Graph, Vertex
from vfco_engine.hierarchy.base import HierarchyBase
from vfco_engine.hierarchy.building.affiliated import affiliate, base_bytes, obtain_hierarchy
from vfco_engine.hierarchy.building.artificial import adjacency_lists
from vfco_engine.hierarchy.building.bicliques import BicliqueEdges
from vfco_engine.hierarchy.building.decomposing.builders import PHI
from vfco_engine.hierarchy.building.decomposing.levels import Hierarchy
from vfco_engine.hierarchy.building.euler_order import EulerOrder
from vfco_engine.hierarchy.narrating.narration import PREDICTION_PSEUDOCODE
from vfco_engine.hierarchy.state import HierarchyState
from vfco_engine.inspection import json_ready
from vfco_engine.limits import MEMORY_BUDGET, check_memory
from vfco_engine.oracle import Bounds, PredictingOracle
from vfco_engine.steps import Progress, Pseudocode, Trace, no_progress


class HierarchyPredictionOracle(PredictingOracle[HierarchyState], HierarchyBase):
    """A connectivity oracle whose update is quadratic in the error of a prediction.

    Parameters
    ----------
    graph
        A vfco or networkx graph.
    predicted
        The vertices that are expected to fail.
    max_error
        The most vertices that the prediction may get wrong: failures that it misses, and false
        alarms.
    builder
        As for ``HierarchyOracle``. A ready hierarchy must leave out exactly the predicted vertices.
    table
        Lemma 5.3's two ways to count the artificial edges, with the same result: ``"edges"``
        lists them, and ``"matrix"`` multiplies matrices, which suits dense graphs.
    phi, sparsify, memory_budget, progress
        As for ``HierarchyOracle``.

    Examples
    --------
    >>> oracle = HierarchyPredictionOracle(nx.cycle_graph(8), predicted={0, 4}, max_error=2)
    >>> state = oracle.update({0, 5})
    >>> state.connected(1, 4), state.connected(4, 6)
    (True, False)
    """

    name = "hierarchy-prediction"
    pseudocode: ClassVar[Pseudocode] = PREDICTION_PSEUDOCODE
    paper_bounds = Bounds("m^(1+o(1)) + Õ((d + η)m)", "Õ((d + η)m)", "Õ(η²)", "O(η)")
    bounds = Bounds("exact max flows + Õ((d + η)m)", "Õ((d + η)m)", "Õ(η²Δ²)", "O(η)")

    def __init__(
        self,
        graph: Graph | nx.Graph,
        predicted: Iterable[Vertex],
        max_error: int,
        builder: str | Hierarchy = "cut-matching",
        *,
        table: Literal["edges", "matrix"] = "edges",
        phi: float = PHI,
        sparsify: bool = False,
        memory_budget: int | None = MEMORY_BUDGET,
        progress: Progress | None = no_progress,
    ) -> None:
        if table not in ("edges", "matrix"):
            raise VfcoError(f"table must be 'edges' or 'matrix', not {table!r}.")
        super().__init__(graph, predicted, max_error, sparsify)
        working, off = self.working_graph, self.predicted_indices
        check_memory(base_bytes(working), memory_budget)
        progress = progress or no_progress
        hierarchy = obtain_hierarchy(self.graph, working, off, builder, phi, progress)
        progress("Adding artificial edges", 0.9)
        order = EulerOrder(hierarchy)
        progress("Adding artificial edges", 0.92)
        lists = adjacency_lists(working, hierarchy, order)
        artificial, pairs = BicliqueEdges(lists, self.max_error, order.first_off), None
        if table == "matrix":
            check_memory(base_bytes(working) + artificial.matrix_bytes, memory_budget)
            pairs = artificial.multiply()
        self.structures = affiliate(
            working, hierarchy, order, artificial, memory_budget, pairs, progress=progress
        )

    def to_dict(self) -> dict[str, Any]:
        """The prediction and the preprocessed structures, ready for ``json.dumps``."""
        return {"predicted": json_ready(self.predicted)} | super().to_dict()

    def _switch(self, difference: frozenset[int], trace: Trace) -> HierarchyState:
        return HierarchyState(self, difference, trace)
