"""How many answers a labelling of components gets wrong, over all pairs, without listing them."""

import numpy as np

from vfco_engine.search import FAILED


def share_wrong(believed: np.ndarray, real: np.ndarray) -> float:
    """The share of the pairs of surviving vertices on which two labellings disagree.

    A vertex that is believed to have failed is believed to be connected to nothing.
    """
    alive = real != FAILED
    believed, real = believed[alive].astype(np.int64), real[alive].astype(np.int64)
    if len(real) < 2:
        return 0.0
    up = believed != FAILED
    both = believed[up] * (int(real.max()) + 1) + real[up]
    wrong = _joined_pairs(believed[up]) + _joined_pairs(real) - 2 * _joined_pairs(both)
    return wrong / (len(real) * (len(real) - 1) // 2)


def _joined_pairs(labels: np.ndarray) -> int:
    sizes = np.unique(labels, return_counts=True)[1]
    return int((sizes * (sizes - 1) // 2).sum())
