"""Doubts that a table's columns raise: those taken as the ends, and those that were ignored."""

import re
from collections import Counter, defaultdict
from itertools import pairwise, permutations

import numpy as np

from vfco_engine.formats.draft import Draft, examples, quoted
from vfco_engine.formats.evidence import Doubt, Evidence
from vfco_engine.formats.lines import is_number, value_of
from vfco_engine.formats.tables.titles import (
    MISSING,
    describes_edges,
    names_vertices,
    plain_pair,
    titled_pair,
    words_of,
)
from vfco_engine.formats.tables.values import Column, Pairing, columns_of


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_OFF = _words(
    "0 false f no n off down out inactive disabled offline planned proposed removed "
    "decommissioned retired abandoned failed broken disconnected cancelled"
)
_ON = _words("1 true t yes y on up in active enabled online existing operational connected ok")
_STATUS_TITLES = _words(
    "status service inservice active enabled exists existing connected operational available "
    "online stat etat estado zustand"
)
_SWITCH_TITLES = _words("closed open switch breaker disabled inactive betrieb")
_SWITCH_POSITIONS = _words(
    "open closed nc n/c n/o n.c. n.o. ein aus offen geschlossen ja nein oui non"
) | {
    "normally open",
    "normally closed",
}
_SURELY_OFF = _words("decommissioned abandoned") | {"out of service", "not in service"}
"""Remarks that switch a row off under any title."""
_NEGATING_TITLES = _words("out not no under")
_HARMLESS_TITLES = _words("directed oneway reversed key direction dir bidirectional")
_ROUTE_TITLES = _words("line route trip path way shape linie ligne linea")
_STOP_TITLES = _words("stop station node halt waypoint haltestelle")
_ORDER_TITLES = _words("sequence seq order position pos index step hop")
_CAPACITY_TITLES = _words("capacity cap")
_MOST_COMPARED = 12
_EDGES_OR_VERTICES = (
    "If this is a table of edges, set columns to the two ends; a table about vertices goes beside "
    "one, as nodes."
)


def stop_sequence(evidence: Evidence) -> str | None:
    """A row for each stop of each route. The edges lie between rows, not within them."""
    ends = _ends(evidence)
    is_bare = not evidence.titles and max(map(len, evidence.rows), default=0) < 3
    if ends is None or is_bare or plain_pair(evidence.titles):
        return None
    if ends.fits_well and not ends.first.is_key:
        return None
    if ends.fits and (ends.is_text or titled_pair(evidence.titles) == ends.pair):
        return None
    columns = columns_of(evidence.titles, evidence.rows)[:_MOST_COMPARED]
    routes = [c for c in columns if _says(c, _ROUTE_TITLES) and not c.is_key]
    orders = [c for c in columns if _says(c, _ORDER_TITLES) and c.kind == "whole"]
    for route, order in permutations(columns, 2) if len(columns) > 2 else ():
        if (order in orders or not ends.fits) and _counts_within(order, route):
            routes, orders = [route], [order]
            break
    stops = [c for c in columns if c.can_name and c not in routes[:1] + orders[:1]]
    titled = [c for c in stops if _says(c, _STOP_TITLES)]
    if not stops or not (routes or orders) or not (titled or (routes and orders)):
        return None
    stop = max(titled or stops, key=lambda c: len(c.values))
    named = [evidence.called(c.index) for c in [stop, *routes[:1], *orders[: len(routes[:1])]]]
    return Doubt(
        "The table seems to list the stops of routes in order, and it was read with an edge in "
        f"each row. To join each stop to the next, set stops to {examples(named)}; otherwise "
        "set columns.",
        stops=named,
    )


def _counts_within(order: Column, route: Column) -> bool:
    """Whether one column counts up by one, afresh for each value of the other."""
    if order.kind != "whole" or not route.can_name or order.counts_rows:
        return False
    counts: dict[str, list[str]] = defaultdict(list)
    for name, cell in zip(route.cells, order.cells, strict=True):
        counts[name].append(cell)
    if not 1 < len(counts) <= len(order.cells) / 2 or not all(map(is_number, order.cells)):
        return False
    runs = [sorted(map(value_of, cells)) for cells in counts.values()]
    return all(run[0] <= 1 and all(b - a == 1 for a, b in pairwise(run)) for run in runs)


