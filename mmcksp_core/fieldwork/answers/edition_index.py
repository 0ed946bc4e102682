"""Look up everyone who was on a study's forms, and what each edition showed them."""

from collections.abc import Callable, Container, Hashable, Sequence
from functools import cached_property
from typing import Any, NamedTuple

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.settlements import Settlements
from mmcksp_core.fieldwork.edition import Edition
from mmcksp_core.fieldwork.forms import Form, select_names
from mmcksp_core.fieldwork.identity import renamings
from mmcksp_core.fieldwork.platforms.fields import EDITION, NOMINATIONS
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.people.directory import Directory, Mention
from mmcksp_core.people.spelling import folded
from mmcksp_core.phrases import counted, listed
from mmcksp_core.read import AmbiguousInput


class AmbiguousEdition(AmbiguousInput):
    """The error for a file of answers that has no code and fits several editions."""

    def __init__(self, file: str, choices: dict[str, str]) -> None:
        super().__init__(
            f"“{file}” has no edition code, and this study's editions show different names to "
            f"some of its respondents. If it mixes editions, add a column “{EDITION}” with the "
            "code printed on each form. Otherwise say which edition it answers.",
            "edition",
            choices,
        )
        self.file = file

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.file, self.choices)


class ShownList(NamedTuple):
    """One respondent's list in one edition. People are positions in the `EditionIndex`."""

    edition: Edition
    people: tuple[int, ...]  # in the order shown
    chances: tuple[float, ...]
    parts: dict[int, tuple[int, ...]]  # the people on each of their questionnaires


