"""Adjacency lists and artificial edges: what the two papers' versions share.

A component stands in for itself by artificial edges among its neighbours. They stay valid while
no vertex of the component fails. All vertices here are positions in the global Euler order.
"""

from __future__ import annotations

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from vfco_engine.compiled import Ints, Longs, kernel
from vfco_engine.graph import Graph
from vfco_engine.hierarchy.building.decomposing.levels import OFF, ROOT, Hierarchy
from vfco_engine.hierarchy.building.edge_counts import EdgeCounts
from vfco_engine.hierarchy.building.euler_order import EulerOrder
from vfco_engine.steps import Trace
from vfco_engine.structures.binary_search import first_at_least
from vfco_engine.structures.sparse_table import SparseTable, put_row

_NEGATED = np.array([1, 1, -1], np.int64)
"""Multiplying an entry by this changes the sign of its value."""


@dataclass(frozen=True, eq=False)
class Lists:
    """An ascending list of positions per component."""

    offsets: Longs
    items: Ints

    def __getitem__(self, component: int) -> Ints:
        return self.items[self.offsets[component] : self.offsets[component + 1]]

    def size(self, component: int) -> int:
        """The length of one list."""
        return self.offsets.item(component + 1) - self.offsets.item(component)

    @property
    def sizes(self) -> Longs:
        """The length of each list."""
        return np.diff(self.offsets)

    def ranks(self, components: Longs) -> tuple[Longs, Longs]:
        """For every entry of these components' lists: its place in ``components``, and its rank."""
        sizes = self.offsets[components + 1] - self.offsets[components]
        place = np.repeat(np.arange(len(components)), sizes)
        return place, np.arange(len(place)) - (np.cumsum(sizes) - sizes)[place]

    def at(self, components: Longs, ranks: Longs) -> Ints:
        """The entry of each component at each rank."""
        return self.items.take(self.offsets[components] + ranks)

    def select(self, keep: np.ndarray) -> Lists:
        """Only the entries that ``keep`` marks."""
        return Lists(np.concatenate(([0], np.cumsum(keep)))[self.offsets], self.items[keep])

    def spread(self, components: Sequence[int], bounds: Ints, trace: Trace) -> Longs:
        """How the components' lists fall into the ascending intervals [first, end).

        Each row is a place in ``components``, an interval, and the list's entries in it, if any.
        """
        if not len(components):
            return np.empty((0, 3), np.int64)
        chosen, bounds = np.array(components, np.int64), np.ascontiguousarray(bounds, np.int32)
        found, visited = _spread(self.offsets, self.items, chosen, bounds[:, 1].copy(), bounds)
        trace.count("binary searches", 3 * visited)
        return found

    def counts(self, components: Sequence[int], bounds: Ints, trace: Trace) -> Longs:
        """:meth:`spread` as a full table, a row per component, for intervals in any order."""
        trace.count("binary searches", len(components) * bounds.size)
        ranks = np.array([self[c].searchsorted(bounds) for c in components], np.int64)
        return np.diff(ranks.reshape(len(components), len(bounds), 2))[..., 0]


@kernel
def _spread(
    offsets: Longs, items: Ints, chosen: Longs, ends: Ints, bounds: Ints
) -> tuple[Longs, int]:
    """Leap along each list and along the intervals in turn, so the shorter of the two bounds it."""
    most = found = visited = 0
    for component in chosen:
        most += min(len(bounds), offsets[component + 1] - offsets[component])
    entries = np.empty((most, 3), np.int64)
    for place in range(len(chosen)):
        at, stop = offsets[chosen[place]], offsets[chosen[place] + 1]
        while at < stop:
            visited += 1
            interval = first_at_least(ends, 0, len(ends), items[at] + 1)
            if interval == len(ends):
                break
            first = first_at_least(items, at, stop, bounds[interval, 0])
            at = first_at_least(items, first, stop, ends[interval])
            if first < at:
                put_row(entries, found, place, interval, at - first)
                found += 1
    return entries[:found], visited


def adjacency_lists(graph: Graph, hierarchy: Hierarchy, order: EulerOrder) -> Lists:
    """A_γ, the neighbours of each component γ (Definition 6.7), in O(pm log m) time."""
    level = np.where(hierarchy.level == OFF, hierarchy.height + 1, hierarchy.level)
    inner, outer = np.concatenate((graph.edge_array, graph.edge_array[:, ::-1])).T
    component, found = hierarchy.component_of[inner].astype(np.int64), [np.empty(0, np.int64)]
    while len(component):
        outside = (component != ROOT) & (hierarchy.component_level[component] < level[outer])
        keys = _distinct(component[outside] << 32 | order.position[outer[outside]])
        found.append(keys)
        component = hierarchy.component_parent[keys >> 32].astype(np.int64)
        outer = order.vertex[keys & 0xFFFFFFFF]
    keys = _distinct(np.concatenate(found))
    offsets = np.searchsorted(keys >> 32, np.arange(len(hierarchy.component_level) + 1))
    return Lists(offsets, (keys & 0xFFFFFFFF).astype(np.int32))


def _distinct(keys: Longs) -> Longs:
    """``np.unique``, which from numpy 2.3 on hashes and is many times slower on these."""
    keys = np.sort(keys)
    return keys[np.diff(keys, prepend=-1) > 0]


class ArtificialEdges(ABC):
    """The multiset Ê_γ of each component γ.

    Attributes
    ----------
    adjacency, connectors
        A_γ, and its sublist B_γ whose vertices are joined to all of A_γ.
    """

    adjacency: Lists
    connectors: Lists

    @abstractmethod
    def edges(self, components: Longs) -> Longs:
        """The components' edges, a row each: component, one end, the other end. No loops."""

    @abstractmethod
    def withdraw(
        self, table: Longs | SparseTable, components: Sequence[int], bounds: Ints, trace: Trace
    ) -> EdgeCounts:
        """Take the components' edges off a table of the edges between intervals."""

    @property
    def most_edges(self) -> int:
        """An upper bound on the number of edges."""
        return int(self.adjacency.sizes @ self.connectors.sizes)

    def _less_products(
        self,
        table: SparseTable,
        components: Sequence[int],
        bounds: Ints,
        trace: Trace,
        *,
        connectors_once: bool = False,
    ) -> EdgeCounts:
        """Withdraw the edges between each component's neighbours and its connectors.

        With a and b of them in one interval, and a′ and b′ in another, those are a·b′ + b·a′
        edges; b·b′ fewer if two connectors are joined only once. Of c components, the one in
        place i has the terms i and c + i.
        """
        a = self.adjacency.spread(components, bounds, trace)
        b = self.connectors.spread(components, bounds, trace)
        if not len(b):
            return EdgeCounts.of(table, b, b, 2 * len(components))
        second = np.array([len(components), 0, 0], np.int64)
        second_b = b + second
        right = [b, a + second, second_b * _NEGATED] if connectors_once else [b, a + second]
        left = np.concatenate((a, second_b))
        return EdgeCounts.of(table, left, np.concatenate(right), 2 * len(components))

    def _product(self, components: Longs) -> Longs:
        """A_γ × B_γ, as :meth:`edges` gives them but with loops."""
        place, rank = self.connectors.ranks(components)
        owners = components[place]
        connector = self.connectors.at(owners, rank)
        place, rank = self.adjacency.ranks(owners)
        owners = owners[place]
        return np.column_stack((owners, self.adjacency.at(owners, rank), connector[place]))
