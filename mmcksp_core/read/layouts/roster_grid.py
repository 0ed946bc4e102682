"""Answers to a roster question, with a column per person to tick: how to detect and read them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations_with_replacement, groupby
from unicodedata import normalize

import numpy as np

from mmcksp_core.arrays import Floats
from mmcksp_core.people.spelling import without_accents
from mmcksp_core.phrases import counted, listed
from mmcksp_core.read import headings
from mmcksp_core.read.cells import (
    HALF,
    LONGEST_SCALE,
    MATCHING,
    MOST,
    Cells,
    answer_value,
    has_digit,
    is_denial,
    map_cells,
    share,
    value_of,
)
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.layouts.matrix import add_block, split_by_group
from mmcksp_core.read.layouts.nominee_evidence import asks_for_people
from mmcksp_core.read.layouts.person_columns import (
    choose_best_keys,
    count_matches,
    find_respondent_keys,
)
from mmcksp_core.read.layouts.person_rows import add_respondents
from mmcksp_core.read.layouts.respondents import Respondents
from mmcksp_core.read.layouts.roles import Roles, Subject
from mmcksp_core.read.tables.grid import Grid
from mmcksp_core.read.tables.table import MAX_COLUMNS

_HEADINGS = tuple(
    re.compile(pattern, re.DOTALL | re.IGNORECASE)
    for pattern in (
        r"(?P<question>.*?)\s*\[(?P<person>.+)\]",  # Google Forms
        r"(?P<question>.*?)\s*\(choice='?(?P<person>.+?)'?\)",  # REDCap, with labels
        r"(?P<question>.+) - (?P<person>.+)",  # Qualtrics
        r"(?P<question>.+) - (?P<person>.+) - (?P<choice>.+)",  # its tables of tick boxes
        r"(?P<question>.+?)___(?P<person>.+)",  # REDCap
        r"(?P<question>.+)/(?P<person>.+)",  # KoboToolbox
        r"(?P<question>.+?)[_.:?]\s*(?P<person>\D.*)",  # typed by hand
        r"(?P<person>\D.*?)(?: - |[_:])\s*(?P<question>\D+)",
    )
)
_NUMBERED = re.compile(r"(?P<question>.*\D)(?P<person>\d+)", re.DOTALL)
_SHORT_NAME = re.compile(r"[^\W\d][^\s\d]*,?( [^\W\d][^\s\d]*){1,2}")
_NOT_A_PERSON = re.compile(r"others?\b|.*\btext$", re.IGNORECASE)
_MARKED = re.compile(r"(___| - |[\[/=])\s*'?$")  # as platforms set off a choice
# A character of a script without spaces, a word, a part of a camelCase word, or a number.
_WORD = re.compile(
    r"[\u0e00-\u0e7f\u3040-\ud7af]|\d+|[A-Z]*[^\s\d!-`{-¿\u0e00-\u0e7f\u2000-\ud7af]+|[A-Z]+"
)
_LONGEST_HEADING = 1000
_MOST_WORDS = 12  # in a name, and those beside it that are in other names
_MOST_QUESTIONS = 100
_LEAST_COLUMNS = 3


def detect_by_headings(grid: Grid, *, by_number: bool = False) -> Iterator[Roles]:
    """Propose a grid whose headings differ only in a respondent's name, whatever is around it.

    Numbers at the very end of headings, as in friend_1, count only `by_number`.
    """
    found, keys = [], find_respondent_keys(grid, set()) if grid.width > _LEAST_COLUMNS else []
    everyone = [Respondents(grid, key) for key in keys if len(grid.values[key[0]]) <= MAX_COLUMNS]
    columns = [  # a heading that is nothing but a name belongs to a matrix
        c
        for c in grid.chosen_columns[1] or range(grid.width)
        if c not in grid.left_out and not any(r.id_of(grid.headings[c]) in r.ids for r in everyone)
    ]
    for respondents in everyone:
        key, subjects = respondents.key, dict[int, Subject]()
        for (before, after), persons in _find_patterns(respondents, columns):
            question = _name_question(before, after)
            its = {c: Subject(question, p) for c, p in persons.items() if c not in subjects}
            is_weak = all(map(str.isdigit, persons.values())) and not _MARKED.search(before)
            if len(its) >= _LEAST_COLUMNS and is_weak == by_number:
                subjects |= its if _is_about(respondents, its, is_weak) else {}
        if subjects:
            subjects = {
                c: s._replace(person=respondents.id_of(s.person))
                for c, s in sorted(subjects.items())
            }
            roles = Roles(grid, "nominations", key, subjects=subjects, is_headed=True)
            is_asked = any(headings.is_nomination(s.question) for s in subjects.values())
            if not by_number or is_asked or not count_matches(roles)[1]:  # nobody ticked themselves
                found.append(replace(roles, doubt=_find_doubt(roles)))
    if found:
        yield from choose_best_keys([r for r in found if not r.doubt] or found[:1], count_matches)


def detect_by_numbers(grid: Grid) -> Iterator[Roles]:
    """Propose a grid with headings such as friend_1 to friend_30 over respondents 1 to 30."""
    return detect_by_headings(grid, by_number=True)


def _find_patterns(
    respondents: Respondents, columns: list[int]
) -> Iterator[tuple[tuple[str, str], dict[int, str]]]:
    """Yield each pair of texts that surrounds respondents' names in headings, commonest first.

    Each pair comes with the person who stands between the two texts in each column.
    """
    grid = respondents.grid
    texts = {
        c: normalize("NFKC", grid.headings[c][:_LONGEST_HEADING])
        for c in columns
        if c not in respondents.key
    }
    words = {w for name in respondents.spellings for w in _split_words(name)}
    patterns = Counter[tuple[str, str]]()
    for text in texts.values():
        for is_known, run in groupby(
            _WORD.finditer(text), lambda t: without_accents(t[0]) in words
        ):
            spans = combinations_with_replacement(list(run)[:_MOST_WORDS], 2) if is_known else ()
            for first, last in spans:
                if respondents.id_of(text[first.start() : last.end()]) in respondents.ids:
                    patterns[text[: first.start()], text[last.end() :]] += 1
    for (before, after), count in patterns.most_common(_MOST_QUESTIONS):
        persons = {
            column: text[len(before) : len(text) - len(after)].strip()
            for column, text in texts.items()
            if text.startswith(before) and text[len(before) :].endswith(after)
        }
        if count > 1 and not is_denial(_name_question("", after)):
            yield (before, after), {c: p for c, p in persons.items() if _is_person(respondents, p)}


def _split_words(name: str) -> list[str]:
    return list(map(without_accents, _WORD.findall(normalize("NFKC", name))))


def _is_person(respondents: Respondents, text: str) -> bool:
    """Tell whether the text in a name's place is a person, though they may have no row."""
    if respondents.id_of(text) in respondents.ids:
        return True
    is_alike = (
        has_digit(text) == respondents.grid.has_digits(respondents.key[0])
        or "@" in respondents.spellings[0]
    )
    return (
        bool(text)
        and is_alike
        and " - " not in text
        and not _NOT_A_PERSON.match(text)
        and not is_denial(text)
    )


