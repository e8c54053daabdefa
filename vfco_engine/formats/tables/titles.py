"""Whether a row is a header: by the words in it, and by how it differs from the rows below."""

import re
from collections import Counter
from collections.abc import Callable, Sequence

from vfco_engine.formats.lines import is_number

Cells = Sequence[str]
Pair = tuple[int, int]

WIDEST = 100
"""Columns past this one are not considered as the ends of edges."""


def _listed(words: str) -> list[str]:
    return words.split()


_CERTAIN = _listed("source/target from/to src/dst src/dest src/tgt src/trg source/destination")
_LIKELY = _listed(
    "source/dest source/sink origin/destination origin/dest orig/dest start/end tail/head "
    "parent/child sender/receiver sender/recipient ego/alter left/right first/second "
    "subject/object row/col row/column von/nach quelle/ziel start/ziel origen/destino "
    "origem/destino source/cible van/naar fra/til local/remote sending/receiving "
    "upstream/downstream"
)
_NUMBERED = _listed("0/1 1/2 a/b u/v i/j x/y one/two a/z")
_ENDS = {word for pair in (*_CERTAIN, *_LIKELY) for word in pair.split("/")} - {
    "row",
    "col",
    "column",
}
VERTEX_WORDS = frozenset(
    _listed(
        "id node nodes nid nodeid vertex vertices name station city person people user friend "
        "character actor movie author protein gene interactor airport router host neighbor "
        "neighbors neighbour neighbours endpoint source target from to col column var follower "
        "followee employee manager bus stop junction site buyer seller device substation"
    )
)
EDGE_WORDS = frozenset(
    _listed(
        "weight weights type kind label time timestamp date year month day cost distance dist "
        "length capacity value count score interaction relation relationship directed key color "
        "colour duration amount index unnamed edge port lat lon lng latitude longitude route "
        "degree betweenness closeness pagerank centrality"
    )
)
_DETAILS = frozenset(_listed("port interface name label id num number no code kv"))
"""Words for what a table may say about one end, besides naming it."""
MISSING = {"", "na", "n/a", "nan", "null", "none", "inf", "-inf", "-", "?"}
"""Cells, in lower case, that say nothing about what kind of value a column holds."""
UNKNOWN = MISSING | {"tbd", "tbc", "unknown"}
"""The same, with what people type for a value that they do not have yet."""
DATE = re.compile(
    r"(?:\d{4}([-/.])\d\d?\1\d\d?|\d\d?([-/.])\d\d?\2\d{4}|\d\d?/\d\d?/\d\d)(?:[T ][\d:.+Z -]*)?"
    r"|\d\d?:\d\d(?::\d\d)?"
)
"""A day, a time of day, or both."""
_TRAITS: tuple[Callable[[str], object], ...] = (
    re.compile(r"\d").search,
    lambda name: name != name.lower(),
    str.isupper,
)


def words_of(title: str) -> list[str]:
    """The words and numbers of a title such as ``FromNodeId`` or ``station_1``, in lower case."""
    spaced = re.sub(
        r"(?<=[a-z])(?=[A-Z])|(?i:^(?:source|target|from|to|src|dst)(?=id|node))",
        r"\g<0> ",
        title[:200],
    )
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def column(rows: Sequence[Cells], i: int) -> list[str]:
    """The cells of a column that are not empty."""
    return [row[i] for row in rows if i < len(row) and row[i]]


def holds_numbers(rows: Sequence[Cells], i: int) -> bool:
    """Whether a column has numbers, and nothing else but blanks."""
    cells = column(rows, i)
    return bool(cells) and all(map(is_number, cells))


def is_counter(cells: Cells) -> bool:
    """Whether the cells count up from 0 or 1."""
    return any(all(cell == str(i) for i, cell in enumerate(cells, first)) for first in (0, 1))


def titled_pairs(titles: Cells, kinds: Cells = (*_CERTAIN, *_LIKELY, *_NUMBERED)) -> list[Pair]:
    """The columns whose titles differ only as source and target, or 1 and 2, do; the best first."""
    spelled = [words_of(title) for title in titles[:WIDEST]]
    used = {word for words in spelled for word in words}
    found: list[tuple[tuple[bool, int], Pair]] = []
    for rank, kind in enumerate(kinds):
        if not used.issuperset(kind.split("/")):
            continue
        firsts, seconds = (_by_remainder(spelled, word) for word in kind.split("/"))
        for rest in firsts.keys() & seconds.keys():
            coordinates = kind == "x/y" and len(titles) > 2
            if not coordinates and not EDGE_WORDS.intersection(rest):
                unusual = not VERTEX_WORDS.issuperset(rest)
                found.append(((unusual, rank), (firsts[rest], seconds[rest])))
    return [pair for _, pair in sorted(found)]


def titled_pair(titles: Cells, kinds: Cells = (*_CERTAIN, *_LIKELY, *_NUMBERED)) -> Pair | None:
    """The best of :func:`titled_pairs`."""
    return next(iter(titled_pairs(titles, kinds)), None)


def plain_pair(titles: Cells) -> Pair | None:
    """Two titles that leave no doubt, such as ``Source`` and ``Target``, or ``from_node``.

    A bare ``from`` and ``to`` leave some beside ``person1`` and ``person2``, as they may be dates.
    """
    pair = titled_pair(titles, _CERTAIN)
    if pair is None or not VERTEX_WORDS.issuperset(set(words_of(titles[pair[0]])) - {"src"}):
        return None
    others = [i for i, _ in titled_pairs(titles) if i != pair[0] and names_vertices(titles[i])]
    return None if others and words_of(titles[pair[0]]) == ["from"] else pair


