"""Compare ids and names that a spreadsheet has rewritten or that were typed in a hurry."""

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
    """Tell whether a spreadsheet would take the text for a number."""
    return _NUMBER.fullmatch(text) is not None


def folded(text: str) -> str:
    """Reduce a text so that case, spacing and the style of its punctuation make no difference."""
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text).translate(_PLAIN_PUNCTUATION)
    return "".join(text.casefold().split())


def as_excel_leaves_it(text: str) -> str:
    """Reduce an id so that ids which a spreadsheet turns into the same number are equal.

    >>> {as_excel_leaves_it(text) for text in ("007", "7", "7.0", "7,00E+00")}
    {'7.0'}
    """
    return repr(float(text.replace(",", "."))) if is_number(text) else folded(text)


def without_accents(name: str) -> str:
    """Return a name in small letters without accents.

    >>> without_accents("Łukasz Nguyễn")
    'lukasz nguyen'
    """
    return _ACCENTS.sub("", unicodedata.normalize("NFKD", name.casefold())).translate(_STROKED)


def name_words(name: str) -> set[str]:
    """Split a name into words, without case or accents."""
    return set(without_accents(name).replace(",", " ").split())


def name_spellings(name: str) -> set[str]:
    """Return a name's spellings. Two orders of one name have a spelling in common.

    >>> sorted(name_spellings("Lee, Zoë") & name_spellings("zoe lee"))
    ['leezoe']
    """
    words = [folded(word) for word in without_accents(name).replace(",", " ").split()]
    return {"".join(words), "".join(sorted(words))}


def name_in_order(name: str) -> str:
    """Reduce a name as `name_spellings` does, but keep which word is the given name.

    >>> [name_in_order(name) for name in ("Wei, Li", "li wei", "Wei Li")]
    ['liwei', 'liwei', 'weili']
    """
    return folded("".join(reversed(without_accents(name).split(","))))


def split_name(name: str) -> set[str]:
    """Return the words of a name, or none for a text with digits, such as “Pupil 17”."""
    return set() if re.search(r"\d", name) else name_words(name.replace("-", " "))


def without_number(name: str) -> str:
    """Return a name without the number that a list with no ids gives to a second namesake.

    >>> without_number("Ann Lee (2)")
    'Ann Lee'
    """
    return re.sub(r" \(\d+\)$", "", name)


def name_slips(name: str) -> set[str]:
    """Return texts that two names share if one letter was added, dropped, changed or moved."""
    spellings = name_spellings(name)
    return {each[:n] + each[n + 1 :] for each in spellings for n in range(len(each) + 1)}


def name_variants(name: str) -> set[str]:
    """Return texts that two full names share if they differ by one letter or a further word.

    >>> sorted(name_variants("Li Wu") & name_variants("Li Wu-Berg"))
    ['liwu']
    """
    words = split_name(name)
    parts = [words, *(words - {word} for word in words)]
    variants = {"".join(sorted(part)) for part in parts if len(part) > 1}
    return variants and variants | name_slips(name)


def likeliest(typed: str, names: Iterable[str]) -> str | None:
    """Find the name that was probably meant. It is for suggesting, and never for assuming.

    >>> likeliest("Emma Garsia", ["Emma García", "Emma Rossi"]), likeliest("Zed", ["Ada"])
    ('Emma García', None)
    """
    plain = {without_accents(name): name for name in names}
    close = difflib.get_close_matches(without_accents(typed), plain, 1, LEAST_LIKENESS)
    return plain[close[0]] if close else None
