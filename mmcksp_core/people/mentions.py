"""What stands for a person in attributes and notes, and how it is taken out when they refuse."""

import re
from collections import Counter
from collections.abc import Mapping, Sequence

from mmcksp_core.people.directory import Directory, Mention
from mmcksp_core.people.spelling import is_number
from mmcksp_core.phrases import listed

_QUOTED = re.compile(r"“([^“”]*)”")
ADDRESS = re.compile(r"[^@\s]+@[^@\s]+\.[^@\s]+")


def own_addresses(columns: Mapping[str, Sequence[str]]) -> Sequence[str] | None:
    """The column that is mostly addresses; of several, one that is simply called e-mail."""
    for column in sorted(columns, key=lambda name: not re.fullmatch(r"(?i)e?.?mail", name)):
        values = [value for value in columns[column] if value]
        if sum(bool(ADDRESS.fullmatch(value)) for value in values) > len(values) / 2:
            return columns[column]
    return None


def also_called(
    people: Sequence[int],
    ids: Sequence[str],
    names: Sequence[str],
    attributes: Mapping[str, Sequence[str]],
) -> dict[str, list[str]]:
    """By id, their name and then their addresses. A manager's or a teacher's is not theirs."""
    called, own = {ids[p]: [names[p]] for p in people}, own_addresses(attributes)
    for values in attributes.values():
        if holders := [p for p in people if "@" in values[p]]:
            times, others = Counter(values), set(own or ())
            for p in holders:
                if values is own or (times[values[p]] == 1 and values[p] not in others):
                    called[ids[p]].append(values[p])
    return called


def scrubbed_notes(notes: Sequence[str], people: Directory) -> list[str]:
    def replaced(quote: re.Match[str]) -> str:
        return "(left out)" if _is_gone(people.find(quote[1]), people) else quote[0]

    return [_QUOTED.sub(replaced, note) for note in notes]


def scrubbed_attributes(
    attributes: Mapping[str, Sequence[str]], people: Directory
) -> tuple[dict[str, Sequence[str]], list[str]]:
    """The attributes, and a note on the columns that changed."""
    columns, changed = dict(attributes), []
    for column, values in attributes.items():
        if cells := _scrubbed_cells(values, people):
            columns[column] = [cells.get(value, value) for value in values]
            changed.append(column)
    note = f"People who were left out were also taken out of the values of {listed(changed, 20)}."
    return columns, [note] * bool(changed)


def _scrubbed_cells(values: Sequence[str], people: Directory) -> dict[str, str]:
    """New texts for the cells that change. A bare number is more likely a value than a person."""
    cells = {value: people.in_list(value) for value in set(values) if not is_number(value)}
    items = {item for items in cells.values() for item in items if not is_number(item.text)}
    gone = {item for item in items if _is_gone(item, people)}
    if not gone or not _names_people(items, gone):
        return {}
    return {
        value: "; ".join(item.text for item in listed_here if item not in gone)
        for value, listed_here in cells.items()
        if not gone.isdisjoint(listed_here)
    }


def _names_people(items: set[Mention], gone: set[Mention]) -> bool:
    """A single word may be a name by chance, as Christian is among religions."""
    known = sum(item.is_known for item in items)
    return (known > 1 and known > len(items) / 2) or not all(item.text.isalpha() for item in gone)


def _is_gone(mention: Mention, people: Directory) -> bool:
    meant = mention.namesakes if mention.person is None else (mention.person,)
    return bool(meant) and all(map(people.is_refuser, meant))
