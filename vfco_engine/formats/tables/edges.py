"""Edge lists and edge tables: one edge a row, its ends in two of the columns."""

import re
from collections.abc import Sequence

import numpy as np

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft, examples, quoted
from vfco_engine.formats.lines import is_number, whole
from vfco_engine.formats.tables.bulk import read_in_bulk
from vfco_engine.formats.tables.overrides import Overrides
from vfco_engine.formats.tables.rows import SPACES, Row, Table
from vfco_engine.formats.tables.titles import (
    Cells,
    Pair,
    chosen_pair,
    column,
    likely_pair,
    titled_pair,
)
from vfco_engine.graph import counted
from vfco_engine.limits import check_size

_INTERACTION = re.compile(r"(.+?) \([^()]*\) (.+)")


def read_edges(table: Table, header: Row | None, overrides: Overrides, guessing: bool) -> Draft:
    """Read the rows under the header as edges. A row with one name is a vertex."""
    draft = Draft()
    draft.format = "csv-edges" if header or table.separator not in (SPACES, "\t") else "edgelist"
    sizes = _stated_sizes(table, overrides.header, draft.notes)
    first_line = (table.sample[0] if sizes else header or Row(0, [])).line + 1
    rows = [row.cells for row in table.sample if row.line >= first_line]
    titles = [] if sizes else _titles(table, header, rows)
    if not overrides.columns and (named := _interaction_column(titles, rows)) is not None:
        return _read_interactions(table, first_line, named, draft)
    width = max([2, len(titles)] + ([] if header and not sizes else list(map(len, rows))))
    if overrides.columns:
        width = max([width, *map(len, rows)]) if table.separator == SPACES else width
        pair = chosen_pair(overrides.columns, titles, width)
    else:
        pair = titled_pair(titles) or likely_pair(titles, rows)
        if guessing:
            _check_plausible(rows, pair, titled=bool(titles))
    if header and not sizes:
        ends = [quoted(titles[i]) if i < len(titles) else f"column {i + 1}" for i in pair]
        draft.notes.append(f"Line {header.line} is the header; edges join {' and '.join(ends)}.")
    elif width > 2:
        draft.notes.append(f"Edges join columns {pair[0] + 1} and {pair[1] + 1}; ignored the rest.")
    strict = guessing or (header is not None and table.separator != SPACES)
    if not read_in_bulk(table, first_line, pair, width, header.cells if header else [], draft):
        _read_rows(table, first_line, pair, width if strict else None, header, draft)
    if sizes:
        _add_stated_vertices(draft, sizes[0])
    elif not header and overrides.header is None:
        _note_lone_first_edge(draft, table.sample[0].line)
    _apply_preamble(table.preamble, draft)
    return draft


def _titles(table: Table, header: Row | None, rows: Sequence[Cells]) -> list[str]:
    """The columns' titles, from the header or from a comment right above the rows."""
    if header:
        # R's write.table gives its row names no title.
        shifted = rows and all(len(row) == len(header.cells) + 1 for row in rows)
        numbered = shifted and all(whole(row[0]) is not None for row in rows)
        if numbered and len({row[0] for row in rows}) == len(rows):
            if table.text.lstrip()[0] == '"' or [r[0] for r in rows[:3]] == list(
                "123"[: len(rows)]
            ):
                return ["", *header.cells]
        return header.cells
    titles = table.split(table.preamble[-1].lstrip("#%/ ")) if table.preamble else None
    if titles and rows and len(titles) == len(rows[0]) and titled_pair(titles):
        return titles if table.separator != SPACES else []
    return []


def _stated_sizes(table: Table, header: bool | None, notes: list[str]) -> tuple[int, int] | None:
    """The numbers of vertices and edges, if the first row is ``n m`` or ``n n m`` and they fit."""
    first, *rest = table.sample
    sizes = [size for cell in first.cells if (size := whole(cell)) is not None]
    if header is False or len(sizes) != len(first.cells) or len(sizes) not in (2, 3):
        return None
    n, m = sizes[0], sizes[-1]
    ids = [whole(cell) for row in rest for cell in row.cells[:2]]
    if (len(sizes) == 3 and sizes[1] != n) or not ids or any(id is None or id > n for id in ids):
        return None
    if table.complete and m != len(rest):
        return None
    if not table.complete and m != sum(1 for _ in re.finditer(r"\n[ \t]*+\d", table.text)) - (
        first.line > 1
    ):
        return None
    if not header and len(sizes) == len(rest[0].cells) == 2 and m <= n:
        doubt = f"'{n} {m}' could be an edge or the numbers of vertices and edges"
        if m >= 5:
            raise GraphFormatError(f"{doubt}; set header on to skip it, or off", line=first.line)
        notes.append(f"Line {first.line} was read as an edge, but {doubt}; set header to skip it.")
        return None
    check_size(n)
    notes.append(f"Line {first.line} gives the numbers of vertices and edges.")
    return n, m


def _add_stated_vertices(draft: Draft, n: int) -> None:
    first = 0 if "0" in draft.index else 1
    if len(draft.ids) < n:
        for id in range(first, first + n):
            draft.vertex(str(id))


