"""What the formats made of lines of words share: Pajek, UCINET DL and NetDraw VNA."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from mmcksp_core.arrays import Floats
from mmcksp_core.read.cells import are_values, values_of
from mmcksp_core.read.reading import Reading

_WORD = re.compile(r'"([^"]*)"|(\S+)')
_WORD_BETWEEN_COMMAS = re.compile(r'"([^"]*)"|([^\s,]+)')
_STARRED = re.compile(r"^[ \t]*\*[ \t]*([A-Za-z]+)(.*)", re.MULTILINE)
_UCINET_MISSING = 1e37  # and above

Line = tuple[int, list[str]]  # its row in the file, and its words


class Section(NamedTuple):
    """A line such as `*Arcs :1 "advice"`, and the text up to the next one."""

    keyword: str
    rest: str
    row: int
    body: str  # starts with the end of the starred line

    def lines(self, *, commas: bool = False) -> Iterator[Line]:
        return split_lines(self.body, self.row, commas=commas)


def split_sections(text: str) -> list[Section]:
    before, *parts = _STARRED.split(text)
    sections, row = [], before.count("\n") + 1
    for keyword, rest, body in zip(parts[::3], parts[1::3], parts[2::3], strict=True):
        sections.append(Section(keyword.lower(), rest.strip(), row, body))
        row += body.count("\n")
    return sections


def split_words(line: str, *, commas: bool = False) -> list[str]:
    """Split a line into words, keeping quoted ones whole.

    >>> split_words('1 "Lee, Cy" 0,5'), split_words('a,b "c d"', commas=True)
    (['1', 'Lee, Cy', '0,5'], ['a', 'b', 'c d'])
    """
    if '"' not in line:
        return (line.replace(",", " ") if commas else line).split()
    found = (_WORD_BETWEEN_COMMAS if commas else _WORD).findall(line)
    return [quoted.strip() or bare for quoted, bare in found]


def split_lines(text: str, first_row: int, *, commas: bool = False) -> Iterator[Line]:
    """Yield the number and words of each line that is neither blank nor a comment."""
    for row, line in enumerate(text.split("\n"), first_row):
        if (words := split_words(line, commas=commas)) and not line.startswith("%"):
            yield row, words


def flatten_lines(lines: Iterable[Line]) -> tuple[list[str], list[int]]:
    """Return all the words, and the row of each."""
    words: list[str] = []
    rows: list[int] = []
    for row, line in lines:
        words += line
        rows += [row] * len(line)
    return words, rows


def parse_numbers(words: Sequence[str], rows: Sequence[int], reading: Reading) -> Floats:
    cells = np.array(words, dtype=object)
    if len(wrong := np.flatnonzero(~are_values(cells))):
        raise reading.error(f"“{words[wrong[0]]}” is not a number. Correct it", rows[wrong[0]])
    values = values_of(cells)
    return np.where(values >= _UCINET_MISSING, np.nan, values)


def parse_whole_number(word: str) -> int | None:
    return int(word) if word.isascii() and word.isdigit() and len(word) < 100 else None
