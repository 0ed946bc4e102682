"""Matrices, with labels on both sides, on one or on none: how to detect and read them."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace

import numpy as np

from mmcksp_core.arrays import Floats, Ints
from mmcksp_core.people.spelling import is_number
from mmcksp_core.phrases import counted, listed
from mmcksp_core.read import headings
from mmcksp_core.read.cells import (
    HALF,
    LONGEST_SCALE,
    MANY,
    MATCHING,
    MISSING_WORDS,
    MOST,
    NEARLY_ALL,
    Cells,
    answer_value,
    are_values,
    encode_cells,
    map_cells,
    share,
    value_of,
    values_of,
)
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.layouts.person_columns import (
    choose_best_keys,
    count_matches,
    find_respondent_keys,
    identifies_rows,
)
from mmcksp_core.read.layouts.person_rows import add_respondents, describe_respondents
from mmcksp_core.read.layouts.respondents import Respondents
from mmcksp_core.read.layouts.roles import Roles, Subject
from mmcksp_core.read.tables.grid import Grid, Key
from mmcksp_core.read.tables.header import text_pattern

_SMALL = 3  # up to this size, an edge list of numbers is square quite often
_MOST_LOPSIDED = 20  # times more rows than columns, or the reverse
_CODE = re.compile(r"[7-9]+")  # for “refused” or “don't know”
_FEWEST_ANSWERS = 6  # three people may well all be tied


def detect_by_labels(grid: Grid, *, insist: bool = False) -> Iterator[Roles]:
    """Propose a matrix if a column has the same labels as the headings."""
    cells, (height, width) = grid.table.cells, grid.table.cells.shape
    corner = cells[0, 0]
    if min(height, width) < 3 or max(height / width, width / height) > _MOST_LOPSIDED:
        return
    # The first row of a bare matrix may well equal its first column.
    is_numbered = corner == "0" and sorted(cells[0]) == sorted(set(cells[:, 0]))
    if is_number(corner) and are_values(cells[0]).all() and not is_numbered:
        return
    keys = find_respondent_keys(grid, set())
    found = []
    for key in keys if grid.chosen_columns[0] else dict.fromkeys([*keys, (0,), (1,), (width - 1,)]):
        best = None
        for spelling in (str, headings.key, _number_in, None):
            roles = _match_labels(grid, key, spelling, insist)
            if roles and (not best or count_matches(roles)[0] > count_matches(best)[0]):
                best = roles
            if best and count_matches(best)[0] == grid.height:
                break
        found += [best] if best else []
    if found:
        yield from choose_best_keys(found, count_matches)


def detect_square(grid: Grid) -> Iterator[Roles]:
    """Propose a square matrix whose columns go by their order, with or without labels."""
    for key in _find_square_keys(grid):
        block = grid.cells[:, len(key) :]
        if _labels_fit(grid, key) and _looks_like_ties(block, bool(key and grid.has_header)):
            yield _pair_by_order(grid, key)
            return


def force_layout(bare: Grid) -> Roles:
    """Read the table as a matrix, whatever the evidence."""
    table, header = bare.table, bare.reading.options.header
    header = table.has_header if header is None else header
    grids = [Grid(table, top) for top in (False, True) if header in (None, top)]
    if grids[-1].has_header and (found := next(detect_by_labels(grids[-1], insist=True), None)):
        return found
    layouts = [(grid, key) for grid in grids for key in _find_square_keys(grid)]
    if not layouts:
        raise table.reading.error(
            "a matrix needs a row and a column for each person, but this table has "
            f"{bare.height:,} rows and {bare.width:,} columns. Keep one matrix in the file, with "
            "the same ids along the top and down the side, or choose another kind of table"
        )
    is_bare = are_values(table.cells[0]).all() and table.cells[0, 0]
    return _pair_by_order(*layouts[0 if is_bare else -1])


def _number_in(label: str) -> str:
    return re.sub(r"^\D*0*(?=\d+$)", "", label)


def _match_labels(
    grid: Grid, key: Key, spelling: Callable[[str], str] | None, insist: bool
) -> Roles | None:
    """Match headings to the rows' labels in one spelling, or return None if too few match.

    Programs respell headings: R turns “Ada Okoro” into Ada.Okoro, and Stata 7 into v7.
    """
    if grid.uniqueness(*key) * grid.height < 2:
        return None
    labels: list[str] = grid.texts(key).tolist()
    spell = spelling or Respondents(grid, key).id_of
    rows = list(map(spell, labels))
    tops = {
        c: spell(grid.headings[c])
        for c in grid.chosen_columns[1] or range(grid.width)
        if c not in key
    }
    shared = set(rows) & set(tops.values()) - {""}
    if len(shared) < max(MATCHING * min(len(set(rows)), len(tops)), 2):
        return None
    places = [column for column, top in tops.items() if top in shared]
    is_distinct = len(set(rows)) >= (1 if all(map(is_number, rows)) else MOST) * len(rows)
    if not is_distinct and not (identifies_rows(grid, key) and len(places) == len(set(rows))):
        return None
    # Pupils 1 to 18 and events 1 to 14 share labels by accident.
    are_numbered = _is_numbering(labels) and _is_numbering([grid.headings[c] for c in tops])
    if are_numbered and len(rows) != len(tops) and not insist:
        return None
    answers = {text for c in places for text in grid.values[c] if text != grid.headings[c]}
    words = {text for text in answers if value_of(text) is None}
    is_worded = len(words) > len(answers) * HALF or not answers
    are_answers = len(words) <= LONGEST_SCALE and words.isdisjoint(labels) and len(places) > 2
    if is_worded and not are_answers:
        return None
    if len(shared) < HALF * len(rows) and len(answers.intersection(labels)) > LONGEST_SCALE:
        return None  # the first of many rows of nominations
    # Respondents 1, 2, 3 match friend1, friend2, friend3 by accident too, or Q1, Q2, Q3.
    if spelling is _number_in and not (
        rows == [tops[c] for c in places] and _looks_like_ties(grid.cells[:, places], True)
    ):
        return None
    forms = {text_pattern(grid.headings[column]) for column in places}
    is_whole = shared >= set(rows)
    label_of = dict(zip(rows, labels, strict=True))
    subjects = {
        column: Subject("", label_of[top] if top in shared else grid.headings[column])
        for column, top in tops.items()
        if top in shared
        or grid.chosen_columns[1]
        or _is_person_without_row(grid, column, forms, words, is_whole)
    }
    shape = "nominations" if is_worded else "matrix"  # which takes words for answers
    roles = Roles(grid, shape, key, (), subjects, True, len(places) / len(subjects))
    if [tops[column] for column in subjects] != rows:
        return roles
    in_order = {c: Subject("", label) for c, label in zip(subjects, labels, strict=True)}
    return replace(roles, subjects=in_order)


def _is_person_without_row(
    grid: Grid, column: int, forms: set[str], words: set[str], is_whole: bool
) -> bool:
    """Tell whether a column is about a person who has no row.

    If every row already has its column, the heading must also look like the other people's.
    """
    heading = grid.headings[column]
    if not heading or "?" in heading or headings.is_known(heading) or column in grid.left_out:
        return False
    marks = set(grid.values[column]) - {heading} - words - MISSING_WORDS
    is_valued = share(lambda text: value_of(text) is None, marks) <= HALF
    return is_valued and (text_pattern(heading) in forms or not is_whole)


def _find_square_keys(grid: Grid) -> list[Key]:
    """Return the columns of labels that would leave a square block.

    Where blanks stand for 0, an unlabelled column of them has vanished, so none is square.
    """
    if not grid.has_header and grid.table.has_gaps and not (grid.cells == "0").any():
        return []
    return [key for key in ((), (0,)) if grid.height == grid.width - len(key) > 1]


def _pair_by_order(grid: Grid, key: Key) -> Roles:
    sides = [grid.texts(key).tolist()] if key else []
    if grid.has_header:
        sides.append(grid.headings[len(key) :])
    labels = min(sides, key=_is_numbering, default=[str(n + 1) for n in range(grid.height)])
    subjects = {column: Subject("", label) for column, label in enumerate(labels, len(key))}
    return Roles(grid, "matrix", key, subjects=subjects, is_ordered=True)


def _labels_fit(grid: Grid, key: Key) -> bool:
    corner, top, left = grid.table.cells[0, 0], grid.headings[len(key) :], grid.cells[:, 0]
    if not grid.has_header and are_values(grid.cells[0, 1:]).mean() < HALF:
        return False
    if not key and are_values(left).mean() < HALF:
        return False
    if not key and headings.is_id(corner) and not headings.stem(corner):
        return False
    if grid.has_header and (len(set(top)) < len(top) or share(headings.is_known, top) > HALF):
        return False
    if grid.has_header and key:
        return _is_numbering(top) or _is_numbering(left.tolist())
    return not key or len(set(left)) == len(left)


def _is_numbering(labels: Sequence[str]) -> bool:
    numbers = list(map(_number_in, labels))
    return any(numbers == [str(n + first) for n in range(len(labels))] for first in (0, 1))


def _looks_like_ties(block: Cells, is_labelled: bool) -> bool:
    """Tell whether a block has an even diagonal, is symmetric, or has many 0s and no labels."""
    if block.shape[0] != block.shape[1] or are_values(block).mean() < NEARLY_ALL:
        return False
    values = np.nan_to_num(values_of(block))
    diagonal = np.diagonal(values)
    if len(block) <= _SMALL:
        return not diagonal.any() or (set(values.flat) == {0, 1} and bool(diagonal.all()))
    ends_early = (block[np.tril_indices(len(block), -1)] == "").any()
    if ends_early and len(np.unique(values)) > len(block) / 2:
        return False  # rows of ids: nominations
    is_even = Counter(diagonal.tolist()).most_common(1)[0][1] >= NEARLY_ALL * len(block)
    is_sparse = (block == "0").mean() >= MANY and not is_labelled
    return bool(is_even or is_sparse or (values == values.T).all())


def build_draft(roles: Roles) -> Draft:
    """Collect the people and ties of a matrix."""
    grid, draft = roles.grid, Draft(roles.grid.reading, has_non_ties=True)
    persons = np.array([subject.person for subject in roles.subjects.values()], dtype=object)
    if grid.within and roles.is_ordered:
        hint = "Label the rows and columns with the same ids, or choose no group for the ids"
        raise grid.reading.error(
            "the rows and columns of this matrix are matched by their order, so its ids cannot "
            f"start again in each group. {hint}"
        )
    labels = grid.texts(roles.key) if roles.key and not roles.is_ordered else persons
    if not grid.within and labels.tolist() == persons.tolist():
        _note_order(roles)
        rows = draft.add_labelled_people(persons.tolist())
        parts = [(np.arange(len(rows)), np.arange(len(rows)), rows)]
    else:
        if not grid.within:
            _check_labels(roles, labels.tolist(), persons.tolist())
        rows = add_respondents(draft, roles)
        parts = split_by_group(draft, roles, persons)
    values = _read_values(roles, grid.cells[:, list(roles.subjects)], labels[:, None] == persons)
    add_block(draft, roles, values, rows, parts)
    if others := [
        grid.labels[c] for c in range(grid.width) if c not in roles.columns and grid.headings[c]
    ]:
        grid.reading.note(
            f"These columns were read as attributes, not as people: {listed(others)}."
        )
    return draft


def add_block(
    draft: Draft, roles: Roles, values: Floats, rows: Ints, parts: list[tuple[Ints, Ints, Ints]]
) -> None:
    """Add the ties in the columns that are about one person each, and the rows' attributes."""
    grid = roles.grid
    _ask_if_two_is_no(roles, values, rows, parts)
    questions, asked = encode_cells(np.array([s.question for s in roles.subjects.values()], object))
    for inside, places, columns in parts:
        for number, question in enumerate(questions):
            its = asked[places] == number
            part = values[np.ix_(inside, places[its])]
            draft.add_matrix(rows[inside], columns[its], part, question)
    used = [*roles.columns, *(c for c, text in enumerate(grid.headings) if text in questions)]
    describe_respondents(draft, roles, rows, used)


