"""Small pieces of English shared by notes, errors and summaries."""

from collections.abc import Iterable

WARNING = "Warning: "  # starts a note that the user must not overlook
_PLURALS = {"person": "people", "community": "communities"}
_PLURAL_VERBS = {"is": "are", "was": "were", "has": "have"}


def counted(number: int, noun: str, verb: str = "") -> str:
    """Write a number with its noun, and perhaps a verb, in the singular or the plural.

    >>> counted(1, "tie"), counted(1200, "person"), counted(2, "row", "was")
    ('1 tie', '1,200 people', '2 rows were')
    """
    if number != 1:
        noun, verb = _PLURALS.get(noun, noun + "s"), _PLURAL_VERBS.get(verb, verb.removesuffix("s"))
    return f"{number:,} {noun} {verb}".rstrip()


def range_phrase(least: int, most: int, noun: str) -> str:
    """Write a range of counts, or a single count if its ends are equal.

    >>> range_phrase(17, 32, "name"), range_phrase(1, 1, "list")
    ('17 to 32 names', '1 list')
    """
    return f"{least:,} to {counted(most, noun)}" if least < most else counted(most, noun)


def budget_phrase(m: int, k: int) -> str:
    """Write a budget in words.

    >>> budget_phrase(12, 25)
    '12 questionnaires of 25'
    """
    return f"{counted(m, 'questionnaire')} of {k:,}"


def percent(share: float) -> str:
    """Write a share as a percentage that never rounds to all or nothing.

    >>> percent(0.99999), percent(1), percent(0.7692), percent(0.00001)
    ('99.9%', '100%', '76.9%', '0.1%')
    """
    if 0 < share < 1:
        share = min(max(share, 0.001), 0.999)
    return f"{100 * share:.1f}".removesuffix(".0") + "%"


def exact_percent(share: float) -> str:
    """Write a share without rounding, for one that the user asked for and a claim is about.

    >>> exact_percent(0.8572), exact_percent(0.07)
    ('85.72%', '7%')
    """
    return f"{100 * share:.10g}%"


def listed(items: Iterable[str], most: int = 5) -> str:
    """Write the first few items in quotes, and count the rest.

    >>> listed("abc", most=2)
    '“a”, “b” and 1 more'
    """
    quoted = [f"“{item}”" for item in items]
    rest = len(quoted) - most
    return ", ".join(quoted[:most]) + (f" and {rest:,} more" if rest > 0 else "")


def shorten(name: str, most: int = 40) -> str:
    """Cut the middle out of a long name, since such names often differ only at one end.

    >>> shorten("friendship_survey_wave_2_final.csv", 20)
    'friendship_…inal.csv'
    """
    tail = most * 2 // 5
    return name if len(name) <= most else f"{name[: most - tail - 1]}…{name[-tail:]}"
