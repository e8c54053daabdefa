"""A compiled reader for large edge tables whose rows are all plain. It declines any other.

The innermost loops cast an index to np.uint32, which spares numba's test for a negative one.
"""

import re

import numpy as np
from numpy.typing import NDArray

from vfco_engine.compiled import Ints, Longs, kernel
from vfco_engine.formats.draft import Draft, past_limit
from vfco_engine.formats.lines import end_of_line
from vfco_engine.formats.tables.rows import Table
from vfco_engine.formats.tables.titles import Pair
from vfco_engine.limits import MAX_VERTICES

SMALLEST = 2**19
"""Below this many characters, loading the kernel costs more than it saves."""

_Bytes = NDArray[np.uint8]
_TAB, _NEWLINE, _SPACE, _QUOTE, _HASH, _PERCENT, _SLASH = b'\t\n "#%/'
_DECLINED = -1
_BATCH = 256
_NUMBER_BITS = 2 ** MAX_VERTICES.bit_length() - 1


def read_in_bulk(table: Table, pair: Pair, width: int, draft: Draft) -> bool:
    """Fill the draft as reading row by row would, or return False and leave it empty."""
    text = table.text
    if len(text) < SMALLEST or table.quote != '"' or not table.separator.isascii():
        return False
    if table.loose_tabs and text.count(" ") > sum(line.count(" ") for line in table.preamble):
        return False  # a row may use blanks for tabs
    if table.totals_line:
        return False
    opening = next(table.rows(), None)
    if opening is None or (not text.isascii() and re.search(r"[^\S\x00-\x7f]", text)):
        return False
    start = 0
    for _ in range(opening.line - 1):
        start = end_of_line(text, start)
    encoded = (text if text.endswith("\n") else text + "\n").encode(errors="replace")
    data = np.frombuffer(encoded, np.uint8, offset=len(text[:start].encode(errors="replace")))
    spans = np.empty((2 * np.count_nonzero(data == _NEWLINE), 2), np.int32)
    count = _find_names(data, ord(table.separator), *pair, width, spans)
    if count == _DECLINED:
        return False
    codes, ends = _hash_names(data, spans[:count]), np.empty(count, np.int32)
    size = 1 << (count // 8).bit_length()  # a small table stays in the processor's cache
    while (n := _number_codes(codes, np.zeros(size, np.int64), ends)) == _DECLINED:
        size *= 4
    if n > MAX_VERTICES:
        raise past_limit(MAX_VERTICES, "vertices")
    pool = np.empty(len(data), np.uint8)
    length = _collect_names(data, spans, ends, np.zeros(n + 1, np.int32), pool)
    if length == _DECLINED:
        return False
    listed = pool[:length].tobytes().decode()
    del encoded, data, spans, codes, pool
    names = listed.split("\n")
    names.pop()
    title = "".join(table.header.cells[pair[0] : pair[0] + 1]) if table.header else ""
    if title and title in listed and title in names:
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
        closer = _QUOTE if quoted else separator
        byte = data[at]
        while byte >= _SPACE and byte != _QUOTE and byte != closer:
            at += 1
            byte = data[np.uint32(at)]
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
def _hash_names(data: _Bytes, spans: Ints) -> Longs:
    codes = np.empty(len(spans), np.int64)
    for i in range(len(spans)):
        code = 0
        for at in range(spans[i, 0], spans[i, 1]):
            code = (code + data[np.uint32(at)]) * 0x2545F4914F6CDD1D
            code ^= code >> 32
        codes[i] = code
    return codes


@kernel
def _number_codes(codes: Longs, slots: Longs, ends: Ints) -> int:
    """Number the codes as they first occur. A slot holds a code's high bits and its number + 1."""
    n, mask = 0, len(slots) - 1
    for i in range(len(codes)):
        slot, tag = codes[i] & mask, codes[i] & ~_NUMBER_BITS
        while slots[slot] and slots[slot] & ~_NUMBER_BITS != tag:
            slot = (slot + 1) & mask
        if not slots[slot]:
            n += 1
            if n > MAX_VERTICES:
                break
            if 4 * n > 3 * len(slots):
                return _DECLINED
            slots[slot] = tag | n
        ends[i] = (slots[slot] & _NUMBER_BITS) - 1
    return n


@kernel
def _collect_names(data: _Bytes, spans: Ints, ends: Ints, starts: Ints, pool: _Bytes) -> int:
    """Write each name once into ``pool``, a line each. Declines if two names shared a code."""
    n = differences = 0
    for i in range(len(ends)):
        if ends[i] == n:
            start, length, at = spans[i, 0], spans[i, 1] - spans[i, 0], starts[n]
            for k in range(length):
                pool[at + k] = data[start + k]
            pool[at + length] = _NEWLINE
            n += 1
            starts[n] = at + length + 1
    # The first two loops are short so that the processor fetches their scattered bytes together.
    places = np.empty(_BATCH, np.int32)
    for first in range(0, len(ends), _BATCH):
        count = min(_BATCH, len(ends) - first)
        for j in range(count):
            places[j] = starts[ends[first + j]]
        for j in range(count):
            length = spans[first + j, 1] - spans[first + j, 0]
            differences |= pool[places[j] + length] ^ _NEWLINE
        for j in range(count):
            start, at = spans[first + j, 0], places[j]
            for k in range(spans[first + j, 1] - start):
                differences |= pool[np.uint32(at + k)] ^ data[np.uint32(start + k)]
    return _DECLINED if differences else int(starts[n])
