"""Adjacency matrices, with names above, beside, both or neither. A cell not zero is an edge."""

import re
from dataclasses import dataclass

import numpy as np

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft, composed, distinct, examples, quoted
from vfco_engine.formats.lines import is_number, value_of
from vfco_engine.formats.tables.rows import Row, Table
from vfco_engine.formats.tables.titles import Cells, is_certain_header, is_counter

_NO_EDGE = {"", "0", "0.0", "-", "na", "n/a", "nan", "inf", "∞", "false", "none"}
_EDGE = {"1", "x", "true"}


@dataclass(frozen=True)
class Frame:
    """A matrix's first row, the names in it if it has any, and whether names lead the rows."""

    first: Row
    names: list[str] | None
    named_rows: bool


def find_frame(table: Table, header: bool | None, forced: bool) -> Frame | None:
    """The frame of a table that is plainly a matrix or, if ``forced``, can be one."""
    start = next((i for i, row in enumerate(table.top) if len(row.cells) > 1), 0)
    first = table.sample[start]
    top, *below = [row.cells for row in table.sample[start:]]
    if len(top) < 2 or not below or (is_certain_header(top) and not forced):
        return None

    def is_square(n: int, body: list[list[str]], smallest: int = 3) -> bool:
        tall = len(body) == n if table.complete else len(body) < n
        filled = tall and all(len(row) == n and all(map(_is_entry, set(row))) for row in body)
        return filled and (forced or (n >= smallest and _is_adjacency(body)))

    heads, body = [row[0] for row in below], [row[1:] for row in below]
    if not top[0]:  # under a blank corner, cells may be blank too
        body = [row + [""] * (len(top) - 1 - len(row)) for row in body]
    if header is not False:
        for names in (top,) if is_number(top[0]) else (top[1:], top):
            matching = set(heads) <= set(names) and 2 * len(set(heads)) > len(heads)
            if (matching or not top[0]) and is_square(len(names), body, smallest=2):
                return Frame(first, names, named_rows=True)
        names = top if top[0] and top[0] in heads else top[1:]
        if not is_number(top[0]) and _is_labelled(names, heads, body):
            return Frame(first, names, named_rows=True)
        titled = header or is_counter(top) or not any(map(is_number, top))
        if titled and is_square(len(top), below):
            return Frame(first, top, named_rows=False)
    if not header and is_square(len(top), [top, *below]):
        return Frame(first, None, named_rows=False)
    if not header and not is_number(top[0]) and is_square(len(top) - 1, [top[1:], *body]):
        return Frame(first, None, named_rows=True)
    return None


def _is_labelled(names: Cells, heads: Cells, body: list[list[str]]) -> bool:
    """Whether the same names stand above and beside numbers, even if some cells are faulty."""
    if len(names) < (4 if is_number(names[0]) else 3) or len(heads) < 2:
        return False
    matching = len(set(heads) & set(names))
    entries = sum(_is_entry(cell) for row in body for cell in row)
    full = sum(len(row) >= len(names) for row in body)
    return (
        3 * matching >= 2 * len(heads)
        and full >= len(body) - 1
        and 4 * entries >= 3 * len(body) * len(names)
    )


def _is_entry(cell: str) -> bool:
    return is_number(cell) or cell.lower() in _NO_EDGE or cell.lower() in _EDGE


def _is_edge(cell: str) -> bool:
    return value_of(cell) != 0 if is_number(cell) else cell.lower() in _EDGE


def _is_adjacency(body: list[list[str]]) -> bool:
    """Whether a square of numbers has an empty diagonal, only noughts and ones, or symmetry."""
    if not any(_is_edge(row[i]) for i, row in enumerate(body)):
        return True
    if all(value_of(cell) in (0, 1) for row in body for cell in set(row) if is_number(cell)):
        return True
    symmetric = all(row[j] == body[j][i] for i, row in enumerate(body) for j in range(i))
    return symmetric and len(body[0]) > 4


def read_matrix(table: Table, frame: Frame) -> Draft:
    """Read the matrix in this frame."""
    heads: list[str] = []
    targets: list[np.ndarray] = []
    n = len(frame.names) if frame.names else None
    widest, draft = 0, Draft()
    draft.format = "csv-matrix"
    table.begin(frame.first if frame.names else None, frame.first.line)
    for row in table.rows():
        heads.append(row.cells[0])
        cells = row.cells[frame.named_rows :]
        widest = max(widest, len(cells))
        targets.append(_edges_in(row, cells, n))
    n = n or max(widest, len(heads))
    if len(heads) != n:
        state = "is cut off or not square" if len(heads) < n else "is not square"
        raise GraphFormatError(f"the matrix {state}: it has {len(heads):,} rows and {n:,} columns")
    names = frame.names or (heads if frame.named_rows else [str(i + 1) for i in range(n)])
    place = np.arange(n)
    if frame.named_rows and heads != names:
        place = _places(heads, names)
    wanted = [composed(name) or "(unnamed)" for name in names]
    draft.ids = distinct(wanted, range(1, n + 1))
    if changed := [new for new, old in zip(draft.ids, names, strict=True) if new != old]:
        draft.notes.append(f"Gave distinct names to blank or repeated ones: {examples(changed)}.")
    if all(map(is_number, names)):
        numbering = "" if frame.names else ", and numbered its vertices from 1"
        draft.notes.append(f"Read the numbers as an adjacency matrix{numbering}.")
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
    plain = [[re.sub(r"\W", "", name.casefold()) for name in side] for side in (heads, names)]
    if is_counter(heads) or all(b in (a, f"x{a}") for a, b in zip(*plain, strict=True)):
        return np.arange(len(names))
    odd = next(head for head, name in zip(heads, names, strict=True) if head != name)
    raise GraphFormatError(
        f"the matrix's rows and columns must name the same vertices, and the row {quoted(odd)} "
        "does not match its column"
    )
