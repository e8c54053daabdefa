"""Tables as engineers keep them: several columns per end, elaborate headers, and remarks."""

import io
import json

import openpyxl
import pytest

from tests.formats.helpers import drawn, geojson, noted, read, shape, warned
from vfco_engine import GraphFormatError, read_graph

NAMED = [("Mill", "Dam"), ("Mill", "Town"), ("Dam", "Town"), ("Town", "Port"), ("Port", "Bay")]
NAMED += [("Bay", "Dam"), ("Bay", "Fort")]
NUMBER = {name: i for i, name in enumerate(dict.fromkeys(sum(NAMED, ())), 1)}
NUMBERED = [(NUMBER[u], NUMBER[v]) for u, v in NAMED]


def picture(edges):
    return drawn("|".join(f"{u}~{v}" for u, v in edges))


def table(header, row, edges=NAMED):
    """``row`` may use the ends u and v, their numbers a and b, and the row's number i."""
    lines = [
        row.format(u=u, v=v, a=NUMBER.get(u), b=NUMBER.get(v), i=i, j=i % 3, k=i % 2)
        for i, (u, v) in enumerate(edges, 1)
    ]
    return "\n".join([header, *lines])


def sheet(text, merged, margin=0):
    """A workbook of this CSV, ``margin`` rows and columns away from the corner."""
    book = openpyxl.Workbook()
    for i, line in enumerate(text.split("\n"), 1 + margin):
        for j, cell in enumerate(line.split(","), 1 + margin):
            book.active.cell(i, j, cell or None)
    for cells in map(openpyxl.worksheet.cell_range.CellRange, merged):
        cells.shift(margin, margin)
        book.active.merge_cells(cells.coord)
    book.save(file := io.BytesIO())
    return file.getvalue()


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Source Device,Source Port,Destination Device,Destination Port", "{u},e{j},{v},e{k}"),
        ("From Port,From Router,To Port,To Router", "{j},{u},{i},{v}"),
        ("Cable,From Rack,From Device,To Rack,To Device", "C{i},R{j},{u},R{k},{v}"),
        ("switch,port,neighbor,neighbor_port", "{u},e{j},{v},e{k}"),
        ("Circuit ID,Provider,A-End,B-End", "C{i},Acme,{u},{v}"),
        ("From,To,Length\nStation,Station,km", "{u},{v},{i}"),
        ("From,To,Length\nFra,Til,Lengde", "{u},{v},{i}"),
        ("Line,Substation,,Length\n,From,To,km", "L{i},{u},{v},{j}"),
        ("Line,Substation,,Remarks\n,From,To,checked", "L{i},{u},{v},checked"),
        ("Circuit,From,,To\n,Substation,kV,Substation,kV", "C{i},{u},110,{v},110"),
        ("From,,To,,Cable\nRack,Device,Rack,Device,Type", "R{j},{u},R{k},{v},OM4"),
        ("Upstream,Downstream,Length\nManhole,Manhole,ft", "{u},{v},{i}"),
        ("Origin,Destination,Line\n(1),(2),(3)", "{u},{v},L{j}"),
        ("From To Length\n(km)", "{u} {v} {i}"),
        ("Device,Interface,Device,Interface", "{u},e{j},{v},e{k}"),
        ("A-End Device,A-End Port,B-End Device,B-End Port", "{u},e{j},{v},e{k}"),
        ("Node 1  Node 2  Weight", "{u}  {v}  {i}"),
        ("site    peer\n----    ------", "{u}    {v}"),
    ],
)
def test_the_ends_are_found_among_other_columns_and_under_any_header(header, row):
    graph = read(table(header, row))
    assert (shape(graph), graph.warnings) == (picture(NAMED), ())


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("BusNum,BusName,BusNum:1,BusName:1", "{a},{u},{b},{v}"),
        ("Link ID   From   To   Time", "{i}  {a}  {b}  {j}"),
        ("Line No. From To R (pu) X (pu)", "{i} {a} {b} 0.{i} 0.{j}"),
        ("Link From node To node Time", "{i} {a} {b} {j}"),
        ("type id Node A Node B", "ohl {i} {a} {b}"),
        ("Table 2. The lines of the test system\nNo. From bus To bus R", "{i} {a} {b} 0.{i}"),
        ("Line From To Resistance\nNo. Bus Bus (p.u.)", "{i} {a} {b} 0.{i}"),
        ("From,To,R\nbus,bus,pu", "{a},{b},0.{i}"),
        ("From,To,R,X\n-,-,p.u.,p.u.", "{a},{b},0.{i},0.{j}"),
    ],
)
def test_the_same_with_numbered_ends(header, row):
    graph = read(table(header, row))
    assert (shape(graph), graph.warnings) == (picture(NUMBERED), ())


