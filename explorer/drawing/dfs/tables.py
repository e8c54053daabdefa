"""Every structure of the prediction oracle as rows of a table."""

from explorer.drawing.dfs.colouring import Colouring
from explorer.drawing.dfs.connectivity import link_in_words
from explorer.drawing.tables import Row, Tables, joined
from explorer.scenario import Scenario
from vfco_engine import PredictionOracle
from vfco_engine.dfs import DfsState


def decomposition_tables(scenario: Scenario, oracle: PredictionOracle, state: DfsState) -> Tables:
    """The tables of the Explore page."""
    tree = oracle.tree

    def pieces() -> list[Row]:
        return [
            {
                "piece": piece.label,
                "kind": "internal component" if piece.boundary else "hanging subtree",
                "root": str(piece.root),
                "hangs from": "" if piece.parent is None else str(piece.parent),
                "boundary vertices": joined(piece.boundary),
                "size": piece.size,
                "DFS numbers": joined(f"{first}–{last}" for first, last in piece.intervals),
                "vertices": joined(
                    tree.name(v) for first, last in piece.intervals for v in range(first, last + 1)
                ),
            }
            for piece in state.internal_components + state.hanging_subtrees
        ]

    def links() -> list[Row]:
        colouring = Colouring(state)
        return [
            {
                "from": colouring.label(link.ends[0]),
                "to": colouring.label(link.ends[1]),
                "type": link.type,
                "witness": link_in_words(scenario, colouring, link),
            }
            for link in state.links
        ]

    def vertices() -> list[Row]:
        return [
            {
                "number": v,
                "vertex": str(tree.name(v)),
                "parent": str(tree.name(parent)) if parent else "",
                "depth": tree.depth.item(v) - 1,
                "descendants": tree.size.item(v),
                "low points, topmost first": joined(oracle.low_points(tree.name(v))),
            }
            for v, parent in enumerate(tree.parent[1:].tolist(), 1)
        ]

    return {
        "Pieces": pieces,
        "Edges of M": links,
        "Tree and low points": vertices,
        "Back edges": lambda: [{"deep end": x, "upper end": y} for x, y in tree.back_edges()],
        "Reordered trees": lambda: [
            {
                "tree": name,
                "equals T": ordered is oracle.structures.base,
                "order": joined(ordered.vertices()),
            }
            for name, ordered in oracle.reordered_trees.items()
        ],
        "Failed forest": lambda: [
            {"missed vertex": v, "nearest missed ancestor": "" if above is None else above}
            for v, above in state.failed_forest.items()
        ],
    }
