"""Adjacency matrices, with names above, beside, both or neither. A cell not zero is an edge."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft, composed, distinct, examples, quoted
from vfco_engine.formats.evidence import Doubt
from vfco_engine.formats.lines import is_number, value_of
from vfco_engine.formats.tables.rows import Row, Table
from vfco_engine.formats.tables.titles import (
    Cells,
    Pair,
    is_certain_header,
    is_counter,
    titled_pair,
)
from vfco_engine.formats.tables.values import Pairing, columns_of

_NO_EDGE = {"", "0", "0.0", "-", "na", "n/a", "nan", "inf", "∞", "false", "none"}
_EDGE = {"1", "x", "true"}
_BINARY = frozenset(("0", "1", "0.0", "1.0", ""))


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
        filled = tall and all(len(row) == n and all(map(is_entry, set(row))) for row in body)
        return filled and (forced or (n >= smallest and _is_adjacency(body)))

    heads, body = [row[0] for row in below], [row[1:] for row in below]
    if not top[0] and not heads[-1] and len(body[0]) == len(top):
        top = [*top, ""]  # the last row and column, probably totals, have no name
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
    entries = sum(is_entry(cell) for row in body for cell in row)
    full = sum(len(row) >= len(names) for row in body)
    return (
        3 * matching >= 2 * len(heads)
        and full >= len(body) - 1
        and 4 * entries >= 3 * len(body) * len(names)
    )


def resembles_matrix(titles: Cells, rows: Sequence[Cells], ends: Pair) -> bool:
    """Whether a wide table that was not read as a matrix is still more like one than like edges."""
    # The rows' names may stand in a later column.
    top, *below = [titles, *rows] if titles else rows
    names = {cell for row in below for cell in row[1:] if not is_number(cell)}
    leading = all(is_number(row[0]) for row in below)
    if leading and 3 * len(names.intersection(top)) > 2 * len(top):
        return True
    columns = columns_of(titles, rows)
    pairing = Pairing(columns[ends[0]], columns[ends[1]])
    is_tall = len(rows) > 2 * len(columns)
    is_network = pairing.fits or (pairing.can_name and (is_tall or pairing.cohesion > 0.5))
    if is_network and pairing.loops <= 0.1 and 4 * pairing.edges >= 3 * len(rows) > 9:
        return False
    marks = [cell in _BINARY for row in rows for cell in row[1:4]]
    if len(rows) > 2 and sum(marks) >= 0.85 * len(marks):
        return True
    cells = [cell for row in rows for cell in row[1:] if cell]
    if all(map(is_number, cells)):
        sparse = 2 * sum(cell in ("0", "0.0") for cell in cells) > len(cells)
        wide = len(rows[0]) > 5 and (sparse or not titled_pair(titles))
        cornered = list(titles[:1]) == [""] and not any(is_number(row[0]) for row in rows)
        return wide or cornered
    return False


def is_entry(cell: str) -> bool:
    """Whether a cell can stand in a matrix."""
    return is_number(cell) or cell.lower() in _NO_EDGE or cell.lower() in _EDGE


def is_edge(cell: str) -> bool:
    """Whether a cell of a matrix joins its row to its column."""
    return value_of(cell) != 0 if is_number(cell) else cell.lower() in _EDGE


def _is_adjacency(body: list[list[str]]) -> bool:
    """Whether a square of numbers has an empty diagonal, only noughts and ones, or symmetry."""
    if not any(is_edge(row[i]) for i, row in enumerate(body)):
        return True
    if all(value_of(cell) in (0, 1) for row in body for cell in set(row) if is_number(cell)):
        return True
    symmetric = all(row[j] == body[j][i] for i, row in enumerate(body) for j in range(i))
    return symmetric and len(body[0]) > 4


def read_matrix(table: Table, frame: Frame, missing: Cells | None = None) -> Draft:
    """Read the square matrix in this frame."""
    draft = Draft()
    draft.format = "csv-matrix"
    heads, widest, pairs = read_cells(table, frame, missing, draft)
    n = len(frame.names) if frame.names else max(widest, len(heads))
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
    draft.edges(np.column_stack((place[pairs[:, 0]], pairs[:, 1])))
    body = [row[frame.named_rows :] for row in table.body]
    for v in (n - 1, 0):
        if _holds_totals(v, body, n):
            draft.notes.append(f"Skipped the row and column {quoted(draft.ids[v])}, the totals.")
            draft.rename([None if u == v else id for u, id in enumerate(draft.ids)])
            break
    return draft


def _holds_totals(column: int, rows: Sequence[Cells], n: int) -> bool:
    """Whether a column adds up the others in every row, whatever its title."""
    filled = 0
    for row in rows:
        values = [value_of(cell) if is_number(cell) else 0 for cell in row] + [0] * (n - len(row))
        if not math.isclose(2 * values[column], sum(values), rel_tol=0.005):
            return False
        filled += sum(map(bool, values)) > 2
    return filled > 1


def read_cells(
    table: Table, frame: Frame, missing: Cells | None, draft: Draft
) -> tuple[list[str], int, np.ndarray]:
    """The first cell of each row, the most cells in one, and the row and column of each edge."""
    heads: list[str] = []
    targets: list[np.ndarray] = []
    marks: Counter[str] = Counter()
    absent = {value_of(mark) for mark in missing or () if is_number(mark)}
    widest = 0
    table.begin(frame.first if frame.names else None, frame.first.line)
    for line, row in table.rows():
        cells = row[frame.named_rows :]
        if frame.names and len(cells) > len(frame.names):
            cause = f"this row is longer than the matrix's {len(frame.names):,} columns"
            raise GraphFormatError(cause, line=line)
        kinds = set(cells).difference(missing or ())
        if strange := [cell for cell in kinds if not is_entry(cell)]:
            raise GraphFormatError(f"{quoted(min(strange))} is not a number", line=line)
        edges = {c for c in kinds if is_edge(c) and not (is_number(c) and value_of(c) in absent)}
        found = [j for j, cell in enumerate(cells) if cell in edges]
        marks.update(cells[j] for j in found)
        heads.append(row[0])
        targets.append(np.array(found, np.int32))
        widest = max(widest, len(cells))
    if missing is None and (doubt := _doubt_marks(marks, len(heads), widest)):
        draft.warnings.append(doubt)
    rows = np.repeat(np.arange(len(heads)), list(map(len, targets)))
    return heads, widest, np.column_stack((rows, np.concatenate([np.zeros(0, np.int32), *targets])))


def _doubt_marks(marks: Counter[str], rows: int, columns: int) -> str | None:
    """Programs write -1, or a number like 9999, where there is no edge."""
    values = {cell: value_of(cell) for cell in marks if is_number(cell)}
    negative = [cell for cell, value in values.items() if value < 0]
    is_full = marks.total() >= rows * columns - min(rows, columns)
    suspect = negative[0] if len({values[cell] for cell in negative}) == 1 else None
    if suspect is None and len(values) > 1 and is_full:
        second, largest = sorted(values, key=values.__getitem__)[-2:]
        suspect = largest if values[largest] > 5 * values[second] else None
    if suspect:
        return Doubt(
            f"Each cell that says {quoted(suspect)} was read as an edge. If it means that there is "
            f"none, set missing to {suspect[:40]}; otherwise set missing to nothing.",
            missing=[suspect],
        )
    if is_full and rows > 3 and len(values) > 1:
        return (
            "No cell is zero, so every pair of vertices was joined; the matrix may hold distances. "
            "If some number means that there is no edge, set missing to it; otherwise to nothing."
        )
    return None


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
