"""Rows that may have been taken for the wrong thing: data, a comment, titles or a footer."""

import re

from vfco_engine.formats.draft import Draft, quoted
from vfco_engine.formats.evidence import Doubt
from vfco_engine.formats.lines import is_number
from vfco_engine.formats.tables.overrides import Overrides
from vfco_engine.formats.tables.rows import Table
from vfco_engine.formats.tables.separators import SPACES
from vfco_engine.formats.tables.titles import UNKNOWN, holds_numbers

_FEWEST_ROWS = 4
_FOOTER = re.compile(r"\n[ \t,;]*+\n((?:.++\n?){1,3}+)\s*+\Z")


def doubt_dropped_rows(table: Table, overrides: Overrides, draft: Draft) -> None:
    """Add a warning for the first such comment, and for the first such heading."""
    widest = max(map(len, table.body), default=0)
    for line, text in table.tight_comments if overrides.comments is None else ():
        cells = table.split(text) or []
        if not 1 < len(cells) <= widest:
            continue
        # "#a,b" with a vertex a is an edge that somebody switched off on purpose.
        switched_off = cells[0][1:] in draft.index
        tagged = cells[1].startswith(text[0]) or cells[1] in draft.index
        if cells[0] in draft.index or (tagged and not switched_off):
            draft.warnings.append(
                Doubt(
                    f"Line {line}, {quoted(text)}, was skipped as a comment but looks like an "
                    f"edge. If names may begin with {text[0]}, set comments off; otherwise on.",
                    comments=False,
                )
            )
            break
    for line, cells in table.headings if overrides.header is None else ():
        if sum(cell in draft.index for cell in cells) > 1:
            draft.warnings.append(
                f"Line {line}, {quoted(' '.join(cells))}, was skipped as a heading but names "
                "vertices. If it is an edge, move it under the header; otherwise set header on."
            )
            break


def doubt_kept_rows(table: Table, overrides: Overrides, draft: Draft, has_range: bool) -> None:
    """Add a warning if the titles miss their columns, or the first or last row is no edge."""
    ends = draft.evidence.ends if draft.evidence else None
    if not (table.header and ends) or len(table.body) < _FEWEST_ROWS:
        return
    words, width = len(table.header.cells), max(map(len, table.body))
    if table.separator == SPACES and words > width and ends != (0, 1) and not overrides.columns:
        draft.warnings.append(
            f"The header has {words} words and the rows have {width} cells, so the titles may not "
            "stand over their columns. Set columns to the positions of the two ends."
        )
    if not has_range:
        first = None if overrides.header else _second_titles(table, ends, draft)
        draft.warnings += filter(None, (first, _footer(table, ends, draft)))


def _second_titles(table: Table, ends: tuple[int, int], draft: Draft) -> str | None:
    """A first row whose ends no other has: the same word twice, or beside a word over numbers."""
    first, *rest = table.body
    names = [first[i] for i in ends if i < len(first)]
    over_numbers = (
        holds_numbers(rest[:100], i)
        for i, cell in enumerate(first)
        if i not in ends and cell.casefold() not in UNKNOWN and not any(map(str.isdigit, cell))
    )
    if len(names) < 2 or any(map(is_number, first)):
        return None
    is_odd = names[0] == names[1] or any(over_numbers)
    if not is_odd or not _alone(names, draft):
        return None
    return (
        f"The first row was read as an edge between {_both(names)}, but it looks like a second "
        "row of titles. If it is, delete it; otherwise set header on."
    )


def _footer(table: Table, ends: tuple[int, int], draft: Draft) -> Doubt | None:
    """Short last rows after a blank line, whose names no other row has."""
    tail = table.text[-2000:]
    found = _FOOTER.search(tail)
    if not found or (cells := table.split(found[1].split("\n")[0])) is None:
        return None
    names = [cells[i] for i in ends if i < len(cells) and cells[i]]
    if len(cells) >= min(map(len, table.body[:_FEWEST_ROWS])) or len(names) < 2:
        return None
    if not _alone(names, draft):
        return None
    last = table.text.count("\n", 0, len(table.text) - len(tail) + found.start()) + 1
    return Doubt(
        f"Line {last + 2} was read as an edge between {_both(names)}, but it looks like a "
        f"remark under the table. If it is, set lines to 1-{last}; otherwise to 1-.",
        lines=f"1-{last}",
    )


def _both(names: list[str]) -> str:
    return " and ".join(map(quoted, names))


def _alone(names: list[str], draft: Draft) -> bool:
    """Whether these are vertices that occur in one row only."""
    known = draft.index
    return all(
        name in known and draft.ends.count(known[name]) == names.count(name) for name in names
    )
