"""Edge lists and dyad tables, with a row for each pair: how to detect and read them."""

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations, islice, pairwise, permutations, product, takewhile

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.phrases import counted, listed
from mmcksp_core.read import headings
from mmcksp_core.read.cells import (
    FEW,
    HALF,
    LONGEST_SCALE,
    MOST,
    Cells,
    encode_cells,
    find_non_answers,
    is_counting,
    is_missing,
    map_cells,
    share,
    strip_decimal,
)
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.layouts import name_list, nominations, two_mode
from mmcksp_core.read.layouts.name_columns import find_names, share_people
from mmcksp_core.read.layouts.nominee_evidence import SAMPLE, sample_answers
from mmcksp_core.read.layouts.person_columns import find_name_parts
from mmcksp_core.read.layouts.person_rows import describe_groups
from mmcksp_core.read.layouts.respondents import Respondents
from mmcksp_core.read.layouts.roles import Roles
from mmcksp_core.read.layouts.tie_columns import read_tie_columns
from mmcksp_core.read.tables.column_kinds import SAMPLE_ROWS, Kind
from mmcksp_core.read.tables.grid import Grid
from mmcksp_core.read.tables.header import text_pattern

_PAIR_ENDINGS = (("1", "2"), ("a", "b"), ("i", "j"), ("u", "v"), ("x", "y"))
_PLAIN_FIRSTS = ("i", "u", "a", "var1")  # headings that start a pair without meaning “person”
_HARDLY_ANY = 0.05
_TIE_OR_DETAILS = "each row could be a tie between two people, or the details of one person"
_WIDEST_BARE = 5  # columns without headings: a time, two people and the class of each
_FEW_IDS = 10  # too few to say that a word among numbers is out of place
_NOBODY = re.compile(r"-\d+")
_NINES = re.compile(r"9{2,}[78]?")


def from_user_columns(grid: Grid) -> Iterator[Roles]:
    """Propose ties between the two columns that the user chose."""
    key, others = grid.chosen_columns
    if len(key) == len(others) == 1 and not any(name_list.from_user_columns(grid)):
        yield _make_roles(grid, key[0], others[0], is_headed=True)


def detect_by_headings(grid: Grid) -> Iterator[Roles]:
    """Propose ties between columns with headings such as source and target."""
    if not (ends := _find_ends_by_heading(grid)):
        return
    further = _find_further_nominees(grid, *ends)
    if further:
        yield Roles(grid, "nominations", ends[:1], (ends[1], *further), is_headed=True)
    shape = grid.reading.options.shape
    if not further or shape == "edges" or (not shape and grid.is_numeric(further[0])):
        yield _make_roles(grid, *ends, is_headed=True)


def _find_further_nominees(grid: Grid, first: int, second: int) -> list[int]:
    """Return the columns of more people, without headings, straight after a tie's ends."""
    columns = list(
        takewhile(lambda c: not grid.headings[c], (c for c in grid.filled if c > second))
    )
    before = grid.cells[(grid.cells[:, columns] != "").any(axis=1), second]
    if len(before) < 2 or share(grid.values[first].__contains__, before) < FEW:
        return []  # a comma in a name has shifted the row
    if grid.is_numeric(columns[0]):  # strengths, unless each person has one row, as a list
        whole = sample_answers(Respondents(grid, (first,)), [second, *columns])
        is_ragged = (grid.cells[:, columns] == "").any() or len(columns) > 1
        if grid.uniqueness(first) <= MOST or whole.slips >= FEW or not is_ragged:
            return []
    known = grid.values[first] | grid.values[second]
    named = {text for column in columns for text in grid.values[column]}
    return columns if len(named & known) >= HALF * len(named) else []


def detect_beside_row_ids(grid: Grid) -> Iterator[Roles]:
    """Propose ties between two columns of the same people, beside an id for each row.

    A database gives each answer an id. Without names, that id can look like a person's.
    """
    if not any(name_list.detect_by_people(grid)) or find_names(grid).is_headed:
        return
    free = [c for c in grid.filled if c not in grid.group_columns and grid.uniqueness(c) <= MOST]
    ids = {c: set(w) for c in free if "id" in (w := headings.words(grid.headings[c]))[1:]}
    for a, b in combinations([c for c in free if c in ids or not grid.has_digits(c)][:10], 2):
        are_related = a in ids and b in ids and (ids[a] < ids[b] or ids[b] < ids[a])
        if are_related or (len(grid.values[a]) > LONGEST_SCALE and _overlap(grid, a, b) > HALF):
            yield Roles(grid, "edges", (a,), (b,), doubt=_TIE_OR_DETAILS)
            return


