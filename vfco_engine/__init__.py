"""Vertex-failure connectivity oracles."""

from vfco_engine.dfs import DfsOracle, PredictionOracle
from vfco_engine.errors import (
    GraphFormatError,
    LimitError,
    TooManyFailuresError,
    UnknownVertexError,
    VfcoError,
)
from vfco_engine.formats import read_graph
from vfco_engine.graph import Graph
from vfco_engine.recompute import RecomputeOracle

__all__ = [
    "DfsOracle",
    "Graph",
    "GraphFormatError",
    "LimitError",
    "PredictionOracle",
    "RecomputeOracle",
    "TooManyFailuresError",
    "UnknownVertexError",
    "VfcoError",
    "read_graph",
]
