"""Matrix Market, read with scipy after the sizes in its header have been checked."""

import io
import re

import numpy as np

from mmcksp_core.limits import MAX_PEOPLE
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.projection import project_if_two_mode
from mmcksp_core.read.reading import Reading

_HEADER = re.compile(
    r"\s*%+MatrixMarket(?P<kind>[^\n]*)\n(?:[ \t]*(?:%[^\n]*)?\n)*+(?P<sizes>[^\n]*)", re.IGNORECASE
)
_NO_NUMBER = re.compile(r"[^-+.\deEnaNA \t\n]", re.ASCII)


def read_matrix_market(text: str, reading: Reading) -> Draft:
    from scipy.io import mmread
    from scipy.sparse import coo_array

    header = _HEADER.match(text)
    if not header or not re.fullmatch(r"\s*(\d{1,18}\s+){2,3}", header["sizes"] + " ", re.ASCII):
        raise reading.error("the line of sizes is missing. Export or download the file again")
    row, body = text.count("\n", 0, header.end()) + 1, text[header.end() :]
    height, width, *entries = map(int, header["sizes"].split())
    reading.refuse_above(MAX_PEOPLE, max(height, width), "people")
    if (entries[0] if entries else height * width // 4) > len(body):  # scipy would allocate them
        raise reading.error(
            "the file is far shorter than its line of sizes says. Download it again", row
        )
    if stray := _NO_NUMBER.search(body):
        row += body.count("\n", 0, stray.start())
        raise reading.error(f"“{stray[0]}” cannot be part of a number. Correct it", row)
    # scipy can crash on a last line with no end, and reads 0.5 as 0 where whole numbers are due.
    kind = header["kind"].lower().replace("integer", "real")
    tidy = f"%%MatrixMarket{kind}\n" + "%\n" * (row - 2) + f"{header['sizes']}{body}\n"
    if not height * width or (height != width and "general" not in kind):
        raise reading.error("these sizes are impossible for this kind of matrix. Correct them", row)
    try:
        matrix = coo_array(mmread(io.BytesIO(tidy.encode()), spmatrix=False))
    except (ValueError, OverflowError, RuntimeError) as error:
        raise reading.error(f"{str(error).rstrip('.')}. Export the file again") from error
    draft = Draft(reading, has_non_ties=not entries)
    offset = height if height != width else 0
    draft.add_numbered_people(offset + width)
    once = matrix.row >= matrix.col if "symmetric" in kind.split() else slice(None)
    pairs = np.column_stack([matrix.row, matrix.col + offset])
    draft.add_ties(pairs[once], matrix.data.real[once])
    first_mode = [person < height for person in range(offset + width)]
    return project_if_two_mode(draft, first_mode, declared=bool(offset))
