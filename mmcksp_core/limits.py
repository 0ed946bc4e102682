"""The largest inputs accepted. Each is checked before anything of that size is allocated."""

from numbers import Integral

from mmcksp_core.errors import InputError

MAX_PEOPLE = 200_000
MAX_TIES = 2_000_000
MAX_PEOPLE_ALL_PAIRS = 2_000  # their pairs just fit in MAX_TIES
MAX_PAIRS_IN_GROUPS = 5_000_000  # with no network, over all the groups that are kept separate
MAX_QUESTIONNAIRES = 10_000
MAX_SEATS = 1_000_000
MAX_TABLE_CELLS = 100_000_000  # the search keeps a table of questionnaires × people
MAX_CELL_LENGTH = 32_767  # in a workbook
MAX_NAMES_LISTED = 5_000_000  # over all respondents' lists


def refuse_above(limit: int, found: int, what: str, hint: str) -> None:
    """Raise an InputError if `found` is above `limit`. `hint` says what the user can do."""
    if found > limit:
        raise InputError(f"{found:,} {what} is above the limit of {limit:,}: {hint}.")


def most_questionnaires(people: int, k: int) -> int:
    """Return the largest m that the limits allow with this many people and seats."""
    return min(MAX_QUESTIONNAIRES, MAX_SEATS // k, MAX_TABLE_CELLS // people)


def whole_number(value: object, what: str, least: int) -> int:
    """Return a value as an int, and refuse anything but a whole number of `least` or more."""
    if isinstance(value, bool) or not isinstance(value, Integral) or int(value) < least:
        shown = f"the text “{value}”" if isinstance(value, str) else value
        raise InputError(f"{what} cannot be {shown}: use a whole number, {least} or more.")
    return int(value)