def test_either_row_of_a_header_can_name_the_columns():
    text = table("Line,Substation,,Length\n,From,To,km", "L{i},{u},{v},{j}")
    assert noted(read(text), "Lines 1 and 2 are the header")
    for columns in ["From", "To"], ["Substation From", "Substation To"], [2, 3]:
        assert shape(read(text, columns=columns)) == picture(NAMED)
    units = table("From,To,R\nbus,bus,pu", "{a},{b},0.{i}")
    assert read(units, columns=["From", "To"], where="R<0.25").m == 2


@pytest.mark.parametrize(
    "first", ["Rock,Cove,7", "Rock,Cove,NA", "Rock,Cove,", "Mill,Cove,long", "Rock,Bus Station,TBD"]
)
def test_a_first_edge_is_no_second_header(first):
    graph = read(table(f"From,To,km\n{first}", "{u},{v},{i}"))
    assert (graph.m, graph.warnings) == (len(NAMED) + 1, ())


def test_a_first_row_that_may_be_either_is_kept_and_doubted():
    text = table("From,To,km\nAlku,Loppu,Pituus", "{u},{v},{i}")
    assert read(text).m == len(NAMED) + 1
    assert warned(read(text), "looks like a second row of titles")
    assert read(text, header=True).warnings == ()


def test_titles_that_cannot_be_placed_are_doubted():
    text = table("kind this site that site km", "ohl {u} {v} {i}")
    assert warned(read(text), "The header has 6 words and the rows have 4 cells")
    assert read(text, columns=[2, 3]).warnings == ()


@pytest.mark.parametrize("margin", [0, 2])
def test_merged_cells(margin):
    text = "Line,Bus,\n,From,To\nL1,a,b\nL2,,c\nL3,,d\nCables\nL4,b,c\nL5,d,e"
    graph = read_graph(sheet(text, ["A1:A2", "B1:C1", "B3:B5", "A6:C6"], margin))
    assert (shape(graph), graph.warnings) == (drawn("a~b|a~c|a~d|b~c|d~e"), ())
    assert noted(graph, "Skipped 1 heading between the rows: 'Cables'")


def test_a_remark_under_the_table_is_doubted():
    text = table("From,To,km", "{u},{v},{i}")
    (warning,) = read(text + "\n\nPrepared by,J. Doe\n").warnings
    assert "Line 10" in warning
    settled = read(text + "\n\nPrepared by,J. Doe\n", **warning.remedy)
    assert (shape(settled), settled.warnings) == (picture(NAMED), ())
    assert read(text + "\n\nPrepared by,J. Doe", lines="1-").warnings == ()
    assert read(text + "\n\nRock,Cove,3").warnings == read(text + "\n\nMill,Cove").warnings == ()


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("Bus No,P (kW),Q (kVAr)", "{i},{j}00,{k}00"),
        ("Pipe,Likelihood,Damage", "P{i},{j},{k}"),
        ("node,degree,betweenness", "{i},{b},0.{i}"),
        ("name,team,office", "P{i},T{k},O{k}"),
    ],
)
def test_a_table_of_values_is_doubted(header, row):
    assert warned(read(table(header, row)), "a table about vertices goes beside one")


@pytest.mark.parametrize(
    ("title", "on", "off"),
    [
        ("Normal Position", "NC", "NO"),
        ("State", "N/C", "N/O"),
        ("Position", "C", "O"),
        ("Schaltzustand", "ein", "aus"),
        ("In Betrieb", "ja", "nein"),
        ("disabled", "", "true"),
        ("Remarks", "", "Out of service"),
    ],
)
def test_the_positions_of_switches_are_doubted(title, on, off):
    text = table(f"from,to,{title}", "{u},{v}," + on) + f"\nFort,Mill,{off}"
    assert warned(read(text), f"column {title!r} says")
    settled = read(text, where=f"{title}!={off}")
    assert (shape(settled), settled.warnings) == (picture(NAMED), ())


