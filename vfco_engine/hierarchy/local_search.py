"""Duan and Pettie's Steiner forest of degree 4 (Long–Saranurak, Lemma 2.1 and Theorem 5.4).

Fürer–Raghavachari improvement. Call a vertex of the Steiner tree *bad* if its degree is 4 or
more, and look for a detour, a path off the tree, between two parts that the bad vertices
separate. If the cycle that it closes passes a vertex of degree above 4, swap the detour in and
that vertex loses an edge. If not, the cycle's bad vertices turn good, since the same swap can
make room at any of them. When no detour is left, the bad vertices separate the graph as they
separate the tree, and as every leaf is a terminal they are fewer than half the terminals.

For t terminals there are fewer than t swaps, each found in O(m log n) time. Departure: the
search aims at degree 4 directly; it does not first minimise the largest degree and recurse.
"""

import numpy as np

from vfco_engine.compiled import Bools, Ints, kernel
from vfco_engine.hierarchy.forest import Forest
from vfco_engine.hierarchy.pieces import Log, Piece, Split

DEGREE = 4
_NONE = -1


def improve_tree(piece: Piece, terminals: Bools, phi: float, log: Log) -> Split:
    """Swap until no detour is left. ``phi`` plays no part."""
    offsets, targets = piece.offsets, piece.targets
    sources = np.repeat(np.arange(len(terminals), dtype=np.int32), np.diff(offsets))
    twin = np.empty(len(targets), np.int32)
    twin[np.lexsort((targets, sources))] = np.lexsort((sources, targets))
    above, below = Forest.search(offsets, targets, terminals).edges.T
    parent = np.full(len(terminals), _NONE, np.int32)
    parent[below] = above
    used = (parent[sources] == targets) | (parent[targets] == sources)
    arcs, forward = np.column_stack((sources, targets)), sources < targets

    while True:
        up, depth, degree = _root_and_prune(offsets, targets, twin, terminals, used)
        bad, fresh = degree >= DEGREE, forward & ~used
        relieved = _swap(offsets, targets, twin, used, up, depth, degree, bad)
        if relieved == _NONE:
            break
        shown = used & forward & log.recording
        detours, lowered = arcs[shown & fresh], np.array([relieved])
        log.move("swap", piece, edges=arcs[shown], pairs=detours, separator=lowered)
    forest = arcs[used & forward & ~bad[sources] & ~bad[targets]]
    log.move("tree", piece, edges=forest, separator=bad)
    return Split(piece.vertices[bad], piece.vertices[forest])


@kernel
def _root_and_prune(
    offsets: Ints, targets: Ints, twin: Ints, terminals: Bools, used: Bools
) -> tuple[Ints, Ints, Ints]:
    """Drop branches without terminals. Returns each vertex's arc up, depth and degree."""
    n = len(terminals)
    up, depth = np.full(n, _NONE, np.int32), np.full(n, _NONE, np.int32)
    degree, order = np.zeros(n, np.int32), np.empty(n, np.int32)
    order[0] = terminals.argmax()
    depth[order[0]] = 0
    done, size = 0, 1
    while done < size:
        v = order[done]
        done += 1
        for arc in range(offsets[v], offsets[v + 1]):
            if used[arc]:
                degree[v] += 1
                if arc != up[v]:
                    w = targets[arc]
                    up[w], depth[w], order[size] = twin[arc], depth[v] + 1, w
                    size += 1
    for v in order[size - 1 : 0 : -1]:
        if degree[v] == 1 and not terminals[v]:
            used[up[v]] = used[twin[up[v]]] = False
            degree[targets[up[v]]] -= 1
            degree[v], depth[v] = 0, _NONE
    return up, depth, degree


@kernel
def _swap(
    offsets: Ints,
    targets: Ints,
    twin: Ints,
    used: Bools,
    up: Ints,
    depth: Ints,
    degree: Ints,
    bad: Bools,
) -> int:
    """Make one swap and return the vertex relieved; or return none, with ``bad`` final."""
    n = len(up)
    top = np.arange(n).astype(np.int32)  # disjoint sets, each led by its highest vertex
    anchor = np.full(n, _NONE, np.int32)  # the tree vertex from which a vertex was reached
    detour = np.full(n, _NONE, np.int32)  # an arc of the detour that makes room at a vertex
    spare = np.full(n, _NONE, np.int32)  # the vertex's tree arc that this detour replaces
    queue, cycle = np.empty(n, np.int32), np.empty(n, np.int32)
    done, size = 0, 0
    for v in range(n):
        if depth[v] != _NONE:
            anchor[v] = v
            if not bad[v]:
                queue[size] = v
                size += 1
                if depth[v] and not bad[targets[up[v]]]:
                    top[v] = targets[up[v]]
    while done < size:
        x = queue[done]
        done += 1
        for arc in range(offsets[x], offsets[x + 1]):
            y = targets[arc]
            if anchor[y] == _NONE:
                anchor[y], up[y], queue[size] = anchor[x], twin[arc], y
                size += 1
            elif not bad[y]:
                a, b, length = _find(top, anchor[x]), _find(top, anchor[y]), 0
                while a != b:
                    if depth[a] < depth[b]:
                        a, b = b, a
                    w = targets[up[a]]
                    if bad[w] and detour[w] == _NONE:
                        detour[w], spare[w], cycle[length] = arc, up[a], w
                        length += 1
                        if degree[w] > DEGREE:
                            _make_room(targets, twin, used, up, anchor, detour, spare, w)
                            return int(w)
                    a = _find(top, w)
                for w in cycle[:length]:
                    bad[w], queue[size] = False, w
                    size += 1
                    for link in range(offsets[w], offsets[w + 1]):
                        if used[link] and not bad[targets[link]]:
                            lower = w if link == up[w] else targets[link]
                            top[lower] = targets[up[lower]]
    return _NONE


@kernel
def _make_room(
    targets: Ints,
    twin: Ints,
    used: Bools,
    up: Ints,
    anchor: Ints,
    detour: Ints,
    spare: Ints,
    vertex: int,
) -> None:
    """Swap in the vertex's detour, and in turn the detours that make room at its two ends."""
    waiting = [vertex]
    while waiting:
        w = waiting.pop()
        used[spare[w]] = used[twin[spare[w]]] = False
        for arc in (detour[w], twin[detour[w]]):
            used[arc] = True
            end = targets[arc]
            while anchor[end] != end:
                used[up[end]] = used[twin[up[end]]] = True
                end = targets[up[end]]
            if detour[end] != _NONE:
                waiting.append(end)


@kernel
def _find(top: Ints, v: int) -> int:
    while top[v] != v:
        top[v] = top[top[v]]
        v = top[v]
    return v
