"""The sparse connectivity certificate of Nagamochi and Ibaraki (Algorithmica 7, 1992).

Time O(n + m). Status: tested against delete-and-search on every small graph.
"""

import numpy as np

from vfco_engine.compiled import Ints, kernel
from vfco_engine.graph import Graph


def sparse_certificate(graph: Graph, forests: int) -> Graph:
    """Keep the first ``forests`` scan-first forests: fewer than ``forests``·n edges.

    After any ``forests - 1`` vertex failures, the result has the components of ``graph``.
    """
    return graph.spanning_subgraph(_scan(graph.offsets, graph.targets, min(forests, graph.n)))


@kernel
def _scan(offsets: Ints, targets: Ints, forests: int) -> Ints:
    """Scan vertices in maximum adjacency order; the i-th edge into a vertex is in forest i."""
    n = len(offsets) - 1
    kept = np.empty((min(len(targets) // 2, forests * n), 2), np.int32)
    rank = np.zeros(n, np.int32)  # scanned neighbours so far, or -1 once scanned itself
    # One stack of entries per rank. A promoted vertex leaves a stale entry, skipped when popped.
    top = np.full(n + 1, -1, np.int32)
    below = np.empty(n + len(targets) // 2, np.int32)
    holds = np.empty(n + len(targets) // 2, np.int32)
    for entry in range(n):
        holds[entry], below[entry], top[0] = n - 1 - entry, top[0], entry
    entries, size, highest = n, 0, 0
    while highest >= 0:
        entry = top[highest]
        if entry < 0:
            highest -= 1
            continue
        v, top[highest] = holds[entry], below[entry]
        if rank[v] != highest:
            continue
        rank[v] = -1
        for arc in range(offsets[v], offsets[v + 1]):
            w = targets[arc]
            if rank[w] < 0:
                continue
            rank[w] += 1
            if rank[w] <= forests:
                kept[size, 0], kept[size, 1] = v, w
                size += 1
            holds[entries], below[entries], top[rank[w]] = w, top[rank[w]], entries
            entries += 1
            highest = max(highest, rank[w])
    return kept[:size]
