"""Interpret the text in a cell. For speed, each distinct text in an array is handled once."""

import math
import re
import unicodedata
from collections import defaultdict
from collections.abc import Callable, Iterable, Set
from itertools import count, islice
from typing import Any

import numpy as np
from numpy.typing import NDArray

from mmcksp_core.arrays import Flags, Floats, Ints
from mmcksp_core.cell_text import restore
from mmcksp_core.people.spelling import is_number

Cells = NDArray[Any]  # of Python strings

# The thresholds, as shares, that every guess about a table uses.
FEW = 0.2
MANY = 0.3
HALF = 0.5
MATCHING = 0.6  # of the rows or columns, which must match for headings to count as respondents
MOST = 0.7
NEARLY_ALL = 0.9
LONGEST_SCALE = 11  # different answers to a closed question, as from 0 to 10

_NO_VALUE = "na n/a n.a. #n/a <na> nan null #null! none missing . - -- – ?"
MISSING_WORDS = frozenset(f"{_NO_VALUE} {_NO_VALUE.upper()} {_NO_VALUE.title()} NaN".split())
_TICKS = dict.fromkeys(("x", "y", "yes", "true", "✓", "✔", "ja", "wahr", "oui", "vrai", "sí"), 1.0)
_TICKS |= dict.fromkeys(("n", "no", "false", "nein", "falsch", "non", "faux"), 0.0)
_TICKS |= {"checked": 1.0, "unchecked": 0.0, "selected": 1.0, "not selected": 0.0}
_TICKS |= {"+": 1.0, "positive": 1.0, "negative": -1.0}
_GROUPED = re.compile(r"[+-]?\d{1,3}([,. '’])\d{3}(?:\1\d{3})*(?:(?!\1)[.,]\d+)?")
_FORCED_TEXT = re.compile(r'="([^"]*)"')  # how exports keep Excel from dropping leading zeros
_DENIAL = re.compile(
    r"(\d ?[-=.:)] ?)?(i )?(no|not|never|none|don.?t|do not|nobody|unchecked)(\s|$)", re.IGNORECASE
)
_NOBODY_CODE = re.compile(r"0|-\d+|9{2,}|9+[78]|88+|[nN]/[aA]")
_NON_ANSWER = re.compile(
    r"(x+|no|dk|idk|dunno|no (idea|answer|friends?)|(no ?one|nobody)( else)?|nothing|unknown"
    r"|not (sure|applicable)|refused|(i )?(don.?t|do not) know|prefer not to \w+"
    r"|none of (the|th[eo]se)\b.*|\?+|-+)[.!]*",
    re.IGNORECASE,
)
_TIME = re.compile(
    r"\d:\d\d|^(\d{4}|\d\d?)([-./])\d\d?\2(\d\d){1,2}$|^\d\d?[- ]?[A-Za-z]{3}[- ]?\d{4}"
    r"|^\d\d?\.?[- ]\D{3,20}[- ](\d\d|(19|20)\d\d\D{0,5})$|^\D{3,20} \d\d?, (19|20)\d\d$"
    r"|^(19|20)\d\d[年년.] ?\d\d?[月월.] ?\d\d?[日일.]?$"
)
FULL_NAME = re.compile(r"[^\d\s@]+( [^\d\s@]+)+")
_ENOUGH = 3000  # texts to judge a column by
_NUMBERED = re.compile(r"(\D*)(\d{1,18})", re.ASCII)


def clean(text: str) -> str:
    """Trim a cell, and undo what spreadsheets add to keep it as text."""
    text = text.strip()
    if not text.isascii():
        text = text.replace("\xa0", " ").strip("\u200b\u200e\u200f\u2060").strip()
    if text[:1] not in "='":
        return text
    forced = _FORCED_TEXT.fullmatch(text)
    return forced[1] if forced else restore(text).strip()


def strip_decimal(text: str) -> str:
    """Remove the “.0” that a program added to a whole number.

    >>> strip_decimal("7.0"), strip_decimal("7.05")
    ('7', '7.05')
    """
    return text[:-2] if text.endswith(".0") and is_number(text) else text


def is_counting(cells: Cells) -> bool:
    """Tell whether a column holds only its row numbers, counted from 0 or from 1."""
    first = int(cells[0] != "0")
    return all(text == str(number) for number, text in enumerate(cells, first))


def is_denial(text: str) -> bool:
    """Tell whether an answer in words says that there is no tie."""
    return _DENIAL.match(text) is not None


def is_missing(text: str) -> bool:
    return text in MISSING_WORDS


