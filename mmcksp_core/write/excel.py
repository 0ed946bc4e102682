"""Writing rows as an Excel workbook."""

import io
from collections.abc import Iterable, Sequence

import xlsxwriter

_WIDEST_COLUMN = 70

Rows = Sequence[Sequence[object]]


def encode_workbook(sheets: Iterable[tuple[str, Rows]]) -> bytes:
    """Encode named sheets as a workbook. First rows are headings, and text stays text."""
    file = io.BytesIO()
    with xlsxwriter.Workbook(file, {"in_memory": True}) as book:
        header = book.add_format({"bold": True, "bottom": 1, "num_format": "@"})
        text = book.add_format({"num_format": "@"})  # so that 007 is still 007 once edited
        number = book.add_format({"align": "left"})
        for title, rows in sheets:
            sheet = book.add_worksheet(title)
            sheet.freeze_panes(1, 0)
            for column, cells in enumerate(zip(*rows, strict=True)):
                width = min(max(len(str(cell)) for cell in cells) + 2, _WIDEST_COLUMN)
                sheet.set_column(column, column, width)
                for row, cell in enumerate(cells):
                    if not isinstance(cell, str):
                        sheet.write_number(row, column, cell, number)
                    elif cell.startswith("<r>") and cell.endswith("</r>"):
                        # xlsxwriter would copy this into the file as its own rich-text XML.
                        sheet.write_rich_string(row, column, cell[0], cell[1], cell[2:], text)
                    elif cell:
                        sheet.write_string(row, column, cell, text if row else header)
    return file.getvalue()
