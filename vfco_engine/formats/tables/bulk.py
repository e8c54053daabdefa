"""A compiled reader for large edge tables whose rows are all plain. It declines any other."""

import re

import numpy as np
from numpy.typing import NDArray

from vfco_engine.compiled import Ints, kernel
from vfco_engine.formats.draft import Draft, past_limit
from vfco_engine.formats.lines import end_of_line
from vfco_engine.formats.tables.rows import Table
from vfco_engine.formats.tables.titles import Pair
from vfco_engine.limits import MAX_VERTICES

SMALLEST = 2**19
"""Below this many characters, loading the kernel costs more than it saves."""

_Bytes = NDArray[np.uint8]
_TAB, _NEWLINE, _SPACE, _QUOTE, _HASH, _PERCENT, _SLASH = b'\t\n "#%/'
_DECLINED, _TOO_MANY = -1, -2


def read_in_bulk(table: Table, pair: Pair, width: int, draft: Draft) -> bool:
    """Fill the draft as reading row by row would, or return False and leave it empty."""
    text = table.text
    if len(text) < SMALLEST or table.quote != '"' or not table.separator.isascii():
        return False
    opening = next(table.rows(), None)  # also counts the comments above it
    if opening is None or (not text.isascii() and re.search(r"[^\S\x00-\x7f]", text)):
        return False
    start = 0
    for _ in range(opening.line - 1):
        start = end_of_line(text, start)
    data = np.frombuffer((text[start:] + "\n").encode(errors="replace"), np.uint8)
    spans = np.empty((2 * (text.count("\n", start) + 1), 2), np.int32)
    count = _find_names(data, ord(table.separator), *pair, width, spans)
    if count == _DECLINED:
        return False
    most = min(count, MAX_VERTICES)
    slots = np.zeros(1 << (3 * most // 2 + 1).bit_length(), np.int32)
    pool, starts = np.empty(len(data), np.uint8), np.zeros(most + 1, np.int32)
    ends = np.empty(count, np.int32)
    n = _number_names(data, spans, slots, pool, starts, ends)
    if n == _TOO_MANY:
        raise past_limit(MAX_VERTICES, "vertices")
    names = pool[: starts[n]].tobytes().decode().split("\n")[:-1]
    if table.header and not set(table.header.cells).isdisjoint(names):
        return False  # the header may come again further down
    draft.replace(names, ends)
    return True


@kernel
def _find_names(
    data: _Bytes, separator: int, first: int, second: int, width: int, spans: Ints
) -> int:
    """Put where each end of each edge starts and stops into ``spans``, and return how many."""
    count = cell = found = at = 0
    while at < len(data):
        while data[at] == _SPACE or (data[at] == _TAB and separator != _TAB):
            at += 1
        quoted = data[at] == _QUOTE
        at += quoted
        start = at
        while data[at] != _QUOTE and data[at] >= _SPACE and (quoted or data[at] != separator):
            at += 1
        stop = at
        if quoted != (data[at] == _QUOTE):
            return _DECLINED
        at += quoted
        if stop > start:
            lead = data[start]
            opens_line = cell == 0 and lead in (_PERCENT, _SLASH)
            if cell >= width or opens_line or lead == _SPACE:
                return _DECLINED
            if lead == _HASH and (cell == 0 or separator == _SPACE):
                return _DECLINED
            while data[stop - 1] == _SPACE:
                stop -= 1
            if cell in (first, second):
                spans[count + (cell == second), 0] = start
                spans[count + (cell == second), 1] = stop
                found += 1
        if data[at] == _NEWLINE:
            if found != 2 and (cell or stop > start):
                return _DECLINED
            count += found
            cell = found = 0
        elif data[at] == separator or (data[at] == _TAB and separator == _SPACE):
            cell += 1
        else:
            return _DECLINED
        at += 1
    return count


@kernel
def _number_names(
    data: _Bytes, spans: Ints, slots: Ints, pool: _Bytes, starts: Ints, ends: Ints
) -> int:
    """Number the names as they first occur, with a hash table; ``pool`` gets one on each line."""
    n, mask = 0, len(slots) - 1
    for i in range(len(ends)):
        start, length = spans[i, 0], spans[i, 1] - spans[i, 0]
        code = 0
        for k in range(length - 1):
            code = (code + data[start + k]) * 1540483477 & 0xFFFFFFFF
            code ^= code >> 15
        slot = (code + data[start + length - 1]) & mask  # consecutive numbers share cache lines
        while slots[slot]:
            at = starts[slots[slot] - 1]
            k = 0
            while k < length and pool[at + k] == data[start + k]:
                k += 1
            if k == length and pool[at + k] == _NEWLINE:
                break
            slot = (slot + 1021) & mask
        if not slots[slot]:
            if n + 1 == len(starts):
                return _TOO_MANY
            for k in range(length):
                pool[starts[n] + k] = data[start + k]
            pool[starts[n] + length] = _NEWLINE
            starts[n + 1] = starts[n] + length + 1
            n += 1
            slots[slot] = n
        ends[i] = slots[slot] - 1
    return n
