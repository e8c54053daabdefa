"""GEXF 1.1 to 1.3, as Gephi writes it. Time is ignored: every node and edge is present."""

from collections.abc import Sequence

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft
from vfco_engine.formats.edge_attributes import DeclaredAttributes
from vfco_engine.formats.elements import Element, elements


def read_gexf(text: str, where: Sequence[str] | None = None) -> Draft:
    """Read a GEXF file, with the edges that meet the conditions."""
    draft, of_edges = Draft(), DeclaredAttributes(where)
    titles: dict[str, str] = {}
    found = False
    for element in elements(text, {"graph", "attributes", "node", "edge"}):
        attributes = element.attributes
        if element.tag == "edge":
            source, target = element.required("source"), element.required("target")
            if not (where or of_edges.titles) or of_edges.keeps_values(
                _values(element), attributes
            ):
                draft.edge(source, target)
            draft.directed |= attributes.get("type") == "directed"
        elif element.tag == "node":
            v = draft.declare(element.required("id"))
            values: dict[str, str | None] = {}
            for part in element.descendants():
                if part.tag == "attvalue":
                    key = part.attributes.get("for", part.attributes.get("id", ""))
                    values[titles.get(key, key)] = part.attributes.get("value")
                elif part.tag == "position":
                    values.update(x=part.attributes.get("x"), y=part.attributes.get("y"))
            draft.describe(v, values)
            if attributes.get("label") != attributes["id"] or v not in draft.labels:
                draft.describe(v, {"label": attributes.get("label")})
        elif element.tag == "graph":
            found = True
            draft.directed |= attributes.get("defaultedgetype") == "directed"
            if attributes.get("mode") == "dynamic":
                draft.notes.append("Ignored time: every vertex and edge that ever occurs is kept.")
        else:
            for declared in element.children:
                key, title = (declared.attributes.get(name, "") for name in ("id", "title"))
                if attributes.get("class") == "edge":
                    of_edges.declare(key, title, declared)
                else:
                    titles[key] = title
    if not found:
        raise GraphFormatError("the file has no GEXF <graph> element")
    of_edges.finish(draft)
    draft.check_declarations()
    return draft


def _values(edge: Element) -> dict[str, str]:
    parts = (part.attributes for part in edge.descendants() if part.tag == "attvalue")
    return {part.get("for", part.get("id", "")): part.get("value", "") for part in parts}
