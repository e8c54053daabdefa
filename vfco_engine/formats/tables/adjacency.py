"""Adjacency lists: each row is a vertex and then its neighbours."""

import re
from collections.abc import Sequence

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft, quoted
from vfco_engine.formats.lines import is_number, whole
from vfco_engine.formats.tables.columns import marked_pair
from vfco_engine.formats.tables.rows import Table
from vfco_engine.formats.tables.separators import SPACES
from vfco_engine.formats.tables.titles import Cells


def is_adjacency_list(table: Table, suffix: str) -> bool:
    """Whether cells past the second are neighbours, not weights or labels. Asks if in doubt."""
    rows = table.body
    extras = [cell for row in rows for cell in row[2:] if cell]
    if table.header:
        titles = "|".join(table.header.cells[1:])
        return bool(extras and re.fullmatch(r"(?i)neighbou?rs|adjacent[^|]*|targets", titles))
    if marked_pair(rows) or _are_weights(extras, rows):
        return False
    by_networkx = any(comment.startswith("# GMT ") for comment in table.preamble)
    if table.by_colon or by_networkx or suffix in (".adjlist", ".adj"):
        return True
    verdict = _judge(rows, extras, table.separator == SPACES) if extras else False
    if verdict is None:
        odd = max(table.sample, key=lambda row: len(row.cells))
        raise GraphFormatError(
            f"{quoted(' '.join(odd.cells))} could be one edge or a vertex with its neighbours; "
            "set the format to edgelist or adjlist, put names with spaces in quotes, or "
            "set lines to leave out a title or a footer",
            line=odd.line,
        )
    return verdict


def _are_weights(extras: Cells, rows: Sequence[Cells]) -> bool:
    """Whether the extra cells are numbers of a kind that no name is."""
    ends = [cell for row in rows for cell in row[:2]]
    if not extras or not all(map(is_number, extras)):
        return False
    fractions = not all(map(str.isdigit, extras)) and all(map(str.isdigit, ends))
    return fractions or not any(map(is_number, ends))


def _judge(rows: Sequence[Cells], extras: Cells, by_spaces: bool) -> bool | None:
    """True for an adjacency list, False for edges with more columns, None if it could be either."""
    heads = {row[0] for row in rows}
    ends = {cell for row in rows for cell in row[:2]}
    neighbours = {cell for row in rows for cell in row[1:] if cell}
    widths = {len(row) for row in rows}
    ragged, narrow = len(widths - {1}) > 1, max(widths) <= 4
    numbers = all(map(is_number, extras))
    known = sum(cell in ends for cell in extras)
    if len(heads) < len(rows):  # an adjacency list gives a vertex one row
        optional = (numbers and narrow) or (not by_spaces and 2 * known < len(extras))
        return False if not ragged or optional else None
    if _is_symmetric(rows) or (len(widths) > 1 and neighbours <= heads):
        return True
    if not ragged:
        return False if numbers or (2 * known < len(extras) and len(rows) > 1) else None
    if all(whole(end) is not None for end in ends):
        return True if numbers and max(widths) > 3 else None
    if not by_spaces and narrow and not known:
        return False
    return True if 3 * len(heads & neighbours) >= len(heads) else None


def _is_symmetric(rows: Sequence[Cells]) -> bool:
    """Whether each vertex that is listed as a neighbour, and has a row, lists the other in turn."""
    lists = {row[0]: set(row[1:]) for row in rows}
    arcs = [(row[0], v, i) for row in rows for i, v in enumerate(row[1:]) if v in lists]
    late = sum(i > 0 for _, _, i in arcs)
    return late > 1 and all(u != v and u in lists[v] for u, v, _ in arcs)


def read_adjacency_list(table: Table, with_relation: bool) -> Draft:
    """Read the table's body. Cytoscape's SIF has a relation after the vertex."""
    draft = Draft()
    draft.format = "adjlist" if table.separator in (SPACES, "\t") else "csv-adjlist"
    for line, (head, *others) in table.rows():
        if not head:
            raise GraphFormatError("this row lists neighbours but no vertex before them", line=line)
        draft.vertex(head)
        for other in filter(None, others[with_relation:]):
            draft.edge(head, other)
    return draft
