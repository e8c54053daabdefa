"""What the values of a table say: which columns can hold names, and which two form a graph."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise, product
from typing import Literal

import networkx as nx

from vfco_engine.formats.lines import is_number, value_of
from vfco_engine.formats.tables.titles import DATE, MISSING, WIDEST, Cells, Pair, is_counter

Kind = Literal["text", "whole", "measure", "date", "flag", "empty"]

_FLAGS = {"true", "false", "yes", "no"}
_MISSING_IN_ANY_CASE = frozenset(
    "".join(letters)
    for mark in MISSING
    for letters in product(*zip(mark, mark.upper(), strict=True))
)


@dataclass(frozen=True)
class Column:
    """One column of the sample."""

    index: int
    title: str
    rows: Sequence[Cells]

    @cached_property
    def cells(self) -> list[str]:
        """A cell for each row, with 2.0 written as 2."""
        i = self.index
        return [row[i].removesuffix(".0") if i < len(row) else "" for row in self.rows]

    @cached_property
    def values(self) -> frozenset[str]:
        """The distinct cells, without blanks and marks such as NA."""
        return frozenset(self.cells) - _MISSING_IN_ANY_CASE

    @cached_property
    def kind(self) -> Kind:
        """What the values are. A measure is a number that is not always whole."""
        if not self.values:
            return "empty"
        if (digits := "".join(self.values)).isascii() and digits.isdigit():
            return "whole"
        if all(map(is_number, self.values)):
            is_whole = all(cell.isdigit() or value_of(cell).is_integer() for cell in self.values)
            return "whole" if is_whole else "measure"
        if all(map(DATE.fullmatch, self.values)):
            return "date"
        return "flag" if all(cell.casefold() in _FLAGS for cell in self.values) else "text"

    @property
    def can_name(self) -> bool:
        """Whether the values could be names of vertices."""
        return self.kind in ("text", "whole")

    @property
    def is_key(self) -> bool:
        """Whether each row has a value of its own."""
        return len(self.values) == len(self.rows) > 1

    @cached_property
    def identifies_rows(self) -> bool:
        """Whether the values are ids of the rows: words that never repeat, or rising numbers."""
        if self.kind != "whole" or not self.is_key:
            return self.is_key
        return all(a < b for a, b in pairwise(map(value_of, self.cells)))

    @property
    def counts_rows(self) -> bool:
        """Whether the values count up from 0 or 1."""
        opening = Column(self.index, self.title, self.rows[:2])
        return len(self.rows) > 1 and is_counter(opening.cells) and is_counter(self.cells)


@dataclass(frozen=True)
class Pairing:
    """The graph that two columns would give."""

    first: Column
    second: Column

    @property
    def pair(self) -> Pair:
        """The positions of the columns."""
        return self.first.index, self.second.index

    @property
    def can_name(self) -> bool:
        """Whether both columns could hold names."""
        return self.first.can_name and self.second.can_name

    @property
    def is_text(self) -> bool:
        """Whether both hold words. Numbers can coincide by chance, and words hardly do."""
        return self.first.kind == self.second.kind == "text"

    @property
    def is_alike(self) -> bool:
        """Whether both hold words, or both hold numbers of about the same size."""
        return self.common_range >= 0.3 or (self.shared > 0 and len(self.first.values) == 1)

    @cached_property
    def shared(self) -> int:
        """How many names stand in both columns."""
        return len(self.first.values & self.second.values)

    @property
    def vertices(self) -> int:
        """How many names stand in either column."""
        return len(self.first.values) + len(self.second.values) - self.shared

    @property
    def overlap(self) -> float:
        """The share of all names that stand in both columns."""
        return self.shared / max(1, self.vertices)

    @cached_property
    def common_range(self) -> float:
        """How much of the range from the least number to the greatest both columns span."""
        if not self.first.kind == self.second.kind == "whole":
            return float(self.is_text)
        both = [list(map(value_of, c.values)) for c in (self.first, self.second)]
        lows, highs = list(map(min, both)), list(map(max, both))
        return max(0, min(highs) - max(lows)) / max(1, max(highs) - min(lows))

    @cached_property
    def _rows(self) -> list[tuple[str, str]]:
        both = zip(self.first.cells, self.second.cells, strict=True)
        return [(u, v) for u, v in both if u in self.first.values and v in self.second.values]

    @cached_property
    def loops(self) -> float:
        """The share of the filled rows in which the two cells are equal."""
        return sum(u == v for u, v in self._rows) / max(1, len(self._rows))

    @cached_property
    def edges(self) -> int:
        """How many different rows join two different names."""
        return len({(u, v) for u, v in self._rows if u != v})

    @cached_property
    def cohesion(self) -> float:
        """The share of all names that lie in the graph's largest component."""
        graph = nx.Graph(list(set(self._rows)))
        return max(map(len, nx.connected_components(graph)), default=0) / max(1, len(graph))

    @property
    def fits(self) -> bool:
        """Whether it looks like a network: names recur on the other side, and loops are few."""
        fewer = min(len(self.first.values), len(self.second.values))
        return self.can_name and 4 * self.shared >= max(1, fewer) and self.loops <= 0.25

    @property
    def fits_well(self) -> bool:
        """Whether it fits so well that no title or position need speak for it."""
        return self.fits and (self.is_text or (self.overlap >= 0.3 and self.loops <= 0.02))

    def only_renames(self, other: "Pairing") -> bool:
        """Whether these columns give the other's vertices new names, as labels beside ids do."""
        own, others = (p.first.cells + p.second.cells for p in (self, other))
        return len(set(zip(own, others, strict=True))) == len(set(others))


def columns_of(titles: Cells, rows: Sequence[Cells]) -> list[Column]:
    """The columns of a sample, at least two."""
    width = min(WIDEST, max([2, len(titles), *map(len, rows)]))
    return [Column(i, titles[i] if i < len(titles) else "", rows) for i in range(width)]
