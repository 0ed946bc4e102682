"""Join a table of people to a network by id."""

from pathlib import Path

import numpy as np

from mmcksp_core.people.directory import Directory
from mmcksp_core.people.spelling import name_spellings
from mmcksp_core.phrases import WARNING, counted, listed
from mmcksp_core.read import headings
from mmcksp_core.read.cells import HALF, MOST, Cells, share, strip_decimal
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.layouts.name_columns import Names, choose_names, find_names, join_names
from mmcksp_core.read.layouts.person_columns import find_key, find_respondent_keys
from mmcksp_core.read.layouts.person_rows import describe_people, make_row_ids
from mmcksp_core.read.options import CONFLICTS
from mmcksp_core.read.reading import Reading
from mmcksp_core.read.tables.column_kinds import Kind, cell_kind
from mmcksp_core.read.tables.grid import Grid, Key
from mmcksp_core.read.tables.margins import strip_margins
from mmcksp_core.read.tables.table import Table


def join_attributes(draft: Draft, table: Table) -> None:
    """Give the draft's people the names and attributes in a table, and add its new people."""
    grid = Grid(strip_margins(table))
    found, known = find_names(grid), _index_people(draft)
    earlier = {column: dict(values) for column, values in draft.attributes.items()}
    earlier_names = {
        p: draft.names[p] for i, p in draft.positions.items() if draft.names.get(p, i) != i
    }
    given = draft.reading.options.attributes_id
    draft.reading.offer("attributes_id", grid.labels, given)
    key = grid.find(given) if given else _choose_key(grid, found.columns, known)
    is_named = share(lambda t: cell_kind(t) is Kind.NAME, earlier_names.values() or draft.positions)
    if is_named > HALF and not found.is_headed and key is not None:
        found = Names()  # people have names already, so an unheaded column of words is an attribute
    names = choose_names(grid, found, may_ask=False)
    draft.reading.offer("attributes_names", grid.labels, tuple(grid.labels[c] for c in names))
    draft.reading.used["attributes_id"] = None if key is None else grid.labels[key]
    are_ids = key is None or grid.has_header or grid.uniqueness(key) > 0.8
    matches = are_ids and any(text in known for text in _key_texts(grid, key, names))
    if not matches and not given and draft.ordered and grid.height == len(draft.positions):
        draft.reading.warn(
            f"no id in “{table.name}” matches the network. The table has as many rows as the "
            "network has people, so its rows were matched to the people in order. Check a few "
            "people."
        )
        describe_people(draft, grid, np.arange(grid.height), [], names)
    else:
        ids = [p if p in known else strip_decimal(p) for p in make_row_ids(grid, key, names)]
        _report_matches(draft, grid, [person for person in ids if person], known)
        people = [known[p] if p in known else draft.person(p) if p else -1 for p in ids]
        describe_people(draft, grid, np.array(people), [key], names)
    _settle_conflicts(draft, table.name, earlier, earlier_names)
    known_columns = [*draft.reading.choices.get("ignore", ()), *grid.labels]
    left_out = (*(draft.reading.used.get("ignore") or ()), *(grid.labels[c] for c in grid.left_out))
    draft.reading.offer("ignore", known_columns, tuple(dict.fromkeys(left_out)))
    if "within" not in draft.reading.choices:
        draft.reading.offer("within", grid.labels, grid.reading.options.within or ())
    for note in grid.reading.notes:
        start = WARNING + "in" if note.startswith(WARNING) else "In"
        text = note.removeprefix(WARNING)
        draft.reading.note(f"{start} “{table.name}”: {text[0].lower()}{text[1:]}")


