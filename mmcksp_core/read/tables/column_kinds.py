"""Judge a cell or a column by what it holds, in any language and script."""

import re
from collections import Counter
from enum import StrEnum
from functools import lru_cache

from mmcksp_core.people.spelling import is_number
from mmcksp_core.read.cells import HALF, MOST, NEARLY_ALL, Cells, is_missing, is_time, share

SAMPLE_ROWS = 2000
_ENOUGH = 300  # cells to judge a column by
_WORDS = re.compile(r"[^\d@;|/\\:=<>{}\[\]?!_%#+&,\n]+(,[^\d@;|/:,\n]+)?")
_TAGGED = re.compile(r"([^\s(]+ [^(]+) \(\w+\)")  # a full name, and then an id or a class
_ADDRESS = re.compile(r"[^\s@;,]+@[^\s@;,]+")
_CODE = re.compile(r"[\w#][\w./-]*")
_SEVERAL = re.compile(r"[;|\n]|,.*,|\d, ?\d")
_LONGEST_NAME = 80


class Kind(StrEnum):
    """What a cell or a column holds. Only a column can be of categories."""

    EMPTY = "nothing"
    NAME = "names"
    ID = "ids"
    EMAIL = "e-mail addresses"
    TIME = "dates or times"
    NUMBER = "numbers"
    CATEGORY = "categories"
    LIST = "several entries in a cell"
    TEXT = "other text"


@lru_cache(maxsize=4096)
def cell_kind(text: str) -> Kind:
    """Return the kind of one cell. Any few words could be a name.

    >>> [cell_kind(text).name for text in ("Lee, Zoë", "한서윤", "S017", "3 März 2014", "Too long")]
    ['NAME', 'NAME', 'ID', 'TIME', 'TEXT']
    """
    if not text or is_missing(text):
        return Kind.EMPTY
    if len(text) > _LONGEST_NAME:
        return Kind.LIST if _SEVERAL.search(text[:1000]) else Kind.TEXT
    if is_number(text) or text.isdecimal():
        return Kind.NUMBER
    if _ADDRESS.fullmatch(text):
        return Kind.EMAIL
    if is_time(text):
        return Kind.TIME
    words = tagged[1] if (tagged := _TAGGED.fullmatch(text)) else text
    if _WORDS.fullmatch(words) and any(map(str.isalpha, words)):
        first, *others = words.split()
        is_prose = others[7:] or (first.istitle() and others and all(map(str.islower, others)))
        return Kind.TEXT if is_prose else Kind.NAME
    if _CODE.fullmatch(text):
        return Kind.ID
    return Kind.LIST if _SEVERAL.search(text) else Kind.TEXT


def usual_kind(cells: Cells) -> Kind:
    """Return the kind of most of a column's filled cells, however often they repeat."""
    kinds = Counter(map(cell_kind, cells[:_ENOUGH].tolist()))
    if kinds[Kind.EMPTY] > HALF * _ENOUGH:
        kinds = Counter(map(cell_kind, cells[cells != ""][:_ENOUGH].tolist()))
    del kinds[Kind.EMPTY]
    kind, count = max(kinds.items(), key=lambda item: item[1], default=(Kind.EMPTY, 1))
    if count > HALF * kinds.total() and kinds[Kind.LIST] <= (1 - MOST) * kinds.total():
        return kind
    return Kind.LIST if kinds[Kind.LIST] else Kind.TEXT


def column_kind(cells: Cells) -> Kind:
    """Return the kind of a column. Names and ids vary from row to row, and categories repeat."""
    kind = usual_kind(cells)
    sample = cells[:: max(len(cells) // _ENOUGH, 1)].tolist()
    texts = [text for text in sample if cell_kind(text) is kind]
    found = set(texts)
    # Even first names repeat in a long list, but there are ever more of them.
    is_varied = len(found) > min(HALF * len(texts), 2.5 * len(texts) ** 0.5)
    if kind is Kind.NUMBER and is_varied and all(map(str.isdecimal, found)):
        is_dense = max(map(int, found)) <= 2 * len(cells) and len(found) > NEARLY_ALL * len(texts)
        return Kind.ID if is_dense or min(map(len, found)) > 2 else kind
    if kind is Kind.NAME and share(is_initials, found) > HALF:
        return Kind.CATEGORY
    return Kind.CATEGORY if kind in (Kind.NAME, Kind.ID) and not is_varied else kind


def is_initials(text: str) -> bool:
    """Tell whether a text is a letter or two, as a grade, a sex or initials are."""
    return len(text) < 3 and (text.isupper() or (len(text) == 1 and text.islower()))
