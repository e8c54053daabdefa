"""Which two columns hold the ends of the edges, when their titles do not say."""

from collections.abc import Sequence
from itertools import combinations

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import examples, quoted
from vfco_engine.formats.lines import is_number, whole
from vfco_engine.formats.tables.titles import (
    EDGE_WORDS,
    VERTEX_WORDS,
    WIDEST,
    Cells,
    Pair,
    column,
    is_counter,
    words_of,
)

_ARROWS = {"-", "--", "->", "<-", "<->", "-->", "=>", "→", "—", "–"}


def chosen_pair(columns: Sequence[str | int], titles: Cells, width: int) -> Pair:
    """The positions of the two columns that the user named."""
    folded = [title.casefold() for title in titles]
    found = []
    for wanted in columns:
        text = str(wanted).strip()
        if isinstance(wanted, str) and text.casefold() in folded:
            found.append(titles.index(text) if text in titles else folded.index(text.casefold()))
        elif 1 <= (whole(text) or 0) <= width:
            found.append(int(text) - 1)
        else:
            named = f" or one of {examples(titles, 8)}" if titles else ""
            raise GraphFormatError(
                f"there is no column {quoted(text)}; give a position from 1 to {width}{named}"
            )
    if found[0] == found[1]:
        raise GraphFormatError("the two columns of an edge must differ")
    return found[0], found[1]


def marked_pair(rows: Sequence[Cells]) -> Pair | None:
    """The ends in rows with an arrow between them, or with the row's number before them."""
    if max(map(len, rows), default=0) < 3:
        return None
    if _ARROWS.issuperset(column(rows, 1)) and all(_ARROWS.isdisjoint(row[2:]) for row in rows):
        return 0, 2
    names = column(rows, 1) + column(rows, 2)
    if len(rows) > 1 and is_counter(column(rows, 0)) and not any(map(is_number, names)):
        return 1, 2
    return None


def likely_pair(titles: Cells, rows: Sequence[Cells], guessing: bool) -> Pair:
    """The first two columns that can hold names; refuses to guess if two others fit better."""
    if titles:
        usable = [i for i, title in enumerate(titles[:WIDEST]) if not _is_aside(title)]
        numbering = set(words_of(titles[0])) <= {"id", "no", "nr", "row", "x"}
        if len(usable) > 2 and usable[0] == 0 and numbering and is_counter(column(rows, 0)):
            usable = usable[1:]
        if len(usable) == 1 and guessing and titles[usable[0]].casefold() in ("source", "target"):
            raise GraphFormatError(f"only the column {quoted(titles[usable[0]])} holds vertices")
    elif pair := marked_pair(rows):
        return pair
    else:
        usable = list(range(min(WIDEST, max(map(len, rows), default=0))))
    usable = usable if len(usable) > 1 else [0, 1]
    values = {i: set(column(rows, i)) for i in usable}
    first, second = usable[:2]
    for i, j in combinations(usable, 2) if guessing and not values[first] & values[second] else ():
        shared = [name for name in values[i] & values[j] if not is_number(name)]
        if shared and 4 * len(shared) >= min(len(values[i]), len(values[j])):
            raise GraphFormatError(
                f"columns {i + 1} and {j + 1} share names such as {quoted(min(shared))}, and "
                f"{first + 1} and {second + 1} do not; set the columns, or the format to adjlist"
            )
    return first, second


def _is_aside(title: str) -> bool:
    """Whether a column has no title, or one that describes the edges."""
    words = set(words_of(title))
    return not words or "edge" in words or bool(words & EDGE_WORDS and not words & VERTEX_WORDS)
