"""Experiments on the oracles: random checks, sweeps, comparison, lower-bound reductions."""

from vfco_engine.experiments.comparison import Comparison, compare
from vfco_engine.experiments.models import ERROR_MODELS, FAILURE_MODELS, Outage
from vfco_engine.experiments.sweeps import Measurement, Sweep

__all__ = [
    "ERROR_MODELS",
    "FAILURE_MODELS",
    "Comparison",
    "Measurement",
    "Outage",
    "Sweep",
    "compare",
]
