"""Check each reply against the list that it answers, and add up what was observed."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import replace
from itertools import groupby

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.answers import Answers
from mmcksp_core.fieldwork.answers.diagnostics import TallyDiagnostics
from mmcksp_core.fieldwork.answers.edition_index import EditionIndex, ShownList
from mmcksp_core.fieldwork.answers.question_tally import QuestionTally
from mmcksp_core.fieldwork.answers.set_aside import SetAsideLog, answer_texts
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS
from mmcksp_core.fieldwork.replies.read_replies import read_replies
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
    """Read files of answers, each against the edition that it answers.

    Args:
        sources: One file, or several: paper and online, say.
        study: The study that the forms were made from.
        sheet: Of a workbook, by name or by number from 1. By default the first.
        encoding: Of a text file. By default it is worked out.
        edition: The code for answers that carry none, or such a code for each file's name.

    Returns:
        The observed network, with the answers that do not count and the reasons.

    Raises:
        AmbiguousInput: A file could belong to several editions. Give `edition`.
        InputError: A file cannot be read, holds no answers, or is of another study.
    """
    index = EditionIndex(study)
    tally = _Tally(index)
    sources = [sources] if isinstance(sources, str) else sources
    for file in map(open_source, sources if isinstance(sources, Sequence) else [sources]):
        code = edition.get(file.name) if isinstance(edition, Mapping) else edition
        found = read_replies(file, index, edition=code or "", sheet=sheet, encoding=encoding)
        if not found.replies:
            raise InputError(f"“{file.name}” has no answers in it: fill it in, or export again.")
        tally.notes += scrubbed_notes(found.notes, index.people)
        tally.vouched_for.update([file.name] if code else [])
        for _, replies in groupby(found.replies, lambda reply: reply.row):
            tally.add_row(file.name, list(replies))
    return tally.build_answers()


class _Tally:
    """The running totals of all questions."""

    def __init__(self, index: EditionIndex) -> None:
        self._index, self._set_aside = index, SetAsideLog(index)
        self._diagnostics = TallyDiagnostics(index)
        self._questions: dict[str, QuestionTally] = defaultdict(lambda: QuestionTally(index))
        self.notes: list[str] = []
        self.vouched_for: set[str] = set()  # the files whose edition the user gave

    def add_row(self, file: str, replies: Sequence[Reply]) -> None:
        """Count one row of a file, which has a reply to each question that it has a place for."""
        said = [reply for reply in replies if not reply.is_blank] or replies[:1]
        person, shown_list = said[0].respondent.person, said[0].shown_list
        if person is not None and self._index.people.is_refuser(person):
            self._diagnostics.discarded += 1
            return
        if fault := said[0].fault or self._find_fault(said[0]):
            for reply in said:
                self._set_aside.add_reply(file, reply, fault)
            return
        assert person is not None
        assert shown_list
        for reply in replies:
            question = self._index.resolve_question(reply.question, shown_list.edition.code)
            self._questions[question].skipped[person] = shown_list
            if reply in said:
                self._add_reply(file, reply, person, question)

    def build_answers(self) -> Answers:
        order = [name for name in self._index.questions if name != NOMINATIONS]
        if self._index.study.wording.question_name == NOMINATIONS:
            order.insert(0, NOMINATIONS)
        names = [
            name for name in dict.fromkeys([*order, *self._questions]) if name in self._questions
        ]
        names = names or [self._index.study.wording.question_name]
        parts = [
            self._questions[name].build_answers(name, self._diagnostics.codes) for name in names
        ]
        ties = sum(len(part.named) for part in parts)
        set_aside, doubts = tuple(self._set_aside.items), tuple(self._set_aside.doubts.values())
        warnings = (
            *self._diagnostics.list_warnings(ties, len(set_aside)),
            *self._diagnostics.warn_of_rewordings(names),
        )
        notes = (*warnings, *dict.fromkeys(self.notes), *self._diagnostics.list_remarks())
        parts = [replace(part, set_aside=set_aside, notes=notes, doubts=doubts) for part in parts]
        return replace(parts[0], parts=tuple(parts)) if len(parts) > 1 else parts[0]

    def _add_reply(self, file: str, reply: Reply, person: int, question: str) -> None:
        count, shown_list = self._questions[question], reply.shown_list
        if reply.fault or shown_list is None:
            self._set_aside.add_reply(file, reply, reply.fault)
            return
        for mention in self._apply_settlements(reply, reply.written):
            if mention.person in (None, person) or not self._index.is_member(mention.person):
                self._set_aside.add_name(file, reply, mention, None)
            else:
                count.written[person].add(mention.person)
        nominees = self._apply_settlements(reply, reply.nominees)
        # A known name shows that the list was read, even if it was discarded. A text that was
        # settled as nobody in the study does not: it may be a typist's “absent”.
        known = any(each.is_known for each in (*reply.nominees, *nominees))
        if not (reply.answered or known):
            cause = "no name matches anyone in the study" if reply.nominees else "nothing is ticked"
            unsettled = replace(reply, nominees=nominees)
            self._set_aside.add_reply(file, unsettled, f"{cause}, so this counts as no response")
            for nominee in nominees:
                self._set_aside.add_doubt(
                    file, reply, nominee, names_asked(shown_list, reply.questionnaire)
                )
            return
        asked = self._find_names_asked(reply, person, shown_list, question)
        count.asked[person] |= asked
        count.shown_lists[person].append(shown_list)
        self._diagnostics.codes[person].add(shown_list.edition.code)
        if not (reply.has_code or reply.shown is not None or file in self.vouched_for):
            self._diagnostics.uncoded.add(person)
        for nominee in nominees:
            if nominee.person in asked and self._index.is_member(nominee.person):
                count.named[person].add(nominee.person)
            else:
                count.in_doubt[person].update(self._set_aside.find_similar(nominee, tuple(asked)))
                is_off_list = nominee.person not in (None, person, *asked)
                self._diagnostics.unlisted += is_off_list and not reply.has_code
                self._set_aside.add_name(file, reply, nominee, asked)

    def _apply_settlements(self, reply: Reply, mentions: Sequence[Mention]) -> list[Mention]:
        """Replace settled names by the people meant, and drop anyone who was left out."""
        index, kept = self._index, []
        for mention in mentions:
            settled = index.settled.find_person(*answer_texts(index, reply, mention))
            meant = mention if settled is None else Mention(mention.text, settled)
            self._diagnostics.settled += settled is not None
            if meant.person is None or not index.people.is_refuser(meant.person):
                kept.append(meant)
            else:
                self._diagnostics.discarded += settled is None
        return kept

    def _find_fault(self, reply: Reply) -> str:
        """Return why nothing that this respondent says can count, or an empty text."""
        person = reply.respondent.person
        if not reply.respondent.text:
            return "no respondent is given"
        if person is None:
            return f"the respondent {self._set_aside.explain_unmatched(reply.respondent)}"
        if not self._index.is_member(person):
            return "the respondent is no longer in the study"
        if not (reply.shown_list and names_asked(reply.shown_list, reply.questionnaire)):
            if not any(edition.rosters for edition in self._index.editions):
                return "the respondent had no list in this edition"
            number = f"questionnaire {reply.questionnaire}" if reply.questionnaire else "any roster"
            return f"the respondent is not on {number}"
        return ""

    def _find_names_asked(
        self, reply: Reply, person: int, shown_list: ShownList, question: str
    ) -> frozenset[int]:
        """Return the people about whom this reply says either yes or no."""
        listed_here = names_asked(shown_list, reply.questionnaire)
        if reply.shown is None:
            return listed_here if reply.surely_shown is None else reply.surely_shown
        self._diagnostics.submissions[person, reply.questionnaire, question] += 1
        if reply.shown != listed_here:
            self._diagnostics.shown_others.add(person)
        return listed_here & reply.shown
