"""Writing rows or a data frame as a CSV file."""

import csv
import io
from collections.abc import Iterable
from functools import cache
from typing import TYPE_CHECKING

from mmcksp_core.cell_text import protect

if TYPE_CHECKING:
    import pandas as pd


def encode_rows(rows: Iterable[Iterable[object]]) -> bytes:
    """Encode rows as CSV that Excel opens: UTF-8 with a byte-order mark, and no formulas."""
    protected = cache(protect)  # the same names recur all over a table
    text = io.StringIO()
    csv.writer(text).writerows(
        [protected(cell) if isinstance(cell, str) else cell for cell in row] for row in rows
    )
    return text.getvalue().encode("utf-8-sig")


def encode_frame(frame: "pd.DataFrame", *, missing: str = "") -> bytes:
    """Encode a data frame as CSV, with `missing` in its empty cells."""
    cells = frame.to_numpy(dtype=object, copy=True)
    cells[frame.isna().to_numpy(dtype=bool)] = missing
    return encode_rows([frame.columns, *cells.tolist()])
