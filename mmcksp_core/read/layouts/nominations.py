"""Tables with a row per respondent and the people they named: how to detect and read them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import chain, compress, islice

import numpy as np

from mmcksp_core.limits import MAX_TIES
from mmcksp_core.phrases import counted, listed
from mmcksp_core.read import headings
from mmcksp_core.read.cells import (
    FEW,
    HALF,
    LONGEST_SCALE,
    MOST,
    distinct_values,
    find_non_answers,
    is_missing,
    is_nobody,
    share,
)
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.headings import is_nomination
from mmcksp_core.read.layouts.nominee_evidence import (
    SAMPLE,
    AnswerSample,
    asks_for_people,
    drop_own_padding,
    find_id_columns,
    find_nominee_columns,
    is_series,
    lettered_stem,
    sample_answers,
)
from mmcksp_core.read.layouts.person_columns import (
    choose_best_keys,
    find_name_parts,
    find_respondent_keys,
    identifies_rows,
    is_row_number,
)
from mmcksp_core.read.layouts.person_rows import (
    add_respondents,
    describe_groups,
    describe_respondents,
)
from mmcksp_core.read.layouts.respondents import Respondents, describe_matches
from mmcksp_core.read.layouts.roles import Roles
from mmcksp_core.read.tables.column_kinds import Kind
from mmcksp_core.read.tables.grid import Grid

_MOST_BEFORE = 6  # columns such as a time or an address, up to the respondent's
_SEVERAL = re.compile(r"[/+:&]| - | and |\d\W+\w*\d|(\S+ ){3}\S")


def from_user_columns(grid: Grid) -> Iterator[Roles]:
    """Propose nominations in the columns that the user chose."""
    key, others = grid.chosen_columns
    if len(key) + len(others) > 2 and others:
        yield Roles(grid, "nominations", key, others, is_headed=True)


def detect_by_answers(grid: Grid) -> Iterator[Roles]:
    """Propose nominations in the columns whose cells name the respondents."""
    if not grid.has_header:
        yield from islice(chain(_detect_adjacency_lists(grid), _detect_stacked_lists(grid)), 1)
        return
    questions = _group_questions(grid)
    asked = {
        column for question in questions if asks_for_people(grid, question) for column in question
    }
    places = {c for question in questions if is_series(grid, question) for c in question if c}
    keys = find_respondent_keys(grid, asked | places - set(grid.where(headings.is_id)))
    whole = {key[0] for key in keys if identifies_rows(grid, key)}
    merits: dict[tuple[int, ...], tuple[int, int]] = {}
    found = []
    for key in keys:
        respondents = Respondents(grid, key)
        twins = {column for column in whole if grid.values[column] <= respondents.ids}
        taken = {*key, *(twins if is_row_number(grid, key[0]) else ())}
        rest = ([column for column in question if column not in taken] for question in questions)
        answers = [
            a for question in rest if question for a in find_nominee_columns(respondents, question)
        ]
        sure = [a for a in answers if a.is_sure(asked)]
        if roles := _make_roles(respondents, sure or answers, asked):
            # A second column that lists every respondent matches any key, so it is not counted.
            counted = sample_answers(
                respondents, [c for c in roles.others if c not in twins] or [key[0]]
            )
            merits[key] = (counted.hits + counted.own) * bool(counted.hits), -counted.own
            found.append(roles)
    if found:
        yield from choose_best_keys(found, lambda roles: merits[roles.key])


def detect_scattered_ids(grid: Grid) -> Iterator[Roles]:
    """Propose, with a doubt, columns of respondents' numbers under unrelated headings."""
    keys = find_respondent_keys(grid, set()) if grid.has_header else []
    for key in [key for key in keys if identifies_rows(grid, key) and grid.is_numeric(key[0])][:2]:
        taken = {*key, *grid.group_columns, *grid.left_out, *grid.within}
        free = [column for column in grid.filled if column not in taken]
        if columns := find_id_columns(Respondents(grid, key), free):
            labels = listed(grid.labels[column] for column in columns)
            doubt = f"the numbers in {labels} may be the ids of other people in “{grid.label(key)}”"
            yield Roles(grid, "nominations", key, tuple(columns), doubt=doubt)
            return


