"""Artificial edges by segmentation hierarchies, and repairing edges: Long–Saranurak §6.4.

Joining A_γ to d⋆ + 1 connectors would survive any failures, but take d⋆ times the space. So γ
takes only enough connectors to find a *tag* (u, v) in A_γ × B_γ for each segment of A_γ, one
that no other component has. The segment is joined to its *witness* u. It is *unreliable* if
both u and v fail; tags are distinct, so d failures make at most d² segments unreliable.

Departures: a component with all min(|A_γ|, d⋆ + 1) connectors gets no segment edges, which the
paper adds only to simplify notation. And δ₃ of §7.2.3 needs no 3D range structure: witnesses
ascend along a level, so that level's edges fill only O(|I|) cells of the table of intervals,
and are subtracted from it once.
"""

from collections.abc import Collection, Container, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, chain, groupby

import numpy as np

from vfco_engine.compiled import Ints, Longs, kernel
from vfco_engine.hierarchy.building.artificial import ArtificialEdges, Lists
from vfco_engine.hierarchy.building.edge_counts import EdgeCounts
from vfco_engine.steps import Trace
from vfco_engine.structures.binary_search import first_at_least
from vfco_engine.structures.sparse_table import SparseTable, as_sparse


@dataclass(frozen=True)
class Repair:
    """The repair of one unreliable component."""

    component: int
    unreliable: tuple[int, ...]
    """The ranks of its unreliable segments."""
    centre: int | None
    """The survivor v_γ of A_γ, if there is one."""
    ends: tuple[int, ...]
    """The survivors that a repairing edge joins to the centre."""


