"""GraphML, read and written. yEd's labels and geometry are read; nested graphs are flattened."""

import json
import math
import re
from collections.abc import Iterator, Mapping, Sequence
from html import escape

from vfco_engine.errors import GraphFormatError, VfcoError
from vfco_engine.formats.draft import Draft, composed, distinct, first_of, quoted, role
from vfco_engine.formats.edge_attributes import DeclaredAttributes
from vfco_engine.formats.elements import Element, elements
from vfco_engine.graph import Graph

_EXACT_NAME = "vfco_name"
"""Holds, as a JSON string, a name that would not survive as a label."""
_YED_LABELS, _YED_BOXES = ("NodeLabel", "Label.Text", "Label"), ("Geometry", "RectD")
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufeff\ufffe\uffff]")


def read_graphml(text: str, where: Sequence[str] | None = None) -> Draft:
    """Read the first graph of a GraphML file, with the edges that meet the conditions."""
    draft, of_edges = Draft(), DeclaredAttributes(where)
    titles: dict[str, str] = {}
    graphs = nested = 0
    for element in elements(text, {"key", "graph", "node", "edge", "hyperedge"}):
        attributes = element.attributes
        if element.tag == "key":
            key = attributes.get("id", "")
            if attributes.get("for", "all") in ("node", "all"):
                titles[key] = attributes.get("attr.name", key)
            if attributes.get("for", "all") in ("edge", "all"):
                of_edges.declare(key, attributes.get("attr.name", key), element)
        elif graphs:
            graphs += element.tag == "graph" and element.depth <= 2
        elif element.tag == "edge":
            source, target = element.required("source"), element.required("target")
            if not of_edges.titles or of_edges.keeps_values(_data(element)):
                draft.edge(source, target)
            draft.directed |= attributes.get("directed") == "true"
        elif element.tag == "node":
            _read_node(element, titles, draft)
        elif element.tag == "hyperedge":
            ends = [end.required("node") for end in element.children if end.tag == "endpoint"]
            if len(ends) != 2:
                cause = f"this hyperedge joins {len(ends)} vertices, and an edge joins two"
                raise GraphFormatError(cause, line=element.line)
            if not of_edges.titles or of_edges.keeps_values(_data(element)):
                draft.edge(*ends)
        else:
            draft.directed |= attributes.get("edgedefault") == "directed"
            graphs += element.depth <= 2
            nested += element.depth > 2
            if any(data.text.strip().lower() == "epsg:4326" for data in element.children):
                draft.globe = draft.plane  # OSMnx: x and y are longitude and latitude
    if not graphs and not nested:
        raise GraphFormatError("the file has no GraphML <graph> element")
    draft.notes += first_of(graphs)
    if nested:
        draft.notes.append("Flattened the nested graphs; each group stays as a vertex.")
    of_edges.finish(draft)
    draft.check_declarations()
    return draft


def _data(element: Element) -> dict[str, str]:
    parts = (part for part in element.children if part.tag == "data")
    return {part.attributes.get("key", ""): part.text for part in parts}


def _read_node(node: Element, titles: Mapping[str, str], draft: Draft) -> None:
    v = draft.declare(node.required("id"))
    values: dict[str, str] = {}
    node.children = [part for part in node.children if part.tag != "port"]  # it has its own data
    for part in node.children:
        if part.tag == "data":
            key = part.attributes.get("key", "")
            values[titles.get(key, key)] = part.text
    draft.describe(v, values)
    has_markup = any(part.children or part.tag != "data" for part in node.children)
    if has_markup and (drawn := _drawn_by_yed(node)):
        draft.describe(v, drawn, y_down=True)
    if _EXACT_NAME in values:
        exact = values[_EXACT_NAME].strip()
        if not re.fullmatch(r'"(?:[ !#-\[\]-~]|\\["\\bfnrt]|\\u[0-9a-f]{4})*"', exact):
            raise GraphFormatError(f"{_EXACT_NAME} must be a JSON string", line=node.line)
        draft.labels[v] = composed(json.loads(exact))