def force_layout(grid: Grid) -> Roles:
    """Read every column whose cells are of the respondents' kind as nominations."""
    key = [*find_respondent_keys(grid, set()), (0,)][0] if grid.has_header else (0,)
    key = grid.chosen_columns[0] or key
    others = [c for c in grid.filled if c not in (*key, *grid.left_out, *grid.within)]
    others = [c for c in others if grid.kind(c) is not Kind.TIME] or others
    alike = [
        column
        for column in others
        if grid.has_digits(column) == grid.has_digits(key[0])
        and (asks_for_people(grid, [column]) or not headings.is_known(grid.headings[column]))
    ]
    if not (others := (alike if grid.has_header else []) or others):
        raise grid.reading.error(
            "a table of nominations needs a column of respondents, and at least one column of the "
            "people they named. Choose those columns, another separator or another kind of table"
        )
    return Roles(grid, "nominations", key, tuple(others))


def has_lists(grid: Grid, key: int, column: int) -> bool:
    """Tell whether cells in the column name several of the people in the key column."""
    known = grid.values[key]
    cells = list(islice((cell for cell in grid.values[column] if cell not in known), SAMPLE))
    if not (cells := [cell for cell in cells if not cell.isalnum()]):
        return False
    lists = map(Respondents(grid, (key,)).split_cell, cells)
    found = [name for names in lists if len(names) > 1 for name in names]
    return share(known.__contains__, found) >= HALF or share(str.isdigit, found) == 1


def name_relations(grid: Grid, columns: Sequence[int]) -> list[str]:
    """Return the relation that each column belongs to.

    friend1 and friend2 are one relation, and advice1 another. friend11 to friend45 are four.
    """
    series = defaultdict(list)
    for heading in grid.headings:
        series[headings.stem(heading)].append(heading)
    found: list[str] = []
    for heading in (grid.headings[column] for column in columns):
        stem = headings.stem(heading)
        numbers = [sibling.removeprefix(stem or "").lstrip("_. ") for sibling in series[stem]]
        are_codes = all(number.isdecimal() and len(number) > 1 for number in numbers)
        starts = {number[0] for number in numbers if are_codes and int(number[1:]) == 1}
        has_waves = stem and len(starts) > 1 and starts == {number[0] for number in numbers}
        wave = heading.removeprefix(stem or "").lstrip("_. ")[:1] if has_waves else ""
        relation = heading if stem is None else stem + wave
        found.append(relation if heading or not found else found[-1])
    return found


def _make_roles(
    respondents: Respondents, answers: list[AnswerSample], asked: set[int]
) -> Roles | None:
    grid, key = respondents.grid, respondents.key
    if not (columns := tuple(sorted(column for found in answers for column in found.columns))):
        return None
    is_headed = any(a.columns[0] in asked and (a.is_plural or a.resolved >= FEW) for a in answers)
    resolved = max(found.resolved for found in answers)
    is_single = len(columns) == 1 and not answers[0].has_lists
    if is_single and len(key) == 1 and grid.uniqueness(*key) <= MOST:
        is_tie = columns[0] in asked and resolved >= HALF
        return Roles(grid, "edges", key, columns) if is_tie else None  # a row for each pair
    if not is_single or columns[0] in asked:
        return Roles(grid, "nominations", key, columns, {}, is_headed, resolved)
    # One column of other people may be an edge list's second, or a staff list's managers.
    if len(key) == 1 and (len(grid.filled) == 2 or not headings.is_about_people(grid.label(key))):
        return Roles(grid, "edges", key, columns) if resolved >= HALF else None
    label = grid.labels[columns[0]]
    doubt = (
        f"the column “{label}” names other people in the list, and these may or may not be the "
        "ties that you want to study"
    )
    return Roles(grid, "nominations", key, columns, resolved=resolved, doubt=doubt)


