"""The formats that state their size and then list pairs of numbers: DIMACS, PACE, Matrix Market."""

import io
import re
from itertools import islice

import numpy as np

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft, fault_at, quoted
from vfco_engine.formats.lines import check_rows, end_of_line, is_number, numbered_lines, whole
from vfco_engine.graph import counted
from vfco_engine.limits import check_size

PROBLEM_LINE = re.compile(
    r"(?:\s*+[c#%][^\n]*+)*+\s*+p[ \t]+(?P<kind>[a-zA-Z]\S*)(?P<sizes>(?:[ \t]+\d{1,30}){2,4})"
    r"[ \t]*+(?:\n|\Z)",
    re.ASCII,
)
"""The line ``p kind n m`` of DIMACS and PACE, with the comments above it."""

BANNER = re.compile(r"\s*%+[ \t]*MatrixMarket([^\n]*)", re.I)
"""The first line of Matrix Market. Network Repository writes it with one per cent sign."""


def read_problem(text: str) -> Draft:
    """Read DIMACS (``e u v`` or ``a u v``) or PACE (``u v``), which share their first line."""
    problem = PROBLEM_LINE.match(text)
    if not problem:
        raise GraphFormatError("the file does not begin with a line such as 'p edge 5 7'")
    kind, sizes = problem["kind"], [int(size) for size in problem["sizes"].split()]
    if kind in ("cnf", "wcnf", "hs", "htd", "sat"):
        raise fault_at(
            text, problem.end("kind"), f"'p {kind}' is a formula or set system, no graph"
        )
    n, m = sizes[:2]
    rest = text[problem.end() :]
    if kind == "ocr" and len(sizes) > 2:  # PACE 2024: two sides, then perhaps an ordering
        n, m = sizes[0] + sizes[1], sizes[2]
        rest = re.sub(r"(?m)^\d+[ \t]*$", "", rest) if len(sizes) == 4 else rest
    check_size(n, m)
    check_rows(text, others=text.count("\n", 0, problem.end()))
    body = "\n" * text.count("\n", 0, problem.end()) + rest
    if any(mark in body for mark in "cnvdx#%"):
        body = re.sub(r"\n[ \t]*+[cnvdx#%][^\n]*", "\n", body)
    directed = "a" in body and re.search(r"\n[ \t]*+a[ \t]", body) is not None
    if directed or "e" in body:
        body = re.sub(r"\n[ \t]*+[ea][ \t]", "\n", body)
    pairs = _pairs(body)
    notes = []
    if kind in ("edge", "edges", "col") and m == 2 * len(pairs) > 0:
        notes.append(f"The first line says {m:,} edges, twice as many as the file lists.")
    else:
        notes += _compare_count(m, len(pairs))
    first = 0 if pairs.size and pairs.min() == 0 and pairs.max() < n else 1
    _check_range(body, pairs, first, n, n)
    draft = Draft.numbered(n, first)
    draft.edges(pairs - first)
    draft.directed = directed
    draft.notes += notes + (["The vertices are numbered from 0, not 1."] if first == 0 else [])
    return draft


