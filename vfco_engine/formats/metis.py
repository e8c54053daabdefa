"""METIS: a line ``n m [fmt [ncon]]``, then the neighbours of each vertex on a line of their own."""

import re
from array import array

import numpy as np

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft, quoted
from vfco_engine.formats.lines import numbered_lines
from vfco_engine.graph import counted
from vfco_engine.limits import check_size

HEADER = re.compile(
    r"(?:\s*+%[^\n]*+)*+\s*+(?P<n>\d{1,30})[ \t]+(?P<m>\d{1,30})"
    r"(?:[ \t]+(?P<fmt>[01]{1,3})(?:[ \t]+(?P<ncon>\d{1,4}))?)?[ \t]*+(?:\n|\Z)",
    re.ASCII,
)


def read_metis(text: str) -> Draft:
    """Read a METIS file. A blank line is a vertex with no neighbours."""
    header = HEADER.match(text)
    if not header:
        raise GraphFormatError("a METIS file begins with its numbers of vertices and edges")
    n, m = int(header["n"]), int(header["m"])
    check_size(n, m)
    has_size, has_weights, has_edge_weights = map(int, (header["fmt"] or "").zfill(3))
    skipped = has_size + has_weights * max(1, int(header["ncon"] or 1))
    degrees, targets = array("i"), array("i")
    for number, line in numbered_lines(text, header.end()):
        words = line.split()
        if (words and words[0][0] == "%") or (not words and len(degrees) == n):
            continue
        if len(degrees) == n:
            raise GraphFormatError(f"there are more lines than the {n:,} vertices", line=number)
        try:
            neighbours = list(map(int, words[skipped :: 1 + has_edge_weights]))
        except ValueError:
            neighbours = [0]
        if neighbours and not 1 <= min(neighbours) <= max(neighbours) <= n:
            cause = f"expected neighbours from 1 to {n:,}, not {quoted(line.strip())}"
            raise GraphFormatError(cause, line=number)
        degrees.append(len(neighbours))
        targets.fromlist(neighbours)
    v = np.array(targets, np.int64) - 1
    u = np.repeat(np.arange(len(degrees)), degrees)
    if (u == v).any():
        raise GraphFormatError(f"vertex {u[u == v][0] + 1} lists itself, which METIS forbids")
    if 2 * m != len(v):
        state = "is cut off" if len(degrees) < n and len(v) < 2 * m else "is not consistent"
        raise GraphFormatError(
            f"the file {state}: {counted(m, 'edge')} would give {2 * m:,} neighbours, "
            f"and it lists {len(v):,}"
        )
    forward, backward = np.sort(u << 32 | v), np.sort(v << 32 | u)
    if not np.array_equal(forward, backward):
        at = int(np.argmax(forward != backward))
        a, b = divmod(int(min(forward[at], backward[at])), 2**32)
        raise GraphFormatError(f"only one of the vertices {a + 1} and {b + 1} lists the other")
    draft = Draft.numbered(n)
    draft.edges(np.column_stack((u, v))[u < v])
    if len(degrees) < n - 1:
        missing = n - len(degrees)
        draft.notes.append(f"The last {missing:,} vertices have no line; read them as isolated.")
    return draft