def detect_by_position(grid: Grid) -> Iterator[Roles]:
    """Propose that the first two columns hold a tie, a person's details or a membership."""
    if len(grid.filled) < 2:
        has_ends = any(headings.means(heading, headings.TARGETS) for heading in grid.headings)
        is_edges = has_ends and not grid.reading.options.shape
        yield force_layout(grid) if is_edges else name_list.force_layout(grid)
        return
    if _second_describes_first(grid):
        yield name_list.force_layout(grid)
        return
    first, second = ends = _find_first_pair(grid)
    linked, count = _overlap(grid, *ends), len(grid.values[first] | grid.values[second])
    is_bare = not grid.has_header and len(grid.filled) > _WIDEST_BARE
    is_wide = is_bare or (grid.has_header and len(grid.filled) > 3)
    is_scale = count <= LONGEST_SCALE < grid.height / count or count < 3 or grid.is_ticked(first)
    is_unlinked = linked < _HARDLY_ANY and grid.height > 4 and grid.uniqueness(first) > HALF
    stems = [headings.stem(heading) for heading in grid.headings]  # such as pick1 to pick4
    are_choices = stems[0] != stems[first] is not None and stems.count(stems[first]) > 2
    doubt = ""
    if _holds_groups(grid):
        doubt = (
            f"“{grid.labels[second]}” may hold classes or events to which the people in "
            f"“{grid.labels[first]}” belong, or it may hold other people"
        )
        yield replace(two_mode.force_layout(grid), doubt=doubt)
    elif is_wide and (linked < FEW or is_scale or is_bare):
        doubt = "no heading mentions ties, and no two columns clearly hold the same people"
    elif _second_describes_first(grid) is None or is_unlinked or are_choices:
        doubt = _TIE_OR_DETAILS
    yield Roles(grid, "edges", (first,), (second,), doubt=doubt)


def force_layout(grid: Grid) -> Roles:
    """Read the table as an edge list, whatever the evidence."""
    if len(grid.filled) < 2 or grid.chosen_columns[0]:
        raise grid.reading.error(
            "an edge list needs exactly two columns of people. Choose two columns, another "
            "separator or another kind of table"
        )
    first, second = _find_first_pair(grid)
    return Roles(grid, "edges", (first,), (second,))


def _second_describes_first(grid: Grid) -> bool | None:
    """Tell whether the second column describes the people in the first. None if it may."""
    first, second = _find_first_pair(grid)
    if grid.uniqueness(first) < 1:
        return False
    if headings.is_known(grid.headings[second]):
        return True
    if _overlap(grid, first, second):
        return None if grid.height > 20 and grid.uniqueness(second) < FEW else False
    if _are_unlike(grid, first, second) or grid.uniqueness(second) < 1:
        return True
    if grid.width == 3 and grid.is_numeric(2):
        return False
    return True if grid.width > 2 or grid.kind(second) is Kind.EMAIL else None


def _holds_groups(grid: Grid) -> bool:
    """Tell whether the second column may hold classes or events, several for each person."""
    first, second = _find_first_pair(grid)
    return grid.uniqueness(first) < 1 and (
        headings.mentions(grid.headings[second], headings.GROUPS)
        or (_are_unlike(grid, first, second) and not _overlap(grid, first, second))
        or "questionnaire" in grid.headings
    )


def _overlap(grid: Grid, first: int, second: int) -> float:
    a, b = grid.values[first], grid.values[second]
    shared = len(a & b)
    return shared / max(len(a) + len(b) - shared, 1)


