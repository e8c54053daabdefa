"""The hierarchy oracles in words: their pseudocode, and a sentence for each step."""

from collections.abc import Iterable
from itertools import pairwise

import numpy as np

from vfco_engine.graph import counted
from vfco_engine.hierarchy.answering.boruvka import Round
from vfco_engine.hierarchy.answering.update import Route, Update
from vfco_engine.hierarchy.building.affiliated import Affiliated
from vfco_engine.hierarchy.building.decomposing.builders import replay
from vfco_engine.hierarchy.building.decomposing.levels import OFF, ROOT
from vfco_engine.hierarchy.building.decomposing.pieces import Move
from vfco_engine.hierarchy.building.segmentation import Repair, SegmentedEdges
from vfco_engine.hierarchy.narrating import views
from vfco_engine.hierarchy.narrating.views import (
    Link,
    classes,
    component_key,
    component_name,
    interval_key,
    interval_name,
    level_key,
    link_key,
)
from vfco_engine.steps import MOST_LIT, Pseudocode, Trace, listed
from vfco_engine.watching import watched

_MOST_REPLAYED = 2_000
"""On a graph with more vertices, the steps of preprocessing leave out the builder's moves."""

_BUILD = {
    "matching": "split the terminals in two; match them by flow,",
    "cut": "  or else lift a sparse cut and go into its sides",
    "swap": "(local search) swap edges to lower degrees above 4",
    "tree": "span the terminals by a Steiner tree; lift the rest",
    "level": "repeat on the lifted vertices, a level higher",
    "order": "list all terminals along the trees' Euler tours",
    "artificial": "join each component's neighbours by artificial edges",
    "points": "store all edges as points, for range counting",
}
_UPDATE = {
    "affected": "mark the components that hold a failure",
    "intervals": "cut their Steiner trees into intervals",
    "count": "count the edges between each two intervals",
    "withdraw": "withdraw the marked components' artificial edges",
    "neighbour": "each group finds a neighbour by binary search",
    "merge": "  merge neighbours; repeat while there are any",
}
_GROUPS = {"groups": "the groups are the connected sets of intervals"}
_QUERY = {
    "locate": "find the component of each vertex",
    "interval": "affected: the vertex lies in an interval",
    "neighbour": "unaffected: a surviving neighbour stands in,",
    "isolated": "  or else the component stands alone",
    "answer": "connected iff in one group, or one lone component",
}
_REPAIR = {
    "repair": "add repairing edges for unreliable segments",
    "subtrees": "merge the intervals of each surviving subtree",
}
PSEUDOCODE: Pseudocode = {
    "preprocess": _BUILD,
    "update": _UPDATE | _REPAIR | _GROUPS,
    "query": _QUERY,
}
PREDICTION_PSEUDOCODE: Pseudocode = {
    "preprocess": {"off": "switch the predicted vertices D̂ off"} | _BUILD,
    "update": {"errors": "missed ← D − D̂;  restored ← D̂ − D"} | _UPDATE | _GROUPS,
    "query": _QUERY,
}


def tell_preprocessing(data: Affiliated, trace: Trace) -> None:
    """Tell the builder's moves level by level, then what is stored."""
    hierarchy, artificial = data.hierarchy, data.artificial
    if not isinstance(artificial, SegmentedEdges):
        off = np.flatnonzero(hierarchy.level == OFF).tolist()
        trace.step("off", f"Predicted to fail, so left out: {trace.names(off)}.", vertices=off)
    moves = replay(hierarchy) if data.graph.n <= _MOST_REPLAYED else []
    for level, forest in enumerate(hierarchy.forests, 1):
        for move in moves:
            if move.level == level:
                lit = (move.separator if len(move.separator) else move.sources).tolist()
                text, edges = move_in_words(move, trace), move.edges[:MOST_LIT].tolist()
                trace.step(move.kind, text, vertices=lit[:MOST_LIT], edges=edges)
        terminals = np.flatnonzero(hierarchy.level == level)
        trace.step(
            "level",
            f"Level {level} ends with {counted(len(terminals), 'terminal')} in "
            f"{counted(int((forest.parent < 0).sum()), 'Steiner tree')}, "
            f"of degree at most {forest.degree}.",
            vertices=terminals[:MOST_LIT].tolist(),
            edges=forest.edges[:MOST_LIT].tolist(),
            parts=[level_key(level)],
        )
    order = trace.names(data.order.vertex.tolist(), 8)
    trace.step("order", f"Walking around every tree puts the vertices in one order: {order}.")
    widest = int(artificial.adjacency.sizes.argmax())
    rows = views.artificial_rows(data, [widest])
    neighbours = data.order.vertex[artificial.adjacency[widest]].tolist()
    connectors = data.order.vertex[artificial.connectors[widest]].tolist()
    trace.step(
        "artificial",
        f"A path may cross a component, so its neighbours are joined: those of "
        f"{component_name(widest)} ({trace.names(neighbours)}) to the connectors "
        f"{trace.names(connectors)}."
        if len(rows)
        else "No component has two neighbours, so none needs an artificial edge.",
        edges=rows[:MOST_LIT, 1:].tolist(),
        parts=[component_key(widest)] if len(rows) else [],
    )
    points = counted(data.distinct_points, "weighted point")
    trace.step("points", f"The real and artificial edges are stored as {points}.")


