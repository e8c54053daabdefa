"""What a table's reader hands over so that its result can be judged, and what a doubt is."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, Self


class Doubt(str):
    """A warning. ``remedy`` holds the options of ``read_graph`` that most likely settle it."""

    remedy: Mapping[str, object]

    def __new__(cls, text: str, **remedy: object) -> Self:
        doubt = super().__new__(cls, text)
        doubt.remedy = remedy
        return doubt


@dataclass(frozen=True)
class Evidence:
    """The first rows of a table of edges, and the two columns that were taken as their ends."""

    titles: Sequence[str]
    """Empty if the table has no header."""
    rows: Sequence[Sequence[str]]
    ends: tuple[int, int] | None
    """None if the ends come from elsewhere, as from the geometry of a line."""
    rival: tuple[int, int] | None = None
    """Two other columns that would fit as well."""
    later_cell: Callable[[int, Iterable[str]], str | None] = field(default=lambda _i, _words: None)
    """Looks through all rows for a cell of a column that is one of some words."""
    columns: dict[int, Any] = field(default_factory=dict, init=False, compare=False, repr=False)
    """The columns that the checks have looked at so far, by position."""

    def called(self, i: int) -> str:
        """What an option calls a column: its title if that is its own, or else its position."""
        title = self.titles[i] if i < len(self.titles) else ""
        own = title and not title.isdigit() and list(self.titles).count(title) == 1
        return title if own and len(title) <= 40 else str(i + 1)
