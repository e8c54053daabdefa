"""Ancestor queries on a rooted tree whose nodes are numbered in preorder.

Building takes O(n) time and words; each query takes O(1). Between an ancestor and a descendant
in preorder, the rightmost shallowest node is the child that leads from one to the other, so one
range minimum serves as both level ancestor and lowest common ancestor.
Status: tested against a naive twin.
"""

import numpy as np

from vfco_engine.compiled import Ints, kernel
from vfco_engine.structures.range_minimum import RangeMinimum, argmin


class TreeQueries:
    """A tree given by ``parent``, in preorder, with root 0 and ``parent[0] == -1``.

    Attributes
    ----------
    parent, depth, size
        Per node; the subtree of v is the nodes v to v + size[v] - 1.
    arrays
        The leading arguments of :func:`child_toward`, for calling it from another kernel.

    Examples
    --------
    >>> tree = TreeQueries(np.array([-1, 0, 1, 1, 0], np.int32))
    >>> tree.child_toward(0, 3), tree.lowest_common_ancestor(2, 3)
    (1, 1)
    """

    def __init__(self, parent: Ints) -> None:
        self.parent = parent
        self.depth = np.zeros(len(parent), np.int32)
        self.size = np.ones(len(parent), np.int32)
        _measure(parent, self.depth, self.size)
        self.arrays = RangeMinimum(self.depth).arrays

    def is_ancestor(self, above: int, below: int) -> bool:
        """Whether ``below`` lies in the subtree of ``above``, itself included."""
        return above <= below < above + int(self.size[above])

    def child_toward(self, above: int, below: int) -> int:
        """The child of ``above`` whose subtree holds its proper descendant ``below``."""
        if below <= above + self.size.item(above + 1):  # the first child, as most often
            return above + 1
        return argmin(*self.arrays, above + 1, below)

    def lowest_common_ancestor(self, first: int, second: int) -> int:
        """The deepest node that is an ancestor of both."""
        if first == second:
            return first
        return int(self.parent[argmin(*self.arrays, min(first, second) + 1, max(first, second))])


@kernel
def child_toward(depth: Ints, masks: Ints, table: Ints, above: int, below: int) -> int:
    """:meth:`TreeQueries.child_toward`, callable from other kernels."""
    return argmin(depth, masks, table, above + 1, below)


@kernel
def _measure(parent: Ints, depth: Ints, size: Ints) -> None:
    for v in range(1, len(parent)):
        depth[v] = depth[parent[v]] + 1
    for v in range(len(parent) - 1, 0, -1):
        size[parent[v]] += size[v]
