"""What may have been misread gets a warning, and the option that it names settles it."""

import json
from itertools import product

import pytest

from tests.formats.helpers import SAMPLES, drawn, geojson, read, shape, warned, workbook
from vfco_engine import GraphFormatError, VfcoError, read_graph
from vfco_engine.search import count_components

PATH = "a~b|b~c"
ALL_PAIRS = "".join(f"{u},{v},{2.5 * (v == u + 1)}\n" for u, v in product(range(6), repeat=2))

DOUBTFUL = {
    # The file, words of its warning, the graph after the remedy, and options that keep the reading.
    "NA": ("from,to\na,b\nb,c\nd,NA\ne,NA", "'NA'", PATH + "|d|e", {"missing": []}),
    "NULL": ("a,b\nb,c\nc,NULL", "set missing to NULL", PATH, {"missing": []}),
    "no parent": ("id,parent\n1,-1\n2,1\n3,2", "'-1'", "1~2|2~3", {"missing": []}),
    "in service": (
        "from,to,in_service\na,b,True\nb,c,True\nc,a,False",
        "'in_service' says 'False'",
        PATH,
        {"where": "in_service=*"},
    ),
    "a status in words": (
        "from,to,Status\na,b,built\nb,c,built\nc,a,cancelled",
        "'cancelled'",
        PATH,
        {"where": "status=*"},
    ),
    "a 0 or 1, no title": ("a b 1\nb c 1\nc a 0", "'3' says '0'", PATH, {"where": "3=*"}),
    "a weight of -1": ("a b 7\nb c 2\nc a -1", "says '-1'", PATH, {"where": "3=*"}),
    "switched off far down": (
        "from,to,active\n" + "a,b,1\nb,c,1\n" * 1100 + "c,a,0\n",
        "'active' says '0'",
        PATH,
        {"where": "active=*"},
    ),
    "-1 in a matrix": ("0 4 -1\n4 0 2\n-1 2 0", "'-1'", "1~2|2~3", {"missing": []}),
    "9999 in a matrix": ("0 4 9999\n4 0 2\n9999 2 0", "'9999'", "1~2|2~3", {"missing": []}),
    "stops": (
        "line,order,station\nRed,1,a\nRed,2,b\nBlue,2,c\nBlue,1,b",
        "stops of routes",
        PATH,
        {"columns": [1, 3]},
    ),
    "stops of GTFS": (
        "trip_id,arrival_time,stop_id,stop_sequence\nT1,8:00,a,10\nT1,8:05,b,20\nT2,9:00,b,10\n"
        "T2,9:05,c,30",
        "stops of routes",
        PATH,
        {"columns": [1, 3]},
    ),
    "stops with no order": (
        "route,stop\nRed,a\nRed,b\nBlue,b\nBlue,c",
        "stops of routes",
        PATH,
        {"columns": [1, 2]},
    ),
    "a hashtag": ("a,#x\n#x,#y\nb,#y", "Line 2", "a~#x|#x~#y|b~#y", {"comments": True}),
    "zeros": ("01,2\n02,3", "'2' and '02'", "01~2|2~3", {"merge_similar": False}),
    "case": ("a,b\nB,c", "'b' and 'B'", PATH, {"merge_similar": False}),
    "blanks": ("a,b c\nb  c,d", "'b c' and 'b  c'", "a~b c|b c~d", {"merge_similar": False}),
    "case in DOT": ("graph { a -- b; B -- c }", "'b' and 'B'", PATH, {"merge_similar": False}),
    "an unknown header": ("hero,comic\na,b\nb,c\nc,a", "titles", PATH + "|c~a", {"header": False}),
    "a count alone": ("3\n0 1\n1 2", "may be a count", "0~1|1~2", {"header": False}),
    "two sections": (
        "sites\na 1.5 2\nb 3 4.5\nc 5 6\nlinks\na b\nb c",
        "list of the vertices",
        PATH,
        {"lines": "6-"},
    ),
    "an incidence matrix": (
        ",e,f,g\na,1,0,1\nb,1,1,0\nc,0,1,0\nd,0,0,1",
        "two marks",
        "a~e|b~e|b~f|c~f|a~g|d~g",
        {"format": "two-mode"},
    ),
    "lines that nearly meet": (
        geojson(("LineString", [[0, 0], [1, 0]], {}), ("LineString", [[1.0001, 0], [2, 0]], {})),
        "very close",
        "0.0 0.0~1.0 0.0|1.0 0.0~2.0 0.0",
        {"snap": 0},
    ),
}


