"""Edge lists and edge tables: one edge a row, its ends in two of the columns."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft, examples, quoted
from vfco_engine.formats.lines import is_number, numbered_lines
from vfco_engine.formats.tables.bulk import read_in_bulk
from vfco_engine.formats.tables.columns import chosen_pair, likely_pair
from vfco_engine.formats.tables.overrides import Overrides
from vfco_engine.formats.tables.preamble import follow_comments
from vfco_engine.formats.tables.rows import Table
from vfco_engine.formats.tables.separators import SPACES
from vfco_engine.formats.tables.titles import (
    Cells,
    Pair,
    column,
    is_certain_header,
    is_counter,
    titled_pair,
)
from vfco_engine.graph import counted

_BINARY = frozenset(("0", "1", "0.0", "1.0", ""))
_TWIN_SEARCH = 10_000
_INTERACTION = re.compile(r"(.{1,500}?) \([^()]*+\) (.+)")


def read_edges(table: Table, overrides: Overrides, guessing: bool) -> Draft:
    """Read the table's body as edges. A row with one name is a vertex."""
    draft, header, rows = Draft(), table.header, table.body
    draft.format = "csv-edges" if header or table.separator not in (SPACES, "\t") else "edgelist"
    titles = _titles(table)
    if not overrides.columns and (named := _interaction_column(titles, rows)) is not None:
        return _read_interactions(table, named, draft)
    width = max([2, len(titles), *(map(len, rows) if overrides.columns or not header else ())])
    if overrides.columns:
        pair = chosen_pair(overrides.columns, titles, width)
    else:
        pair = titled_pair(titles) or likely_pair(titles, rows, guessing)
    if guessing and not is_certain_header(titles):
        _check_plausible(table)
    if header:
        ends = [quoted(titles[i]) if i < len(titles) else f"column {i + 1}" for i in pair]
        draft.notes.append(f"Line {header.line} is the header; edges join {' and '.join(ends)}.")
    elif width > 2:
        draft.notes.append(f"Edges join columns {pair[0] + 1} and {pair[1] + 1}; ignored the rest.")
    if not read_in_bulk(table, pair, width, draft):
        _read_rows(table, pair, width if guessing else None, draft)
    if table.first_line == 1 and overrides.header is None:
        _note_lone_first_edge(draft, table.sample[0].line)
    _note_twins(draft)
    follow_comments(table.preamble, draft)
    return draft


def _titles(table: Table) -> list[str]:
    """The columns' titles, from the header or from a comment right above the rows."""
    rows = table.body
    if table.header:
        titles = table.header.cells
        shifted = rows and all(len(row) == len(titles) + 1 for row in rows)
        if shifted and (is_counter(column(rows, 0)) or table.text.startswith('"')):
            return ["", *titles]  # R's write.table gives its row names no title
        return titles
    if table.preamble and rows and table.separator != SPACES:
        titles = table.split(table.preamble[-1].lstrip("#%/ ")) or []
        if len(titles) == len(rows[0]) and titled_pair(titles):
            return titles
    return []


def _check_plausible(table: Table) -> None:
    """Refuse tables that would give a graph, but surely not the one meant."""
    rows = table.body
    width = max(map(len, rows), default=0)
    if width == 1 and not table.header:
        several = len(rows) > 1 and 2 * sum(bool(re.search("[ ,;]", r[0])) for r in rows) > len(
            rows
        )
        if several or table.separator == SPACES:
            raise GraphFormatError(
                f"no row has two names, so there are no edges; set the separator if "
                f"{quoted(rows[0][0])} is an edge, or the format to edgelist if it is a vertex"
            )
    if width > 3 and _resembles_matrix(table.header.cells if table.header else [], rows):
        raise GraphFormatError(
            "the table looks like a matrix, but is cut off or not square; "
            "set the columns if it lists edges, or the format to adjlist"
        )


def _resembles_matrix(titles: Cells, rows: Sequence[Cells]) -> bool:
    if len(rows) > 2 and all(_BINARY.issuperset(row[1:4]) for row in rows):
        return True
    cells = [cell for row in rows for cell in row[1:] if cell]
    if all(map(is_number, cells)):
        sparse = 2 * sum(cell in ("0", "0.0") for cell in cells) > len(cells)
        wide = len(rows[0]) > 5 and (sparse or not titled_pair(titles))
        cornered = list(titles[:1]) == [""] and not any(is_number(row[0]) for row in rows)
        return wide or cornered
    # The rows' names may stand in a later column.
    top, *below = [titles, *rows] if titles else rows
    names = {cell for row in below for cell in row[1:] if not is_number(cell)}
    leading = all(is_number(row[0]) for row in below)
    return leading and 3 * len(names.intersection(top)) > 2 * len(top)


