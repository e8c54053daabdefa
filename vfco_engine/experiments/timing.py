"""Measuring one call, without the cost of compiling its kernels."""

import time
from collections.abc import Callable
from functools import cache
from typing import Any, TypeVar

import networkx as nx

from vfco_engine.catalogue import build_oracle
from vfco_engine.graph import Graph

T = TypeVar("T")

_SHORT = 0.02


def timed(function: Callable[..., T], *arguments: Any, **options: Any) -> tuple[T, float]:
    """The result of a call and its seconds; for a short call, the best of three."""
    best = float("inf")
    for _ in range(3):
        start = time.perf_counter()
        result = function(*arguments, **options)
        best = min(best, time.perf_counter() - start)
        if best > _SHORT:
            break
    return result, best


@cache
def warm_up(name: str) -> None:
    """Compile or load an oracle's kernels by running it on a small graph."""
    graph = Graph.from_networkx(nx.barabasi_albert_graph(60, 2, seed=1))
    state = build_oracle(name, graph, 2, [1], 3).update([0, 2])
    state.connected(3, 59)
    state.component_array()
