"""Excel workbooks: one sheet, turned into the text that Excel would save as CSV."""

import csv
import io
import re
import zipfile

from vfco_engine.errors import GraphFormatError, LimitError
from vfco_engine.formats.draft import quoted
from vfco_engine.formats.tables.titles import is_certain_header
from vfco_engine.limits import MAX_EDGES

_NAMES = {"edges": "edge|link|connection", "nodes": "node|vertex|vertices"}
_CELL = re.compile(rb"""\sr\s*=\s*["']([A-Za-z]*)(\d+)""")


def sheet_text(data: bytes, wanted: str, notes: list[str]) -> str:
    """The sheet that holds the "edges" or the "nodes"; failing a sign of that, the first."""
    _check_extent(data)
    sheets = _sheets(data)
    if not sheets:
        raise GraphFormatError("the workbook is empty")

    def fitness(name: str) -> tuple[bool, bool]:
        titled = any(is_certain_header(list(map(str, row))) for row in sheets[name][:10])
        return titled == (wanted == "edges"), bool(re.search(_NAMES[wanted], name, re.I))

    name = max(sheets, key=fitness)
    if len(sheets) > 1:
        notes.append(f"Read the sheet {quoted(name)}, one of {len(sheets)}.")
    used = [j for j, cells in enumerate(zip(*sheets[name], strict=True)) if set(cells) != {""}]
    text = io.StringIO()
    # With one column, CSV was pasted in whole, and its own separator is still to be found.
    if len(used) == 1:
        return "\n".join(_shown(row[used[0]]) for row in sheets[name])
    writer = csv.writer(text, lineterminator="\n", quoting=csv.QUOTE_ALL)
    writer.writerows([_shown(cell) for cell in row[used[0] :]] for row in sheets[name])
    return text.getvalue()


def _sheets(data: bytes) -> dict[str, list[list[object]]]:
    """The rows of each visible sheet that has any."""
    from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

    sheets: dict[str, list[list[object]]] = {}
    try:
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for sheet in workbook.sheets_metadata:
            if sheet.visible == SheetVisibleEnum.Visible:
                rows = workbook.get_sheet_by_name(sheet.name).to_python(skip_empty_area=False)
                if any(cell != "" for row in rows for cell in row):
                    sheets[sheet.name] = [list(row) for row in rows]
    except (CalamineError, ValueError, OverflowError, OSError):
        raise GraphFormatError("the workbook is damaged") from None
    return sheets


def _check_extent(data: bytes) -> None:
    """A sheet is held as a full rectangle, so one far-off cell could take all memory."""
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        for member in archive.infolist():
            xml = archive.read(member)
            if b"sheetData" not in xml:
                continue
            rows = columns = 0
            for cell in _CELL.finditer(xml):
                letters = cell[1][:8].upper()
                rows = max(rows, int(cell[2][:12]))
                columns = max(columns, sum((c - 64) * 26**i for i, c in enumerate(letters[::-1])))
                if rows * max(columns, 1) > MAX_EDGES:
                    raise LimitError(f"A sheet reaches past the limit of {MAX_EDGES:,} cells.")


def _shown(cell: object) -> str:
    """A cell as Excel shows it: 1 and not 1.0."""
    if isinstance(cell, float) and cell.is_integer():
        return str(int(cell))
    return " ".join(str(cell).splitlines())
