"""Artificial edges when some vertices are off: Long–Wang §5.1, Lemmas 5.3 and 6.11.

B_γ is the first d⋆ + 1 on-vertices of A_γ and all its off-vertices, so it has a survivor whenever
A_γ has one. Ê_γ is the clique on A_γ without the clique on A_γ − B_γ.
"""

from collections.abc import Sequence

import numpy as np

from vfco_engine.compiled import Ints, Longs
from vfco_engine.hierarchy.building.artificial import ArtificialEdges, Lists
from vfco_engine.hierarchy.building.edge_counts import EdgeCounts
from vfco_engine.steps import Trace
from vfco_engine.structures.sparse_table import SparseTable, as_sparse


class BicliqueEdges(ArtificialEdges):
    """Ê_γ = {{u, v} : u in A_γ, v in B_γ, u ≠ v}. Positions from ``first_off`` on are off."""

    def __init__(self, adjacency: Lists, max_error: int, first_off: int) -> None:
        self.adjacency = adjacency
        self._owner, rank = adjacency.ranks(np.arange(len(adjacency.offsets) - 1))
        self._is_connector = (rank <= max_error) | (adjacency.items >= first_off)
        self.connectors = adjacency.select(self._is_connector)

    def edges(self, components: Longs) -> Longs:
        product = self._product(components)
        connectors = self._owner[self._is_connector] << 32 | self.connectors.items
        twice = np.isin(product[:, 0] << 32 | product[:, 1], connectors)
        once: Longs = product[~twice | (product[:, 1] < product[:, 2])]
        return once

    @property
    def matrix_bytes(self) -> int:
        """The memory that :meth:`multiply` needs."""
        rows, columns = len(np.unique(self.adjacency.items)), np.count_nonzero(self.adjacency.sizes)
        return 8 * rows * (int(columns) + 3 * rows)

    def multiply(self) -> tuple[Longs, Longs]:
        """Each pair that artificial edges join, and how many do, from Z = XXᵀ − YYᵀ.

        X and Y are the incidence matrices of the A_γ and the A_γ − B_γ, without their empty rows
        and columns. The dense products are BLAS's, which is cubic.
        """
        positions, row = np.unique(self.adjacency.items, return_inverse=True)
        components, column = np.unique(self._owner, return_inverse=True)
        incidence = np.zeros((len(positions), len(components)))
        incidence[row, column] = 1
        product = incidence @ incidence.T
        incidence[row, column] = ~self._is_connector
        product -= incidence @ incidence.T
        pairs = np.argwhere(np.triu(product, 1))
        return positions[pairs].astype(np.int64), product[tuple(pairs.T)].astype(np.int64)

    def withdraw(
        self, table: Longs | SparseTable, components: Sequence[int], bounds: Ints, trace: Trace
    ) -> EdgeCounts:
        """Lemma 6.11: between two intervals, γ has a·a′ − (a − b)(a′ − b′) edges."""
        return self._less_products(
            as_sparse(table), components, bounds, trace, connectors_once=True
        )