def _find_first_pair(grid: Grid) -> tuple[int, int]:
    """Return the first columns that hold much the same ids, after any row numbers or times."""
    columns = [column for column in grid.filled if column not in grid.within][:8]
    is_index = grid.has_header and not grid.headings[0] and is_counting(grid.cells[:, 0])
    pairs = list(pairwise(columns[is_index and len(columns) > 2 :])) or [(0, 1)]
    shared = [_overlap(grid, *pair) for pair in pairs]
    first, third = pairs[0][0], pairs[:2][-1][1]
    if not any(shared[:2]) and _overlap(grid, first, third):
        return first, third  # Ada, knows, Ben
    is_list = grid.height > 10 and grid.uniqueness(first) == 1
    enough = max(shared[:2]) if is_list else min(max(shared) / 2, 0.1)
    for pair, found in zip(pairs, shared, strict=True):
        # Two columns of classes overlap as well, but hold far fewer values than the people do.
        is_varied = len(grid.values[pair[1]]) > len(grid.values[first]) / 4
        if found and found >= enough and (found > HALF or is_varied):
            return pair
    return pairs[0]


def _make_roles(grid: Grid, first: int, second: int, *, is_headed: bool) -> Roles:
    """Return the roles of an edge list, or of nominations if cells hold several names."""
    shape = grid.reading.options.shape
    if shape not in ("edges", "nominations"):
        shape = "nominations" if nominations.has_lists(grid, first, second) else "edges"
    return Roles(grid, shape, (first,), (second,), is_headed=is_headed)


def _are_unlike(grid: Grid, first: int, second: int) -> bool:
    return grid.has_digits(first) != grid.has_digits(second)


def _find_ends_by_heading(grid: Grid) -> tuple[int, int] | None:
    sources, targets = grid.meaning(headings.SOURCES), grid.meaning(headings.TARGETS)
    stems = {headings.stem(grid.headings[column]) for column in targets} - {None}
    if len(stems) == 1 < len(targets):
        return None  # alter1, alter2 and so on are nominations
    numbered = {headings.key(headings.stem(grid.headings[c]) or "") for c in grid.filled}
    if len(targets) == 1 and headings.key(grid.headings[targets[0]]) in numbered:
        return None  # and so are a nominee and a second nominee
    named = [c for c in grid.where(headings.is_nomination) if c not in grid.group_columns]
    if not targets and len(named) == 1:
        parts = {column for key in find_name_parts(grid) for column in key}
        persons = [
            c
            for c in grid.where(headings.is_about_people)
            if c not in (*parts, *grid.group_columns)
        ]
        repeating = [c for c in persons if len(grid.values[c]) > 1 and grid.uniqueness(c) < MOST]
        # Any column may speak of people, so here they must be the same people.
        sources, targets = sources or [c for c in repeating if _overlap(grid, c, named[0])], named
    elif not sources and targets == named[:1] == [1] and grid.uniqueness(0) < MOST:
        # The id that repeats just before an alter's is the respondent's, whatever its name.
        is_ego = headings.key(grid.headings[0]).endswith("id") and not grid.group_columns
        sources = [0] if is_ego else []

    def merit(ends: tuple[int, int]) -> tuple[bool, bool, bool, float, int]:
        """Rank ids before names, and alter_id before alter_number."""
        are_names = (headings.key(grid.headings[c]).endswith(("name", "label")) for c in ends)
        shared = _overlap(grid, *ends)
        is_id = shared > FEW or not headings.mentions(grid.headings[ends[1]], headings.COUNTS)
        return shared > FEW, not any(are_names), is_id, shared, len(grid.values[ends[1]])

    pairs = [(a, b) for a, b in product(sources[:10], targets[:10]) if a not in targets]
    return max(pairs, key=merit) if pairs else _find_paired_headings(grid)


def _find_paired_headings(grid: Grid) -> tuple[int, int] | None:
    """Find headings such as Vertex 1 and Vertex 2, person_a and person_b, or i_id and j_id."""
    columns = {headings.key(grid.headings[c]): c for c in grid.filled}
    columns = {key.removesuffix("id"): column for key, column in columns.items()} | columns
    for key, column in columns.items():
        stem = key[:-1]
        is_person = headings.is_about_people(stem) and not headings.is_nomination(stem)
        for first, second in _PAIR_ENDINGS:
            has_third = stem + "3" in columns or stem + "c" in columns
            is_pair = key.endswith(first) and stem + second in columns and not has_third
            if is_pair and (is_person or key in _PLAIN_FIRSTS):
                ends = column, columns[stem + second]
                is_list = _are_unlike(grid, *ends) and not _overlap(grid, *ends)
                return None if is_list or _has_respondents(grid, ends) else ends
    return None


