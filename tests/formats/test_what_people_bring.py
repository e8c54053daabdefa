"""The ways in which ordinary files differ from tidy ones. Refusals are in test_limits.py."""

import codecs
import gzip
from xml.etree import ElementTree

import pytest

from tests.formats.helpers import NAMED, SAMPLES, drawn, noted, read, shape
from vfco_engine import GraphFormatError, UnknownVertexError
from vfco_engine.formats import FORMATS, parse_vertices, write_edge_list, write_graphml

SAVED_AS = {
    "plain": str.encode,
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 big-endian": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 unmarked": lambda text: text.encode("utf-16-le"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "bare CR": lambda text: text.replace("\n", "\r").encode(),
    "blank lines around": lambda text: f"\n\n{text}\n \n".encode(),
    "no last line end": lambda text: text.rstrip("\n").encode(),
}


def test_every_format_has_a_sample():
    assert set(SAMPLES) == set(FORMATS)


@pytest.mark.parametrize("saved", SAVED_AS)
@pytest.mark.parametrize("format", FORMATS)
def test_encodings_and_line_ends(format, saved):
    text, picture = SAMPLES[format]
    graph = read(SAVED_AS[saved](text))
    assert (graph.format, shape(graph)) == (format, drawn(picture))


@pytest.mark.parametrize("name", ["g.txt", "g.csv", "g.gml", "g.json", "g.net", "g.gr", "g.mtx"])
@pytest.mark.parametrize("format", FORMATS)
def test_content_counts_before_the_extension(format, name):
    text, picture = SAMPLES[format]
    assert shape(read(text, name=name)) == drawn(picture)


@pytest.mark.parametrize(
    "text",
    [
        "Source,Target\n\na,b\n,\n\nb,c\n,,\n",
        "My network\nSource,Target\na,b\nb,c\n",
        "My network,,\n,,\nSource,Target,Weight\na,b,1\nb,c,2\n",
        "Roads, as of May\nExported 2024-05-01\n\nSource;Target\na;b\nb;c\n",
        "A list of my edges\nSource Target\na b\nb c\n",
        "sep=;\nSource;Target\na;b\nb;c\n",
        "sep=;\na;b\nb;c\n",
    ],
)
def test_blank_rows_titles_and_separator_lines(text):
    assert shape(read(text)) == drawn("a~b|b~c")


@pytest.mark.parametrize("name", ["g.csv", "g.tsv", "g.txt", None])
@pytest.mark.parametrize("separator", [",", ";", "\t", " ", "   ", "|", ", ", " ; ", ",\t"])
@pytest.mark.parametrize("cell", ["{}", '"{}"', " {} ", ' "{}" ', "'{}'"])
def test_separators_quotes_and_padding(cell, separator, name):
    rows = [separator.join(map(cell.format, row)) for row in ("ab", "bc")]
    assert shape(read("\n".join(rows), name=name)) == drawn("a~b|b~c")


@pytest.mark.parametrize(
    "text",
    [
        "Source,Target\na,b\nb,c",
        "FROM;TO\na;b\nb;c",
        "station1,station2\na,b\nb,c",
        "id,line,station2,time,station1\n1,x,b,5,a\n2,x,c,5,b",
        "weight,Target,label,Source\n1,b,x,a\n1,c,y,b",
        "a,b\nb,c",
    ],
)
def test_the_header_is_never_an_edge(text):
    assert shape(read(text)) == drawn("a~b|b~c")


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("station1,station2", "station2,station3"),
        ("station1,station2", "station3,station4"),
        ("node1,node2", "node3,node4"),
        ("v1,v2", "v3,v4"),
        ("R1,R2", "S1,S2"),
        ("u,v", "w,x"),
        ("A,B", "Carl,Dora"),
        ("start,end", "start,middle"),
        ("source,a", "a,target"),
        ("a,b", "source,target"),
        ("Alice,Bob", "Carol,Dave"),
        ("1,2", "a,b"),
    ],
)
def test_the_first_edge_is_never_a_header(first, second):
    assert shape(read(f"{first}\n{second}")) == drawn(f"{first}|{second}".replace(",", "~"))


