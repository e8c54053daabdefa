"""Measuring one call, without the cost of compiling its kernels."""

import time
from collections.abc import Callable, Iterable
from functools import cache
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

import networkx as nx
import numpy as np

from vfco_engine.catalogue import build_oracle
from vfco_engine.experiments.models import resized
from vfco_engine.graph import Graph, Vertex
from vfco_engine.search import component_labels

T = TypeVar("T")

_SHORT = 0.02
_LARGE_ENOUGH = 16_000
_search_rates: WeakKeyDictionary[Graph, float] = WeakKeyDictionary()
"""The seconds that search takes for each vertex."""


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


def timed_search(graph: Graph, failed: Iterable[Vertex]) -> float:
    """The seconds of the search alone. Looking up names and counting would flatter an oracle."""
    return timed(component_labels, graph, np.array(list(graph.names.index_set(failed)), int))[1]


def break_even(graph: Graph, update_seconds: float) -> int:
    """About how many vertices a graph of this make needs before search is as slow as an update.

    Search takes time in proportion to the graph, and the update does not. The search is timed on
    a graph large enough that the cost of merely calling it does not count.
    """
    if graph not in _search_rates:
        large = graph if graph.n >= _LARGE_ENOUGH else resized(graph, _LARGE_ENOUGH)
        _search_rates[graph] = timed(component_labels, large)[1] / large.n
    return int(float(f"{update_seconds / _search_rates[graph]:.2g}"))


@cache
def warm_up(name: str) -> None:
    """Compile or load an oracle's kernels by running it on a small graph."""
    graph = Graph.from_networkx(nx.barabasi_albert_graph(60, 2, seed=1))
    state = build_oracle(name, graph, 2, [1], 3, quick=True).update([0, 2])
    state.connected(3, 59)
    state.component_array()
    if name.startswith("hierarchy"):  # these failures withdraw edges, and need a second round
        mixed = nx.disjoint_union(nx.complete_bipartite_graph(2, 89), nx.grid_2d_graph(9, 9))
        oracle = build_oracle(name, Graph.from_networkx(mixed), 30, [], 30, quick=True)
        oracle.update([*range(2, 6), *range(95, 170, 4)])
