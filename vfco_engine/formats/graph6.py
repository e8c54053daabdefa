"""McKay's graph6, digraph6 and sparse6: one graph a line, six bits a character."""

import re

import numpy as np

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft, first_of
from vfco_engine.limits import check_size

_GRAPH = re.compile(r"\s*(?:>>(?:graph|digraph|sparse)6<<)?\s*([:&]?)([?-~]+)[ \t]*(?:\n|\Z)")


def read_graph6(text: str) -> Draft:
    """Read the first graph of a file in any of the three encodings."""
    found = _GRAPH.match(text)
    if not found:
        raise GraphFormatError("graph6 and sparse6 use only the characters from ? to ~", line=1)
    mark, code = found.groups()
    start, end = (2, 8) if code.startswith("~~") else (1, 4) if code[0] == "~" else (0, 1)
    if len(code) < end:
        raise GraphFormatError("the file is cut off inside its number of vertices")
    n = sum(ord(c) - 63 << 6 * i for i, c in enumerate(reversed(code[start:end])))
    check_size(n)
    sextets = np.frombuffer(code.encode(), np.uint8, offset=end) - 63
    pairs = _sparse(sextets, n) if mark == ":" else _dense(sextets, n, directed=mark == "&")
    draft = Draft.numbered(n, first=0)
    draft.edges(pairs)
    draft.directed = mark == "&"
    draft.notes += first_of(1 + sum(1 for _ in re.finditer(r"\S+", text[found.end() :])))
    return draft


def _bits(sextets: np.ndarray) -> np.ndarray:
    return np.unpackbits(sextets[:, None] << 2, axis=1, count=6).ravel()


def _dense(sextets: np.ndarray, n: int, directed: bool) -> np.ndarray:
    """The set bits of the whole matrix by rows, or of its upper triangle by columns."""
    cells = n * n if directed else n * (n - 1) // 2
    needed = -(-cells // 6)
    if len(sextets) != needed:
        state = "is cut off" if len(sextets) < needed else "is too long"
        raise GraphFormatError(
            f"the graph {state}: {n:,} vertices take {needed:,} characters, not {len(sextets):,}"
        )
    check_size(edges=int(np.bitwise_count(sextets).sum()))
    filled = np.flatnonzero(sextets)
    which, bit = np.divmod(np.flatnonzero(_bits(sextets[filled])), 6)
    at = 6 * filled[which] + bit
    at = at[at < cells]
    if directed:
        return np.column_stack(np.divmod(at, max(n, 1)))
    starts = np.arange(n) * (np.arange(n) - 1) // 2
    column = np.searchsorted(starts, at, side="right") - 1
    return np.column_stack((at - starts[column], column))


def _sparse(sextets: np.ndarray, n: int) -> np.ndarray:
    """Each record (b, x) adds b to the current vertex v; then x > v moves v, or xv is an edge."""
    width = max(1, (n - 1).bit_length())
    count = 6 * len(sextets) // (width + 1)
    check_size(edges=count - n - 6)
    records = _bits(sextets)[: count * (width + 1)].reshape(count, width + 1)
    x = np.zeros(count, np.int64)
    for bit in records.T[1:]:
        x = x << 1 | bit
    steps = np.cumsum(records[:, 0], dtype=np.int64)
    jumps = np.maximum.accumulate(np.concatenate(([0], x - steps)))
    v = steps + jumps[:-1]
    return np.column_stack((x, v))[(x <= v) & (v < n)]
