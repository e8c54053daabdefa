"""Two-mode matrices: the rows are one kind of vertex, such as people, and the columns another."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from vfco_engine.formats.draft import Draft, composed, distinct
from vfco_engine.formats.evidence import Doubt
from vfco_engine.formats.lines import is_number, value_of
from vfco_engine.formats.tables.matrix import Frame, is_edge, is_entry, read_cells
from vfco_engine.formats.tables.rows import Table
from vfco_engine.formats.tables.titles import Cells, is_counter, titled_pair
from vfco_engine.formats.tables.values import Pairing, columns_of

_TOTALS = {"total", "totals", "sum", "grand total"}


def find_two_mode(table: Table, header: bool | None, forced: bool) -> Frame | None:
    """The frame of a table that is plainly a two-mode matrix or, if ``forced``, can be one."""
    start = next((i for i, row in enumerate(table.top) if len(row.cells) > 1), 0)
    first = table.sample[start]
    top, *below = [row.cells for row in table.sample[start:]]
    if not below or (not forced and (len(top) < 3 or len(below) < 2)):
        return None
    titled = not top[0] or not all(map(is_entry, top[1:])) if header is None else header
    rows = below if titled else [top, *below]
    heads = [row[0] for row in rows]
    shifted = titled and all(len(row) == len(top) + 1 for row in rows)  # R omits the corner
    named_rows = shifted or not top[0] or not all(map(is_entry, heads))
    if titled and not named_rows:
        named_rows = len(set(heads)) == len(heads) > 2
    names = (top[1:] if named_rows and not shifted else top) if titled else None
    if not all(is_entry(cell) for row in rows for cell in set(row[named_rows:])):
        return None
    body = [row[named_rows:] for row in rows]
    frame = Frame(first, names, named_rows)
    if names and names[-1].casefold() in _TOTALS:
        names = names[:-1]
        body = [row[: len(names)] for row in body]
    if heads[-1].casefold() in _TOTALS and len(body) > 1:
        heads, body = heads[:-1], body[:-1]
    return frame if forced or _is_plain(replace(frame, names=names), heads, body) else None


def _is_plain(frame: Frame, heads: Cells, body: Sequence[Cells]) -> bool:
    """Whether the cells can only be marks between two kinds of thing."""
    width = len(frame.names) if frame.names else max(map(len, body))
    if width < 2 or any(len(row) > width for row in body):
        return False
    if frame.named_rows and len(set(heads)) < len(heads):
        return False
    if frame.named_rows and frame.names and not set(heads).isdisjoint(frame.names):
        return False  # a square matrix that lacks some rows
    if _opens_symmetrically(body, width):
        return False
    marks = [cell for row in body for cell in row if is_edge(cell)]
    empty = 1 - len(marks) / (width * len(body))
    binary = all(not is_number(cell) or value_of(cell) == 1 for cell in set(marks))
    worded = frame.named_rows and not any(map(is_number, heads))
    if not marks or not (frame.names or all(len(row) == width for row in body)):
        return False
    if frame.names and worded:
        cornered = not frame.first.cells[0]
        return (binary and (empty > 0 or cornered)) or (empty >= 0.4 and not _has_ends(frame, body))
    if binary:
        return empty > 0 and width >= (3 if frame.names or worded else 4) and len(body) > 2
    return width > 5 and empty >= 0.5 and not _has_ends(frame, body)


def _opens_symmetrically(body: Sequence[Cells], width: int) -> bool:
    """Whether the leading square is an adjacency matrix, as in one that is cut off."""
    size = min(len(body), width, 200)
    marks = np.zeros((size, size), np.bool_)
    for i, row in enumerate(body[:size]):
        marks[i, : len(row[:size])] = list(map(is_edge, row[:size]))
    is_symmetric = np.array_equal(marks, marks.T)
    return size > 2 and is_symmetric and bool(marks.any()) and not marks.diagonal().any()


def _has_ends(frame: Frame, body: Sequence[Cells]) -> bool:
    """Whether the first columns are filled throughout, as the ends in a wide table of edges are."""
    first, second = columns_of([], body)[:2]
    filled = sum(is_edge(cell) for cell in first.cells) >= 0.8 * len(body)
    distinct_rows = Pairing(first, second).edges >= 0.5 * len(body)
    return filled and (distinct_rows or titled_pair(frame.names or []) is not None)


def read_two_mode(table: Table, frame: Frame, missing: Cells | None, forced: bool) -> Draft:
    """Read the matrix in this frame. Each cell that is not zero joins its row to its column."""
    draft = Draft()
    draft.format = "two-mode"
    heads, width, pairs = read_cells(table, frame, missing, draft)
    rows = heads if frame.named_rows else [str(i + 1) for i in range(len(heads))]
    columns = frame.names or [str(j + 1) for j in range(width)]
    if rows and columns and _TOTALS & {rows[-1].casefold(), columns[-1].casefold()}:
        rows, columns = (
            side[: len(side) - (side[-1].casefold() in _TOTALS)] for side in (rows, columns)
        )
        pairs = pairs[(pairs < [len(rows), len(columns)]).all(axis=1)]
        draft.notes.append("Skipped the totals.")
    if not set(rows).isdisjoint(columns) or is_counter(rows) or is_counter(columns):
        rows = [f"row {name}" if is_number(name) or name in columns else name for name in rows]
        columns = [f"column {name}" if is_number(name) else name for name in columns]
    wanted = [composed(name) or "(unnamed)" for name in (*rows, *columns)]
    draft.ids = distinct(wanted, range(1, len(wanted) + 1))
    draft.edges(pairs + np.array([0, len(rows)]))
    draft.notes.append(
        f"Read a two-mode matrix: its {len(rows):,} rows and its {len(columns):,} columns are all "
        "vertices, and a cell that is not zero joins its row to its column."
    )
    if not forced and (other := _other_reading(frame, pairs, len(rows), len(columns))):
        text = f"The table was read as a two-mode matrix, but {other}. To confirm the reading, "
        draft.warnings.append(Doubt(text + "set format to two-mode.", format="two-mode"))
    return draft


def _other_reading(frame: Frame, pairs: np.ndarray, rows: int, columns: int) -> str | None:
    for side, count, word in ((1, columns, "column"), (0, rows, "row")):
        if count > 2 and (np.bincount(pairs[:, side], minlength=count) == 2).all():
            return f"each {word} has two marks, so it may stand for an edge and not for a vertex"
    if not frame.names or not frame.named_rows:
        return "it may be an adjacency matrix that is cut off"
    if frame.first.cells[0] and columns < 4:
        return "it may be a list of vertices with their properties"
    return None
