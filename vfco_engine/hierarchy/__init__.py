"""Oracles on a low-degree hierarchy, and the three ways to build one.

Long and Saranurak, "Near-Optimal Deterministic Vertex-Failure Connectivity Oracles" (FOCS 2022);
Long and Wang, "Better Decremental and Fully Dynamic Sensitivity Oracles for Subgraph
Connectivity" (2024).
"""

from vfco_engine.hierarchy.builders import BUILDERS, build_hierarchy
from vfco_engine.hierarchy.decomposition import (
    hypergraph_expander_decomposition,
    vertex_expander_decomposition,
)
from vfco_engine.hierarchy.estimate import estimate_build_seconds
from vfco_engine.hierarchy.levels import Hierarchy
from vfco_engine.hierarchy.oracle import HierarchyOracle
from vfco_engine.hierarchy.prediction import HierarchyPredictionOracle
from vfco_engine.hierarchy.state import HierarchyState

__all__ = [
    "BUILDERS",
    "Hierarchy",
    "HierarchyOracle",
    "HierarchyPredictionOracle",
    "HierarchyState",
    "build_hierarchy",
    "estimate_build_seconds",
    "hypergraph_expander_decomposition",
    "vertex_expander_decomposition",
]