def _check_plausible(rows: Sequence[Cells], pair: Pair, titled: bool) -> None:
    """Refuse tables that would give a graph, but surely not the one meant."""
    if rows and all(len(row) == 1 for row in rows) and not titled and len(rows[0][0]) > 1:
        raise GraphFormatError(
            f"no row has two names, so there are no edges; set the separator if "
            f"{quoted(rows[0][0])} is one, or the format to edgelist if it is a vertex"
        )
    ends = {cell for i in pair for cell in column(rows, i)}
    cells = {cell for row in rows for cell in row[1:]}
    if len(rows) > 1 and max(map(len, rows)) > 3 and cells <= {"0", "1", "0.0", "1.0", ""}:
        if len(ends) <= 2 or len(rows) > 2:
            raise GraphFormatError(
                "the table looks like a matrix, but is cut off or not square; "
                "set the columns if it lists edges"
            )


def _read_rows(
    table: Table, first_line: int, pair: Pair, width: int | None, header: Row | None, draft: Draft
) -> None:
    i, j = pair
    last, titles = max(pair), header.cells if header else None
    lone: list[tuple[int, str, bool]] = []
    skipped = 0
    for line, cells in table.rows(first_line):
        if width is not None and len(cells) > width and not all(map(is_number, cells[width:])):
            raise GraphFormatError(
                f"this row has {len(cells)} cells, not {width}; put a name in quotes if it holds "
                "the separator, or set the format to adjlist",
                line=line,
            )
        short = len(cells) == 1
        if len(cells) <= last:
            cells += [""] * (last + 1 - len(cells))
        u, v = cells[i], cells[j]
        if cells == titles or not (u or v):
            skipped += 1
        elif u and v:
            draft.edge(u, v)
        else:
            draft.vertex(u or v)
            lone.append((line, u or v, short))
    if skipped:
        draft.notes.append(f"Skipped {counted(skipped, 'row')} with no names, or the header again.")
    for line, name, short in lone:
        parts = [part for part in re.split(r"[\s,;]+", name) if part]
        if short and len(parts) > 1 and width is not None and parts[0] in draft.index:
            if f"{table.quote}{name}{table.quote}" not in table.text:
                cause = f"{quoted(name)} is not separated as the other rows are; put it in quotes if it is one name"
                raise GraphFormatError(cause, line=line)
    if lone:
        names = [name for _, name, _ in lone]
        draft.notes.append(
            f"Read {counted(len(lone), 'row')} with one name as a vertex: {examples(names)}."
        )


def _note_lone_first_edge(draft: Draft, line: int) -> None:
    """An unknown header shows as an edge that touches no other."""
    ends = np.frombuffer(draft.ends, np.intc)
    if len(ends) > 6 and ends[:2].tolist() == [0, 1] and ends[2:].min() > 1:
        if not is_number(draft.ids[0]):
            draft.notes.append(
                f"Line {line} was read as an edge, though {examples(draft.ids[:2])} occur nowhere "
                "else; set header if they are titles."
            )


def _apply_preamble(preamble: Sequence[str], draft: Draft) -> None:
    """Follow what KONECT and SNAP say in their opening comments."""
    text = "\n".join(preamble)
    draft.directed = bool(re.match(r"% ?asym\b|# Directed graph", text))
    stated = re.search(r"(?m)^# Nodes: \d+\s+Edges: (\d{1,18})|\A%.*\n% (\d{1,18}) \d+ \d+$", text)
    if stated and (m := int(stated[1] or stated[2])) > (listed := len(draft.ends) // 2):
        draft.notes.append(f"A comment promises {m:,} edges, and the file lists only {listed:,}.")
    if re.match(r"% ?bip\b", text):
        ends = np.array(draft.ends, np.int64).reshape(-1, 2)
        kept, ends = np.unique(ends + np.array([0, len(draft.ids)]), return_inverse=True)
        sides = [divmod(v, len(draft.ids)) for v in kept.tolist()]
        draft.replace([f"{('left', 'right')[side]} {draft.ids[v]}" for side, v in sides], ends)
        draft.notes.append("The file is bipartite and numbers each side from 1: left and right.")


def _interaction_column(titles: Cells, rows: Sequence[Cells]) -> int | None:
    """The column of ``a (relation) b`` in an edge table that Cytoscape exported."""
    if "interaction" in titles and "name" in titles and not titled_pair(titles):
        i = titles.index("name")
        return i if all(_INTERACTION.fullmatch(cell[:1000]) for cell in column(rows, i)) else None
    return None


def _read_interactions(table: Table, first_line: int, i: int, draft: Draft) -> Draft:
    for line, cells in table.rows(first_line):
        found = _INTERACTION.fullmatch("".join(cells[i : i + 1]))
        if not found:
            raise GraphFormatError("expected a name such as 'a (interacts with) b'", line=line)
        draft.edge(found[1], found[2])
    draft.notes.append("Took the ends of each edge from its name, as Cytoscape writes it.")
    return draft