class EditionIndex:
    """One numbering of the people in all of a study's editions, with their lists.

    The study's own people come first, then those no longer in it, then those left out.
    """

    def __init__(self, study: Study) -> None:
        network, self.study, self.editions = study.network, study, study.fielded().editions
        self._possible = self.editions[: len(study.possible_editions)]
        former = study.former
        self._renamed = {
            id(each): list(renamings(zip(each.ids, each.labels, strict=True), network))
            for each in self.editions
        }
        self.ids, self._labels = (*network.ids, *former), (*network.labels, *former.values())
        keys = (refusal.key for refusal in network.refusals)
        positions = {text: p for p, text in enumerate([*self.ids, *keys])}
        # Whoever was readmitted but has not come back stays nameless, and can never be meant.
        self._places = {
            id(edition): [positions.get(person, len(positions)) for person in edition.ids]
            for edition in self.editions
        }
        self._reach: dict[frozenset[int], int] = {}
        self.people = Directory(
            self.ids,
            (*network.names, *former.values()),
            ([*values, *[""] * len(former)] for values in network.attributes.values()),
            mode="typed",
            aliases=(
                (person, label)
                for edition in self.editions
                for person, label in zip(self._places[id(edition)], edition.labels, strict=True)
                if label and not self._is_renumbered(edition)
            ),
            refusals=network.refusals,
        )
        self.settled = Settlements(study.settled, self.ids, nameless=len(positions))

    @cached_property
    def questions(self) -> dict[str, list[str]]:
        """The wordings of each question, by its name. The newest edition's come first."""
        texts: dict[str, dict[str, str]] = {}
        for edition in reversed(self.editions):
            for name, text in edition.wording.questions.items():
                texts.setdefault(name, {}).setdefault(folded(text), text)
        return {name: list(wordings.values()) for name, wordings in texts.items()}

    @cached_property
    def nobody_boxes(self) -> set[str]:
        """The labels that the box for naming nobody has had, each on one line."""
        return {" ".join(edition.wording.nobody.split()) for edition in self.editions}

    def resolve_question(self, name: str, code: str) -> str:
        """Return the name that a question has now, given its name in the edition `code`.

        A question that went out alone and unnamed may since have been named, beside others.
        """
        if name != NOMINATIONS:
            return name
        names = {folded(t): n for n, texts in self.questions.items() if n != name for t in texts}
        asked = (each.wording.questions for each in self.editions if each.code == code)
        meant = {names.get(folded(texts[name]), name) for texts in asked if name in texts}
        return meant.pop() if len(meant) == 1 else name

    def is_member(self, person: int) -> bool:
        """Tell whether a person is in the study now."""
        return person < self.study.network.people_count

    def label(self, person: int) -> str:
        """Return a person's name as shown, or nothing for someone who was left out."""
        return "" if self.people.is_refuser(person) else self._labels[person]

    def may_be_refuser(self, mention: Mention) -> bool:
        """Tell whether a name could mean someone who was left out."""
        meant = mention.namesakes if mention.person is None else (mention.person,)
        return any(map(self.people.is_refuser, meant))

    @cached_property
    def respondents(self) -> set[int]:
        """The people who had a list in any edition."""
        return {person for rows in self._rows.values() for person in rows}

    def find_editions(self, code: str) -> Sequence[Edition]:
        """Return the editions that an answer with this code can belong to (all, for no code)."""
        plain = "".join(code.split()).upper()
        if not plain:
            return self._possible
        if found := [edition for edition in self.editions if edition.code == plain]:
            return found
        raise InputError(
            f"this study has no edition “{code}”, only {listed(self.choices, most=20)}. Check the "
            "code, or use the study that these forms were made from: the study.json exported with "
            "them, or the copy named after that code if a new plan was saved over it"
        )

    def select_readable(self, editions: Sequence[Edition], file: str) -> Sequence[Edition]:
        """Drop the editions whose ids have since gone to other people, or refuse the file.

        Answers go to people by id, which would be wrong for such an edition. It does no harm beside
        another edition with its code: the names were corrected and exported again.
        """
        sound = [edition for edition in editions if not self._is_renumbered(edition)]
        codes = {edition.code for edition in editions}
        if codes == {edition.code for edition in sound}:
            return sound
        if len(codes) > 1:
            raise AmbiguousEdition(file, self.choices)
        renamed = listed(self.find_renamed_ids(codes))
        raise InputError(
            f"since edition {editions[0].code} went out, the ids "
            f"{renamed} have gone to other people. Open the study as it was "
            "then, or give everyone their earlier id"
        )

    def find_renamed_ids(self, codes: Container[str]) -> list[str]:
        """Return the ids that had a different name in an edition with one of these codes."""
        found = (self._renamed[id(each)] for each in self.editions if each.code in codes)
        return list(dict.fromkeys(each.person_id for those in found for each in those))

    def _is_renumbered(self, edition: Edition) -> bool:
        return any(each.has_moved for each in self._renamed[id(edition)])

    @property
    def choices(self) -> dict[str, str]:
        """A description of each possible edition, by its code, for the user to choose from."""
        distinct = {edition.code: edition for edition in self._possible}
        return {
            code: f"{code} ({number} of {len(distinct)}, {counted(edition.respondents, 'list')})"
            for number, (code, edition) in enumerate(distinct.items(), 1)
        }

    def shown_lists(self, person: int | None, editions: Sequence[Edition]) -> list[ShownList]:
        """Return a person's list in each of these editions that has one, oldest first."""
        return [
            self._make_shown_list(edition, self._rows[id(edition)][person])
            for edition in editions
            if person in self._rows[id(edition)]
        ]

    def count_reachable(self, shown_lists: Sequence[ShownList]) -> int:
        """Count the study's other people who had any chance of being on one of these lists."""
        editions = frozenset(id(shown_list.edition) for shown_list in shown_lists)
        if editions not in self._reach:
            there = {person for key in editions for person in self._places[key]}
            self._reach[editions] = max(sum(map(self.is_member, there)) - 1, 0)
        return self._reach[editions]

    def choose_list(
        self, shown_lists: Sequence[ShownList], file: str, view: Callable[[ShownList], Hashable]
    ) -> ShownList | None:
        """Return the newest list if `view` finds them all alike, or else ask for the edition."""
        if len(set(map(view, shown_lists))) > 1:
            raise AmbiguousEdition(file, self.choices)
        return shown_lists[-1] if shown_lists else None

    @cached_property
    def _rows(self) -> dict[int, dict[int, int]]:
        """For each edition, the row of each respondent in that edition's own table."""
        return {
            id(edition): {
                person: row
                for row, person in enumerate(self._places[id(edition)])
                if edition.lists[row]
            }
            for edition in self.editions
        }

    def _make_shown_list(self, edition: Edition, row: int) -> ShownList:
        places = self._places[id(edition)]
        whole = Form(row, edition.questionnaires[row], edition.lists[row])
        parts = {
            number: tuple(places[p] for p in select_names(whole, edition.rosters, [number]))
            for number in whole.questionnaires
        }
        chances = edition.chances[row] or (1.0,) * len(whole.people)
        return ShownList(edition, tuple(places[p] for p in whole.people), chances, parts)