def values_as_vertices(evidence: Evidence, draft: Draft) -> str | None:
    """A table of scores or labels, whose values became vertices."""
    ends = _ends(evidence)
    if ends is None or ends.first.kind == "empty" or ends.second.kind == "empty":
        return None
    for names, values in ((ends.first, ends.second), (ends.second, ends.first)):
        unshared = ends.shared == 0 or (names.is_key and names.kind == "whole" and ends.loops > 0)
        is_quantity = not values.can_name and not (ends.shared and names.kind == values.kind)
        is_quantity |= not (names.can_name or values.can_name or ends.fits)
        is_titled = bool(values.title) and describes_edges(values.title)
        is_titled = is_titled and (names.is_key or not ends.fits_well)
        # Each name once, beside something else: the graph is a heap of separate stars.
        is_list = names.is_key and unshared and len(values.values) > 1
        is_list &= len(names.cells) >= (2 if names.kind != values.kind else 5)
        is_list = is_list and not plain_pair(evidence.titles)
        if is_quantity or is_titled or (is_list and _holds_throughout(draft, names, ends)):
            return (
                f"The values of column {quoted(evidence.called(values.index))}, such as "
                f"{quoted(min(values.values))}, became vertices, but they look like scores or "
                f"labels and not like the other end of an edge. {_EDGES_OR_VERTICES}"
            )
    return None


def _holds_throughout(draft: Draft, names: Column, ends: Pairing) -> bool:
    """Whether the column never repeats in the whole table. In a large one, the top seldom does."""
    own = draft.pairs[:, int(names is ends.second)]
    return bool(np.bincount(own).max(initial=0) <= 1) and (
        ends.loops > 0 or np.count_nonzero(np.bincount(draft.pairs.ravel())[own] > 1) == 0
    )


def values_as_ends(evidence: Evidence) -> str | None:
    """A row for each bus or pipe, where two of its values were taken as the ends of an edge."""
    ends = _ends(evidence)
    if ends is None or not evidence.titles or 0 in ends.pair or (ends.is_text and ends.shared):
        return None
    key, titles = _column(evidence, 0), (ends.first.title, ends.second.title)
    if titled_pair(titles) or any(map(names_vertices, titles)) or not key.identifies_rows:
        return None
    is_unlike_network = ends.loops > 0.05 or 4 * ends.edges < 3 * len(key.rows)
    if ends.fits_well or not (is_unlike_network or names_vertices(key.title)):
        return None
    return (
        f"Edges join the columns {quoted(titles[0])} and {quoted(titles[1])}, but those look like "
        f"values that describe each {quoted(evidence.called(0))}. {_EDGES_OR_VERTICES}"
    )


def ignored_names(evidence: Evidence) -> str | None:
    """A further column full of vertices may be more edges, as in a path written across a row."""
    ends = _ends(evidence)
    if ends is None or not _ignored(evidence) or not ends.can_name:
        return None
    vertices = ends.first.values | ends.second.values
    for other in _ignored(evidence):
        third = _stem(other.title) and _stem(ends.first.title) == _stem(other.title)
        if not other.values or not (third or (ends.is_text and other.values <= vertices)):
            continue
        rows = zip(other.cells, ends.first.cells, ends.second.cells, strict=True)
        if 2 * sum(c in other.values and c not in (u, v) for c, u, v in rows) > len(other.values):
            return (
                f"Column {quoted(evidence.called(other.index))} also names vertices, and was "
                "ignored. If each row is a vertex with its neighbours, set format to adjlist; "
                "otherwise set columns to the two ends."
            )
    return None


def _stem(title: str) -> list[str]:
    """The words of a numbered title such as ``stop3``, without the number."""
    words = words_of(title)
    return words[:-1] if words and words[-1].isdigit() else []


def rival_ends(evidence: Evidence) -> str | None:
    """Two other columns would fit as well."""
    if evidence.ends is None or evidence.rival is None:
        return None
    taken, rival = ([evidence.called(i) for i in pair] for pair in (evidence.ends, evidence.rival))
    return Doubt(
        f"Edges join the columns {' and '.join(map(quoted, taken))}, but "
        f"{' and '.join(map(quoted, rival))} would fit too. Set columns to the two that you mean.",
        columns=rival,
    )


def tells_status(title: str) -> bool:
    """Whether a title such as ``in_service`` or ``LinkStatus`` may say which edges exist."""
    fits_a_condition = len(title) <= 40 and not re.search("[=<>!]", title)
    return fits_a_condition and not (_STATUS_TITLES | _SWITCH_TITLES | {"state"}).isdisjoint(
        _title_words(title)
    )


