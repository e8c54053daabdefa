"""Experiments on the oracles: random checks, sweeps, comparison, lower-bound reductions."""
