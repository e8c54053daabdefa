"""Headers that do not give one title per column: titles of several words, and two rows of them."""

import re
from collections.abc import Sequence
from itertools import zip_longest

from vfco_engine.formats.lines import is_number
from vfco_engine.formats.tables.rows import Row, Table
from vfco_engine.formats.tables.separators import SPACES
from vfco_engine.formats.tables.titles import (
    EDGE_WORDS,
    UNKNOWN,
    VERTEX_WORDS,
    WIDEST,
    Cells,
    end_of,
    holds_numbers,
    is_certain_header,
    names_vertices,
    speaks_of_ends,
    words_of,
)

_FEWEST_ROWS = 3
_AFTERWORD = r"(?i)[(\[].*|.*[)\]]|no\.|nr\.|#"
"""A word that belongs to the title before it, such as a unit."""
_PERHAPS_AFTERWORD = _AFTERWORD + "|no|nr|id|number|name"
_BRACKETED = re.compile(r"\([^(),]*+\)|\[[^\[\],]*+\]")
_RULE = re.compile("[-=:]{2,}")


def whole_header(table: Table, header: Row, wanted: set[str]) -> tuple[Row, int]:
    """The header with one title per column, and the line where it begins.

    ``wanted`` holds the titles, in lower case, by which the user has named columns.
    """
    below = [row for row in table.sample if row.line > header.line]
    body = [row.cells for row in below[1:]]
    if body and is_rule(below[0].cells):
        return Row(below[0].line, _regrouped(table, header, body).cells), header.line
    if not body or not _is_second_row(header.cells, below[0].cells, body):
        return _regrouped(table, header, [row.cells for row in below]), header.line
    upper, lower = (_regrouped(table, row, body) for row in (header, below[0]))
    if table.separator == SPACES and len(upper.cells) != len(lower.cells):
        if len(lower.cells) < len(upper.cells) == max(map(len, body)):  # only some have a unit
            return Row(lower.line, upper.cells), upper.line
        return lower, lower.line  # the upper row is a caption, or its words cannot be placed
    choices = _joined(upper.cells, lower.cells), upper.cells, lower.cells
    fitting = (titles for titles in choices if wanted <= {title.casefold() for title in titles})
    return Row(lower.line, next(fitting, choices[0])), upper.line


def is_rule(cells: Cells) -> bool:
    """Whether a row only underlines the titles above it."""
    return len(cells) > 1 and all(map(_RULE.fullmatch, cells))


def _regrouped(table: Table, header: Row, body: Sequence[Cells]) -> Row:
    """Where blanks separate the cells, "From Bus" was split into two titles. Put it together."""
    width = max(map(len, body), default=0)
    if table.separator != SPACES or not 2 <= width < len(header.cells):
        return header
    line = table.text.split("\n", header.line)[header.line - 1].strip()
    by_gaps = re.split(r"\s{2,}|\t", line)
    if len(by_gaps) == width and table.quote not in line:
        return Row(header.line, by_gaps)
    tries = (_glued(header.cells, afterword) for afterword in (_AFTERWORD, _PERHAPS_AFTERWORD))
    return next((Row(header.line, titles) for titles in tries if len(titles) == width), header)


def _glued(words: Cells, afterword: str) -> list[str]:
    titles = [words[0]]
    for word in words[1:]:
        follows_end = end_of(titles[-1]) == titles[-1].casefold() and names_vertices(word)
        numbers_it = names_vertices(titles[-1]) and len(word) == 1 and word in "12ABZ"
        if re.fullmatch(afterword, word) or (follows_end and not end_of(word)) or numbers_it:
            titles[-1] += f" {word}"
        else:
            titles.append(word)
    return titles


def _is_second_row(upper: Cells, cells: Cells, body: Sequence[Cells]) -> bool:
    """Whether the row under the titles holds more titles or units, and not the first edge.

    Its words must not recur below. Then it is enough that they say From and To, or are all in
    brackets, or all stand above numbers. Otherwise it takes two signs: a word above numbers, a
    usual title, the same word twice, or a word under a gap in the titles.
    """
    words = [cell for cell in cells if cell.casefold() not in UNKNOWN]
    if len(body) < _FEWEST_ROWS or not words or any(map(is_number, words)):
        return False
    if is_certain_header(cells) and not is_certain_header(upper):
        return all(map(set(filter(end_of, words)).isdisjoint, body))  # From and To settle it
    if not all(map(set(words).isdisjoint, body)):
        return False
    if all(map(_BRACKETED.fullmatch, words)):
        return True
    over_numbers = [
        holds_numbers(body, i) for i, cell in enumerate(cells[:WIDEST]) if cell in words
    ]
    if len(words) > 1 and all(over_numbers):
        return True
    signs = (
        any(over_numbers),
        speaks_of_ends(cells) or any(map(_is_title, words)),
        len(set(words)) < len(words),
        any(cell and not title for title, cell in zip(upper[1:], cells[1:], strict=False)),
    )
    return sum(signs) > 1


def _is_title(cell: str) -> bool:
    return (VERTEX_WORDS | EDGE_WORDS).issuperset(words_of(cell) or [""])


def _joined(upper: Cells, lower: Cells) -> list[str]:
    """A title that spans several columns, leaving blanks after it, takes the words below it."""
    titles, spanning = [], ""
    for i, (top, bottom) in enumerate(zip_longest(upper, lower, fillvalue="")):
        spanning = top or spanning
        spans = not top or (i + 1 < len(lower) and not "".join(upper[i + 1 : i + 2]))
        is_open = spans or upper.count(top) > 1 or (end_of(bottom) and not end_of(top))
        titles.append(
            f"{spanning} {bottom}".strip() if is_open and bottom not in ("", top) else top
        )
    return titles
