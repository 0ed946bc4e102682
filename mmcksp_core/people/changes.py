"""Compare two states of a register: who is renamed, renumbered, new or gone."""

from collections import Counter
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from mmcksp_core.people.register import Person, Register
from mmcksp_core.people.spelling import name_words

GONE, KEPT_OUT, UNCLEAR = "gone", "withdrawn earlier and kept out", "unclear"
_WORDS = {
    "renamed": "renamed",
    "renumbered": "with a new id",
    "new": "new",
    "back": "returned",
    GONE: "no longer in the study",
    "withdrawn": "withdrawn",
    KEPT_OUT: "not added because they withdrew earlier",
    UNCLEAR: "not yet identified",
}


class PersonChange(NamedTuple):
    """One change to one person. Someone who has withdrawn is not named."""

    outcome: str
    id: str = ""
    name: str = ""
    earlier_id: str = ""
    earlier_name: str = ""

    def __str__(self) -> str:
        now, then = _label(self.name, self.id), _label(self.earlier_name, self.earlier_id)
        who = f"{then} is now {now}" if now and then and now != then else now or then
        said = _WORDS.get(self.outcome, self.outcome)
        return f"{said[0].upper()}{said[1:]}: {who or 'someone'}"


def list_changes(old: Register, new: Register) -> list[PersonChange]:
    """List how a later state of a register differs from an earlier one."""
    changes = []
    for person in new.members:
        if before := old.by_key.get(person.key):
            names = person.id, person.name, before.id, before.name
            changes += [PersonChange(outcome, *names) for outcome in _compare(before, person)]
        else:
            changes.append(PersonChange("new", person.id, person.name))
    for before in old.people:
        if before.key not in new.by_key:
            changes.append(PersonChange("withdrawn"))
        elif new.by_key[before.key].is_gone and not before.is_gone:
            changes.append(PersonChange(GONE, earlier_id=before.id, earlier_name=before.name))
    # The commonest kinds come last, as hundreds of new ids would hide the rest.
    counts = Counter(each.outcome for each in changes)
    return sorted(changes, key=lambda each: (counts[each.outcome], each.outcome))


def describe_changes(changes: Iterable[PersonChange]) -> list[str]:
    """Count the changes in a sentence, and say what becomes of the answers of those who leave."""
    counts = Counter(change.outcome for change in changes)
    outcomes = (each for each in dict.fromkeys([*_WORDS, *counts]) if counts[each])
    parts = [f"{counts[each]:,} {_WORDS.get(each, each)}" for each in outcomes]
    sentences = [f"Changes to the people: {', '.join(parts)}."] if parts else []
    if counts[GONE]:
        sentences.append(
            "People who are no longer in the study will not be on new forms, but their answers "
            "are kept."
        )
    if counts["withdrawn"]:
        sentences.append(
            "People who have withdrawn are erased from the study, with all answers from or about "
            "them."
        )
    return sentences


def _label(name: str, person_id: str) -> str:
    return name if name == person_id else f"{name} ({person_id})"


def _compare(old: Person, new: Person) -> Iterator[str]:
    """Yield the outcomes that apply to one person. A bare id that gains a name is not renamed."""
    are_bare = old.id == old.name and new.id == new.name
    if new.name != old.name and (are_bare or old.name != old.id):
        yield "renamed"
    if new.id != old.id and not are_bare:
        yield "renumbered"
    if old.is_gone:
        yield "back"
    before = dict(old.attributes)
    for column, value in new.attributes:
        # A value that only lost words, or that is a part of the name, is not worth a mention.
        if before.get(column) and name_words(value) - name_words(f"{before[column]} {new.name}"):
            yield f"changed “{column}”"
