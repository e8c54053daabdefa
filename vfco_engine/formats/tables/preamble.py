"""What edge lists say about themselves above their edges: sizes, directions, two sides."""

import re
from collections.abc import Sequence

import numpy as np

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft
from vfco_engine.formats.lines import whole
from vfco_engine.formats.tables.rows import Table
from vfco_engine.limits import check_size

_COINCIDENCE = 5
"""Below this many edges, a first edge fits as the sizes too often to stop and ask."""


def stated_vertices(table: Table, header: bool | None, notes: list[str]) -> int | None:
    """The number n, if the first row is ``n m`` or ``n n m`` and the m rows below agree."""
    first, *rest = table.sample
    sizes = [size for cell in first.cells if (size := whole(cell)) is not None]
    if header is False or len(sizes) != len(first.cells) or len(sizes) not in (2, 3):
        return None
    n, m = sizes[0], sizes[-1]
    widths = {len(row.cells) for row in rest}
    ids = [whole(cell) for row in rest for cell in row.cells[:2]]
    if widths not in ({2}, {3}) or sizes[-2] != n or any(id is None or id > n for id in ids):
        return None
    listed = len(rest)
    if not table.complete:
        listed = re.subn(r"(?m)^[ \t]*+\d.*", "", table.text)[1] - 1
    if m != listed:
        return None
    if not header and widths == {len(sizes)} == {2} and m <= n + 1:
        doubt = f"'{n} {m}' could be an edge or the numbers of vertices and edges"
        if m >= _COINCIDENCE:
            raise GraphFormatError(f"{doubt}; set header on to skip it, or off", line=first.line)
        notes.append(f"Line {first.line} was read as an edge, but {doubt}; set header to skip it.")
        return None
    check_size(n)
    notes.append(f"Line {first.line} gives the numbers of vertices and edges.")
    return n


def add_stated_vertices(draft: Draft, n: int) -> None:
    """Add the numbers that no edge uses, counting from 0 if any edge does."""
    if len(draft.ids) < n:
        first = 0 if "0" in draft.index else 1
        for id in range(first, first + n):
            draft.vertex(str(id))


def follow_comments(preamble: Sequence[str], draft: Draft) -> None:
    """Follow what KONECT and SNAP say in their opening comments."""
    text = "\n".join(preamble)
    draft.directed = bool(re.match(r"% ?asym\b|# Directed graph", text))
    stated = re.search(r"(?m)^# Nodes: \d+\s+Edges: (\d{1,18})|\A%.*\n% (\d{1,18}) \d+ \d+$", text)
    if stated and (m := int(stated[1] or stated[2])) > (listed := len(draft.ends) // 2):
        draft.notes.append(f"A comment promises {m:,} edges, and the file lists only {listed:,}.")
    if re.match(r"% ?bip\b", text):
        n = len(draft.ids)
        pairs = np.array(draft.ends, np.int64).reshape(-1, 2) + np.array([0, n])
        kept, pairs = np.unique(pairs, return_inverse=True)
        names = [f"{'left' if v < n else 'right'} {draft.ids[v % n]}" for v in kept.tolist()]
        draft.replace(names, pairs)
        draft.notes.append("The file is bipartite and numbers each side from 1: left and right.")
