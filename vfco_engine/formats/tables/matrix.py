"""Adjacency matrices, with names above, beside, both or neither. A cell not zero is an edge."""

from dataclasses import dataclass

import numpy as np

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft, composed, distinct, examples, quoted
from vfco_engine.formats.lines import is_number, value_of
from vfco_engine.formats.tables.rows import Row, Table
from vfco_engine.formats.tables.titles import Cells, is_counter

_NO_EDGE = {"", "0", "0.0", "-", "na", "nan", "inf", "∞", "false", "none"}
_EDGE = {"1", "x", "true"}


@dataclass(frozen=True)
class Frame:
    """Where a matrix's cells begin, and the names above them if there are any."""

    first_line: int
    names: list[str] | None
    named_rows: bool


def find_frame(table: Table, header: bool | None, forced: bool) -> Frame | None:
    """The frame of a table that is plainly a matrix or, if ``forced``, has to be one."""
    rows = table.sample
    while (
        len(rows) > 1 and len(rows[0].cells) == 1 and len(rows[1].cells) > 1 and header is not False
    ):
        if is_number(rows[0].cells[0]) and not rows[0].cells[0].isdigit():
            break
        rows = rows[1:]  # a title, or the number of vertices
    top, below = rows[0].cells, [row.cells for row in rows[1:]]
    after = rows[0].line + 1

    def is_square(n: int, body: list[list[str]]) -> bool:
        sized = len(body) == n if table.complete else len(body) < n
        return sized and n > 1 and all(len(row) <= n and all(map(_is_entry, row)) for row in body)

    if header is not False:
        heads, body = [row[0] for row in below], [row[1:] for row in below]
        for names in (top[1:], top):
            worded = not all(map(is_number, top)) and len(names) > 2
            if set(heads) <= set(names) and (worded or not top[0]) and len(heads) > 2:
                if all(len(row) <= len(names) and all(map(_is_entry, row)) for row in body):
                    if worded or len(names) > 3 or _is_adjacency(body, 2):
                        if len(set(heads)) > len(heads) // 2:
                            return Frame(after, names, named_rows=True)
            if is_square(len(names), body) and (names is top or not is_number(top[0])):
                matching = set(heads) <= set(names) or not top[0]
                if matching and (_is_adjacency(body, 2) or (forced and names is not top)):
                    return Frame(after, names, named_rows=True)
        titled = not any(map(is_number, top)) or is_counter(top) or header
        if titled and is_square(len(top), below) and (forced or _is_adjacency(below, 3)):
            return Frame(after, top, named_rows=False)
    everything = [top, *below]
    if not header:
        n = max(map(len, everything))
        if is_square(n, everything) and (forced or _is_adjacency(everything, 3)):
            return Frame(rows[0].line, None, named_rows=False)
        body = [row[1:] for row in everything]
        if is_square(n - 1, body) and not is_number(top[0]) and (forced or _is_adjacency(body, 3)):
            return Frame(rows[0].line, None, named_rows=True)
    return None


def _is_entry(cell: str) -> bool:
    return is_number(cell) or cell.lower() in _NO_EDGE or cell.lower() in _EDGE


def _is_edge(cell: str) -> bool:
    return value_of(cell) != 0 if is_number(cell) else cell.lower() in _EDGE


def _is_adjacency(body: list[list[str]], smallest: int) -> bool:
    """Whether a square of numbers has an empty diagonal, only noughts and ones, or symmetry."""
    width = max(map(len, body))
    if max(width, len(body)) < smallest:
        return False
    if not any(i < len(row) and _is_edge(row[i]) for i, row in enumerate(body)):
        return True
    if all(not is_number(cell) or value_of(cell) in (0, 1) for row in body for cell in row):
        return True
    square = [(row + [""] * len(body))[: len(body)] for row in body]
    return width > 4 and square == [list(column) for column in zip(*square, strict=True)]


def read_matrix(table: Table, frame: Frame) -> Draft:
    """Read the matrix in this frame."""
    heads: list[str] = []
    targets: list[np.ndarray] = []
    n = len(frame.names) if frame.names else None
    widest, draft = 0, Draft()
    for row in table.rows(frame.first_line):
        heads.append(row.cells[0])
        cells = row.cells[frame.named_rows :]
        widest = max(widest, len(cells))
        targets.append(_edges_in(row, cells, n))
    n = n or max(widest, len(heads))
    if len(heads) != n:
        state = "is cut off" if len(heads) < n else "is not square"
        raise GraphFormatError(f"the matrix {state}: it has {len(heads):,} rows and {n:,} columns")
    names = frame.names or (heads if frame.named_rows else [str(i + 1) for i in range(n)])
    place = np.arange(n)
    if frame.named_rows and heads != names:
        place = _places(heads, names)
    wanted = [composed(name) or "(unnamed)" for name in names]
    draft.ids = distinct(wanted, range(1, n + 1))
    if changed := [new for new, old in zip(draft.ids, names, strict=True) if new != old]:
        draft.notes.append(f"Gave distinct names to blank or repeated ones: {examples(changed)}.")
    if not frame.names and not frame.named_rows:
        draft.notes.append("Read the numbers as a matrix, and numbered its vertices from 1.")
    u, v = np.repeat(place, list(map(len, targets))), np.concatenate(targets)
    draft.edges(np.column_stack((u, v)))
    return draft


def _edges_in(row: Row, cells: Cells, n: int | None) -> np.ndarray:
    if n is not None and len(cells) > n:
        raise GraphFormatError(f"this row is longer than the matrix's {n:,} columns", line=row.line)
    kinds = set(cells)
    if strange := [cell for cell in kinds if not _is_entry(cell)]:
        raise GraphFormatError(f"{quoted(min(strange))} is not a number", line=row.line)
    edges = set(filter(_is_edge, kinds))
    return np.array([j for j, cell in enumerate(cells) if cell in edges], np.int32)


def _places(heads: list[str], names: list[str]) -> np.ndarray:
    """For each row, the column of the same vertex."""
    column = {name: j for j, name in enumerate(names)}
    if len(column) == len(names) and set(heads) == set(names):
        return np.array([column[head] for head in heads])
    # R writes X1 above the row 1 and New.York above New York; pandas numbers the rows.
    plain = [["".join(filter(str.isalnum, name)) for name in side] for side in (heads, names)]
    if is_counter(heads) or all(b in (a, f"X{a}") for a, b in zip(*plain, strict=True)):
        return np.arange(len(names))
    odd = next(head for head, name in zip(heads, names, strict=True) if head != name)
    raise GraphFormatError(
        f"the matrix's rows and columns must name the same vertices, and the row {quoted(odd)} "
        "does not match its column"
    )
