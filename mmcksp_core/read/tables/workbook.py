"""Files of several tables: Excel and OpenDocument workbooks, and R data."""

import io
import math
import re
import zipfile
from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any
from xml.parsers import expat

from mmcksp_core.errors import InputError
from mmcksp_core.read.files import ZIP
from mmcksp_core.read.reading import Reading
from mmcksp_core.read.tables.r_data import find_r_tables, is_r_data
from mmcksp_core.read.tables.table import MAX_CHARACTERS, Table, TableMaker, cell_text

_OLD_EXCEL = b"\xd0\xcf\x11\xe0"
_FILLED_CELL = re.compile(rb"""\sr=["']([A-Za-z]{1,9})(\d{1,12})["'][^<>]{0,200}(?<!/)>""")
_SHARED_CELL = re.compile(rb"""\st=["']s["'][^<>]{0,200}>\s*<(?:\w+:)?v>(\d{1,12})""")
MAX_WORKBOOK_CELLS = 5_000_000  # in the rectangles of all sheets together
MAX_SHEETS = 200
MAX_XML_BYTES = 100_000_000
MAX_XLS_BYTES = 20_000_000


def is_workbook(data: bytes) -> bool:
    return data.startswith((ZIP, _OLD_EXCEL)) or is_r_data(data)


class Workbook:
    """A file's sheets, each of which is turned into a table only when it is asked for."""

    def __init__(self, data: bytes, reading: Reading) -> None:
        opener = _open_sheets if data.startswith(ZIP) else _open_old_sheets
        with _explain_failure(reading):
            self._tables = (find_r_tables if is_r_data(data) else opener)(data, reading)
        self.sheets = list(self._tables)
        if not self.sheets:
            raise reading.error("the workbook is empty. Choose one with people or ties in it")

    def table(self, name: str, reading: Reading) -> Table:
        reading.offer("sheet", self.sheets, name)
        return self._tables[name](reading)


@contextmanager
def _explain_failure(reading: Reading) -> Iterator[None]:
    try:
        yield
    except (InputError, KeyboardInterrupt, SystemExit):
        raise
    except BaseException as error:  # a panic in calamine's Rust is not an Exception
        raise reading.error(
            "the workbook is damaged or has a password. Open it and save it again without a "
            "password"
        ) from error


def _open_old_sheets(data: bytes, reading: Reading) -> dict[str, TableMaker]:
    """Open an .xls file with xlrd. Calamine would build every sheet before one could be checked."""
    import xlrd

    def value(cell: Any) -> object:
        if cell.ctype == xlrd.XL_CELL_DATE:
            moment = xlrd.xldate_as_datetime(cell.value, book.datemode)
            return moment.time() if cell.value < 1 else moment
        kinds = {xlrd.XL_CELL_BOOLEAN: bool(cell.value), xlrd.XL_CELL_ERROR: ""}
        return kinds.get(cell.ctype, cell.value)

    def rows(sheet: Any) -> Iterator[Iterable[object]]:
        return (map(value, row) for row in sheet.get_rows())

    reading.refuse_above(MAX_XLS_BYTES, len(data), "bytes in an .xls file")
    book = xlrd.open_workbook(file_contents=data, ragged_rows=True, logfile=io.StringIO())
    sheets = [s for s in book.sheets() if not s.visibility] or book.sheets()
    reading.refuse_above(MAX_WORKBOOK_CELLS, sum(s.nrows * s.ncols for s in sheets), "cells")
    return {s.name: partial(_read_sheet, partial(rows, s), 0) for s in sheets if s.nrows}


def _open_sheets(data: bytes, reading: Reading) -> dict[str, TableMaker]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    _check_archive(data, reading)
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    sheets = [s for s in book.sheets_metadata if s.typ == SheetTypeEnum.WorkSheet]
    shown = [s for s in sheets if s.visible == SheetVisibleEnum.Visible]
    loaded = {s.name: book.get_sheet_by_name(s.name) for s in shown or sheets}
    return {
        name: partial(_read_sheet, sheet.to_python, (sheet.start or (0, 0))[0])
        for name, sheet in loaded.items()
        if sheet.height
    }


