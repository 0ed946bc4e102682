"""Check each reply against the list that it answers, and add up what was observed."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import replace
from itertools import groupby

from mmcksp_core.design.recalled_ties import find_previous_wave
from mmcksp_core.fieldwork.answers.answers import Answers
from mmcksp_core.fieldwork.answers.circular_design import CIRCULAR_DESIGN, is_circular
from mmcksp_core.fieldwork.answers.diagnostics import (
    TallyDiagnostics,
    warn_of_blanks,
    warn_of_declined,
    warn_of_empty_rows,
    warn_of_rewordings,
)
from mmcksp_core.fieldwork.answers.edition_index import EditionIndex, ShownList
from mmcksp_core.fieldwork.answers.kept_replies import find_readmitted
from mmcksp_core.fieldwork.answers.question_tally import QuestionTally
from mmcksp_core.fieldwork.answers.responses import Response, has_repeats
from mmcksp_core.fieldwork.answers.set_aside import SetAsideLog, answer_texts
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS
from mmcksp_core.fieldwork.replies.consent import DECLINED
from mmcksp_core.fieldwork.replies.reply import ABSENT, Reply, names_asked
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.fieldwork.study_file.kept_answers import KeptFile, Repeats
from mmcksp_core.network import Network
from mmcksp_core.people.directory import Mention
from mmcksp_core.phrases import WARNING

_OTHER_KIND = (
    "earlier answers to this question used a different scale, or ticks. Load this file without "
    "the others"
)


class Tally:
    """The running totals of all questions."""

    def __init__(self, study: Study, index: EditionIndex, notes: Sequence[str]) -> None:
        self._study, self._index, self._set_aside = study, index, SetAsideLog(index)
        self._diagnostics = TallyDiagnostics(index)
        self._questions = defaultdict[str, QuestionTally](lambda: QuestionTally(study, index))
        self._notes = list(notes)
        self._begun: dict[Hashable, Response] = {}  # those that the next row may add to
        self._is_edition_given = False
        self._declined: set[int] = set()
        self._unclear_recalls = 0  # misspelt names from memory are no sign of a wrong study

    def add_file(self, file: KeptFile, replies: Sequence[Reply]) -> None:
        """Count a file's replies, as later than all those counted before."""
        self._is_edition_given = bool(file.edition)
        self._notes += file.notes
        if find_readmitted(file, self._study.network):
            self._notes.append(
                f"{WARNING}someone who withdrew has since been readmitted. The answers from and "
                f"about this person were erased from “{file.name}” when they withdrew. Load that "
                "file again to count those answers."
            )
        self._diagnostics.discarded += file.discarded
        is_row_per_name = all(
            r.shown is None and max(len(r.nominees), len(r.written)) < 2 and not r.steps
            for r in replies
        )
        self._begun = {}
        for _, row in groupby(replies, lambda reply: reply.row):
            self._add_row(file.name, list(row))
            if not is_row_per_name:
                self._begun = {}

    def _add_row(self, file: str, replies: Sequence[Reply]) -> None:
        """Count one row of a file, which has a reply to each question that it has a place for."""
        said = [reply for reply in replies if not reply.is_blank] or replies[:1]
        person, shown_list = said[0].respondent.person, said[0].shown_list
        if said[0].fault == ABSENT:
            return
        if person is not None and self._index.people.is_refuser(person):
            self._diagnostics.discarded += 1
            return
        if said[0].fault == DECLINED and person is not None and person < len(self._index.ids):
            self._declined.add(person)
        if fault := said[0].fault or self._find_fault(said[0]):
            for reply in said:
                self._set_aside.add_reply(file, reply, fault)
            return
        assert person is not None
        assert shown_list
        for reply in replies:
            question = self._index.resolve_question(reply.question, shown_list.edition.code)
            if shown_list.edition.lines:
                self._add_recall(file, reply, person, question, shown_list)
                continue
            self._questions[question].skipped[person] = shown_list
            if reply in said:
                self._add_reply(file, reply, person, question)

    def build_answers(self, current: Network, repeats: Repeats) -> Answers:
        """Build the answers to all questions. `current` has the people who are not gone."""
        order = [name for name in self._index.questions if name != NOMINATIONS]
        if self._study.wording.question_name == NOMINATIONS:
            order.insert(0, NOMINATIONS)
        names = [
            name for name in dict.fromkeys([*order, *self._questions]) if name in self._questions
        ]
        names = names or [self._study.wording.question_name]
        tallies = [self._questions[name] for name in names]
        responses = [tally.responses for tally in tallies]
        both_rounds = [*responses, *(tally.recalls for tally in tallies)]
        repeated = sorted(
            {p for each in both_rounds for p, own in each.items() if has_repeats(own)}
        )
        editions = len({edition.code for edition in self._index.editions})
        # Round two is rightly planned on round one, so only the previous wave's ties are suspect.
        circular = is_circular(find_previous_wave(self._study.network), both_rounds, editions)
        for tally in tallies if repeats == "latest" else ():
            tally.keep_latest()
        read_lists = {person for each in responses for person, own in each.items() if own}
        parts = [self._questions[name].build_answers(name, read_lists) for name in names]
        ties = sum(len(part.named) for part in parts)
        set_aside, doubts = tuple(self._set_aside.items), tuple(self._set_aside.doubts.values())
        warnings = self._diagnostics.list_warnings(ties, len(set_aside) - self._unclear_recalls)
        warnings += self._diagnostics.describe_repeats(repeated, repeats)
        for part, given in zip(parts, responses, strict=True):
            warnings += warn_of_rewordings(self._index, part.question, given)
            warnings += warn_of_empty_rows(part) if part.scale else warn_of_blanks(part, given)
            warnings += part.notes
        declined = tuple(self._index.ids[person] for person in sorted(self._declined))
        warnings += warn_of_declined([self._index.label(p) for p in sorted(self._declined)])
        notes = (*warnings, *dict.fromkeys(self._notes), *self._diagnostics.list_remarks())
        parts = [
            replace(
                part,
                current=current,
                set_aside=set_aside,
                notes=notes,
                doubts=doubts,
                repeated=tuple(repeated),
                declined=declined,
                no_estimates=CIRCULAR_DESIGN if circular else part.no_estimates,
            )
            for part in parts
        ]
        return replace(parts[0], parts=tuple(parts)) if len(parts) > 1 else parts[0]

    def _add_reply(self, file: str, reply: Reply, person: int, question: str) -> None:
        count, shown_list = self._questions[question], reply.shown_list
        is_other_kind = bool(count.responses) and reply.steps != count.steps
        if reply.fault or shown_list is None or is_other_kind:
            self._set_aside.add_reply(file, reply, reply.fault or _OTHER_KIND)
            return
        count.steps, written = reply.steps, set()
        for mention in self._apply_settlements(reply, reply.written):
            if mention.person in (None, person) or not self._index.is_member(mention.person):
                self._set_aside.add_name(file, reply, mention, None)
            else:
                written.add(mention.person)
        nominees = self._apply_settlements(reply, reply.nominees)
        # A known name shows that the list was read, even if it was discarded. A text that was
        # settled as nobody in the study does not: it may be a typist's “absent”.
        known = any(each.is_known for each in (*reply.nominees, *nominees))
        if not (reply.answered or known):
            count.written[person] |= written
            cause = "no name matches anyone in the study" if reply.nominees else "nothing is ticked"
            unsettled = replace(reply, nominees=nominees)
            self._set_aside.add_reply(file, unsettled, f"{cause}, so this counts as no response")
            for nominee in nominees:
                self._set_aside.add_doubt(
                    file, reply, nominee, names_asked(shown_list, reply.questionnaire)
                )
            return
        asked = self._find_names_asked(reply, person, shown_list)
        form = (person, question, shown_list.edition.code, reply.questionnaire, reply.surely_shown)
        if form not in self._begun:
            numbers = frozenset(reply.questionnaire.replace(";", " ").split())
            is_typed = reply.shown is None
            part = reply.surely_shown if is_typed else None
            self._begun[form] = Response(file, shown_list, numbers, part, is_typed)
            count.responses[person].append(self._begun[form])
        response = self._begun[form]
        response.asked |= asked
        response.written |= written
        response.rest = reply.rest
        self._diagnostics.codes[person].add(shown_list.edition.code)
        if not (reply.has_code or reply.shown is not None or self._is_edition_given):
            self._diagnostics.uncoded.add(person)
        # A name from round one that is typed again counts already.
        for nominee in (each for each in nominees if each.person not in shown_list.recalled):
            if nominee.person in asked and self._index.is_member(nominee.person):
                self._add_name(reply, nominee, response, question)
            else:
                response.in_doubt.update(self._set_aside.find_similar(nominee, tuple(asked)))
                is_off_list = nominee.person not in (None, person, *asked)
                self._diagnostics.unlisted += is_off_list and not reply.has_code
                self._set_aside.add_name(file, reply, nominee, asked)

    def _add_name(self, reply: Reply, nominee: Mention, response: Response, question: str) -> None:
        """Count a name on the list. One that is given two steps of a scale is not observed."""
        assert nominee.person is not None
        if not reply.steps or reply.step >= self._questions[question].find_tie_from(question):
            response.named.add(nominee.person)
        if reply.steps and response.values.setdefault(nominee.person, reply.step) != reply.step:
            response.values[nominee.person] = None
            alone = replace(reply, nominees=[nominee], cells=(), fingerprint="")
            self._set_aside.add_reply(
                response.file, alone, "was given more than one answer on the scale"
            )

    def _add_recall(
        self, file: str, reply: Reply, person: int, question: str, own: ShownList
    ) -> None:
        """Count the names on a form of round one, which can be anyone in its reader's group."""
        if reply.fault:
            self._set_aside.add_reply(file, reply, reply.fault)
        if reply.fault or reply.is_blank:
            return
        form, group = (person, question, own.edition.code), self._index.list_group(own)
        if form not in self._begun:
            self._begun[form] = Response(file, own, frozenset(), None, is_typed=True)
            self._questions[question].recalls[person].append(self._begun[form])
        self._diagnostics.codes[person].add(own.edition.code)
        for mention in self._apply_settlements(reply, [*reply.nominees, *reply.written]):
            meant = tuple(other for other in mention.candidates if group is None or other in group)
            if len(meant) == 1 and meant[0] != person and self._index.is_member(meant[0]):
                self._begun[form].written.add(meant[0])
            else:
                self._set_aside.add_name(file, reply, mention, group)
                self._unclear_recalls += reply.has_code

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
        if reply.shown_list and reply.shown_list.edition.lines:
            return ""
        if not (reply.shown_list and names_asked(reply.shown_list, reply.questionnaire)):
            if not any(
                edition.rosters and not edition.respondents_by for edition in self._index.editions
            ):
                return "the respondent had no list on this set of forms"
            number = (
                f"questionnaire {reply.questionnaire}"
                if reply.questionnaire
                else "any questionnaire"
            )
            return f"the respondent is not on {number}"
        return ""

    def _find_names_asked(self, reply: Reply, person: int, shown_list: ShownList) -> frozenset[int]:
        """Return the people about whom this reply says either yes or no."""
        listed_here = names_asked(shown_list, reply.questionnaire)
        if reply.shown not in (None, listed_here):
            self._diagnostics.shown_others.add(person)
        return listed_here if reply.surely_shown is None else reply.surely_shown
