"""The terms of a count as users see them, by name. Nothing here runs in a plain count."""

from collections.abc import Iterable
from typing import Any

from vfco_engine.dfs.cuts.census import Census
from vfco_engine.dfs.pieces import Pieces
from vfco_engine.dfs.views import Piece, subscripted


def labelled_components(pieces: Pieces, labels: Iterable[str]) -> tuple[Piece, ...]:
    """The internal components, under the given labels."""
    tree, named = pieces.tree, []
    for part, label in zip(pieces.components, labels, strict=True):
        above = tree.name(part.parent.vertex) if part.parent.vertex else None
        boundary = tuple(tree.name(failure.vertex) for failure in part.boundary)
        spans = tuple(part.intervals())
        named.append(Piece(tree.name(part.root), label, above, boundary, spans, tree))
    return tuple(named)


def isolated_subtrees(census: Census) -> tuple[Piece, ...]:
    """The isolated hanging subtrees that count, in DFS order."""
    tree, named = census.pieces.tree, []
    roots = sorted((root, run.parent) for run in census.runs for root in run.roots())
    for position, (root, parent) in enumerate(roots, 1):
        above, span = tree.name(parent) if parent else None, (root, tree.last(root))
        named.append(Piece(tree.name(root), subscripted("H", position), above, (), (span,), tree))
    return tuple(named)


def described(piece: Piece) -> dict[str, Any]:
    """A piece, for ``to_dict``."""
    return {"label": piece.label, "root": piece.root, "vertices": piece.vertices}