def _name_question(before: str, after: str) -> str:
    """Return the words around a name, without the marks that set it off.

    >>> _name_question("Who? (choice=", ")"), _name_question("With - ", " - Work")
    ('Who?', 'With - Work')
    """
    before = re.sub(r"(?i)(\(choice='?)?([^\w?)]|_){0,9}$", "", before.rstrip()).rstrip()
    return " - ".join(filter(None, (before, re.sub(r"^([^\w(]|_)*", "", after))))


def from_user_columns(grid: Grid) -> Iterator[Roles]:
    """Propose that the chosen columns of ticks are about whoever heads them."""
    key, others = grid.chosen_columns
    if grid.has_header and len(others) > 1 and all(map(grid.is_ticked, others)):
        respondents = Respondents(grid, key)
        subjects = {}
        for column in others:
            question, person = next(split_heading(grid.headings[column]), ("", grid.labels[column]))
            subjects[column] = Subject(question, respondents.id_of(person))
        yield Roles(grid, "nominations", key, subjects=subjects, is_headed=True)


def detect_unmatched(grid: Grid) -> Iterator[Roles]:
    """Propose, with a doubt, a grid whose people are not those of any column."""
    for pattern in (*_HEADINGS, _NUMBERED):
        for subjects in _group_questions(grid, pattern):
            question, persons = subjects[min(subjects)].question, [s[1] for s in subjects.values()]
            is_square = len(persons) == grid.height and all(map(str.isdigit, persons))
            is_named = share(lambda p: _SHORT_NAME.fullmatch(p) and p.istitle(), persons) > MOST
            is_asked = asks_for_people(grid, list(subjects)) and _are_marks(grid, list(subjects))
            keys = find_respondent_keys(grid, set(subjects)) if is_named or is_asked else []
            if keys and (len(persons) > grid.height / 2 or (is_named and is_asked)):
                doubt = f"the columns of “{question}” may be people to tick, but their headings "
                doubt += f"do not match “{grid.label(keys[0])}”"
                if is_square:
                    doubt += ", so the columns can only be matched to the rows by their order"
                    ordered = zip(subjects, grid.texts(keys[0]), strict=True)
                    subjects = {column: Subject(question, person) for column, person in ordered}
                yield Roles(grid, "nominations", keys[0], (), subjects, resolved=0, doubt=doubt)
                return