def split_by_group(draft: Draft, roles: Roles, persons: Cells) -> list[tuple[Ints, Ints, Ints]]:
    """Return the rows, the columns and their people, for each group in which ids start again."""
    grid, parts = roles.grid, []
    groups = encode_cells(grid.texts(grid.within))[1]
    for group in np.unique(groups):
        inside = np.flatnonzero(groups == group)
        is_there = np.isin(persons, grid.texts(roles.key)[inside]) if grid.within else True
        answers = map_cells(answer_value, grid.cells[inside][:, list(roles.subjects)], float)
        places = np.flatnonzero(is_there | (answers > 0).any(axis=0))
        ids = grid.qualify_ids(persons[places], np.full(len(places), inside[0]))
        parts.append((inside, places, draft.people(ids)))
    return parts


def _ask_if_two_is_no(
    roles: Roles, values: Floats, rows: Ints, parts: list[tuple[Ints, Ints, Ints]]
) -> None:
    """Ask which value means “no”, if respondents gave nearly everyone a 1 or a 2."""
    reading = roles.grid.reading
    if reading.options.missing is not None or not (values == 2).any():
        return
    answers = []
    for inside, places, columns in parts:
        part, is_other = values[np.ix_(inside, places)], rows[inside, None] != columns
        answers.append(part[is_other & ((part > 0) & is_other).any(axis=1, keepdims=True)])
    given = np.concatenate(answers)
    found = [f"{value:.15g}" for value in np.unique(given[given > 0])]
    is_full = len(given) > max(_FEWEST_ANSWERS, 2 * len(rows)) and (given != 0).mean() > NEARLY_ALL
    if not is_full or found[:2] != ["1", "2"] or not all(map(_CODE.fullmatch, found[2:])):
        return
    reading.offer("missing", found, ())
    doubt = "nearly every pair has a 1 or a 2, which may be codes for yes and no"
    raise reading.ask_which_is_no(doubt, {(no, *found[2:]): no for no in ("2", "1")})


