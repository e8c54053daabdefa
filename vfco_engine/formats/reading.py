"""``read_graph``: from a path, bytes or a stream to a graph."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import BinaryIO

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.gml import read_gml
from vfco_engine.formats.graphml import read_graphml
from vfco_engine.formats.typed import read_typed_edges
from vfco_engine.graph import Graph

Source = str | os.PathLike[str] | bytes | BinaryIO

FORMATS = {"edgelist": "Edge list", "graphml": "GraphML", "gml": "GML"}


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
    """Read a graph file."""
    try:
        if isinstance(source, (str, os.PathLike)):
            name = name or Path(source).name
            source = Path(source).read_bytes()
        data = source if isinstance(source, bytes) else source.read()
        text = data.decode(encoding or "utf-8-sig")
        format = format or (
            "graphml"
            if "<graphml" in text
            else "gml"
            if "node [" in " ".join(text.split())
            else "edgelist"
        )
        readers = {"edgelist": read_typed_edges, "graphml": read_graphml, "gml": read_gml}
        return readers[format](text).finish(format)
    except (OSError, UnicodeError) as error:
        raise GraphFormatError(str(error), name) from None
    except GraphFormatError as error:
        raise GraphFormatError(error.cause, name, error.line) from None
