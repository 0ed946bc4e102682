"""Find where attributes and notes mention a person, and erase that when they withdraw."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from mmcksp_core.people.directory import Directory, Mention
from mmcksp_core.people.spelling import is_number
from mmcksp_core.phrases import listed

_QUOTED = re.compile(r"“([^“”]*)”")
ADDRESS = re.compile(r"[^@\s]+@[^@\s]+\.[^@\s]+")


def own_addresses(columns: Mapping[str, Sequence[str]]) -> Sequence[str] | None:
    """Find the column of e-mail addresses. Of several, one simply called e-mail is preferred."""
    for column in sorted(columns, key=lambda name: not re.fullmatch(r"(?i)e?.?mail", name)):
        values = [value for value in columns[column] if value]
        if sum(bool(ADDRESS.fullmatch(value)) for value in values) > len(values) / 2:
            return columns[column]
    return None


def addresses_of(
    people: Sequence[int], attributes: Mapping[str, Sequence[str]]
) -> dict[int, list[str]]:
    """Collect each of these people's own addresses. A manager's or a teacher's is not theirs."""
    found: dict[int, list[str]] = {person: [] for person in people}
    own = own_addresses(attributes)
    for values in attributes.values():
        if holders := [p for p in people if "@" in values[p]]:
            times, others = Counter(values), set(own or ())
            for p in holders:
                if values is own or (times[values[p]] == 1 and values[p] not in others):
                    found[p].append(values[p])
    return found


def scrubbed_notes(notes: Sequence[str], people: Directory) -> list[str]:
    """Return the notes without any quoted name or id of someone who has withdrawn."""

    def replaced(quote: re.Match[str]) -> str:
        return "(left out)" if people.has_withdrawn(people.find(quote[1])) else quote[0]

    return [_QUOTED.sub(replaced, note) for note in notes]


def scrubbed_attributes(
    attributes: Mapping[str, Sequence[str]], people: Directory
) -> tuple[dict[str, Sequence[str]], list[str]]:
    """Return the attributes without mention of anyone withdrawn, and a note on what changed."""
    columns, changed = dict(attributes), []
    for column, values in attributes.items():
        if cells := _scrubbed_cells(values, people):
            columns[column] = [cells.get(value, value) for value in values]
            changed.append(column)
    note = (
        "The names and ids of people who have withdrawn were also erased from these columns: "
        f"{listed(changed, 20)}."
    )
    return columns, [note] if changed else []


def _scrubbed_cells(values: Sequence[str], people: Directory) -> dict[str, str]:
    """Map each cell that changes to its new text. A bare number is taken for a value."""
    cells = {value: people.in_list(value) for value in set(values) if not is_number(value)}
    items = {item for items in cells.values() for item in items if not is_number(item.text)}
    gone = {item for item in items if people.has_withdrawn(item)}
    if not gone or not _names_people(items, gone):
        return {}
    return {
        value: "; ".join(item.text for item in listed_here if item not in gone)
        for value, listed_here in cells.items()
        if not gone.isdisjoint(listed_here)
    }


def _names_people(items: set[Mention], gone: set[Mention]) -> bool:
    """Tell whether a column names people. One word can be a name by chance, as Christian is."""
    known = sum(item.is_known for item in items)
    return (known > 1 and known > len(items) / 2) or not all(item.text.isalpha() for item in gone)
