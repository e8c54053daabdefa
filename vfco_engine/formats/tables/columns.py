"""Which two columns hold the ends of the edges.

Titles such as Source and Target settle it. Otherwise each likely pair of columns earns points for
what its values, titles and position say, and the pair with the most is taken. If another comes
close and would give another graph, that is reported as a rival.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations, pairwise

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import examples, quoted
from vfco_engine.formats.lines import whole
from vfco_engine.formats.tables.titles import (
    VERTEX_WORDS,
    Cells,
    Pair,
    about_one_end,
    column,
    describes_edges,
    names_vertices,
    numbers_rows,
    plain_pair,
    titled_pairs,
    words_of,
)
from vfco_engine.formats.tables.values import Column, Pairing, columns_of

_ARROWS = {"-", "--", "->", "<-", "<->", "-->", "=>", "→", "—", "–"}
_ID_WORDS = {"id", "no", "nr", "num", "number", "code"}
_MOST_COMPARED = 16
"""Only this many columns are compared in all pairs."""
_FEW_ROWS = 8
_POINTS = {
    "the columns share words": 3,
    "their numbers span the same range": 1.5,
    "the graph hangs together": 1,
    "each row gives another edge": 1,
    "rows join a name to itself": -3.5,
    "one holds words, and the other numbers": -1,
    "one is a code that each row has to itself": -2.5,
    "one is a kind that many rows share": -3,
    "the titles are a usual pair": 4,
    "the titles are alike": 1.5,
    "both titles speak of vertices": 2,
    "both titles speak of the same end": -8,
    "one only renames the other": -4,
    "one is titled as the row's number": -3,
    "they stand side by side": 2.5,
    "only a row id or a kind comes before": 4,
}
"""What speaks for and against a pair of columns as the ends."""
_CLOSE = 1


@dataclass(frozen=True)
class Choice:
    """The columns that were taken, and two others that would fit as well, if there are any."""

    ends: Pair
    rival: Pair | None = None


def chosen_columns(wanted: Sequence[str | int], titles: Cells, width: int) -> list[int]:
    """The positions of the columns that the user named."""
    folded = [title.casefold() for title in titles]
    found = []
    for name in wanted:
        text = str(name).strip()
        if isinstance(name, str) and text.casefold() in folded:
            found.append(titles.index(text) if text in titles else folded.index(text.casefold()))
        elif 1 <= (whole(text) or 0) <= width:
            found.append(int(text) - 1)
        else:
            named = f" or one of {examples(titles, 8)}" if titles else ""
            raise GraphFormatError(
                f"there is no column {quoted(text)}; give a position from 1 to {width}{named}"
            )
    if len(set(found)) < len(found):
        raise GraphFormatError("the columns that you name must differ")
    return found


def chosen_pair(columns: Sequence[str | int], titles: Cells, width: int) -> Pair:
    """The positions of the two ends that the user named."""
    first, second = chosen_columns(columns, titles, width)
    return first, second


def likely_pair(titles: Cells, rows: Sequence[Cells], guessing: bool = True) -> Pair:
    """:func:`choose_ends` without the rival. ``guessing`` makes no difference."""
    return choose_ends(titles, rows).ends


def choose_ends(titles: Cells, rows: Sequence[Cells]) -> Choice:
    """The two columns that most likely hold the ends."""
    if pair := plain_pair(titles) or (not titles and _around_arrows(rows)):
        return _finer_ends(pair, titles, rows) or Choice(pair)
    titled = titled_pairs(titles)
    candidates = _candidates(columns_of(titles, rows), titled)
    if len(candidates) == 1:
        return Choice(candidates[0].pair)
    points = {
        c.pair: sum(
            _POINTS[sign] * degree for sign, degree in _signs(c, candidates, titled).items()
        )
        for c in candidates
    }
    best, *others = sorted(candidates, key=lambda c: -points[c.pair])
    if finer := _finer_ends(best.pair, titles, rows):
        return finer
    close = (c for c in others if points[c.pair] > points[best.pair] - _CLOSE)
    if len(rows) < 5 and not titles:  # in so few rows, some numbers always fit
        close = (c for c in close if c.is_text)
    if best.is_text and best.fits:  # words that recur on the other side are no coincidence
        close = (c for c in close if c.shared)
    rivals = (c.pair for c in close if not c.only_renames(best))
    return Choice(best.pair, next(rivals, None))


def _finer_ends(pair: Pair, titles: Cells, rows: Sequence[Cells]) -> Choice | None:
    """Two other titled columns that tell apart some vertices which this pair calls the same.

    Two buses may share a name but never a number, so numbers win. Sites and their routers are
    both graphs, so the routers are only a rival.
    """
    others = [other for other in titled_pairs(titles) if not set(other) & set(pair)]
    if not others:
        return None
    columns = columns_of(titles, rows)
    coarse, *candidates = (Pairing(columns[i], columns[j]) for i, j in (pair, *others))
    for fine in candidates:
        if fine.fits and fine.vertices > coarse.vertices and coarse.only_renames(fine):
            are_ids = not _ID_WORDS.isdisjoint(words_of(fine.first.title))
            return Choice(fine.pair) if are_ids else Choice(pair, fine.pair)
    return None


def _candidates(columns: list[Column], titled: list[Pair]) -> list[Pairing]:
    """The pairs that titles suggest, neighbouring columns, and columns that share their names."""
    if len(columns) == 2:
        return [Pairing(*columns)]
    has_titles = any(c.title for c in columns)
    plausible = [c for c in columns if not (has_titles and describes_edges(c.title))]
    usable = [c for c in plausible if c.can_name][:_MOST_COMPARED]
    if len(usable) < 2:  # the names may be unusual, such as 1.5, or their titles misleading
        usable = (plausible if len(plausible) > 1 else columns)[:2]
    pairings = [Pairing(*two) for two in pairwise(usable)]
    pairings += [p for i, j in titled if (p := Pairing(columns[i], columns[j])).can_name]
    for two in combinations(usable, 2):
        if (p := Pairing(*two)).shared and (p.is_text or has_titles) and p.fits_well:
            pairings.append(p)
    ordered = {frozenset(p.pair): p for p in sorted(pairings, key=lambda p: p.pair in titled)}
    return sorted(ordered.values(), key=lambda p: sorted(p.pair))


def _signs(pairing: Pairing, candidates: list[Pairing], titled: list[Pair]) -> dict[str, float]:
    """How far each of the signs in ``_POINTS`` holds of a pair, from 0 to 1."""
    both = first, second = pairing.first, pairing.second
    columns = {c.index: c for other in candidates for c in (other.first, other.second)}
    earlier = [c for i, c in columns.items() if i < min(pairing.pair)]
    words = [set(words_of(c.title)) for c in both]
    is_usual = all(VERTEX_WORDS.issuperset(own & other) for own, other in (words, words[::-1]))
    # In a handful of rows, numbers coincide too easily to say much.
    weight = 1 if pairing.is_text else min(1, len(first.rows) / _FEW_ROWS)
    return {
        "the columns share words": pairing.is_text and pairing.fits,
        "their numbers span the same range": weight * pairing.common_range,
        "the graph hangs together": weight * pairing.cohesion,
        "each row gives another edge": pairing.edges / max(1, *(c.edges for c in candidates)),
        "rows join a name to itself": min(1, 0.5 * (pairing.loops > 0) + 2 * pairing.loops),
        "one holds words, and the other numbers": first.kind != second.kind,
        "one is a code that each row has to itself": not pairing.shared
        and first.identifies_rows
        and len(second.values) > 1,
        "one is a kind that many rows share": (
            not pairing.shared and any(1 < len(c.values) <= min(4, len(c.rows) / 3) for c in both)
        )
        or (len(second.values) == 1 and first.kind != second.kind),
        "the titles are a usual pair": pairing.pair in titled and is_usual,
        "the titles are alike": pairing.pair in titled or bool(words[0] & words[1]),
        "both titles speak of vertices": all(names_vertices(c.title) for c in both),
        "both titles speak of the same end": about_one_end(first.title, second.title),
        "one only renames the other": not pairing.shared
        and 2 < pairing.edges == len(first.values) == len(second.values) < len(first.rows),
        "one is titled as the row's number": first.counts_rows and numbers_rows(first.title),
        "they stand side by side": abs(first.index - second.index) == 1,
        "only a row id or a kind comes before": all(
            c.identifies_rows or (_is_kind(c) and pairing.is_alike) for c in earlier[:1]
        )
        and len(earlier) < 2,
    }


def _is_kind(column: Column) -> bool:
    return column.kind == "text" and len(column.values) <= len(column.rows) / 2


def marked_pair(rows: Sequence[Cells]) -> Pair | None:
    """The ends in rows that are plainly edges, untitled: around an arrow, after an id."""
    if pair := _around_arrows(rows):
        return pair
    columns = columns_of([], rows)
    if len(columns) < 3 or not columns[0].is_key or not Pairing(*columns[1:3]).is_text:
        return None
    ids, ends = columns[0], Pairing(*columns[1:3])
    stems = {re.sub(r"\d+", "0", id) for id in ids.values}
    is_serial = len(stems) == 1 and ids.values.isdisjoint(ends.first.values | ends.second.values)
    is_even = len(set(map(len, rows))) == 1
    return ends.pair if ids.counts_rows or (is_serial and ends.fits and is_even) else None


def _around_arrows(rows: Sequence[Cells]) -> Pair | None:
    if max(map(len, rows), default=0) < 3 or not _ARROWS.issuperset(column(rows, 1)):
        return None
    return (0, 2) if all(_ARROWS.isdisjoint(row[2:]) for row in rows) else None
