"""Recomputation by other libraries, each in its fastest way.

A peer is prepared once, outside the timing. It then takes the failed indices and a pair, labels
every component, and says whether the pair is connected.
"""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from vfco_engine.compiled import kernel
from vfco_engine.search import component_labels


def compiled_search(graph):
    def recompute(failed, u, v):
        labels = component_labels(graph, failed)
        return labels[u] == labels[v]

    return recompute


def compiled_union_find(graph):
    """One pass over the edge list, which is kinder to the memory than a search."""

    def recompute(failed, u, v):
        alive, leader = np.ones(graph.n, np.bool_), np.arange(graph.n, dtype=np.int32)
        alive[failed] = False
        _unite(graph.edge_array, alive, leader)
        return leader[u] == leader[v]

    return recompute


@kernel
def _unite(edges, alive, leader):
    for i in range(len(edges)):
        u, v = edges[i, 0], edges[i, 1]
        if alive[u] and alive[v]:
            while leader[u] != u:
                leader[u] = leader[leader[u]]
                u = leader[u]
            while leader[v] != v:
                leader[v] = leader[leader[v]]
                v = leader[v]
            leader[max(u, v)] = min(u, v)
    for v in range(len(leader)):
        leader[v] = leader[leader[v]]


def scipy(graph):
    """Turn the failed vertices' arcs into loops; strong components need no transposed copy."""
    matrix = csr_array((np.ones(2 * graph.m), graph.targets.copy(), graph.offsets), (graph.n,) * 2)

    def recompute(failed, u, v):
        for f in failed:
            matrix.indices[graph.offsets[f] : graph.offsets[f + 1]] = f
        labels = connected_components(matrix, connection="strong")[1]
        for f in failed:
            matrix.indices[graph.offsets[f] : graph.offsets[f + 1]] = graph.adjacent(f)
        return labels[u] == labels[v]

    return recompute


def igraph(graph):
    import igraph

    whole = igraph.Graph(graph.n, graph.edge_array)

    def recompute(failed, u, v):
        rest = whole.copy()
        rest.delete_edges([edge for f in failed for edge in whole.incident(f)])
        labels = igraph.GraphBase.connected_components(rest)
        return labels[u] == labels[v]

    return recompute


def networkit(graph):
    import networkit

    whole = networkit.Graph(graph.n)
    whole.addEdges(tuple(np.ascontiguousarray(graph.edge_array.T, np.uint64)))

    def recompute(failed, u, v):
        gone = _edges_at(graph, failed)
        for edge in gone:
            whole.removeEdge(*edge)
        found = networkit.components.ConnectedComponents(whole).run()
        connected = found.componentOfNode(u) == found.componentOfNode(v)
        for edge in gone:
            whole.addEdge(*edge)
        return connected

    return recompute


def rustworkx(graph):
    import rustworkx

    whole = rustworkx.PyGraph()
    whole.add_nodes_from(range(graph.n))
    whole.add_edges_from_no_data(list(map(tuple, graph.edge_array.tolist())))

    def recompute(failed, u, v):
        gone = _edges_at(graph, failed)
        whole.remove_edges_from(gone)
        parts = rustworkx.connected_components(whole)
        whole.add_edges_from_no_data(gone)
        return any(u in part and v in part for part in parts)

    return recompute


def networkx(graph):
    import networkx

    whole = networkx.empty_graph(graph.n)
    whole.add_edges_from(graph.edge_array.tolist())

    def recompute(failed, u, v):
        gone = _edges_at(graph, failed)
        whole.remove_edges_from(gone)
        parts = list(networkx.connected_components(whole))
        whole.add_edges_from(gone)
        return any(u in part and v in part for part in parts)

    return recompute


PEERS = {
    peer.__name__.replace("_", " "): peer
    for peer in (
        compiled_search,
        compiled_union_find,
        scipy,
        igraph,
        networkit,
        rustworkx,
        networkx,
    )
}


def bidirectional_search(graph):
    """One query only: search from both ends, and stop when they meet or one side runs out."""
    marks, queues = np.zeros(graph.n, np.int8), np.empty((2, graph.n), np.int32)
    return lambda failed, u, v: _meet(
        graph.offsets, graph.targets, marks, queues, np.array(failed), u, v
    )


@kernel
def _meet(offsets, targets, marks, queues, failed, u, v):
    marks[failed] = 3
    marks[u], marks[v], queues[0, 0], queues[1, 0] = 1, 2, u, v
    heads, tails, met = np.zeros(2, np.int64), np.ones(2, np.int64), u == v
    while not met and heads[0] < tails[0] and heads[1] < tails[1]:
        side = 0 if tails[0] <= tails[1] else 1
        x = queues[side, heads[side]]
        heads[side] += 1
        for arc in range(offsets[x], offsets[x + 1]):
            y = targets[arc]
            met |= marks[y] == 2 - side
            if marks[y] == 0:
                marks[y], queues[side, tails[side]] = side + 1, y
                tails[side] += 1
    for side in range(2):
        for i in range(tails[side]):
            marks[queues[side, i]] = 0
    marks[failed] = 0
    return met


def _edges_at(graph, failed):
    return list({(min(f, w), max(f, w)) for f in failed for w in graph.adjacent(f).tolist()})
