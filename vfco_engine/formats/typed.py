"""What people type: lists of vertices, and the edge list that the editor shows.

Both use one syntax. Names are separated by commas or, where there are none, by spaces. A name in
quotes is taken whole, and inside double quotes a backslash escapes as it does in JSON.
"""

import json
import re
from collections.abc import Iterator

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft, composed, distinct, quoted
from vfco_engine.formats.lines import is_number
from vfco_engine.graph import Graph

HEADING = "# One edge per line. A name on its own adds a vertex."
"""The first line of a written edge list. It tells ``read_graph`` that nothing is to be guessed."""

_QUOTED = r""""(?:[^"\\\n]|\\.)*+"|'[^'\n]*'|“[^“”\n]*”|‘[^‘’\n]*’"""
_TOKEN = re.compile(rf"(?P<quoted>{_QUOTED})(?![^\s,;])|(?P<mark>[,;\t\n])|[^\s,;]+")
_PLAIN = re.compile(r"""[^\s,;"'“‘#\\][^\s,;"\\]*""")
_ESCAPE = re.compile(r'(?:\\["\\bfnrt]|\\u[0-9a-fA-F]{4})+')
_LONGEST_NAME = 12
"""The most words and commas that are tried as one name of the graph."""


def parse_vertices(text: str, graph: Graph | None = None) -> list[str]:
    """The names in a typed list, in order and without repeats.

    Commas, semicolons, spaces and new lines separate names; quotes keep one together. With a
    graph, neighbouring words that spell one of its names are read as that name. Unknown names
    are returned too, so that looking them up offers near matches.

    Examples
    --------
    >>> parse_vertices('a, b "New York"')
    ['a', 'b', 'New York']
    >>> parse_vertices("New York Oslo", Graph.from_edges([("New York", "Oslo")]))
    ['New York', 'Oslo']
    """
    text = composed(text).strip()
    if text[:1] + text[-1:] in ("[]", "{}") and not (graph and _mentions(graph, text)):
        text = text[1:-1]
    tokens = list(_TOKEN.finditer(text))
    if graph is None:
        names = [_name(token) for token in tokens if not token["mark"]]
    else:
        names = list(_best_reading(text, tokens, graph))
    return list(dict.fromkeys(names))


def _mentions(graph: Graph, text: str) -> bool:
    """Whether the list's opening bracket belongs to a name of the graph."""
    return any(text[: token.end()] in graph for token in _TOKEN.finditer(text[:200]))


def _best_reading(text: str, tokens: list[re.Match[str]], graph: Graph) -> Iterator[str]:
    """Group tokens so that fewest are left unknown, then fewest commas swallowed, then longest."""
    count = len(tokens)
    cost = [(0, 0, 0)] * (count + 1)
    choice: list[tuple[int, str | None]] = [(count, None)] * count
    for i in reversed(range(count)):
        name = None if tokens[i]["mark"] else _name(tokens[i])
        unknown, commas, names = cost[i + 1]
        cost[i] = (
            cost[i + 1] if name is None else (unknown + (name not in graph), commas, names + 1)
        )
        choice[i] = i + 1, name
        swallowed = 0
        for j in range(i, min(count, i + _LONGEST_NAME)):
            swallowed += bool(tokens[j]["mark"])
            spelled = text[tokens[i].start() : tokens[j].end()]
            spelled = spelled if spelled in graph else re.sub(" +", " ", spelled)
            unknown, commas, names = cost[j + 1]
            if spelled in graph and (option := (unknown, commas + swallowed, names + 1)) < cost[i]:
                cost[i], choice[i] = option, (j + 1, spelled)
    spaced = cost[0][0] > 1 and any(" " in str(name) for name in graph.vertices[:10_000])
    i = 0
    while i < count:
        end, name = choice[i]
        if spaced and name not in graph and not tokens[i].lastgroup:
            while end < count and not tokens[end].lastgroup and choice[end][1] not in graph:
                end += 1  # unknown words in a row are most likely one misspelt name
            name = text[tokens[i].start() : tokens[end - 1].end()]
        if name is not None:
            yield name
        i = end


def _name(token: re.Match[str]) -> str:
    if not token["quoted"]:
        return token[0]
    inside = token[0][1:-1]
    if token[0][0] != '"':
        return inside
    return composed(_ESCAPE.sub(lambda escape: json.loads(f'"{escape[0]}"'), inside))


def write_edge_list(graph: Graph) -> str:
    """The graph as text to edit by hand, which ``read_graph`` reads back in the same order.

    Examples
    --------
    >>> print(write_edge_list(Graph.from_edges([("Oslo", "New York")], ["Rome"])), end="")
    # One edge per line. A name on its own adds a vertex.
    Rome
    Oslo "New York"
    """
    names = distinct([composed(str(name)) for name in graph.vertices], range(graph.n))
    names = [_spelled(name) for name in names]
    lines = [HEADING]
    waiting: int | None = None  # a vertex that no line has mentioned yet
    for v, name in enumerate(names):
        earlier = [u for u in graph.adjacent(v).tolist() if u < v]
        if waiting in earlier:
            earlier.insert(0, earlier.pop())
        elif waiting is not None:
            lines.append(names[waiting])
        lines += [f"{names[u]} {name}" for u in earlier]
        waiting = None if earlier else v
    if waiting is not None:
        lines.append(names[waiting])
    return "\n".join(lines) + "\n"


def _spelled(name: str) -> str:
    if name.isprintable() and _PLAIN.fullmatch(name) and name not in ("-", "--", "->"):
        return name
    escaped = (c if c.isprintable() and c not in '"\\' else json.dumps(c)[1:-1] for c in name)
    return f'"{"".join(escaped)}"'


def read_typed_edges(text: str) -> Draft:
    """Read what ``write_edge_list`` wrote and a person may have edited."""
    draft = Draft()
    draft.format = "edgelist"
    for number, line in enumerate(text.split("\n"), 1):
        names = _line_names(line.strip(), number)
        if len(names) == 1:
            draft.vertex(names[0])
        elif len(names) == 2 or (len(names) == 3 and _is_weight(names)):
            draft.edge(*names[:2])
        elif names:
            raise GraphFormatError(
                f"{quoted(line.strip())} has {len(names)} names, and an edge has two; "
                "put a name with spaces in quotes",
                line=number,
            )
    return draft


def _is_weight(names: list[str]) -> bool:
    """Whether the third of three words is a number that cannot be meant as one more vertex."""
    return is_number(names[2]) and not all(map(str.isdigit, names))


def _line_names(line: str, number: int) -> list[str]:
    tokens: list[re.Match[str]] = []
    for token in _TOKEN.finditer(line):
        if token[0] == "#" or (token[0][0] == "#" and not tokens):
            break
        if token[0][0] == '"' and not token["quoted"]:
            raise GraphFormatError(f"the quote in {quoted(line)} is not closed", line=number)
        tokens.append(token)
    marks = [i for i, t in enumerate(tokens) if t["mark"] or t[0] in ("-", "--", "->")]
    if not marks:
        return [_name(token) for token in tokens]
    groups = [tokens[a + 1 : b] for a, b in zip([-1, *marks], [*marks, len(tokens)], strict=True)]
    return [" ".join(map(_name, group)) for group in groups if group]
