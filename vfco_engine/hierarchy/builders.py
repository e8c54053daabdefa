"""Builds a low-degree hierarchy: Long–Wang Algorithms 1 and 2, Long–Saranurak §5.

A level is one Steiner forest decomposition: remove a separator so that the terminals of each
remaining component have a Steiner tree of low degree. The separator is the next level's
terminals. The three builders differ only in what they do with one connected piece.

Departure: the papers fix a φ so small that the separator is sure to be at most half the
terminals. Here a level starts from the caller's φ and halves it until that holds. So the height
is at most log₂ n + 1 for every φ, and φ never falls below half the value that the proofs need.
"""

import math
from collections.abc import Callable, Iterable
from numbers import Real

import networkx as nx
import numpy as np

from vfco_engine.compiled import Bools, Ints
from vfco_engine.errors import VfcoError
from vfco_engine.graph import Graph, Vertex, as_graph
from vfco_engine.hierarchy.cut_matching import cut_or_tree
from vfco_engine.hierarchy.game import cut_or_expander
from vfco_engine.hierarchy.levels import Hierarchy, assemble
from vfco_engine.hierarchy.local_search import improve_tree
from vfco_engine.hierarchy.pieces import NO_EDGES, Log, Move, Piece, Split
from vfco_engine.steps import Progress, listed, no_progress

Builder = Callable[[Piece, Bools, float, Log], Split]

BUILDERS: dict[str, Builder] = {
    "cut-matching": cut_or_tree,
    "expander": cut_or_expander,
    "local-search": improve_tree,
}
PHI = 1 / 4
"""The default φ: a round of a game may send 4 paths through a vertex."""


def build_hierarchy(
    graph: Graph | nx.Graph,
    builder: str = "cut-matching",
    *,
    phi: float = PHI,
    without: Iterable[Vertex] = (),
    progress: Progress = no_progress,
) -> Hierarchy:
    """Build a low-degree hierarchy. The same input always gives the same result.

    Parameters
    ----------
    graph
        A vfco or networkx graph, connected or not.
    builder
        ``"cut-matching"`` (Long–Wang), ``"expander"`` (Long–Saranurak) or ``"local-search"``
        (Duan–Pettie, degree 4).
    phi
        The sparsity, in (0, 1], below which the two games take a vertex cut. A larger one
        tends to give more levels and lower degrees. Local search ignores it.
    without
        Vertices to leave out.
    progress
        Called often; raise from it to cancel.

    Examples
    --------
    >>> hierarchy = build_hierarchy(nx.star_graph(5), "local-search")
    >>> hierarchy.levels
    ((1, 2, 3, 4, 5), (0,))
    """
    graph = as_graph(graph)
    check_builder(builder)
    phi = check_fraction("phi", phi)
    present = np.ones(graph.n, np.bool_)
    present[list(graph.names.index_set(without))] = False
    return _build(graph, present, builder, phi, Log(progress))


def replay(hierarchy: Hierarchy) -> list[Move]:
    """The builder's moves, recorded by building again. A hierarchy of your own has none."""
    log = Log(recording=True)
    if hierarchy.builder and hierarchy.phi:
        _build(hierarchy.graph, hierarchy.level > 0, hierarchy.builder, hierarchy.phi, log)
    return log.moves


def check_builder(builder: object) -> None:
    """Refuse anything but the name of a builder."""
    if not isinstance(builder, str) or builder not in BUILDERS:
        raise VfcoError(f"There is no builder {builder!r}; the builders are {listed(BUILDERS)}.")


def check_fraction(parameter: str, value: object) -> float:
    """Return a number above 0 and at most 1, refusing anything else."""
    if not isinstance(value, Real) or not 0 < float(value) <= 1:
        raise VfcoError(f"{parameter} must be a number above 0 and at most 1, not {value!r}.")
    return float(value)


def _build(graph: Graph, present: Bools, builder: str, phi: float, log: Log) -> Hierarchy:
    """Algorithm 2. A vertex ends on the last level at which it is a terminal."""
    pieces = Piece.whole(graph).split(present)
    level, terminals = np.zeros(graph.n, np.int32), present
    tree_edges: list[Ints] = []
    while terminals.any():
        number = len(tree_edges) + 1
        level[terminals] = number
        done = 1 - math.log1p(terminals.sum()) / math.log1p(present.sum())
        log.begin(f"Building level {number} of the hierarchy", done, number)
        terminals, edges = _halve(pieces, terminals, BUILDERS[builder], phi, log)
        tree_edges.append(edges)
    return assemble(graph, level, tree_edges, builder, phi)


def _halve(
    pieces: list[Piece], terminals: Bools, builder: Builder, phi: float, log: Log
) -> tuple[Bools, Ints]:
    """A decomposition whose separator is at most half as large as ``terminals``."""
    kept = len(log.moves)
    while True:
        separator, edges = _decompose(pieces, terminals, builder, phi, log)
        if 2 * separator.sum() <= terminals.sum():
            return separator, edges
        del log.moves[kept:]
        phi /= 2


def _decompose(
    pieces: list[Piece], terminals: Bools, builder: Builder, phi: float, log: Log
) -> tuple[Bools, Ints]:
    """Algorithm 1, with a stack for its recursion. A lone terminal is its own tree."""
    separator, edges = np.zeros_like(terminals), [NO_EDGES]
    waiting = list(pieces)
    while waiting:
        piece = waiting.pop()
        inside = terminals[piece.vertices]
        if np.count_nonzero(inside) > 1:
            split = builder(piece, inside, phi, log)
            separator[split.separator] = True
            edges.append(split.edges)
            waiting += split.pieces
    return separator, np.concatenate(edges)
