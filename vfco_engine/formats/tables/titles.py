"""Whether a row is a header, and which two columns hold the ends of the edges."""

import re
from collections.abc import Sequence
from itertools import combinations

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import examples, quoted
from vfco_engine.formats.lines import is_number, whole

Cells = Sequence[str]
Pair = tuple[int, int]


def _words(text: str) -> list[str]:
    return text.split()


_CERTAIN = _words("source/target from/to src/dst src/dest src/tgt src/trg source/destination")
_LIKELY = _words(
    "source/dest source/sink origin/destination origin/dest orig/dest start/end tail/head "
    "parent/child sender/receiver sender/recipient ego/alter left/right first/second "
    "subject/object row/col row/column von/nach quelle/ziel start/ziel origen/destino "
    "origem/destino source/cible van/naar fra/til"
)
_NUMBERED = _words("1/2 a/b 0/1 u/v i/j x/y one/two")
_VERTEX_WORDS = set(
    _words(
        "id node nodes nid vertex vertices name station city person people user friend character "
        "actor movie author protein gene interactor airport router host neighbor neighbour "
        "endpoint source target from to col column var follower followee employee manager"
    )
)
_EDGE_WORDS = set(
    _words(
        "weight weights type kind label time timestamp date year month day cost distance dist "
        "length capacity value count score interaction relation relationship directed key color "
        "colour duration amount index unnamed edge port lat lon lng latitude longitude"
    )
)
_MISSING = {"", "na", "n/a", "nan", "null", "none", "inf", "-inf", "-", "?"}


def words_of(title: str) -> list[str]:
    """The words and numbers of a title such as ``FromNodeId`` or ``station_1``, in lower case."""
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])", " ", title[:200])
    return re.findall(r"[^\W\d_]+|\d+", spaced.casefold())


def column(rows: Sequence[Cells], i: int) -> list[str]:
    """The cells of a column that are not empty."""
    return [row[i] for row in rows if i < len(row) and row[i]]


def is_counter(cells: Cells) -> bool:
    """Whether the cells count up from 0 or 1."""
    return any(list(cells) == [str(i + first) for i in range(len(cells))] for first in (0, 1))


def titled_pair(
    titles: Cells, kinds: Sequence[str] = (*_CERTAIN, *_LIKELY, *_NUMBERED)
) -> Pair | None:
    """Two columns whose titles differ only as source and target, or 1 and 2, do."""
    spelled = [words_of(title) for title in titles[:100]]
    found: list[tuple[bool, int, bool, Pair]] = []
    for rank, kind in enumerate(kinds):
        ends = [_without(spelled, word, kind in _NUMBERED) for word in kind.split("/")]
        for rest, i in ends[0].items():
            if rest in ends[1] and not _EDGE_WORDS & set(rest):
                plain = set(rest) <= _VERTEX_WORDS | {"n"}
                if rest or kind not in ("x/y", "1/2", "0/1") or len(titles) <= 3:
                    found.append(
                        (not plain and rank >= len(_CERTAIN), rank, not plain, (i, ends[1][rest]))
                    )
    return min(found)[-1] if found else None


def _without(spelled: list[list[str]], word: str, at_end: bool) -> dict[tuple[str, ...], int]:
    """The columns whose title has the word, by what the rest of the title says."""
    found: dict[tuple[str, ...], int] = {}
    for i, words in enumerate(spelled):
        if word in words:
            at = words.index(word)
            found.setdefault((*words[:at], *words[at + 1 :]), i)
        elif not at_end and words and words[0].removeprefix(word) in _VERTEX_WORDS | {"nodeid"}:
            if words[0].startswith(word):
                found.setdefault((words[0].removeprefix(word), *words[1:]), i)
    return found


def is_certain_header(titles: Cells) -> bool:
    """Whether the row says source and target, or from and to."""
    return titled_pair(titles, _CERTAIN) is not None


