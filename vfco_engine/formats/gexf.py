"""GEXF 1.1 to 1.3, as Gephi writes it. Time is ignored: every node and edge is present."""

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import Draft
from vfco_engine.formats.elements import elements


def read_gexf(text: str) -> Draft:
    """Read a GEXF file."""
    draft = Draft()
    titles: dict[str, str] = {}
    found = False
    for element in elements(text, {"graph", "attributes", "node", "edge"}):
        attributes = element.attributes
        if element.tag == "edge":
            draft.edge(element.required("source"), element.required("target"))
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
        elif attributes.get("class") != "edge":
            for declared in element.children:
                titles[declared.attributes.get("id", "")] = declared.attributes.get("title", "")
    if not found:
        raise GraphFormatError("the file has no GEXF <graph> element")
    draft.check_declarations()
    return draft
