"""Check each reply against the list that it answers, and add up what was observed."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.counts import Count
from mmcksp_core.fieldwork.answers.diagnostics import Signs
from mmcksp_core.fieldwork.answers.edition_index import Handout, Register
from mmcksp_core.fieldwork.answers.observed import Answers
from mmcksp_core.fieldwork.answers.set_aside import Pile, answer_texts
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS
from mmcksp_core.fieldwork.replies.kinds import read_replies
from mmcksp_core.fieldwork.replies.reply import Reply, names_asked
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.people.directory import Mention
from mmcksp_core.people.mentions import scrubbed_notes
from mmcksp_core.read.files import Source, open_source


def read_answers(
    sources: Source | Sequence[Source],
    study: Study,
    *,
    sheet: str | None = None,
    encoding: str | None = None,
    edition: str | Mapping[str, str] | None = None,
) -> Answers:
    """Load answers, each against the edition that it answers.

    Where that cannot be told, `AmbiguousInput` asks for `edition`.

    Args:
        sources: One file, or several: paper and online, say.
        study: The study that the forms were made from.
        sheet: Of a workbook, by name or by number from 1. By default the first.
        encoding: Of a text file. By default it is worked out.
        edition: The code for answers that carry none, or such a code for each file's name.
    """
    register = Register(study)
    tally = _Tally(register)
    sources = [sources] if isinstance(sources, str) else sources
    for file in map(open_source, sources if isinstance(sources, Sequence) else [sources]):
        code = edition.get(file.name) if isinstance(edition, Mapping) else edition
        found = read_replies(file, register, edition=code or "", sheet=sheet, encoding=encoding)
        if not found.replies:
            raise InputError(f"“{file.name}” has no answers in it: fill it in, or export again.")
        tally.notes += scrubbed_notes(found.notes, register.people)
        tally.vouched_for.update([file.name] if code else [])
        for _, replies in groupby(found.replies, lambda reply: reply.row):
            tally.add_row(file.name, list(replies))
    return tally.answers()


class _Tally:
    def __init__(self, register: Register) -> None:
        self._register, self._pile = register, Pile(register)
        self._signs = Signs(register)
        self._counts: dict[str, Count] = defaultdict(lambda: Count(register))
        self.notes: list[str] = []
        self.vouched_for: set[str] = set()  # the files whose edition the user gave

    def add_row(self, file: str, replies: Sequence[Reply]) -> None:
        """A row has a reply to each question that it has a place for."""
        said = [reply for reply in replies if not reply.is_blank] or replies[:1]
        person, handout = said[0].respondent.person, said[0].handout
        if person is not None and self._register.people.is_refuser(person):
            self._signs.discarded += 1
            return
        if fault := said[0].fault or self._fault(said[0]):
            for reply in said:
                self._pile.add_reply(file, reply, fault)
            return
        assert person is not None
        assert handout
        for reply in replies:
            question = self._register.question_meant(reply.question, handout.edition.code)
            self._counts[question].skipped[person] = handout
            if reply in said:
                self._add(file, reply, person, question)

    def answers(self) -> Answers:
        order = [name for name in self._register.questions if name != NOMINATIONS]
        if self._register.study.wording.question_name == NOMINATIONS:
            order.insert(0, NOMINATIONS)
        names = [name for name in dict.fromkeys([*order, *self._counts]) if name in self._counts]
        names = names or [self._register.study.wording.question_name]
        parts = [self._counts[name].answers(name, self._signs.codes) for name in names]
        ties = sum(len(part.named) for part in parts)
        set_aside, doubts = tuple(self._pile.items), tuple(self._pile.doubts.values())
        warnings = (*self._signs.warnings(ties, len(set_aside)), *self._signs.rewordings(names))
        notes = (*warnings, *dict.fromkeys(self.notes), *self._signs.remarks())
        parts = [replace(part, set_aside=set_aside, notes=notes, doubts=doubts) for part in parts]
        return replace(parts[0], parts=tuple(parts)) if len(parts) > 1 else parts[0]

    def _add(self, file: str, reply: Reply, person: int, question: str) -> None:
        count, handout = self._counts[question], reply.handout
        if reply.fault or handout is None:
            self._pile.add_reply(file, reply, reply.fault)
            return
        for mention in self._meant(reply, reply.written):
            if mention.person in (None, person) or not self._register.is_member(mention.person):
                self._pile.add_name(file, reply, mention, None)
            else:
                count.written[person].add(mention.person)
        nominees = self._meant(reply, reply.nominees)
        # A known name shows that the list was read, even if it was discarded. A text that was
        # settled as nobody in the study does not: it may be a typist's “absent”.
        known = any(each.is_known for each in (*reply.nominees, *nominees))
        if not (reply.answered or known):
            cause = "no name matches anyone in the study" if reply.nominees else "nothing is ticked"
            unsettled = replace(reply, nominees=nominees)
            self._pile.add_reply(file, unsettled, f"{cause}, so this counts as no response")
            for nominee in nominees:
                self._pile.add_doubt(
                    file, reply, nominee, names_asked(handout, reply.questionnaire)
                )
            return
        asked = self._asked_in(reply, person, handout, question)
        count.asked[person] |= asked
        count.handouts[person].append(handout)
        self._signs.codes[person].add(handout.edition.code)
        if not (reply.has_code or reply.shown is not None or file in self.vouched_for):
            self._signs.uncoded.add(person)
        for nominee in nominees:
            if nominee.person in asked and self._register.is_member(nominee.person):
                count.named[person].add(nominee.person)
            else:
                count.in_doubt[person].update(self._pile.resembling(nominee, tuple(asked)))
                is_off_list = nominee.person not in (None, person, *asked)
                self._signs.unlisted += is_off_list and not reply.has_code
                self._pile.add_name(file, reply, nominee, asked)

    def _meant(self, reply: Reply, mentions: Sequence[Mention]) -> list[Mention]:
        """As they have been settled, and without anyone who was left out."""
        register, kept = self._register, []
        for mention in mentions:
            settled = register.settled.meant(*answer_texts(register, reply, mention))
            meant = mention if settled is None else Mention(mention.text, settled)
            self._signs.settled += settled is not None
            if meant.person is None or not register.people.is_refuser(meant.person):
                kept.append(meant)
            else:
                self._signs.discarded += settled is None
        return kept

    def _fault(self, reply: Reply) -> str:
        """Why nothing that this respondent says can count."""
        person = reply.respondent.person
        if not reply.respondent.text:
            return "no respondent is given"
        if person is None:
            return f"the respondent {self._pile.unmatched(reply.respondent)}"
        if not self._register.is_member(person):
            return "the respondent is no longer in the study"
        if not (reply.handout and names_asked(reply.handout, reply.questionnaire)):
            if not any(edition.rosters for edition in self._register.editions):
                return "the respondent had no list in this edition"
            number = f"questionnaire {reply.questionnaire}" if reply.questionnaire else "any roster"
            return f"the respondent is not on {number}"
        return ""

    def _asked_in(
        self, reply: Reply, person: int, handout: Handout, question: str
    ) -> frozenset[int]:
        listed_here = names_asked(handout, reply.questionnaire)
        if reply.shown is None:
            return listed_here if reply.surely_shown is None else reply.surely_shown
        self._signs.submissions[person, reply.questionnaire, question] += 1
        if reply.shown != listed_here:
            self._signs.shown_others.add(person)
        return listed_here & reply.shown
