"""Reading files: a road network, growth with size in each format, and the speed of refusals.

Each file is read in a process of its own. Times are CPU seconds, with the kernels compiled.
A growth is the median over rounds that read the small and the large file in turn.
"""

import json
import tempfile
from pathlib import Path

import numpy as np

from tests.benchmarks.harness import barabasi_albert, corpus_file
from tests.formats.oversized import MEGABYTE, OVERSIZED, read_capped, write_oversized
from vfco_engine.formats import write_graphml

ROOM, ROUNDS = 4096, 7


def rows(graph, template, first=0):
    edges = np.random.default_rng(0).permutation(graph.edge_array + first)
    return "".join(template.format(u, v) for u, v in edges.tolist())


def neighbours(graph):
    return "".join(" ".join(map(str, graph.adjacent(v) + 1)) + "\n" for v in range(graph.n))


def each_vertex(graph, template):
    return "".join(map(template.format, range(graph.n)))


def node_link(graph):
    links = [{"source": u, "target": v} for u, v in graph.edge_array.tolist()]
    return json.dumps({"nodes": [{"id": v} for v in range(graph.n)], "links": links})


WRITERS = {
    "edge list": lambda g: rows(g, "{} {}\n"),
    "CSV with names": lambda g: "Source,Target,Weight\n" + rows(g, '"city {}","city {}",0.5\n'),
    "PACE": lambda g: f"p tw {g.n} {g.m}\n" + rows(g, "{} {}\n", 1),
    "METIS": lambda g: f"{g.n} {g.m}\n" + neighbours(g),
    "Pajek": lambda g: f"*Vertices {g.n}\n*Edges\n" + rows(g, "{} {}\n", 1),
    "DOT": lambda g: "graph {\n" + rows(g, "{} -- {};\n") + "}",
    "GML": lambda g: (
        "graph [\n"
        + each_vertex(g, "node [ id {} ]\n")
        + rows(g, "edge [ source {} target {} ]\n")
        + "]"
    ),
    "GraphML": write_graphml,
    "JSON": node_link,
}


def measure(path, graph):
    """The seconds and bytes of one reading."""
    outcome, seconds, size = read_capped(path, ROOM)
    assert outcome == repr(graph), outcome
    return seconds, size


def run(report):
    if path := corpus_file("real/NY.gr.xz", report):
        outcome, seconds, _ = read_capped(path, ROOM)
        report.target(f"NY.gr.xz, {outcome}", seconds, at_most=3, unit=" s")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for title, write in WRITERS.items():
            graphs = {folder / str(n): barabasi_albert(n) for n in (33_334, 333_334)}
            for path, graph in graphs.items():
                path.write_text(write(graph))
            rounds = np.array([[measure(*file) for file in graphs.items()] for _ in range(ROUNDS)])
            seconds, size = np.median(rounds[:, 1], axis=0)
            slower, larger = np.median(rounds[:, 1] / rounds[:, 0], axis=0)
            report.note(f"{title}, 10⁶ edges: {seconds:.2f} s, {size / MEGABYTE:.0f} MB")
            report.target("  time over that of 10⁵ edges", slower, at_most=12)
            report.target("  memory over that of 10⁵ edges", larger, at_most=12)
        for file, (_, words) in OVERSIZED.items():
            path = write_oversized(file, folder)
            outcome, seconds, _ = read_capped(path, 600)
            path.unlink()
            assert words in outcome, outcome
            report.target(f"refusing {file}", seconds, at_most=2, unit=" s")
