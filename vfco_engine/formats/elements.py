"""A streaming XML reader that keeps line numbers and refuses entity declarations."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from vfco_engine.errors import GraphFormatError, LimitError
from vfco_engine.formats.draft import check_nesting, past_limit
from vfco_engine.limits import MAX_VERTICES
from vfco_engine.watching import checkpoint

_CHUNK = 2**14
_CUT_OFF = {
    expat.errors.XML_ERROR_NO_ELEMENTS,
    expat.errors.XML_ERROR_UNCLOSED_TOKEN,
    expat.errors.XML_ERROR_UNCLOSED_CDATA_SECTION,
    expat.errors.XML_ERROR_PARTIAL_CHAR,
}


@dataclass(slots=True)
class Element:
    """An XML element. ``tag`` has no namespace prefix."""

    tag: str
    attributes: dict[str, str]
    line: int
    depth: int
    children: list[Element] = field(default_factory=list)
    pieces: list[str] = field(default_factory=list)

    @property
    def text(self) -> str:
        """The text directly inside the element."""
        return "".join(self.pieces)

    def descendants(self) -> Iterator[Element]:
        """Everything below the element, in the order of the file."""
        stack = self.children[::-1]
        while stack:
            element = stack.pop()
            yield element
            stack += reversed(element.children)

    def required(self, attribute: str) -> str:
        """An attribute that must be there and not be blank."""
        value = self.attributes.get(attribute, "")
        if not value.strip():
            id = self.attributes.get("id", "").strip()
            which = f"the {self.tag} {id[:40]!r}" if id else f"this {self.tag}"
            state = "an empty" if attribute in self.attributes else "no"
            raise GraphFormatError(f"{which} has {state} {attribute}", line=self.line)
        return value


def elements(text: str, tags: Container[str]) -> Iterator[Element]:
    """The elements with these tags, each when it closes and without those already given.

    Other programs may keep elements of their own in a file. One that lies inside ``<data>``, or
    in another namespace than the root, is never given, whatever its tag.
    """
    if text.count("<node ") > MAX_VERTICES:
        raise past_limit(MAX_VERTICES, "vertices")
    parser = expat.ParserCreate("utf-8")
    body = text.lstrip()
    blank_lines = text.count("\n", 0, len(text) - len(body))
    path = [Element("", {}, 0, 0)]
    closed: list[Element] = []
    open_data, root = 0, ""

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal open_data, root
        name, depth = tag.rpartition(":")[2], len(path)
        check_nesting(depth)
        path.append(
            Element(name, attributes, parser.CurrentLineNumber + blank_lines, depth, [], [])
        )
        open_data += name == "data"
        root = root or tag

    def end(tag: str) -> None:
        nonlocal open_data
        element = path[-1]
        open_data -= element.tag == "data"
        wanted = element.tag in tags and not open_data
        if wanted and (":" in tag or "xmlns" in element.attributes):
            wanted = _namespace(tag, path) in (None, _namespace(root, path[:2]))
        path.pop()
        (closed if wanted else path[-1].children).append(element)

    def characters(data: str) -> None:
        if path[-1].pieces or not data.isspace():
            path[-1].pieces.append(data)

    parser.buffer_text = parser.specified_attributes = True
    parser.StartElementHandler = start
    parser.EndElementHandler = end
    parser.CharacterDataHandler = characters
    parser.EntityDeclHandler = _refuse_entity
    try:
        at, size = 0, _CHUNK
        while at < len(body):
            parser.Parse(body[at : at + size], at + size >= len(body))
            at += size
            checkpoint("Reading")
            size = _CHUNK if closed else 2 * size  # expat rescans a token that spans chunks
            yield from closed
            closed.clear()
    except expat.ExpatError as error:
        reason = expat.errors.messages[error.code]
        cause = f"the XML is malformed at column {error.offset + 1}: {reason}"
        if reason in _CUT_OFF:
            cause = "the file is cut off before the end of its XML"
        raise GraphFormatError(cause, line=error.lineno + blank_lines) from None


def root_tag(text: str) -> str | None:
    """The name of the outermost element, if the text opens as XML does."""
    prolog = r"(?>\s+|<\?.*?\?>|<!--.*?-->)*"
    found = re.match(rf"{prolog}<(?:!DOCTYPE\s+)?(?:\w+:)?([\w.-]+)[\s>/\[]", text, re.S | re.I)
    return found[1] if found else None


def _namespace(tag: str, path: list[Element]) -> str | None:
    """The namespace of a tag with its prefix, as the nearest element of the path declares it."""
    prefix = tag.rpartition(":")[0]
    key = f"xmlns:{prefix}" if prefix else "xmlns"
    return next((e.attributes[key] for e in reversed(path) if key in e.attributes), None)


def _refuse_entity(*_declaration: object) -> None:
    raise LimitError("The file declares an XML entity, past the limit of 0 entity declarations.")
