"""The update and the query: Long–Saranurak §7.1 and §7.3, Long–Wang §6.

One update serves both papers. Restored vertices exist only in Long–Wang; repairing edges, and
the merging of intervals that one subtree owns, only in Long–Saranurak.

Two corrections to the query. The lowest affected ancestor of a component may be shared with the
next failure in preorder, not only with the previous one as §7.3 has it. And a vertex answers by
its interval only if its own component is affected: a Steiner tree also holds terminals of
unaffected components, and G* of Long–Wang §6.1 need not connect those.
"""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from itertools import chain
from typing import Literal, NamedTuple

import numpy as np

from vfco_engine.compiled import Ints
from vfco_engine.hierarchy.answering.boruvka import Round, connect
from vfco_engine.hierarchy.building.affiliated import Affiliated
from vfco_engine.hierarchy.building.decomposing.levels import OFF, ROOT
from vfco_engine.hierarchy.building.edge_counts import EdgeCounts
from vfco_engine.hierarchy.building.euler_order import NO_SUBTREE, Span
from vfco_engine.hierarchy.building.probing import probe_table
from vfco_engine.hierarchy.building.segmentation import Repair, SegmentedEdges
from vfco_engine.search import FAILED
from vfco_engine.steps import Trace
from vfco_engine.structures.union_find import UnionFind

NO_INTERVAL = -1


class Route(NamedTuple):
    """How a query leads from a vertex to its label."""

    way: Literal["failed", "interval", "neighbour", "isolated"]
    component: int = ROOT
    """The largest unaffected component around the vertex, if it has one."""
    proxy: int = FAILED
    """The vertex itself, or the surviving neighbour of that component, which has an interval."""


@dataclass(frozen=True, eq=False)
class Update:
    """The outcome of one update."""

    data: Affiliated
    failed: frozenset[int]
    """The on-vertices that failed."""
    restored: frozenset[int]
    """The off-vertices that did not."""
    struck: list[int]
    """The components with a failed terminal, ascending."""
    affected: list[int]
    """The components that hold a failure, ascending."""
    intervals: list[Span]
    rounds: list[Round]
    repairs: list[Repair]
    group: list[int]
    """For each interval, the interval that leads its group."""

    def interval_of(self, vertex: int) -> int:
        """The interval that holds a restored vertex or a terminal of an affected component."""
        return _interval_at(self.intervals, self.data.order.position.item(vertex))

    def route(self, vertex: int, trace: Trace) -> Route:
        """Find the vertex of an interval that answers for ``vertex``, in O(d) time."""
        data = self.data
        trace.count("components located")
        if data.hierarchy.level.item(vertex) == OFF:
            return Route("interval", proxy=vertex) if vertex in self.restored else Route("failed")
        if vertex in self.failed:
            return Route("failed")
        own = data.hierarchy.component_of.item(vertex)
        after = bisect_left(self.struck, own)
        trace.count("binary searches")
        nearest = self.struck[max(after - 1, 0) : after + 1]
        lowest = max((data.nesting.lowest_common_ancestor(own, c) for c in nearest), default=ROOT)
        trace.count("tree queries", len(nearest) + (lowest != own))
        if lowest == own:
            return Route("interval", proxy=vertex)
        component = data.nesting.child_toward(lowest, own)
        for neighbour in data.on_neighbours[component]:
            trace.count("list entries read")
            if (proxy := data.order.vertex.item(neighbour)) not in self.failed:
                return Route("neighbour", component, proxy)
        for proxy in self.restored:
            trace.count("indicators read")
            if (component, data.order.position.item(proxy)) in data.off_neighbours:
                return Route("neighbour", component, proxy)
        return Route("isolated", component)

    def label(self, route: Route) -> int:
        """The label at the end of a route."""
        if route.way == "failed":
            return FAILED
        if route.way == "isolated":
            return len(self.intervals) + route.component
        return self.group[self.interval_of(route.proxy)]


def run_update(data: Affiliated, switched: frozenset[int], trace: Trace) -> Update:
    """Group the intervals by connectivity once the ``switched`` vertices have changed state."""
    hierarchy, position = data.hierarchy, data.order.position.item
    trace.count("vertices switched", len(switched))
    level = hierarchy.level.item
    restored = frozenset([v for v in switched if level(v) == OFF])
    failed = switched - restored
    struck = sorted(set(map(hierarchy.component_of.item, failed)))
    affected = _with_ancestors(struck, hierarchy.component_parent)
    trace.count("components climbed", len(affected))

    intervals = data.order.cut(affected, failed, trace)
    intervals += [Span(at, at + 1, NO_SUBTREE) for at in sorted(map(position, restored))]
    united = UnionFind(len(intervals))
    rounds = connect(count_edges(data, affected, intervals, trace), united, trace)

    repairs: list[Repair] = []
    if isinstance(data.artificial, SegmentedEdges):
        repairs = data.artificial.repair(set(map(position, failed)), set(affected), trace)
        for one, other in _linked(intervals, repairs, trace):
            trace.count("intervals merged")
            united.unite(one, other)
    trace.count("finds", len(intervals))
    leaders = united.leaders()
    return Update(data, failed, restored, struck, affected, intervals, rounds, repairs, leaders)


def count_edges(
    data: Affiliated, affected: list[int], intervals: list[Span], trace: Trace
) -> EdgeCounts:
    """The edges between intervals, without the artificial edges of the affected components."""
    spans = np.fromiter(chain.from_iterable(intervals), np.int32, 3 * len(intervals))
    bounds = spans.reshape(-1, 3)[:, :2].copy()
    trace.count("intervals listed", len(intervals))
    trace.count("list lengths read", len(affected))
    withdrawn = [c for c in affected if data.artificial.adjacency.size(c) > 1]
    table = probe_table(data.points, bounds, trace)
    return data.artificial.withdraw(table, withdrawn, bounds, trace)


def _with_ancestors(components: list[int], parent: Ints) -> list[int]:
    found: set[int] = set()
    for component in components:
        while component != ROOT and component not in found:
            found.add(component)
            component = parent.item(component)
    return sorted(found)


def _linked(intervals: list[Span], repairs: list[Repair], trace: Trace) -> list[tuple[int, int]]:
    """The pairs of intervals that a repairing edge or a common subtree joins."""
    pairs, first_of = [], dict[int, int]()
    for repair in repairs:
        if repair.centre is not None:
            trace.count("binary searches", 1 + len(repair.ends))
            centre, *ends = (_interval_at(intervals, v) for v in (repair.centre, *repair.ends))
            pairs += [(centre, end) for end in ends if NO_INTERVAL not in (centre, end)]
    trace.count("intervals listed", len(intervals))
    for i, span in enumerate(intervals):
        if first_of.setdefault(span.subtree, i) != i:
            pairs.append((first_of[span.subtree], i))
    return pairs


def _interval_at(intervals: list[Span], position: int) -> int:
    i = bisect_right(intervals, position, key=lambda span: span.first) - 1
    return i if i >= 0 and position < intervals[i].end else NO_INTERVAL
