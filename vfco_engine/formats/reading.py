"""``read_graph``: the one way from a file to a graph."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import replace

from vfco_engine.errors import GraphFormatError, LimitError, VfcoError
from vfco_engine.format_names import FORMATS
from vfco_engine.formats.coordinate import read_matrix_market, read_problem
from vfco_engine.formats.decoding import decode
from vfco_engine.formats.detect import candidate, detect, is_pairs, promised
from vfco_engine.formats.dot import read_dot
from vfco_engine.formats.doubts import judge
from vfco_engine.formats.draft import Draft
from vfco_engine.formats.gexf import read_gexf
from vfco_engine.formats.gml import read_gml
from vfco_engine.formats.graph6 import read_graph6
from vfco_engine.formats.graphml import read_graphml
from vfco_engine.formats.json_graphs import read_json
from vfco_engine.formats.matpower import read_matpower
from vfco_engine.formats.metis import read_metis
from vfco_engine.formats.options import Cleaning
from vfco_engine.formats.pajek import read_pajek
from vfco_engine.formats.sndlib import read_sndlib
from vfco_engine.formats.source import Source, load, name_of
from vfco_engine.formats.tables import Overrides, add_node_table, read_table, sheet_text
from vfco_engine.formats.tntp import read_tntp
from vfco_engine.formats.typed import HEADING, read_typed_edges
from vfco_engine.graph import Graph

_READERS: dict[str, Callable[[str], Draft]] = {
    "pajek": read_pajek,
    "dot": read_dot,
    "mtx": read_matrix_market,
    "dimacs-col": read_problem,
    "pace-gr": read_problem,
    "metis": read_metis,
    "graph6": read_graph6,
    "sparse6": read_graph6,
    "tntp": read_tntp,
    "sndlib": read_sndlib,
}
"""The formats whose readers take no options."""
_FILTERING: dict[str, Callable[[str, Sequence[str] | None], Draft]] = {
    "graphml": read_graphml,
    "gml": read_gml,
    "gexf": read_gexf,
}
"""The formats whose readers take ``where``."""
_JSON = ("json-node-link", "json-cytoscape", "geojson")


def read_graph(
    source: Source,
    *,
    name: str | None = None,
    format: str | None = None,
    separator: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    encoding: str | None = None,
    nodes: Source | None = None,
    where: str | Sequence[str] | None = None,
    missing: str | Sequence[str] | None = None,
    stops: Sequence[str | int] | None = None,
    lines: str | None = None,
    comments: bool | None = None,
    merge_similar: bool | None = None,
    sheet: str | None = None,
    snap: float | None = None,
) -> Graph:
    r"""Read a graph file in any of the ``FORMATS``, plain or compressed.

    Every option left at None is worked out from the file. Names are always ``str``: a vertex's
    label where the file has one, otherwise its id. ``graph.notes`` lists what was changed, and
    ``graph.warnings`` any reason to doubt the reading, with the option that settles it.

    Parameters
    ----------
    source
        A path, the file's bytes, or a file opened in binary mode.
    name
        The file's name, for messages and as a hint where the content leaves the format open.
    format
        A key of ``FORMATS``.
    separator
        What separates a table's cells: the character, or "tab", "space", "comma" or "semicolon".
    header
        Whether a table's first row holds the titles of its columns.
    columns
        The two columns with the ends of each edge, by title or by position from 1.
    encoding
        A codec that Python knows, such as "cp1251".
    nodes
        A table with a row for each vertex, which adds labels and coordinates.
    where
        Conditions that a row, or an edge's attributes, must meet to be read, such as
        "in_service=True" or "kv>=110".
    missing
        Marks such as "NA" or "-1" that stand for no vertex or, in a matrix, for no edge.
    stops
        For a table with a row for each stop of a route: the column of the stop, then perhaps that
        of the route, then perhaps that of the order. Each stop is joined to the next.
    lines
        The lines to read, such as "15-40" or "15-".
    comments
        Whether a line such as "#a,b" is a comment.
    merge_similar
        Whether names that differ only by case, blanks or a final ".0" are one vertex.
    sheet
        The name of a workbook's sheet.
    snap
        For GeoJSON: the distance, in the file's units, within which lines count as meeting.

    Raises
    ------
    GraphFormatError
        If the file is missing, malformed or ambiguous.
    LimitError
        If it is past one of the limits in :mod:`vfco_engine.limits`.

    Examples
    --------
    >>> graph = read_graph(b"From;To;km\nOslo;Bergen;463\nBergen;Oslo;463\nNarvik;;\n")
    >>> graph.format, graph.vertices, graph.edges()
    ('csv-edges', ('Oslo', 'Bergen', 'Narvik'), [('Oslo', 'Bergen')])
    >>> graph.notes[-1]
    'Merged 1 parallel or reverse edge.'
    """
    if format is not None and format not in FORMATS:
        raise VfcoError(f"There is no format {format!r}; choose from {', '.join(FORMATS)}.")
    overrides = Overrides.checked(separator, header, columns, where, stops, comments)
    cleaning = Cleaning.checked(missing, merge_similar, lines, snap)
    name = name or name_of(source)
    notes: list[str] = []
    warnings: list[str] = []
    with blaming(name):
        content = load(source, name)
        suffix = content.suffix
        notes += content.notes
        if content.is_workbook:
            text = sheet_text(content.data, "edges", notes, sheet, warnings)
        else:
            text = decode(content.data, encoding, notes)
        del content
        draft = _read(cleaning.excerpt(text), suffix, format, overrides, cleaning)
        draft.notes[:0], draft.warnings[:0] = notes, warnings
        cleaning.apply(draft)
        judge(draft, overrides, cleaning, format)
        draft.evidence = draft.statuses = None  # they hold on to the text and its cells
        del text
    if nodes is not None:
        with blaming(name_of(nodes) or "the node table"):
            add_node_table(draft, table_text(nodes, name_of(nodes), encoding))
    with blaming(name):
        return draft.finish()


def read_edge_list(text: str) -> Graph:
    r"""Read an edited ``write_edge_list``, guessing nothing even if its heading is gone.

    Examples
    --------
    >>> read_edge_list("source target\nRome").vertices
    ('source', 'target', 'Rome')
    """
    with blaming("the text"):
        return read_typed_edges(text).finish()


def read_text(source: Source, name: str | None = None) -> str:
    """Any text file, unpacked and decoded as a graph file would be, within the same limits."""
    name = name or name_of(source)
    with blaming(name):
        return decode(load(source, name).data, None, [])


@contextmanager
def blaming(name: str | None) -> Iterator[None]:
    """Put the file's name into the readers' errors."""
    try:
        yield
    except GraphFormatError as error:
        raise GraphFormatError(error.cause, name, error.line) from None
    except MemoryError:
        raise LimitError("Reading the file goes past the limit of this machine's memory.") from None


def table_text(source: Source, name: str | None, encoding: str | None) -> str:
    """The text of a table about vertices, from a file in any encoding or from a workbook."""
    content = load(source, name)
    if content.is_workbook:
        return sheet_text(content.data, "nodes", [])
    return decode(content.data, encoding, [])


def _read(
    text: str, suffix: str, format: str | None, overrides: Overrides, cleaning: Cleaning
) -> Draft:
    unguided = overrides == Overrides()
    if unguided and format in (None, "edgelist") and text[:200].lstrip().startswith(HEADING):
        return read_typed_edges(text)
    format = format or detect(text, "" if cleaning.lines else suffix)
    if format is None and unguided:
        return _read_unannounced(text, suffix, cleaning)
    if format not in (*_READERS, *_FILTERING, *_JSON, "matpower"):
        return read_table(
            text, suffix, format, overrides, cleaning.missing, has_range=bool(cleaning.lines)
        )
    draft = _read_as(format, text, overrides, cleaning)
    if overrides.stops:
        raise GraphFormatError(f"stops is for tables, and this is {FORMATS[draft.format]}")
    if overrides.where and format in _READERS:
        raise GraphFormatError(f"where cannot choose among the edges of {FORMATS[draft.format]}")
    has_rows = draft.format in ("geojson", "matpower")
    if replace(overrides, where=None) != Overrides() and not has_rows:
        draft.notes.append("Ignored separator, header and columns, which are only for tables.")
    return draft


def _read_unannounced(text: str, suffix: str, cleaning: Cleaning) -> Draft:
    """Try the formats that have no signature, then the extension's, and last a table."""
    expected, notes, overrides = promised(text, suffix), [], Overrides()
    if (guess := candidate(text)) and guess != expected:
        with suppress(GraphFormatError):
            return _read_as(guess, text, overrides, cleaning)
    if expected:
        try:
            return _read_as(expected, text, overrides, cleaning)
        except GraphFormatError as error:
            if expected != "metis" or not is_pairs(text):
                raise
            notes.append(f"Read it as an edge list, since it is not METIS: {error.cause}.")
    draft = read_table(
        text, suffix, None, overrides, cleaning.missing, has_range=bool(cleaning.lines)
    )
    draft.notes[:0] = notes
    return draft


def _read_as(format: str, text: str, overrides: Overrides, cleaning: Cleaning) -> Draft:
    if format in _JSON:
        draft = read_json(text, overrides, cleaning.snap)
    elif format in _FILTERING:
        draft = _FILTERING[format](text, overrides.where)
    elif format == "matpower":
        draft = read_matpower(text, overrides)
    else:
        draft = _READERS[format](text)
    draft.format = draft.format or format
    return draft
