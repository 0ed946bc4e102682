"""The matrices and data frames in an R file (.RData, .rda, .rds), read with rdata."""

import re
import warnings
from collections.abc import Iterator
from functools import partial
from typing import Any

import numpy as np

from mmcksp_core.errors import InputError
from mmcksp_core.read.reading import Reading
from mmcksp_core.read.tables.table import MAX_CELLS, Table, TableMaker, cell_text

MAX_TEXTS = 200_000  # rdata takes far longer over each than over a number
_TEXT_MARKS = (b"\0\x04\0\x09", b"\0\0\x80\x09", b"\0\0\x40\x09")  # ASCII, UTF-8 and Latin-1
_START = re.compile(rb"(RDX[23]\n)?X\n\0\0\0[\x02\x03]")


def is_r_data(data: bytes) -> bool:
    return _START.match(data) is not None


def find_r_tables(data: bytes, reading: Reading) -> dict[str, TableMaker]:
    """Return an R file's tables by name, opening lists and arrays with a layer for each wave."""
    reading.refuse_above(MAX_TEXTS, sum(map(data.count, _TEXT_MARKS)), "text values")
    try:
        with warnings.catch_warnings(action="ignore"):  # of classes and encodings that it lacks
            found = dict(_find_rectangles("", _parse_objects(data, reading)))
    except InputError:
        raise
    except Exception as error:
        raise reading.error("this R file cannot be read. Export it with write.csv") from error
    if not found:
        raise reading.error(
            "this R file holds no matrix or data frame. Export an igraph or network object as an "
            "edge list with write.csv, or as GraphML"
        )
    return {name: partial(_make_table, value) for name, value in found.items()}


def _parse_objects(data: bytes, reading: Reading) -> Any:
    import rdata

    makers, cells = dict(rdata.parser.DEFAULT_ALTREP_MAP), 0

    def sequence(kind: bytes, state: Any) -> Any:
        """Expand a compact sequence, unless it is too long.

        R stores 1:n in a few bytes, however large n is.
        """
        nonlocal cells
        cells += abs(int(state.value[0]))
        reading.refuse_above(MAX_CELLS, cells, "cells")
        return rdata.parser.DEFAULT_ALTREP_MAP[kind](state)

    makers |= {kind: partial(sequence, kind) for kind in (b"compact_intseq", b"compact_realseq")}
    parsed = rdata.parser.parse_data(data, altrep_constructor_dict=makers)
    return rdata.conversion.convert(parsed, default_encoding=reading.options.encoding or "utf-8")


def _find_rectangles(name: str, value: Any) -> Iterator[tuple[str, Any]]:
    if isinstance(value, dict):
        for key, item in value.items():
            yield from _find_rectangles(f"{name}${key}".lstrip("$"), item)
    elif isinstance(value, list) or getattr(value, "ndim", 0) == 3:
        layers = value if isinstance(value, list) else value.transpose(*_last_first(value))
        for number, item in enumerate(layers, 1):
            yield from _find_rectangles(f"{name}[{number}]", item)
    elif getattr(value, "ndim", 0) == 2 and value.size:
        yield name or "data", value


def _last_first(array: Any) -> list[Any]:
    first, second, last = getattr(array, "dims", range(3))
    return [last, first, second]


def _make_table(value: Any, reading: Reading) -> Table:
    import pandas as pd

    reading.refuse_above(MAX_CELLS, value.size, "cells")
    frame = value.to_pandas() if hasattr(value, "to_pandas") else pd.DataFrame(value)
    cells = np.where(frame.isna(), "NA", frame.astype(object)).tolist()
    has_header = not isinstance(frame.columns, pd.RangeIndex)
    rows = [list(frame.columns), *cells] if has_header else cells
    if not pd.api.types.is_integer_dtype(frame.index):  # row names, and not just their numbers
        labels = ["", *frame.index] if has_header else list(frame.index)
        rows = [[label, *row] for label, row in zip(labels, rows, strict=True)]
    texts = (list(map(cell_text, row)) for row in rows)
    return Table.from_rows(enumerate(texts, 1 - has_header), reading, has_header=has_header)
