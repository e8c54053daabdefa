"""The quick search for similar names, and the shortcuts in splitting rows, against plain ways."""

import random
from collections import Counter
from itertools import product

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from tests.formats.helpers import noted, read, warned
from vfco_engine.formats.likeness import likenesses, similar_pairs
from vfco_engine.formats.tables import rows
from vfco_engine.formats.tables.rows import Table

PIECES = ["a", "A", "0", "7", " ", ".", ".0", "ß", "SS", "\0", "\ud800", "12345678"]


@pytest.mark.parametrize(
    ("name", "likeness"),
    [("New York", "newyork"), ("007", "7"), ("0", "0"), ("00", "0"), ("0a", "0a"), ("2.0", "2")],
)
def test_what_a_name_is_compared_by(name, likeness):
    assert likenesses(["x", name, name]) == ["x", likeness, likeness]


@given(st.lists(st.lists(st.sampled_from(PIECES), max_size=4).map("".join), unique=True))
@example(["12345678 a 12345678", "12345678 b 12345678", "12345678 B 12345678"])
@example(["", " ", "a", "a."])
def test_similar_pairs_are_those_of_comparing_all_pairs(names):
    key = {name: likenesses([name])[0] for name in names}
    firsts = [next(other for other in names if key[other] == key[name]) for name in names]
    assert similar_pairs(names) == [(a, b) for a, b in zip(firsts, names, strict=True) if a != b]


def test_dropping_idle_quotes_gives_the_same_cells(monkeypatch):
    table = Table("a,b", separator=",")
    lines = ["".join(marks) for size in range(8) for marks in product('a," ', repeat=size)]
    shortened = sum('"' in line and bool(table._without_idle_quotes(line)) for line in lines)
    quick = list(map(table.split, lines))
    monkeypatch.setattr(table, "_without_idle_quotes", lambda _line: None)
    assert quick == list(map(table.split, lines))
    assert shortened > 500


def test_the_size_of_the_sample_changes_no_row_and_no_count(monkeypatch):
    kinds = ["a,b", "b,c", "", "# remark", "%a,b", '"two\nlines",c']
    seen = Counter()
    for seed in range(300):
        lines = ["a,b"] * 3 + random.Random(seed).choices(kinds, k=15)
        outcomes = []
        for size in (4, 2000):
            monkeypatch.setattr(rows, "_SAMPLE_ROWS", size)
            table = Table("\n".join(lines), separator=",", comments=True)
            outcomes.append(([*table.rows()], [*table.rows()], table.skipped, table.tight_comments))
            seen[table.complete] += 1
        assert outcomes[0] == outcomes[1]
        assert table.skipped == lines.count("# remark") + lines.count("%a,b")
    assert min(seen[True], seen[False]) > 250


def test_a_large_table_is_doubted_for_two_names_at_its_far_ends():
    lines = [f"city {i},city {i + 1}" for i in range(40_000)]
    graph = read("\n".join(["Source,Target", "# made up", *lines, "CITY 0,city 7"]))
    assert warned(graph, "Kept 'city 0' and 'CITY 0' as two vertices.")
    assert noted(graph, "Skipped 1 comment line.")
