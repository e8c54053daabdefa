"""Finding a table's separator and quote from its first lines."""

import re

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.lines import is_number

SPACES = " "
"""The separator that stands for any run of spaces and tabs."""

_HEADING_LINES = 5


def find_quote(lines: list[str]) -> str:
    """The single quote if the file puts it around whole cells, otherwise the double quote."""
    quoting = sum(bool(re.match(r"'[^']*'(?:$|[\s,;|])", line)) for line in lines)
    if not any('"' in line for line in lines):
        quoting += sum(bool(re.search(r",'[^']*,[^']*'(?:,|$)", line)) for line in lines)
    return "'" if 2 * quoting >= max(1, len(lines)) else '"'


def find_separator(lines: list[str], quote: str) -> str:
    """The mark that splits most lines; on a tie tab, semicolon, comma, bar; otherwise spaces."""
    lines = [bare for line in lines if re.search(r"[\s,;|]", bare := _bare(line, quote))]
    counts = {mark: sum(mark in line for line in lines) for mark in "\t;,|"}
    best = max(counts, key=counts.__getitem__)
    marked = [line for line in lines if best in line]
    unmarked = len(lines) - len(marked)
    under_headings = unmarked <= _HEADING_LINES and marked == lines[unmarked:]
    if not marked or (unmarked > len(marked) and not (under_headings and len(marked) > 1)):
        return SPACES
    if _blanks_fit_better(best, lines):
        return SPACES
    if best == ";" and counts[","] == counts[";"]:
        # Commas of prose have a space after them, and decimal commas come after the names.
        if all(re.match(r"[^;]*,\S", line) for line in marked):
            raise GraphFormatError("both commas and semicolons split every row; set the separator")
        return best
    stray = unmarked > 0 and not under_headings
    return SPACES if _is_incidental(best, marked, stray) else best


def are_words(lines: list[str]) -> bool:
    """Whether no cell between the tabs of these lines has a blank inside it."""
    return not any(" " in cell.strip() for line in lines for cell in line.split("\t"))


def _blanks_fit_better(mark: str, lines: list[str]) -> bool:
    """Whether the mark lies inside names, as in ``Perth,AU Darwin,AU``, or stands for a blank.

    The first two cells of a row are names of the same things, so a right split shares more of them.
    """
    by_blanks = [line.split() for line in lines]
    if len(set(map(len, by_blanks))) > 1 or len(by_blanks[0]) < 2:
        return False
    by_mark = [[cell.strip() for cell in line.split(mark)] + [""] for line in lines]
    if any(word[0] == mark or word[-1] == mark for row in by_blanks for word in row):
        return False
    return _shared(by_blanks) > _shared(by_mark)


def _shared(rows: list[list[str]]) -> int:
    return len({row[0] for row in rows} & {row[1] for row in rows})


def _bare(line: str, quote: str) -> str:
    """The line without quoted text, padding by tabs, or a comment after two words."""
    if quote in line:
        line = re.sub(rf"(?<![^\s,;|]){quote}[^{quote}]*+{quote}", "x", line)
    if "\t" in line:
        line = re.sub(r"(?<!\t)\t++(?=[,;])|(?<=[,;])\t+", "", line)
    if "#" in line:
        line = re.sub(r"^([^\s,;]++(?:\s++[^\s,;#]++)++)\s++#.*", r"\1", line)
    return line


def _is_incidental(mark: str, marked: list[str], stray: bool) -> bool:
    """Whether spaces are the real separator. ``stray`` says that some rows lack the mark."""
    cells = [cell.split() for line in marked for cell in line.split(mark)[:2]]
    spaced = [words for words in cells if len(words) > 1]
    if mark == "\t":  # tabs and spaces mixed
        return all(is_number(word) for words in spaced for word in words) if spaced else stray
    if mark == ",":  # a weight with a decimal comma
        rows = [line.split() for line in marked]
        return all(
            len(row) > 2 and "," not in row[0] + row[1] and is_number(row[-1]) and "," in row[-1]
            for row in rows
        )
    return mark == "|" and stray
