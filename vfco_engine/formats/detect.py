"""Telling a format by what the text says, and only then by its extension."""

import re

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.coordinate import BANNER, PROBLEM_LINE
from vfco_engine.formats.dot import BLANK
from vfco_engine.formats.draft import quoted
from vfco_engine.formats.elements import root_tag
from vfco_engine.formats.foreign import foreign_xml, refuse_foreign_text
from vfco_engine.formats.matpower import SIGNATURE as MATPOWER
from vfco_engine.formats.metis import HEADER

_HEAD = 2**20
_SIGNATURES = {
    "dot": rf"""(?i){BLANK}(?:strict\s{BLANK})?(?:di)?graph\b{BLANK}
        (?:"(?:[^"\\]|\\.)*+"|[-\w.]++)?{BLANK}\{{""",
    "gml": r"""(?i)(?:\s++|\#[^\n]*+|(?!graph\b)\w++[ \t]++(?:"[^"]*+"|[-\d.]++)){0,200}+
        graph\s*+\[""",
    "pajek": r"(?i)(?:\s*+(?:[%\#]|\*network|/\*)[^\n]*+)*+\s*+\*[ ]?vertices\s+\d",
    "json-node-link": r"""\s*+(?:\{\s*+(?:"(?:[^"\\\n]|\\.)*+"\s*+:|\}|"[^"\n]*+"?\s*+\Z|\Z)
        |\[\s*+(?:[{\[]|\]\s*+\Z|\Z))""",
    "tntp": r"(?i)(?:\s++|~[^\n]*+)*+<(?:NUMBER\ OF|FIRST\ THRU|ORIGINAL\ HEADER|END\ OF\ META)",
    "sndlib": r"(?:\s++|\#[^\n]*+)*+(?:\?SNDlib|(?:META|NODES)[ \t]*+\([ \t]*+\n)",
    "sparse6": r"\s*+(?:>>sparse6<<|(?::[?-~]++\s*+)++\Z)",
    "graph6": r"\s*+>>(?:di)?graph6<<",
}
_BY_SUFFIX = {
    ".graphml": "graphml",
    ".gexf": "gexf",
    ".gml": "gml",
    ".dot": "dot",
    ".gv": "dot",
    ".json": "json-node-link",
    ".geojson": "geojson",
    ".cyjs": "json-cytoscape",
    ".g6": "graph6",
    ".d6": "graph6",
    ".s6": "sparse6",
}


def detect(text: str, suffix: str) -> str | None:
    """The format that the text announces, or None if it can only be METIS, graph6 or a table."""
    head = text[:_HEAD]
    if tag := root_tag(head):
        if tag.lower() in ("graphml", "gexf"):
            return tag.lower()
        if (known := foreign_xml(tag, head)) or re.match(
            r"\s*<[?!]|[^>]*xmlns|(?s:.{0,2000}?)<\w+ \w+=['\"]", head
        ):
            what = known or f"XML with the root {quoted(tag)}, not GraphML or GEXF"
            raise GraphFormatError(f"it is {what}")
    elif head.lstrip().startswith("<?xml"):
        return "graphml"
    if BANNER.match(head):
        return "mtx"
    if problem := PROBLEM_LINE.match(head):
        lettered = re.compile(r"(?m)^[ \t]*+[ea][ \t]").search(head, problem.end())
        if lettered or problem["kind"] in ("edge", "col", "sp", "max", "min"):
            return "dimacs-col"
        if not re.compile(r"\s*+[^\s\dc#%]").match(head, problem.end()):
            return "pace-gr"
    for format, signature in _SIGNATURES.items():
        if re.match(signature, head, re.VERBOSE):
            return format
    if "=" in head and ("bus" in head or "branch" in head) and MATPOWER.search(head):
        return "matpower"
    refuse_foreign_text(head, suffix)
    return None


def promised(text: str, suffix: str) -> str | None:
    """The format that the extension names, unless the text is plainly something else."""
    if suffix in (".graph", ".metis"):
        return "metis" if HEADER.match(text[:_HEAD]) else None
    return None if _is_plain_table(text) else _BY_SUFFIX.get(suffix)


def candidate(text: str) -> str | None:
    """A format with no signature that the text might be in: only reading it will tell."""
    head = text[:_HEAD]
    if header := HEADER.match(head):
        n, m = int(header["n"]), int(header["m"])
        if 0 < m <= len(text) and _has_lines_for(n, text, header.end()):
            return "metis"
    return "graph6" if re.fullmatch(r"\s*+(?:&?[?-~]++[ \t]*+(?:\n\s*+|\Z))++", head) else None


def _has_lines_for(n: int, text: str, start: int) -> bool:
    """Whether the text from this position on could give n vertices a line each."""
    below = text.count("\n", start)
    if n > text.count("\n", 0, start) + below + 1:
        return False
    trailing = text.count("\n", max(start, len(text.rstrip())))
    return below - trailing - (text.count("%") if "%" in text else 0) <= n


def is_pairs(text: str) -> bool:
    """Whether the text opens with lines of two words, as an edge list named .graph does."""
    lines = [line for line in text[:_HEAD].split("\n", 200)[:200] if line[:1] not in "%"]
    return len(lines) > 1 and all(len(line.split()) == 2 for line in lines)


def _is_plain_table(text: str) -> bool:
    """Whether a file is rows of names, whatever its extension promises."""
    lines = [line for line in text[:2000].splitlines() if line.strip() and line[0] not in "#%"]
    rows = [line for line in lines if re.search(r"\S[ \t,;]+\S", line)]
    bracketed = re.search(r"[\[\]{}<>]|^(?:Creator|strict|digraph)\b", "\n".join(lines))
    return 2 * len(rows) > len(lines) and not bracketed
