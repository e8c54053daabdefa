"""Edge lists and edge tables: one edge a row, its ends in two of the columns."""

import re
from collections.abc import Callable, Sequence

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft, examples, quoted
from vfco_engine.formats.evidence import Evidence
from vfco_engine.formats.lines import is_number, numbered_lines
from vfco_engine.formats.tables.bulk import read_in_bulk
from vfco_engine.formats.tables.columns import Choice, choose_ends, chosen_pair
from vfco_engine.formats.tables.filters import RowFilter
from vfco_engine.formats.tables.matrix import resembles_matrix
from vfco_engine.formats.tables.overrides import Overrides
from vfco_engine.formats.tables.power import BRANCH_TITLES, out_of_service_note, status_column
from vfco_engine.formats.tables.preamble import follow_comments
from vfco_engine.formats.tables.rows import Table
from vfco_engine.formats.tables.separators import SPACES
from vfco_engine.formats.tables.titles import (
    MISSING,
    Cells,
    Pair,
    column,
    describes_edges,
    is_certain_header,
    titled_pair,
)
from vfco_engine.graph import counted

_INTERACTION = re.compile(r"(.{1,500}?) \([^()]*+\) (.+)")


def read_edges(table: Table, overrides: Overrides, guessing: bool) -> Draft:
    """Read the table's body as edges. A row with one name is a vertex."""
    draft, header, rows, titles = Draft(), table.header, table.body, table.titles
    draft.format = "csv-edges" if header or table.separator not in (SPACES, "\t") else "edgelist"
    if not overrides.columns and (named := _interaction_column(titles, rows)) is not None:
        return _read_interactions(table, named, draft)
    width = max([2, len(titles), *(map(len, rows) if overrides.columns or not header else ())])
    status = status_column(titles, rows)
    if status is not None and not titles:
        titles = list(BRANCH_TITLES)
    if overrides.columns:
        choice = Choice(chosen_pair(overrides.columns, titles, width))
    else:
        choice = choose_ends(titles, rows)
    pair = choice.ends
    if guessing and status is None and not is_certain_header(titles):
        _check_plausible(table, pair)
    if header:
        ends = [quoted(titles[i]) if i < len(titles) else f"column {i + 1}" for i in pair]
        where = f"Line {header.line} is"
        if table.header_from < header.line:
            where = f"Lines {table.header_from} and {header.line} are"
        draft.notes.append(f"{where} the header; edges join {' and '.join(ends)}.")
    elif width > 2:
        draft.notes.append(f"Edges join columns {pair[0] + 1} and {pair[1] + 1}; ignored the rest.")
    chosen = RowFilter(overrides.where or (), titles, width)
    if overrides.where or status is not None or not read_in_bulk(table, pair, width, draft):
        status = None if overrides.where else status
        _read_rows(table, pair, width if guessing else None, chosen, status, draft)
    _drop_points(draft, rows, pair)
    if status is not None:  # its zeros have been obeyed, so they need no doubt
        rows = [row[:status] for row in rows]
    draft.evidence = Evidence(titles, rows, pair, choice.rival, table.later_cell)
    follow_comments(table.preamble, draft)
    return draft


def _check_plausible(table: Table, pair: Pair) -> None:
    """Refuse tables that would give a graph, but surely not the one meant."""
    rows, titles = table.body, table.titles
    width = max(map(len, rows), default=0)
    if width == 1 and not table.header:
        spaced = sum(bool(re.search("[ ,;]", row[0])) for row in rows)
        if 2 * spaced > len(rows) > 1 or table.separator == SPACES:
            raise GraphFormatError(
                f"no row has two names, so there are no edges; set the separator if "
                f"{quoted(rows[0][0])} is an edge, or the format to edgelist if it is a vertex"
            )
    others = [title for title in titles if not describes_edges(title)]
    if len(others) == 1 and others[0].casefold() in ("source", "target"):
        raise GraphFormatError(f"only the column {quoted(others[0])} holds vertices")
    if width > 3 and resembles_matrix(titles, rows, pair):
        raise GraphFormatError(
            "the table looks like a matrix, but is cut off or not square; set the format to "
            "two-mode if its rows and columns are different things, to adjlist if each row "
            "lists neighbours, or set the columns if it lists edges"
        )


def _read_rows(
    table: Table, pair: Pair, width: int | None, chosen: RowFilter, status: int | None, draft: Draft
) -> None:
    """Read row by row. With a ``width``, a row that does not fit the others is an error."""
    i, j = pair
    titles, last = table.header.cells if table.header else None, max(*pair, status or 0)
    lone: list[str] = []
    endless: list[int] = []
    unsplit: dict[str, int] = {}
    repeated = switched_off = 0
    keeps_all = status is None and not chosen.conditions and not table.totals_line
    for line, cells in table.rows():
        fits = last < len(cells) and (not width or len(cells) <= width)
        if keeps_all and fits and cells[i] and cells[j] and cells != titles:
            draft.edge(cells[i], cells[j])
            continue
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
        if cells == titles:
            repeated += 1
        elif _is_total(table, line, cells, pair):
            draft.notes.append(f"Skipped the totals on line {line}.")
        elif chosen.conditions and not chosen.keeps(cells):
            continue
        elif u and v and status is not None and cells[status] in ("0", "0.0"):
            switched_off += 1
            draft.vertex(u)
            draft.vertex(v)
        elif u and v:
            draft.edge(u, v)
        elif not (u or v):
            endless.append(line if sum(map(bool, cells)) > 1 else 0)
        else:
            draft.vertex(u or v)
            lone.append(u or v)
    _check_separated(table, unsplit, draft)
    draft.notes += [*chosen.notes(), *out_of_service_note(switched_off)]
    if skipped := repeated + len(endless):
        draft.notes.append(f"Skipped {counted(skipped, 'row')} with no names, or the header again.")
    if filled := list(filter(None, endless)):
        draft.warnings.append(
            f"Skipped {counted(len(filled), 'row')} with values but with neither end, first on "
            f"line {filled[0]}. Fill in the ends, or set where to '{i + 1}!=' to leave them out."
        )
    if lone:
        count = counted(len(lone), "row")
        draft.notes.append(f"Read {count} with one name as a vertex: {examples(lone)}.")


def _is_total(table: Table, line: int, cells: Cells, pair: Pair) -> bool:
    """Whether a row sums the others: "Total" is its only end, or opens the last row before both."""
    u, v = cells[pair[0]], cells[pair[1]]
    if u and v:
        return line == table.totals_line and 0 not in pair
    return (u or v).casefold() in ("total", "sum") and any(map(is_number, cells))


def _drop_points(draft: Draft, rows: Sequence[Cells], pair: Pair) -> None:
    """pandas writes 2 as 2.0 in a column that has a gap, and as 2 in the column beside it."""
    pointed, plain = re.compile(r"-?\d+[.,]0+").fullmatch, re.compile(r"-?\d+").fullmatch

    def all_are(spelling: Callable[[str], object], i: int) -> bool:
        cells = (row[i] for row in rows if i < len(row) and row[i].casefold() not in MISSING)
        return bool(spelling(next(cells, ""))) and all(map(spelling, cells))

    if any(all_are(pointed, i) and all_are(plain, j) for i, j in (pair, pair[::-1])):
        draft.rename([id.rstrip("0")[:-1] if pointed(id) else id for id in draft.ids])
        draft.notes.append(
            "One column writes whole numbers as 2.0 and the other as 2; read both so."
        )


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
