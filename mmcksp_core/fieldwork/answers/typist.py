"""Type in printed pages one line at a time, and keep each in the study once it is complete."""

import hashlib
import re
from dataclasses import replace
from difflib import get_close_matches
from itertools import chain, count
from typing import NamedTuple

import msgspec

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.kept_replies import find_readmitted, keep_reply, restore_replies
from mmcksp_core.fieldwork.answers.set_aside import WITHHELD
from mmcksp_core.fieldwork.questions import Question
from mmcksp_core.fieldwork.replies.consent import DECLINED
from mmcksp_core.fieldwork.replies.page import NOBODY_KEY, SKIP_KEY, Page, find_page
from mmcksp_core.fieldwork.replies.reply import ABSENT, Reply
from mmcksp_core.fieldwork.replies.write_ins import split_write_in
from mmcksp_core.fieldwork.study import Study, erase_withdrawn, index_editions
from mmcksp_core.fieldwork.study_file.kept_answers import KeptFile, KeptReply
from mmcksp_core.people.directory import Mention

TYPED = "Typed in on screen"
ABSENT_KEYS = ("x", "/")  # the second is on the number pad
_LIKE_A_CODE = re.compile(r"[0-9]+[-\s]*[^\W\d_]{2}")
_NO_SUCH_PAGE = "no page has this code, so nothing was saved"
_CONSENT = {"y": True, "yes": True, "1": True, "n": False, "no": False, "0": False}


class Entry(NamedTuple):
    """What became of one page."""

    code: str
    text: str
    is_saved: bool