def test_a_zero_among_words_may_mark_a_missing_end():
    text = table("from,to", "{u},{v}") + "\nMill,0\nFort,0"
    (warning,) = read(text).warnings
    assert shape(read(text, **warning.remedy)) == picture(NAMED)
    assert read(text + "\n0,1").warnings == ()


@pytest.mark.parametrize(
    "text",
    [
        ",a,b,c,Total\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\nTotal,1,2,1,4",
        ",a,b,c,\na,0,1,0,1\nb,1,0,1,2\nc,0,1,0,1\n,1,2,1,4",
        ",All,a,b,c\nAll,4,1,2,1\na,1,0,1,0\nb,2,1,0,1\nc,1,0,1,0",
    ],
)
def test_the_totals_of_a_matrix_are_no_vertex(text):
    assert shape(read(text)) == drawn("a~b|b~c")


def test_a_company_called_total_is_a_vertex():
    assert shape(read(",a,b,Total\na,0,1,0\nb,1,0,1\nTotal,0,1,0")) == drawn("a~b|b~Total")
    assert read(table("from,to", "{u},{v}") + "\nTotal,Mill").warnings == ()


@pytest.mark.parametrize(
    "footer",
    ["Total,7,28", "Total length,km,28", "Note: rough, see annex", "7 rows selected.", "END"],
)
def test_a_row_about_the_table_is_doubted(footer):
    assert warned(read(table("from,to,km", "{u},{v},{i}") + f"\n{footer}"), "looks like a title")


def test_other_rows_that_are_no_edges_are_doubted():
    assert warned(read("1 2\n2 3\n3 1\n0 0"), "'0' was read as a vertex")
    assert warned(read(table("from,to,line\nchr,chr,chr", "{u},{v},L{j}")), "second row of titles")
    pivot = "Count,Column Labels\nRow Labels,a,b,c,Grand Total\na,,1,,1\nb,1,,1,2\nc,,1,,1"
    assert warned(read(pivot + "\nGrand Total,1,2,1,4"), "pivot table")


def test_ends_with_the_same_name_are_told_apart_by_their_numbers():
    row = "{u},{a},{v},{b}"
    text = table("From Name,From Number,To Name,To Number", row).replace("Fort", "Mill")
    assert (shape(read(text)), read(text).warnings) == (picture(NUMBERED), ())
    sites = text.replace("Name", "Site").replace("Number", "Router")
    (warning,) = read(sites).warnings
    assert shape(read(sites, **warning.remedy)) == picture(NUMBERED)
    assert shape(read(table("From Name,From Number,To Name,To Number", row))) == picture(NAMED)


def test_aligned_columns_keep_the_blanks_in_names():
    text = table("From   To   Miles", "{u}   {v}   {i}").replace("Town", "New Town")
    assert shape(read(text)) == drawn("|".join(map("~".join, NAMED)).replace("Town", "New Town"))
    assert shape(read("a  b c\nb  a\nc  a")) == drawn("a~b|a~c")


def test_a_matrix_in_a_matlab_function():
    text = "function data = lines()\n% from to r\ndata = [1 2 0.5\n2 3 0.1];\nend\n"
    assert shape(read(text)) == drawn("1~2|2~3")


@pytest.mark.parametrize("gap", [0, 0.001])
def test_lines_that_end_on_the_middle_of_another(gap):
    lines = [[0, 0], [100, 0]], [[70, gap], [70, 5]], [[30, 5], [30, gap]], [[50, -5], [50, 5]]
    text = geojson(*(("LineString", line, {}) for line in lines))
    (warning,) = read(text).warnings
    assert "very close" in warning
    joined = read(text, **warning.remedy)
    x = joined.positions[joined.edge_array, 0]
    assert sorted(map(sorted, x.tolist())) == [
        *([0, 30], [30, 30], [30, 70], [50, 50], [70, 70], [70, 100])
    ]
    assert (read(text, snap=0).m, read(text, snap=0).warnings) == (4, ())


def test_further_formats_are_refused_by_name():
    with pytest.raises(GraphFormatError, match="Mermaid"):
        read("# Sites\n\nOur network:\n\n```mermaid\ngraph LR\na --> b\n```")
    with pytest.raises(GraphFormatError, match="JSON Lines"):
        read("\n".join([json.dumps({"source": "a", "target": "b"})] * 2))
