"""Names that differ only in how they were typed, such as Oslo and OSLO, or 2 and 2.0."""

import re
import unicodedata
from collections.abc import Sequence

import numpy as np

_END = "\0"
_WORD = 8


def likenesses(names: Sequence[str]) -> list[str]:
    """Each name without case, blanks, a number's leading zeros, or a final point or ".0"."""
    return _simplified(_joined(names)).split(_END)[1:-1]


def similar_pairs(names: Sequence[str]) -> list[tuple[str, str]]:
    """Among distinct names, each one that is like an earlier one, after the first of its kind.

    Examples
    --------
    >>> similar_pairs(["Oslo", "2", "OSLO", "Rome", "2.0"])
    [('Oslo', 'OSLO'), ('2', '2.0')]
    """
    text = _joined(names)
    simple = _simplified(text)
    if simple == text:
        return []
    codes = _fingerprints(simple)
    ordered = np.sort(codes)
    shared = ordered[1:][ordered[1:] == ordered[:-1]]
    suspects = [names[v] for v in np.flatnonzero(np.isin(codes, shared)).tolist()]
    first: dict[str, str] = {}
    keyed = zip(likenesses(suspects), suspects, strict=True)
    return [(first[key], name) for key, name in keyed if first.setdefault(key, name) != name]


def _joined(names: Sequence[str]) -> str:
    """All names in one text, each between two zero characters, to be simplified in one go."""
    text = _END.join(["", *names, ""])
    if text.count(_END) == len(names) + 1:
        return text
    return _joined([name.replace(_END, "\ufffd") for name in names])


def _simplified(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).replace("\u200b", "").replace("\ufeff", "")
    text = text.casefold().replace(" ", "").replace("\t", "")
    text = re.sub(f"{_END}00*(?=[0-9]+{_END})", _END, text)
    if "." in text:
        text = text.replace(".0" + _END, _END).replace("." + _END, _END)
    return text


def _fingerprints(text: str) -> np.ndarray:
    """A number for each name of a joined text, from its first and its last eight bytes.

    Equal names get equal numbers, and most others do not. So only a few need comparing.
    """
    padding = bytes(_WORD)
    data = padding + text.encode(errors="surrogatepass") + padding
    ends = np.flatnonzero(np.frombuffer(data, np.uint8)[_WORD:-_WORD] == 0) + _WORD
    word_at = np.ndarray(len(data) - _WORD + 1, "<u8", data, strides=(1,))
    foreign_bits = 8 * np.maximum(0, _WORD + 1 - np.diff(ends)).astype(np.uint64)
    heads = word_at[ends[:-1] + 1] << foreign_bits
    tails = word_at[ends[1:] - _WORD] >> foreign_bits
    return np.asarray(heads * np.uint64(0x2545F4914F6CDD1D) + tails)