def _read_rows(table: Table, pair: Pair, width: int | None, draft: Draft) -> None:
    """Read row by row. With a ``width``, a row that does not fit the others is an error."""
    i, j = pair
    titles, last = table.header.cells if table.header else None, max(pair)
    lone: list[str] = []
    unsplit: dict[str, int] = {}
    skipped = 0
    for line, cells in table.rows():
        if width and len(cells) > width and not all(map(is_number, cells[width:])):
            raise GraphFormatError(
                f"this row has {len(cells)} cells, not {width}; put a name in quotes if it holds "
                "the separator, or set the format to adjlist",
                line=line,
            )
        if width and len(cells) == 1:
            unsplit.setdefault(cells[0], line)
        if len(cells) <= last:
            cells += [""] * (last + 1 - len(cells))
        u, v = cells[i], cells[j]
        if cells == titles or not (u or v):
            skipped += 1
        elif u and v:
            draft.edge(u, v)
        elif (u or v).casefold() in ("total", "sum") and any(map(is_number, cells)):
            draft.notes.append(f"Skipped the totals on line {line}.")
        else:
            draft.vertex(u or v)
            lone.append(u or v)
    _check_separated(table, unsplit, draft)
    if skipped:
        draft.notes.append(f"Skipped {counted(skipped, 'row')} with no names, or the header again.")
    if lone:
        count = counted(len(lone), "row")
        draft.notes.append(f"Read {count} with one name as a vertex: {examples(lone)}.")


def _check_separated(table: Table, unsplit: dict[str, int], draft: Draft) -> None:
    """A single cell such as ``c;d`` among rows such as ``b,c`` is a slip, not a vertex."""
    suspects = {
        line
        for name, line in unsplit.items()
        if len(parts := re.split(r"[\s,;]+", name)) > 1 and any(p in draft.index for p in parts)
    }
    for line, text in numbered_lines(table.text) if suspects else ():
        if line in suspects and table.quote not in text and table.separator not in text:
            raise GraphFormatError(
                f"{quoted(text.strip())} is not separated as the other rows are; "
                "put it in quotes if it is one name",
                line=line,
            )


def _note_lone_first_edge(draft: Draft, line: int) -> None:
    """An unknown header shows as an edge that touches no other."""
    ends = np.frombuffer(draft.ends, np.intc)
    lone = len(ends) > 6 and ends[:2].tolist() == [0, 1] and ends[2:].min() > 1
    if lone and not is_number(draft.ids[0]):
        draft.notes.append(
            f"Line {line} was read as an edge, though {examples(draft.ids[:2])} occur nowhere "
            "else; set header if they are titles."
        )


def _note_twins(draft: Draft) -> None:
    """Point out names such as Oslo and OSLO, or 2 and 2.0, which may be meant as one."""
    seen: dict[str, str] = {}
    for id in draft.ids[:_TWIN_SEARCH]:
        key = unicodedata.normalize("NFKC", id).casefold().removesuffix(".0").rstrip(".")
        if seen.setdefault(key, id) != id:
            draft.notes.append(f"Kept {quoted(seen[key])} and {quoted(id)} as two vertices.")
            return


def _interaction_column(titles: Cells, rows: Sequence[Cells]) -> int | None:
    """The column of ``a (relation) b`` in an edge table that Cytoscape exported."""
    if "interaction" in titles and "name" in titles and not titled_pair(titles):
        i = titles.index("name")
        return i if all(map(_INTERACTION.fullmatch, column(rows, i))) else None
    return None


def _read_interactions(table: Table, i: int, draft: Draft) -> Draft:
    for line, cells in table.rows():
        found = _INTERACTION.fullmatch("".join(cells[i : i + 1]))
        if not found:
            raise GraphFormatError("expected a name such as 'a (interacts with) b'", line=line)
        draft.edge(found[1], found[2])
    draft.notes.append("Took the ends of each edge from its name, as Cytoscape writes it.")
    return draft
