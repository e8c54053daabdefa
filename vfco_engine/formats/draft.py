"""A graph while it is being read: the file's own ids, with labels, coordinates and notes."""

from __future__ import annotations

import html
import math
import re
import unicodedata
from array import array
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache

import numpy as np

from vfco_engine.compiled import Floats, Ints
from vfco_engine.errors import GraphFormatError, LimitError
from vfco_engine.formats.evidence import Doubt, Evidence
from vfco_engine.graph import Graph, counted
from vfco_engine.limits import MAX_EDGES, MAX_NESTING, MAX_VERTICES, check_size
from vfco_engine.numerals import Numerals
from vfco_engine.watching import checkpoint

LABELS = ("label", "name", "sharedname", "displayname")
"""The attributes that can name a vertex, the best first."""

_ROLES = {
    **{word: word for word in (*LABELS, "x", "y", "pos")},
    **dict.fromkeys(("longitude", "lon", "long", "lng"), "longitude"),
    **dict.fromkeys(("latitude", "lat"), "latitude"),
    "position": "pos",
}
_NO_PLACE = {*LABELS, None}

_MOST_SPELLED = 100_000
_BETWEEN_CHECKPOINTS = 2**14
_ENTITY = re.compile(r"&(?:\w{1,32}|#\d{1,7}|#[xX][0-9a-fA-F]{1,6});", re.ASCII)

Place = tuple[float, float]


class Draft:
    """What a reader fills in. Vertices keep the order in which the file first mentions them."""

    def __init__(self) -> None:
        self._ids: list[str] | Numerals = []
        self.ends = array("i")
        self.labels: dict[int, str] = {}
        self.plane: dict[int, Place] = {}
        self.globe: dict[int, Place] = {}
        self.notes: list[str] = []
        self.warnings: list[str] = []
        self.evidence: Evidence | None = None
        self.statuses: Evidence | None = None
        """In a format that is no table: the edges' attributes that are titled as a status."""
        self.directed = False
        self.format = ""
        self._index: dict[str, int] = {}
        self._declared: set[int] = set()
        self._repeated: list[str] = []

    @classmethod
    def numbered(cls, n: int, first: int = 1) -> Draft:
        """A draft whose n vertices are named by consecutive numbers."""
        check_size(n)
        draft = cls()
        names = Numerals(range(first, first + n))
        draft._ids = names if n > _MOST_SPELLED else list(names)
        return draft

    @property
    def n(self) -> int:
        """The number of vertices."""
        return len(self._ids)

    @property
    def ids(self) -> list[str]:
        """The ids in order. Those of a large numbered graph are spelled out only here."""
        if isinstance(self._ids, Numerals):
            self._ids = list(self._ids)
        return self._ids

    @ids.setter
    def ids(self, ids: list[str]) -> None:
        self._ids = ids

    @property
    def index(self) -> dict[str, int]:
        """The index of each id."""
        if len(self._index) < len(self.ids):
            self._index = {id: v for v, id in enumerate(self.ids)}
        return self._index

    def vertex(self, id: str) -> int:
        """The index of an id, which is added if it is new."""
        v = self._index.get(id)
        if v is None:
            id = composed(id)
            n = len(self._ids)
            v = (self._index if len(self._index) == n else self.index).setdefault(id, n)
            if v == n:
                if n == MAX_VERTICES:
                    raise past_limit(MAX_VERTICES, "vertices")
                self.ids.append(id)
        return v

    def declare(self, id: str) -> int:
        """The index of a vertex that the file lists as one."""
        v = self.vertex(id)
        if v in self._declared:
            self._repeated.append(id)
        self._declared.add(v)
        return v

    def edge(self, u: str, v: str) -> None:
        """Add an edge between two ids."""
        known = self._index
        self.join(
            known[u] if u in known else self.vertex(u), known[v] if v in known else self.vertex(v)
        )

    def join(self, u: int, v: int) -> None:
        """Add an edge between two indices."""
        ends = self.ends
        ends.append(u)
        ends.append(v)
        listed = len(ends)
        if listed > 2 * MAX_EDGES:
            raise past_limit(MAX_EDGES, "edges")
        if not listed % _BETWEEN_CHECKPOINTS:
            checkpoint("Reading")

    def edges(self, pairs: np.ndarray) -> None:
        """Add an (m, 2) array of edges between indices."""
        if len(self.ends) + pairs.size > 2 * MAX_EDGES:
            raise past_limit(MAX_EDGES, "edges")
        self.ends.frombytes(np.ascontiguousarray(pairs, np.intc).ravel().view(np.uint8).data)

    def replace(self, ids: list[str], pairs: np.ndarray) -> None:
        """Start again from these ids and these edges between their indices."""
        self.ids, self._index, self.ends = ids, {}, array("i")
        self.edges(pairs)

    @property
    def pairs(self) -> Ints:
        """A copy of the edges as listed, an (m, 2) array of indices."""
        return np.array(self.ends, np.intc).reshape(-1, 2)

    def rename(self, new_ids: Sequence[str | None]) -> None:
        """Give each vertex a new id. Equal ids merge, and None removes it with its edges."""
        index: dict[str, int] = {}
        moved = [-1 if id is None else index.setdefault(id, len(index)) for id in new_ids]
        pairs = np.array(moved, np.intc)[self.pairs]
        self.replace(list(index), pairs[(pairs >= 0).all(axis=1)])
        self.labels = {moved[v]: label for v, label in self.labels.items() if moved[v] >= 0}
        self.plane = {moved[v]: place for v, place in self.plane.items() if moved[v] >= 0}
        self.globe = {moved[v]: place for v, place in self.globe.items() if moved[v] >= 0}

    def describe(self, v: int, attributes: Mapping[str, object], y_down: bool = False) -> None:
        """Take a vertex's label and coordinates from attributes with the usual names."""
        known = {role(title): value for title, value in attributes.items()}
        for key in filter(known.__contains__, LABELS):
            value = attributes.get(key, known.get(key))
            if isinstance(value, (str, int, float)) and (label := " ".join(str(value).split())):
                self.labels[v] = composed(label)
                break
        if known.keys() <= _NO_PLACE:
            return
        if place := _place(known.get("x"), known.get("y")) or _pair(known.get("pos")):
            self.plane[v] = (place[0], -place[1] if y_down else place[1])
        place = _place(known.get("longitude"), known.get("latitude"))
        if place and abs(place[0]) <= 360 and abs(place[1]) <= 90:
            self.globe[v] = place

    def check_declarations(self) -> None:
        """Note the vertices that were declared twice, or only occur in edges."""
        if self._repeated:
            self.notes.append(
                f"Merged {counted(len(self._repeated), 'repeated declaration')} of a vertex: "
                f"{examples(self._repeated)}."
            )
        if missing := [id for v, id in enumerate(self.ids) if v not in self._declared]:
            self.notes.append(
                f"Added {counted(len(missing), 'vertex', 'vertices')} that edges use but the "
                f"file does not declare: {examples(missing)}."
            )

    def finish(self) -> Graph:
        """The graph, named by labels where there are any."""
        if self.directed and self.ends:
            self.notes.append("Dropped the directions of edges.")
        geographic = bool(self.globe) and 2 * len(self.globe) >= len(self.plane)
        places = self.globe if geographic else self.plane
        if places and (unplaced := self.n - len(places)):
            self.notes.append(
                f"Found no coordinates for {counted(unplaced, 'vertex', 'vertices')}."
            )
        names = self._names()
        return Graph(
            names,
            np.frombuffer(self.ends, dtype=np.intc),
            positions=self._positions(places),
            geographic=geographic,
            notes=self.notes,
            warnings=[w if isinstance(w, Doubt) else Doubt(w) for w in self.warnings],
            ids=self.ids if self.labels and names != self.ids else None,
            format=self.format,
        )

    def _names(self) -> Sequence[str]:
        if not self.labels:
            return self._ids
        if missing := len(self.ids) - len(self.labels):
            self.notes.append(
                f"Named {counted(missing, 'vertex', 'vertices')} without a label by id."
            )
        wanted = [self.labels.get(v, id) for v, id in enumerate(self.ids)]
        names = distinct(wanted, self.ids)
        if changed := [name for name, old in zip(names, wanted, strict=True) if name != old]:
            self.notes.append(
                f"Made {counted(len(changed), 'repeated label')} unique by adding the id: "
                f"{examples(changed)}."
            )
        return names

    def _positions(self, places: dict[int, Place]) -> Floats | None:
        if not places:
            return None
        positions = np.full((len(self.ids), 2), np.nan)
        positions[list(places)] = list(places.values())
        return positions


