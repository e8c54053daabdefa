"""``read_graph``: the one way from a file to a graph."""

from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress

from vfco_engine.errors import GraphFormatError, LimitError, VfcoError
from vfco_engine.format_names import FORMATS
from vfco_engine.formats.coordinate import read_matrix_market, read_problem
from vfco_engine.formats.decoding import decode
from vfco_engine.formats.detect import candidate, detect, is_pairs, promised
from vfco_engine.formats.dot import read_dot
from vfco_engine.formats.draft import Draft
from vfco_engine.formats.gexf import read_gexf
from vfco_engine.formats.gml import read_gml
from vfco_engine.formats.graph6 import read_graph6
from vfco_engine.formats.graphml import read_graphml
from vfco_engine.formats.json_graphs import read_json
from vfco_engine.formats.metis import read_metis
from vfco_engine.formats.pajek import read_pajek
from vfco_engine.formats.source import Source, load, name_of
from vfco_engine.formats.tables import Overrides, add_node_table, read_table, sheet_text
from vfco_engine.formats.typed import HEADING, read_typed_edges
from vfco_engine.graph import Graph

_READERS: dict[str, Callable[[str], Draft]] = {
    "graphml": read_graphml,
    "gml": read_gml,
    "gexf": read_gexf,
    "pajek": read_pajek,
    "dot": read_dot,
    "mtx": read_matrix_market,
    "dimacs-col": read_problem,
    "pace-gr": read_problem,
    "metis": read_metis,
    "graph6": read_graph6,
    "sparse6": read_graph6,
    "json-node-link": read_json,
    "json-cytoscape": read_json,
}
"""Every format that is not a table."""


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
) -> Graph:
    r"""Read a graph file in any of the ``FORMATS``, plain or compressed.

    Every option left at None is worked out from the file. Names are always ``str``: a vertex's
    label where the file has one, otherwise its id. ``graph.notes`` lists what was changed.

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
    overrides = Overrides.checked(separator, header, columns)
    name = name or name_of(source)
    with _blaming(name):
        text, suffix, notes = _text(source, name, encoding, "edges")
        draft = _read(text, suffix, format, overrides)
        draft.notes[:0] = notes
        del text
    if nodes is not None:
        with _blaming(name_of(nodes) or "the node table"):
            add_node_table(draft, _text(nodes, name_of(nodes), encoding, "nodes")[0])
    with _blaming(name):
        return draft.finish()


def read_edge_list(text: str) -> Graph:
    r"""Read an edited ``write_edge_list``, guessing nothing even if its heading is gone.

    Examples
    --------
    >>> read_edge_list("source target\nRome").vertices
    ('source', 'target', 'Rome')
    """
    with _blaming("the text"):
        return read_typed_edges(text).finish()


def read_text(source: Source, name: str | None = None) -> str:
    """Any text file, unpacked and decoded as a graph file would be, within the same limits."""
    name = name or name_of(source)
    with _blaming(name):
        return decode(load(source, name).data, None, [])


@contextmanager
def _blaming(name: str | None) -> Iterator[None]:
    """Put the file's name into the readers' errors."""
    try:
        yield
    except GraphFormatError as error:
        raise GraphFormatError(error.cause, name, error.line) from None
    except MemoryError:
        raise LimitError("Reading the file goes past the limit of this machine's memory.") from None


def _text(
    source: Source, name: str | None, encoding: str | None, sheet: str
) -> tuple[str, str, list[str]]:
    content = load(source, name)
    notes = list(content.notes)
    if content.is_workbook:
        return sheet_text(content.data, sheet, notes), content.suffix, notes
    return decode(content.data, encoding, notes), content.suffix, notes


def _read(text: str, suffix: str, format: str | None, overrides: Overrides) -> Draft:
    unguided = overrides == Overrides()
    if unguided and format in (None, "edgelist") and text[:200].lstrip().startswith(HEADING):
        return read_typed_edges(text)
    format = format or detect(text, suffix)
    if format is None and unguided:
        return _read_unannounced(text, suffix)
    if format not in _READERS:
        return read_table(text, suffix, format, overrides)
    draft = _read_as(format, text)
    if not unguided:
        draft.notes.append("Ignored separator, header and columns, which are only for tables.")
    return draft


def _read_unannounced(text: str, suffix: str) -> Draft:
    """Try the formats that have no signature, then the extension's, and last a table."""
    expected, doubts = promised(text, suffix), []
    if (guess := candidate(text)) and guess != expected:
        with suppress(GraphFormatError):
            return _read_as(guess, text)
    if expected:
        try:
            return _read_as(expected, text)
        except GraphFormatError as error:
            if expected != "metis" or not is_pairs(text):
                raise
            doubts.append(f"Read it as an edge list, since it is not METIS: {error.cause}.")
    draft = read_table(text, suffix, None, Overrides())
    draft.notes[:0] = doubts
    return draft


def _read_as(format: str, text: str) -> Draft:
    draft = _READERS[format](text)
    draft.format = draft.format or format
    return draft
