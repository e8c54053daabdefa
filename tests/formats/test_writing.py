"""What is written reads back the same, and what is typed is understood."""

import io
import unicodedata

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.formats.helpers import drawn, read, shape
from tests.support import graphs
from vfco_engine import Graph, GraphFormatError, VfcoError
from vfco_engine.formats import parse_vertices, write_edge_list, write_graphml
from vfco_engine.formats.typed import HEADING

AWKWARD = [
    *["", " ", " a", "a b", "a  b", "a,b", "#", "#a", "%", '"', "'a'", "“a”", "\\", "\\n", "a\nb"],
    *["\r", "\0", "\ufeff", "\x1a", "->", "source", "target", "graph", "{", "0.5", "01", "1"],
    *["<b>", "&amp;", "(unnamed)", "a (0)", "a", "\U0001f600", "\U000e0001", "\u2028", "\n\u0303"],
]
NAMES = (st.sampled_from(AWKWARD) | st.text(max_size=4)).map(
    lambda name: unicodedata.normalize("NFC", name)
)


@st.composite
def named_graphs(draw):
    graph = draw(graphs(most=7))
    names = draw(st.lists(NAMES, min_size=len(graph), max_size=len(graph), unique=True))
    return Graph(names, list(graph.edges))


@settings(max_examples=700)
@given(named_graphs())
@pytest.mark.parametrize("write", [write_edge_list, write_graphml])
def test_any_names_read_back_in_order(write, graph):
    again = read(write(graph))
    assert (again.vertices, again.edges(), again.notes) == (graph.vertices, graph.edges(), ())


@pytest.mark.parametrize("write", [write_edge_list, write_graphml])
def test_the_empty_graph_and_names_that_are_not_text(write):
    assert read(write(Graph([], []))).n == 0
    assert shape(read(write(Graph.from_edges([(1, (2, 3))])))) == drawn("1~(2, 3)")
    assert read(write(Graph.from_edges([(1, "1")]))).m == 1


@pytest.mark.parametrize("geographic", [False, True])
def test_graphml_keeps_coordinates_and_attributes(geographic):
    positions = [[0.1, -2 / 3], [np.nan, np.nan], [1e-9, 5]]
    graph = Graph(["a", "b", "c d"], [(0, 2)], positions=positions, geographic=geographic)
    text = write_graphml(graph, {"piece <1>": ["C1", "", "x & y"]})
    again = read(text)
    np.testing.assert_array_equal(again.positions, positions)
    assert again.geographic == geographic
    assert nx.read_graphml(io.StringIO(text)).nodes["c d"]["piece <1>"] == "x & y"


def test_graphml_keeps_coordinates_that_coincide():
    graph = Graph(["a", "b"], [], positions=[[1, 2], [1, 2]])
    assert read(write_graphml(graph)).positions.tolist() == [[1, 2], [1, 2]]


@pytest.mark.parametrize(
    ("attributes", "message"),
    [({"Label": ["x"]}, "kept for labels"), ({"a": []}, "one value for each")],
)
def test_graphml_refuses_attributes_that_would_not_read_back(attributes, message):
    with pytest.raises(VfcoError, match=message):
        write_graphml(Graph(["a"], []), attributes)


def test_an_edited_edge_list():
    typed = "a b\n  b,c  # why not\nNew York, c\n'x y' -- a\n\n#gone too\nd\nd e 0.5\n"
    expected = drawn("a~b|b~c|New York~c|x y~a|d~e")
    assert shape(read(f"{HEADING}\n{typed}")) == expected


@pytest.mark.parametrize(
    ("line", "message"), [("New York c", "3 names"), ('"New York c', "not closed")]
)
def test_a_mistyped_edge_is_pointed_at(line, message):
    with pytest.raises(GraphFormatError, match=f"line 3.*{message}"):
        read(f"{HEADING}\na b\n{line}")


CITIES = Graph(["New York", "York", "New", "Paris, TX", "Paris", "a", "b", "a,b", "[x]", "é"], [])


@pytest.mark.parametrize(
    ("text", "graph", "names"),
    [
        ("", None, []),
        ("a,b  c\nd;\te,", None, list("abcde")),
        ("a, b, a", None, ["a", "b"]),
        ("\"a, b\" 'c d' “e f” O'Hare", None, ["a, b", "c d", "e f", "O'Hare"]),
        ("['a', 'b']", None, ["a", "b"]),
        ("{a, b}", CITIES, ["a", "b"]),
        ("New York a", CITIES, ["New York", "a"]),
        ("New   York", CITIES, ["New York"]),
        ("New, York", CITIES, ["New", "York"]),
        ("Paris, TX, Paris", CITIES, ["Paris, TX", "Paris"]),
        ("a,b", CITIES, ["a", "b"]),
        ('"a,b"', CITIES, ["a,b"]),
        ("[x]", CITIES, ["[x]"]),
        ("e\u0301", CITIES, ["é"]),
        ("a, San Jose, b", CITIES, ["a", "San Jose", "b"]),
        ("x y", Graph(["a"], []), ["x", "y"]),
    ],
)
def test_typed_lists(text, graph, names):
    assert parse_vertices(text, graph) == names
