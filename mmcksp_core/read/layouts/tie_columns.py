"""The further columns of an edge list: which give strengths, and which tell relations apart."""

from collections.abc import Sequence

import numpy as np

from mmcksp_core.arrays import Floats, Ints
from mmcksp_core.phrases import listed
from mmcksp_core.read import headings
from mmcksp_core.read.cells import Cells, are_values, is_counting, share, value_of, values_of
from mmcksp_core.read.draft import MOST_RELATIONS, Draft
from mmcksp_core.read.options import NO_STRENGTH, NONE
from mmcksp_core.read.tables.grid import Grid

_DIRECTIONS = {"directed", "undirected", "mutual"}  # what Gephi means by Type
_TOOLS = frozenset({"reciprocated", "mutual", "directed", "width", "opacity", "since"})
_AMOUNTS = headings.STRENGTHS - {"value", "tie", "ties", "edge", "link"}
_LEAST_TIMESTAMP = 1e8


def read_tie_columns(
    draft: Draft, grid: Grid, used: Sequence[int], pairs: Ints
) -> list[tuple[Floats | None, str | Cells]]:
    """Return the rows' values and their relation, for each set of ties in the table."""
    extra = [column for column in grid.filled if column not in used]
    every_pair = bool(extra) and _lists_every_pair(pairs)
    strengths = _choose_strength_columns(grid, extra, every_pair)
    kinds = _choose_relation_column(
        grid, [c for c in extra if c not in strengths], every_pair > bool(strengths)
    )
    titles = dict.fromkeys(strengths, "Strength") | dict.fromkeys(kinds, "Relation")
    for column, title in titles.items():
        grid.reading.columns[column] = grid.reading.columns[column]._replace(role=title)
    # Siena's files have no headings, and 9 and 10 among their 1s are codes.
    draft.has_codes = not any(headings.mentions(grid.headings[c], _AMOUNTS) for c in strengths)
    if unused := [grid.labels[c] for c in extra if c not in strengths + kinds]:
        grid.reading.note(f"These columns were not used: {listed(unused)}.")
    _warn_of_further_people(grid, used, [c for c in extra if c not in strengths])
    if len(strengths) > 1:
        return [(read_strengths(grid, column), grid.labels[column]) for column in strengths]
    if strengths:
        grid.reading.note(f"Tie strength was taken from “{grid.labels[strengths[0]]}”.")
    values = read_strengths(grid, strengths[0]) if strengths else None
    return [(values, grid.cells[:, kinds[0]] if kinds else "")]


def _choose_relation_column(grid: Grid, extra: list[int], must_mark_ties: bool) -> list[int]:
    """Return the column that tells relations apart, if any.

    In a table of every pair without strengths, some column must say which pairs are ties.
    """
    given = grid.reading.options.relation_column
    kinds = [column for column in extra if _holds_relations(grid, column)]
    if given is not None:
        kinds = [] if given.lower() == NONE else [grid.find(given)]
    elif must_mark_ties and not kinds:
        kinds = [c for c in extra if 1 < len(grid.values[c]) < 10 and not grid.is_numeric(c)]
    if extra or kinds:
        choices = {NONE: "None"} | {grid.labels[c]: grid.labels[c] for c in extra + kinds}
        grid.reading.offer("relation_column", choices, grid.labels[kinds[0]] if kinds else NONE)
    return kinds[:1]


def _warn_of_further_people(grid: Grid, used: Sequence[int], others: list[int]) -> None:
    def is_person(text: str) -> bool:
        return any(text in grid.values[column] for column in used[:2])

    for column in others:
        if not grid.is_numeric(column) and share(is_person, grid.values[column]) > 0.5:
            grid.reading.warn(
                f"the column “{grid.labels[column]}” names people too, but no ties were read from "
                "it. If each row holds a person and the people they named, read the table as "
                "“nominations”."
            )
            return


def read_strengths(grid: Grid, column: int) -> Floats:
    """Return a column's values as tie strengths.

    If the column has 0s or ticks, a blank is no tie. Otherwise a blank is a tie of strength 1.
    """
    cells = grid.cells[:, column]
    if len(wrong := np.flatnonzero(~are_values(cells))):
        raise grid.error(
            int(wrong[0]),
            f"“{cells[wrong[0]]}” in “{grid.labels[column]}” is not a number. Correct it, or "
            "choose another column (or none) for tie strength",
        )
    values, blank = values_of(cells), cells == ""
    is_list_of_ties = (values[~blank] != 0).all() and grid.is_numeric(column)
    if blank.any() and is_list_of_ties:
        place = grid.place(blank)
        grid.reading.note(f"Ties with a blank strength were given the strength 1 ({place}).")
    return np.where(blank, 1 if is_list_of_ties else np.nan, values)