@lru_cache(maxsize=1024)
def role(title: str) -> str | None:
    """What an attribute of this name says about a vertex, if anything."""
    return _ROLES.get(re.sub(r"[\s_.-]", "", title.casefold()))


def composed(name: str) -> str:
    """The name with its accents composed, and without half characters, which cannot be printed."""
    if name.isascii():
        return name
    return unicodedata.normalize("NFC", re.sub("[\ud800-\udfff]", "\ufffd", name))


def unescaped(text: str) -> str:
    """The text with entities such as ``&amp;`` and ``&#233;`` spelled out. A bare & stays."""
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), text) if "&" in text else text


def distinct(names: Sequence[str], ids: Sequence[object]) -> list[str]:
    """The names, each repeated one followed by its id in brackets."""
    taken = Counter(names)
    result = list(names)
    for v, name in enumerate(names):
        if taken[name] > 1 and name != ids[v]:
            while name in taken:
                name = f"{name} ({ids[v]})"
            taken[name] = 1
            result[v] = name
    return result


def quoted(text: object) -> str:
    """A piece of the file, short enough for a message."""
    text = str(text)
    return repr(text if len(text) <= 40 else text[:39] + "…")


def examples(names: Sequence[str], most: int = 3) -> str:
    """The first few names, for a message."""
    more = f" and {len(names) - most:,} more" if len(names) > most else ""
    return ", ".join(map(quoted, names[:most])) + more


def first_of(count: int) -> Iterable[str]:
    """The note, if one is due, for a file that holds this many graphs."""
    return [f"Read the first of the file's {count:,} graphs."] if count > 1 else []


def fault_at(text: str, position: int, cause: str) -> GraphFormatError:
    """An error on the line that holds this position of the text."""
    return GraphFormatError(cause, line=text.count("\n", 0, position) + 1)


def past_limit(limit: int, what: str) -> LimitError:
    """The refusal of a file that is not read to its end."""
    return LimitError(f"The file lists more {what} than the limit of {limit:,} {what}.")


def check_nesting(depth: int) -> None:
    """Refuse brackets, elements or subgraphs that lie too deep."""
    if depth > MAX_NESTING:
        raise LimitError(f"The file is nested past the limit of {MAX_NESTING} levels.")


def _place(x: object, y: object) -> Place | None:
    if x is None or y is None:
        return None
    try:
        place = float(str(x).replace(",", ".")), float(str(y).replace(",", "."))
    except ValueError:
        return None
    return place if math.isfinite(place[0]) and math.isfinite(place[1]) else None


def _pair(value: object) -> Place | None:
    if isinstance(value, dict):
        return _place(value.get("x"), value.get("y"))
    if isinstance(value, str):
        value = value.strip("()[]! ").replace(",", " ").split()
    return _place(*value[:2]) if isinstance(value, list) and len(value) >= 2 else None
