"""Turn a file into rows of text."""

from mmcksp_core.read.decoding import decode
from mmcksp_core.read.files import InputFile, Source, open_source
from mmcksp_core.read.options import ReadOptions
from mmcksp_core.read.reading import Reading
from mmcksp_core.read.tables.delimited import split_text
from mmcksp_core.read.tables.statistics import is_statistics_file, read_statistics_file
from mmcksp_core.read.tables.table import Table
from mmcksp_core.read.tables.workbook import Workbook, is_workbook


def read_table(
    source: Source,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    separator: str | None = None,
) -> Table:
    """Read the rows of a text file, a Stata or SPSS file, or a sheet.

    Args:
        source: A path, an open binary file or an `InputFile`.
        sheet: The sheet of a workbook, by name or by number from 1. By default the first.
        encoding: The encoding of a text file. By default it is worked out.
        separator: As for `read_network`. By default it is worked out.

    Returns:
        The cells as text, with any titles and headings.

    Raises:
        InputError: If the file is damaged, too large or not a table.
    """
    file = open_source(source)
    options = ReadOptions(sheet=sheet, encoding=encoding, separator=separator)
    return parse_table(file.data, Reading(file.name, options))


def parse_table(data: bytes, reading: Reading) -> Table:
    if is_workbook(data):
        workbook = Workbook(data, reading)
        sheet = reading.chosen_sheet(workbook.sheets) or workbook.sheets[0]
        return workbook.table(sheet, reading)
    if is_statistics_file(data):
        return read_statistics_file(data, reading)
    return split_text(decode(data, reading), reading)


def tables_of(file: InputFile, options: ReadOptions) -> list[Table]:
    """Read every sheet of a file, each with notes of its own."""
    if not is_workbook(file.data):
        return [parse_table(file.data, Reading(file.name, options))]
    workbook = Workbook(file.data, Reading(file.name, options))
    return [workbook.table(sheet, Reading(file.name, options)) for sheet in workbook.sheets]
