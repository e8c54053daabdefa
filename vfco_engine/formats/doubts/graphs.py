"""Doubts that the graph itself raises, by its shape or its names."""

import re

import numpy as np

from vfco_engine.compiled import Ints
from vfco_engine.formats.draft import Draft, examples, quoted
from vfco_engine.formats.evidence import Doubt
from vfco_engine.formats.likeness import similar_pairs
from vfco_engine.formats.lines import is_number
from vfco_engine.graph import counted

_SPELLED_MARKS = (
    *("NA", "N/A", "#N/A", "<NA>", "NULL", "(null)", "<Null>", "None", "NaN", "nil", "\\N"),
    *("unknown", "not available", "TBD", "(blank)", "#REF!", "#VALUE!"),
)
_MISSING_MARKS = frozenset(
    spelled
    for mark in _SPELLED_MARKS
    for spelled in (mark, mark.lower(), mark.upper(), mark.title())
) - {"Na", "Nan", "Nil"} | {
    "Not available",
    "-",
    "--",
    "—",
    "?",
    "-1",
    "-1.0",
    "-999",
    "-9999",
    "0",
}
_NO_NAME = re.compile(r'[-:=_+| ]{3,}|\(.* rows?\b.*\)|(?i:source|note)s?: .*|.*=".*|[\w-]+:')
"""A rule under titles, a footer, or a piece of another format."""
_SUMMARY = re.compile(
    r"(?i)(?:grand |sub-?)?totals?\b.*|sum|summe|gesamt|average|mean|eof|end of .*"
    r"|page \d.*|\d+ rows\b.*|(?:copyright|©|notes?:|sources?:) .*"
)
"""How a row opens that speaks about the table, and is no part of it."""
_SELF_NUMBERED = ("mtx", "dimacs-col", "pace-gr", "metis", "graph6", "sparse6")
"""Formats whose ids are always 0 or 1 to n, so that there is nothing to doubt in them."""


def _pairs(draft: Draft) -> Ints:
    return np.frombuffer(draft.ends, np.intc).reshape(-1, 2)


def no_edges(draft: Draft) -> str | None:
    """A graph with several vertices and nothing between them."""
    pairs = _pairs(draft)
    if draft.n < 2 or (pairs[:100, 0] != pairs[:100, 1]).any():
        return None
    if (pairs[:, 0] != pairs[:, 1]).any():
        return None
    if draft.format == "node-table":
        return (
            "This is a table of vertices, with no edges. Open its edge table, and set nodes to it."
        )
    return (
        "The graph has no edges, so no two vertices are connected. Check the file and its format."
    )


def weights_as_neighbours(draft: Draft) -> str | None:
    """An adjacency list with fractions among its names had columns of weights."""
    if draft.format not in ("adjlist", "csv-adjlist"):
        return None
    ids = draft.ids[:1000]
    fractions = [id for id in ids if is_number(id) and not id.lstrip("-").isdigit()]
    if not 0 < len(fractions) < len(ids):
        return None
    return (
        f"Each row was read as a vertex with its neighbours, but {quoted(fractions[0])} looks like "
        "a weight. If each row is one edge, set columns to its two ends; otherwise set format to "
        "adjlist."
    )


def mostly_loops(draft: Draft) -> str | None:
    """Two columns that say the same thing are not the two ends."""
    pairs = _pairs(draft)
    loops = int(np.count_nonzero(pairs[:, 0] == pairs[:, 1]))
    if 2 * loops <= len(pairs):
        return None
    return (
        f"In {loops:,} of {counted(len(pairs), 'row')} both ends are the same vertex. "
        "Set columns to the two that hold the ends of each edge."
    )


def mostly_lone_names(draft: Draft) -> str | None:
    """Rows that gave one name each were probably split in the wrong place, or not at all."""
    ends, joined = _pairs(draft).ravel(), np.zeros(len(draft.ids), np.bool_)
    for part in np.array_split(ends, 8):
        joined[part] = True
        if 2 * np.count_nonzero(joined) >= len(joined):
            return None
    lone = np.flatnonzero(~joined)
    if len(lone) < 3:
        return None
    names = examples([draft.ids[v] for v in lone[:2].tolist()])
    return (
        f"{len(lone):,} of the {len(joined):,} vertices have no edge, such as {names}. "
        "If their rows are edges, set separator or columns; if they are not data, set lines to "
        "those that are."
    )


def several_names_in_one(draft: Draft) -> str | None:
    """A cell such as "B, C" may list the neighbours of the row's vertex."""
    listing = [id for id in draft.ids[:2000] if "," in id or ";" in id or "|" in id]
    known = set(draft.ids[:10_000]) if listing else set()
    for id in listing:
        if known.issuperset(part.strip() for part in re.split("[,;|]", id)):
            return (
                f"{quoted(id)} was read as one vertex, though each of its parts is one too. If it "
                "lists neighbours, give each a cell of its own and set format to adjlist; "
                "otherwise set columns."
            )
    return None


