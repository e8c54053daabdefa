"""The oracle's structures as tables."""

from collections.abc import Iterable
from typing import Any

import networkx as nx

from explorer.drawing.tables import Row, Tables, joined
from vfco_engine.unbreakable import UnbreakableOracle, UnbreakableState, bag_name


def oracle_tables(oracle: UnbreakableOracle, state: UnbreakableState) -> Tables:
    """The bags, the stored torsos, and the profiles that the failures can have changed."""
    decomposition = oracle.decomposition

    def names(vertices: Iterable[Any]) -> str:
        return joined(sorted(vertices, key=oracle.graph.index))

    def role(t: int) -> str:
        affected = "affected" if t in state.affected_nodes else ""
        return "important" if t in state.important_nodes else affected

    def bags() -> list[Row]:
        return [
            {
                "bag": bag_name(t),
                "parent": "" if s is None else bag_name(s),
                "role": role(t),
                "adhesion": names(decomposition.adhesion(t)),
                "margin": names(decomposition.margin(t)),
                "patches": len(oracle.patches(t)),
            }
            for t, s in enumerate(decomposition.parent)
        ]

    def torsos() -> list[Row]:
        return [
            {
                "above": bag_name(s),
                "below": bag_name(t),
                "stored on": "tree edge" if decomposition.parent[t] == s else "shortcut",
                "edges": joined(f"{u} – {v}" for u, v in oracle.torso(s, t).edges),
            }
            for s, t in oracle.structures.torsos
        ]

    def profiles() -> list[Row]:
        return [
            {
                "bag": bag_name(t),
                "role": role(t),
                "before": names(decomposition.adhesion(t)),
                "after": " | ".join(map(names, nx.connected_components(state.profile(t)))),
            }
            for t in sorted(state.affected_nodes)
            if decomposition.adhesions[t]
        ]

    return {"Bags": bags, "Stored torsos": torsos, "Profiles": profiles}
