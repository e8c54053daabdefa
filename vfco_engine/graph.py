"""The immutable simple undirected graph that every oracle is built on."""

from __future__ import annotations

import copy
from collections.abc import Hashable, Iterable, Sequence
from functools import cached_property
from typing import Any

import networkx as nx
import numpy as np
from numpy.typing import ArrayLike

from vfco_engine.compiled import Floats, Ints
from vfco_engine.errors import VfcoError
from vfco_engine.limits import check_size
from vfco_engine.names import Names

Vertex = Hashable
"""A vertex as the user names it. Inside the engine a vertex is its index, an ``int``."""


class Graph:
    """A simple undirected graph in compressed sparse rows.

    Most callers use :meth:`from_edges`, :meth:`from_networkx` or ``read_graph``.

    Parameters
    ----------
    vertices
        Distinct names; the position of a name is that vertex's index.
    edges
        An (m, 2) array of indices. Loops are dropped and parallel edges merged, with a note.
    positions
        An (n, 2) array of x and y, y pointing up, NaN where unknown.
    geographic
        Whether the positions are longitude and latitude.
    notes
        What was changed on the way in, one sentence each.
    format
        The format of the file that the graph came from.

    Attributes
    ----------
    offsets, targets
        The neighbours of index v, ascending, are ``targets[offsets[v]:offsets[v + 1]]``.

    Examples
    --------
    >>> graph = Graph.from_edges([("a", "b"), ("b", "a"), ("b", "c")])
    >>> graph.vertices, graph.m, graph.notes
    (('a', 'b', 'c'), 2, ('Merged 1 parallel or reverse edge.',))
    """

    def __init__(
        self,
        vertices: Sequence[Vertex],
        edges: ArrayLike,
        *,
        positions: ArrayLike | None = None,
        geographic: bool = False,
        notes: Iterable[str] = (),
        format: str | None = None,
    ) -> None:
        ends = np.asarray(edges, dtype=np.int64).reshape(-1, 2)
        self.n = len(vertices)
        check_size(self.n)
        if ends.size and (ends.min() < 0 or ends.max() >= self.n):
            raise VfcoError(f"An edge uses an index outside 0 to {self.n - 1}.")
        self.names = Names(vertices)
        self.offsets, self.targets = _sparse_rows(self.n, ends)
        check_size(edges=self.m)
        self.positions: Floats | None = None
        if positions is not None:
            self.positions = np.array(positions, dtype=np.float64).reshape(self.n, 2)
        self.geographic = geographic
        self.format = format
        loops = int(np.count_nonzero(ends[:, 0] == ends[:, 1]))
        merged = len(ends) - loops - self.m
        changes = list(notes)
        if loops:
            changes.append(f"Dropped {counted(loops, 'loop')}.")
        if merged:
            changes.append(f"Merged {counted(merged, 'parallel or reverse edge')}.")
        self.notes = tuple(changes)

    @classmethod
    def from_edges(cls, edges: Iterable[Any], vertices: Iterable[Vertex] = ()) -> Graph:
        """Build from pairs of names or an (m, 2) integer array; ``vertices`` may add more."""
        index = {name: i for i, name in enumerate(dict.fromkeys(vertices))}
        if isinstance(edges, np.ndarray):
            if edges.size and edges.shape[1:] != (2,):
                raise VfcoError(f"An array of edges must have shape (m, 2), not {edges.shape}.")
            if edges.dtype.kind in "iu" and edges.size and not index:
                return cls(*_compact(edges))
            edges = edges.tolist()
        ends: list[int] = []
        for edge in edges:
            try:
                u, v = edge
                ends += (index.setdefault(u, len(index)), index.setdefault(v, len(index)))
            except (TypeError, ValueError):
                raise VfcoError(f"An edge must be a pair of vertices, not {edge!r}.") from None
        return cls(list(index), ends)

    @classmethod
    def from_networkx(cls, graph: nx.Graph) -> Graph:
        """Build from any networkx graph, keeping names and a ``pos`` attribute."""
        index = {name: i for i, name in enumerate(graph)}
        places = [_place(pos) for _, pos in graph.nodes(data="pos")]
        return cls(
            list(index),
            [(index[u], index[v]) for u, v in graph.edges()],
            positions=None if np.isnan(places).all() else places,
            notes=["Dropped the directions of edges."] if graph.is_directed() else [],
        )

    @property
    def vertices(self) -> Sequence[Vertex]:
        """The names, in index order."""
        return self.names.sequence

    @property
    def m(self) -> int:
        """The number of edges."""
        return len(self.targets) // 2

    @cached_property
    def edge_array(self) -> Ints:
        """Every edge once, as a sorted (m, 2) array of indices, the smaller first."""
        sources = np.repeat(np.arange(self.n, dtype=np.int32), np.diff(self.offsets))
        forward = sources < self.targets
        return np.column_stack((sources[forward], self.targets[forward]))

    def edges(self) -> list[tuple[Vertex, Vertex]]:
        """Every edge once, as a pair of names."""
        names = self.vertices
        return [(names[u], names[v]) for u, v in self.edge_array.tolist()]

    def index(self, vertex: Vertex) -> int:
        """The index of a name. Raises ``UnknownVertexError``."""
        return self.names.index(vertex)

    def adjacent(self, index: int) -> Ints:
        """The indices adjacent to an index, ascending."""
        return self.targets[self.offsets[index] : self.offsets[index + 1]]

    def spanning_subgraph(self, edges: ArrayLike) -> Graph:
        """The same vertices, with only the given (m, 2) array of index pairs as edges."""
        subgraph = copy.copy(self)
        vars(subgraph).pop("edge_array", None)
        ends = np.asarray(edges, dtype=np.int64).reshape(-1, 2)
        subgraph.offsets, subgraph.targets = _sparse_rows(self.n, ends)
        return subgraph

    def to_networkx(self) -> nx.Graph:
        """A networkx copy, with known positions in the ``pos`` attribute."""
        graph = nx.Graph()
        graph.add_nodes_from(self.vertices)
        graph.add_edges_from(self.edges())
        if self.positions is not None:
            for v in np.flatnonzero(np.isfinite(self.positions).all(axis=1)).tolist():
                graph.nodes[self.vertices[v]]["pos"] = tuple(self.positions[v].tolist())
        return graph

    def __contains__(self, vertex: object) -> bool:
        return self.names.find(vertex) is not None

    def __repr__(self) -> str:
        return f"Graph(n={self.n}, m={self.m})"


