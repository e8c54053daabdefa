"""The tables of the Cuts page."""

from collections.abc import Callable, Sequence

from explorer.drawing.cuts.analysis import Analysis
from explorer.drawing.tables import Row, Tables, joined
from vfco_engine.dfs.three_fault import Ranking


def cut_tables(analysis: Analysis, rankings: Sequence[Ranking] = ()) -> Tables:
    """The components; for up to three failures, the tests and parameters; any weak spots."""
    scenario, three, cases = analysis.scenario, analysis.three, analysis.cases

    def components() -> list[Row]:
        members: dict[int, list[str]] = {}
        labels = analysis.count.component_array().tolist()
        for v, label in enumerate(labels):
            members.setdefault(label, []).append(scenario.name(v))
        terms = [("internal group", g.components[0]) for g in analysis.count.groups if g.counts]
        terms += [("isolated subtree", piece) for piece in analysis.count.isolated_subtrees]
        return [
            {"kind": kind, "top": str(piece.root), "size": len(own), "vertices": joined(own)}
            for kind, piece in terms
            for own in [members[labels[scenario.graph.index(piece.root)]]]
        ]

    tables: dict[str, Callable[[], list[Row]]] = {"Components": components}
    if three and cases:
        tables["Tests"] = lambda: [
            {
                "components": joined(found.components),
                "back edges": found.edges,
                "extreme points": joined(found.points),
                "subtree tried": str(found.subtree or ""),
                "outcome": found.outcome,
                "witness": joined(f"{x}–{y}" for x, y in found.witness),
            }
            for found in cases.findings
        ]
        tables["Parameters"] = lambda: [
            {key: "" if value is None else value for key, value in row.items()}
            for row in three.to_dict()["tree"]
        ]
        tables["Permuted trees"] = lambda: [
            {"tree": name, "order": joined(order)} for name, order in three.permuted_trees.items()
        ]
    if rankings:
        tables["Weak spots"] = lambda: [
            {
                "size": ranking.size,
                "vertices": joined(spot.vertices),
                "pairs separated": spot.separated_pairs,
                "cut off": spot.cut_off,
                "components": spot.components,
                "search": ranking.coverage,
            }
            for ranking in rankings
            for spot in ranking.spots
        ]
    return tables