def _has_respondents(grid: Grid, ends: tuple[int, int]) -> bool:
    """Tell whether Person 1 and Person 2 are nominees of the people in an earlier column."""
    forms = set(map(text_pattern, islice(grid.values[ends[0]], SAMPLE)))
    has_gaps = (grid.cells[:, ends[1]] == "").mean() > FEW
    return any(
        grid.uniqueness(c) > MOST
        and (has_gaps or not grid.is_numeric(c))  # or else it may number the ties
        and (
            _overlap(grid, c, ends[0]) > FEW
            or (
                not grid.has_digits(c)
                and share(lambda t: text_pattern(t) in forms, grid.values[c]) > MOST
            )
        )
        for c in grid.where(headings.is_about_people)
        if c < min(ends)
    )


def build_draft(roles: Roles) -> Draft:
    """Collect the people and ties of an edge list."""
    grid, ends = roles.grid, list(roles.columns)
    draft = Draft(grid.reading, ordered=False)
    if len(grid.filled) > 2 and (roles.doubt or (grid.has_header and not roles.is_headed)):
        grid.reading.note(
            f"The two people of each tie were taken from the columns {listed(roles.option)}."
        )
    pairs = _add_people(draft, grid, _read_ids(grid, ends))
    blanks = (pairs < 0).sum(axis=1)
    fates = {1: "only one person, who was kept without adding a tie", 2: "no people"}
    for count, fate in fates.items():
        if rows := int((blanks == count).sum()):
            place = grid.place(blanks == count)
            grid.reading.note(f"{counted(rows, 'row', 'has')} {fate} ({place}).")
    describe_groups(draft, grid, pairs.ravel(), np.repeat(np.arange(grid.height), 2))
    _warn_of_long_rows(grid)
    if names := _take_names(draft, grid, ends, pairs):
        grid.reading.note(
            f"Names were taken from {listed(grid.labels[column] for column in names)}."
        )
    used = [*ends, *grid.within, *names]
    for values, relation in read_tie_columns(draft, grid, used, pairs):
        draft.add_ties(pairs, values, relation)
    if grid.height > 20 and not np.intersect1d(*pairs[blanks == 0].T).size:
        grid.reading.warn(
            "nobody is in both columns. If one column holds classes or events, not people, read "
            "the table as “two-mode”."
        )
    return draft


def _read_ids(grid: Grid, ends: list[int]) -> Cells:
    ids = grid.cells[:, ends]
    for side, column in enumerate(ends):
        # A column of numbers with a gap in it comes out of pandas as 1.0, 2.0.
        if share(lambda text: strip_decimal(text) != text, grid.values[column]) == 1:
            ids[:, side] = map_cells(strip_decimal, ids[:, side])
            grid.reading.note("Ids such as 7.0 were read as whole numbers, such as 7.")
    sources, targets = (grid.values[column] for column in ends)
    # One side may write “Lee, Cy” for “Cy Lee”.
    if share(sources.__contains__, targets) < FEW and not grid.is_numeric(ends[1]):
        people = Respondents(grid, (ends[0],))
        found = share(lambda text: people.id_of(text) in sources, targets)
        if found >= FEW and len(people.respelt) > 1:
            ids[:, 1] = map_cells(people.id_of, ids[:, 1])
            people.note_spellings()
    has_source = ids[:, 0] != ""
    if has_source[0] and (~has_source & (ids[:, 1] != "")).mean() > 0.25:
        ids[:, 0] = ids[np.maximum.accumulate(np.arange(len(ids)) * has_source), 0]
        grid.reading.warn(
            f"many cells in “{grid.labels[ends[0]]}” are blank. Each was read as the person in "
            "the row above."
        )
    return ids


def _add_people(draft: Draft, grid: Grid, ids: Cells) -> Ints:
    """Add the people at the ties' ends, and return their positions, with -1 for nobody."""
    texts, places = encode_cells(ids)
    nobody = _find_codes_for_nobody(grid, texts, places)
    if grid.within:
        kept = np.where(np.isin(ids, list(nobody)), "", ids)
        return draft.people(np.column_stack([grid.qualify_ids(side) for side in kept.T]))
    return draft.people(["" if text in nobody else text for text in texts])[places]


