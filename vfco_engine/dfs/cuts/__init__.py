"""Counting components, and Steiner components, on top of any connectivity oracle."""

from vfco_engine.dfs.cuts.oracle import CutOracle
from vfco_engine.dfs.cuts.state import CutState, InternalGroup

__all__ = ["CutOracle", "CutState", "InternalGroup"]
