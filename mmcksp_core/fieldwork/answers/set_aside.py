"""Record the answers that do not count and why, without naming anyone who was left out."""

from collections.abc import Sequence, Set
from functools import cached_property
from typing import NamedTuple

from mmcksp_core.fieldwork.answers.edition_index import EditionIndex
from mmcksp_core.fieldwork.answers.settlements import Doubt, fingerprint
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS
from mmcksp_core.fieldwork.replies.reply import Reply
from mmcksp_core.people.directory import Mention
from mmcksp_core.people.similar_names import SimilarNames
from mmcksp_core.people.spelling import name_slips, name_words

WITHHELD = "(not shown: it may name someone who was left out)"


class SetAside(NamedTuple):
    """An answer that is not in the network, and why."""

    file: str
    row: int
    respondent: str
    answer: str
    reason: str


def answer_texts(index: EditionIndex, reply: Reply, mention: Mention) -> tuple[str, ...]:
    """Return the texts that identify a name in a reply as the same answer in another file."""
    person = reply.respondent.person
    known = person is not None and index.is_member(person)
    # Keys are told apart exactly, though the other texts are not.
    who = index.keys[person].encode().hex() if known and person is not None else "?"
    return who, reply.question, mention.text


class SetAsideLog:
    """The answers set aside so far, and the doubts among them that the user can settle."""

    def __init__(self, index: EditionIndex) -> None:
        self._index = index
        self.items: list[SetAside] = []
        self.doubts: dict[str, Doubt] = {}  # by fingerprint

    def add_reply(self, file: str, reply: Reply, fault: str) -> None:
        """Set a whole reply aside."""
        index, respondent = self._index, reply.respondent
        on_list = frozenset(reply.shown_list.people if reply.shown_list else ())
        named = [each for each in reply.nominees if not index.may_be_refuser(each)]
        answer = "; ".join(self.explain(each, reply, on_list)[0] for each in named)
        if self.may_name_refuser(respondent):
            answer = WITHHELD
        self._add(file, reply, answer, fault)
        if reply.fingerprint:
            mark, choices = reply.fingerprint, self._respondents
            who, like = self._display_name(respondent), self.find_similar(respondent, choices)
            like = () if who == WITHHELD else like
            self.doubts.setdefault(
                mark, Doubt(file, reply.row, "", reply.question, who, fault, choices, like, mark)
            )

    def add_name(self, file: str, reply: Reply, mention: Mention, asked: Set[int] | None) -> None:
        """Set one name aside. `asked` is None for a write-in, which can be anyone."""
        answer, reason = self.explain(mention, reply, asked)
        self._add(file, reply, answer, f"written in, but {reason}" if asked is None else reason)
        self.add_doubt(file, reply, mention, asked)

    def add_doubt(self, file: str, reply: Reply, mention: Mention, asked: Set[int] | None) -> None:
        """Offer a name for settling, if the user could tell whom it means."""
        if asked is not None and reply.shown is not None:  # a box that was ticked is no misspelling
            return
        answer, reason = self.explain(mention, reply, asked)
        if answer == WITHHELD and not mention.namesakes:  # nobody can say whom it means
            return
        if mention.person is None:  # a doubt has its suggestions apart from its reason
            reason = self.explain_unmatched(mention)
        mark = fingerprint(*answer_texts(self._index, reply, mention))
        members, who = self._select_members(asked), self._display_name(reply.respondent)
        like = tuple(sorted(set(self.find_similar(mention, members)) - {reply.respondent.person}))
        choices = () if asked is None else tuple(members)
        doubt = Doubt(file, reply.row, who, reply.question, answer, reason, choices, like, mark)
        self.doubts.setdefault(mark, doubt)

    def explain_unmatched(self, mention: Mention) -> str:
        """Say why a text does not identify one person."""
        if not mention.namesakes:
            if len(self._index.people.loose_matches(mention.text)) > 1:
                return "could be several people who have that first name"
            return "does not exactly match anyone in the study"
        ids = self._index.people.ids_of(mention.namesakes)
        advice = f"one of the ids {ids}" if ids else "the person's id"
        return f"could be several people. Write {advice} instead"

    def _add(self, file: str, reply: Reply, answer: str, reason: str) -> None:
        if reply.question != NOMINATIONS:
            reason = f"{reply.question}: {reason}"
        self.items.append(
            SetAside(file, reply.row, self._display_name(reply.respondent), answer, reason)
        )

    def may_name_refuser(self, mention: Mention, asked: Set[int] | None = None) -> bool:
        """Tell whether showing a text might name someone who was left out.

        A digest cannot recognise a misspelling, so any name that is like no other may be a
        refuser's. Being somewhat like another name is enough only on a list that had no refuser.
        """
        index = self._index
        if mention.is_known or not (mention.text and index.network.refusals):
            return index.may_be_refuser(mention)
        like = self.find_similar(mention, self._select_members(None))
        if asked is not None and not any(map(index.people.is_refuser, asked)):
            return not like
        return not any(_is_variant_of(mention.text, index.label(each)) for each in like)

    def _display_name(self, mention: Mention, asked: Set[int] | None = None) -> str:
        if self.may_name_refuser(mention, asked):
            return WITHHELD
        return mention.text if mention.person is None else self._index.label(mention.person)

    def explain(self, nominee: Mention, reply: Reply, asked: Set[int] | None) -> tuple[str, str]:
        """Return the answer as it may be shown, and why it does not count."""
        index, name = self._index, self._display_name(nominee, asked)
        if nominee.namesakes:
            return name, self.explain_unmatched(nominee)
        if nominee.person is None:
            like = self.find_similar(nominee, self._select_members(asked))
            if not like and any(map(index.people.is_refuser, asked or ())):
                name = WITHHELD
            guess = f" (the closest name is “{index.label(like[0])}”)" if len(like) == 1 else ""
            return name, self.explain_unmatched(nominee) + ("" if name == WITHHELD else guess)
        if nominee.person == reply.respondent.person:
            return name, "is the respondent's own name"
        if not index.is_member(nominee.person):
            return name, "is no longer in the study"
        if reply.shown_list and reply.shown_list.edition.lines:
            return name, f"is not in this respondent's “{reply.shown_list.edition.separate}”"
        kind = "questionnaire" if reply.shown_list and reply.shown_list.edition.rosters else "list"
        return name, f"was not on this respondent's {kind}"

    def _select_members(self, people: Set[int] | None) -> Sequence[int]:
        everyone = range(self._index.network.people_count)
        return everyone if people is None else tuple(sorted(p for p in people if p in everyone))

    def find_similar(self, mention: Mention, people: Sequence[int]) -> tuple[int, ...]:
        """Return those of `people` whom a text may mean.

        They are its namesakes, or else everyone whose name contains it, or else the nearest
        spelling.
        """
        if mention.is_known:
            return tuple(person for person in mention.namesakes if person in people)
        return self._similar_names.find(mention.text, people)

    @cached_property
    def _respondents(self) -> tuple[int, ...]:
        return tuple(self._select_members(self._index.respondents))

    @cached_property
    def _similar_names(self) -> SimilarNames:
        return SimilarNames([self._index.label(person) for person in range(len(self._index.ids))])


def _is_variant_of(text: str, label: str) -> bool:
    """Tell whether a text is a part of this name, or one letter away from it.

    Showing such a text gives away no other name.
    """
    name = label.partition(" (")[0]
    return name_words(text) <= name_words(label) or not name_slips(text).isdisjoint(
        name_slips(name)
    )
