"""Graphs with a chosen DFS tree, which reach the corners of case (4) that random graphs miss."""

import random

import networkx as nx


def planted(seed, most=16):
    """A spine with bushes, and back edges mostly from leaves. Names are DFS numbers less one."""
    rng = random.Random(seed)
    n = rng.randint(most - 5, most)
    spine, bushy = rng.randint(5, most // 2), rng.uniform(0.3, 0.9)
    graph, path, above = nx.empty_graph(n), [0], {0: []}
    for v in range(1, n):
        if v >= spine:
            depth = spine if rng.random() < bushy else rng.randint(2, len(path))
            del path[depth:]
        graph.add_edge(path[-1], v)
        above[v] = path[:-1]
        path.append(v)
    inner = rng.choice([0, 0.15, 0.4])
    for v in [v for v in graph if graph.degree[v] == 1 or rng.random() < inner]:
        ends = rng.sample(above[v], min(len(above[v]), rng.randint(1, 2)))
        graph.add_edges_from((v, end) for end in ends)
    return graph
