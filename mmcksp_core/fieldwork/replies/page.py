"""A printed page: its code, its numbered names, and how the numbers typed from it are read."""

import hashlib
import json
import re
from collections import defaultdict
from dataclasses import dataclass, replace

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.edition_index import EditionIndex, ShownList
from mmcksp_core.fieldwork.edition import LETTERS, Edition
from mmcksp_core.fieldwork.platforms.fields import NOBODY
from mmcksp_core.fieldwork.questions import Question, Scale
from mmcksp_core.fieldwork.replies.reply import Reply, split_by_step
from mmcksp_core.people.directory import Mention
from mmcksp_core.phrases import counted

NOBODY_KEY, SKIP_KEY = "0", "-"
_CODE = re.compile(r"([0-9]{1,6})[-\s]*([A-Z]{5})")
_CODE_LETTERS = 5  # so that in a school of 1,000, two editions share a code once in 2,500 times


def make_page_code(edition: Edition, row: int, questionnaires: tuple[int, ...]) -> str:
    """Make the code of one respondent's page. Printed pages carry it, so it must never change.

    The number is the respondent's row in the edition. The letters differ whenever a number typed
    from the page could mean another name or another question. They depend on the respondent's name
    too, since two classes that are numbered alike and planned apart have the same edition code.
    """
    wording = edition.wording
    asked = [(each.name, each.scale and each.scale.kind) for each in wording.asked]
    name = edition.labels[row].partition(" (")[0]  # without what tells namesakes apart
    page = [edition.code, edition.order_code, edition.ids[row], name, questionnaires]
    digest = hashlib.sha256(json.dumps([page, asked, bool(wording.consent)]).encode()).digest()
    return f"{row + 1}-{''.join(LETTERS[byte % len(LETTERS)] for byte in digest[:_CODE_LETTERS])}"


@dataclass(frozen=True)
class Page:
    """One printed page. People are positions in the `EditionIndex`."""

    code: str
    respondent: int
    shown_list: ShownList
    questionnaire: str  # empty if it has the respondent's whole list
    people: tuple[int, ...]  # in the order of their numbers

    @property
    def edition(self) -> Edition:
        """The edition that it was printed from."""
        return self.shown_list.edition

    def start_reply(self, question: str, row: int) -> Reply:
        """Make a reply that names nobody yet."""
        return Reply(
            row=row,
            respondent=Mention(self.code, self.respondent),
            nominees=[],
            shown_list=self.shown_list,
            has_code=True,
            questionnaire=self.questionnaire,
            question=question,
        )

    def read_numbers(self, question: Question, text: str, reply: Reply) -> list[Reply]:
        """Complete a reply with the numbers that were typed. A scale gives one for each step."""
        words = re.split(r"[\s,;]+", re.sub(r"\s*[=*]\s*", "=", text).strip(" ,;"))
        words = [] if words in ([""], [SKIP_KEY]) else words
        if question.scale:
            return self._read_steps(question.scale, words, reply)
        if words in ([NOBODY_KEY], [NOBODY]):
            return [replace(reply, answered=True)]
        words = [part for word in words for part in word.split(".") if part]
        return [replace(reply, nominees=self._find_people(words), answered=bool(words))]

    def _read_steps(self, scale: Scale, words: list[str], reply: Reply) -> list[Reply]:
        if words == [NOBODY_KEY]:
            return split_by_step(reply, scale, {}, rest=0)
        pairs = [word.partition("=")[::2] for word in words]
        if words and not all("=" in word for word in words):
            if len(words) != len(self.people):
                raise InputError(
                    f"This page has {counted(len(self.people), 'name')}, and you typed "
                    f"{counted(len(words), 'answer')}. Type one answer for every name, in order, "
                    f"with {SKIP_KEY} for an empty row. Or type each name's number with its "
                    "answer, as in 3=2 7=1."
                )
            pairs = [(str(n), step) for n, step in enumerate(words, 1) if step != SKIP_KEY]
        rated, steps = defaultdict(list), list(map(str, range(len(scale.steps))))
        for (_, step), person in zip(pairs, self._find_people([n for n, _ in pairs]), strict=True):
            if step not in steps:
                raise InputError(
                    f"The scale has no answer with the number “{step}”. Use 0 to {steps[-1]}."
                )
            rated[int(step)].append(person)
        return split_by_step(reply, scale, rated)

    def _find_people(self, words: list[str]) -> list[Mention]:
        people = {str(number): person for number, person in enumerate(self.people, 1)}
        for word in words:
            if word not in people:
                raise InputError(
                    f"Page {self.code} has no name with the number “{word}”. Type numbers from 1 "
                    f"to {len(people)} with spaces between, or only {NOBODY_KEY} for nobody."
                )
            if words.count(word) > 1:
                raise InputError(f"The number {word} was typed twice: check the page.")
        return [Mention(word, people[word]) for word in words]


def find_page(index: EditionIndex, text: str) -> Page:
    """Find the page with a code, in any of a study's editions."""
    typed = _CODE.fullmatch(text.strip().upper())
    if not typed:
        raise InputError(
            f"“{text}” is not a page code. The code is printed at the top of the page: a number "
            "and five letters, such as 12-BKTRW."
        )
    row, pages, is_withdrawn = int(typed[1]) - 1, {}, False
    code = f"{row + 1}-{typed[2]}"
    for edition in (each for each in index.editions if 0 <= row < len(each.ids)):
        is_withdrawn |= not edition.labels[row]
        held, person = edition.questionnaires[row], index.positions.get(edition.keys[row])
        for numbers in [held, *((number,) for number in held if len(held) > 1)]:
            if person is not None and make_page_code(edition, row, numbers) == code:
                for shown in index.shown_lists(person, [edition]):
                    part = "" if numbers == held else str(numbers[0])
                    people = shown.parts[numbers[0]] if part else shown.people
                    pages[person, people] = Page(code, person, shown, part, people)
    if len(pages) == 1:
        return pages.popitem()[1]
    if pages:
        raise InputError(
            f"Two different pages have the code {code}. Type the names from this page into the "
            "spreadsheet for answers instead, without the page code."
        )
    reason = (
        " If the person named on the page has withdrawn, destroy the page." if is_withdrawn else ""
    )
    raise InputError(
        f"No page of this study has the code {code}. Check that you typed the code correctly, and "
        f"that the page was printed from this study.{reason}"
    )