def speaks_of_ends(titles: Cells) -> bool:
    """Whether two titles differ only as from and to, or start and end, do."""
    return titled_pair(titles, (*_CERTAIN, *_LIKELY)) is not None


def end_of(title: str) -> str | None:
    """The word, such as "from" or "remote", by which a title says which end it is about."""
    return next((word for word in words_of(title) if word in _ENDS), None)


def about_one_end(first: str, second: str) -> bool:
    """Whether two titles speak of one end, as From Rack and From Device, or peer and peer port."""
    one, other = set(words_of(first)), set(words_of(second))
    if not (one & other and one ^ other) or any(map(str.isdigit, one ^ other)):
        return False
    same_side = bool(one & _ENDS) and one & _ENDS == other & _ENDS
    return (same_side or (one ^ other) <= _DETAILS) and not titled_pair([first, second])


def names_vertices(title: str) -> bool:
    """Whether a title speaks of a vertex, as ``Sending Bus`` and ``station1`` do."""
    return bool(set(words_of(title)) & VERTEX_WORDS - {"from", "to", "id", "name", "col", "var"})


def describes_edges(title: str) -> bool:
    """Whether a column has no title, or one such as ``weight`` or ``edge id``."""
    words = set(words_of(title))
    return not words or "edge" in words or bool(words & EDGE_WORDS and not words & VERTEX_WORDS)


def numbers_rows(title: str) -> bool:
    """Whether a title such as ``No`` or ``line id`` could stand above the rows' own numbers."""
    numbering = {"id", "no", "nr", "number", "row", "x", "line", "link", "branch"}
    return bool(title) and numbering.issuperset(words_of(title))


def _by_remainder(spelled: list[list[str]], word: str) -> dict[tuple[str, ...], int]:
    """The columns whose title has the word, by what the rest of the title says."""
    found: dict[tuple[str, ...], int] = {}
    for i, words in enumerate(spelled):
        if word in words:
            at = words.index(word)
            found.setdefault((*words[:at], *words[at + 1 :]), i)
    return found


def is_certain_header(titles: Cells) -> bool:
    """Whether the row says source and target, or from and to."""
    return titled_pair(titles, _CERTAIN) is not None


def is_header(titles: Cells, rows: Sequence[Cells]) -> bool:
    """Whether a row names the columns of the rows below it, rather than being one of them."""
    if sum(map(bool, titles)) < 2:
        return False
    if not titles[0] and rows and all(row[0] for row in rows):
        return True  # the index column of pandas and R has no title
    below = {cell for row in rows if row != titles for cell in row}
    pair = titled_pair(titles, _CERTAIN)
    if pair and (len(words_of(titles[pair[0]])) == 1 or titles[pair[0]] not in below):
        return True
    pair = titled_pair(titles)
    ends = [titles[i] for i in pair or (0, 1)]
    if any(map(is_number, ends)) or below.intersection(ends):
        return False
    if _stands_over_numbers(titles, rows):
        return True
    names = [cell for i in pair or (0, 1) for cell in column(rows, i)]
    if pair:
        return _are_not_names(ends, names)
    if len(titles) > 2 and len(rows) > 3 and _is_apart(titles, rows):
        return True
    if all(_only(VERTEX_WORDS | EDGE_WORDS, title) for title in ends):
        return True
    if len(titles) > 2 and any(_only(EDGE_WORDS, t) and t not in below for t in titles[:WIDEST]):
        return True
    return len(rows) > 2 and any(
        all(map(has, names)) and not any(map(has, ends)) for has in _TRAITS
    )


def _is_apart(titles: Cells, rows: Sequence[Cells]) -> bool:
    """Whether no cell of the row recurs, though most cells below do, in each of three columns."""
    columns = [column(rows, i) for i in range(min(len(titles), WIDEST))]
    counts = Counter(cell for cells in columns for cell in cells)
    repetitive = [
        cells for cells in columns if 4 * sum(counts[c] > 1 for c in cells) > 3 * len(cells)
    ]
    return len(repetitive) > 2 and counts.keys().isdisjoint(titles)


def _only(vocabulary: frozenset[str], title: str) -> bool:
    words = words_of(title)
    return bool(words) and vocabulary.issuperset(words)


def _stands_over_numbers(titles: Cells, rows: Sequence[Cells]) -> bool:
    """Whether the row has no number, and has a word above a column of numbers or dates."""
    if any(map(is_number, titles)):
        return False
    for i, title in enumerate(titles[:WIDEST]):
        cells = [cell for cell in column(rows, i) if cell.casefold() not in MISSING]
        worded = title.casefold() not in MISSING and not re.match(r"[-+.]?\d", title)
        if worded and cells and (all(map(is_number, cells)) or all(map(DATE.fullmatch, cells))):
            return True
    return False


def _are_not_names(titles: Cells, names: Cells) -> bool:
    """Whether titles such as station1 and station2 are not simply the first of such names."""
    first, second = map(words_of, titles)
    stem = {word for word in first if word in second}
    if titled_pair(titles, _LIKELY):
        return bool(names)
    if not stem:
        return bool(names) and first != ["a"] and all(len(name) > 1 for name in names)
    if any(stem <= set(words_of(name)) for name in names):
        return False
    is_from_r = titles[0] in ("V1", "X1")  # R's names for nameless columns
    if stem - {"end", "side"} <= VERTEX_WORDS or is_from_r:
        return bool(names)
    numbered = any(re.search(r"\d$|[ _]\w$", name) for name in names)
    return bool(names) and len("".join(stem)) > 2 and not numbered
