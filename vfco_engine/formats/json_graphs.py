"""Graphs in JSON: node-link (networkx, D3, vis, Sigma, JSON Graph Format), Cytoscape, GeoJSON."""

import json
from collections.abc import Iterator
from itertools import compress
from typing import Any

import numpy as np

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft, check_nesting, first_of, past_limit, quoted
from vfco_engine.formats.edge_attributes import EdgeAttributes
from vfco_engine.formats.foreign import refuse_foreign_json
from vfco_engine.formats.geojson import is_geojson, read_geojson
from vfco_engine.formats.tables import Overrides
from vfco_engine.limits import MAX_EDGES, MAX_VERTICES

_ENDS = (("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"), ("v", "w"))
_NODE_KEYS, _EDGE_KEYS = ("nodes", "vertices"), ("links", "edges")
_NESTED = ("data", "attributes", "metadata", "properties")
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'"[]{}'))
_CHUNK = 2**20
_NO_OVERRIDES = Overrides()


def read_json(text: str, overrides: Overrides = _NO_OVERRIDES, snap: float | None = None) -> Draft:
    """Read any kind of JSON; the draft's ``format`` says which it was."""
    document = _parse(text)
    if is_geojson(document):
        return read_geojson(document, overrides, snap)
    try:
        return _read_lists(document, EdgeAttributes(overrides.where))
    except GraphFormatError:
        refuse_foreign_json(text)
        raise


def _read_lists(document: Any, attributes: EdgeAttributes) -> Draft:
    draft = Draft()
    if isinstance(document, dict) and not _has(document, *_NODE_KEYS, *_EDGE_KEYS, "elements"):
        if isinstance(graphs := document.get("graphs"), list) and graphs:
            document = graphs[0]
            draft.notes += first_of(len(graphs))
        elif isinstance(document.get("graph"), dict):
            document = document["graph"]
    nodes, edges = _lists(document)
    in_cytoscape = isinstance(document, dict) and "elements" in document
    in_cytoscape |= any(_is_element(item) for item in nodes[:1] + edges[:1])
    draft.format = "json-cytoscape" if in_cytoscape else "json-node-link"
    draft.directed = isinstance(document, dict) and document.get("directed") is True
    records = [_record(node) if isinstance(node, dict) else {"id": node} for node in nodes]
    ends = [end for i, edge in enumerate(edges, 1) for end in _ends(edge, i)]
    _add(draft, records, ends, [attributes.keeps(_attributes(edge)) for edge in edges])
    attributes.finish(draft)
    return draft


def _parse(text: str) -> Any:
    _check_structure(text)
    try:
        return json.loads(text, strict=False)
    except json.JSONDecodeError as error:
        cause = f"the JSON is malformed at column {error.colno}: {error.msg.lower()}"
        rest = text[error.pos :]
        unclosed = error.msg.startswith("Unterminated") or not ("}" in rest or "]" in rest)
        if unclosed and error.msg != "Extra data" and text[: error.pos].strip():
            cause = "the file is cut off inside its JSON"
        elif error.msg == "Extra data" and rest.startswith("{") and error.colno == 1:
            cause = (
                "it has a JSON object on each line (JSON Lines or GeoJSONSeq), which is not "
                "supported; put commas between the objects and square brackets around them all"
            )
        raise GraphFormatError(cause, line=error.lineno) from None
    except ValueError:
        raise GraphFormatError("the JSON has a number of thousands of digits") from None


def _check_structure(text: str) -> None:
    """Refuse deep nesting and too many items before the parser builds any of them."""
    data = text.encode(errors="replace")
    if b"\\" in data:
        data = data.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = np.frombuffer(data.translate(None, _NOT_STRUCTURE).replace(b'""', b""), np.uint8)
    quotes = depth = opened = 0
    for at in range(0, len(marks), _CHUNK):
        chunk = marks[at : at + _CHUNK]
        seen = quotes + np.cumsum(chunk == ord('"'), dtype=np.int32)
        brackets = chunk[(seen & 1 == 0) & (chunk != ord('"'))]
        opens = (brackets == ord("[")) | (brackets == ord("{"))
        depths = depth + np.cumsum(2 * opens.astype(np.int8) - 1, dtype=np.int32)
        check_nesting(int(depths.max(initial=0)))
        quotes, depth = int(seen[-1]), int(depths[-1]) if len(depths) else depth
        opened += int(np.count_nonzero(opens))
        if opened > MAX_EDGES + 1:
            raise past_limit(MAX_EDGES, "edges")
    if opened > MAX_VERTICES and text.count('"id"') - text.count('"source"') > MAX_VERTICES:
        raise past_limit(MAX_VERTICES, "vertices")


def _lists(document: Any) -> tuple[list[Any], list[Any]]:
    """The nodes and the edges, wherever this kind of document keeps them."""
    if isinstance(document, dict):
        document = document.get("elements", document)
    if isinstance(document, list):
        if not any(map(_is_element, document[:1])):
            return [], document
        nodes: list[Any] = []
        edges: list[Any] = []
        for item in document:
            record = _record(item) if isinstance(item, dict) else {}
            group = record.get("group")
            is_edge = group == "edges" or (group != "nodes" and {"source", "target"} <= set(record))
            (edges if is_edge else nodes).append(item)
        return nodes, edges
    if isinstance(document, dict) and _has(document, *_NODE_KEYS, *_EDGE_KEYS):
        nodes = list(_items(document, _NODE_KEYS))
        if "adjacency" in document and not _has(document, *_EDGE_KEYS):
            return nodes, list(_adjacent(nodes, document["adjacency"]))
        others = [key for key, value in document.items() if isinstance(value, list) and value]
        if not _has(document, *_EDGE_KEYS) and (unknown := set(others) - set(_NODE_KEYS)):
            cause = f"the edges must be under 'links' or 'edges', not {quoted(min(unknown))}"
            raise GraphFormatError(cause)
        return nodes, list(_items(document, _EDGE_KEYS))
    if isinstance(document, dict) and document and all(map(_is_neighbours, document.values())):
        return list(document), [[u, v] for u, others in document.items() for v in others]
    raise GraphFormatError("the JSON has no 'nodes' with 'links' or 'edges', and no 'elements'")


