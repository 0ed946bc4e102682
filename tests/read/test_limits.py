"""Small files that would unpack to a great deal are refused before anything is allocated."""

import gzip
import io
import zipfile

import pytest
import xlwt

from mmcksp_core import InputError
from mmcksp_core.read import networks
from tests.read.helpers import read, workbook
from tests.read.test_containers import ODS, archive


def edited(book, old, new):
    source = zipfile.ZipFile(io.BytesIO(book))
    return archive({name: source.read(name).replace(old, new) for name in source.namelist()})


def stray_cells():
    book = workbook(**{name: [("from", "to"), (1, 2)] for name in "abcdef"})
    return edited(book, b'r="B2"', b'r="C1048576"')


def shared_text():
    source = zipfile.ZipFile(io.BytesIO(workbook(a=[(1,)])))
    parts = {name: source.read(name) for name in source.namelist()}
    rows = "".join(f'<row><c r="A{n}" t="s"><v>0</v></c></row>' for n in range(1, 5000))
    parts["xl/worksheets/sheet1.xml"] = f"<worksheet><sheetData>{rows}</sheetData></worksheet>"
    parts["xl/sharedStrings.xml"] = f"<sst><si><t>{'x' * 32_000}</t></si></sst>"
    return archive(parts)


def repeated_text():
    many = b'<table:table-row table:number-rows-repeated="90000">'
    book = edited(ODS.read_bytes(), b"<table:table-row>", many)
    return edited(book, b"<text:p>", b"<text:p>" + b"x" * 9000)


def old_workbook(cells):
    book, data = xlwt.Workbook(), io.BytesIO()
    for name in "abcdef":
        sheet = book.add_sheet(name)
        for (row, column), value in cells.items():
            sheet.write(row, column, value)
    book.save(data)
    return data.getvalue()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (stray_cells, "reaches row 1,048,576 and column 3: delete any stray cells"),
        (shared_text, "characters is above the limit"),
        (repeated_text, "characters is above the limit"),
        (lambda: old_workbook({(0, 0): "Name", (65_535, 255): 1}), "cells is above the limit"),
        (lambda: gzip.compress(b'{"nodes":[' + b"{}," * 3_000_000 + b"{}]}", 1), "items is above"),
        (lambda: "name\nAda\n" + "x" * 40_000, "row 3: a cell is above the limit"),
        (lambda: "name\n" + "x," * 1_100_000, "row 2: the row is above the limit"),
        (lambda: "<table>" + "<tr><td colspan=99999>" * 200, "cells is above the limit"),
    ],
    ids=range(8),
)
def test_refused_with_the_limit_that_it_passes(make, message):
    with pytest.raises(InputError, match=message):
        read(make())


def test_a_table_that_takes_too_long_to_work_out_is_refused(monkeypatch):
    monkeypatch.setattr(networks, "MAX_SECONDS", -1)
    with pytest.raises(InputError, match="could not be read within"):
        read("id,name\n1,Ada\n2,Ben\n")
