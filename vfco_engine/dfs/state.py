"""The state of the prediction oracle after an update."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any

import networkx as nx
import numpy as np

from vfco_engine.compiled import Ints
from vfco_engine.dfs import views
from vfco_engine.dfs.checks import check_preprocessing, check_update
from vfco_engine.dfs.connectivity import Update
from vfco_engine.dfs.narration import Narrator
from vfco_engine.dfs.query import BatchQuery, find_representative, label_of
from vfco_engine.dfs.tree import IMAGINARY_ROOT
from vfco_engine.dfs.views import Link, Piece, Witness
from vfco_engine.graph import Vertex
from vfco_engine.oracle import Check, State
from vfco_engine.search import FAILED
from vfco_engine.steps import Trace

if TYPE_CHECKING:
    from vfco_engine.dfs.prediction import PredictionOracle


class DfsState(State):
    """The pieces of the DFS tree and the components of M.

    The update itself touches O(η⁴) data. The attributes below are worked out on first use.
    """

    _oracle: PredictionOracle

    def __init__(self, oracle: PredictionOracle, difference: frozenset[int], trace: Trace) -> None:
        super().__init__(oracle, trace)
        self._difference = difference
        self._update = Update(oracle.structures, difference, trace)
        self._update.run()

    @cached_property
    def failed_indices(self) -> frozenset[int]:
        return self._oracle.predicted_indices ^ self._difference

    @property
    def error(self) -> int:
        """η, the number of vertices that the prediction got wrong."""
        return len(self._difference)

    @property
    def missed(self) -> frozenset[Vertex]:
        """D − D̂: failed, but not predicted."""
        return self.failed - self._oracle.predicted

    @property
    def restored(self) -> frozenset[Vertex]:
        """D̂ − D: the false alarms."""
        return self._oracle.predicted - self.failed

    @cached_property
    def failed_forest(self) -> dict[Vertex, Vertex | None]:
        """For each missed vertex, the nearest missed vertex above it in the tree, or None."""
        name = self._oracle.tree.name
        return {
            name(f.vertex): None if f.parent.vertex == IMAGINARY_ROOT else name(f.parent.vertex)
            for f in self._update.pieces.failures
            if f.parent
        }

    @cached_property
    def internal_components(self) -> tuple[Piece, ...]:
        """The pieces of the tree that have a missed vertex below them."""
        return views.internal_components(self._update.pieces)

    @cached_property
    def hanging_subtrees(self) -> tuple[Piece, ...]:
        """The other pieces, whole trees without a failure among them."""
        pieces = self._update.pieces
        roots = (root for failure in pieces.failures for root in pieces.hanging_roots(failure))
        return views.hanging_subtrees(pieces.tree, roots)

    @cached_property
    def piece_array(self) -> Ints:
        """Per graph index, the index of its piece's root: itself if restored, -1 if failed."""
        index, roots = self._oracle.tree.index, np.full(self.graph.n, FAILED, np.int32)
        for piece in self.internal_components + self.hanging_subtrees:
            for first, last in piece.intervals:
                roots[index[first : last + 1]] = index[piece.intervals[0][0]]
        restored = [u.index for u in self._update.restored]
        roots[restored] = restored
        return roots

    @cached_property
    def links(self) -> tuple[Link, ...]:
        """Every edge of M, in graph indices."""
        update = Update(self._oracle.structures, self._difference, Trace())
        return tuple(views.link_of(update, question) for question in update.run_complete())

    @property
    def connectivity_graph(self) -> nx.MultiGraph:
        """M, on roots and restored vertices; each edge has a ``type`` and a ``witness``."""
        names, graph = self.graph.vertices, nx.MultiGraph()
        for piece in self.internal_components:
            graph.add_node(piece.root, kind="internal component", label=piece.label)
        for u in self._update.restored:
            graph.add_node(names[u.index], kind="restored vertex", label=str(names[u.index]))
        for link in self.links:
            subtree = None if link.subtree is None else names[link.subtree]
            witness = Witness(tuple((names[u], names[v]) for u, v in link.edges), subtree)
            graph.add_edge(*(names[end] for end in link.ends), type=link.type, witness=witness)
        return graph

    def representative(self, vertex: Vertex) -> Vertex | None:
        """The node of M, or root of an isolated subtree, that answers for a vertex."""
        found = find_representative(self._update, self.graph.index(vertex), Trace())
        if found.node is not None:
            return self.graph.vertices[views.node_indices(self._update)[found.node]]
        return None if found.way == "failed" else self._oracle.tree.name(found.root)

    def _component(self, v: int, trace: Trace) -> int:
        found = find_representative(self._update, v, trace)
        if trace.recording:
            Narrator(self._update, trace).tell_query(v, found)
        return label_of(self._update, found)

    @cached_property
    def _batch(self) -> BatchQuery:
        return BatchQuery(self._update)

    def _components(self, indices: Ints) -> Ints:
        return self._batch.labels(indices)

    def _replay(self, trace: Trace) -> None:
        Narrator(Update(self._oracle.structures, self._difference, trace), trace).tell_update()

    def _checks(self) -> Iterator[Check]:
        yield from check_preprocessing(self._oracle.structures, self._oracle.max_error)
        pieces = self.internal_components + self.hanging_subtrees
        yield from check_update(self._update, pieces, self.piece_array, self.links)

    def _structures(self) -> dict[str, Any]:
        oracle, graph = self._oracle, self.connectivity_graph
        return oracle.to_dict() | {
            "error": self.error,
            "missed": self.missed,
            "restored": self.restored,
            "failed_forest": [{"vertex": v, "parent": p} for v, p in self.failed_forest.items()],
            "internal_components": [piece.to_dict() for piece in self.internal_components],
            "hanging_subtrees": [piece.to_dict() for piece in self.hanging_subtrees],
            "connectivity_graph": {
                "nodes": [{"vertex": v, **data} for v, data in graph.nodes(data=True)],
                "edges": [{"ends": (u, v), **data} for u, v, data in graph.edges(data=True)],
            },
        }
