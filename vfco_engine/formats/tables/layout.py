"""Telling which kind of table a text is, and reading it."""

import re
from collections.abc import Sequence

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft, examples, quoted
from vfco_engine.formats.lines import is_number, whole
from vfco_engine.formats.tables.edges import read_edges
from vfco_engine.formats.tables.matrix import find_frame, read_matrix
from vfco_engine.formats.tables.nodes import is_node_table, read_nodes
from vfco_engine.formats.tables.overrides import Overrides
from vfco_engine.formats.tables.rows import SPACES, Row, Table
from vfco_engine.formats.tables.titles import Cells, is_certain_header, is_header, titled_pair
from vfco_engine.graph import counted

_MOST_TITLE_ROWS = 10
_CHOOSE = "set the format to edgelist or adjlist, or put names with spaces in quotes"


def read_table(text: str, suffix: str, format: str | None, overrides: Overrides) -> Draft:
    """Read a text that no other format claims, or that the user says is a table."""
    table = Table(text, overrides.separator)
    if not table.sample:
        hint = "; put names that begin with # under a header" if table.skipped else ""
        raise GraphFormatError(f"the file has only comments and blank rows{hint}")
    draft = _read(table, suffix, format, overrides)
    if table.skipped:
        draft.notes.insert(0, f"Skipped {counted(table.skipped, 'comment line')}.")
    draft.format = format or draft.format
    return draft


def _read(table: Table, suffix: str, format: str | None, overrides: Overrides) -> Draft:
    guessing = format is None and overrides.columns is None
    if format == "csv-matrix" or (guessing and not is_certain_header(table.sample[0].cells)):
        if frame := find_frame(table, overrides.header, forced=format is not None):
            draft = read_matrix(table, frame)
            draft.format = "csv-matrix"
            return draft
        if format:
            raise GraphFormatError("the table is not a square matrix of numbers")
    listing = format in ("adjlist", "csv-adjlist") or (guessing and suffix == ".sif")
    header = _find_header(table, overrides, only_certain=listing)
    notes = []
    if header:
        if above := [row.cells[0] for row in table.sample if row.line < header.line]:
            notes.append(
                f"Skipped {counted(len(above), 'row')} above the header: {examples(above)}."
            )
        table.hashtags = True
        table.take_sample()
    rows = [row.cells for row in table.sample if not header or row.line > header.line]
    if format == "node-table" or (guessing and header and is_node_table(header.cells, rows)):
        draft = read_nodes(table, header)
    elif listing or (guessing and _is_adjacency_list(table, suffix, header, rows)):
        draft = _read_adjacency_list(table, header, suffix == ".sif")
        if not listing:
            notes.append("Read each row as a vertex followed by its neighbours.")
    else:
        draft = read_edges(table, header, overrides, guessing)
    draft.notes[:0] = notes
    return draft


def _find_header(table: Table, overrides: Overrides, only_certain: bool) -> Row | None:
    """The row of titles, which may lie under a heading and a few remarks."""
    if overrides.header is False:
        return None
    rows = [row.cells for row in table.sample]
    named = {
        c.casefold() for c in overrides.columns or () if isinstance(c, str) and not c.isdigit()
    }
    for i, row in enumerate(table.sample[:_MOST_TITLE_ROWS]):
        above, below = rows[:i], rows[i + 1 :]
        if named and named <= {cell.casefold() for cell in row.cells}:
            return row
        lone = all(sum(map(bool, cells)) == 1 for cells in above)
        if i and {cell for cells in above for cell in cells if cell} & {
            c for r in below for c in r[:2]
        }:
            if not is_certain_header(row.cells) or not lone:
                break
        if is_certain_header(row.cells) if only_certain else lone or titled_pair(row.cells):
            if is_header(row.cells, below) and (lone or below):
                return row
    if overrides.header or named:
        return next(
            (row for row in table.sample[:_MOST_TITLE_ROWS] if len(row.cells) > 1), table.sample[0]
        )
    return None


def _is_adjacency_list(
    table: Table, suffix: str, header: Row | None, rows: Sequence[Cells]
) -> bool:
    """Whether cells past the second are more neighbours, rather than weights and labels."""
    if header:
        listed = re.fullmatch(r"(?i)neighbou?rs|adjacent.*|targets", header.cells[-1])
        return bool(listed) and len(header.cells) == 2 and any(len(row) > 2 for row in rows)
    promised = table.by_colon or suffix in (".adjlist", ".adj")
    extras = [cell for row in rows for cell in row[2:] if cell]
    if not extras:
        return promised
    heads = {row[0] for row in rows}
    ends = heads | {row[1] for row in rows if len(row) > 1}
    numbers = [cell for cell in extras if is_number(cell)]
    numbered = all(whole(end) is not None for end in ends)
    if len(numbers) == len(extras) and not set(extras) <= ends:
        if not any(map(is_number, ends)) or (numbered and not all(map(str.isdigit, numbers))):
            return False
    if promised:
        return True
    widths = {len(row) for row in rows}
    known = sum(cell in ends for cell in extras) / len(extras)
    odd = next((row for row in table.sample if len(row.cells) > max(2, min(widths - {1}))), None)
    if len(heads) < len(rows):
        weights = len(numbers) == len(extras) and max(widths) <= 4
        if not odd or weights or (table.separator != SPACES and known < 0.5):
            return False
    elif _is_symmetric(rows) or (len(widths) > 1 and ends.union(extras) - {""} <= heads):
        return True
    elif not odd:
        if len(numbers) == len(extras) or (known < 0.5 and len(rows) > 1):
            return False
    elif table.separator != SPACES and not known and not numbered and max(widths) <= 4:
        return False
    elif max(widths) > 3 or not numbers:
        neighbours = {cell for row in rows for cell in row[1:]}
        if numbered or 3 * len(heads & neighbours) >= len(heads):
            return True
    odd = odd or next(row for row in table.sample if len(row.cells) > 2)
    raise GraphFormatError(
        f"{quoted(' '.join(odd.cells))} could be one edge or a vertex with its neighbours; {_CHOOSE}",
        line=odd.line,
    )


def _is_symmetric(rows: Sequence[Cells]) -> bool:
    """Whether each vertex that is listed as a neighbour, and has a row, returns the favour."""
    lists = {row[0]: set(row[1:]) for row in rows}
    arcs = [(row[0], v, i) for row in rows for i, v in enumerate(row[1:]) if v in lists]
    late = sum(i > 0 for _, _, i in arcs)
    return late > 1 and all(u != v and u in lists[v] for u, v, _ in arcs)


def _read_adjacency_list(table: Table, header: Row | None, with_relation: bool) -> Draft:
    """Read rows of a vertex and its neighbours. Cytoscape's SIF puts a relation between them."""
    draft = Draft()
    draft.format = "adjlist" if table.separator in (SPACES, "\t") else "csv-adjlist"
    for line, (head, *others) in table.rows(header.line + 1 if header else 1):
        if not head:
            raise GraphFormatError("this row lists neighbours but no vertex before them", line=line)
        draft.vertex(head)
        for other in filter(None, others[with_relation:]):
            draft.edge(head, other)
    return draft
