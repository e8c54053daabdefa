"""Splitting text into rows of cells: the separator, quotes, padding and comments."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import composed, quoted
from vfco_engine.formats.lines import check_rows, numbered_lines
from vfco_engine.formats.tables.separators import SPACES, find_quote, find_separator

_SAMPLE_ROWS, _SAMPLE_CELLS = 2000, 200_000
_LONGEST_QUOTE = 200
"""The most lines that one quoted cell may span."""
_COMMENT = ("#", "%", "// ")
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
    header, first_line, body
        Set by ``begin``: the row of titles, where the rest begins, and the sample's part of it.
    headings
        The rows that ``begin`` has passed over.
    skipped
        How many comment lines the last walk through the rows has passed.
    """

    def __init__(self, text: str, separator: str | None = None) -> None:
        if hint := _HINT.match(text):
            separator = separator or hint[1]
            text = "\n" * hint[0].count("\n") + text[hint.end() :]
        self.text = text if text.isascii() else composed(text.replace("\xa0", " "))
        self.preamble: list[str] = []
        for _, line in numbered_lines(self.text):
            if line.strip() and not line.lstrip().startswith(_COMMENT):
                break
            if line.strip():
                self.preamble = [*self.preamble[:50], line.strip()]
        self.by_colon = False
        if separator is None:
            self._unwrap()
        self.quote = find_quote(self._first_lines())
        self.separator = separator or find_separator(self._first_lines(), self.quote)
        self._cell = _cell_pattern(self.separator, self.quote)
        self.header: Row | None = None
        self.first_line, self.skipped = 1, 0
        self._hashtags = True
        self._take_sample()

    @property
    def top(self) -> list[Row]:
        """The rows among which a header is looked for."""
        return self.sample[:10]

    def begin(self, header: Row | None, first_line: int = 1) -> None:
        """Start under this header, where a row may begin with #; or without one, at this line."""
        if header is None:
            self._hashtags = False
            if "#" in self.text or "%" in self.text:
                self._take_sample()
        self.header = header
        self.first_line = header.line + 1 if header else first_line
        check_rows(self.text, others=self.first_line - 1 + len(self.preamble))
        self.body = [row.cells for row in self.sample if row.line >= self.first_line]
        end = header.line if header else first_line
        self.headings = [" ".join(row.cells).strip() for row in self.top if row.line < end]

    def _take_sample(self) -> None:
        self.sample: list[Row] = []
        self.complete, cells = True, 0
        for row in self.rows():
            if len(self.sample) == _SAMPLE_ROWS or (cells > _SAMPLE_CELLS and len(self.sample) > 3):
                self.complete = False
                break
            self.sample.append(row)
            cells += len(row.cells)

    def rows(self) -> Iterator[Row]:
        """Every row from ``first_line`` on."""
        self.skipped, begun = 0, False
        lines = numbered_lines(self.text)
        for number, line in lines:
            start = line.lstrip()
            if start.startswith(_COMMENT) and not (begun and self._is_hashtag_row(start)):
                self.skipped += 1
                continue
            cells = self.split(line) if start else []
            if cells is None:
                cells = self._continued(number, line, lines)
            if cells:
                begun = True
                if number >= self.first_line:
                    yield Row(number, cells)

    def split(self, line: str) -> list[str] | None:
        """The cells of a line, or None if a quote in it stays open."""
        if self.quote in line:
            cells = []
            for inside, bare in self._cell.findall(line + self.separator):
                if bare.startswith(self.quote) and bare.count(self.quote) % 2:
                    return None
                cells.append(bare.strip() or inside.replace(2 * self.quote, self.quote).strip())
        elif self.separator == SPACES:
            cells = line.split()
        else:
            cells = [cell.strip() for cell in line.split(self.separator)]
        if self.separator == SPACES and "#" in line:
            cells = _before_comment(cells, self._hashtags)
        while cells and not cells[-1]:
            cells.pop()
        return cells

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

    def _first_lines(self) -> list[str]:
        lines = (line.strip() for _, line in numbered_lines(self.text))
        kept = (line[:10_000] for line in lines if line and not line.startswith(_COMMENT))
        return list(islice(kept, 200))

    def _unwrap(self) -> None:
        """Take off what programs print around rows: ``a b {…}``, ``(a, b),`` and ``a: b c``."""
        lines = self._first_lines()
        if all(re.fullmatch(r"[^{]+[ \t,;]\{(?:['\"].*)?\}", line) for line in lines):
            self.text = re.sub(r"(?m)[ \t,;]\{[^\n]*", "", self.text)
        elif all(re.fullmatch(r"[(\[][^()\[\]]*[)\]],?", line) for line in lines):
            self.text = re.sub(r"(?m)^[ \t]*+[(\[]|[)\]],?[ \t]*+$", "", self.text)
        elif all(re.match(r"[^:,;\t]++:(?:\s[^:]*+)?$", line) for line in lines):
            commas = any("," in line for line in lines)
            self.text = re.sub(r":(?=\s|$)", "," if commas else " ", self.text)
            self.by_colon = True


def _before_comment(cells: list[str], hashtags: bool) -> list[str]:
    """A lone # starts a comment, and so does a word with # in front after both ends of an edge."""
    for i, cell in enumerate(cells):
        if i and (cell == "#" or (i > 1 and cell.startswith("#") and not hashtags)):
            return cells[:i]
    return cells


def _cell_pattern(separator: str, quote: str) -> re.Pattern[str]:
    inside = f"{quote}((?:[^{quote}]|{quote}{quote})*+){quote}"
    if separator == SPACES:
        return re.compile(rf"(?:{inside}|(\S+))\s")
    mark = re.escape(separator)
    return re.compile(rf"[^\S{mark}]*+(?:{inside}[^\S{mark}]*+|([^{mark}]*+)){mark}")