class Typist:
    """Takes a page's code, then a line for consent if that was asked, and one for each question.

    A typist does not wait for the screen, so a line like a code always starts a page: after a
    mistake, the lines that follow cannot be taken for the page before.
    """

    def __init__(self, study: Study) -> None:
        self.study, self.index = study, index_editions(study)
        self.page: Page | None = None
        self.replies: list[Reply] = []  # to the questions of this page that are done
        self.earlier: list[Reply] = []  # if this page was typed before
        self.to_ask: list[Question | None] = []  # None stands for consent
        self.error = ""  # about the last line
        self.log: dict[str, Entry] = {}  # by code, the latest last

    def enter(self, line: str) -> None:
        """Take one line. If it completes a page, `study` is replaced."""
        line, self.error = line.strip(), ""
        try:
            if self.page is None or _LIKE_A_CODE.match(line):
                self._open(line)
            else:
                self._answer(self.page, line)
        except InputError as error:
            self.error = str(error)

    def count_pages(self) -> int:
        """Count the pages that the study has from this screen."""
        return sum(len({r.row for r in f.replies}) for f in self.study.answers if is_typed(f))

    def label(self, page: Page, person: int) -> str:
        """Return someone's name as it was printed on a page."""
        keys, key = page.edition.keys, self.index.keys[person : person + 1]
        return (key and key[0] in keys and page.edition.labels[keys.index(key[0])]) or "(withdrawn)"

    def describe(self, page: Page, replies: list[Reply]) -> str:
        """Say in names what was typed."""
        if faults := {reply.fault for reply in replies} - {""}:
            return "no consent" if DECLINED in faults else "absent"

        def name(mention: Mention) -> str:
            if mention.text == WITHHELD:  # it was erased, so it cannot be settled
                return WITHHELD
            if mention.person is None:
                return f"“{mention.text}” (unclear: you can say later who is meant)"
            return self.label(page, mention.person)

        lines = []
        for question in page.edition.wording.asked:
            own = [reply for reply in replies if reply.question == question.name]
            steps = [f" ({step})" for step in question.scale.steps] if question.scale else [""]
            names = [name(each) + steps[r.step] for r in own for each in r.nominees]
            names += [name(each) for reply in own for each in reply.written]
            said = ", ".join(names) or ("nobody" if any(r.answered for r in own) else "left empty")
            lines += [f"{question.name}: {said}" if question.is_named else said] if own else []
        return " · ".join(lines)

    def _open(self, line: str) -> None:
        if self.page:
            name = self.label(self.page, self.page.respondent)
            self._record(self.page.code, f"{name}: not saved")
        self.page = None
        if not line:
            return
        try:
            page = find_page(self.index, line)
        except InputError:
            if any(map(str.isalpha, line[1:])):  # not the answers that follow a wrong code
                self._record(line.upper(), _NO_SUCH_PAGE)
            raise
        wrong = [entry.code for entry in self.log.values() if entry.text == _NO_SUCH_PAGE]
        for code in get_close_matches(page.code, wrong, cutoff=0.8):  # mistyped, and now corrected
            del self.log[code]
        self.earlier = [
            reply
            for file in filter(is_typed, self.study.answers)
            for reply in restore_replies(self._select(file, page, is_on=True), self.index)
        ]
        wording = page.edition.wording
        self.to_ask = [*([None] if wording.consent else []), *wording.asked]
        self.page, self.replies = page, []

    def _answer(self, page: Page, line: str) -> None:
        question, key = self.to_ask[0], line.casefold()
        start = page.start_reply((question or page.edition.wording.asked[0]).name, row=0)
        start = replace(start, shown=frozenset(page.people))
        was = [reply for reply in self.earlier if reply.question == start.question]
        if key in ABSENT_KEYS:
            return self._save(page, [replace(start, fault=ABSENT)])
        if not line and was and was[0].fault:
            return self._save(page, was)
        if question is None:
            if key not in _CONSENT and (line or not was):
                raise InputError("Type y if the respondent agreed, n if not, or x for absent.")
            if not _CONSENT.get(key, True):
                return self._save(page, [replace(start, fault=DECLINED)])
        elif line:
            self.replies += self._read(page, question, line, start)
        elif was:
            self.replies += was
        else:
            raise InputError(
                f"Nothing was typed. Type {NOBODY_KEY} if the respondent named nobody, {SKIP_KEY} "
                "if they left this question empty, or x if they were absent."
            )
        self.to_ask.pop(0)
        if not self.to_ask:
            is_empty = all(reply.is_blank for reply in self.replies)
            self._save(page, [replace(start, fault=ABSENT)] if is_empty else self.replies)
        return None

    def _read(self, page: Page, question: Question, line: str, start: Reply) -> list[Reply]:
        numbers, _, names = line.partition("+")
        if not page.people and line not in (NOBODY_KEY, SKIP_KEY):  # it has only lines for names
            numbers, names = "", line.lstrip("+")
        if question.scale and re.fullmatch(r"[-0-9]+", numbers := numbers.strip()):
            numbers = " ".join(numbers)  # a key for each name, without spaces
        written = split_write_in(self.index.people, names)
        return page.read_numbers(question, numbers, replace(start, written=written))

    def _save(self, page: Page, replies: list[Reply]) -> None:
        """Put a page in the study, in place of whatever was typed for it before."""
        study = self.study
        typed = list(filter(is_typed, study.answers))
        row = 1 + max((reply.row for file in typed for reply in file.replies), default=0)
        kept = tuple(keep_reply(replace(reply, row=row), self.index) for reply in replies)
        if page.edition not in study.editions:  # it has been printed, so it has gone out
            study = study.fielded()
        new = erase_withdrawn(replace(study, answers=(KeptFile("", "", kept),))).answers[0]
        files = [_revise(f, self._select(f, page, is_on=False).replies) for f in study.answers]
        # In a file from which someone was erased, she stays unobserved even once readmitted.
        if typed and not find_readmitted(typed[-1], study.network):
            last = max(place for place, file in enumerate(files) if is_typed(file))
        else:
            names = chain([TYPED], (f"{TYPED} ({number})" for number in count(2)))
            name = next(name for name in names if name not in {file.name for file in files})
            last, files = len(files), [*files, KeptFile(name, "", (), erased=new.erased)]
        files[last] = _revise(files[last], files[last].replies + new.replies)
        self.study, self.page = replace(study, answers=tuple(files)), None
        said = self.describe(page, restore_replies(new, self.index))
        self._record(page.code, f"{self.label(page, page.respondent)} → {said}", is_saved=True)

    def _select(self, file: KeptFile, page: Page, *, is_on: bool) -> KeptFile:
        """Keep the replies that were typed from a page, or all the others."""
        own = (self.index.keys[page.respondent], page.edition.code, page.questionnaire)
        asked = page.edition.wording.questions

        def is_from_page(reply: KeptReply) -> bool:
            form = (reply.respondent, reply.edition, reply.questionnaire)
            return is_typed(file) and form == own and reply.question in asked

        replies = tuple(reply for reply in file.replies if is_from_page(reply) == is_on)
        return msgspec.structs.replace(file, replies=replies)

    def _record(self, code: str, text: str, *, is_saved: bool = False) -> None:
        self.log.pop(code, None)
        self.log[code] = Entry(code, text, is_saved)


def is_typed(file: KeptFile) -> bool:
    """Tell whether a kept file holds pages that were typed in on the screen."""
    return file.name.startswith(TYPED)


def _revise(file: KeptFile, replies: tuple[KeptReply, ...]) -> KeptFile:
    """Give a file other replies, as a correction of itself."""
    if replies == file.replies:
        return file
    digest = hashlib.sha256(file.digest.encode() + msgspec.json.encode(replies)).hexdigest()[:32]
    corrects = (*file.corrects, file.digest) if file.digest else ()
    return msgspec.structs.replace(file, replies=replies, digest=digest, corrects=corrects)
