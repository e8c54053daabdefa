"""A status on the edges of GraphML, GML, GEXF and JSON is doubted, and ``where`` obeys it."""

import json

import networkx as nx
import pytest

from tests.formats.helpers import drawn, noted, read, shape
from vfco_engine import GraphFormatError

WRITERS = {
    "graphml": lambda graph: "\n".join(nx.generate_graphml(graph)),
    "gml": lambda graph: "\n".join(nx.generate_gml(graph)),
    "gexf": lambda graph: "\n".join(nx.generate_gexf(graph)),
    "node-link": lambda graph: json.dumps(
        {
            "nodes": [{"id": v} for v in graph],
            "links": [{"source": u, "target": v, **more} for u, v, more in graph.edges(data=True)],
        }
    ),
    "cytoscape": lambda graph: json.dumps(nx.cytoscape_data(graph)),
    "triples": lambda graph: json.dumps({"nodes": [*graph], "edges": [*graph.edges(data=True)]}),
}


@pytest.fixture(params=WRITERS)
def path_with(request):
    """The text of the path a, b, c, d. Each attribute has a value per edge, or None for none."""

    def write(**attributes):
        graph = nx.path_graph("abcd")
        for title, values in attributes.items():
            for edge, value in zip(graph.edges, values, strict=True):
                graph.edges[edge].update({} if value is None else {title: value})
        return WRITERS[request.param](graph)

    return write


@pytest.mark.parametrize(
    ("title", "values"),
    [
        ("in_service", [True, True, False]),
        ("status", [1, 1, 0]),
        ("LinkStatus", [None, None, "Planned"]),
    ],
)
def test_a_status_is_doubted_and_its_remedy_settles_it(path_with, title, values):
    text = path_with(**{title: values})
    assert shape(read(text)) == drawn("a~b|b~c|c~d")
    (warning,) = read(text).warnings
    assert f"the attribute '{title}'".lower() in warning.lower()
    settled = read(text, **warning.remedy)
    assert (shape(settled), settled.warnings) == (drawn("a~b|b~c|d"), ())
    assert noted(settled, "Left out 1 edge by")
    assert not noted(settled, "Ignored")
    kept = read(text, where=f"{title}=*")
    assert (kept.m, kept.warnings) == (3, ())


@pytest.mark.parametrize("status", [{"closed": [True, True, False]}, {"status": [0, 0, 2]}])
def test_a_status_whose_meaning_is_open_is_doubted_without_a_remedy(path_with, status):
    (warning,) = read(path_with(**status)).warnings
    assert "set where to their value" in warning
    assert not warning.remedy


def test_other_attributes_raise_no_doubt(path_with):
    roads = {"oneway": [0, 1, 0], "service": ["alley", None, "driveway"], "status": ["up"] * 3}
    assert read(path_with(weight=[0.0, 1.0, 1.0], **roads)).warnings == ()


def test_conditions_on_any_attribute(path_with):
    text = path_with(kv=[380, 220, None], weight=[1.0, 5.0, 5.0])
    assert shape(read(text, where="KV>=220")) == drawn("a~b|b~c|d")
    assert shape(read(text, where=["kv>=220", "weight>2"])) == drawn("a|b~c|d")
    with pytest.raises(GraphFormatError, match="no edge meets 'kv>400'"):
        read(text, where="kv>400")
    with pytest.raises(GraphFormatError, match=r"the edges have no attribute 'kw', only .*'kv'"):
        read(text, where="kw>1")


@pytest.mark.parametrize(
    "text",
    [
        """<graphml><key id="s" for="edge" attr.name="active"><default>false</default></key><graph>
        <node id="a"/><node id="b"/><node id="c"/><edge source="b" target="c"/>
        <edge source="a" target="b"><data key="s">true</data></edge></graph></graphml>""",
        """<gexf><graph><attributes class="edge"><attribute id="0" title="active">
        <default>false</default></attribute></attributes>
        <nodes><node id="a"/><node id="b"/><node id="c"/></nodes>
        <edges><edge source="b" target="c"/>
        <edge source="a" target="b"><attvalues><attvalue for="0" value="true"/></attvalues></edge>
        </edges></graph></gexf>""",
    ],
)
def test_a_declared_default_counts(text):
    (warning,) = read(text).warnings
    assert shape(read(text, **warning.remedy)) == drawn("a~b|c")


def test_a_status_that_happens_to_count_the_rows_is_still_one():
    (warning,) = read("from,to,status\na,b,0\nb,c,1").warnings
    assert warning.remedy == {"where": ["status!=0"]}