def _find_codes_for_nobody(grid: Grid, texts: list[str], places: Ints) -> set[str]:
    """Return the texts that mean “no answer” and are not people.

    “NA” could be someone's initials. It means “no answer” if the other ids are numbered, or if it
    never appears as the first person of a tie.
    """
    words = find_non_answers(texts, texts)
    numbered = share(lambda t: re.search(r"^$|\d", t) or is_missing(t) or t in words, texts) == 1
    codes = grid.reading.options.missing
    nines = set(filter(_NINES.fullmatch, texts)) if numbered else set()
    longest = max(map(len, set(texts) - nines), default=0) if nines else 0
    nines = {text for text in nines if len(text) > longest}  # 999 among 1 to 30
    odd = nines | words
    doubtful = [t for t in texts if is_missing(t) or _NOBODY.fullmatch(t) or t in odd]
    suspects, nobody, kept = {*doubtful, *(codes or ())}, set(), []
    ends = places[places[:, 0] != places[:, 1]].T
    sources, targets = (np.bincount(side, minlength=len(texts)).tolist() for side in ends)
    for text, as_source, as_target in zip(texts, sources, targets, strict=True):
        if text not in suspects:
            continue
        if codes is not None:
            is_nobody = text in codes and (is_missing(text) or not as_source)
        elif is_missing(text) and ((numbered and len(texts) > _FEW_IDS) or not text.isalpha()):
            is_nobody = True
        else:
            is_plain = is_missing(text) or (text in words and len(text) > 2)
            is_nobody = not as_source and (numbered or as_target > 1 or is_plain)
        if is_nobody:
            nobody.add(text)
        elif is_missing(text):
            kept.append(text)
    if doubtful:
        grid.reading.offer("missing", doubtful, tuple(sorted(nobody)))
    if kept:
        hint = "If such an entry means “no answer”, add it to the missing-value codes"
        grid.reading.note(f"These entries were read as people's ids: {listed(kept)}. {hint}.")
    grid.reading.note_non_answers(nobody)
    return nobody


def _warn_of_long_rows(grid: Grid) -> None:
    if grid.has_header and not grid.headings[-1] and "separator" in grid.reading.used:
        rows = np.flatnonzero(grid.cells[:, -1] != "")
        grid.reading.warn(
            f"{counted(len(rows), 'row', 'has')} more cells than there are headings "
            f"({grid.place(rows)}). If a name has a comma in it, put the name in quotation marks."
        )


def _take_names(draft: Draft, grid: Grid, ends: list[int], pairs: Ints) -> list[int]:
    """Take people's names from columns that give each id one name, and return those columns."""
    free = [c for c in grid.filled[:20] if c not in ends and grid.usual_kind(c) is Kind.NAME]
    if Kind.NAME in map(grid.usual_kind, ends):
        return []

    def are_names(*sides: tuple[int, int]) -> bool:
        rows = slice(SAMPLE_ROWS)
        both = (zip(pairs[rows, end], grid.cells[rows, c], strict=True) for end, c in sides)
        named = {(person, text) for side in both for person, text in side if text and person >= 0}
        return len(dict(named)) == len(named) < 2 * len(set(dict(named).values()))

    # One end alone could be a trait of the tie, so its heading must speak of names.
    headed = [c for c in free if headings.mentions(grid.headings[c], headings.NAMES)]
    ways = [
        [(0, a), (1, b)]
        for a, b in permutations(free, 2)
        if share_people(grid, a, b) or {a, b} <= {*headed}
    ]
    ways += [
        [(end, c)]
        for c in headed
        for end in (0, 1)
        if headings.words(grid.headings[c])[0] in headings.words(grid.headings[ends[end]])
    ]
    taken = next((way for way in ways if are_names(*way)), [])
    for end, column in taken:
        named = np.flatnonzero((grid.cells[:, column] != "") & (pairs[:, end] >= 0))
        draft.names.update(zip(pairs[named, end].tolist(), grid.cells[named, column], strict=True))
    return [column for _, column in taken]
