"""Excel workbooks: one sheet, turned into the text that Excel would save as CSV."""

import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from typing import Any

from vfco_engine.errors import GraphFormatError
from vfco_engine.formats.draft import examples, quoted
from vfco_engine.formats.evidence import Doubt
from vfco_engine.formats.tables.extent import check_extent
from vfco_engine.formats.tables.titles import is_certain_header, names_vertices, words_of
from vfco_engine.graph import counted

_NAMES = {"edges": "edge|link|connection", "nodes": "node|vertex|vertices"}


def sheet_text(
    data: bytes,
    wanted: str,
    notes: list[str],
    sheet: str | None = None,
    warnings: list[str] | None = None,
) -> str:
    """The named ``sheet``, or the one that holds the "edges" or the "nodes", or else the first."""
    from python_calamine import CalamineWorkbook, SheetVisibleEnum

    check_extent(data)
    with _undamaged():
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        if sheet is not None:
            return _as_text(workbook.get_sheet_by_name(_named(sheet, workbook.sheet_names)), notes)
        shown = [s.name for s in workbook.sheets_metadata if s.visible == SheetVisibleEnum.Visible]
        tops = {name: _top(workbook.get_sheet_by_name(name)) for name in shown}
        ends = {name: max(map(_names_ends, top)) for name, top in tops.items() if top}
        if not ends:
            raise GraphFormatError("the workbook is empty")

        def fitness(name: str) -> tuple[int, bool]:
            is_named = bool(re.search(_NAMES[wanted], name, re.I))
            return ends[name] if wanted == "edges" else -ends[name], is_named

        name = max(ends, key=fitness)
        text = _as_text(workbook.get_sheet_by_name(name), notes)
    if len(ends) > 1:
        notes.append(f"Read the sheet {quoted(name)}, one of {len(ends)}.")
    rivals = [s for s in ends if s != name and (ends[s] or fitness(s) == fitness(name))]
    if rivals and warnings is not None:
        warnings.append(
            Doubt(
                f"Only the sheet {quoted(name)} was read, and {examples(rivals)} may hold edges "
                "too. Set sheet to the one that you mean, or copy all edges into one.",
                sheet=rivals[0],
            )
        )
    return text


@contextmanager
def _undamaged() -> Iterator[None]:
    from python_calamine import CalamineError

    try:
        yield
    except (CalamineError, ValueError, OverflowError, OSError):
        raise GraphFormatError("the workbook is damaged") from None


def _names_ends(titles: list[str]) -> int:
    """2 for titles such as source and target, 1 for such as bus1 and bus2, otherwise 0."""
    nouns = Counter(word for title in titles for word in words_of(title) if names_vertices(word))
    return 2 if is_certain_header(titles) else int(max(nouns.values(), default=0) > 1)


def _named(wanted: str, names: list[str]) -> str:
    for name in sorted(names, key=lambda name: name != wanted):
        if name.casefold() == str(wanted).casefold():
            return name
    raise GraphFormatError(f"there is no sheet {quoted(wanted)}, only {examples(names, 8)}")


def _filled_rows(sheet: Any) -> Iterator[tuple[int, list[object]]]:
    """The rows that hold a value, with their numbers from 0."""
    rows = sheet.iter_rows() if sheet.start is not None else ()
    return ((i, row) for i, row in enumerate(rows) if row.count("") < len(row))


def _top(sheet: Any) -> list[list[str]]:
    return [list(map(str, row)) for _, row in islice(_filled_rows(sheet), 10)]


def _as_text(sheet: Any, notes: list[str]) -> str:
    """The sheet as CSV, with a line for each of its rows so that messages can count them."""
    rows = {
        i: {j: _shown(cell) for j, cell in enumerate(row) if cell != ""}
        for i, row in _filled_rows(sheet)
    }
    _unmerge(rows, sheet, notes)
    used = {j for row in rows.values() for j in row}
    if not used:
        raise GraphFormatError("the sheet is empty")
    text, first, written = io.StringIO(), min(used), 0
    writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_ALL)
    for i, row in rows.items():
        text.write("\n" * (i - written))
        written = i + 1
        if len(used) == 1:  # CSV was pasted in whole, and its own separator is still to be found
            text.write(row[first] + "\n")
        else:
            writer.writerow([row.get(j, "") for j in range(first, max(first + 1, *row) + 1)])
    return text.getvalue()


def _unmerge(rows: dict[int, dict[int, str]], sheet: Any, notes: list[str]) -> None:
    """A cell merged downward counts in each of its rows. One merged across a row is a heading."""
    first_row = next((i for i, row in rows.items() if len(row) > 1), None)
    if first_row is None:
        return
    headings, left = [], sheet.start[1]  # the rows begin at the first column that is used
    for (top, first), (bottom, last) in sheet.merged_cell_ranges or ():
        j = first - left
        if j not in rows.get(top, ()):
            continue
        if top > first_row and last > first and len(rows[top]) == 1:
            headings.append(rows.pop(top)[j])
        else:
            i = top + 1
            while i <= bottom and i in rows and j not in rows[i]:
                rows[i][j] = rows[top][j]
                i += 1
    if headings:
        count = counted(len(headings), "heading")
        notes.append(f"Skipped {count} between the rows: {examples(headings)}.")


def _shown(cell: object) -> str:
    """A cell as Excel shows it: 1 and not 1.0."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return " ".join(str(cell).splitlines())