def stray_text(draft: Draft) -> str | None:
    """A second row of titles, a footer or a piece of markup that became a vertex."""
    ids, n = draft.ids, draft.n
    outer = [*range(min(n, 20)), *range(max(20, n - 20), n)]
    are_numbers = 10 * sum(ids[v].isdigit() for v in outer) >= 7 * len(outer)
    pairs = _pairs(draft)
    for v in outer:
        is_markup = _NO_NAME.fullmatch(ids[v][:200])
        is_odd = are_numbers and not is_number(ids[v]) and ids[v] not in _MISSING_MARKS
        is_summary = _SUMMARY.fullmatch(ids[v][:200])
        is_end_mark = v == n - 1 and ids[v] in ("0", "END")
        if is_markup or is_odd or is_summary or is_end_mark:
            own = pairs[(pairs == v).any(axis=1)]
            is_lone = (own == v).all() and (len(own) or ids[v] != "0")  # "0 0" ends some lists
            if is_lone or (is_markup and "=" in ids[v]) or (is_summary and _dangles(v, own, draft)):
                return (
                    f"{quoted(ids[v])} was read as a vertex, but looks like a title, a remark or "
                    "another format. Set lines to those that hold the edges."
                )
    return None


def _dangles(v: int, own: Ints, draft: Draft) -> bool:
    """Whether a vertex's only edge leads to a number, or to a name that has no other."""
    if len(own) != 1:
        return False
    other = int(own.sum()) - v
    name = draft.ids[other]
    return is_number(name) or name in _MISSING_MARKS or draft.ends.count(other) == 1


def pivot_table(draft: Draft) -> str | None:
    """Excel's pivot table has two rows of headings, which hide that it is a matrix."""
    if "Row Labels" not in draft.ids[:1000]:
        return None
    return (
        "'Row Labels' was read as a vertex, so this seems to be a pivot table. Set lines to begin "
        "at its row, and format to csv-matrix or two-mode."
    )


def every_pair_listed(draft: Draft) -> str | None:
    """A table of all pairs has a column that says which of them are joined."""
    n, pairs, evidence = len(draft.ids), _pairs(draft), draft.evidence
    if n < 6 or len(pairs) < n * (n - 1) // 2 or not evidence:
        return None
    others = [i for i in range(max(map(len, evidence.rows))) if i not in (evidence.ends or ())]
    joined = np.eye(n, dtype=np.bool_)
    joined[pairs[:, 0], pairs[:, 1]] = joined[pairs[:, 1], pairs[:, 0]] = True
    if not others or not joined.all():
        return None
    name = evidence.called(others[0])
    return (
        f"The table lists every pair of its {n:,} vertices, so no failure can separate two. "
        f"If only some rows are edges, set where to a condition such as '{name}>0'; "
        f"otherwise to '{name}=*'."
    )


def lone_first_edge(draft: Draft) -> str | None:
    """A header that was not recognised shows as an edge that touches no other."""
    ends = _pairs(draft).ravel()
    if len(ends) <= 6 or ends[:2].tolist() != [0, 1] or is_number(draft.ids[0]):
        return None
    stems = [re.sub(r"\d+", "0", id) for id in draft.ids[:100]]
    if ends[2:].min() <= 1 or stems[0] in stems[2:] or len(draft.ids) == len(ends):
        return None
    return Doubt(
        f"The first row was read as an edge, though {examples(draft.ids[:2])} occur nowhere else. "
        "Set header on if they are titles, or off if they are vertices.",
        header=True,
    )


def missing_mark(draft: Draft) -> str | None:
    """A vertex called NA joins everything whose neighbour was not known."""
    if draft.format in _SELF_NUMBERED:
        return None
    if not (marks := _MISSING_MARKS.intersection(draft.ids)):
        return None
    others = [id for id in draft.ids[:1000] if id not in marks]
    if 2 * sum(len(id) == 2 and id.isalpha() and id.isupper() for id in others) > len(others) > 3:
        marks -= {"NA"}  # Namibia, among the codes of countries
    if len(others) < 6 or any(map(is_number, others)):
        marks -= {"0"}  # it is a mark only among names that are no numbers
    if marks and any(re.match(r"-\d", id) for id in others):
        marks = frozenset(mark for mark in marks if not is_number(mark))
    pairs = _pairs(draft)
    for mark in sorted(marks):
        v = draft.ids.index(mark)
        degree = int(np.count_nonzero(pairs == v))
        if degree and v not in draft.labels:
            return Doubt(
                f"{quoted(mark)} was read as a vertex, with {counted(degree, 'edge')}. If it marks "
                f"a missing value, set missing to {mark}; if it is a name, set missing to nothing.",
                missing=sorted(marks),
            )
    return None


def similar_names(draft: Draft) -> str | None:
    """Oslo and OSLO, or 2 and 2.0, may be meant as one vertex."""
    if draft.format in _SELF_NUMBERED or not (pairs := similar_pairs(draft.ids)):
        return None
    if len(draft.labels) == len(draft.ids) and _relabelled(draft):
        return None
    (first, second), count = pairs[0], len(pairs)
    more = f", and {counted(count - 1, 'more such pair')}" if count > 1 else ""
    return Doubt(
        f"Kept {quoted(first)} and {quoted(second)} as two vertices{more}. If names that "
        "differ only by case, blanks or zeros mean one vertex, set merge_similar on; "
        "otherwise off.",
        merge_similar=True,
    )


def _relabelled(draft: Draft) -> bool:
    """Whether the labels are more than the ids again. If so, nobody typed the ids."""
    return any(draft.ids[v] != label for v, label in draft.labels.items())