def level_starts(size: int, branches: int = 2) -> list[int]:
    """The rank of the first segment of length 1, 2, 4, ... of a list; last, their number.

    With more ``branches``, the lengths are its powers.
    """
    segments = [size]
    while segments[-1] > 1:
        segments.append(-(-segments[-1] // branches))
    return [0, *accumulate(segments)]


class SegmentedEdges(ArtificialEdges):
    """Ê_γ = A_γ × B_γ + Σ S × f(S), built in O(d⋆·Σ|A_γ|) expected time.

    A segment is the union of up to ``branches`` shorter ones. More than two (Remark 6.10) make
    fewer levels and so fewer edges, and each unreliable segment dearer to repair.
    """

    def __init__(self, adjacency: Lists, max_failures: int, branches: int = 2) -> None:
        self.adjacency, self.branches = adjacency, branches
        most = min(max_failures + 1, len(adjacency.items))
        sizes, size_of = np.unique(adjacency.sizes, return_inverse=True)
        segments = np.array([level_starts(size, branches)[-1] for size in sizes.tolist()], np.int64)
        taken, self._tag_offsets, self._tags = _label(adjacency, segments[size_of], most)
        component, rank = adjacency.ranks(np.arange(len(taken)))
        self.connectors = adjacency.select(rank < taken[component])
        keys = self._tags[:, 0] << 32 | self._tags[:, 1]
        self._labelled = np.argsort(keys)
        self._label_keys = keys[self._labelled]

    def tags(self, component: int) -> Longs:
        """Tag_γ, a row (u, v) per tag; the segment of rank k has the k-th. May be empty."""
        return self._tags[self._tag_offsets[component] : self._tag_offsets[component + 1]]

    def segments(self, component: int) -> list[Ints]:
        """S_γ, in order of rank. A component without tags has none."""
        neighbours = self.adjacency[component]
        levels = len(self._starts(component)) - 1 if len(self.tags(component)) else 0
        return [
            neighbours[first : first + length]
            for length in (self.branches**j for j in range(levels))
            for first in range(0, len(neighbours), length)
        ]

    @property
    def most_edges(self) -> int:
        sizes = self.adjacency.sizes[np.diff(self._tag_offsets) > 0]
        return super().most_edges + int(
            sizes @ (np.ceil(np.log2(sizes) / np.log2(self.branches)) + 1)
        )

    def edges(self, components: Longs) -> Longs:
        found = [self._product(components)]
        tagged = components[self._tag_offsets[components] < self._tag_offsets[components + 1]]
        place, rank = self.adjacency.ranks(tagged)
        owner = tagged[place]
        member, first_tag = self.adjacency.at(owner, rank), self._tag_offsets[owner]
        segments = self.adjacency.offsets[owner + 1] - self.adjacency.offsets[owner]
        while len(owner):
            found.append(np.column_stack((owner, member, self._tags[first_tag + rank, 0])))
            rank, fewer = rank // self.branches, -(-segments // self.branches)
            above = np.stack((owner, member, first_tag + segments, rank, fewer))
            owner, member, first_tag, rank, segments = above[:, segments > 1]
        edges = np.concatenate(found)
        proper: Longs = edges[edges[:, 1] != edges[:, 2]]
        return proper

    def withdraw(
        self, table: Longs | SparseTable, components: Sequence[int], bounds: Ints, trace: Trace
    ) -> EdgeCounts:
        """Subtract δ₃ from the table now, and leave δ₂ as two products per component."""
        table = as_sparse(table)
        segment_edges = [
            entry
            for component in components
            for one, other, count in self._segment_edges(component, bounds, trace)
            for entry in ((one, other, -count), (other, one, -count))
        ]
        if segment_edges:
            entries = np.concatenate((table.entries(), segment_edges))
            trace.count("table cells", len(entries))
            table = SparseTable.of(entries, table.rows, table.columns)
        return self._less_products(table, components, bounds, trace)

    def repair(
        self, failed: Collection[int], affected: Container[int], trace: Trace
    ) -> list[Repair]:
        """The D-repairing edges of the unaffected components (Lemma 6.15)."""
        hits = self._failed_labels(failed, trace)
        if not len(hits):
            return []
        owners = self._tag_offsets.searchsorted(hits, "right") - 1
        labels = zip(owners.tolist(), (hits - self._tag_offsets[owners]).tolist(), strict=True)
        repairs = []
        trace.count("binary searches", len(hits))
        for component, group in groupby(labels, key=lambda label: label[0]):
            starts = self._starts(component)
            unreliable = tuple(rank for _, rank in group if rank < starts[-1])
            if unreliable and component not in affected:
                centre = self._survivor(component, failed, trace)
                ends = [v for rank in unreliable for v in self._below(component, rank, starts)]
                trace.count("list entries read", len(ends))
                alive = {v for v in ends if v not in failed and v != centre}
                trace.count("segments repaired", len(unreliable))
                repairs.append(Repair(component, unreliable, centre, tuple(sorted(alive))))
        return repairs

    def _failed_labels(self, failed: Collection[int], trace: Trace) -> Longs:
        """Step (1): the labels in D × D, ascending. Rows without any label are not scanned."""
        down = np.fromiter(set(failed), np.int64)
        places, rows = _look_up_pairs(self._label_keys, down)
        trace.count("binary searches", 2 * len(down))
        if rows:
            trace.count("labels looked up", rows * len(down))
        return np.sort(self._labelled[places]) if len(places) else places

    def _starts(self, component: int) -> list[int]:
        return level_starts(self.adjacency.size(component), self.branches)

    def _survivor(self, component: int, failed: Container[int], trace: Trace) -> int | None:
        """Step (2): scan the tags, then A_γ, for a vertex that has not failed."""
        for v in chain(self.tags(component).flat, self.adjacency[component]):
            trace.count("list entries read")
            if v not in failed:
                return int(v)
        return None

    def _below(self, component: int, rank: int, starts: list[int]) -> list[int]:
        """Step (3): a singleton's vertex, or both ends of the tags of a segment's children."""
        j = sum(start <= rank for start in starts) - 1
        if j == 0:
            return [self.adjacency[component].item(rank)]
        first = starts[j - 1] + self.branches * (rank - starts[j])
        end = min(first + self.branches, starts[j])
        ends: list[int] = self.tags(component)[first:end].ravel().tolist()
        return ends

    def _segment_edges(
        self, component: int, bounds: Ints, trace: Trace
    ) -> Iterator[tuple[int, int, int]]:
        """Count Σ S × f(S) by pairs of intervals: (the members', the witnesses', how many)."""
        witnesses, neighbours = self.tags(component)[:, 0], self.adjacency[component]
        if not len(witnesses):
            return
        ranks = neighbours.searchsorted(bounds)
        met = np.flatnonzero(ranks[:, 0] < ranks[:, 1])
        members, intervals = ranks[met].tolist(), met.tolist()
        starts = self._starts(component)
        trace.count("binary searches", bounds.size + 2 * len(met) * (len(starts) - 1))
        for j in range(len(starts) - 1):
            # Both are ascending runs of ranks in A_γ: in each interval, and witnessed from it.
            level = witnesses[starts[j] : starts[j + 1]]
            served = (level.searchsorted(bounds[met]) * self.branches**j).tolist()
            one = other = 0
            while one < len(met) and other < len(met):
                (first, end), (other_first, other_end) = members[one], served[other]
                if (shared := min(end, other_end) - max(first, other_first)) > 0:
                    yield intervals[one], intervals[other], shared
                one, other = (one + 1, other) if end <= other_end else (one, other + 1)
            trace.count("runs compared", one + other)


@kernel
def _look_up_pairs(keys: Longs, down: Longs) -> tuple[Longs, int]:
    """The places of the keys (u, v) with u and v in ``down``, and how many u have any key."""
    lows, highs = np.empty(len(down), np.int64), np.empty(len(down), np.int64)
    most = rows = hits = 0
    for i in range(len(down)):
        lows[i] = first_at_least(keys, 0, len(keys), down[i] << 32)
        highs[i] = first_at_least(keys, lows[i], len(keys), (down[i] + 1) << 32)
        most += min(len(down), highs[i] - lows[i])
    places = np.empty(most, np.int64)
    for i in range(len(down)):
        if lows[i] == highs[i]:
            continue
        rows += 1
        for v in down:
            place = first_at_least(keys, lows[i], highs[i], down[i] << 32 | v)
            if place < highs[i] and keys[place] == down[i] << 32 | v:
                places[hits] = place
                hits += 1
    return places[:hits], rows


def _label(adjacency: Lists, segments: Longs, most: int) -> tuple[Longs, Longs, Longs]:
    """Steps (1) and (2): the number of connectors of each component, and its tags."""
    taken, tag_offsets = np.zeros(len(segments), np.int64), np.zeros(len(segments) + 1, np.int64)
    tags = np.empty((len(adjacency.items) + segments.sum(), 2), np.int64)
    _take_tags(adjacency.offsets, adjacency.items, segments, most, taken, tag_offsets, tags)
    return taken, tag_offsets, tags[: tag_offsets[-1]].copy()


@kernel
def _take_tags(
    offsets: Longs,
    items: Ints,
    segments: Longs,
    most: int,
    taken: Longs,
    tag_offsets: Longs,
    tags: Longs,
) -> None:
    labelled, found = {np.int64(-1)}, 0
    for component in range(len(segments)):
        first, end = offsets[component], offsets[component + 1]
        enough, b, free = min(end - first, most), 0, 0
        while b < enough and free < segments[component]:
            for i in range(first, end):
                free += (np.int64(items[i]) << 32 | items[first + b]) not in labelled
            b += 1
        for i in range(first, end if b < enough else first):
            for j in range(first, first + b):
                pair = np.int64(items[i]) << 32 | items[j]
                if pair not in labelled:
                    labelled.add(pair)
                    tags[found, 0], tags[found, 1] = items[i], items[j]
                    found += 1
        taken[component], tag_offsets[component + 1] = b, found
