"""The constant-time oracle for three failures, and the search for weak spots that it allows."""

from vfco_engine.dfs.three_fault.findings import Case, Finding
from vfco_engine.dfs.three_fault.oracle import ThreeFaultOracle, TreeParameters
from vfco_engine.dfs.three_fault.state import ThreeFaultState
from vfco_engine.dfs.three_fault.weak_spots import Ranking, WeakSpot, find_weak_spots

__all__ = [
    "Case",
    "Finding",
    "Ranking",
    "ThreeFaultOracle",
    "ThreeFaultState",
    "TreeParameters",
    "WeakSpot",
    "find_weak_spots",
]
