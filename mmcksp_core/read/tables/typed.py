"""Rewrite hand-typed lists, such as “1. Ada -> Ben”, with tabs between their cells."""

import re
from collections.abc import Callable, Sequence
from itertools import islice

from mmcksp_core.people.spelling import is_number
from mmcksp_core.read import headings
from mmcksp_core.read.cells import MOST, share
from mmcksp_core.read.reading import Reading

SAMPLE_LINES = 400
_BULLET = re.compile(r"\s*(?:\d+[.)] +|[-*•] +|•\t)(?=[^\d\s])")
_SOMEBODY = r'[^\t;|,":]+?(?:, [^\t;|,":]+?)?'
_LINKS = (
    re.compile(rf"({_SOMEBODY}) *(?:<?[-=]+>|[→↔]|(?<!-)--(?!-)| [-–—] ) *([^\t]*)"),
    re.compile(rf"({_SOMEBODY}) ?:(?: +([^\t]*))?"),
    re.compile(r'"?([^\t<>"]+?)"? *<([^\s<>]+@[^\s<>]+)>[,;]?'),
)
_SURNAME_FIRST = re.compile(r'([^\d,;|\t"]+), ([^\d,;|\t"]+)')


def tabulate_typed_lines(lines: list[str], reading: Reading) -> list[str] | None:
    """Put tabs between the cells of typed lines, or return None if they are not typed.

    >>> tabulate_typed_lines(["1. Ada -> Ben", "2. Ben -> Cy"], Reading("ties.txt"))
    ['Ada\\tBen', 'Ben\\tCy']
    """
    typed = _split_single_line(lines) or lines
    if _holds_for_most(_BULLET.match, typed):
        typed = [line[found.end() :] if (found := _BULLET.match(line)) else line for line in typed]
        reading.note("Numbers or bullets at the start of the lines were dropped.")
    sample = _sample(typed)
    if len(sample) > 3 and all(re.fullmatch(f"[01]{{{len(sample)}}}", line) for line in sample):
        return ["\t".join(line.strip()) for line in typed]
    for link in _LINKS:
        if len(sample) > 1 and _holds_for_most(link.fullmatch, sample):
            return [_split_link(link, line.strip()) for line in typed]
    if _are_surnames_first(sample):
        reading.note("Each line was read as one person's name, written as “Surname, First name”.")
        return typed
    return None if typed is lines or any("\t" in line for line in sample) else typed


def split_names(line: str) -> list[str]:
    """Split a line at its semicolons or tabs if it has any, and otherwise at its commas."""
    strong = r"[;\t\uff1b]"
    pieces = re.split(strong if re.search(strong, line) else r"[,\uff0c、،]", line)
    return [piece.strip() for piece in pieces if piece.strip()]


def _sample(lines: Sequence[str]) -> list[str]:
    return list(islice(filter(None, map(str.strip, lines)), SAMPLE_LINES))


def _holds_for_most(test: Callable[[str], object], lines: Sequence[str]) -> bool:
    return share(lambda line: len(line) < 2000 and test(line), _sample(lines)) >= MOST


def _split_link(link: re.Pattern[str], line: str) -> str:
    found = link.fullmatch(line) if len(line) < 2000 else None
    return "\t".join(found.groups("")) if found else line


def _split_single_line(lines: Sequence[str]) -> list[str] | None:
    """Return the names, if they were all on one line."""
    if len(sample := _sample(lines)) != 1:
        return None
    names = split_names(sample[0])
    is_row = any(map(headings.is_known, names)) or 0 < share(is_number, names) < 1
    return None if len(names) < 3 or is_row else names


def _are_surnames_first(sample: Sequence[str]) -> bool:
    """Tell whether each line is one name with a comma in it.

    “Okoro, Ada” is no tie if surnames vary and hardly any is somebody's first name.
    """
    pairs = [found.groups() for found in map(_SURNAME_FIRST.fullmatch, sample) if found]
    if len(pairs) < max(3, 0.6 * len(sample)) or any(map(headings.is_known, pairs[0])):
        return False
    surnames, first_names = map(set, zip(*pairs, strict=True))
    is_varied = min(len(surnames), len(first_names)) >= min(0.4 * len(pairs), 15)
    return is_varied and len(surnames) > 1 and len(surnames & first_names) < 0.1 * len(surnames)
