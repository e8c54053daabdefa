"""What the user may say about a file besides a table's layout, and what that does to a reading."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from vfco_engine.errors import GraphFormatError, VfcoError
from vfco_engine.formats.draft import Draft, examples
from vfco_engine.formats.likeness import likenesses
from vfco_engine.formats.lines import end_of_line
from vfco_engine.graph import counted


@dataclass(frozen=True)
class Cleaning:
    """Options for any format. None leaves the matter open, and the reading may then doubt it."""

    missing: tuple[str, ...] | None = None
    merge_similar: bool | None = None
    lines: tuple[int, int | None] | None = None
    snap: float | None = None

    @classmethod
    def checked(
        cls,
        missing: str | Sequence[str] | None,
        merge_similar: bool | None,
        lines: str | None,
        snap: float | None,
    ) -> Cleaning:
        """Refuse values that no file could satisfy."""
        if snap is not None and not (isinstance(snap, (int, float)) and 0 <= snap < math.inf):
            raise VfcoError(f"snap must be a distance of at least 0, not {snap!r}.")
        marks = None if missing is None else texts("missing", missing)
        span = None if lines is None else _span(lines)
        return cls(marks, switch("merge_similar", merge_similar), span, snap)

    def excerpt(self, text: str) -> str:
        """The chosen lines of the text. They keep their numbers, for messages."""
        if self.lines is None:
            return text
        first, last = self.lines
        total = text.count("\n") + (not text.endswith("\n"))
        if first > total:
            raise GraphFormatError(f"there is no line {first:,}; the file has {total:,}")
        start = _after_lines(text, 0, first - 1)
        end = len(text) if last is None else _after_lines(text, start, min(last, total) - first + 1)
        return "\n" * (first - 1) + text[start:end]

    def apply(self, draft: Draft) -> None:
        """Take the marks for missing values out of the draft, and merge its similar names."""
        if marks := [mark for mark in self.missing or () if mark in draft.index]:
            draft.rename([None if id in marks else id for id in draft.ids])
            draft.notes.append(f"Read {examples(marks)} as a missing value, which is no vertex.")
        if self.merge_similar:
            before, first = len(draft.ids), dict[str, str]()
            keyed = zip(likenesses(draft.ids), draft.ids, strict=True)
            draft.rename([first.setdefault(key, id) for key, id in keyed])
            if merged := before - len(draft.ids):
                draft.notes.append(f"Merged {counted(merged, 'name')} into a similar earlier one.")


def switch(option: str, value: object) -> bool | None:
    """An option that is on, off or left open."""
    if value not in (None, True, False):
        raise VfcoError(f"{option} must be True, False or None, not {value!r}.")
    return None if value is None else bool(value)


def texts(option: str, value: object) -> tuple[str, ...]:
    """An option that takes one text or several."""
    given = list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]
    if not all(isinstance(item, (str, int)) for item in given):
        raise VfcoError(f"{option} must be a text or a list of texts, not {value!r}.")
    return tuple(str(item).strip() for item in given)


def _span(lines: object) -> tuple[int, int | None]:
    found = re.fullmatch(r"\s*([0-9]{0,12})\s*[-–:]\s*([0-9]{0,12})\s*", str(lines))
    if found:
        first, last = int(found[1] or 1), int(found[2]) if found[2] else None
        if first >= 1 and (last is None or last >= first):
            return first, last
    raise VfcoError(f"lines must be a range such as 15-40, or 15- for the rest, not {lines!r}.")


def _after_lines(text: str, position: int, count: int) -> int:
    for _ in range(count):
        position = end_of_line(text, position)
    return position
