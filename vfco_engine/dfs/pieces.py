"""What failures leave of the DFS tree: Hu, Kosinas and Polak, §2.

A piece of the tree with a failed vertex below it is an *internal component*; there is at most
one per failure. Any other piece is a *hanging subtree*; there may be nearly n, so they are never
listed here. For k failures this takes O(k²) time. Vertices go by their DFS numbers.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable

from vfco_engine.dfs.tree import IMAGINARY_ROOT, DfsTree

Path = tuple[int, int, int]
"""The stretch of an internal component on the way down to a failure: the component's position,
its root, and the parent of the boundary vertex. Back edges from below can only end there."""


class Failure:
    """A node of the failed-vertex forest.

    Attributes
    ----------
    vertex, last
        The first and last number of its subtree.
    parent
        The nearest failure above it; None for the imaginary root.
    depth
        The number of failures from the top down to it, itself included.
    paths
        The internal components above it, topmost first.
    blocked
        Its children that failed or hold a failure. The others are roots of hanging subtrees.
    hanging
        The number of vertices in those subtrees.
    """

    __slots__ = ("blocked", "depth", "hanging", "last", "parent", "paths", "vertex")

    def __init__(
        self, vertex: int, last: int, parent: Failure | None, paths: tuple[Path, ...]
    ) -> None:
        self.vertex = vertex
        self.last = last
        self.parent = parent
        self.depth: int = parent.depth + 1 if parent else 0
        self.paths = paths
        self.blocked: list[int] = []
        self.hanging = last - vertex


class Component:
    """An internal component.

    Attributes
    ----------
    root, last
        The first and last number of its root's subtree.
    parent
        The failure directly above its root.
    boundary
        The failures whose parent lies in it, ascending.
    """

    __slots__ = ("boundary", "last", "parent", "root")

    def __init__(self, root: int, last: int, parent: Failure) -> None:
        self.root = root
        self.last = last
        self.parent = parent
        self.boundary: list[Failure] = []

    def intervals(self) -> list[tuple[int, int]]:
        """Its vertices, as at most one more interval of numbers than it has boundary vertices."""
        intervals, first = [], self.root
        for failure in self.boundary:
            if first < failure.vertex:
                intervals.append((first, failure.vertex - 1))
            first = failure.last + 1
        if first <= self.last:
            intervals.append((first, self.last))
        return intervals


class Pieces:
    """The tree cut at the DFS numbers ``failed``.

    Attributes
    ----------
    failed, failures
        The failed numbers in ascending order, the imaginary root first, and their nodes.
    components
        The internal components.
    position
        For the root of each internal component, its place in ``components``.
    """

    __slots__ = ("components", "failed", "failed_set", "failures", "position", "tree")

    def __init__(self, tree: DfsTree, failed: Iterable[int]) -> None:
        self.tree = tree
        self.failed = [IMAGINARY_ROOT, *sorted(failed)]
        self.failed_set = frozenset(self.failed)
        size, parent = tree.size.data, tree.parent.data
        above = Failure(IMAGINARY_ROOT, len(size) - 1, None, ())
        self.failures = [above]
        self.components: list[Component] = []
        self.position: dict[int, int] = {}
        for vertex in self.failed[1:]:
            while vertex > above.last and above.parent:
                above = above.parent
            child = tree.child_toward(above.vertex, vertex)
            failure = Failure(vertex, vertex + size[vertex] - 1, above, above.paths)
            if child not in self.position:
                above.blocked.append(child)
                above.hanging -= size[child]
                if child != vertex:
                    self.position[child] = len(self.components)
                    self.components.append(Component(child, child + size[child] - 1, above))
            if child != vertex:
                position = self.position[child]
                self.components[position].boundary.append(failure)
                failure.paths += ((position, child, parent[vertex]),)
            self.failures.append(failure)
            above = failure

    def failure_above(self, v: int) -> Failure:
        """The nearest failure on the way from ``v`` to the root, ``v`` included. O(k)."""
        failure = self.failures[bisect_right(self.failed, v) - 1]
        while v > failure.last and failure.parent:
            failure = failure.parent
        return failure

    def root_of(self, v: int) -> int:
        """The root of the piece that holds ``v``, which has not failed. O(k)."""
        return self.tree.child_toward(self.failure_above(v).vertex, v)

    def hanging_roots(self, failure: Failure) -> list[int]:
        """The roots of all subtrees hanging from a failure. Not for updates: there may be n."""
        blocked = set(failure.blocked)
        return [child for child in self.tree.children(failure.vertex) if child not in blocked]