@pytest.mark.parametrize("text", ["a b 0.5", "a b 0,5", "a b 1", "a,b,1e-3", "a;b;0,5"])
def test_a_third_number_is_a_weight(text):
    assert shape(read(text)) == drawn("a~b")


def test_names_are_text():
    assert shape(read("01,1")) == drawn("01~1")


def test_no_name_is_a_missing_value():
    assert shape(read("NA,null\nNone,nan")) == drawn("NA~null|None~nan")


def test_hash_signs_in_names_are_not_comments():
    assert shape(read("room#1 room#2")) == drawn("room#1~room#2")
    assert shape(read("Source,Target\n#a,#b\n#b,c\n# a remark\n")) == drawn("#a~#b|#b~c")
    assert shape(read("tag1,tag2\n#cats,#dogs\n#dogs,#pets")) == drawn("#cats~#dogs|#dogs~#pets")


@pytest.mark.parametrize(("text", "picture"), [("Oslo,", "Oslo"), ("a,b\nOslo,\n", "a~b|Oslo")])
def test_a_name_alone_is_an_isolated_vertex(text, picture):
    assert shape(read(text)) == drawn(picture)


def test_gaps_in_ids_add_no_vertices():
    assert shape(read("10 20\n20 500")) == drawn("10~20|20~500")


def test_spaces_and_accents_in_names():
    assert shape(read("New York,São Paulo")) == drawn("New York~São Paulo")
    graph = read("New York,S\u00e3o Paulo\nSa\u0303o Paulo,Lima")
    assert shape(graph) == drawn("New York~São Paulo|São Paulo~Lima")
    assert read('[["S\\u00e3o", "a"], ["Sa\\u0303o", "b"]]').n == 3


@pytest.mark.parametrize(
    ("one", "two", "picture"),
    [
        ("", "", "1~2"),
        ('label "x"', 'label "x"', "x (1)~x (2)"),
        ('label "x"', "", "x~2"),
        ('label "2"', "", "2 (1)~2"),
    ],
)
def test_gml_keeps_distinct_vertices_distinct(one, two, picture):
    edge = "edge [ source 1 target 2 ]"
    graph = read(f"graph [ node [ id 1 {one} ] node [ id 2 {two} ] {edge} {edge} ]")
    assert shape(graph) == drawn(picture)
    assert noted(graph, "Merged 1 parallel")
    assert noted(graph, "unique") == ("(" in picture)


@pytest.mark.parametrize(
    "text",
    [
        '<graphml><graph><node id="1"/><edge source="1" target="2"/></graph></graphml>',
        '<gexf><graph><node id="1"/><edge source="1" target="2"/></graph></gexf>',
        "graph [ node [ id 1 ] edge [ source 1 target 2 ] ]",
        '{"nodes": [{"id": "1"}], "links": [{"source": "1", "target": "2"}]}',
        "*Vertices 1\n*Edges\n1 2",
    ],
)
def test_an_undeclared_vertex_is_added_with_a_note(text):
    graph = read(text)
    assert shape(graph) == drawn("1~2")
    assert noted(graph, "does not declare: '2'")


def test_an_empty_endpoint_is_pointed_at():
    text = (
        '<graphml><graph>\n<node id="a"/>\n<edge id="e7" source="a" target=""/></graph></graphml>'
    )
    with pytest.raises(GraphFormatError) as caught:
        read(text, name="g.graphml")
    assert str(caught.value) == "Cannot read g.graphml, line 3: the edge 'e7' has an empty target."


@pytest.mark.parametrize("key", ["links", "edges"])
@pytest.mark.parametrize("ends", ['"source": "a", "target": "c"', '"source": 0, "target": 2'])
@pytest.mark.parametrize("field", ["id", "name"])
def test_json_edges_by_id_or_position(key, ends, field):
    nodes = ", ".join(f'{{"{field}": "{name}"}}' for name in "abc")
    assert shape(read(f'{{"nodes": [{nodes}], "{key}": [{{{ends}}}]}}')) == drawn("a~c|b")


