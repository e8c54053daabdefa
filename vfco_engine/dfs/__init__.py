"""The oracles that rest on a DFS tree."""

from vfco_engine.dfs import cuts, three_fault
from vfco_engine.dfs.prediction import DfsOracle, PredictionOracle
from vfco_engine.dfs.state import DfsState

__all__ = ["DfsOracle", "DfsState", "PredictionOracle", "cuts", "three_fault"]
