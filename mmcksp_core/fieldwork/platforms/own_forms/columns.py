"""Which columns say who answered, and which hold the answers to each question."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from mmcksp_core.fieldwork.answers.edition_index import EditionIndex
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS, RESPONDENT, name_column
from mmcksp_core.fieldwork.platforms.own_forms.boxes import Boxes, find_boxes
from mmcksp_core.fieldwork.replies.typed_table import find_nominees
from mmcksp_core.phrases import listed
from mmcksp_core.read import headings
from mmcksp_core.read.cells import HALF, share
from mmcksp_core.read.layouts.person_columns import find_respondent_keys
from mmcksp_core.read.tables.grid import Grid, Key

_OWN_NAME = re.compile(r"your (\w+ )?name|who are you", re.IGNORECASE)
_SAMPLE = 200


class Field(NamedTuple):
    """One question on the form: a column of names, or a column for each box."""

    text: str
    columns: list[int]
    boxes: Boxes

    @property
    def label(self) -> str:
        """What to call it in a message."""
        return self.text or "the people's names"


def find_columns(
    grid: Grid, index: EditionIndex, ignored: set[int]
) -> tuple[Key, list[tuple[str, Field]]]:
    """Find the respondent's columns, and each field that answers a question, with its name."""
    fields = list(_find_fields(grid, index, ignored))
    key = _find_respondent_column(grid, index, fields)
    fields = [field for field in fields if set(field.columns).isdisjoint(key)]
    return key, _find_questions(grid, index, fields) if key else []


def _find_fields(grid: Grid, index: EditionIndex, ignored: set[int]) -> Iterator[Field]:
    """Yield every field that could be a question about people."""
    rosters = find_boxes(grid, index, ignored)
    yield from (Field(text, list(boxes), boxes) for text, boxes in rosters.items())
    taken = ignored.union(grid.left_out, *rosters.values())
    for column, heading in enumerate(grid.headings):
        if column not in taken:
            yield Field(heading, [column], {})


def _find_respondent_column(grid: Grid, index: EditionIndex, fields: Sequence[Field]) -> Key:
    """Find the column with most of the study's people, other than the platform's row numbers."""
    if own := grid.where(lambda heading: heading.lower() == RESPONDENT):
        return (own[0],)
    is_matrix = any(field.boxes and not field.text and field.columns[0] == 1 for field in fields)
    if is_matrix and share(lambda text: index.people.find(text).is_known, grid.values[0]) >= HALF:
        return (0,)
    asked = {c for f in fields if f.boxes or _question_of(index, f.text) for c in f.columns}
    keys = [key for key in find_respondent_keys(grid, asked) if not _counts_rows(grid, key[0])]
    found = {
        key: share(lambda text: index.people.find(text).is_known, grid.texts(key)[:_SAMPLE])
        for key in keys
        if _says_who(grid.label(key)) or not grid.is_numeric(key[0])
    }
    named = [key for key in found if _says_who(grid.label(key)) and found[key]]
    return max(
        named or [key for key in found if found[key] >= HALF], key=found.__getitem__, default=()
    )


def _counts_rows(grid: Grid, column: int) -> bool:
    """Say whether a column is the platform's row number, which may have gaps."""
    heading = headings.key(grid.headings[column])
    is_theirs = heading in ("", "recordid") or (heading == "id" and bool(grid.left_out))
    return is_theirs and grid.is_numeric(column)


def _says_who(heading: str) -> bool:
    """Say whether a heading asks who is answering.

    “Name” and “What is your full name?” do, but not “Name the people whom you see”.
    """
    words = headings.NAMES | headings.IDS | headings.PEOPLE
    is_label = len(headings.words(heading)) <= 4 and headings.mentions(heading, words)
    return (is_label or bool(_OWN_NAME.search(heading))) and not headings.is_nomination(heading)


def _question_of(index: EditionIndex, text: str) -> str | None:
    """Find the question that a heading has the wording or name of, ignoring a final number."""
    plain = headings.key(text)
    for name, wordings in index.questions.items():
        names = map(headings.key, (name, name_column(NOMINATIONS, name)))
        if plain.rstrip("0123456789") in names:
            return name
        if any(key and key in plain for key in map(headings.key, wordings)):
            return name
    return None


def _find_questions(
    grid: Grid, index: EditionIndex, fields: list[Field]
) -> list[tuple[str, Field]]:
    found = [(name, field) for field in fields if (name := _question_of(index, field.text))]
    if not found:
        others = [field for field in fields if field.boxes or _holds_people(grid, index, field)]
        kinds = dict.fromkeys(headings.stem(field.text) or field.label for field in others)
        if others and max(len(kinds), len(index.questions)) > 1:
            raise grid.reading.error(
                f"it is not clear which question is answered under {listed(kinds)}. "
                f"In the headings, replace the question's text with its short name "
                f"({listed(index.questions)}). If each person has a column, put the short name "
                f"before the person's name, as in “{next(iter(index.questions))} [Ann Lee]”"
            )
        found = [(next(iter(index.questions)), field) for field in others]
    for _, field in found:
        codes = [mention.text for mention in field.boxes.values() if mention]
        if "___" in grid.headings[field.columns[0]] and all(map(str.isdigit, codes)):
            raise grid.reading.error(
                f"the choices of “{field.text}” are numbers, which may be people's ids or only "
                "positions on the form. Export the data with labels"
            )
    return found


def _holds_people(grid: Grid, index: EditionIndex, field: Field) -> bool:
    """Say whether a column holds nominations, and not ratings or the respondents again."""
    column = field.columns[0]
    # Only in a platform's export, since a list of staff may name their managers.
    could_be = grid.left_out and not grid.is_numeric(column) and not _says_who(field.text)
    if not (could_be or headings.is_nomination(field.text)):
        return False
    mentions = find_nominees(index, list(grid.values[column])[:_SAMPLE], ())
    return sum(mention.is_known for mention in mentions) >= HALF * len(mentions) > 0