def _drawn_by_yed(node: Element) -> dict[str, object]:
    """The first label and the centre of the first box, as yEd and yEd Live write them."""
    drawn: dict[str, object] = {}
    for part in node.descendants():
        if part.tag not in _YED_LABELS + _YED_BOXES:
            continue
        box = {name.lower(): value for name, value in part.attributes.items()}
        if part.tag in _YED_LABELS:
            if label := box.get("text", part.text).strip():
                drawn.setdefault("label", label)
        elif "x" not in drawn:
            try:
                x, y, width, height = (float(box[key]) for key in ("x", "y", "width", "height"))
            except (KeyError, ValueError):
                continue
            drawn.update(x=x + width / 2, y=y + height / 2)
    return drawn


def write_graphml(graph: Graph, attributes: Mapping[str, Sequence[str]] | None = None) -> str:
    """The graph as GraphML, which ``read_graph`` reads back with the same names and positions.

    Parameters
    ----------
    graph
        The graph. Names that are not text are written as ``str`` gives them.
    attributes
        For each attribute's title, one value per vertex in the order of ``graph.vertices``.

    Examples
    --------
    >>> from vfco_engine import read_graph
    >>> graph = Graph.from_edges([("a", "<b>")])
    >>> read_graph(write_graphml(graph, {"status": ["failed", "alive"]}).encode()).edges()
    [('a', '<b>')]
    """
    for title, values in (attributes or {}).items():
        if role(title) or title == _EXACT_NAME:
            raise VfcoError(f"The title {quoted(title)} is kept for labels and coordinates.")
        if len(values) != graph.n:
            raise VfcoError(
                f"The attribute {quoted(title)} needs one value for each of the "
                f"{graph.n:,} vertices, not {len(values):,}."
            )
    return "\n".join(_lines(graph, attributes or {})) + "\n"


def _lines(graph: Graph, attributes: Mapping[str, Sequence[str]]) -> Iterator[str]:
    names = distinct([composed(str(name)) for name in graph.vertices], range(graph.n))
    labels = [" ".join(_NOT_XML.sub(" ", name).split()) or "(unnamed)" for name in names]
    ids = [escape(id) for id in distinct(labels, range(graph.n))]
    columns: dict[str, tuple[str, Sequence[str | None]]] = {"label": ("string", labels)}
    if names != labels:
        pairs = zip(names, labels, strict=True)
        columns[_EXACT_NAME] = "string", [json.dumps(a) if a != b else None for a, b in pairs]
    if graph.positions is not None:
        axes = ("longitude", "latitude") if graph.geographic else ("x", "y")
        for axis, numbers in zip(axes, graph.positions.T.tolist(), strict=True):
            columns[axis] = "double", [repr(x) if math.isfinite(x) else None for x in numbers]
    columns |= {title: ("string", values) for title, values in attributes.items()}
    keys = [title if role(title) else f"d{i}" for i, title in enumerate(columns)]

    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    for key, (title, (kind, _)) in zip(keys, columns.items(), strict=True):
        yield f'  <key id="{key}" for="node" attr.name="{_escaped(title)}" attr.type="{kind}"/>'
    yield '  <graph edgedefault="undirected">'
    for v, id in enumerate(ids):
        yield f'    <node id="{id}">'
        for key, (_, values) in zip(keys, columns.values(), strict=True):
            if values[v] is not None:
                yield f'      <data key="{key}">{_escaped(values[v])}</data>'
        yield "    </node>"
    for u, v in graph.edge_array.tolist():
        yield f'    <edge source="{ids[u]}" target="{ids[v]}"/>'
    yield "  </graph>"
    yield "</graphml>"


def _escaped(value: object) -> str:
    return escape(_NOT_XML.sub("\ufffd", str(value)))
