"""``vfco verify FILE --decomposition X.td``."""

import json

import networkx as nx
import pytest

from explorer.cli import main
from vfco_engine.unbreakable import decompose, write_td

PATH = "p tw 7 6\n" + "".join(f"{v} {v + 1}\n" for v in range(1, 7))


@pytest.fixture
def verify(tmp_path, capsys):
    def run(graph, decomposition, *options):
        (tmp_path / "graph").write_text(graph, encoding="utf-8")
        (tmp_path / "x.td").write_text(decomposition, encoding="utf-8")
        words = ["verify", str(tmp_path / "graph"), "--decomposition", str(tmp_path / "x.td")]
        return main([*words, *options]), *capsys.readouterr()

    return run


def test_the_least_q_is_reported_and_a_claim_is_checked(verify):
    one_bag = "s td 1 7 7\nb 1 1 2 3 4 5 6 7\n"
    status, out, _ = verify(PATH, one_bag, "-k", "1")
    assert status == 0
    assert "the least q that holds is 3. Without 4, two parts" in out
    status, out, _ = verify(PATH, one_bag, "-k", "1", "-q", "2", "--json")
    found = json.loads(out)
    assert (status, found["ok"], found["least_q"]) == (1, False, 3)
    assert found["checks"][-1]["vertices"] == ["4"]
    assert verify(PATH, "c unbreakable 2 1\n" + one_bag)[0] == 1
    assert verify(PATH, "c unbreakable 2 1\n" + one_bag, "-k", "0")[0] == 0


def test_an_export_passes_on_a_named_graph_in_another_order(verify):
    graph = nx.relabel_nodes(nx.ladder_graph(12), "town-{}".format)
    edges = "".join(f"{u} {v}\n" for u, v in reversed(list(graph.edges)))
    status, out, _ = verify(edges, write_td(decompose(graph, 2)))
    assert status == 0
    assert "ok     Every bag is (4, 2)-unbreakable" in out


def test_an_unreadable_file_is_one_sentence(verify):
    status, out, err = verify(PATH, "s td 1 7 8\n")
    assert (status, out) == (2, "")
    assert "x.td, line 1: it is for a graph with 8 vertices, and this graph has 7." in err
