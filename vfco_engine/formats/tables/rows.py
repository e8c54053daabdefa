"""Splitting text into rows of cells: the separator, quotes, padding and comments."""

import re
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, islice
from typing import NamedTuple

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import composed, quoted
from vfco_engine.formats.lines import check_rows, numbered_lines
from vfco_engine.formats.tables.separators import SPACES, are_words, find_quote, find_separator
from vfco_engine.formats.tables.titles import column, is_counter, titled_pair
from vfco_engine.formats.tables.wrappers import aligned_by_tabs, unwrapped, without_colons

_SAMPLE_ROWS, _SAMPLE_CELLS = 2000, 200_000
_LONGEST_QUOTE = 200
"""The most lines that one quoted cell may span."""
_COMMENT = ("#", "%", "// ")
_LOOSE_COMMENT = ("# ", "% ", "// ")
_MOST_KEPT_COMMENTS = 100
_HINT = re.compile(r'\s*"?sep=(.)"?[ \t,;]*\n', re.I)


class Row(NamedTuple):
    """The trimmed cells of a line, without the empty ones at its end."""

    line: int
    cells: list[str]


class Table:
    """A text with its separator, and a sample of rows from which to judge its layout.

    Attributes
    ----------
    preamble
        The comments above the first row.
    sample, complete
        The first rows, and whether they are all that there are.
    header, header_from, first_line, body
        Set by ``begin``: the titles, where they and the rest begin, and the sample's part of it.
    headings
        The rows that ``begin`` has passed over.
    skipped, tight_comments
        How many comment lines have been passed so far, and the number and text of
        the first few that have no blank after their mark.
    """

    def __init__(
        self, text: str, separator: str | None = None, comments: bool | None = None
    ) -> None:
        self._comments = comments
        if hint := _HINT.match(text):
            separator = separator or hint[1]
            text = "\n" * hint[0].count("\n") + text[hint.end() :]
        self.text = text if text.isascii() else composed(text.replace("\xa0", " "))
        self.preamble: list[str] = []
        for _, line in numbered_lines(self.text):
            if line.strip() and not self._is_comment(line.lstrip()):
                break
            if line.strip():
                self.preamble = [*self.preamble[:50], line.strip()]
        self.by_colon = False
        if separator is None:
            self.text = unwrapped(self.text, self._first_lines)
            if listed := without_colons(self.text, self._first_lines(self.text)):
                self.text, self.by_colon = listed, True
        lines = self._first_lines(self.text)
        self.quote = find_quote(lines)
        self.separator = separator or find_separator(lines, self.quote)
        if (
            not separator
            and self.separator == SPACES
            and (tabbed := aligned_by_tabs(self.text, lines))
        ):
            self.text, self.separator, lines = tabbed, "\t", self._first_lines(tabbed)
        self.loose_tabs = separator is None and self.separator == "\t" and are_words(lines)
        """Whether no name has a blank in it, so that a later row may use blanks for tabs."""
        self._usual_width = len(lines[-1].split()) if lines else 0
        self._cell = _cell_pattern(self.separator, self.quote)
        self.header: Row | None = None
        self.first_line = 1
        self._hashtags = comments is not True
        self._take_sample()

    @property
    def top(self) -> list[Row]:
        """The rows among which a header is looked for."""
        return self.sample[:10]

    def begin(
        self, header: Row | None, first_line: int = 1, header_from: int | None = None
    ) -> None:
        """Start under this header, where a row may begin with #; or without one, at this line.

        A header of two rows has the line of its second, and begins at ``header_from``.
        """
        if header is None:
            self._hashtags = self._comments is False
            if "#" in self.text or "%" in self.text:
                self._take_sample()
        self.header = header
        self.first_line = header.line + 1 if header else first_line
        check_rows(self.text, others=self.first_line - 1 + len(self.preamble))
        self.body = [row.cells for row in self.sample if row.line >= self.first_line]
        self.header_from = header_from or (header.line if header else first_line)
        self.headings = [row for row in self.top if row.line < self.header_from]

    def restart(self, first_line: int) -> None:
        """Start without a header at this line, after rows that have been understood otherwise."""
        self.first_line = first_line
        self._take_sample()
        self.begin(None, first_line)

    @property
    def titles(self) -> list[str]:
        """The columns' titles, from the header or from a comment right above the rows."""
        rows = self.body
        if self.header:
            titles = self.header.cells
            shifted = rows and all(len(row) == len(titles) + 1 for row in rows)
            if shifted and (is_counter(column(rows, 0)) or self.text.startswith('"')):
                return ["", *titles]  # R's write.table gives its row names no title
            return titles
        if self.preamble and rows and self.separator != SPACES:
            titles = self.split(self.preamble[-1].lstrip("#%/ ")) or []
            if len(titles) == len(rows[0]) and titled_pair(titles):
                return titles
        return []

    @cached_property
    def totals_line(self) -> int | None:
        """The number of the last line, if it begins with the word "Total" or "Sum"."""
        tail = self.text[-10_000:]
        found = re.search(r'(?i)\n"?(?:total|sum)\b.*\s*\Z', tail)
        return found and self.text.count("\n") - tail.count("\n", found.start() + 1) + 1

    def later_cell(self, i: int, words: Iterable[str]) -> str | None:
        """A cell of column ``i``, in any row, that is one of these words in any case."""
        if self.complete:
            return None
        mark = r"[ \t]" if self.separator == SPACES else re.escape(self.separator)
        gap = mark + "++" * (self.separator == SPACES)
        inner = mark.strip("[]") if self.separator == SPACES else mark
        cell = rf'(?:"[^"\n]*+"|[^{inner}\n]*+){gap}'
        wanted = "|".join(map(re.escape, words))
        found = re.search(
            rf'(?i)\n *+(?:{cell}){{{i}}} *+"?({wanted})"? *(?:{mark}|\n|\Z)', self.text
        )
        return found[1] if found else None

    def _take_sample(self) -> None:
        self.sample: list[Row] = []
        self.tight_comments: list[tuple[int, str]] = []
        self.complete, self.skipped, self._last_comment, cells = True, 0, 0, 0
        for row in self._walk(1):
            if len(self.sample) == _SAMPLE_ROWS or (cells > _SAMPLE_CELLS and len(self.sample) > 3):
                self.complete, self._after_sample = False, row.line
                break
            self.sample.append(row)
            cells += len(row.cells)

    def rows(self) -> Iterator[Row]:
        """Every row from ``first_line`` on."""
        sampled = (Row(line, cells[:]) for line, cells in self.sample if line >= self.first_line)
        return sampled if self.complete else chain(sampled, self._walk(self._after_sample))

    def _walk(self, first: int) -> Iterator[Row]:
        """Split the text into rows, from its top or from a line where a row begins."""
        begun = first > 1
        marks = _COMMENT if self._comments is not False else _LOOSE_COMMENT
        lines = islice(numbered_lines(self.text), first - 1, None)
        for number, line in lines:
            start = line.lstrip()
            if start.startswith(marks) and not (begun and self._is_hashtag_row(start)):
                self._note_comment(number, start)
                continue
            cells = self.split(line) if start else []
            if cells is None:
                cells = self._continued(number, line, lines)
            if cells:
                begun = True
                if number >= self.first_line:
                    yield Row(number, cells)

    def _note_comment(self, number: int, text: str) -> None:
        if number > self._last_comment:  # or else an earlier walk has passed it
            self._last_comment = number
            self.skipped += 1
            if text[1:2] not in " \t#%/" and len(self.tight_comments) < _MOST_KEPT_COMMENTS:
                self.tight_comments.append((number, text.rstrip()))

    def split(self, line: str) -> list[str] | None:
        """The cells of a line, or None if a quote in it stays open."""
        if self.quote in line and (bare := self._without_idle_quotes(line)):
            cells = list(map(str.strip, bare.split(self.separator)))
        elif self.quote in line:
            cells = []
            for inside, bare in self._cell.findall(line + self.separator):
                if bare.startswith(self.quote) and bare.count(self.quote) % 2:
                    return None
                cells.append(bare.strip() or inside.replace(2 * self.quote, self.quote).strip())
        elif self.separator == SPACES or (self.loose_tabs and self._has_blanks_for_tabs(line)):
            cells = line.split()
        else:
            cells = list(map(str.strip, line.split(self.separator)))
        if self.separator == SPACES and "#" in line:
            cells = _before_comment(cells, self._hashtags)
        while cells and not cells[-1]:
            cells.pop()
        return cells

    def _without_idle_quotes(self, line: str) -> str | None:
        """The line without its quotes, if each pair is around a whole cell and protects nothing."""
        mark, quote = self.separator, self.quote
        parts, padded = line.split(quote), f"{mark}{line}{mark}"
        if mark in (SPACES, quote) or mark in "".join(parts[1::2]):
            return None
        around_cells = (
            len(parts) - 1 == 2 * padded.count(mark + quote) == 2 * padded.count(quote + mark)
        )
        return "".join(parts) if around_cells else None

    def _has_blanks_for_tabs(self, line: str) -> bool:
        return " " in line and line.count("\t") + 1 < len(line.split()) == self._usual_width

    def _is_hashtag_row(self, line: str) -> bool:
        return self._hashtags and line[1:2] not in " #" and len(self.split(line + "x") or "") > 1

    def _continued(self, number: int, line: str, lines: Iterator[tuple[int, str]]) -> list[str]:
        """The cells of a row with a line break inside quotes."""
        joined = line
        if self.separator != SPACES:
            for _, more in islice(lines, _LONGEST_QUOTE):
                joined += " " + more
                if self.quote in more and (cells := self.split(joined)) is not None:
                    return cells
        cause = f"the quote in {quoted(line.strip())} never closes, as in a file that is cut off"
        raise GraphFormatError(cause, line=number)

    def _first_lines(self, text: str) -> list[str]:
        lines = (line.strip() for _, line in numbered_lines(text))
        kept = (line[:10_000] for line in lines if line and not self._is_comment(line))
        return list(islice(kept, 200))

    def _is_comment(self, line: str) -> bool:
        """With comments off, only a mark that a blank follows still opens one."""
        return line.startswith(_COMMENT if self._comments is not False else _LOOSE_COMMENT)


def _before_comment(cells: list[str], hashtags: bool) -> list[str]:
    """A lone # starts a comment, and so does a word with # in front after both ends of an edge."""
    for i, cell in enumerate(cells):
        if i and (cell == "#" or (i > 1 and cell.startswith("#") and not hashtags)):
            return cells[:i]
    return cells


def _cell_pattern(separator: str, quote: str) -> re.Pattern[str]:
    inside = f"{quote}((?:[^{quote}]++|{quote}{quote})*+){quote}"
    if separator == SPACES:
        return re.compile(rf"(?:{inside}|(\S+))\s")
    mark = re.escape(separator)
    return re.compile(rf"[^\S{mark}]*+(?:{inside}[^\S{mark}]*+|([^{mark}]*+)){mark}")
