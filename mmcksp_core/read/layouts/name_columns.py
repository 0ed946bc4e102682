"""Find the columns that hold people's names, by their contents first and headings second."""

import re
from collections.abc import Collection, Sequence
from itertools import combinations, islice, takewhile
from typing import NamedTuple

import numpy as np

from mmcksp_core.phrases import listed
from mmcksp_core.read import headings
from mmcksp_core.read.cells import FEW, HALF, MOST, NEARLY_ALL, Cells, is_missing, share
from mmcksp_core.read.tables.column_kinds import SAMPLE_ROWS, Kind, is_initials
from mmcksp_core.read.tables.grid import Grid, Key

DISTINCT = 0.8  # the share of rows that differ in a list of people, which may have namesakes
_MOST_COLUMNS = 100  # that are searched
_MOST_TRIED = 8
_LATIN = re.compile(r"[\0-\u036f\u1e00-\u1eff]")
_PARTICLE = re.compile(  # how one starts, as in “van der” and “d'”
    r"(v[ao][nm]|v[./]?d|d[aeiou][lnrs]?|t[eo][nrt]?|zu[mr]?|l[aeo]s?|[ae]l|a[fv]|b[ei]n|aan"
    r"|dell?[aeo]|dei|degli|bint[ei]?|ibn|abu|het|in|op|uit|[dl]['’]|['’][st])(\W|$)"
)
_UNSPACED = re.compile(r"[\u3400-\u9fff\uac00-\ud7af\u3040-\u30ff]+")  # Han, Hangul and kana


class Names(NamedTuple):
    """The columns whose cells, in this order, make the name on each row."""

    columns: Key = ()
    is_headed: bool = False  # the headings say so too
    doubtful: Key = ()  # further columns that may hold a part of the name


def find_names(grid: Grid, but: Collection[int] = ()) -> Names:
    """Return the likeliest columns of names, other than those in `but`."""
    taken = {*but, *grid.left_out, *grid.within}
    free = {
        c: part
        for c in grid.filled
        if c not in taken and (part := headings.name_part(grid.headings[c])) != "other"
    }
    if headed := _find_headed(grid, free):
        whole = len(headed) > 1 or is_whole_name(grid, headed[0])
        return Names(headed, True) if whole else _complete(grid, headed[0], free)
    seeds = [c for c in list(free)[:_MOST_COLUMNS] if _could_be_names(grid, c)]
    seeds.sort(key=lambda c: (_is_lower(grid, c), not free[c], _has_few_words(grid, c)))
    found = []
    for seed in seeds[:_MOST_TRIED]:
        names = _complete(grid, seed, free)
        # Common first names and common surnames repeat as categories do, but not in pairs.
        is_pair = len(names.columns) > 1 and Kind.NAME not in map(grid.kind, names.columns)
        if grid.kind(seed) is Kind.NAME or (is_pair and grid.uniqueness(*names.columns) > DISTINCT):
            found.append(names)
    distinct = (n for n in found if grid.uniqueness(*n.columns, *n.doubtful) > DISTINCT)
    if found:
        return next(distinct, found[0])
    for column in (c for c in grid.filled[:_MOST_COLUMNS] if c not in taken):  # as “Team member”
        is_list = grid.kind(column) is Kind.NAME and grid.uniqueness(column) > DISTINCT
        is_own = not headings.is_about_others(grid.headings[column])
        if is_list and is_own and is_whole_name(grid, column):
            return Names((column,))
    # Labels such as “Pupil 7” serve only if there is nothing better.
    labels = [c for c in free if free[c] == "whole" and grid.kind(c) is not Kind.TIME]
    return Names(tuple(labels[:1]), bool(labels))


def choose_names(grid: Grid, found: Names, *, may_ask: bool = True) -> Key:
    """Return the columns of names that the user chose, or else those found. Ask if in doubt."""
    reading, given = grid.reading, grid.reading.options.name_columns
    columns = tuple(map(grid.find, given)) if given is not None else found.columns
    longer = [tuple(sorted((*columns, *found.doubtful[: n + 1]))) for n in range(3)]
    ways = {
        tuple(grid.labels[c] for c in way): f"Names such as “{next(filter(None, texts))}”"
        for way in (columns, *longer, longer[0][1:])
        if found.doubtful and any(texts := join_names(grid, way))
    }
    reading.offer("name_columns", grid.labels, tuple(grid.labels[c] for c in columns))
    if given is None and found.doubtful:
        doubt = (
            f"part of each person's name may be in {listed(grid.labels[c] for c in found.doubtful)}"
        )
        if may_ask and not reading.options.shape:
            raise reading.ask(f"{doubt}. Choose which columns make the names", "name_columns", ways)
        columns = longer[0]
        reading.used["name_columns"] = tuple(grid.labels[c] for c in columns)
        reading.warn(
            f"{doubt}. Check the names. If they are wrong, choose the columns that make the names."
        )
    if given is None and columns and grid.width > len(columns) and not found.is_headed:
        reading.note(f"Names were taken from {listed(grid.labels[c] for c in columns)}.")
    return columns


