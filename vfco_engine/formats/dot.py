"""Graphviz's DOT language. Subgraphs are flattened; as an endpoint, one stands for its vertices."""

import re
from collections.abc import Iterator

import numpy as np

from vfco_engine.formats.draft import (
    Draft,
    check_nesting,
    fault_at,
    first_of,
    past_limit,
    quoted,
    unescaped,
)
from vfco_engine.limits import MAX_EDGES

BLANK = r"(?:\s++|//[^\n]*+|\#[^\n]*+|/\*(?s:.*?)\*/)*+"
"""Spaces and comments."""

_TOKEN = re.compile(
    rf"""{BLANK}(?: (?P<mark>--|->|[{{}}\[\]=;,:+]) | "(?P<string>(?:[^"\\]++|\\(?s:.))*+)"
    | (?P<word>-?(?:[\w.]++|[^\x00-\x7f\s])++) | (?P<markup><) | (?P<stray>\S) | \Z )""",
    re.VERBOSE,
)
_ANGLE = re.compile("[<>]")
_KEYWORDS = {"strict", "graph", "digraph", "subgraph", "node", "edge"}

_Members = dict[int, None]
_Attributes = dict[str, str]


def read_dot(text: str) -> Draft:
    """Read the first graph of a DOT file."""
    if text.count("--") + text.count("->") - 2 * text.count("---") > MAX_EDGES:
        raise past_limit(MAX_EDGES, "edges")
    parser = _Parser(text)
    draft, graphs = parser.graph(), 1
    while parser.kind in ("strict", "graph", "digraph"):
        parser.graph()
        graphs += 1
    parser.expect("end", "the end of the file")
    draft.notes += first_of(graphs)
    return draft


class _Parser:
    """One method per rule of the grammar. Only subgraphs recurse, up to the limit on nesting."""

    def __init__(self, text: str) -> None:
        self.text = text
        self.tokens = _tokens(text)
        self.kind, self.value, self.position = next(self.tokens)

    def graph(self) -> Draft:
        self.draft = Draft()
        self.subgraphs: dict[str, _Members] = {}
        self.attributes: dict[int, _Attributes] = {}
        self.accept("strict")
        self.draft.directed = self.accept("digraph")
        if not self.draft.directed:
            self.expect("graph", "'graph' or 'digraph'")
        if self.kind == "id":
            self.identifier()
        self.block({}, {}, 1)
        for v, attributes in self.attributes.items():
            label = _label(attributes, self.draft.ids[v])
            self.draft.describe(v, {**attributes, "label": label, "name": None})
        for v, id in enumerate(self.draft.ids) if "&" in self.text else ():
            if v not in self.draft.labels and unescaped(id) != id:  # an id is its own label
                self.draft.describe(v, {"label": unescaped(id)})
        while self.accept(";"):
            pass
        return self.draft

    def block(self, members: _Members, defaults: _Attributes, depth: int) -> None:
        check_nesting(depth)
        self.expect("{", "'{'")
        while not self.accept("}"):
            if self.kind == "id":
                self.statement(members, defaults, depth)
            elif self.accept("node"):
                defaults = defaults | self.attribute_lists()
            elif self.accept("graph") or self.accept("edge"):
                self.attribute_lists()
            elif not (self.accept(";") or self.accept(",")):
                self.statement(members, defaults, depth)

    def statement(self, members: _Members, defaults: _Attributes, depth: int) -> None:
        declares = self.kind == "id"
        tails = self.endpoint(defaults, depth)
        members |= tails
        while self.accept("--") or self.accept("->"):
            declares = False
            heads = self.endpoint(defaults, depth)
            members |= heads
            self.join(list(tails), list(heads))
            tails = heads
        if (attributes := self.attribute_lists()) and declares:
            for v in tails:
                self.attributes[v] = self.attributes.get(v, {}) | attributes

    def join(self, tails: list[int], heads: list[int]) -> None:
        count = len(tails) * len(heads)
        if len(self.draft.ends) // 2 + count > MAX_EDGES:
            raise past_limit(MAX_EDGES, "edges")
        if count == 1:
            self.draft.join(tails[0], heads[0])
        elif count:
            pairs = np.repeat(tails, len(heads)), np.tile(heads, len(tails))
            self.draft.edges(np.column_stack(pairs))

    def endpoint(self, defaults: _Attributes, depth: int) -> _Members:
        members: _Members = {}
        if self.kind in ("subgraph", "{"):
            if self.accept("subgraph") and self.kind == "id":
                members = self.subgraphs.setdefault(self.identifier(), members)
                if self.kind != "{":
                    return dict(members)
            self.block(members, defaults, depth + 1)
            return dict(members)
        while True:
            id = self.identifier()
            if self.kind in ("=", ":"):
                if self.accept("="):  # an attribute of the graph
                    self.identifier()
                    return members
                while self.accept(":"):  # a port
                    self.identifier()
            known = self.draft.n if defaults else None
            v = self.draft.vertex(id)
            members[v] = None
            if v == known:
                self.attributes[v] = defaults
            if not self.accept(",") or self.kind != "id":
                return members

    def attribute_lists(self) -> _Attributes:
        attributes: _Attributes = {}
        while self.accept("["):
            while not self.accept("]"):
                if not (self.accept(",") or self.accept(";")):
                    key = self.identifier()
                    value = self.identifier() if self.accept("=") else "true"
                    if key in ("label", "shape", "pos", "x", "y", "lat", "lon"):
                        attributes[key] = value
        return attributes

    def identifier(self) -> str:
        name = self.value
        self.expect("id", "a name")
        if self.kind != "+":
            return name
        pieces = [name]
        while self.accept("+"):
            pieces.append(self.value)
            self.expect("id", "a quoted name")
        return "".join(pieces)

    def accept(self, kind: str) -> bool:
        if self.kind != kind:
            return False
        self.kind, self.value, self.position = next(self.tokens, ("end", "", len(self.text)))
        return True

    def expect(self, kind: str, wanted: str) -> None:
        if not self.accept(kind):
            cause = f"expected {wanted}, not {quoted(self.value)}"
            if kind != "end" and "}" not in self.text[self.position :]:
                cause = "the file is cut off before the graph's closing brace"
            raise fault_at(self.text, self.position, cause)