def _has(document: dict[str, Any], *keys: str) -> bool:
    return any(key.lower() in keys for key in document)


def _items(document: dict[str, Any], keys: tuple[str, ...]) -> Iterator[Any]:
    for key, items in document.items():
        if key.lower() not in keys or items is None:
            continue
        if isinstance(items, list):
            yield from items
        elif isinstance(items, dict) and all(isinstance(item, dict) for item in items.values()):
            yield from ({"id": id} | item for id, item in items.items())
        else:
            raise GraphFormatError(f"{quoted(key)} must hold a list")


def _adjacent(nodes: list[Any], adjacency: Any) -> Iterator[list[Any]]:
    try:
        for node, others in zip(nodes, adjacency, strict=True):
            yield from ([node["id"], other["id"]] for other in others)
    except (TypeError, KeyError, ValueError):
        raise GraphFormatError("'adjacency' must list the neighbours of each node") from None


def _is_neighbours(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, (str, int)) for item in value)


def _is_element(item: Any) -> bool:
    wrapped = isinstance(item, dict) and isinstance(item.get("data"), dict)
    return wrapped and not {"id", "source"} & set(item)


def _record(item: dict[str, Any]) -> dict[str, Any]:
    """An item's fields, with those that it keeps one level down."""
    record: dict[str, Any] = {}
    for key in _NESTED:
        if isinstance(item.get(key), dict):
            record |= item[key]
    record |= item
    if "".join(record).islower():
        return record
    # An attribute ID must not hide the field id, but it stands in where that is absent.
    return {key.lower(): record.get(key.lower(), value) for key, value in record.items()}


def _ends(edge: Any, number: int) -> list[Any]:
    ends = edge[:2] if isinstance(edge, list) else []
    if isinstance(edge, dict):
        record = edge if "source" in edge and "target" in edge else _record(edge)
        ends = next(([record[a], record[b]] for a, b in _ENDS if a in record and b in record), [])
    # D3 replaces the ends by the nodes themselves.
    ends = [end.get("id", end.get("index")) if isinstance(end, dict) else end for end in ends]
    if len(ends) < 2 or None in ends or "" in ends:
        shown = quoted(json.dumps(edge, ensure_ascii=False))
        raise GraphFormatError(f"edge number {number:,} lacks a source or a target: {shown}")
    if isinstance(edge, list) and len(edge) > 3:
        raise GraphFormatError(f"edge number {number:,} is a list of {len(edge):,}, not a pair")
    return ends


def _attributes(edge: Any) -> dict[str, Any]:
    """An edge's fields. One that is a list may have them after its two ends, as in networkx."""
    if isinstance(edge, list):
        return edge[-1] if len(edge) > 2 and isinstance(edge[-1], dict) else {}
    return edge if edge.keys().isdisjoint(_NESTED) else _record(edge)


def _add(draft: Draft, nodes: list[dict[str, Any]], ends: list[Any], kept: list[bool]) -> None:
    numbers = all(type(end) is int for end in ends)
    keys = ("id", "key") if numbers else ("id", "key", "name", "label", "v")
    key = next((key for key in keys if any(key in node for node in nodes)), "id")
    ids = [node.get(key) for node in nodes]
    by_position = bool(nodes) and numbers and all(0 <= end < len(nodes) for end in ends)
    by_id = numbers and set(ends) <= {id for id in ids if type(id) in (int, float)}
    by_position &= not by_id and draft.format != "json-cytoscape"
    first = 0
    if nodes and numbers and not by_position and ids.count(None) == len(ids):
        by_position, first = all(1 <= end <= len(nodes) for end in ends), 1
        if not by_position:
            raise GraphFormatError(
                f"an edge points past the {len(nodes):,} nodes, which have no id"
            )
    if None in ids and not by_position and ends:
        raise GraphFormatError(f"node number {ids.index(None) + 1:,} has no {key}")
    names = [str(i) if id is None else _text(id) for i, id in enumerate(ids, first)]
    for name, node in zip(names, nodes, strict=True):
        # x and y are screen coordinates; pos comes from networkx, where y points up.
        draft.describe(draft.declare(name), node, y_down="pos" not in node)
    if by_position and ends:
        draft.notes.append(f"Read the ends of edges as positions in the node list, from {first}.")
    named = [names[end - first] for end in ends] if by_position else list(map(_text, ends))
    for u, v in compress(zip(named[::2], named[1::2], strict=True), kept):
        draft.edge(u, v)
    if nodes:
        draft.check_declarations()


def _text(id: Any) -> str:
    """An id as a name. networkx writes the tuple (0, 1) as a list."""
    if isinstance(id, str) or type(id) is int:
        return str(id)
    if isinstance(id, list):
        return str(tuple(id))
    return str(int(id)) if isinstance(id, float) and id.is_integer() else json.dumps(id)
