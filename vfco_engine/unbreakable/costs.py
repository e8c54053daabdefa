"""What building the unbreakable-decomposition oracle will cost, judged before it starts."""

from vfco_engine.graph import Graph


def estimate_bytes(graph: Graph, k: int) -> int:
    """An upper estimate of the memory that the built oracle holds."""
    return (600 + 40 * min(k, graph.n) + 20 * graph.n.bit_length()) * graph.n + 100 * graph.m
