"""The query: Algorithm 4 of Hu, Kosinas and Polak, for one vertex or an array of them.

A vertex gets the label of its *representative*: its node of M, or for a hanging subtree a
surrogate node that the subtree touches. A subtree with no surrogate is a component by itself.
"""

from typing import Literal, NamedTuple

import numpy as np

from vfco_engine.compiled import Ints, kernel
from vfco_engine.dfs.connectivity import Update
from vfco_engine.dfs.low_points import NO_LOW_POINT
from vfco_engine.dfs.tree import ABSENT
from vfco_engine.search import FAILED
from vfco_engine.steps import Trace
from vfco_engine.structures.tree_queries import child_toward

Way = Literal["failed", "restored", "internal", "low point", "marked", "isolated"]
_HANGING = -2


class Representative(NamedTuple):
    """Where a query for one vertex ends, and how it got there."""

    way: Way
    node: int | None = None
    """The node of M, if there is one."""
    root: int = ABSENT
    """The DFS number of the root of the vertex's own piece."""
    rank: int = 0
    """The number of low points that were read."""


def find_representative(update: Update, vertex: int, trace: Trace) -> Representative:
    """The representative of a graph index, in O(η) time."""
    data, pieces = update.data, update.pieces
    trace.count("pieces located")
    v = data.tree.number.item(vertex)
    if v == ABSENT:
        for node, u in enumerate(update.restored, len(pieces.components)):
            if u.index == vertex:
                return Representative("restored", node)
        return Representative("failed")
    failure = pieces.failure_above(v)
    if failure.vertex == v:
        return Representative("failed")
    root = data.tree.child_toward(failure.vertex, v)
    if root in pieces.position:
        return Representative("internal", pieces.position[root], root)

    rank = 0
    for low in data.low[root, : failure.depth].tolist():
        if low == NO_LOW_POINT:
            break
        rank += 1
        trace.count("low points read")
        if low not in pieces.failed_set:
            return Representative("low point", pieces.position[pieces.root_of(low)], root, rank)
    for node, u in enumerate(update.restored, len(pieces.components)):
        trace.count("marks read")
        if u.is_marked(root):
            return Representative("marked", node, root, rank)
    return Representative("isolated", None, root, rank)


def label_of(update: Update, representative: Representative) -> int:
    """The component label: a group of M, or a number past them for an isolated subtree."""
    if representative.node is not None:
        return update.group[representative.node]
    return FAILED if representative.way == "failed" else len(update.group) + representative.root


class BatchQuery:
    """The same labels for arrays of vertices, from a state flattened for a kernel."""

    def __init__(self, update: Update) -> None:
        pieces, group = update.pieces, update.group
        # The numbers fall into O(η) stretches: a failure, part of a component, hanging subtrees.
        starts = {0}
        for failure in pieces.failures:
            starts |= {failure.vertex, failure.vertex + 1, failure.last + 1}
        for component in pieces.components:
            starts |= {component.root, component.last + 1}
        rows = []
        for start in sorted(starts - {len(pieces.tree)}):
            above = pieces.failure_above(start).vertex
            if above == start:
                rows.append((start, above, FAILED))
            else:
                position = pieces.position.get(pieces.root_of(start))
                rows.append((start, above, _HANGING if position is None else group[position]))
        self._stretches = np.array(rows, np.int32)
        groups = group[len(pieces.components) :]
        self._restored = np.array([[u.index for u in update.restored], groups], np.int32)
        marks = np.frombuffer(b"".join(u.marks for u in update.restored), np.uint8)
        self._marks = marks.reshape(len(groups), (len(pieces.tree) + 7) // 8)
        self._data, self._nodes = update.data, len(group)

    def labels(self, vertices: Ints) -> Ints:
        """The label of each graph index."""
        tree, labels = self._data.tree, np.empty(len(vertices), np.int32)
        state = self._data.low, self._stretches, self._restored, self._marks, self._nodes
        depth, masks, table = tree.arrays
        _label(vertices, tree.number[vertices], depth, masks, table, *state, labels)
        return labels


@kernel
def _stretch_of(stretches: Ints, v: int, stretch: int) -> int:
    """The stretch that holds ``v``, which is ``stretch`` or a later one."""
    while stretch + 1 < len(stretches) and stretches[stretch + 1, 0] <= v:
        stretch += 1
    return stretch


@kernel
def _label(
    vertices: Ints,
    numbers: Ints,
    depth: Ints,
    masks: Ints,
    table: Ints,
    low: Ints,
    stretches: Ints,
    restored: Ints,
    marks: np.ndarray,
    nodes: int,
    labels: Ints,
) -> None:
    for i in range(len(vertices)):
        v, label, stretch, above = numbers[i], FAILED, 0, 0
        if v == ABSENT:
            for u in range(restored.shape[1]):
                if restored[0, u] == vertices[i]:
                    label = restored[1, u]
        else:
            stretch = _stretch_of(stretches, v, stretch)
            label = stretches[stretch, 2]
        if label == _HANGING:
            root, label = child_toward(depth, masks, table, stretches[stretch, 1], v), FAILED
            for rank in range(low.shape[1]):
                if label != FAILED or low[root, rank] == NO_LOW_POINT:
                    break
                above = _stretch_of(stretches, low[root, rank], above)
                label = stretches[above, 2]
            for u in range(restored.shape[1]):
                if label == FAILED and marks[u, root >> 3] >> (root & 7) & 1:
                    label = restored[1, u]
            if label == FAILED:
                label = nodes + root
        labels[i] = label
