"""Pajek: ``*Vertices``, then any of ``*Edges``, ``*Arcs``, their list forms, and ``*Matrix``."""

import html
import re

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft, first_of, quoted
from vfco_engine.formats.lines import check_rows, is_number, numbered_lines, value_of, whole
from vfco_engine.limits import check_size

_WORD = re.compile(r'"((?:\\"(?=[^"]*")|[^"])*)"|(\S+)')
_EDGE_SECTIONS = ("edges", "arcs", "edgeslist", "arcslist", "matrix")
_RELATION = re.compile(r"\A\d+\s*:\s*")
"""In a network with several relations, an edge's line may open with its relation: ``2: 1 3``."""
_ENTITY = re.compile(r"&#\d{1,7};", re.ASCII)


def read_pajek(text: str) -> Draft:
    """Read the first network of a ``.net`` or ``.paj`` file."""
    check_rows(text, others=text.count("\n", 0, text.rfind("*")) + 1)
    network: _Network | None = None
    section, networks = "", 0
    for number, line in numbered_lines(text):
        line = line.strip()
        if not line or line[0] in "%#":
            continue
        try:
            if line[0] == "*":
                previous, (section, *sizes) = (
                    section,
                    line[1:].lower().replace(":", " :").split() or [""],
                )
                if section == "vertices" and previous in ("", "network", *_EDGE_SECTIONS):
                    networks += 1
                    network = network or _Network(sizes)
                elif section in _EDGE_SECTIONS and networks <= 1:
                    if network is None:
                        raise GraphFormatError("*Vertices must come before the edges")
                    network.begin(section)
                elif section in ("partition", "vector", "permutation", "cluster", "hierarchy"):
                    section = "other"
                elif section == "vertices":
                    section = "values"
                elif network and networks == 1 and section not in ("network", "end"):
                    raise GraphFormatError(f"{quoted(line)} is not a section that can be read")
            elif network and networks == 1 and section in ("vertices", *_EDGE_SECTIONS):
                network.read(section, line)
        except GraphFormatError as error:
            raise GraphFormatError(error.cause, line=number) from None
    if network is None:
        raise GraphFormatError("the file has no *Vertices line")
    draft = network.finish()
    draft.notes += first_of(networks)
    return draft


class _Network:
    """One network, line by line."""

    def __init__(self, sizes: list[str]) -> None:
        n = whole(sizes[0]) if sizes else None
        if n is None:
            raise GraphFormatError("*Vertices must be followed by the number of vertices")
        check_size(n)
        self.n = n
        self.first_mode = min(n, whole(sizes[1]) or 0) if len(sizes) > 1 else 0
        self.draft = Draft()
        self.has_edges = False
        self.in_order = 0  # how many vertices have their number less one as their index
        self.cells_left = 0
        self.by_label: dict[str, str] | None = None

    def begin(self, section: str) -> None:
        self._check_matrix()
        if not self.has_edges:
            self._declare_the_rest()
            ids = self.draft.ids
            self.in_order = next((v for v, id in enumerate(ids) if id != str(v + 1)), len(ids))
        self.has_edges = True
        if section == "matrix":
            rows = self.first_mode or self.n
            self.cells_left = rows * (self.n - self.first_mode)

    def read(self, section: str, line: str) -> None:
        if ":" in line and section != "vertices":
            line = _RELATION.sub("", line) or line
        words = line.split()
        if '"' in line:
            words = [bare or inside.replace('\\"', '"') for inside, bare in _WORD.findall(line)]
        if section == "vertices":
            self._vertex(words)
        elif section == "matrix":
            self._cells(words)
        elif section in ("edgeslist", "arcslist"):
            for word in words[1:]:
                self._edge(words[0], word)
        elif len(words) < 2:
            raise GraphFormatError(f"the edge {quoted(line)} is cut off before its second vertex")
        else:
            self._edge(words[0], words[1])
        self.draft.directed |= section in ("arcs", "arcslist")

    def finish(self) -> Draft:
        self._check_matrix()
        if not self.has_edges and 0 < len(self.draft.ids) < self.n:
            listed = len(self.draft.ids)
            raise GraphFormatError(f"the file is cut off after {listed:,} of {self.n:,} vertices")
        self._declare_the_rest()
        self.draft.check_declarations()
        if set(self.draft.plane.values()) == {(0, 0)}:  # how networkx writes "no layout"
            self.draft.plane = {}
        return self.draft

    def _vertex(self, words: list[str]) -> None:
        id = whole(words[0])
        if id is None:
            raise GraphFormatError(f"a vertex begins with its number, not {quoted(words[0])}")
        label = _ENTITY.sub(lambda entity: html.unescape(entity[0]), "".join(words[1:2]))
        values = dict(zip("xy", words[2:], strict=False), label=label)
        self.draft.describe(self.draft.declare(str(id)), values, y_down=True)

    def _declare_the_rest(self) -> None:
        """Vertices need no line of their own. Some files count them from 0."""
        if not self.has_edges and len(self.draft.ids) < self.n:
            listed = set(self.draft.ids)
            first = 0 if "0" in listed else 1
            for id in map(str, range(first, first + self.n)):
                if id not in listed:
                    self.draft.declare(id)

    def _edge(self, first: str, second: str) -> None:
        u, v = whole(first), whole(second)
        if u and v and u <= self.in_order and v <= self.in_order:
            self.draft.join(u - 1, v - 1)
        else:
            self.draft.edge(self._id(first), self._id(second))

    def _id(self, word: str) -> str:
        """The id that an edge means: a number, whose sign only marks a negative tie, or a label."""
        if word in self.draft.index:
            return word
        if (number := whole(word.removeprefix("-"))) is not None:
            return str(number)
        if self.by_label is None:
            self.by_label = {label: self.draft.ids[v] for v, label in self.draft.labels.items()}
        if word not in self.by_label:
            raise GraphFormatError(f"{quoted(word)} is neither a vertex's number nor its label")
        return self.by_label[word]

    def _cells(self, words: list[str]) -> None:
        rows, columns = self.first_mode or self.n, self.n - self.first_mode
        first = 0 if "0" in self.draft.index else 1
        for word in words:
            if not is_number(word) or not self.cells_left:
                raise GraphFormatError(f"the matrix must be {rows:,} rows of {columns:,} numbers")
            if value_of(word):
                row, column = divmod(rows * columns - self.cells_left, columns)
                self.draft.edge(str(first + row), str(first + self.first_mode + column))
            self.cells_left -= 1

    def _check_matrix(self) -> None:
        if self.cells_left:
            raise GraphFormatError("the matrix is cut off")