def _read_sheet(rows: Callable[[], Iterable[Iterable[Any]]], top: int, reading: Reading) -> Table:
    with _explain_failure(reading):
        texts = (list(map(cell_text, row)) for row in rows())
        return Table.from_rows(enumerate(texts, top + 1), reading)


def _check_archive(data: bytes, reading: Reading) -> None:
    """Refuse a workbook that is too large to open.

    Calamine allocates each sheet's whole rectangle, and a copy of a shared text for each cell.
    """
    archive = zipfile.ZipFile(io.BytesIO(data))
    parts = {m.filename: m.file_size for m in archive.infolist() if "/media/" not in m.filename}
    reading.refuse_above(MAX_XML_BYTES, sum(parts.values()), "bytes, once unpacked,")
    if "xl/workbook.xml" in parts:
        corners, characters = _measure_xlsx({name: archive.read(name) for name in parts})
    elif "mimetype" in parts and b".spreadsheet" in archive.read("mimetype"):
        corners, characters = _measure_ods(archive.read("content.xml"))
    else:
        raise reading.error(
            "this is a Word, Numbers, .xlsb or other document that cannot be read here. "
            "Save the table in it as CSV or .xlsx"
        )
    reading.refuse_above(MAX_SHEETS, len(corners), "sheets")
    if (cells := sum(rows * columns for rows, columns in corners)) > MAX_WORKBOOK_CELLS:
        rows, columns = max(corners, key=math.prod)
        raise reading.error(
            f"{cells:,} cells is above the limit of {MAX_WORKBOOK_CELLS:,}. One sheet reaches row "
            f"{rows:,} and column {columns:,}: delete any stray cells and unneeded sheets, or save "
            "the table as CSV"
        )
    reading.refuse_above(MAX_CHARACTERS, characters, "characters")


def _measure_xlsx(parts: dict[str, bytes]) -> tuple[list[list[int]], int]:
    """Return each sheet's last filled row and column, and the length of its cells' shared texts."""
    shared = b"".join(part for name, part in parts.items() if "sharedstrings" in name.lower())
    lengths = [len(text) for text in re.split(rb"<(?:\w+:)?si\b", shared)[1:]]
    corners, characters = [], 0
    for content in (part for part in parts.values() if b"sheetData" in part):
        places = _FILLED_CELL.findall(content)
        rows = max(map(int, {row for _, row in places}), default=0)
        letters = max({(len(c), c.upper()) for c, _ in places}, default=(0, b""))[1]
        columns = sum((letter - 64) * 26**power for power, letter in enumerate(letters[::-1]))
        unplaced = content.count(b"</c>") - len(places)  # a cell need not give its place
        corners.append([rows, columns] if unplaced <= 0 else [rows + unplaced, max(columns, 1)])
        uses = Counter(map(int, _SHARED_CELL.findall(content)))
        characters += sum(lengths[n] * times for n, times in uses.items() if n < len(lengths))
    return corners, characters


def _measure_ods(content: bytes) -> tuple[list[list[int]], int]:
    """Measure an OpenDocument file, which writes a run of like rows or cells once, with a count."""
    row = column = characters = 0
    down = across = 1
    corners: list[list[int]] = []

    def start(tag: str, values: dict[str, str]) -> None:
        nonlocal row, column, down, across
        if tag == "table:table":
            row = 0
            corners.append([0, 0])
        elif tag == "table:table-row":
            down = abs(int(values.get("table:number-rows-repeated", 1)))
            row, column = row + down, 0
        elif tag.endswith("table-cell"):
            column += (across := abs(int(values.get("table:number-columns-repeated", 1))))
            if any(name.startswith("office:") or name == "table:formula" for name in values):
                corners[-1] = [row, max(corners[-1][1], column)]
                count(len(values.get("office:string-value", "")))
        elif tag == "text:s":  # a run of spaces
            count(abs(int(values.get("text:c", 1))))

    def count(length: int) -> None:
        nonlocal characters
        characters += length * down * across

    def refuse_entities(*_: object) -> None:
        raise ValueError

    parser = expat.ParserCreate()
    parser.StartElementHandler, parser.EntityDeclHandler = start, refuse_entities
    parser.CharacterDataHandler = lambda text: count(len(text.strip()))
    parser.Parse(content, True)
    return corners, characters
