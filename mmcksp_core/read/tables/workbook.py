"""Files of several tables: Excel and OpenDocument workbooks, read with calamine, and R data."""

import io
import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any
from xml.parsers import expat

from mmcksp_core.errors import InputError
from mmcksp_core.read.files import MAX_BYTES, ZIP, too_large_error
from mmcksp_core.read.reading import Reading
from mmcksp_core.read.tables.r_data import find_r_tables, is_r_data
from mmcksp_core.read.tables.table import MAX_CELLS, Table, TableMaker, cell_text

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_CELL_COLUMN = re.compile(rb"""\sr=["']([A-Za-z]+)\d""")
_CELL_ROW = re.compile(rb"""\sr=["'][A-Za-z]*(\d{1,12})""")


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, _OLD_EXCEL)) or is_r_data(data)


class Workbook:
    def __init__(self, data: bytes, reading: Reading) -> None:
        self._tables = (
            find_r_tables(data, reading) if is_r_data(data) else _open_sheets(data, reading)
        )
        self.sheets = list(self._tables)
        if not self.sheets:
            raise reading.error("the workbook is empty. Choose one with people or ties in it")

    def table(self, name: str, reading: Reading) -> Table:
        reading.offer("sheet", self.sheets, name)
        return self._tables[name](reading)


def _open_sheets(data: bytes, reading: Reading) -> dict[str, TableMaker]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with _explain_failure(reading):
        if data.startswith(ZIP):
            _check_archive(data, reading)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        sheets = [s for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
        shown = [s for s in sheets if s.visible == SheetVisibleEnum.Visible]
        loaded = {s.name: book.get_sheet_by_name(s.name) for s in shown or sheets}
    return {name: partial(_read_sheet, sheet) for name, sheet in loaded.items() if sheet.height}


def _read_sheet(sheet: Any, reading: Reading) -> Table:
    reading.refuse_above(MAX_CELLS, sheet.height * sheet.width, "cells")
    with _explain_failure(reading):
        values = sheet.to_python()
    rows = (list(map(cell_text, row)) for row in values)
    return Table.from_rows(enumerate(rows, (sheet.start or (0, 0))[0] + 1), reading)


@contextmanager
def _explain_failure(reading: Reading) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine's Rust is not an Exception
        raise reading.error(
            "the workbook is damaged or has a password. Open it and save it again without one"
        ) from error


def _check_archive(data: bytes, reading: Reading) -> None:
    """Refuse a workbook that is too large to open.

    Calamine allocates a sheet's whole rectangle, so its corners are looked at first.
    """
    archive = zipfile.ZipFile(io.BytesIO(data))
    if sum(member.file_size for member in archive.infolist()) > MAX_BYTES:
        raise too_large_error(reading.name)
    parts = archive.namelist()
    if "xl/workbook.xml" not in parts:
        if "mimetype" not in parts or b".spreadsheet" not in archive.read("mimetype"):
            raise reading.error(
                "this is a Word, Numbers, .xlsb or other document that cannot be read here. "
                "Save the table in it as CSV or .xlsx"
            )
        reading.refuse_above(MAX_CELLS, _count_ods_cells(archive.read("content.xml")), "cells")
        return
    for member in archive.infolist():
        content = archive.read(member)  # fails if the member is larger than it says
        if b"sheetData" in content:
            filled = re.sub(rb"<(?:\w+:)?(?:c|row)\s[^<>]*/>|<(?:\w+:)?row\s", b"", content)
            rows = max(map(int, set(_CELL_ROW.findall(filled))), default=0)
            columns = max(map(_column_number, set(_CELL_COLUMN.findall(filled))), default=0)
            reading.refuse_above(MAX_CELLS, rows * columns, "cells")


def _count_ods_cells(content: bytes) -> int:
    """Count the cells in the filled rectangles of an OpenDocument workbook.

    OpenDocument writes a run of like rows or cells once, with a count.
    """
    row = column = 0
    corners: list[list[int]] = []  # each sheet's last filled row and column

    def start(tag: str, values: dict[str, str]) -> None:
        nonlocal row, column
        if tag == "table:table":
            row = 0
            corners.append([0, 0])
        elif tag == "table:table-row":
            row, column = row + abs(int(values.get("table:number-rows-repeated", 1))), 0
        elif tag.endswith("table-cell"):
            column += abs(int(values.get("table:number-columns-repeated", 1)))
            if any(name.startswith("office:") or name == "table:formula" for name in values):
                corners[-1] = [row, max(corners[-1][1], column)]

    def refuse_entities(*_: object) -> None:
        raise ValueError

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EntityDeclHandler = start, refuse_entities
    parser.Parse(content, True)
    return sum(rows * columns for rows, columns in corners)


def _column_number(letters: bytes) -> int:
    return sum((letter - 64) * 26**power for power, letter in enumerate(letters.upper()[::-1][:9]))
