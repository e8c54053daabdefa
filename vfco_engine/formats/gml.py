"""GML, with the liberties that real files take: no labels, repeated edges, ids that are words.

Keys are case-sensitive, so ``ID`` is an attribute of its own beside ``id``. A key in another case
stands in only where the real one is absent, as in files that capitalise every key.
"""

import re
from collections.abc import Iterator, Sequence
from typing import Any

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import (
    Draft,
    check_nesting,
    fault_at,
    first_of,
    past_limit,
    quoted,
    unescaped,
)
from vfco_engine.formats.edge_attributes import EdgeAttributes
from vfco_engine.limits import MAX_VERTICES

_STRING = r'"[^"]*(?:(?<=\\)"(?![ \t]*(?:\n|\]|\Z|\w+[ \t]+[-"\d\[]))[^"]*)*"'
_ITEM = re.compile(
    rf"""\s*(?:
        (?P<key>[^\s\[\]"\#]++) \s*+ (?P<value>\[ | {_STRING} | [^\s\[\]"]+)
      | (?P<close>\]) | \#[^\n]* | (?P<stray>\S[^\n]*) | \Z )""",
    re.VERBOSE,
)

_Block = dict[str, Any]


def read_gml(text: str, where: Sequence[str] | None = None) -> Draft:
    """Read the first graph of a GML file, with the edges that meet the conditions."""
    if text.count("node") > MAX_VERTICES < sum(1 for _ in re.finditer(r"node\s*\[", text)):
        raise past_limit(MAX_VERTICES, "vertices")
    draft, attributes = Draft(), EdgeAttributes(where)
    y_down = not re.match(r'[^"]{0,40}Creator\s+"Gephi', text)
    graphs = 0
    for kind, block, position in _blocks(text):
        if graphs:
            graphs += kind == "graph"
        elif kind == "graph":
            graphs = 1
            draft.directed |= block.get("directed") == "1"
        elif kind == "edge":
            source, target = _identifier(block.get("source")), _identifier(block.get("target"))
            if not (source and target):
                raise fault_at(
                    text, position, f"this edge has no {'target' if source else 'source'}"
                )
            if attributes.keeps(block):
                draft.edge(source, target)
            if block.get("directed") == "1":
                draft.directed = True
        else:
            id = _identifier(
                block["id"] if "id" in block else block.get("label", block.get("name"))
            )
            if not id:
                raise fault_at(text, position, "this node has no id")
            v = draft.declare(id)
            draft.describe(v, block)
            if isinstance(graphics := block.get("graphics"), dict):
                centre = graphics.get("center")
                draft.describe(v, centre if isinstance(centre, dict) else graphics, y_down)
    if not graphs:
        raise GraphFormatError("the file has no GML block 'graph [ … ]'")
    draft.notes += first_of(graphs)
    attributes.finish(draft)
    draft.check_declarations()
    return draft


def _blocks(text: str) -> Iterator[tuple[str, _Block, int]]:
    """Each graph, node and edge as it closes, with the position where it opens."""
    block: _Block = {}  # always the innermost open one
    path = [("", block, 0)]
    spelled = [""]  # the keys of ``path`` as the file writes them
    for item in _ITEM.finditer(text):
        key, value, close, stray = item.groups()
        if value == "[":
            check_nesting(len(path))
            block = {}
            path.append((key.lower(), block, item.start(1)))
            spelled.append(key)
        elif value:
            if value[0] == '"':
                value = unescaped(value[1:-1].replace('\\"', '"'))
            if key in block and key in ("pos", "position"):  # networkx repeats a list's key
                value = f"{block[key]} {value}"[:200]
            if key.islower():
                block[key] = value
            else:
                block.setdefault(key.lower(), value)
        elif close and len(path) > 1:
            closed = kind, inner, _ = path.pop()
            key, block = spelled.pop(), path[-1][1]
            is_item = kind in ("node", "edge")
            if (is_item and len(path) == 2 and path[1][0] == "graph") or (
                kind == "graph" and len(path) == 1
            ):
                yield closed
            elif (
                is_item
                and path[-1][0] in ("node", "edge")
                and key.islower() == spelled[-1].islower()
            ):
                cause = f"this {path[-1][0]} is not closed before the next {kind}"
                raise fault_at(text, path[-1][2], cause)
            elif key.islower() or kind not in block:
                block[kind] = inner
        elif close or stray:
            if len(path) > 1 and "]" not in text[item.end() - len(close or stray) :]:
                break
            cause = f"expected a GML key and its value, not {quoted(close or stray)}"
            raise fault_at(text, item.end(), cause)
    if len(path) > 1:
        cause = f"the file is cut off: the {quoted(path[-1][0])} block that opens here never closes"
        raise fault_at(text, path[-1][2], cause)


def _identifier(value: object) -> str:
    return value.strip() if isinstance(value, str) else ""
