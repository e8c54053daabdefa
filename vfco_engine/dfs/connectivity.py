"""The update: the connectivity graph M of Hu, Kosinas and Polak, Definition 4 and §3.2.

The nodes of M are the internal components, then the restored vertices D̂ − D. Each edge type is
a generator of yes-or-no questions to the preprocessed structures, and a yes is an edge.

A plain update needs only M's components, so it asks nothing about two nodes that are joined
already, and skips questions whose answer is evident. The *complete* run, which users see, asks
the same generators with that skipping off.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Callable, Iterator

from vfco_engine.dfs.pieces import Failure, Path, Pieces
from vfco_engine.dfs.preprocessing import Predicted, Preprocessed
from vfco_engine.dfs.reordered import ReorderedTree
from vfco_engine.steps import Trace

EDGE_TYPES = {
    1: "a back edge joins two internal components",
    2: "a hanging subtree has back edges to two internal components",
    3: "an edge joins two restored vertices",
    4: "an edge joins a restored vertex and an internal component",
    5: "two restored vertices have neighbours in the same hanging subtree",
    6: "a hanging subtree touches a restored vertex and an internal component",
}

Interval = tuple[int, int]

Question = tuple[int, int, int, ReorderedTree, Interval, Path | None, int]
"""Is there an edge of this *type* between *node* and *other*? That is: does *other* touch the
*interval* of this reordered *tree*? A component is asked by its *path*, a restored vertex by its
neighbours. Last, for type 2, comes the *rank* i of T_i. (A plain tuple, as updates make many.)"""

Listener = Callable[[Question, bool], None]


class Update:
    """One run of the update, for the indices that the prediction got wrong.

    Attributes
    ----------
    pieces
        The tree cut at the missed failures D − D̂.
    restored
        D̂ − D. ``restored[i]`` is node ``len(pieces.components) + i`` of M.
    group
        After :meth:`run`, a label per node that is equal iff they are connected in M.
    """

    __slots__ = ("_difference", "data", "group", "pieces", "restored", "trace")

    def __init__(self, data: Preprocessed, difference: frozenset[int], trace: Trace) -> None:
        self.data, self.trace, self._difference = data, trace, difference
        self.restored: list[Predicted] = []
        missed = []
        for v in sorted(difference):
            if v in data.predicted:
                self.restored.append(data.predicted[v])
            else:
                missed.append(data.tree.number.item(v))
        self.pieces = Pieces(data.tree, missed)
        self.group = list(range(len(self.pieces.components) + len(self.restored)))
        trace.count("vertices switched", len(difference))

    def run(self) -> None:
        """Find the components of M, and stop as soon as there is only one."""
        group = self.group
        groups = len(group)
        if groups <= 1:
            return
        members = [[node] for node in group]
        for question in self._questions(plain=True):
            kept, merged = group[question[1]], group[question[2]]
            if kept != merged and self._ask(question):
                for node in members[merged]:
                    group[node] = kept
                members[kept] += members[merged]
                groups -= 1
                if groups == 1:
                    return

    def run_complete(self, listener: Listener | None = None) -> list[Question]:
        """Find every edge of M: the question that revealed it. ``group`` stays untouched."""
        edges: dict[tuple[int, ...], Question] = {}
        for question in self._questions(plain=False):
            edge = question[0], *sorted(question[1:3])
            if edge not in edges:
                found = self._ask(question)
                if found:
                    edges[edge] = question
                if listener:
                    listener(question, found)
        return list(edges.values())

    def _ask(self, question: Question) -> bool:
        kind, node, other, tree, (first, last), path, _ = question
        if path:
            self.trace.count("range probes")
            if kind == 1 and path[1] <= self.data.tree.first_back_end(first, last) <= path[2]:
                return True  # one point in the rectangle settles it, and this one is at hand
            return tree.back_edges.is_hit(first, last, path[1], path[2])
        offset = len(self.pieces.components)
        u = self.restored[other - offset]
        if kind == 3:
            self.trace.count("adjacency tests")
            return self.restored[node - offset].index in u.adjacent
        self.trace.count("binary searches")
        numbers, end = self.data.neighbours[tree], u.neighbours.stop
        at = bisect_left(numbers, first, u.neighbours.start, end)
        return at < end and numbers[at] <= last

    def _questions(self, plain: bool) -> Iterator[Question]:
        """Direct edges first: they are cheap, and usually leave little to ask."""
        restored = list(enumerate(self.restored, len(self.pieces.components)))
        intervals = [component.intervals() for component in self.pieces.components]
        yield from self._back_edges(intervals, plain)
        if restored:
            yield from self._restored_to_component(restored, intervals)
            yield from self._restored_to_restored(restored, plain)
        bearers = [failure for failure in self.pieces.failures if failure.hanging]
        if not bearers:
            return
        yield from self._component_subtree_component(bearers)
        if plain:  # every hanging subtree comes after the first bearer
            restored = [(node, u) for node, u in restored if u.extent[1] > bearers[0].vertex]
        if restored:
            yield from self._restored_subtree_component(restored, bearers)
            yield from self._restored_subtree_restored(restored, bearers)

    def _back_edges(self, intervals: list[list[Interval]], plain: bool) -> Iterator[Question]:
        """Type 1: each interval of a component against the path of each component above it."""
        group, base, starts = self.group, self.data.base, self.data.tree.back_starts.item
        for node, component in enumerate(self.pieces.components):
            own, paths = intervals[node], component.parent.paths
            if not paths or (plain and starts(own[0][0]) == starts(own[-1][1] + 1)):
                continue  # nothing lies above it, or no back edge starts in it
            for path in reversed(paths):
                if group[node] != group[path[0]]:
                    for interval in own:
                        yield 1, node, path[0], base, interval, path, 0

    def _restored_to_component(
        self, restored: list[tuple[int, Predicted]], intervals: list[list[Interval]]
    ) -> Iterator[Question]:
        """Type 4, Algorithm 1: each interval of a component against u's neighbours.

        An interval before the first neighbour or after the last needs no search.
        """
        group, base = self.group, self.data.base
        owned = [(node, first, last) for node, own in enumerate(intervals) for first, last in own]
        self.trace.count("intervals compared", len(owned) * len(restored))
        for other, u in restored:
            lowest, highest = u.extent
            for node, first, last in owned:
                if first <= highest and lowest <= last and group[node] != group[other]:
                    yield 4, node, other, base, (first, last), None, 0

    def _restored_to_restored(
        self, restored: list[tuple[int, Predicted]], plain: bool
    ) -> Iterator[Question]:
        """Type 3: each pair of restored vertices, of those that have a predicted neighbour."""
        group = self.group
        for node, u in restored:
            if not u.adjacent or (plain and u.adjacent.isdisjoint(self._difference)):
                continue
            for other in range(node + 1, len(group)):
                if group[node] != group[other]:
                    yield 3, node, other, self.data.base, (0, 0), None, 0

    def _component_subtree_component(self, bearers: list[Failure]) -> Iterator[Question]:
        """Type 2: the subtrees whose low_i lies on one component, against each lower one.

        If that component is the topmost that a subtree reaches, the low points before low_i
        are failures above it, which bounds i.
        """
        group = self.group
        for failure in bearers:
            for place, (node, top, bottom) in enumerate(failure.paths, 1):
                lower = [path for path in failure.paths[place:] if group[path[0]] != group[node]]
                if not lower:
                    break  # the components from here down are in one group
                ranks = self.pieces.components[node].parent.depth + 1
                for rank, tree in enumerate(self.data.low_trees[:ranks], 1):
                    low = self.data.low[:, rank - 1].item
                    for run in self._hanging_runs(failure, tree, low, top, bottom):
                        for path in lower:
                            yield 2, node, path[0], tree, run, path, rank

    def _restored_subtree_component(
        self, restored: list[tuple[int, Predicted]], bearers: list[Failure]
    ) -> Iterator[Question]:
        """Type 6, Algorithm 3: the subtrees marked by u, against each component above them."""
        group, components = self.group, len(self.pieces.components)
        for node, u in restored:
            if group[:components].count(group[node]) == components:
                continue
            for failure in bearers:
                paths = [path for path in failure.paths if group[path[0]] != group[node]]
                for run in self._marked_runs(failure, u) if paths else ():
                    for path in reversed(paths):
                        yield 6, node, path[0], u.tree, run, path, 0

    def _restored_subtree_restored(
        self, restored: list[tuple[int, Predicted]], bearers: list[Failure]
    ) -> Iterator[Question]:
        """Type 5, Algorithm 2: the subtrees marked by u, against the neighbours of each v."""
        group = self.group
        for node, u in restored:
            others = [v for v, _ in restored if v > node and group[v] != group[node]]
            for failure in bearers if others else ():
                for run in self._marked_runs(failure, u):
                    for other in others:
                        yield 5, node, other, u.tree, run, None, 0

    def _marked_runs(self, failure: Failure, u: Predicted) -> list[Interval]:
        """The paper's slices S_u(f)."""
        if not u.is_marked(failure.vertex):
            return []
        return self._hanging_runs(failure, u.tree, u.is_marked, 1, 1)

    def _hanging_runs(
        self, failure: Failure, tree: ReorderedTree, key: Callable[[int], int], low: int, high: int
    ) -> list[Interval]:
        """The subtrees hanging from a failure with low ≤ key ≤ high, as intervals of ``tree``.

        The tree's children are sorted by that key, so these are one run, less the blocked ones.
        """
        self.trace.count("binary searches", 2)
        children = tree.children(failure.vertex)
        start = bisect_left(children, low, key=key)
        end = bisect_right(children, high, start, key=key)
        if start == end:
            return []
        first, last = tree.span(children[start], children[end - 1])
        if not failure.blocked:
            return [(first, last)]
        runs = []
        for hole_first, hole_last in sorted(tree.span(child, child) for child in failure.blocked):
            if first <= hole_first <= last:
                runs.append((first, hole_first - 1))
                first = hole_last + 1
        runs.append((first, last))
        return [run for run in runs if run[0] <= run[1]]