def join_names(grid: Grid, columns: Sequence[int]) -> Cells:
    """Return each row's name. Chinese and Korean names have no space after the surname."""
    if len(columns) < 2:
        return grid.texts(columns)
    is_split = grid.width == 2 and grid.reading.used.get("separator") == "comma"
    joint = ", " if is_split and not grid.has_header else " "  # Okoro, Ada
    if _is_one_character(grid, columns[0]):
        joint = ""
    rows = grid.cells[:, list(columns)].tolist()
    names = (joint.join(p for p in row if p and (p.istitle() or not is_missing(p))) for row in rows)
    return np.fromiter(names, dtype=object, count=len(rows))


def share_people(grid: Grid, first: int, second: int) -> bool:
    """Tell whether two columns have more names in common than chance would give."""
    a, b = grid.values[first], grid.values[second]
    return len(a & b) > FEW * min(len(a), len(b))


def _find_headed(grid: Grid, free: dict[int, str]) -> Key:
    """Return the columns of words whose headings say that they are a name or its parts."""
    worded = [c for c in free if free[c] and grid.usual_kind(c) is Kind.NAME]
    worded.sort(key=lambda c: (not _is_filled(grid, c), headings.key(grid.headings[c]) == "label"))
    first, last, whole = (
        [c for c in worded if free[c] == part] for part in ("first", "last", "whole")
    )
    if last and not (first or whole):  # “Other names” beside “Surname”
        first = [c for c in worded if free[c] == "named" and not _is_contained_in(grid, last[0], c)]
    first, whole = first[:1], whole[:1]
    last = [c for c in last[:2] if c == last[0] or not _is_contained_in(grid, c, last[0])]
    if whole and (last or first) and _is_contained_in(grid, (last or first)[0], whole[0]):
        return tuple(whole) if is_whole_name(grid, whole[0]) or not first else (*first, *last)
    if (first or last) and not (first and last):
        first, last = first or whole, last or whole  # “Name” beside “Surname” or “Vorname”
    if not (first and last):
        parts = (whole or first + last)[:1]
        return () if parts and grid.uniqueness(*parts) < FEW else tuple(parts)
    if _is_unspaced(grid, last[0]):
        return (*last, *first)
    beside = (c for c in (last[0] - 1, last[0] + 1) if free.get(c) == "")
    return (*first, *(c for c in beside if _is_particle(grid, c)), *last)


def _complete(grid: Grid, seed: int, free: dict[int, str]) -> Names:
    """Add to a column of names the columns beside it that hold the rest of each name."""

    def fits(column: int) -> bool:
        if column not in free or free[column] == free[seed] in ("person", "whole"):
            return False  # another list, as “Girls” is beside “Boys”
        return _could_be_part(grid, column, seed)

    beside = [*takewhile(fits, range(seed + 1, seed + 4)), *filter(fits, [seed - 1])]
    parts = [c for c in beside if not is_whole_name(grid, c)]
    varied = [c for c in parts if grid.kind(c) is Kind.NAME]
    is_headed = free[seed] in ("whole", "person", "named")
    if is_whole_name(grid, seed):  # unless it is two surnames, or a surname and a middle name
        unsure = [] if is_headed else [c for c in varied if abs(c - seed) == 1]
        if unsure and grid.uniqueness(seed) < NEARLY_ALL < grid.uniqueness(seed, unsure[0]):
            return Names(tuple(sorted((seed, unsure[0]))))
        return Names((seed,), is_headed, tuple(unsure[:1]))
    if not (adjacent := [c for c in parts if abs(c - seed) == 1]):
        apart = [
            c
            for c in list(free)[:_MOST_COLUMNS]
            if c != seed and grid.kind(c) is Kind.NAME and fits(c)
        ]
        unsure = [c for c in apart if not share_people(grid, c, seed)]
        return Names((seed,), is_headed, tuple(unsure[:1]))
    partner = max(adjacent, key=lambda c: (c in varied, c > seed))
    rest = tuple(c for c in varied if c != partner)
    three = sorted((seed, partner, *rest[:1]))
    shared = [pair for pair in combinations(three, 2) if share_people(grid, *pair)]
    if len(rest) == len(shared) == 1:  # two surnames, or a first and a middle name
        return Names(tuple(three))
    if shared and grid.reading.options.shape != "names":  # they may be ties
        return Names((seed,), is_headed, (partner,))
    if is_headed and _is_unspaced(grid, seed) and not _is_one_character(grid, partner):
        return Names((seed,), True)  # a whole Chinese name may have only two characters
    is_varied = len(grid.values[partner]) > HALF * len(grid.values[seed])
    if not (is_varied or _is_unspaced(grid, partner)):
        return Names((seed,), is_headed, (partner,))
    order = {"first": (seed, partner), "last": (partner, seed)}.get(free[seed], ())
    pair = order if order and not _is_unspaced(grid, seed) else tuple(sorted((seed, partner)))
    return Names(pair, False, rest)


