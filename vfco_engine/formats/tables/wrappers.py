"""What programs print around the rows of a table, and how to take it off."""

import re
from collections.abc import Callable
from typing import NamedTuple

_TUPLE = r'\([^()\n",]*+,[^()\n"]*+\)'
_WORDS = r"[^\W\d][\w.']*+(?: [^\W\d][\w.']*+)*+"
_GAP = re.compile("  +")
_MATLAB = re.compile(
    r"(?s)((?:\s++|%[^\n]*+|function [^\n]*+)*+)[\w.]++ *+= *+\[([^\[\]]*+)\];?\s*+(?:end\s*+)?"
)


class _Wrapper(NamedTuple):
    line: str
    """A pattern that every line must match."""
    remove: Callable[[str], str]


def _deleting(pattern: str) -> Callable[[str], str]:
    return lambda text: re.sub(pattern, "", text, flags=re.M)


def _quoting_tuples(text: str) -> str:
    return re.sub(_TUPLE, r'"\g<0>"', text)


def _arrows_to_tabs(text: str) -> str:
    return re.sub(" (?:-|--|->|<->|–|—) ", "\t", text)


_WRAPPERS = (
    # a b {'weight': 1}, from networkx
    _Wrapper(r"[^{]+[ \t,;]\{(?:['\"].*)?\}", _deleting(r"[ \t,;]\{[^\n]*")),
    # (a, b), or ((0, 0), (0, 1)), from Python
    _Wrapper(
        rf"[(\[](?:[^()\[\]]*|{_TUPLE}, *{_TUPLE})[)\]],?",
        _deleting(r"^[ \t]*+[(\[]|[)\]],?[ \t]*+$"),
    ),
    # (0, 0) (0, 1), where each tuple is one name
    _Wrapper(rf"{_TUPLE}(?:[ \t,;]++{_TUPLE})*+(?:[ \t,;][^()\"]*+)?", _quoting_tuples),
    # New York - San Jose
    _Wrapper(rf"{_WORDS} (?:-|--|->|<->|–|—) {_WORDS}", _arrows_to_tabs),
    # 1 2 0.5; from MATLAB and TNTP
    _Wrapper(r"[^\s,;]++(?:[ \t]++[^\s,;]++){2,}+[ \t]*+;", _deleting(r";[ \t]*+$")),
)


def unwrapped(text: str, first_lines: Callable[[str], list[str]]) -> str:
    """The text without any wrapper that all of its ``first_lines`` have."""
    if matrix := _MATLAB.fullmatch(text):  # lines = [1 2 0.5; 2 3 0.1];
        text = re.sub("(?m)^function .*", "", matrix[1])
        text += re.sub(r"%.*|;[ \t]*+(?=\n|%)", "", matrix[2]).replace(";", "\n")
    lines = first_lines(text)
    for wrapper in _WRAPPERS:
        if all(re.fullmatch(wrapper.line, line) for line in lines):
            text = wrapper.remove(text)
            lines = first_lines(text)
    return text


def without_colons(text: str, lines: list[str]) -> str | None:
    """Rows such as ``a: b c`` with a separator for each colon; None if the rows are not such."""
    if not all(re.match(r"[^:,;\t]++:(?:\s[^:]*+)?$", line) for line in lines):
        return None
    return re.sub(r":(?=\s|$)", "," if any("," in line for line in lines) else " ", text)


def aligned_by_tabs(text: str, lines: list[str]) -> str | None:
    """Tabs for the runs of blanks between columns, if that keeps names such as New York whole."""
    if len(lines) < 3 or not all(
        "  " in line and "\t" not in line and '"' not in line for line in lines
    ):
        return None
    rows = [_GAP.split(line) for line in lines]
    if len(set(map(len, rows))) > 1 or len({len(line.split()) for line in lines}) == 1:
        return None
    cells = {cell for row in rows for cell in row}
    openings = {cell.split()[0] for cell in cells if " " in cell}
    if any(word in cells or not word[0].isalpha() for word in openings):
        return None  # a list of neighbours, or a name with a weight or a comment after it
    return _GAP.sub("\t", re.sub("(?m)^ +", "", text))