def split_heading(heading: str) -> Iterator[Subject]:
    """Yield each way in which a heading could hold a question and a person."""
    for pattern in (*_HEADINGS, _NUMBERED):
        if subject := _parse_heading(pattern, heading):
            yield subject


def _parse_heading(pattern: re.Pattern[str], heading: str) -> Subject | None:
    found = len(heading) <= _LONGEST_HEADING and pattern.fullmatch(normalize("NFKC", heading))
    if not found:
        return None
    choice = found.groupdict().get("choice", "")
    question = f"{found['question']} - {choice}" if choice else found["question"].strip("_. ")
    return None if is_denial(choice) else Subject(question, found["person"].strip())


def _group_questions(grid: Grid, pattern: re.Pattern[str]) -> list[dict[int, Subject]]:
    questions: dict[str, dict[int, Subject]] = defaultdict(dict)
    chosen = grid.chosen_columns[1] if grid.reading.options.columns and grid.has_header else ()
    for column in chosen or range(grid.width):
        subject = _parse_heading(pattern, grid.headings[column])
        if subject and not (is_denial(subject.person) or _NOT_A_PERSON.match(subject.person)):
            questions[subject.question][column] = subject
    return [subjects for subjects in questions.values() if len(subjects) >= _LEAST_COLUMNS]


def _is_about(respondents: Respondents, subjects: dict[int, Subject], is_numbered: bool) -> bool:
    """Tell whether these columns are about the respondents, with one column for each."""
    grid, persons = respondents.grid, [subject.person for subject in subjects.values()]
    hits = len({respondents.id_of(person) for person in persons} & respondents.ids)
    if not all(map(str.isdigit, persons)):
        return hits >= max(min(HALF * len(respondents.ids), MOST * len(persons)), 2)
    # Items 1 to 5 of a scale, or five places for a name, match respondents 1 to 5 by chance.
    is_whole = hits == len(respondents.ids) > _LEAST_COLUMNS
    is_enough = is_whole if is_numbered else hits >= max(MATCHING * len(respondents.ids), 3)
    return is_enough and _are_marks(grid, list(subjects))


