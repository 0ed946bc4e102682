"""Stata and SPSS data files, read with pyreadstat."""

import io
import re
from collections import defaultdict
from typing import Any

from mmcksp_core.read.cells import clean
from mmcksp_core.read.reading import Reading
from mmcksp_core.read.tables.table import MAX_CELLS, Table, cell_text

_SPSS = (b"$FL2", b"$FL3")
_STATA = re.compile(rb"<stata_dta>|[\x66-\x73][\x01\x02]\x01")  # new style, or a version byte


def is_statistics_file(data: bytes) -> bool:
    return data.startswith(_SPSS) or bool(_STATA.match(data))


def read_statistics_file(data: bytes, reading: Reading) -> Table:
    """Read a Stata or SPSS file. Values that it declares missing become NA."""
    import pyreadstat

    read = pyreadstat.read_sav if data.startswith(_SPSS) else pyreadstat.read_dta
    try:
        _, about = read(io.BytesIO(data), metadataonly=True, output_format="dict")
        declared = (about.number_rows or 0) * about.number_columns
        # Even compressed, a cell takes some room: a header that promises more is damaged.
        if declared > min(MAX_CELLS, 1000 * len(data)):
            raise ValueError(f"it declares {declared:,} cells, and the limit is {MAX_CELLS:,}")
        columns, about = read(io.BytesIO(data), output_format="dict")
    except Exception as error:
        message = f"this Stata or SPSS file cannot be read ({error}). Export it as CSV"
        raise reading.error(message) from error
    labels = {
        column: {cell_text(code): clean(text) for code, text in labelled.items()}
        for column, labelled in about.variable_value_labels.items()
    }
    texts = {column: [_text(value) for value in values] for column, values in columns.items()}
    for column in _find_columns_coded_apart(labels):
        codes = labels.pop(column)
        texts[column] = [codes.get(code, code) for code in texts[column]]
    rows = [tuple(texts), *zip(*texts.values(), strict=True)]
    table = Table.from_rows(enumerate(rows), reading, has_header=True)
    table.value_labels.update(labels)
    return table


def _find_columns_coded_apart(labels: dict[str, dict[str, str]]) -> list[str]:
    """Return the columns that use a label to which another column gives a different code.

    Stata's encode and R's factors number each column separately, so only the labels agree.
    """
    codes = defaultdict(set)
    for labelled in labels.values():
        for code, text in labelled.items():
            codes[text].add(code)
    clashes = {text for text in codes if len(codes[text]) > 1}
    return [column for column, labelled in labels.items() if clashes & set(labelled.values())]


def _text(value: Any) -> str:
    return "NA" if value is None or value != value else cell_text(value)
