"""The outcome of matching a file to a register: what changes, and what must be asked."""

from __future__ import annotations

from collections import Counter
from collections.abc import Container, Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from mmcksp_core.errors import InputError
from mmcksp_core.people.changes import GONE, KEPT_OUT, UNCLEAR, PersonChange, list_changes
from mmcksp_core.people.directory import Directory
from mmcksp_core.people.mentions import addresses_of
from mmcksp_core.people.refusals import Refusal, key_of, salt_of
from mmcksp_core.people.register import Person, Register
from mmcksp_core.people.spelling import name_words
from mmcksp_core.phrases import WARNING, counted, listed

NEW, WITHDRAWN = "new", "withdrawn"  # two answers to a question; any other is a person's name


class UnclearRow(NamedTuple):
    """A row of the file that could be more than one person."""

    row: int
    candidates: tuple[int, ...]  # it could also be a newcomer
    guess: int | None  # for a caller who cannot ask


class UnclearPeopleError(InputError):
    """The error for a file with rows that only the user can match to the study's people."""

    def __init__(self, matching: Matching) -> None:
        rows = [matching.file.people[question.row] for question in matching.questions]
        super().__init__(
            f"It is not clear who is meant by {listed(map(describe_person, rows))} in the new "
            "file. Such a row could be a newcomer, or someone who is or was in the study. Nothing "
            "has been changed."
        )
        self.matching = matching

    def __reduce__(self) -> tuple[object, ...]:
        return type(self), (self.matching,)