@pytest.mark.parametrize("case", DOUBTFUL)
def test_a_warning_names_the_cause_and_its_remedy_settles_it(case):
    text, words, picture, confirmation = DOUBTFUL[case]
    (warning,) = read(text).warnings
    assert words in warning
    assert all(option in warning for option in warning.remedy)
    settled = read(text, **warning.remedy)
    assert (shape(settled), settled.warnings) == (drawn(picture), ())
    assert read(text, **confirmation).warnings == ()


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("node,risk\na,0.1\nb,0.9\nc,0.1", "scores or labels"),
        ("7,0.1\n8,0.9\n9,0.3", "scores or labels"),
        ("a,3\nb,5\nc,3", "scores or labels"),
        ("1,Oslo\n2,Rome\n3,Lima", "scores or labels"),
        ("from,to\na,a\nb,b\nb,c", "both ends are the same"),
        ("from,to\na,b\nc,\nd,\ne,", "3 of the 5 vertices have no edge"),
        ("a: b 0.5\nb: c 1.5 a 0.5", "'0.5' looks like a weight"),
        ("from,to,status\na,b,Closed\nb,c,Closed\nc,a,Open", "as in 'status=Closed'"),
        ("from,to,out_of_service\na,b,0\nb,c,0\nc,a,1", "as in 'out_of_service=0'"),
        ("from,to,closed\na,b,\nb,c,\nc,a,yes", "'yes' in others"),
        ("from,to\na,UNKNOWN\nb,UNKNOWN", "set missing to UNKNOWN"),
        ('site,others\na,"b, c"\nb,c\nc,d', "each of its parts"),
        ("from,to\na,b\n,c\nb,c\n,d", "same as the one above"),
        ("from,to,x,from,to,x\na,b,1,c,d,1", "several columns"),
        ("from,to\n1,2\nBus,Bus\n2,3\n3,4", "'Bus' was read as a vertex"),
        ("from,to\na,b\nb,c\nSource: survey", "a remark"),
        ("001,2\n002,3\n003,1", "merge_similar"),
        ("graph { a; b }", "no edges"),
        (SAMPLES["node-table"][0], "table of vertices"),
        ("from,to,km\n" + ALL_PAIRS, "every pair"),
        ("0 1 2 3\n1 0 4 5\n2 4 0 6\n3 5 6 0", "may hold distances"),
        ("line,stop1,stop2,stop3\nR,a,b,c\nB,b,d,e", "'stop3' also names vertices"),
        ("from,to,km,kind\na,b,1,road\n,,2,rail", "neither end, first on line 3"),
        ("a,c\nsource,target,km\na,b,1\nb,c,2", "skipped as a heading"),
        ("# Nodes: 3 Edges: 9\n1 2", "promises 9 edges"),
        ("4\n9\n0 1\n1 2", "promise 9 edges"),
        ("<NUMBER OF LINKS> 3\n1 2 ;", "promises 3 links"),
        ("1 2 5\n2 4 3\n3 1 6\n4 6 2\n5 3 4\n6 5 1", "'2' and '3' would fit too"),
        ("1 0 0 1 0\n0 1 1 1 1\n1 1 0 1 0", "cut off"),
        (SAMPLES["matpower"][0] + "mpc.branch(2, BR_STATUS) = 0;", "by code"),
    ],
)
def test_other_doubts(text, words):
    assert warned(read(text), words)