def _settle_conflicts(
    draft: Draft, file: str, earlier: dict[str, dict[int, str]], earlier_names: dict[int, str]
) -> None:
    """Settle values that differ from those that people had, as the option says or by asking."""
    reading, ids, rule = draft.reading, list(draft.positions), draft.reading.options.conflicts
    respelt = {
        p
        for p, old in earlier_names.items()
        if old == draft.names[p] or name_spellings(old) & name_spellings(draft.names[p])
    }
    columns = [(column, earlier[column], draft.attributes[column]) for column in earlier]
    columns += [("name", {p: n for p, n in earlier_names.items() if p not in respelt}, draft.names)]
    for column, old, new in columns:
        if not (changed := [p for p, value in old.items() if value and value != new[p]]):
            continue
        reading.offer("conflicts", CONFLICTS, rule or "replace")
        people, first = counted(len(changed), "person"), changed[0]
        conflict = f"“{column}” differs from what was loaded earlier for {people}"
        if rule == "ask":
            person = earlier_names.get(first, ids[first])
            example = (
                f"For example, “{person}” had “{old[first]}”, and this file has “{new[first]}”"
            )
            raise Reading(file).ask(
                f"{conflict}. {example}. Choose which values to use", "conflicts", CONFLICTS
            )
        if rule == "both":
            draft.attributes[f"{column} ({Path(file).stem})"] = dict(new)
        outcome = "The new values were used"
        if rule in ("keep", "both"):
            new.update((person, old[person]) for person in changed)
            outcome = "The earlier values were kept"
        if rule:
            reading.note(f"In “{file}”, {conflict}. {outcome}.")
        else:
            reading.warn(f"in “{file}”, {conflict}. {outcome}.")


def _index_people(draft: Draft) -> dict[str, int]:
    """Map each id, and each name that only one person has, to the person's position.

    Names count because some formats number their people and keep the user's ids as labels.
    """
    ids = list(draft.positions)
    names = [draft.names.get(draft.positions[person], "") for person in ids]
    mentions = map(Directory(ids, names, mode="strict").find, [*filter(None, names), *ids])
    return {m.text: draft.positions[ids[m.person]] for m in mentions if m.person is not None}


def _key_texts(grid: Grid, key: int | None, names: Key) -> Cells:
    return join_names(grid, names) if key is None else grid.qualify_ids(grid.cells[:, key])


def _choose_key(grid: Grid, names: Key, known: dict[str, int]) -> int | None:
    """Return the column that matches most people, or None to match by name.

    Row numbers can match by chance, so the heading decides between columns that match about as
    many.
    """
    usual = find_key(grid, names)
    keys = [
        usual,
        *(
            k[0]
            for k in find_respondent_keys(grid, set())
            if grid.uniqueness(*grid.within, k[0]) > MOST
        ),
        None,
        *(c for c in names if grid.uniqueness(*grid.within, c) == 1),  # ties between first names
    ]
    matched = {key: len(known.keys() & set(_key_texts(grid, key, names))) for key in keys}
    best = max(matched, key=matched.__getitem__)
    if (
        best is not None
        and grid.is_numeric(best)
        and not headings.is_about_people(grid.headings[best])
    ):
        is_doubtful = matched[usual] > 0 or matched[best] < HALF * grid.height
        return usual if is_doubtful else best
    return usual if matched[usual] > HALF * matched[best] else best


def _report_matches(draft: Draft, grid: Grid, ids: list[str], known: dict[str, int]) -> None:
    reading, name = draft.reading, grid.table.name
    found = {known[person] for person in ids if person in known}
    new = [person for person in ids if person not in known]
    absent = [person for person, position in draft.positions.items() if position not in found]
    if len(found) < HALF * min(len(ids), len(draft.positions)) or len(found) < len(absent):
        reading.warn(
            f"only {len(found):,} of the network's {counted(len(draft.positions), 'person')} "
            f"could be found in “{name}”. Check that this is the right file, and that the right "
            "column is used for its ids."
        )
    else:
        reading.note(f"The attributes of {counted(len(found), 'person')} were taken from “{name}”.")
    if new:
        fate = "joined the list" if draft.all_pairs else "joined the network without ties"
        reading.note(
            f"{counted(len(new), 'person', 'was')} only in “{name}”, and so {fate}: {listed(new)}."
        )
    if absent:
        reading.note(f"{counted(len(absent), 'person', 'is')} not in “{name}”: {listed(absent)}.")