def _find_doubt(roles: Roles) -> str:
    """Say why numbered columns may be the items of a scale, or return an empty text.

    On a roster, nearly nobody or everybody ticks themselves. An item of a scale gets any answer.
    """
    grid = roles.grid
    if not all(subject.person.isdigit() for subject in roles.subjects.values()):
        return ""
    places = {subject.person: column for column, subject in roles.subjects.items()}
    rows = zip(grid.texts(roles.key), grid.cells, strict=True)
    own = [row[places[person]] for person, row in rows if person in places]
    if share(lambda text: not answer_value(text) > 0, own) > MOST or len(set(own)) == 1:
        return ""
    label = grid.labels[min(roles.subjects)]
    return (
        f"columns such as “{label}” may be about the people who have those numbers, or may be "
        "numbered items of a scale"
    )


def _are_marks(grid: Grid, columns: list[int]) -> bool:
    """Tell whether columns hold ticks or ratings, which repeat along a row as names do not."""
    answers = {text for column in columns for text in grid.values[column]}
    rows = [[text for text in row if text in answers] for row in grid.cells[:, columns].tolist()]
    are_ticks = {value_of(text) for text in answers} <= {0, 1}
    repeats = sum(len({t for t in row if t != "0"}) < len(row) - row.count("0") for row in rows)
    return are_ticks or (len(answers) <= LONGEST_SCALE and repeats >= len(rows) / 4)


def build_draft(roles: Roles) -> Draft:
    """Collect the people and ties of answers to a roster question."""
    grid, draft = roles.grid, Draft(roles.grid.reading, has_non_ties=True)
    persons = np.array([subject.person for subject in roles.subjects.values()], dtype=object)
    _report_unmatched(roles, set(grid.texts(roles.key)), set(persons))
    rows = add_respondents(draft, roles)
    parts = split_by_group(draft, roles, persons)
    add_block(draft, roles, _read_ticks(roles, grid.cells[:, list(roles.subjects)]), rows, parts)
    return draft


def _read_ticks(roles: Roles, block: Cells) -> Floats:
    """Return the value of each answer. A ticked cell may hold its person's name, or words."""
    grid, reading = roles.grid, roles.grid.reading
    found = {t for c in roles.subjects for t in grid.values[c] if t not in grid.headings[c]}
    words = sorted(word for word in found if value_of(word) is None and not is_denial(word))
    values, given = map_cells(answer_value, block, float), reading.options.missing
    if not words:
        return values
    denials = [word for word in words if word.casefold() in map(str.casefold, given or ())]
    reading.offer("missing", words, tuple(denials))
    is_answered = block != ""
    is_full = is_answered.mean() > MOST and (values[is_answered] > 0).all()
    if given is None and is_full and 1 < len(found) <= LONGEST_SCALE:
        doubt = "nearly every pair has an answer in words"
        raise reading.ask_which_is_no(doubt, {(word,): f"“{word}”" for word in words})
    if ties := [word for word in words if word not in denials]:
        reading.warn(
            f"these answers all count as ties: {listed(ties, most=10)}. If one of them means “no "
            "tie”, add it to the missing-value codes."
        )
    return np.where(np.isin(block, denials), 0, values)


def _report_unmatched(roles: Roles, rows: set[str], columns: set[str]) -> None:
    """Report the people who have only a row or only a column.

    With some on each side, a respondent may have spelt their name unlike the roster.
    """
    reading, unlisted = roles.grid.reading, sorted(rows - columns - {""})
    if silent := sorted(columns - rows):
        reading.note(
            f"{counted(len(silent), 'person')} on the roster had no row of answers: "
            f"{listed(silent)}."
        )
    if silent and unlisted:
        place = roles.grid.place(np.isin(roles.grid.texts(roles.key), unlisted))
        reading.warn(
            f"{listed(unlisted)} answered ({place}), but had no column on the roster. If a name "
            "is misspelt, write it as it is in the headings."
        )