def _note_order(roles: Roles) -> None:
    grid = roles.grid
    if not roles.key and not grid.has_header:
        grid.reading.note("The matrix has no labels, so people were numbered from 1 in its order.")
    elif roles.is_ordered and roles.key and grid.has_header:
        grid.reading.note(
            "The rows and columns have different labels. They were read as the same people, in "
            "the same order."
        )


def _read_values(roles: Roles, block: Cells, diagonal: Cells) -> Floats:
    grid = roles.grid
    own = block[diagonal]
    block[diagonal] = np.where(are_values(own), own, "0")  # the diagonal may hold any mark
    if len(wrong := np.argwhere(~are_values(block))):
        row, column = wrong[0]
        message = f"“{block[row, column]}” is not a number. Use 1 for a tie and 0 for none"
        raise grid.error(int(row), message)
    is_blank = block == ""
    blanks = int(is_blank.sum())
    # Between spaces, a value that is left out shifts the rest of its row.
    is_triangle = not np.tril(is_blank, -1).any() and not np.triu(~is_blank, 1).any()
    if blanks and grid.reading.used.get("separator") == "space" and not is_triangle:
        row = int(np.argmax(is_blank.any(axis=1)))
        raise grid.error(row, "the row is shorter than the others. Add its missing values")
    if blanks and blanks != len(block) and (block == "0").any():
        place = grid.place(is_blank.any(axis=1))
        grid.reading.note(f"{counted(blanks, 'blank cell', 'was')} read as “no tie” ({place}).")
    return values_of(block)


def _check_labels(roles: Roles, rows: list[str], columns: list[str]) -> None:
    grid = roles.grid
    for labels in (rows, columns) if grid.reading.options.within is None else (columns,):
        seen = {""}
        for number, label in enumerate(labels):
            if label in seen:
                fault = f"the label “{label}” is repeated" if label else "a label is blank"
                hint = (
                    "Give each person their own label, and use it for both their row and their "
                    "column"
                )
                raise grid.error(number if labels is rows else -1, f"{fault}. {hint}")
            seen.add(label)
    sides = {
        "a row but no column": {*rows} - {*columns},
        "a column but no row": {*columns} - {*rows},
    }
    for side, alone in sides.items():
        if alone:
            grid.reading.warn(
                f"{counted(len(alone), 'person', 'has')} {side} in the matrix: "
                f"{listed(sorted(alone))}. Check that each label is spelt the same in the rows "
                "and in the columns."
            )
