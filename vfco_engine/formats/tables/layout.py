"""Telling which kind of table a text is, and reading it."""

from collections.abc import Sequence

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft, examples
from vfco_engine.formats.lines import is_number
from vfco_engine.formats.tables.adjacency import is_adjacency_list, read_adjacency_list
from vfco_engine.formats.tables.dropped import doubt_dropped_rows, doubt_kept_rows
from vfco_engine.formats.tables.edges import read_edges
from vfco_engine.formats.tables.headers import is_rule, whole_header
from vfco_engine.formats.tables.matrix import find_frame, read_matrix
from vfco_engine.formats.tables.nodes import is_node_table, read_nodes
from vfco_engine.formats.tables.overrides import Overrides
from vfco_engine.formats.tables.rows import Row, Table
from vfco_engine.formats.tables.sections import find_opening
from vfco_engine.formats.tables.separators import SPACES
from vfco_engine.formats.tables.stops import read_stops
from vfco_engine.formats.tables.titles import Cells, is_certain_header, is_header, titled_pair
from vfco_engine.formats.tables.two_mode import find_two_mode, read_two_mode
from vfco_engine.graph import counted


def read_table(
    text: str,
    suffix: str,
    format: str | None,
    overrides: Overrides,
    missing: Cells | None = None,
    *,
    has_range: bool = False,
) -> Draft:
    """Read a text that no other format claims, or that the user says is a table.

    ``has_range`` says that the user has chosen the lines, so that none is doubted as a remark.
    """
    table = Table(text, overrides.separator, overrides.comments)
    if not table.sample:
        raise GraphFormatError(
            "the file has only comments and blank rows; set comments off if names begin with #"
        )
    guessing = format is None and not (overrides.columns or overrides.stops)
    draft = _read_matrix(table, format, overrides, missing, guessing)
    draft = draft or _read_list(table, suffix, format, overrides, guessing)
    if overrides.where and draft.evidence is None and not overrides.stops:
        raise GraphFormatError("where chooses among rows of edges, and this table has none")
    notes = []
    if above := [" ".join(row.cells).strip() for row in table.headings]:
        notes.append(f"Skipped {counted(len(above), 'row')} above the table: {examples(above)}.")
    if table.skipped:
        notes.append(f"Skipped {counted(table.skipped, 'comment line')}.")
    draft.notes[:0] = notes
    doubt_dropped_rows(table, overrides, draft)
    doubt_kept_rows(table, overrides, draft, has_range)
    draft.format = format or draft.format
    return draft


def _read_matrix(
    table: Table, format: str | None, overrides: Overrides, missing: Cells | None, guessing: bool
) -> Draft | None:
    """The table as a square or a two-mode matrix, or None if it is neither."""
    forced = not guessing
    if (guessing or format == "csv-matrix") and (
        frame := find_frame(table, overrides.header, forced)
    ):
        return read_matrix(table, frame, missing)
    if (guessing or format == "two-mode") and (
        frame := find_two_mode(table, overrides.header, forced)
    ):
        return read_two_mode(table, frame, missing, forced)
    if format in ("csv-matrix", "two-mode"):
        square = "square " * (format == "csv-matrix")
        raise GraphFormatError(f"the table is not a {square}matrix of numbers")
    return None


def _read_list(
    table: Table, suffix: str, format: str | None, overrides: Overrides, guessing: bool
) -> Draft:
    """The table as a list: of neighbours, of edges, of stops or of vertices."""
    if format in ("adjlist", "csv-adjlist") or (guessing and suffix == ".sif"):
        table.begin(table.sample[0] if overrides.header else None)
        return read_adjacency_list(table, with_relation=suffix == ".sif")
    may_open = format != "node-table" and not (overrides.stops or overrides.titles)
    if may_open and (opening := find_opening(table, overrides.header)):
        table.restart(opening.edges_from)
        draft = read_edges(table, overrides, guessing)
        opening.complete(draft)
        return draft
    if header := _find_header(table, overrides):
        header, header_from = whole_header(table, header, overrides.titles)
        table.begin(header, header_from=header_from)
    else:
        table.begin(None, _first_line(table))
    if overrides.stops:
        return read_stops(table, overrides)
    if format == "node-table" or (guessing and is_node_table(table)):
        return read_nodes(table)
    if guessing and is_adjacency_list(table, suffix):
        draft = read_adjacency_list(table, with_relation=False)
        draft.notes.append("Read each row as a vertex followed by its neighbours.")
        return draft
    return read_edges(table, overrides, guessing)


def _find_header(table: Table, overrides: Overrides) -> Row | None:
    """The row of titles, which may lie under a heading and a few remarks."""
    if overrides.header is False:
        return None
    rows = [row.cells for row in table.sample]
    wanted = overrides.titles
    for i, row in enumerate(table.top):
        above, below = rows[:i], rows[i + 1 :]
        named = wanted and wanted <= {cell.casefold() for cell in row.cells}
        is_underlined = not i and len(below) > 1 and is_rule(below[0])
        if (
            named
            or is_underlined
            or (_are_headings(above, row.cells, below) and is_header(row.cells, below))
        ):
            return row
    if overrides.header or wanted:
        return next((row for row in table.top if len(row.cells) > 1), table.top[0])
    return None


def _are_headings(above: Sequence[Cells], titles: Cells, below: Sequence[Cells]) -> bool:
    """Whether the rows above a likely header are remarks rather than vertices and edges."""
    if not above:
        return True
    edges = [cells for cells in above if len(cells) > 1 and all(cells[:2])]
    if edges and any(map(is_number, titles)) and not titled_pair(titles):
        return False
    words = {cell for cells in above for cell in cells if cell}
    unused = all(words.isdisjoint(cells[:2]) for cells in below)
    certain = is_certain_header(titles)
    if not edges:
        return unused or certain
    other_width = all(len(cells) != len(titles) for cells in edges)
    is_worded = not any(is_number(cell) for cells in (*above, titles) for cell in cells)
    if len(below) > 1 and unused and is_worded and _are_numbers(below):
        return True  # two rows of titles
    return bool(below and titled_pair(titles)) and (other_width or (unused and certain))


def _are_numbers(rows: Sequence[Cells]) -> bool:
    return all(is_number(cell) for cells in rows for cell in cells if cell)


def _first_line(table: Table) -> int:
    """Where a table with no header begins: under any opening words that a blank line sets off."""
    first, *rest = table.sample
    heading = len(first.cells) == 1 and " " in first.cells[0] and table.separator != SPACES
    set_off = heading and rest and rest[0].line > first.line + 1
    return first.line + 1 if set_off and not any(first.cells[0] in row.cells for row in rest) else 1