def ignored_status(
    evidence: Evidence, opening: str = "Every row was read as an edge, though column"
) -> str | None:
    """A column that says of some rows that they are no edges."""
    ignored = sorted(_ignored(evidence), key=lambda c: not _says(c, _STATUS_TITLES))
    for column in (c for c in ignored if not _says(c, _HARMLESS_TITLES)):
        name = evidence.called(column.index)
        read = f"{opening} {quoted(name)} says"
        if mark := _off_mark(column, evidence):
            return Doubt(
                f"{read} {quoted(mark)} in some. If those are no edges, set where to "
                f"'{name}!={mark}'; otherwise to '{name}=*'.",
                where=[f"{name}!={mark}"],
            )
        if _tells_rows_apart(column):
            (usual, _), (other, _) = Counter(column.cells).most_common(2)
            return (
                f"{read} {quoted(usual)} in some and {quoted(other)} in others. If only some are "
                f"edges, set where to their value, as in '{name}={usual}'; otherwise to '{name}=*'."
            )
    return None


def _off_mark(column: Column, evidence: Evidence) -> str | None:
    """The value that switches a row off, where title and values leave no doubt which that is."""
    spelled = {cell.casefold(): cell for cell in sorted(set(column.cells)) if cell}
    said = spelled.keys() - MISSING
    is_switch = bool(said) and said <= _ON | _OFF
    is_status = _says(column, _STATUS_TITLES) and not _says(column, _NEGATING_TITLES)
    if said > {"0"} and "1" not in said and all(map(str.isdigit, said)):
        is_status = False  # among other codes, 0 as often means "in operation"
    if (is_status or (is_switch and not column.title and said & _ON)) and said & _OFF:
        return spelled[min(said & _OFF)]
    if said & _SURELY_OFF:
        return spelled[min(said & _SURELY_OFF)]
    if column.kind in ("whole", "measure"):
        negative = {cell for cell in said if cell.startswith("-")}
        if negative == {"-1"} and said - {"-1", "0", "1"}:  # with 1 alone, they are signs
            return "-1"
        if "inf" in spelled and not _says(column, _CAPACITY_TITLES):
            return spelled["inf"]
    return evidence.later_cell(column.index, _OFF) if is_switch and is_status else None


def _tells_rows_apart(column: Column) -> bool:
    """Whether a column is a switch or a status. A closed breaker is on; a closed road is off."""
    said = {cell.casefold() for cell in set(column.cells)}
    is_kind_of_road = column.title.casefold() == "service"  # OpenStreetMap: alley, driveway, ...
    if _says(column, _STATUS_TITLES | _SWITCH_TITLES) and not is_kind_of_road:
        return 1 < len(said) <= 8
    said -= MISSING
    return len(said) > 1 and (said <= _ON | _OFF | _SWITCH_POSITIONS or said == {"c", "o"})


def repeated_ends(evidence: Evidence) -> str | None:
    """Two tables side by side, of which only the left was read."""
    if evidence.ends is None or len(evidence.titles) <= max(evidence.ends):
        return None
    own = [evidence.titles[i] for i in evidence.ends]
    if all(evidence.titles.count(title) > own.count(title) for title in own):
        return (
            f"The title {quoted(evidence.titles[evidence.ends[0]])} stands over several columns, "
            "and only the first was read. Put all edges under one another, or set columns."
        )
    return None


def blank_means_above(evidence: Evidence) -> str | None:
    """Spreadsheets often leave a cell blank that would repeat the one above it."""
    ends = _ends(evidence)
    if ends is None or all(ends.first.cells):
        return None
    blank = sum(bool(v) and not u for u, v in zip(ends.first.cells, ends.second.cells, strict=True))
    if blank < 2 or not all(ends.second.cells) or not ends.first.cells[0]:
        return None
    return (
        f"{blank:,} rows have only their second end, and were read as vertices. If a blank cell "
        "means the same as the one above it, fill it in; otherwise set columns."
    )


def _ends(evidence: Evidence) -> Pairing | None:
    return Pairing(*(_column(evidence, i) for i in evidence.ends)) if evidence.ends else None


def _ignored(evidence: Evidence) -> list[Column]:
    others = (c.index for c in columns_of(evidence.titles, evidence.rows))
    columns = (_column(evidence, i) for i in others if i not in (evidence.ends or ()))
    return [c for c in columns if tells_status(c.title) or not c.counts_rows]


def _column(evidence: Evidence, i: int) -> Column:
    """One object for all checks, which then share what it has worked out about its values."""
    title = evidence.titles[i] if i < len(evidence.titles) else ""
    known: dict[int, Column] = evidence.columns
    return known.setdefault(i, Column(i, title, evidence.rows))


def _says(column: Column, vocabulary: frozenset[str]) -> bool:
    return not vocabulary.isdisjoint(_title_words(column.title))


def _title_words(title: str) -> list[str]:
    """GML, shapefiles and German run words together, as in ``linkstatus``."""
    return ["status" if word.endswith(("status", "zustand")) else word for word in words_of(title)]
