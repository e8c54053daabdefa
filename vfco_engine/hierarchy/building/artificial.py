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


@dataclass(frozen=True, eq=False)
class Lists:
    """An ascending list of positions per component."""

    offsets: Longs
    items: Ints

    def __getitem__(self, component: int) -> Ints:
        return self.items[self.offsets[component] : self.offsets[component + 1]]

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

    def counts(self, components: Sequence[int], bounds: Ints, trace: Trace) -> Longs:
        """How many entries of each component's list lie in each interval [first, end)."""
        trace.count("binary searches", len(components) * bounds.size)
        counts = np.empty((len(components), len(bounds)), np.int64)
        if counts.size:
            chosen, bounds = np.array(components, np.int64), np.ascontiguousarray(bounds, np.int32)
            _count_entries(self.offsets, self.items, chosen, bounds, counts)
        return counts


@kernel
def _count_entries(offsets: Longs, items: Ints, chosen: Longs, bounds: Ints, counts: Longs) -> None:
    for i in range(len(chosen)):
        low, high = offsets[chosen[i]], offsets[chosen[i] + 1]
        for j in range(len(bounds)):
            first = first_at_least(items, low, high, bounds[j, 0])
            counts[i, j] = first_at_least(items, first, high, bounds[j, 1]) - first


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
        self, table: Longs, components: Sequence[int], bounds: Ints, trace: Trace
    ) -> EdgeCounts:
        """Take the components' edges off a table of the edges between intervals."""

    @property
    def most_edges(self) -> int:
        """An upper bound on the number of edges."""
        return int(self.adjacency.sizes @ self.connectors.sizes)

    def _product(self, components: Longs) -> Longs:
        """A_γ × B_γ, as :meth:`edges` gives them but with loops."""
        place, rank = self.connectors.ranks(components)
        owners = components[place]
        connector = self.connectors.at(owners, rank)
        place, rank = self.adjacency.ranks(owners)
        owners = owners[place]
        return np.column_stack((owners, self.adjacency.at(owners, rank), connector[place]))