def read_matrix_market(text: str) -> Draft:
    """Read a sparse or dense matrix. One that is not square joins its rows to its columns."""
    check_rows(text, others=text.count("%") + 1)
    banner = BANNER.match(text)
    words = banner[1].lower().split() if banner else []
    body = re.sub(r"\n[ \t]*+%[^\n]*", "\n", "\n" + text)[1:]
    start = len(body) - len(body.lstrip())
    end = end_of_line(body, start)
    stated = body[start:end].split()
    sizes = [size for word in stated if (size := whole(word)) is not None]
    dense = "array" in words
    if len(sizes) != len(stated) or len(sizes) != (2 if dense else 3):
        wanted = "rows and columns" if dense else "rows, columns and entries"
        found = f"not {quoted(' '.join(stated))}" if stated else "but the file is cut off"
        raise fault_at(body, start, f"expected the numbers of {wanted}, {found}")
    rows, columns = sizes[:2]
    check_size(rows if rows == columns else rows + columns, 0 if dense else sizes[2])
    body = "\n" * body.count("\n", 0, end) + body[end:]
    if dense:
        pairs, notes = _dense_pairs(body, rows, columns, words), []
    else:
        pairs = _pairs(body)
        notes = _compare_count(sizes[2], len(pairs))
        _check_range(body, pairs, 1, rows, columns)
        pairs -= 1
    if rows == columns:
        draft = Draft.numbered(rows)
        draft.directed = "general" in words
    else:
        draft = Draft()
        draft.ids = [f"row {i + 1}" for i in range(rows)]
        draft.ids += [f"column {j + 1}" for j in range(columns)]
        pairs[:, 1] += rows
        notes.append("The matrix is not square, so its rows and its columns are all vertices.")
    draft.edges(pairs)
    draft.notes += notes
    return draft


def _dense_pairs(body: str, rows: int, columns: int, words: list[str]) -> np.ndarray:
    """The cells that are not zero. Columns come in turn; a symmetric one starts at the diagonal."""
    nonzero = np.zeros(0, np.bool_)
    try:
        if body.strip():
            cells = np.loadtxt(io.BytesIO(body.encode()), ndmin=2, comments=None)
            nonzero = np.asarray(cells.any(axis=1))
    except ValueError:
        raise GraphFormatError("a dense matrix must have one number on each line") from None
    top = np.zeros(columns, np.int64)
    if {"symmetric", "hermitian", "skew-symmetric"} & set(words):
        top = np.minimum(np.arange(columns) + ("skew-symmetric" in words), rows)
    starts = np.concatenate(([0], np.cumsum(rows - top)))
    if len(nonzero) != starts[-1]:
        state = "is cut off" if len(nonzero) < starts[-1] else "is too long"
        raise GraphFormatError(f"the file {state}: it has {len(nonzero):,} of {starts[-1]:,} cells")
    at = np.flatnonzero(nonzero)
    column = np.searchsorted(starts, at, side="right") - 1
    return np.column_stack((at - starts[column] + top[column], column))


def _pairs(body: str) -> np.ndarray:
    """The first two numbers of each line that is not blank."""
    if not body or body.isspace():
        return np.zeros((0, 2), np.int64)
    try:
        lines = io.BytesIO(body.encode())
        return np.loadtxt(lines, np.int64, None, usecols=(0, 1), ndmin=2, encoding="utf-8")
    except ValueError:
        pass
    for number, line in numbered_lines(body):
        words = line.split()[:2]
        if words and (len(words) < 2 or any(whole(w) is None or len(w) > 18 for w in words)):
            cause = f"expected two vertex numbers, not {quoted(line.strip())}"
            if len(words) < 2 and is_number(words[0]) and number > body.rstrip().count("\n"):
                cause = "the file is cut off in the middle of an edge"
            raise GraphFormatError(cause, line=number)
    raise GraphFormatError("expected two vertex numbers on each line")


def _compare_count(stated: int, listed: int) -> list[str]:
    if listed < stated:
        raise GraphFormatError(
            f"the file is cut off: it promises {counted(stated, 'edge')} and lists {listed:,}"
        )
    if listed > stated:
        return [f"The file promises {counted(stated, 'edge')} but lists {listed:,}; kept them all."]
    return []


def _check_range(body: str, pairs: np.ndarray, first: int, rows: int, columns: int) -> None:
    outside = (pairs < first) | (pairs >= [first + rows, first + columns])
    if outside.any():
        entry, side = divmod(int(outside.argmax()), 2)
        filled = (number for number, line in numbered_lines(body) if line.strip())
        raise GraphFormatError(
            f"vertex {pairs[entry, side]} is outside the stated 1 to {(rows, columns)[side]:,}",
            line=next(islice(filled, entry, None), None),
        )