def is_nobody(text: str) -> bool:
    """Tell whether a text usually means “nobody”. The caller checks that it is not an id."""
    is_non_answer = len(text) > 2 and _NON_ANSWER.fullmatch(text)
    return bool(is_non_answer or is_missing(text) or _NOBODY_CODE.fullmatch(text))


def find_non_answers(answers: Iterable[str], people: Iterable[str]) -> set[str]:
    """Return the words that were typed only to fill a place, such as “idk”.

    Among people who go by their initials, X and DK are people.

    >>> find_non_answers(["x", "Zed"], ["Ada"]), find_non_answers(["X", "idk"], ["A"])
    ({'x'}, {'idk'})
    """
    found = set(filter(_NON_ANSWER.fullmatch, answers))
    if found and share(lambda text: text.isalpha() and len(text) < 3, people) > HALF:
        return {text for text in found if len(text) > 2}
    return found


def is_time(text: str) -> bool:
    return _TIME.search(text) is not None


def has_digit(text: str) -> bool:
    return any(map(str.isdigit, text))


def value_of(text: str) -> float | None:
    """Return a tie's value: 0 for a blank, NaN for a missing one, None for other text.

    >>> [value_of(text) for text in ("1,5", "1.234,5", "50%", "x", "", "NA", "Ada")]
    [1.5, 1234.5, 0.5, 1.0, 0.0, nan, None]
    """
    text = text if text.isascii() else unicodedata.normalize("NFKC", text).replace("−", "-")
    if is_number(text):
        return float(text.replace(",", "."))
    if grouped := _GROUPED.fullmatch(text):
        return float(text.replace(grouped[1], "").replace(",", "."))
    if text.endswith("%") and is_number(share := text[:-1].strip()):
        return float(share.replace(",", ".")) / 100
    if is_missing(text):
        return math.nan
    return _TICKS.get(text.lower()) if text else 0.0


def answer_value(text: str) -> float:
    """Return the value of an answer about a person. Words are a tie unless they deny one."""
    value = value_of(text)
    return float(not is_denial(text)) if value is None else value


def make_numbering() -> dict[str, int]:
    """Return a dictionary that gives the next number to each text that it has not seen."""
    return defaultdict(count().__next__)


def encode_cells(cells: Cells) -> tuple[list[str], Ints]:
    """Return the distinct texts in order of appearance, and each cell's place among them."""
    places = make_numbering()
    codes = np.fromiter(map(places.__getitem__, cells.flat), dtype=np.int64, count=cells.size)
    return list(places), codes.reshape(cells.shape)


def map_cells(function: Callable[[str], Any], cells: Cells, dtype: Any = object) -> NDArray[Any]:
    """Apply a function to every cell, calling it once for each distinct text."""
    texts, codes = encode_cells(cells)
    return np.fromiter(map(function, texts), dtype=dtype, count=len(texts))[codes]


def are_values(cells: Cells) -> Flags:
    if _plain_numbers(cells) is not None:
        return np.ones(cells.shape, dtype=np.bool_)
    return map_cells(lambda text: value_of(text) is not None, cells, bool)


def values_of(cells: Cells) -> Floats:
    """Convert cells to numbers. Other text becomes NaN, so check with `are_values` first."""
    numbers = _plain_numbers(cells)
    return map_cells(value_of, cells).astype(float) if numbers is None else numbers


def _plain_numbers(cells: Cells) -> Floats | None:
    """Convert cells at once if all are plain numbers, as in a column of measurements."""
    try:
        numbers = cells.astype(float)
    except ValueError:
        return None
    return numbers if np.isfinite(numbers).all() and "_" not in "".join(cells.flat) else None


def distinct_values(cells: Cells) -> list[str]:
    """Return the texts that occur, in order of appearance and without the blank."""
    return list(filter(None, dict.fromkeys(cells.flat)))


def stated_values(cells: Cells) -> Set[str]:
    """Return the texts that occur, in order, without blanks or words for missing."""
    texts = dict.fromkeys(cells.flat)
    for text in ("", *MISSING_WORDS):
        texts.pop(text, None)
    return texts.keys()


def share(test: Callable[[str], object], texts: Iterable[str]) -> float:
    """Return the share of the first few thousand texts that pass a test."""
    passed = [bool(test(text)) for text in islice(texts, _ENOUGH)]
    return sum(passed) / max(len(passed), 1)


def natural_order(text: str) -> tuple[str, int, str]:
    """Return a sort key that puts numbered texts in the order of their numbers.

    >>> sorted(["p10", "p9", "10", "9"], key=natural_order)
    ['9', '10', 'p9', 'p10']
    """
    numbered = _NUMBERED.fullmatch(text)
    stem, number = (numbered[1], int(numbered[2])) if numbered else (text, -1)
    return stem.casefold(), number, text
