"""Ids and names as they come out of a spreadsheet, or when typed in a hurry."""

import difflib
import re
import unicodedata
from collections.abc import Iterable

# Marks outside this block make other letters, as in Japanese and Hindi.
_ACCENTS = re.compile(r"[\u0300-\u036f]")
_STROKED = str.maketrans("łøđħ\u0131", "lodhi")  # which Unicode does not take apart
_NUMBER = re.compile(r"[+-]?(?:\d+[.,]?\d*|[.,]\d+)(?:[eE][+-]?\d+)?", re.ASCII)
_PLAIN_PUNCTUATION = str.maketrans("\u2018’“”–—\u2010", "''\"\"---")
LEAST_LIKENESS = 0.8


def is_number(text: str) -> bool:
    return _NUMBER.fullmatch(text) is not None


def folded(text: str) -> str:
    """Equal for texts that differ only by case, spacing or the style of their punctuation."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_PLAIN_PUNCTUATION)
    return "".join(text.casefold().split())


def as_excel_leaves_it(text: str) -> str:
    """Equal for ids that a spreadsheet turns into the same number.

    >>> {as_excel_leaves_it(text) for text in ("007", "7", "7.0", "7,00E+00")}
    {'7.0'}
    """
    return repr(float(text.replace(",", "."))) if is_number(text) else folded(text)


def without_accents(name: str) -> str:
    """
    >>> without_accents("Łukasz Nguyễn")
    'lukasz nguyen'
    """
    return _ACCENTS.sub("", unicodedata.normalize("NFKD", name.casefold())).translate(_STROKED)


def name_words(name: str) -> set[str]:
    return set(without_accents(name).replace(",", " ").split())


def name_spellings(name: str) -> set[str]:
    """Two ways of writing one name share one of these, whichever of its parts comes first.

    >>> sorted(name_spellings("Lee, Zoë") & name_spellings("zoe lee"))
    ['leezoe']
    """
    words = [folded(word) for word in without_accents(name).replace(",", " ").split()]
    return {"".join(words), "".join(sorted(words))}


def likeliest(typed: str, names: Iterable[str]) -> str | None:
    """The name that was probably meant, to suggest and never to assume.

    >>> likeliest("Emma Garsia", ["Emma García", "Emma Rossi"]), likeliest("Zed", ["Ada"])
    ('Emma García', None)
    """
    plain = {without_accents(name): name for name in names}
    close = difflib.get_close_matches(without_accents(typed), plain, 1, LEAST_LIKENESS)
    return plain[close[0]] if close else None