@pytest.mark.parametrize(
    "text",
    [
        "ZA,NA\nNA,AO\nAO,ZM\nZM,BW",
        "a b 1\nb c -1\nc a 1",
        "-1 -2\n-2 3",
        "a,b\n#b,c\nb,c",
        "hub,a\nhub,b\nhub,c\nhub,d\nhub,e\nhub,f",
        "u,v,key,oneway\n1,2,0,True\n2,3,1,False",
        "buyer,seller\na,x\na,y\nb,x\nc,y\nc,z",
        "".join(f"{2 * i} {2 * i + 1}\n" for i in range(2100)) + "0 2\n1 3\n",
        *(text for format, (text, _) in SAMPLES.items() if format not in ("node-table", "geojson")),
    ],
    ids=lambda text: text[:20],
)
def test_good_files_get_no_warning(text):
    assert read(text).warnings == ()


def test_a_doubtful_name_stays_a_name():
    assert shape(read("a,NA\nb,NA\nB,a")) == drawn("a~NA|b~NA|B~a")


@pytest.mark.parametrize(
    ("where", "picture"),
    [
        ("kind=LINE", "a~b|c~d"),
        ("kind = line|cable", "a~b|b~c|c~d"),
        ("kind!=line", "b~c|d~e"),
        (["kv>=110", "kv<380"], "a~b|b~c"),
        ("3=110.0", "a~b"),
        ("kv!=", "a~b|b~c|c~d"),
    ],
)
def test_the_row_filter(where, picture):
    text = "from,to,kv,kind\na,b,110,line\nb,c,220,cable\nc,d,380,line\nd,e,,link"
    assert shape(read(text, where=where)) == drawn(picture)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"where": "km"}, "conditions such as"),
        ({"where": "km>far"}, "conditions such as"),
        ({"where": "miles=1"}, "no column 'miles'"),
        ({"where": "km=9"}, "no row meets"),
        ({"where": "km=1", "format": "adjlist"}, "rows of edges"),
        ({"missing": [None]}, "a text or a list of texts"),
        ({"lines": "9-2"}, "a range such as"),
        ({"lines": "9-"}, "no line 9; the file has 3"),
        ({"stops": "from"}, "column of the stops"),
        ({"stops": [1], "columns": [1, 2]}, "either columns or stops"),
        ({"stops": ["to", "from", "km"]}, "two stops numbered 1"),
        ({"stops": ["km", "from", "to"]}, "order 'b' is not a number"),
        ({"snap": -1}, "at least 0"),
        ({"merge_similar": "yes"}, "True, False or None"),
    ],
)
def test_bad_options(options, message):
    with pytest.raises(VfcoError, match=message):
        read("from,to,km\na,b,1\na,c,1", **options)


def test_a_filter_is_never_ignored():
    with pytest.raises(GraphFormatError, match="the edges have no attribute 'status'"):
        read(SAMPLES["gml"][0], where="status=1")
    with pytest.raises(GraphFormatError, match="where cannot choose among the edges of"):
        read("graph { a -- b }", where="status=1")


def test_a_workbook_with_edges_on_two_sheets():
    book = workbook(
        Buses=[["id", "kv"], [1, 110]],
        Lines=[["bus1", "bus2"], [1, 2]],
        Transformers=[["hv_bus", "lv_bus"], [2, 3]],
    )
    assert shape(read(book)) == drawn("1~2")
    assert warned(read(book), "'Transformers' may hold edges")
    chosen = read(book, sheet="transformers")
    assert (shape(chosen), chosen.warnings) == (drawn("2~3"), ())
    with pytest.raises(GraphFormatError, match="no sheet 'Cables', only 'Buses'"):
        read(book, sheet="Cables")


def test_the_awkward_public_cases(corpus):
    """Each is read right, is refused, or gets a warning whose remedy gives the right graph."""
    folder = corpus.parent / "cases"
    if not folder.is_dir():
        pytest.skip("there is no folder of cases beside the corpus")

    def counts(graph):
        return graph.n, graph.m, count_components(graph)

    for case in json.loads((folder / "manifest.json").read_text()):
        path, right = folder / case["file"], (case["n"], case["m"], case["components"])
        try:
            graph = read_graph(path)
        except VfcoError:
            assert case["must"] == "not silent", path
            continue
        if case["must"] == "read":
            assert (counts(graph), graph.warnings) == (right, ()), path
        elif case["n"] is None:
            assert graph.warnings, path
        elif counts(graph) != right:
            assert right in [counts(read_graph(path, **w.remedy)) for w in graph.warnings], path
