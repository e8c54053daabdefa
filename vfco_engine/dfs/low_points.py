"""The first k low points of every vertex: item 4 of Hu, Kosinas and Polak, §3.1.

The low points of v are the vertices strictly above v's parent that a back edge from v's subtree
reaches, topmost first. Finding them takes O(m log m + n·k) time and n·k words.
"""

import numpy as np

from vfco_engine.compiled import Ints, kernel
from vfco_engine.dfs.tree import DfsTree

NO_LOW_POINT = np.iinfo(np.int32).max
"""Pads a short list, and sorts after every vertex."""


def low_points(tree: DfsTree, most: int) -> Ints:
    """A row per DFS number with its first ``most`` low points, padded with ``NO_LOW_POINT``.

    The table is only as wide as its longest list.
    """
    low = np.full((len(tree), min(most, int(tree.depth.max()))), NO_LOW_POINT, np.int32)
    lengths = np.zeros(len(tree), np.int32)
    if low.size:
        deep, upper = tree.back_edge_array().T
        by_upper_end = np.sort(upper.astype(np.int64) << 32 | deep)
        _walk_up(by_upper_end, tree.parent, low, lengths)
    return np.ascontiguousarray(low[:, : lengths.max()])


@kernel
def _walk_up(by_upper_end: np.ndarray, parent: Ints, low: Ints, lengths: Ints) -> None:
    """Offer each back edge's upper end y to the vertices above its deep end.

    If a list is full or ends in y already, so is every list above it that could take y.
    """
    for edge in by_upper_end:
        y, v = edge >> 32, edge & 0xFFFFFFFF
        while parent[v] > y:
            length = lengths[v]
            if length == low.shape[1] or (length and low[v, length - 1] == y):
                break
            low[v, length] = y
            lengths[v] += 1
            v = parent[v]
