"""Vertex-failure connectivity oracles."""

from vfco_engine.dfs import DfsOracle, PredictionOracle
from vfco_engine.dfs.cuts import CutOracle
from vfco_engine.dfs.three_fault import ThreeFaultOracle, find_weak_spots
from vfco_engine.errors import (
    GraphFormatError,
    LimitError,
    TooManyFailuresError,
    UnknownVertexError,
    VfcoError,
)
from vfco_engine.formats import read_graph
from vfco_engine.graph import Graph
from vfco_engine.hierarchy import (
    Hierarchy,
    HierarchyOracle,
    HierarchyPredictionOracle,
    build_hierarchy,
    hypergraph_expander_decomposition,
    vertex_expander_decomposition,
)
from vfco_engine.recompute import RecomputeOracle
from vfco_engine.unbreakable import UnbreakableOracle

__all__ = [
    "CutOracle",
    "DfsOracle",
    "Graph",
    "GraphFormatError",
    "Hierarchy",
    "HierarchyOracle",
    "HierarchyPredictionOracle",
    "LimitError",
    "PredictionOracle",
    "RecomputeOracle",
    "ThreeFaultOracle",
    "TooManyFailuresError",
    "UnbreakableOracle",
    "UnknownVertexError",
    "VfcoError",
    "build_hierarchy",
    "find_weak_spots",
    "hypergraph_expander_decomposition",
    "read_graph",
    "vertex_expander_decomposition",
]