def _could_be_names(grid: Grid, column: int) -> bool:
    """Tell whether a column is filled with words that vary more than a sex or a grade does."""
    found = grid.values[column]
    is_varied = len(found) > max(2, 0.8 * min(grid.height, SAMPLE_ROWS) ** 0.5)
    if not is_varied or grid.usual_kind(column) is not Kind.NAME or not _is_filled(grid, column):
        return grid.kind(column) is Kind.NAME and _is_filled(grid, column)
    return share(is_initials, found) <= HALF


def _could_be_part(grid: Grid, column: int, seed: int) -> bool:
    """Tell whether a column is written like the seed's names, and is no repeat or nominee."""
    found = grid.values[column]
    if not _could_be_names(grid, column) or _is_lower(grid, column) > _is_lower(grid, seed):
        return False
    if _is_latin(grid, column) != _is_latin(grid, seed):
        return False
    words = {word for name in grid.cells[:SAMPLE_ROWS, seed] for word in name.split()}
    is_known = share(lambda text: text in words or text in grid.values[seed], found) >= MOST
    is_nominee = is_known and grid.uniqueness(seed) > DISTINCT
    return not is_nominee and not _is_contained_in(grid, column, seed)


def is_whole_name(grid: Grid, column: int) -> bool:
    """Tell whether most cells could be a whole name: two words, or three unspaced characters."""

    def is_whole(text: str) -> bool:
        return bool(re.search(r"[\s,]", text) or (len(text) > 2 and _UNSPACED.fullmatch(text)))

    return share(is_whole, grid.values[column]) > HALF


def _is_contained_in(grid: Grid, part: int, whole: int) -> bool:
    """Tell whether most cells of one column are contained in the other's, row by row."""
    rows = grid.cells[:SAMPLE_ROWS, [part, whole]].tolist()
    found = [a.casefold() in b.casefold() for a, b in rows if a and b]
    return sum(found) > HALF * len(found)


def _is_particle(grid: Grid, column: int) -> bool:
    """Tell whether a column holds the “van” or “de” that only some surnames have."""
    return share(_PARTICLE.match, grid.values[column]) > HALF and not _is_filled(grid, column)


def _is_filled(grid: Grid, column: int) -> bool:
    return share(bool, grid.cells[:, column]) > MOST


def _has_few_words(grid: Grid, column: int) -> bool:
    """Tell whether different cells are made of the same few words, as job titles are."""
    words = " ".join(islice(grid.values[column], SAMPLE_ROWS)).split()
    return len(set(words)) < min(HALF * len(words), 2 * len(words) ** 0.5)


def _is_lower(grid: Grid, column: int) -> bool:
    """Tell whether a column is in small letters, as user names are."""
    return share(str.islower, grid.values[column]) > HALF


def _is_unspaced(grid: Grid, column: int) -> bool:
    return share(_UNSPACED.match, grid.values[column]) > HALF


def _is_one_character(grid: Grid, column: int) -> bool:
    return share(lambda text: len(text) == 1 and _UNSPACED.match(text), grid.values[column]) > MOST


def _is_latin(grid: Grid, column: int) -> bool:
    return share(_LATIN.match, grid.values[column]) > HALF
