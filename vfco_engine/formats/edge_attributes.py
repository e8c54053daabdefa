"""What GraphML, GML, GEXF and JSON say about each edge, filtered and judged like a table's columns.

Only two kinds of attribute are looked at: those that a condition names, and those titled as a
status. The others are mostly for drawing, where 0 and 1 say nothing about whether an edge exists.
"""

from collections.abc import Mapping, Sequence

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.doubts.columns import tells_status
from vfco_engine.formats.draft import Draft, examples, quoted
from vfco_engine.formats.elements import Element
from vfco_engine.formats.evidence import Evidence
from vfco_engine.formats.tables.filters import parse_condition
from vfco_engine.graph import counted

_MOST_STATUSES = 10


class EdgeAttributes:
    """A reader asks :meth:`keeps` about every edge, and calls :meth:`finish` after the last.

    Parameters
    ----------
    where
        Conditions that an edge must meet. An attribute that it lacks counts as blank.
    """

    def __init__(self, where: Sequence[str] | None = None) -> None:
        self._where = tuple(where or ())
        self._tests = list(map(parse_condition, self._where))
        self._matters: dict[str, bool] = {}
        self._statuses: list[dict[str, str]] = []
        self._kept = self._dropped = 0

    def matters(self, title: str) -> bool:
        """Whether :meth:`keeps` needs this attribute. A reader may leave out the others."""
        if title not in self._matters:
            named = any(title.casefold() == wanted.casefold() for wanted, _ in self._tests)
            self._matters[title] = named if self._tests else tells_status(title)
        return self._matters[title]

    def keeps(self, attributes: Mapping[str, object]) -> bool:
        """Whether the edge with these attributes meets the conditions."""
        cells = {}
        for title in attributes:
            if self._matters.get(title, True) and self.matters(title):
                cells[title] = _cell(attributes[title])
        if self._tests:
            folded = {title.casefold(): cell for title, cell in cells.items()}
            if not all(test(folded.get(title.casefold(), "")) for title, test in self._tests):
                self._dropped += 1
                return False
        elif cells:
            self._statuses.append(cells)
        self._kept += 1
        return True

    def finish(self, draft: Draft) -> None:
        """Say what the conditions did, or hand over the statuses to be judged."""
        known = {title.casefold() for title in self._matters}
        for title, _ in self._tests:
            if title.casefold() not in known:
                others = f", only {examples(list(self._matters), 8)}" if known else ""
                raise GraphFormatError(f"the edges have no attribute {quoted(title)}{others}")
        if self._dropped and not self._kept:
            raise GraphFormatError(f"no edge meets {examples(self._where)}")
        if self._dropped:
            left_out = counted(self._dropped, "edge")
            draft.notes.append(f"Left out {left_out} by {examples(self._where)}.")
        if self._statuses:
            titles = [title for title, matters in self._matters.items() if matters][:_MOST_STATUSES]
            rows = [[cells.get(title, "") for title in titles] for cells in self._statuses]
            without = [[""] * len(titles)] * (self._kept - len(rows))
            draft.statuses = Evidence(titles, rows + without, None)


class DeclaredAttributes(EdgeAttributes):
    """For XML, which declares each attribute once, with a key, a title and perhaps a default.

    Attributes
    ----------
    titles
        By key, the declared attributes that matter.
    """

    def __init__(self, where: Sequence[str] | None = None) -> None:
        super().__init__(where)
        self.titles: dict[str, str] = {}
        self._defaults: dict[str, str] = {}

    def declare(self, key: str, title: str, declaration: Element) -> None:
        """Learn of an attribute."""
        if self.matters(title):
            self.titles[key] = title
            for part in declaration.children:
                if part.tag == "default":
                    self._defaults[title] = part.text

    def keeps_values(self, by_key: Mapping[str, str], own: Mapping[str, str] | None = None) -> bool:
        """:meth:`keeps`, for declared attributes by key and others, such as a weight, by title."""
        values = {title: by_key[key] for key, title in self.titles.items() if key in by_key}
        return self.keeps({**(own or {}), **self._defaults, **values})


def _cell(value: object) -> str:
    return "" if value is None or isinstance(value, (dict, list)) else str(value).strip()