def _group_questions(grid: Grid) -> list[list[int]]:
    """Group the columns into questions.

    friend1 and friend2 are one question. friend1_age describes an answer, so it is left out.
    """
    columns = defaultdict(list)
    own = {*grid.left_out, *grid.within, *(c for key in find_name_parts(grid)[:1] for c in key)}
    usable = [
        column for column in grid.filled if column not in own and grid.kind(column) is not Kind.TIME
    ]
    for column, relation in zip(usable, name_relations(grid, usable), strict=True):
        is_single = headings.stem(grid.headings[column]) is None
        alone = lettered_stem(grid, column) or f"{grid.headings[column] or column} "
        columns[alone if is_single else headings.key(relation)].append(column)
    series = [s for s in columns if len(columns[s]) > 1 and headings.is_nomination(s)]
    return [
        question
        for stem, question in columns.items()
        if not any(stem.startswith(s) and stem.removeprefix(s).isalpha() for s in series)
    ]


def _detect_stacked_lists(grid: Grid) -> Iterator[Roles]:
    """Propose rows without headings that hold a class, a number within it, and nominees."""
    if len(grid.filled) < 4 or grid.uniqueness(0, 1) < 1:
        return
    group, key = sorted((0, 1), key=grid.uniqueness)
    if grid.is_in_blocks(group) and grid.uniqueness(group) < HALF * grid.uniqueness(key):
        respondents, others = Respondents(grid, (key,)), grid.filled[2:]
        answers = find_nominee_columns(respondents, others)
        if answers and answers[0].columns == others and answers[0].resolved > MOST:
            yield Roles(grid, "nominations", (key,), tuple(others))


def _detect_adjacency_lists(grid: Grid) -> Iterator[Roles]:
    """Propose rows without headings that hold a different person each, and then nominees."""
    if grid.filled == [0, 1] and grid.uniqueness(0) == 1 and has_lists(grid, 0, 1):
        yield Roles(grid, "nominations", (0,), (1,))
    is_long = grid.height > LONGEST_SCALE
    firsts = grid.filled[: _MOST_BEFORE if is_long else 1]
    for key in (column for column in firsts if grid.uniqueness(column) == 1):
        known, after = grid.values[key], [c for c in grid.filled if c > key]
        telling = (c for c in after if is_long or len(grid.values[c]) + 3 < grid.height)
        full = (c for c in telling if all(grid.cells[:, c]))
        strange = (c for c in full if known.isdisjoint(grid.values[c]))
        traits = [c for c in strange if not all(map(is_nobody, grid.values[c]))]
        others = [c for c in after if c not in traits]
        if len(others) > 1 and _are_lists(grid, key, others):
            is_unsure = traits or (key and grid.is_numeric(key))
            doubt = (
                f"it is not clear whether {listed(grid.labels[c] for c in others)} hold the "
                "people whom each person named"
            )
            yield Roles(
                grid, "nominations", (key,), tuple(others), doubt=doubt if is_unsure else ""
            )


def _are_lists(grid: Grid, key: int, others: list[int]) -> bool:
    known = grid.values[key]
    cells = grid.cells[:SAMPLE, [key, *others]].tolist()
    rows = drop_own_padding(
        [[n for n in row if n in known or (n and not is_nobody(n))] for row in cells]
    )
    is_full = all(len(row) == 3 for row in rows)
    if len(others) == 2 and grid.is_numeric(others[1]) and is_full:
        return False  # a tie and its strength
    named = Counter(name for row in rows for name in row[1:])
    repeats = sum(len(set(row)) < len(row) for row in rows)
    return repeats < FEW * len(rows) and share(known.__contains__, named.elements()) >= HALF


