"""The checks that a proposed reading must pass to be taken without a question."""

from collections.abc import Sequence

import numpy as np

from mmcksp_core.phrases import counted, listed, percent
from mmcksp_core.read import headings
from mmcksp_core.read.cells import FULL_NAME, HALF, MOST, is_counting, share, stated_values
from mmcksp_core.read.layouts.name_columns import find_names
from mmcksp_core.read.layouts.nominee_evidence import SAMPLE, sample_answers
from mmcksp_core.read.layouts.respondents import Respondents
from mmcksp_core.read.layouts.restarting_ids import find_id_groups
from mmcksp_core.read.layouts.roles import Roles
from mmcksp_core.read.tables.column_kinds import Kind

_BY_CHANCE = 6  # rows of an edge list may count from 1


def find_objection(roles: Roles, earlier: Sequence[Roles]) -> str:
    """Say why a reading cannot be taken without asking, or return an empty text.

    The `earlier` proposals had stronger evidence, but each met an objection.
    """
    is_confirmed = roles.grid.reading.options.shape and roles.resolved
    if roles.doubt and not is_confirmed:
        return roles.doubt
    people = () if roles.shape == "two-mode" else (*roles.key, *roles.others)
    if times := [c for c in people if roles.grid.kind(c) is Kind.TIME]:
        return f"“{roles.grid.labels[times[0]]}” holds dates or times, which are not people"
    if (numbering := _check_alter_numbers(roles)) or roles.grid.chosen_columns[1]:
        return numbering
    return (
        _check_respondents(roles)
        or _check_marks(roles)
        or _check_nominees(roles)
        or _check_unused_columns(roles, earlier)
        or _check_unsigned_rows(roles)
    )


def _check_alter_numbers(roles: Roles) -> str:
    """Object to an edge list whose alters are numbered afresh for each respondent.

    In surveys of personal networks, respondent 1 has an alter 1, and so has respondent 2.
    """
    if roles.shape != "edges":
        return ""
    grid, (ego, alter) = roles.grid, roles.columns
    egos, alters = grid.cells[:SAMPLE, [ego, alter]].T
    lists = np.split(alters, np.flatnonzero(egos[1:] != egos[:-1]) + 1)
    sizes = [len(named) for named in lists if len(named) > 1 and is_counting(named)]
    is_odd = (egos == alters).any() or "alter" in headings.key(grid.headings[alter])
    if len(sizes) < 2 or sum(sizes) <= max(HALF * len(egos), _BY_CHANCE) or not is_odd:
        return ""
    are_named = share(grid.values[alter].__contains__, grid.values[ego]) > MOST
    others = set(grid.where(lambda h: not headings.mentions(h, headings.TRAITS))) - {ego, alter}
    has_values = any(grid.is_numeric(c) or grid.uniqueness(c) < HALF for c in others)
    if has_values and (are_named or sizes == sorted(sizes)):
        return ""  # a table of every pair counts so too
    return (
        f"“{grid.labels[alter]}” counts from 1 for each respondent, so it may only number that "
        "respondent's answers. A network needs ids that mean the same person on every row"
    )


def _check_respondents(roles: Roles) -> str:
    grid, key = roles.grid, roles.key
    if not key or roles.shape in ("edges", "two-mode") or (roles.shape == "names" and roles.others):
        return ""
    heading = grid.headings[key[0]]
    is_person = not heading or headings.is_about_people(heading)
    if grid.uniqueness(*key) > MOST or is_person or find_id_groups(roles):
        return ""
    people = counted(len(stated_values(grid.texts(key))), "different value")
    return (
        f"“{grid.label(key)}” has only {people} in {grid.height:,} rows, so it may not be the "
        "column that identifies each person"
    )


def _check_marks(roles: Roles) -> str:
    """Object to ties between numbers in what may be a list of names with marks beside them."""
    grid = roles.grid
    if roles.is_headed or not roles.others or roles.shape == "names" or grid.reading.options.shape:
        return ""
    names = find_names(grid, roles.columns).columns
    if not (names and all(map(grid.is_numeric, roles.others)) and grid.uniqueness(*names) > MOST):
        return ""
    slips = sample_answers(Respondents(grid, roles.key), list(roles.others)).slips
    if roles.shape == "nominations" and not slips:  # marks repeat, or equal the row's number
        return ""
    labels = listed(grid.labels[column] for column in roles.others)
    return (
        f"the numbers in {labels} may be marks or scores of the people in “{grid.label(names)}”, "
        "and not other people's ids"
    )


def _check_nominees(roles: Roles) -> str:
    if roles.resolved >= HALF or (roles.is_headed and (roles.resolved or _are_outsiders(roles))):
        return ""
    labels = listed((roles.grid.labels[c] for c in roles.columns[len(roles.key) :]), most=3)
    found = f"only {percent(roles.resolved)}" if roles.resolved else "none"
    return f"{found} of the people named in {labels} are also in “{roles.grid.label(roles.key)}”"


def _are_outsiders(roles: Roles) -> bool:
    """Tell whether full names stand under headings such as Friend 1, and so need no row."""
    grid = roles.grid
    return (
        len(roles.others) > 1
        and all(headings.is_nomination(grid.headings[column]) for column in roles.others)
        and all(share(FULL_NAME.fullmatch, grid.values[c]) > MOST for c in roles.columns)
    )


def _check_unused_columns(roles: Roles, earlier: Sequence[Roles]) -> str:
    """Object to passing over columns in which another reading found people or ties."""
    found = [c for other in earlier for c in (*other.others, *other.subjects)]
    if idle := [c for c in found if c not in roles.columns or roles.shape == "names"]:
        return (
            "no ties would be read from "
            f"{listed(dict.fromkeys(roles.grid.labels[c] for c in idle))}"
        )
    return ""


def _check_unsigned_rows(roles: Roles) -> str:
    grid = roles.grid
    if roles.shape != "nominations":
        return ""
    answered = (grid.cells[:, list(roles.columns[len(roles.key) :])] != "").any(axis=1)
    lost = answered & (grid.texts(roles.key) == "")
    if lost.sum() <= HALF * answered.sum():
        return ""
    return (
        f"most rows with answers have no respondent in “{grid.label(roles.key)}” "
        f"({grid.place(lost)})"
    )
