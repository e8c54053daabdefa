"""Formats that are known but not read. Each is refused by its name, with a way forward."""

import re

from vfco_engine.errors import GraphFormatError

_HEAD = 2**16
_GRAPHML = "export it as GraphML"
_LINK_TABLE = "save its links as a table with the two ends of each"
_MERMAID_PREAMBLE = r"(?:\s++|%%[^\n]*+|```[^\n]*+|---\n(?:[^\n]*+\n){0,30}?---)*+"


def _later_line(mark: str, pattern: str) -> str:
    """A pattern for any line. Most tables lack its mark, which is far quicker to look for."""
    mark = re.escape(mark)
    return rf"(?=[^{mark}]*+{mark})(?:.*+\n)*?{pattern}"


_UNSUPPORTED: dict[str, tuple[str, str]] = {
    "UCINET DL": (
        r"(?i)dl\b[\s,]++(?:n[rcm]?\s*+=|n[rc]?\s++\d++[\s,]++(?:n[rcm]|format|labels|data)\b"
        r"|format\b[\s=]++(?:full|edge|node|upper|lower|block)|labels\s*+(?::|embedded))",
        _GRAPHML,
    ),
    "GUESS GDF": (r"(?i)nodedef>", _GRAPHML),
    "Netdraw VNA": (r"(?i)\*(?:node|tie) data", _GRAPHML),
    "Tulip TLP": (r"\(tlp ", "export it as GML"),
    "LEDA's format": (r"(?:#.*\s+)*+LEDA\.GRAPH", "export it as GML"),
    "a Steiner tree problem": (r"(?i)33D32945|SECTION (?:Graph|Comment)", _LINK_TABLE),
    "a TSPLIB problem": (r"NAME ?:.*\n(?:.*\n){0,5}DIMENSION ?:", _LINK_TABLE),
    "a Mermaid diagram": (
        _later_line("`", "```mermaid") + rf"|{_MERMAID_PREAMBLE}(?:(?i:graph|flowchart(?:-elk)?)"
        r"(?:[ \t]++(?i:TD|TB|LR|RL|BT)\b|[ \t;]*+\n[^{\[]*?(?:-->|---|==>))"
        r"|(?:sequence|class|state|er)Diagram\b|architecture-beta\b|mindmap[ \t]*+\n[ \t])",
        _LINK_TABLE,
    ),
    "a PlantUML diagram": (r"@start(?:uml|nwdiag)", _LINK_TABLE),
    "a multiline adjacency list": (r"\S+ \d+\n\S+ \{.*\}\n", _GRAPHML),
    "TGF": (r"[01] \D.*\n(?:\d.*\n)*+#\n\d+ \d", _GRAPHML),
    "a PSS/E RAW case": (
        _later_line("/", r"(?<=\n)(?i:[ \t]*+0[ \t]*+/[ \t]*+END OF [\w -]{1,30}? DATA)")
        + r"|@!\s*+IC\b"
        r"|(?:@!.*\n)*+[01][ \t,]++\d[\d.]*+.*\n.*\n.*\n(?:@!.*\n)*+[ \t]*+\d++[ \t,]++"
        r"""(?:(?:'[^'\n]*+'|"[^"\n]*+")(?:[ \t,]++[-\d.]++){6}"""
        r"|(?:[-\d.]++[ \t,]++){8}')",
        "convert it with MATPOWER's psse2mpc, or " + _LINK_TABLE,
    ),
    "an EPANET or SWMM input file": (
        _later_line("[", r"[ \t]*+\[(?i:JUNCTIONS|RESERVOIRS|PIPES|CONDUITS)\]"),
        "set lines to those of its [PIPES] section and columns to 2 and 3, which leaves out "
        "pumps and valves, or " + _LINK_TABLE,
    ),
    "the IEEE Common Data Format": (
        r".*\n\s*+BUS DATA FOLLOWS",
        "convert it with MATPOWER's cdf2mpc",
    ),
    "an OpenDSS script": (
        _later_line(".", r"(?i:[ \t]*+new[ \t]++(?:object=)?\"?(?:circuit|line)\.)"),
        _LINK_TABLE,
    ),
    "a PowerWorld auxiliary file": (
        _later_line("(", r"(?i:DATA *\((?:Bus|Branch)\b)"),
        _LINK_TABLE,
    ),
    "a VISUM network": (r"\$VISION", _LINK_TABLE),
    "an EMME network": (_later_line("t", r"t (?:nodes|links)\b(?: init)? *(?m:$)"), _LINK_TABLE),
    "YAML": (_later_line(":", r"(?:topology|nodes|links|edges): *\n +(?:- |\w+:)"), _LINK_TABLE),
    "BRITE's format": (r"Topology: ?\( ?\d+ Nodes", _LINK_TABLE),
    "a Rocketfuel router map": (r"-?\d++ @\S++ [^\n]*->[^\n]* r\d", "open its weights file"),
}
"""By name: how a file of that format opens, and what to do with it."""

_NO_GRAPH = {
    r"version https://git-lfs": "a Git LFS pointer; download the file that it points to",
    r"(?:c.*\s+)*+s td \d": "a tree decomposition; open the .gr file of its graph",
    r"(?:c.*\s+)*+p aux ": "an auxiliary DIMACS file; open the .gr file of its graph",
    r"\{\\rtf": "rich text; save it as plain text",
}
_BY_SUFFIX = {
    ".tgf": "TGF",
    ".lgl": "LGL",
    ".dl": "UCINET DL",
    ".hgr": "hMETIS",
    ".mmd": "Mermaid",
    ".mermaid": "Mermaid",
}
_XML_ROOTS = {
    "html": "a web page; download the raw file",
    "svg": "a picture, not a graph file",
    "osm": "OpenStreetMap XML, which is not supported; export its ways as GeoJSON",
    "kml": "KML, which is not supported; convert it to GeoJSON",
    "rdf": f"RDF, such as a CIM grid model, which is not supported; {_LINK_TABLE}",
}
_JSON_MARKS = {
    r'"type"\s*:\s*"Topology"': "TopoJSON, which is not supported; convert it to GeoJSON",
    r'"_class"\s*:\s*"pandapowerNet"': (
        "a pandapower network, which is not supported; convert it with pandapower's to_mpc"
    ),
    r'"caseid"\s*:': f"a PSS/E RAWX case, which is not supported; {_LINK_TABLE}",
}


def refuse_foreign_text(text: str, suffix: str) -> None:
    """Refuse a text that no reader has claimed, if it is in a known format."""
    head = text[:_HEAD].lstrip()
    for name, (signature, advice) in _UNSUPPORTED.items():
        if re.match(signature, head):
            raise GraphFormatError(f"it is {name}, which is not supported; {advice}")
    for signature, what in _NO_GRAPH.items():
        if re.match(signature, head):
            raise GraphFormatError(f"it is {what}")
    if suffix in _BY_SUFFIX:
        raise GraphFormatError(
            f"{_BY_SUFFIX[suffix]} is not supported; export the graph as GraphML"
        )


def foreign_xml(root: str, head: str) -> str | None:
    """What XML with this root is, if that is known."""
    if root == "network" and "sndlib" in head[:2000]:
        return "SNDlib's XML, which is not supported; download the network in the native format"
    return _XML_ROOTS.get(root.lower())


def refuse_foreign_json(text: str) -> None:
    """Refuse JSON in which no graph was found, if it is in a known format."""
    for signature, what in _JSON_MARKS.items():
        if re.search(signature, text):
            raise GraphFormatError(f"it is {what}")
