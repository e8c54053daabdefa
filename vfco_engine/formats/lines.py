"""Walking through the lines of a large text without holding them all."""

import re
from collections.abc import Iterator

_CHUNK = 2**16
NUMBER = re.compile(r"[-+]?(?:\d++[.,]?\d*+|[.,]\d++)(?:[eE][-+]?\d+)?", re.ASCII)
"""A decimal number, written with a point or a comma."""


def numbered_lines(text: str, start: int = 0) -> Iterator[tuple[int, str]]:
    """Each line from this position on, with its number in the whole text."""
    number = text.count("\n", 0, start) + 1
    while start < len(text):
        end = end_of_line(text, start + _CHUNK)
        lines = text[start:end].removesuffix("\n").split("\n")
        yield from enumerate(lines, number)
        number += len(lines)
        start = end


def end_of_line(text: str, position: int) -> int:
    """The position after the line that holds this position."""
    return text.find("\n", position) + 1 or len(text)


def whole(word: str) -> int | None:
    """The value of a word of plain digits."""
    return int(word) if word.isascii() and word.isdigit() and len(word) <= 30 else None


def is_number(word: str) -> bool:
    """Whether a word is a decimal number."""
    return NUMBER.fullmatch(word) is not None


def value_of(word: str) -> float:
    """The value of a decimal number."""
    return float(word.replace(",", "."))
