"""Seeded models of what is predicted to fail, and of how the prediction goes wrong."""

import numpy as np

from vfco_engine.errors import VfcoError
from vfco_engine.graph import Graph, Vertex
from vfco_engine.search import search_order

FAILURE_MODELS = {"uniform": "Anywhere", "hubs": "Hubs first", "region": "A regional outage"}
ERROR_MODELS = {"swaps": "Swaps", "missed": "Missed failures", "false-alarms": "False alarms"}

_REGION_BLUR = 12.0
"""A regional outage spreads outwards, but may overtake this many nearer vertices."""


class Outage:
    """One prediction on a graph, and any number of trials in which it is wrong.

    Within a trial, the errors for η + 1 are those for η and one more.

    Examples
    --------
    >>> outage = Outage(Graph.from_edges([(0, v) for v in range(1, 9)]), 1, "hubs", "missed", 0)
    >>> outage.predicted, len(outage.failed(eta=2, trial=0))
    ([0], 3)
    """

    def __init__(self, graph: Graph, predicted: int, failures: str, errors: str, seed: int) -> None:
        for model, known in (failures, FAILURE_MODELS), (errors, ERROR_MODELS):
            if model not in known:
                raise VfcoError(f"There is no model {model!r}; choose from {', '.join(known)}.")
        if predicted > graph.n:
            raise VfcoError(f"Cannot predict {predicted} failures among {graph.n} vertices.")
        self.graph, self._failures, self._errors, self._seed = graph, failures, errors, seed
        dice = np.random.default_rng([seed])
        self._rank = np.zeros(graph.n)
        if failures == "hubs":
            self._rank -= np.diff(graph.offsets)
        elif failures == "region" and graph.n:
            order = search_order(graph, int(dice.integers(graph.n)))
            self._rank[order] = np.arange(graph.n) / _REGION_BLUR
        self._predicted = _smallest(self._rank + dice.random(graph.n), predicted)
        self.predicted: list[Vertex] = self._names(self._predicted)

    @property
    def most_error(self) -> int:
        """The largest η that the error model can reach with two vertices left alive."""
        predicted = len(self._predicted)
        others = max(0, self.graph.n - predicted - 2)
        swaps = min(2 * predicted + 1, 2 * others)
        return {"missed": others, "false-alarms": predicted, "swaps": swaps}[self._errors]

    def difference(self, eta: int, trial: int) -> list[Vertex]:
        """The η vertices that the prediction gets wrong in a trial."""
        if eta > self.most_error:
            raise VfcoError(f"With this model η can be at most {self.most_error}, not {eta}.")
        dice = np.random.default_rng([self._seed, trial + 1])
        false = {"missed": 0, "false-alarms": eta, "swaps": eta // 2}[self._errors]
        rank = self._rank + dice.random(self.graph.n)
        rank[self._predicted] = np.inf
        alarms = dice.permutation(self._predicted)[:false]
        return self._names(np.concatenate((_smallest(rank, eta - false), alarms)))

    def failed(self, eta: int, trial: int) -> set[Vertex]:
        """The vertices that really fail in a trial."""
        return set(self.predicted).symmetric_difference(self.difference(eta, trial))

    def _names(self, indices: np.ndarray) -> list[Vertex]:
        return [self.graph.vertices[v] for v in sorted(indices.tolist())]


def resized(graph: Graph, n: int) -> Graph:
    """A graph of the same make with n vertices, named "1" to "n".

    It is the start of a search through a row of copies, each joined to the next at three vertices.
    """
    copies = -(-n // graph.n)
    starts = graph.n * np.arange(copies)[:, None, None]
    joints = np.unique(np.linspace(0, graph.n - 1, 3).astype(np.int64))
    inner = (graph.edge_array + starts).reshape(-1, 2)
    between = (np.column_stack((joints, joints + graph.n)) + starts[:-1]).reshape(-1, 2)
    row = Graph(range(copies * graph.n), np.concatenate((inner, between)))
    kept = np.sort(search_order(row, 0)[:n])
    edges = row.edge_array[np.isin(row.edge_array, kept).all(axis=1)]
    return Graph([str(v + 1) for v in range(n)], np.searchsorted(kept, edges))


def _smallest(keys: np.ndarray, count: int) -> np.ndarray:
    return np.sort(np.argpartition(keys, count - 1)[:count]) if count else np.empty(0, np.int64)
