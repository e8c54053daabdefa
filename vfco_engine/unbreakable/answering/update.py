"""The update (§5.1): the important nodes, and their profiles from the bottom up."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import pairwise
from typing import Literal, get_args

from vfco_engine.search import FAILED
from vfco_engine.steps import Trace
from vfco_engine.unbreakable.building.bag_graphs import Edge
from vfco_engine.unbreakable.building.decomposing.decomposition import Decomposition
from vfco_engine.unbreakable.building.preprocessing import Preprocessed
from vfco_engine.unbreakable.building.restricted import Colouring, colour, restrict, severed
from vfco_engine.unbreakable.building.torsos import Lift, Profile, layout, lift

Mode = Literal["fast-query", "balanced", "compact"]
MODES: tuple[Mode, ...] = get_args(Mode)
"""Theorems 1.2, 7.1 and 7.2."""


@dataclass(frozen=True, slots=True)
class Crossing:
    """Connectivity between the adhesions of two nodes, with no failure between them."""

    top: int
    bottom: int
    vertices: tuple[int, ...]
    position: Mapping[int, int]
    lift: Lift

    def up(self, v: int) -> int | None:
        """The first vertex of the upper adhesion that is connected to v."""
        found = self.lift.up[self.position[v]]
        return None if found is None else self.vertices[found]

    def down(self, v: int) -> int:
        """The first vertex of the lower adhesion that is connected to v; regularity gives one."""
        found = self.lift.down[self.position[v]]
        assert found is not None
        return self.vertices[found]


class Update:
    """What one set of failures changes.

    Attributes
    ----------
    above
        The important nodes in preorder, each with the nearest important node above it, or None.
    colourings
        Per important node, its restricted bag graph, profile and adhesion connectivity.
    crossings
        Per important node but a root, the way up to the affected child of the one above.
    affected_children
        Per important node, the profile of each child with a failure below its adhesion.
    """

    def __init__(
        self, data: Preprocessed, failed: frozenset[int], mode: Mode, trace: Trace
    ) -> None:
        self.data, self.failed, self.mode = data, failed, mode
        decomposition = data.decomposition
        self.above = _important_nodes(decomposition, failed, trace)
        self.colourings: dict[int, Colouring] = {}
        self.crossings: dict[int, Crossing] = {}
        self.affected_children: dict[int, dict[int, Profile]] = {t: {} for t in self.above}
        for t, s in reversed(self.above.items()):
            self.colourings[t] = self._colour(t, trace)
            if s is not None:
                child = decomposition.tree.child_toward(s, t)
                trace.count("tree queries")
                self.crossings[t] = self.cross(child, t, self.colourings[t].profile, trace)
                self.affected_children[s][child] = self.crossings[t].lift.profile

    def cross(self, top: int, bottom: int, below: Profile, trace: Trace) -> Crossing:
        """Carry a profile up to an ancestor, or to the node itself (Lemma 4.4)."""
        adhesions, tabled = self.data.decomposition.adhesions, self.mode != "compact"
        vertices = layout(adhesions[top], adhesions[bottom])
        trace.count("adhesion vertices read", len(adhesions[top]) + len(adhesions[bottom]))
        if top == bottom:
            first = tuple(None if colour == FAILED else colour for colour in below.colours)
            glued = Lift(below, first, first)
        else:
            torso = self.data.torso(top, bottom, tabled, trace)
            failed_above = tuple(v in self.failed for v in adhesions[top])
            if tabled:
                glued = self.data.tables.lift(torso, below, failed_above, trace)
            else:
                glued = lift(torso, below, failed_above, trace.count)
            trace.count("profiles lifted")
        return Crossing(top, bottom, vertices, {v: i for i, v in enumerate(vertices)}, glued)

    def first_important(self, t: int, trace: Trace | None = None) -> int | None:
        """The topmost important node at or below t."""
        is_ancestor = self.data.decomposition.tree.is_ancestor
        for node in self.above:
            if trace:
                trace.count("tree queries")
            if is_ancestor(t, node):
                return node
        return None

    def profile(self, t: int) -> Profile:
        """The profile of any node. With no failure below its adhesion, it is one clique."""
        if (bottom := self.first_important(t)) is None:
            adhesion = self.data.decomposition.adhesions[t]
            return Profile.of([FAILED if v in self.failed else 0 for v in adhesion])
        return self.cross(t, bottom, self.colourings[bottom].profile, Trace()).lift.profile

    def _colour(self, t: int, trace: Trace) -> Colouring:
        """Restrict the bag graph by the children's profiles, and colour what this mode needs."""
        data, children = self.data, self.affected_children[t]
        adhesions = data.decomposition.adhesions
        lost: list[Edge] = []
        for child, profile in children.items():
            lost += severed(adhesions[child], profile, trace)
        trace.count("adhesion edges removed", len(lost))
        restricted = restrict(data.bag_graphs[t], data.q, self.failed, lost)
        others = [] if self.mode == "compact" else [v for c in children for v in adhesions[c]]
        return colour(restricted, adhesions[t], others, self.mode == "fast-query", trace)


def _important_nodes(
    decomposition: Decomposition, failed: frozenset[int], trace: Trace
) -> dict[int, int | None]:
    """The margins that hold a failure and their roots, closed under lowest common ancestors."""
    tree = decomposition.tree
    trace.count("failures located", len(failed))
    home, rank = decomposition.home, tree.rank.__getitem__
    nodes = {home[v] for v in failed}
    if decomposition:
        nodes.add(decomposition.root)
    if len(nodes) == 1:  # only the root
        trace.count("tree queries")
        trace.count("important nodes")
        return {decomposition.root: None}
    nodes |= {tree.root[t] for t in nodes}
    for s, t in pairwise(sorted(nodes, key=rank)):
        if tree.root[s] == tree.root[t]:
            nodes.add(tree.lowest_common_ancestor(s, t))
            trace.count("tree queries")
    above: dict[int, int | None] = {}
    path: list[int] = []
    for t in sorted(nodes, key=rank):
        while path and not tree.is_ancestor(path[-1], t):
            path.pop()
        above[t] = path[-1] if path else None
        path.append(t)
    trace.count("tree queries", 2 * len(above) - len(path))  # one to enter the path, one to leave
    trace.count("important nodes", len(above))
    return above