@dataclass(frozen=True)
class Matching:
    """Who each row of a file is.

    A person is a position in the register's people, followed by its refusals and then by the
    readmitted who are not yet back.
    """

    file: Register
    register: Register
    found: tuple[int | None, ...]  # for each row; None for a newcomer or an open question
    questions: tuple[UnclearRow, ...]
    guessed: tuple[int, ...] = ()  # rows

    @property
    def is_same_population(self) -> bool:
        """Whether most of the file's people, or most of the study's, are clearly in the other."""
        known = len(self.register.members) + len(self.register.refusals)
        matched = sum(person is not None for person in self.found)
        return matched > min(len(self.found), known) / 2

    @cached_property
    def withdrawn(self) -> dict[str, Refusal]:
        """The refusal of each row that is someone who has withdrawn, by the row's key."""
        pairs = zip(self.file.people, map(self._find_refusal, self.found), strict=True)
        return {row.key: refusal for row, refusal in pairs if refusal}

    def about_refusals(self) -> Matching:
        """Keep only the questions that could keep someone out.

        Among mostly other people, as in a new cohort, a withdrawn person's id is no sign of them
        if the row has a name. Their name still is.
        """
        refusals, is_same = self.register.refusals, self.is_same_population

        def may_be_withdrawn(question: UnclearRow) -> bool:
            row = self.file.people[question.row]
            if not any(map(self._find_refusal, question.candidates)):
                return False
            return is_same or row.name == row.id or bool(refusals.with_name(row.name))

        return replace(self, questions=tuple(filter(may_be_withdrawn, self.questions)))

    def among_strangers(self, settled: Container[str]) -> Matching:
        """Keep only what names show, for a file of another cohort, in which ids mean nothing.

        The rows with the `settled` keys are known from elsewhere to be taking part.
        """
        rows = {
            number
            for number, row in enumerate(self.file.people)
            if row.key not in settled
            and (row.name != row.id or " " in row.name)
            and self.register.refusals.with_name(row.name)
        }
        found = (person if number in rows else None for number, person in enumerate(self.found))
        questions = (each for each in self.about_refusals().questions if each.row in rows)
        return replace(self, found=tuple(found), questions=tuple(questions))

    def select_answers(self, answers: Mapping[str, str] | None) -> Mapping[str, str] | None:
        """Keep the answers to this matching's own questions."""
        asked = {self.file.people[question.row].id for question in self.questions}
        return answers and {row: answer for row, answer in answers.items() if row in asked}

    def may_name_withdrawn(self, question: UnclearRow) -> bool:
        """Tell whether a question's row has a name like that of someone who has withdrawn."""
        return bool(self.register.refusals.with_name_like(self.file.people[question.row].name))

    def list_choices(self, question: UnclearRow) -> dict[str, str]:
        """Return the answers to a question, each with a description for the user."""
        choices = {}
        for person in question.candidates:
            if self._find_refusal(person):
                choices[WITHDRAWN] = "Someone who withdrew earlier (keep them out of the study)"
            elif person >= len(self.register.people):
                choices["readmitted"] = "Someone who withdrew and has been readmitted"
            else:
                choices[self._labels[person]] = describe_person(
                    self.register.people[person], full=True
                )
        return choices | {NEW: "A newcomer"}

    def answering(self, answers: Mapping[str, str]) -> Matching:
        """Apply the user's answers, by the id in the file. They can also overrule a clear row."""
        rows = {row.id: number for number, row in reversed(list(enumerate(self.file.people)))}
        if unknown := [person_id for person_id in answers if person_id not in rows]:
            raise InputError(f"The new file has nobody with the id {listed(unknown)}: check it.")
        found, asked = list(self.found), {question.row: question for question in self.questions}
        for person_id, answer in answers.items():
            row = rows[person_id]
            found[row] = self._read_answer(answer, asked.pop(row, None), self.found[row])
        for person, times in Counter(found).items():
            if times > 1 and person is not None and not self._find_refusal(person):
                same = [
                    row for row, each in zip(self.file.people, found, strict=True) if each == person
                ]
                raise InputError(
                    f"{listed(map(describe_person, same))} cannot be the same person. Say who each "
                    "of them is, or delete the repeated row from the file."
                )
        return replace(self, found=tuple(found), questions=tuple(asked.values()))

    def settled(self, answers: Mapping[str, str] | None) -> Matching:
        """Close every question: by these answers or, if there is nobody to ask (None), by guess."""
        if answers is not None:
            if (answered := self.answering(answers)).questions:
                raise UnclearPeopleError(answered)
            return answered
        found = list(self.found)
        for row, _, guess in self.questions:
            if self._find_refusal(guess) or guess not in found:
                found[row] = guess
        rows = tuple(question.row for question in self.questions)
        return replace(self, found=tuple(found), questions=(), guessed=rows)

    def readmitting(self, people: Iterable[str]) -> Matching:
        """Lift the refusals of people who now consent, given by id or by name.

        An id is read as the file has it, because a withdrawn person's id may be another's now.
        """
        keys = [key for text in people for key in self._find_refusal_keys(text)]
        if not keys:
            return self
        register = replace(self.register, refusals=self.register.refusals.lifting(keys))
        first = len(register.people)
        moved = {each.key: first + n for n, each in enumerate(list_digests(register))}
        old = dict(enumerate(list_digests(self.register), first))
        found = (moved[old[person].key] if person in old else person for person in self.found)
        return replace(self, register=register, found=tuple(found))

    def apply(self) -> Register:
        """Return the register after the file. Whoever it lacks is gone."""
        assert not self.questions, "settle the questions first"
        register, members, keys, learnt, back = self.register, [], set[str](), [], set()
        out = [n for n, person in enumerate(self.found) if self._find_refusal(person)]
        addresses = addresses_of(out, self.file.columns)
        for number, (row, person) in enumerate(zip(self.file.people, self.found, strict=True)):
            if refusal := self._find_refusal(person):
                if number not in self.guessed:
                    learnt.append(refusal.also_called([row.id], [row.name, *addresses[number]]))
                continue
            if person is None:
                entry = Person(register.new_key(row.id, keys), (row.id,), (row.name,))
            elif person < len(register.people):
                entry = register.people[person].now_called(row.id, row.name)
            else:  # the editions know her by the digest of a key that only her first id gives back
                back.add(digest := list_digests(register)[person - len(register.people)].key)
                is_first = (
                    key_of(row.id, salt_of(digest)) == digest and row.id not in register.by_key
                )
                entry = Person(row.id if is_first else digest, (row.id,), (row.name,))
            keys.add(entry.key)
            # A bare id, as in a list of ties, leaves the rest of what is known of the person.
            known = dict(entry.attributes) if entry.name != row.name else {}
            attributes = tuple((known | dict(row.attributes)).items())
            members.append(entry._replace(is_gone=False, attributes=attributes))
        gone = (each._replace(is_gone=True) for each in register.people if each.key not in keys)
        refusals = register.refusals.adding(learnt)
        awaited = tuple(each for each in refusals.readmitted if each.key not in back)
        return Register((*members, *gone), replace(refusals, readmitted=awaited))

    def list_changes(self) -> list[PersonChange]:
        """List what applying the file would change, with the rows that are still unclear."""
        unclear = {self.file.people[question.row].id for question in self.questions}
        doubted = {person for question in self.questions for person in question.candidates}
        undecided = {(p.id, p.name) for n, p in enumerate(self.register.people) if n in doubted}
        changes = [
            change._replace(outcome=UNCLEAR) if change.id in unclear else change
            for change in list_changes(self.register, replace(self, questions=()).apply())
            if change.outcome != GONE or (change.earlier_id, change.earlier_name) not in undecided
        ]
        return changes + [PersonChange(KEPT_OUT)] * len(self.withdrawn)

    def warn_of_guesses(self) -> list[str]:
        """Return a warning if any row was matched by a guess."""
        if not self.guessed:
            return []
        rows = (self.file.people[row] for row in self.guessed)
        ids = [row.id for row in rows if row.key not in self.withdrawn]
        which = f" ({listed(ids)})" if ids else ""
        return [
            f"{WARNING}it is not clear who is meant by "
            f"{counted(len(self.guessed), 'row')}{which}. Anyone with the name or id of a person "
            "who withdrew was kept out of the study. For any other such row, the person was "
            "guessed from the id and the name. Check that the guesses are right."
        ]

    def _find_refusal(self, person: int | None) -> Refusal | None:
        number = -1 if person is None else person - len(self.register.people)
        entries = self.register.refusals.entries
        return entries[number] if 0 <= number < len(entries) else None

    @cached_property
    def _labels(self) -> list[str]:
        """A different text for each of the register's people, by which an answer names them."""
        people = self.register.people
        labels = [person.name for person in people]
        for detail in ("id", "key"):
            times = Counter([*labels, NEW, WITHDRAWN])
            labels = [
                label if times[label] == 1 else f"{person.name} ({getattr(person, detail)})"
                for label, person in zip(labels, people, strict=True)
            ]
        return labels

    def _read_answer(
        self, answer: str, question: UnclearRow | None, found: int | None
    ) -> int | None:
        word, people = answer.strip().casefold(), self.register.people
        if answer in self._labels:
            return self._labels.index(answer)
        if word == NEW:
            return None
        candidates = question.candidates if question else [] if found is None else [found]
        if word in (WITHDRAWN, "readmitted"):
            for person in candidates:
                is_withdrawn = bool(self._find_refusal(person))
                if person >= len(people) and is_withdrawn == (word == WITHDRAWN):
                    return person
            raise InputError(
                f"Nobody who has been {word} has a name or an id like the one in this row. Answer "
                "“new” instead. If the person does not consent, record afterwards that they have "
                "withdrawn."
            )
        mention = Register(people).directory().find(answer.strip(), candidates)
        if mention.person is None:
            raise InputError(
                f"“{answer}” matches nobody in the study, or several people. Answer with the "
                "person's id or name as it is in the study, or with “new” or “withdrawn”."
            )
        return mention.person

    def _find_refusal_keys(self, text: str) -> list[str]:
        """Find whose refusal a text means: by the file's row if it has one, or else by digest."""
        rows, refusals = self.file.people, self.register.refusals
        index = Directory([row.id for row in rows], [row.name for row in rows])
        mention = index.find(text)
        meant = mention.candidates
        keys = [
            self.withdrawn[rows[row].key].key for row in meant if rows[row].key in self.withdrawn
        ]
        if (
            not keys
            and mention.person is not None
            and index.with_id(text)
            and refusals.with_id(text)
        ):
            raise InputError(
                f"“{text}” is {describe_person(rows[mention.person])}, who has not withdrawn. To "
                "readmit someone who had this id earlier, give their name."
            )
        if not keys:
            meant = Directory((), (), refusals=refusals).find(text).candidates
            keys = [refusals.entries[number].key for number in meant]
        if len(keys) != 1:
            who, verb = ("Several people", "have") if keys else ("Nobody", "has")
            raise InputError(
                f"{who} called “{text}” {verb} withdrawn from the study. Give the exact id of the "
                "person to readmit."
            )
        return keys


def describe_person(person: Person, *, full: bool = False) -> str:
    """Name a person with their id and, if `full`, with a few attributes that tell them apart."""
    details = [] if person.id == person.name else [person.id]
    if full:
        words = name_words(person.name)
        details += [value for _, value in person.attributes if not name_words(value) <= words][:3]
        details += ["left the study"] if person.is_gone else []
    return f"{person.name} ({', '.join(details)})" if details else person.name


def list_digests(register: Register) -> tuple[Refusal, ...]:
    """List those known only by digests, in the order in which a `Matching` numbers them."""
    return (*register.refusals, *register.refusals.readmitted)