def is_header(titles: Cells, rows: Sequence[Cells]) -> bool:
    """Whether a row names the columns of the rows below it, rather than being one of them."""
    filled = [title for title in titles if title]
    if len(filled) < 2:
        return False
    if not titles[0] and len(titles) > 2 and rows and all(row[0] for row in rows):
        return True  # the index column of pandas and R has no title
    below = {cell for row in rows if row != titles for cell in row}
    pair = titled_pair(titles, _CERTAIN)
    if pair and (len(words_of(titles[pair[0]])) == 1 or titles[pair[0]] not in below):
        return True
    pair = titled_pair(titles)
    ends = [titles[i] for i in pair or (0, 1)]
    if any(map(is_number, ends)) or below.intersection(ends):
        return False
    for i, title in enumerate(titles[:100]):
        cells = [cell for cell in column(rows, i) if cell.casefold() not in _MISSING]
        if cells and all(map(is_number, cells)) and not re.match(r"[-+.]?\d", title):
            if title.casefold() not in _MISSING and not any(map(is_number, filled)):
                return True
    if pair:
        return _unlike(ends, [cell for i in pair for cell in column(rows, i)])
    known = [
        bool(w := set(words_of(title))) and w <= _VERTEX_WORDS | _EDGE_WORDS for title in filled
    ]
    return all(known[:2]) or any(
        k and t not in below for k, t in zip(known[2:], filled[2:], strict=True)
    )


def _unlike(titles: Cells, names: Cells) -> bool:
    """Whether titles such as station1 and station2 are not simply the first of such names."""
    first, second = map(words_of, titles)
    stem = [word for word in first if word in second]
    if titled_pair(titles, _LIKELY):
        return bool(names)
    if not stem:
        return bool(names) and first != ["a"] and all(len(name) > 1 for name in names)
    if not names:
        return len(stem[0]) > 2 and set(stem) <= _VERTEX_WORDS
    if any(set(stem) <= set(words_of(name)) for name in names):
        return False
    if set(stem) <= _VERTEX_WORDS or titles[0] in ("V1", "X1"):
        return True
    return len(stem[0]) > 2 and not any(re.search(r"\d$|\b\w$", name) for name in names)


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


def likely_pair(titles: Cells, rows: Sequence[Cells]) -> Pair:
    """The first two columns that can hold names, unless two others plainly fit better."""
    width = min(100, max(map(len, [titles, *rows])))
    usable = list(range(width))
    if titles:
        usable = [i for i in usable if i < len(titles) and not _is_aside(titles[i], rows, i)]
    elif width > 2 and _is_row_number(rows):
        usable = usable[1:]
    elif width > 2 and set(column(rows, 1)) <= {"-", "--", "->", "<-", "<->", "-->", "→", "—", "–"}:
        usable.remove(1)
    usable = usable if len(usable) > 1 else [0, 1]
    values = {i: set(column(rows, i)) for i in usable}
    first, second = usable[:2]
    if not values[first] & values[second]:
        for i, j in combinations(usable, 2):
            shared = [name for name in values[i] & values[j] if not is_number(name)]
            if shared and 4 * len(shared) >= min(len(values[i]), len(values[j])):
                raise GraphFormatError(
                    f"columns {i + 1} and {j + 1} share names such as {quoted(min(shared))}, and "
                    f"{first + 1} and {second + 1} do not; set the columns, or the format adjlist"
                )
    return first, second


def _is_aside(title: str, rows: Sequence[Cells], i: int) -> bool:
    """Whether a column numbers the rows or describes the edges."""
    words = set(words_of(title))
    if not words or (words & _EDGE_WORDS and (not words & _VERTEX_WORDS or "edge" in words)):
        return True
    return i == 0 and words <= {"id", "no", "nr", "row", "x"} and is_counter(column(rows, 0))


def _is_row_number(rows: Sequence[Cells]) -> bool:
    names = column(rows, 1) + column(rows, 2)
    return is_counter(column(rows, 0)) and not any(map(is_number, names))
