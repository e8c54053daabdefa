"""Reading and writing PACE .td files."""

import gzip
import lzma
from dataclasses import replace

import networkx as nx
import pytest

from vfco_engine import Graph, GraphFormatError
from vfco_engine.unbreakable import decompose, diagnose, parse_td, read_td, write_td

PATH = "c a path\ns td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n"


@pytest.mark.parametrize(
    ("names", "first_bag", "note"),
    [
        (["3", "1", "2"], {"1", "2"}, ""),
        ([3, 1, 2], {1, 2}, ""),
        (["2", "0", "1"], {"0", "1"}, "plus 1"),
        (["z", "y", "x"], {"z", "y"}, "1 is z"),
        (["500", "10", "20"], {"500", "10"}, "1 is 500"),
    ],
)
def test_what_numbers_stand_for(names, first_bag, note):
    decomposition = parse_td(PATH, Graph(names, []))
    assert decomposition.bags[0] == first_bag
    assert len(decomposition.notes) == bool(note)
    assert note in "".join(decomposition.notes)


def test_bags_may_list_names():
    decomposition = parse_td("s td 2 2 3\nb 2 1 x\nb 1 x y\n2 1", Graph(["x", "y", "1"], []))
    assert decomposition.bags == ({"x", "y"}, {"1", "x"})


@pytest.mark.parametrize("name", [str, 'São Paulo\n\u2028 "{}"'.format, lambda v: v + 1])
def test_a_round_trip_survives_reordering(name):
    graph = nx.relabel_nodes(nx.disjoint_union(nx.ladder_graph(15), nx.path_graph(3)), name)
    written = replace(decompose(graph, 2), root=1)
    reordered = Graph.from_edges(graph.edges, reversed(list(graph)))
    read = parse_td(write_td(written), reordered)
    assert (read.bags, read.parent, read.q, read.k) == (written.bags, written.parent, 4, 2)
    assert read.notes == ()
    assert all(check.ok for check in diagnose(read, 2).checks[:4])


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_files_as_editors_save_them(tmp_path, encoding):
    (tmp_path / "x.td").write_text(PATH.replace("\n", " \r\n\r\n"), encoding, newline="")
    assert read_td(tmp_path / "x.td", nx.path_graph([1, 2, 3])).bags == ({1, 2}, {2, 3})


def test_every_line_that_starts_with_c_is_a_comment():
    text = f"c=====\nc status 2 1494\n{PATH}c\nc: width 1\n"
    assert parse_td(text, nx.path_graph([1, 2, 3])).bags == ({1, 2}, {2, 3})


def test_a_wrong_width_is_only_noted():
    (note,) = parse_td(PATH.replace("2 2 3\nb 1", "2 9 3\nb 1"), nx.path_graph([1, 2, 3])).notes
    assert "9 vertices; it has 2" in note


@pytest.mark.parametrize(
    ("text", "line", "cause"),
    [
        ("", None, "no line 's td"),
        (b"\x89PNG\r\n", None, "it is a picture"),
        ("p tw 3 2\n1 2", 1, "starts with the line"),
        ("s td 1 3 4", 1, "graph with 4 vertices, and this graph has 3"),
        ("s td one 3 3", 1, "whole number, not 'one'"),
        ("s td 1000000000000 3 3\nb 1 1", None, "bag 2 is missing"),
        (PATH + "b 2 1", 6, "bag 2 is listed twice"),
        (PATH + "2 3", 6, "bag numbers run from 1 to 2, not 3"),
        (PATH + "1 2 3", 6, "expected a bag"),
        (PATH + "c root 7", None, "not 7"),
        (PATH.replace("b 2 2 3", "b 2 0 1"), 4, "vertex numbers run from 1 to 3, not 0"),
        ("s td 1 1 3\nb 1 Olso", 2, "no vertex 'Olso'; did you mean 'Oslo'"),
        (PATH + 'c vertex 1 "Oslo"', None, "not vertex 2"),
        (PATH + 'c vertex 1 "Paris"', 6, "no vertex 'Paris'"),
        (PATH + 'c vertex 1 "a"b"', 6, "properly quoted"),
        (PATH + "".join(f'c vertex {i} "Oslo"\n' for i in "123"), 8, "same name"),
    ],
)
def test_errors_name_the_line_and_the_cause(text, line, cause):
    with pytest.raises(GraphFormatError, match=cause) as caught:
        parse_td(text, nx.path_graph(["Oslo", "Bern", "Rome"]), "x.td")
    assert (caught.value.file, caught.value.line) == ("x.td", line)


def test_a_missing_file(tmp_path):
    with pytest.raises(GraphFormatError, match="no such file"):
        read_td(tmp_path / "none.td", nx.path_graph(3))


@pytest.mark.parametrize("pack", [lzma.compress, gzip.compress])
def test_a_packed_file_reads_as_the_plain_one(pack):
    graph = nx.path_graph([1, 2, 3])
    text = "s td 2 2 3\nb 1 1 2\nb 2 2 3\n1 2\n"
    assert write_td(parse_td(pack(text.encode()), graph)) == text
