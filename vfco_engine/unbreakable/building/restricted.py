"""Connectivity in a bag graph after the failures, by searches of at most q + 1 vertices.

By Lemma 3.3 a restricted bag graph has at most one component with more than q vertices. So a
component, here called a *piece*, is named by its least vertex if it is small, and ``LARGE`` if not.
"""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

from vfco_engine.search import FAILED
from vfco_engine.steps import Trace
from vfco_engine.unbreakable.building.bag_graphs import BagGraph, Edge, ordered
from vfco_engine.unbreakable.building.torsos import Profile

LARGE = -2
_NO_PROFILE = Profile(())
_NO_EDGES: frozenset[Edge] = frozenset()


@dataclass(frozen=True, slots=True)
class RestrictedBagGraph:
    """A bag graph without the failed vertices and the adhesion edges that they broke."""

    whole: BagGraph
    q: int
    failed: frozenset[int]
    removed: frozenset[Edge]

    def explore(self, start: int, trace: Trace) -> tuple[int, list[int]]:
        """The piece of a surviving vertex, and the vertices seen on the way (Lemma 5.1)."""
        queue, seen, scanned = [start], {start}, 0
        for v in queue:
            if len(queue) > self.q:
                break
            for w in self.whole.neighbours[v]:
                if len(queue) > self.q:
                    break
                scanned += 1
                if w not in seen and w not in self.failed and ordered(v, w) not in self.removed:
                    seen.add(w)
                    queue.append(w)
        trace.count("bag edges scanned", scanned)
        trace.count("bag vertices reached", len(queue))
        return LARGE if len(queue) > self.q else min(queue), queue

    def touched_patches(self) -> frozenset[int]:
        """The patches that hold a failure or a removed edge, and small ones at the end of one."""
        patch_of, patches = self.whole.patch_of, self.whole.patches
        touched = {patch_of[v] for v in self.failed if v in patch_of}
        for u, v in self.removed:
            ends = patch_of[u], patch_of[v]
            touched.update(end for end in ends if ends[0] == ends[1] or not patches[end].big)
        return frozenset(touched)


def severed(adhesion: Sequence[int], profile: Profile, trace: Trace | None = None) -> list[Edge]:
    """The pairs of surviving adhesion vertices that the child with this profile no longer joins."""
    alive = [pair for pair in zip(adhesion, profile.colours, strict=True) if pair[1] != FAILED]
    if trace:
        trace.count("adhesion pairs compared", len(alive) * (len(alive) - 1) // 2)
    return [(u, v) for (u, first), (v, second) in combinations(alive, 2) if first != second]


def restrict(
    whole: BagGraph, q: int, failed: frozenset[int], lost: Iterable[Edge]
) -> RestrictedBagGraph:
    """Remove the adhesion edges that every supporting child has lost (Claim 5.2)."""
    if not lost:
        return RestrictedBagGraph(whole, q, failed, _NO_EDGES)
    removed = (edge for edge, times in Counter(lost).items() if times == whole.support[edge])
    return RestrictedBagGraph(whole, q, failed, frozenset(removed))


@dataclass(frozen=True, slots=True)
class Colouring:
    """The pieces of some vertices of a restricted bag graph, and a way to find the others."""

    restricted: RestrictedBagGraph
    pieces: Mapping[int, int]
    profile: Profile
    exits: Mapping[int, int]
    """The inverse colouring: per piece that meets the node's adhesion, a vertex of both."""
    touched: frozenset[int] | None
    """The touched patches, all of whose vertices are in ``pieces``; None if patches are unused."""

    def piece(self, v: int, trace: Trace) -> int:
        """The piece of any surviving vertex of the bag (Lemma 5.9)."""
        trace.count("colours read")
        if v in self.pieces:
            return self.pieces[v]
        if self.touched is None:
            return self.restricted.explore(v, trace)[0]
        whole = self.restricted.whole
        patch = whole.patches[whole.patch_of[v]]
        trace.count("patches read")
        if patch.big:
            return LARGE
        for w in (*patch.normal_neighbours, *patch.adhesion_neighbours):
            trace.count("patch neighbours read")
            if w not in self.restricted.failed:
                return self.pieces.get(w, LARGE)  # w lies in a big patch, coloured if touched
        return patch.vertices[0]


def colour(
    restricted: RestrictedBagGraph,
    adhesion: Sequence[int],
    others: Iterable[int],
    use_patches: bool,
    trace: Trace,
) -> Colouring:
    """Colour the adhesion, ``others`` (Lemma 5.5) and perhaps the touched patches (Lemma 5.7)."""
    touched, wanted = None, [*adhesion, *others]
    if use_patches:
        trace.count("patches read", len(restricted.failed) + 2 * len(restricted.removed))
        touched = restricted.touched_patches()
        wanted += (v for patch in sorted(touched) for v in restricted.whole.patches[patch].vertices)
    trace.count("colours read", len(wanted) + 2 * len(adhesion))
    pieces: dict[int, int] = {}
    for v in wanted:
        if v not in pieces and v not in restricted.failed:
            piece, seen = restricted.explore(v, trace)
            pieces |= dict.fromkeys(seen, piece)
    if not adhesion:  # a root, which every update colours
        return Colouring(restricted, pieces, _NO_PROFILE, {}, touched)
    profile = Profile.of([pieces.get(v, FAILED) for v in adhesion])
    exits = {pieces[v]: v for v in reversed(adhesion) if v in pieces}
    return Colouring(restricted, pieces, profile, exits, touched)
