"""A line that ends on another between two of its positions, as a side street does on a road."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import partial
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from vfco_engine.formats.draft import Place

_CANDIDATES = 16


class Tee(NamedTuple):
    """A line's loose end, and the straight stretch of another line that passes closest."""

    end: Place
    line: int
    stretch: int
    gap: float


def find_tees(
    ends: Sequence[Place], lines: Sequence[Sequence[Place]], distance: float
) -> list[Tee]:
    """The ends that lie within this distance of a line that does not have them as a position."""
    from scipy.spatial import KDTree

    owners = [(i, j) for i, line in enumerate(lines) for j in range(len(line) - 1)]
    if not ends or not owners:
        return []
    starts, stops = np.array([two for line in lines for two in pairwise(line)]).transpose(1, 0, 2)
    spans = stops - starts
    lengths = np.hypot(*spans.T)
    step = float(lengths.mean())
    if not 0 < step < 1e100:
        return []
    # A long stretch is found through marks along it, of which there are two per stretch on average.
    marks = np.ceil(lengths / step).astype(np.int64)
    marked = np.repeat(np.arange(len(owners)), marks)
    along = (np.arange(len(marked)) - (np.cumsum(marks) - marks)[marked] + 0.5) / marks[marked]
    tree = KDTree(starts[marked] + along[:, None] * spans[marked])
    _, nearest = tree.query(ends, k=_CANDIDATES, distance_upper_bound=step + distance)
    stretch = marked[np.minimum(nearest, len(marked) - 1)]
    offsets = np.array(ends)[:, None] - starts[stretch]
    share = (offsets * spans[stretch]).sum(axis=2) / np.maximum(lengths[stretch] ** 2, 1e-300)
    gaps = np.linalg.norm(offsets - share[..., None] * spans[stretch], axis=2)
    own = {line[side]: i for i, line in enumerate(lines) for side in (0, -1)}
    found: dict[Place, Tee] = {}
    for e, k in np.argwhere((gaps <= distance) & (share > 0) & (share < 1)).tolist():
        line, place = owners[stretch[e, k]]
        tee = Tee(ends[e], line, place, float(gaps[e, k]))
        if tee.line != own.get(tee.end) and tee.gap <= found.get(tee.end, tee).gap:
            found[tee.end] = tee
    return list(found.values())


def with_tees(lines: Sequence[list[Place]], tees: Sequence[Tee]) -> list[list[Place]]:
    """The lines, each passing through the ends that lie on it."""
    ends: dict[tuple[int, int], list[Place]] = defaultdict(list)
    for tee in tees:
        ends[tee.line, tee.stretch].append(tee.end)
    joined = []
    for i, line in enumerate(lines):
        places = []
        for j, start in enumerate(line):
            places += [start, *sorted(ends.get((i, j), ()), key=partial(math.dist, start))]
        joined.append(places)
    return joined