def build_draft(roles: Roles) -> Draft:
    """Collect the people and ties of a table of nominations."""
    grid, draft = roles.grid, Draft(roles.grid.reading)
    rows = add_respondents(draft, roles)
    with_rows = len(draft.positions)
    respondents = Respondents(grid, roles.key)
    lists = _resolve_cells(roles, respondents)
    named = [[lists[cell] for cell in grid.cells[:, column]] for column in roles.others]
    for answers, relation in zip(named, name_relations(grid, roles.others), strict=True):
        places = np.repeat(np.arange(grid.height), list(map(len, answers)))
        ids = np.array(list(chain.from_iterable(answers)), dtype=object)
        alters = draft.people(grid.qualify_ids(ids, places))
        draft.add_ties(np.column_stack([rows[places], alters]), relation=relation)
        describe_groups(draft, grid, alters, places)
    draft.opposed = _find_opposed_relations(draft)
    if grid.has_header or list(roles.columns) != grid.filled:
        grid.reading.note(
            f"Respondents were taken from “{grid.label(roles.key)}”, and the people they named "
            f"from {listed(grid.labels[column] for column in roles.others)}."
        )
    if grid.has_header:
        describe_respondents(draft, roles, rows, roles.columns)
    for person, name in respondents.names.items():
        if person in draft.positions and draft.names.get(draft.positions[person], person) == person:
            draft.names[draft.positions[person]] = name
    if outsiders := list(draft.positions)[with_rows:]:
        grid.reading.note(
            f"{counted(len(outsiders), 'person', 'was')} named by others without having a row, "
            f"and added to the network: {listed(outsiders)}."
        )
    return draft


def _find_opposed_relations(draft: Draft) -> list[str]:
    """Return the relations that hardly share a tie with the first, such as “liked least”."""
    series = {name: parts for name, parts in draft.relations.items() if len(parts) > 1}
    codes = [name for name in list(series)[1:] if not is_nomination(name)]
    if not codes:
        return []
    first, *others = (
        {(a, b) for ties in series[name] for a, b in ties.pairs.tolist()}
        for name in (next(iter(series)), *codes)
    )
    shared = (len(first & pairs) < FEW * min(len(first), len(pairs)) for pairs in others)
    return list(compress(codes, shared))


def _resolve_cells(roles: Roles, people: Respondents) -> dict[str, list[str]]:
    """Return the ids of the people whom each distinct cell names, and note any guesses."""
    reading = roles.grid.reading
    cells = distinct_values(roles.grid.cells[:, list(roles.others)])
    lists = {cell: people.split_cell(cell) for cell in ["", *cells]}
    reading.refuse_above(2 * MAX_TIES, sum(map(len, lists.values())), "nominations")
    strangers = dict.fromkeys(n for names in lists.values() for n in names if n not in people.ids)
    fillers = people.find_fillers(roles.others) | find_non_answers(strangers, people.ids)
    nobody = _find_codes_for_nobody(roles, set(strangers), fillers)
    candidates = {name: people.with_first_name(name) for name in strangers if name not in nobody}
    meant = {name: found[0] for name, found in candidates.items() if len(found) == 1}
    people.note_spellings()
    if meant:
        hint = "If someone else was meant, write their full name in the file"
        reading.warn(
            "some answers give only a first name, and were matched to the only respondent who has "
            f"it: {describe_matches(meant)}. {hint}."
        )
    if unclear := [name for name, found in candidates.items() if len(found) > 1]:
        reading.warn(
            "each of these names fits several respondents, so it was counted as a separate "
            f"person: {listed(unclear)}. Write the full names in the file."
        )
    several = [name for name in candidates if _SEVERAL.search(name)]
    if several and not any(map(_SEVERAL.search, people.ids)):
        reading.warn(
            f"each of these answers was read as one person: {listed(several, most=3)}. If an "
            "answer names several people, put semicolons between them."
        )
    return {
        cell: [meant.get(name, name) for name in names if name not in nobody]
        for cell, names in lists.items()
    }


def _find_codes_for_nobody(roles: Roles, strangers: set[str], fillers: set[str]) -> set[str]:
    """Return the answers such as NA, 0 or 99 that are no respondent's id."""
    reading, likely = roles.grid.reading, fillers.union(filter(is_nobody, strangers))
    given = reading.options.missing
    codes = likely if given is None else set(filter(is_missing, likely)) | strangers & set(given)
    if likely | codes:
        reading.offer("missing", sorted(likely | codes), tuple(sorted(codes)))
    reading.note_non_answers(codes)
    return codes
