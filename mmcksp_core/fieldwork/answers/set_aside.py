"""Why an answer does not count, said without naming anyone who was left out."""

from collections.abc import Set
from functools import cache
from typing import NamedTuple

from mmcksp_core.fieldwork.answers.edition_index import Register
from mmcksp_core.fieldwork.answers.settlements import Doubt, fingerprint
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS
from mmcksp_core.fieldwork.replies.reply import Reply
from mmcksp_core.people.directory import Mention
from mmcksp_core.people.spelling import likeliest, name_spellings, name_words

_WITHHELD = "(not shown: it may name someone who was left out)"


class SetAside(NamedTuple):
    """An answer that is not in the network, and why."""

    file: str
    row: int
    respondent: str
    answer: str
    reason: str


def answer_texts(register: Register, reply: Reply, mention: Mention) -> tuple[str, ...]:
    """What makes a name in a reply the same answer in another file."""
    person = reply.respondent.person
    known = person is not None and register.is_member(person)
    # Ids are told apart exactly, though the other texts are not.
    who = register.ids[person].encode().hex() if known and person is not None else "?"
    return who, reply.question, mention.text


class Pile:
    """What has been set aside so far, and the doubts in it that a person could settle."""

    def __init__(self, register: Register) -> None:
        self._register = register
        self.items: list[SetAside] = []
        self.doubts: dict[str, Doubt] = {}  # by fingerprint
        # A write-in is compared with everyone, and for its reason and its doubt alike.
        self._spelt_like, self._words = cache(self._find_spelt_like), cache(name_words)

    def add_reply(self, file: str, reply: Reply, fault: str) -> None:
        register, respondent = self._register, reply.respondent
        on_list = frozenset(reply.handout.people if reply.handout else ())
        named = [each for each in reply.nominees if not register.may_be_refuser(each)]
        answer = "; ".join(self._why_not(each, reply, on_list)[0] for each in named)
        if self._may_be_refuser(respondent):
            answer = _WITHHELD
        self._add(file, reply, answer, fault)
        if reply.cells and (respondent.person is None or reply.fault):
            mark, choices = fingerprint(*reply.cells), self._members(register.respondents)
            who, like = self._name(respondent), self.resembling(respondent, choices)
            like = () if who == _WITHHELD else like
            self.doubts.setdefault(
                mark, Doubt(file, reply.row, "", reply.question, who, fault, choices, like, mark)
            )

    def add_name(self, file: str, reply: Reply, mention: Mention, asked: Set[int] | None) -> None:
        """`asked` is None for a write-in, which can be anyone."""
        answer, reason = self._why_not(mention, reply, asked)
        self._add(file, reply, answer, f"written in, but {reason}" if asked is None else reason)
        self.add_doubt(file, reply, mention, asked)

    def add_doubt(self, file: str, reply: Reply, mention: Mention, asked: Set[int] | None) -> None:
        if asked is not None and reply.shown is not None:  # a box that was ticked is no misspelling
            return
        answer, reason = self._why_not(mention, reply, asked)
        if answer == _WITHHELD and not mention.namesakes:  # nobody can say whom it means
            return
        if mention.person is None:  # a doubt has its suggestions apart from its reason
            reason = self.unmatched(mention)
        mark = fingerprint(*answer_texts(self._register, reply, mention))
        like = set(self.resembling(mention, self._members(asked))) - {reply.respondent.person}
        doubt = Doubt(
            *(file, reply.row, self._name(reply.respondent), reply.question, answer, reason),
            candidates=() if asked is None else self._members(asked),
            suggested=tuple(sorted(like)),
            fingerprint=mark,
        )
        self.doubts.setdefault(mark, doubt)

    def unmatched(self, mention: Mention) -> str:
        if not mention.namesakes:
            if len(self._register.people.perhaps(mention.text)) > 1:
                return "could be several people, by that first name"
            return "matches nobody in the study"
        ids = self._register.people.ids_of(mention.namesakes)
        return "could be several people: write " + (f"one of the ids {ids}" if ids else "the id")

    def _add(self, file: str, reply: Reply, answer: str, reason: str) -> None:
        if reply.question != NOMINATIONS:
            reason = f"{reply.question}: {reason}"
        self.items.append(SetAside(file, reply.row, self._name(reply.respondent), answer, reason))

    def _may_be_refuser(self, mention: Mention, asked: Set[int] | None = None) -> bool:
        """A digest cannot recognise a misspelling, so any name that is like no other may be one.

        Unless it answers a list that had no refuser, being somewhat like another is not enough.
        """
        register = self._register
        if mention.is_known or not (mention.text and register.study.network.refusals):
            return register.may_be_refuser(mention)
        like = self.resembling(mention, self._members(None))
        if asked is not None and not any(map(register.people.is_refuser, asked)):
            return not like
        return not any(_is_plainly(mention.text, register.label(each)) for each in like)

    def _name(self, mention: Mention, asked: Set[int] | None = None) -> str:
        if self._may_be_refuser(mention, asked):
            return _WITHHELD
        return mention.text if mention.person is None else self._register.label(mention.person)

    def _why_not(self, nominee: Mention, reply: Reply, asked: Set[int] | None) -> tuple[str, str]:
        """The answer as it may be shown, and why it does not count."""
        register, name = self._register, self._name(nominee, asked)
        if nominee.namesakes:
            return name, self.unmatched(nominee)
        if nominee.person is None:
            like = self.resembling(nominee, self._members(asked))
            if not like and any(map(register.people.is_refuser, asked or ())):
                name = _WITHHELD
            guess = f": is it “{register.label(like[0])}”?" if len(like) == 1 else ""
            return name, self.unmatched(nominee) + guess * (name != _WITHHELD)
        if nominee.person == reply.respondent.person:
            return name, "names the respondent"
        if not register.is_member(nominee.person):
            return name, "is no longer in the study"
        kind = "roster" if reply.handout and reply.handout.edition.rosters else "list"
        return name, f"was not on this respondent's {kind}"

    def _members(self, people: Set[int] | None) -> tuple[int, ...]:
        everyone = range(self._register.study.network.people_count)
        return tuple(everyone if people is None else sorted(p for p in people if p in everyone))

    def resembling(self, mention: Mention, people: tuple[int, ...]) -> tuple[int, ...]:
        """Its namesakes, or else all of whose name it is a part, or else the nearest spelling."""
        if mention.is_known:
            return tuple(person for person in mention.namesakes if person in people)
        return self._spelt_like(mention.text, people)

    def _find_spelt_like(self, text: str, people: tuple[int, ...]) -> tuple[int, ...]:
        labels = {self._register.label(person): person for person in people}
        words = name_words(text)
        if words and (fuller := [p for name, p in labels.items() if words <= self._words(name)]):
            return tuple(fuller)
        meant = likeliest(text, labels)
        return (labels[meant],) if meant else ()


def _is_plainly(text: str, label: str) -> bool:
    """A part of this name, or one slip from it, so that showing it gives away no other name."""
    name = label.partition(" (")[0]
    return name_words(text) <= name_words(label) or not _slips(text).isdisjoint(_slips(name))


def _slips(name: str) -> set[str]:
    """Two names share one if a letter was added, dropped, changed or moved."""
    spellings = name_spellings(name)
    return {each[:n] + each[n + 1 :] for each in spellings for n in range(len(each) + 1)}