def move_in_words(move: Move, trace: Trace) -> str:
    """The sentence for one move of a builder."""
    sources, lifted = move.sources.tolist(), move.separator.tolist()
    sides = f"{counted(len(sources), 'terminal')} ({trace.names(sources, 4)})"
    sides = f"The cut player sets {sides} against {len(move.sinks):,}"
    lift = f"; lifted to level {move.level + 1}: {trace.names(lifted)}" if lifted else ""
    return {
        "matching": f"{sides}; a flow matches {counted(len(move.pairs), 'pair')}.",
        "cut": f"{sides}; too little flow gets across, so there is a sparse cut{lift}.",
        "swap": f"A detour replaces a tree edge at {trace.names(lifted)}, whose degree falls.",
        "tree": f"The piece is done, with {counted(len(move.edges), 'Steiner tree edge')}{lift}.",
    }[move.kind]


class Narrator:
    """Tells one update, or queries on it, into a recording trace."""

    def __init__(self, update: Update, trace: Trace) -> None:
        self._update, self._data, self._trace = update, update.data, trace

    def tell_update(self) -> None:
        """A step per stage, and one per group and round."""
        update, trace = self._update, self._trace
        failed, every = sorted(update.failed), range(len(update.intervals))
        segmented = isinstance(self._data.artificial, SegmentedEdges)
        affected = listed(map(component_name, update.affected))
        if not segmented:
            trace.step(
                "errors",
                f"Failed without being predicted: {trace.names(failed)}; predicted but alive, "
                f"and so restored: {trace.names(sorted(update.restored))}.",
                vertices=sorted(update.failed | update.restored),
            )
        trace.step(
            "affected",
            f"The failure of {trace.names(failed)} affects {affected}; "
            "every other component is still connected."
            if failed
            else "No component holds a failure, so each is still connected.",
            vertices=failed,
            parts=map(component_key, update.affected),
        )
        restored = ", counting each restored vertex as one" if update.restored else ""
        trace.step(
            "intervals",
            f"What is left of their Steiner trees makes {counted(len(every), 'interval')} of the "
            f"Euler order{restored}.",
            parts=map(interval_key, every),
        )
        pairs = counted(len(every) * (len(every) - 1) // 2, "pair")
        trace.step(
            "count", f"Range probes count the edges between each two intervals, {pairs} in all."
        )
        self._tell_withdrawals()
        valid = views.links(update, views.valid_rows(update))
        for number, round_ in enumerate(update.rounds, 1):
            self._tell_round(number, round_, valid)
        if segmented:
            repairing = views.links(update, views.repairing_rows(update))
            for repair in update.repairs:
                self._tell_repair(repair, repairing)
            self._tell_subtrees()
        groups = classes(update.group)
        found = listed(map(_braced, groups), 5)
        text = f"The intervals form {counted(len(groups), 'connected group')}: {found}."
        trace.step("groups", text if groups else "There is no interval to connect.")

    def tell_query(self, vertex: int, route: Route) -> None:
        """Say how a vertex came by its label."""
        trace, name = self._trace, self._trace.name(vertex)
        if route.way == "failed":
            trace.step("locate", f"{name} has failed, so it reaches nothing.", vertices=[vertex])
            return
        around = [component_key(route.component)] if route.component != ROOT else []
        if around:
            largest = component_name(route.component)
            text = f"The largest unaffected component around {name} is {largest}."
            trace.step("locate", text, vertices=[vertex], parts=around)
        if route.way == "isolated":
            text = "It has no surviving neighbour, so it stands alone."
            trace.step("isolated", text, vertices=[vertex], parts=around)
            return
        i = self._update.interval_of(route.proxy)
        group = [j for j, g in enumerate(self._update.group) if g == self._update.group[i]]
        place = f"lies in the interval {interval_name(i)}, of the group {_braced(group)}"
        if around:
            text = f"Its neighbour {trace.name(route.proxy)} survives, and {place}."
        elif vertex in self._update.restored:
            text = f"{name} is restored, so it {place}."
        else:
            text = f"{name} is a terminal of an affected component, so it {place}."
        trace.step(route.way, text, vertices=[route.proxy], parts=[*around, interval_key(i)])

    def _tell_withdrawals(self) -> None:
        for component in watched(self._update.affected):
            edges = views.artificial_rows(self._data, [component])[:, 1:]
            if len(edges):
                self._trace.step(
                    "withdraw",
                    f"{component_name(component)} may be broken, so its artificial edges "
                    f"among {self._trace.names(np.unique(edges).tolist())} no longer count.",
                    edges=edges[:MOST_LIT].tolist(),
                    parts=[component_key(component)],
                )

    def _tell_round(self, number: int, round_: Round, valid: list[Link]) -> None:
        trace = self._trace
        found = zip(round_.groups, round_.neighbours, views.hooks(round_, valid), strict=True)
        for group, neighbour, hook in watched(found):
            asks = f"Round {number}: {self._say(group)}"
            if neighbour is None or hook is None:
                text = f"{asks} can reach no other group, and may rest."
                trace.step("neighbour", text, parts=map(interval_key, group))
                continue
            other, edge = round_.groups[neighbour], f"edge {'–'.join(map(trace.name, hook.edge))}"
            parts = [link_key("hook", hook.one, hook.other), *map(interval_key, group + other)]
            if hook.component != ROOT:
                edge = f"artificial {edge} of {component_name(hook.component)}"
                parts.append(component_key(hook.component))
            text = f"{asks} can reach {self._say(other)}, by the {edge}."
            trace.step("neighbour", text, edges=[hook.edge], parts=parts)
        hooked = sum(neighbour is not None for neighbour in round_.neighbours)
        later = self._update.rounds[number:]
        text = f"{hooked} groups merge into {len(later[0].groups) if later else 1}."
        text = f"Round {number}: {text if hooked else 'no group has a neighbour left.'}"
        trace.step("merge", text)

    def _tell_repair(self, repair: Repair, repairing: list[Link]) -> None:
        trace, vertex = self._trace, self._data.order.vertex.item
        ends, segments = [*map(vertex, repair.ends)], counted(len(repair.unreliable), "segment")
        whole = component_name(repair.component)
        text = f"{whole} is whole, but {segments} lost both ends of the tag"
        edges = [] if repair.centre is None else [(vertex(repair.centre), v) for v in ends]
        if edges:
            added = "repairing edges join" if ends[1:] else "a repairing edge joins"
            text += f", so {added} {trace.name(edges[0][0])} to {trace.names(ends)}."
        else:
            text += "; no survivor needs a repairing edge."
        own = (link for link in repairing if link.component == repair.component)
        parts = [link_key("repair", link.one, link.other) for link in own]
        trace.step("repair", text, edges=edges, parts=[component_key(repair.component), *parts])

    def _tell_subtrees(self) -> None:
        for owned in classes(span.subtree for span in self._update.intervals):
            if len(owned) > 1:
                text = f"One surviving subtree holds {self._say(owned)} together."
                parts = [link_key("subtree", *pair) for pair in pairwise(owned)]
                self._trace.step("subtrees", text, parts=[*parts, *map(interval_key, owned)])

    @staticmethod
    def _say(intervals: Iterable[int]) -> str:
        return listed(map(interval_name, sorted(intervals)))


def _braced(intervals: list[int]) -> str:
    shown = [interval_name(i) for i in intervals[:8]] + ["…"] * (len(intervals) > 8)
    return f"{{{', '.join(shown)}}}"
