"""Graphs as rows of cells: edge lists and tables, adjacency lists, matrices and node tables."""

from vfco_engine.formats.tables.layout import read_table
from vfco_engine.formats.tables.nodes import add_node_table
from vfco_engine.formats.tables.overrides import Overrides
from vfco_engine.formats.tables.workbook import sheet_text

__all__ = ["Overrides", "add_node_table", "read_table", "sheet_text"]