def _choose_strength_columns(grid: Grid, extra: list[int], every_pair: bool) -> list[int]:
    reading, given = grid.reading, grid.reading.options.strength
    numeric = [c for c in extra if share(lambda t: value_of(t) is not None, grid.values[c]) >= 0.5]
    choices = NO_STRENGTH | {grid.labels[column]: grid.labels[column] for column in numeric}
    if extra:
        reading.offer("strength", choices, given)
    if given is None:
        columns = _guess_strength_columns(grid, numeric, every_pair)
    else:
        columns = [] if given.lower() == NONE else [grid.find(given)]
    if extra and len(columns) < 2:
        reading.used["strength"] = grid.labels[columns[0]] if columns else NONE
    return columns


def _guess_strength_columns(grid: Grid, numeric: list[int], every_pair: bool) -> list[int]:
    if not grid.has_header:
        return [c for c in numeric[:1] if c == grid.filled[2] and _is_amount(grid, c)]
    possible = [c for c in numeric if grid.headings[c] and _is_amount(grid, c)]
    if plain := [c for c in possible if headings.means(grid.headings[c], headings.STRENGTHS)]:
        # Where one column says whether there is a tie and another how strong, the first decides.
        return [min(plain, key=lambda column: not _has_zeros(grid, column))]
    if kinds := [c for c in possible if _names_a_tie(grid.headings[c])]:
        return kinds
    zeroed = [column for column in possible if _has_zeros(grid, column)]
    stems = {headings.stem(grid.headings[column]) for column in zeroed}
    if len(zeroed) > 1 and len(stems) == 1 and None not in stems:
        return zeroed  # wave1, wave2
    if len(possible) == 1 and (every_pair or not zeroed):
        return possible
    if zeroed and (every_pair or len(possible) == 1):
        names = [grid.labels[column] for column in zeroed]
        doubt = f"a 0 or less in {listed(names)} may mean that a pair has no tie"
        question = f"{doubt}. Choose the column that gives tie strength, or none"
        raise grid.reading.ask(question, "strength", {n: n for n in names} | NO_STRENGTH)
    if zeroed:
        grid.reading.warn(
            f"every row counts as a tie. If a 0 in {listed(grid.labels[c] for c in zeroed)} means "
            "“no tie”, choose that column for tie strength."
        )
    return []


def _names_a_tie(heading: str) -> bool:
    """Tell whether a heading is about the tie, unlike alter_smokes, which is about a person."""
    heading = " ".join(word for word in headings.words(heading) if word != "alter")
    is_tie = headings.is_nomination(heading) or headings.mentions(heading, headings.STRENGTHS)
    return is_tie and "same" not in headings.words(heading)


def _is_amount(grid: Grid, column: int) -> bool:
    """Tell whether a column could hold strengths, and is no id, time or trait."""
    others = headings.IDS - {"number", "num"} | headings.TRAITS | _TOOLS
    heading = grid.headings[column]
    if grid.values[column] == {"0", "1"}:
        others -= {"x", "y"}  # a model's outcome, and no coordinate
    if not headings.mentions(heading, _AMOUNTS) and (
        headings.key(heading).endswith(("id", "index", "no", "nr"))
        or (grid.height > 3 and is_counting(grid.cells[:, column]))
    ):
        return False  # the edge's number
    if not (headings.stem(heading) and grid.values[column] <= {"0", "1"}):
        others |= headings.RELATIONS
    if headings.mentions(heading, others) and not headings.mentions(heading, headings.STRENGTHS):
        return False
    return share(lambda t: (value_of(t) or 0) > _LEAST_TIMESTAMP, grid.values[column]) < 0.9


def _has_zeros(grid: Grid, column: int) -> bool:
    return bool((values_of(grid.cells[:, column][grid.cells[:, column] != ""]) <= 0).any())


def _lists_every_pair(pairs: Ints) -> bool:
    people = int(pairs.max()) + 1
    if len(pairs) < 0.4 * people * (people - 1):
        return False
    listed_pairs = len(np.unique(np.sort(pairs, axis=1) @ [people, 1]))
    return people > 3 and listed_pairs >= 0.9 * people * (people - 1) / 2


def _holds_relations(grid: Grid, column: int) -> bool:
    kinds = grid.values[column]
    if len(kinds) > MOST_RELATIONS or {kind.lower() for kind in kinds} <= _DIRECTIONS:
        return False
    if grid.has_header:
        is_worded = grid.reading.options.strength is None and not grid.is_numeric(column)
        words = headings.RELATIONS | headings.STRENGTHS if is_worded else headings.RELATIONS
        return headings.mentions(grid.headings[column], words)
    if column == grid.width - 1 == 3:  # Siena's wave
        return kinds == {str(wave + 1) for wave in range(len(kinds))}
    return column <= 2 and not grid.is_numeric(column)