def as_graph(graph: Graph | nx.Graph) -> Graph:
    """Accept a vfco graph or a networkx graph."""
    if isinstance(graph, Graph):
        return graph
    if isinstance(graph, nx.Graph):
        return Graph.from_networkx(graph)
    raise VfcoError(f"Expected a vfco Graph or a networkx graph, not {type(graph).__name__}.")


def counted(count: int, noun: str, plural: str = "") -> str:
    """A number with its noun: "1 loop", "1,200 loops"."""
    return f"{count:,} {noun if count == 1 else plural or noun + 's'}"


def _sparse_rows(n: int, ends: np.ndarray) -> tuple[Ints, Ints]:
    u, v = ends[ends[:, 0] != ends[:, 1]].T
    arcs = np.concatenate((u << 32 | v, v << 32 | u))
    arcs.sort()
    first = np.ones(len(arcs), dtype=np.bool_)
    first[1:] = arcs[1:] != arcs[:-1]
    arcs = arcs[first]
    offsets = np.zeros(n + 1, dtype=np.int32)
    np.cumsum(np.bincount(arcs >> 32, minlength=n), out=offsets[1:])
    return offsets, (arcs & 0xFFFFFFFF).astype(np.int32)


def _compact(edges: np.ndarray) -> tuple[Sequence[Vertex], np.ndarray]:
    """The integers that occur in ``edges``, ascending, and the edges as indices into them."""
    largest = int(edges.max())
    if edges.min() >= 0 and largest < edges.size:
        seen = np.zeros(largest + 1, dtype=np.bool_)
        seen[edges] = True
        if seen.all():
            return range(largest + 1), edges
    names, ends = np.unique(edges, return_inverse=True)
    return names.tolist(), ends


def _place(pos: Any) -> tuple[float, float]:
    try:
        x, y = pos.split(",") if isinstance(pos, str) else pos
        return float(x), float(y)
    except (TypeError, ValueError):
        return np.nan, np.nan