@pytest.mark.parametrize(
    ("text", "name", "format", "picture"),
    [
        ("*Vertices 3\n*Edgeslist\n1 2 3", "g.net", "pajek", "1~2|1~3"),
        ("3 1\n3\n\n1\n", "g.graph", "metis", "1~3|2"),
        ("p sp 3 2\na 1 2 7\na 2 1 7\n", "g.gr", "dimacs-col", "1~2|3"),
        ("p tw 3 1\n1 2\n", "g.gr", "pace-gr", "1~2|3"),
        ("graph { {a b} -- c }", "g.dot", "dot", "a~c|b~c"),
    ],
)
def test_each_format_keeps_its_own_rules(text, name, format, picture):
    graph = read(text, name=name)
    assert (graph.format, shape(graph)) == (format, drawn(picture))


def test_a_path_of_a_million_vertices():
    n = 10**6
    graph = read("".join(f"{v} {v + 1}\n" for v in range(1, n)))
    assert (graph.n, graph.m, graph.vertices[-1]) == (n, n - 1, str(n))
    assert (graph.edge_array[:, 1] - graph.edge_array[:, 0] == 1).all()


def test_a_long_chain_in_dot_does_not_recurse():
    assert read("graph {" + " -- ".join(map(str, range(20_000))) + "}").m == 19_999


def test_markup_in_names_stays_text():
    names = ("<b>x</b>", "*x*", ":red[x]", "=1+1")
    graph = read("{},{}\n{},{}".format(*names))
    assert graph.vertices == read(write_edge_list(graph)).vertices == names
    exported = ElementTree.fromstring(write_graphml(graph))
    assert tuple(data.text for data in exported.iterfind(".//{*}data")) == names


@pytest.mark.parametrize(
    ("data", "words"),
    [
        (b"", "the file is empty"),
        (b"\xef\xbb\xbf \r\n", "the file is empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "a picture"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF", "a picture"),
        (b'<svg xmlns="http://www.w3.org/2000/svg"/>', "a picture"),
        (gzip.compress(b"a b\n" * 99, mtime=0)[:-9], "cut off"),
        (b'a,b\nb,"New Y', "cut off"),
    ],
)
def test_what_is_no_graph_gets_one_sentence(data, words):
    with pytest.raises(GraphFormatError, match=words) as caught:
        read(data, name="upload")
    assert str(caught.value).startswith("Cannot read upload")


@pytest.mark.parametrize("format", ["graphml", "gml", "gexf", "dot", "json-node-link"])
def test_a_bracketed_file_cut_anywhere_says_so(format):
    text = SAMPLES[format][0].rstrip()
    for length in range(25, len(text)):
        with pytest.raises(GraphFormatError, match="cut off"):
            read(text[:length])


@pytest.mark.parametrize("format", ["mtx", "dimacs-col", "pace-gr", "metis", "csv-matrix"])
def test_a_file_that_states_its_size_notices_missing_lines(format):
    lines = SAMPLES[format][0].rstrip().split("\n")
    with pytest.raises(GraphFormatError, match="cut off"):
        read("\n".join(lines[:-1]), name="g.graph")


def test_an_unknown_typed_name_gets_near_matches():
    graph = read(SAMPLES["edgelist"][0])
    assert shape(graph) == drawn(NAMED)
    known, unknown = parse_vertices("Oslo\nMalmo", graph)
    assert graph.index(known) == 0
    with pytest.raises(UnknownVertexError, match="did you mean 'Malmö'"):
        graph.index(unknown)


def test_nothing_is_unpickled_or_evaluated():
    with pytest.raises(GraphFormatError, match="pickle, which is never opened"):
        read(b"\x80\x04\x95\x02\0\0\0\0\0\0\0].")
    assert shape(read("a b {'weight': 1 / 0}")) == drawn("a~b")