def _tokens(text: str) -> Iterator[tuple[str, str, int]]:
    """The kind, the text and the position of each token, the last of kind "end"."""
    at = 0
    while (token := _TOKEN.match(text, at)) and token.lastgroup:
        group, at = token.lastgroup, token.end()
        value, start = token[group], token.start(group)
        if group == "mark":
            yield value, value, start
        elif group == "word":
            yield value.lower() if value.lower() in _KEYWORDS else "id", value, start
        elif group == "string":
            yield "id", value.replace("\\\n", "").replace('\\"', '"'), start
        elif group == "markup":
            at = _end_of_markup(text, start)
            yield "id", _without_tags(text[start + 1 : at - 1]), start
        elif value == '"' or text.startswith("/*", start) or "}" not in text[start:]:
            raise fault_at(text, start, "the file is cut off: what opens here never closes")
        else:
            raise fault_at(text, start, f"a name with {value!r} in it must be in double quotes")
    yield "end", "", len(text)


def _end_of_markup(text: str, start: int) -> int:
    depth = 0
    for angle in _ANGLE.finditer(text, start):
        depth += 1 if angle[0] == "<" else -1
        if not depth:
            return angle.end()
    raise fault_at(text, start, "the file is cut off: this '<' never closes")


def _without_tags(markup: str) -> str:
    spaced = re.sub(r"(?i)<(?:br|/td)\b[^<>]*>", " ", markup)
    return re.sub(r"<[^<>]*>", "", spaced)


def _label(attributes: _Attributes, id: str) -> str | None:
    """The text that Graphviz would draw. A record's label is a layout, not a name."""
    label = attributes.get("label")
    if label is None or (attributes.get("shape", "").lower().endswith("record") and "|" in label):
        return None
    meanings = {"N": id, "n": " ", "l": " ", "r": " "}
    return unescaped(re.sub(r"\\(.)", lambda escape: meanings.get(escape[1], escape[1]), label))
