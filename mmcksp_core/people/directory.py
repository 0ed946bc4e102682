"""The one answer to “which person does this text mean?”"""

import re
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from mmcksp_core.cell_text import restore
from mmcksp_core.errors import InputError
from mmcksp_core.people.refusals import NO_REFUSALS, Refusals
from mmcksp_core.people.spelling import as_excel_leaves_it, folded, is_number, without_accents
from mmcksp_core.phrases import listed

# Each forgives more: nothing; case, spacing and a spreadsheet's rewriting; missing accents too;
# and the order of a name's parts, as in “Lee, Ann”.
Mode = Literal["strict", "saved", "typed", "loose"]

_MOST_PARTS_IN_A_NAME = 4
_FULL_NAME = re.compile(r"[^\d ,]+(?:[ ,]+[^\d ,]+)+")
_DETAILED = re.compile(r"(.+)\((.+)\)")


class Mention(NamedTuple):
    """A person as somebody wrote them."""

    text: str
    person: int | None
    namesakes: tuple[int, ...] = ()  # whom it could mean, when that is several people

    @property
    def is_known(self) -> bool:
        return self.person is not None or bool(self.namesakes)


class Directory:
    """Looks people up by id, then by name. A person is a position in `ids`.

    >>> people = Directory(["007", "8", "9"], ["Zoë", "Sam Roy", "Sam Roy"], mode="typed")
    >>> [people.find(text).person for text in ("7", "zoe", "Sam Roy", "Sam Roy (9)")]
    [0, 0, None, 2]
    """

    def __init__(
        self,
        ids: Sequence[str],
        names: Sequence[str],
        details: Iterable[Sequence[str]] = (),
        *,
        mode: Mode = "saved",
        aliases: Iterable[tuple[int, str]] = (),
        refusals: Refusals = NO_REFUSALS,
    ) -> None:
        """`details` are columns that tell namesakes apart, as the class does in “Ann Lee (7A)”.

        `aliases` are further names of some people. Those in `refusals` can be found too, at the
        positions after the last of `ids`, though they have no id or name to show.
        """
        self._exact = {person: position for position, person in enumerate(ids)}
        self._aliases, self._refusals, self._mode = list(aliases), refusals, mode
        nameless = [""] * len(refusals)
        self._ids, self._names = [*ids, *nameless], [*names, *nameless]
        self._details = [[*values, *nameless] for values in details]
        self._named_count = len(ids)

    def is_refuser(self, person: int) -> bool:
        return person >= self._named_count

    def exactly(self, person_id: str) -> int | None:
        """The person with this very id."""
        if person_id in self._exact:
            return self._exact[person_id]
        number = self._refusals.exactly(person_id)
        return None if number is None else self._named_count + number

    def ids_of(self, people: Iterable[int]) -> str:
        """For a message that asks which of them is meant."""
        return listed(self._ids[person] for person in people if not self.is_refuser(person))

    def find(self, text: str, among: Container[int] = ()) -> Mention:
        """Of several people who fit, one who is `among` those expected is meant."""
        if (person := self.exactly(text)) is not None:
            return Mention(text, person)
        return _mention(text, self.with_id(text) or self.with_name(text), among)

    def find_name(self, text: str, among: Container[int] = ()) -> Mention:
        """For a text that is known to be a name, even if it looks like an id."""
        return _mention(text, self.with_name(text), among)

    def only(self, text: str) -> int:
        """The one person meant, or an error."""
        mention = self.find(text)
        if mention.person is not None:
            return mention.person
        if mention.namesakes:
            if all(map(self.is_refuser, mention.namesakes)):
                return mention.namesakes[0]
            ids = self.ids_of(mention.namesakes)
            raise InputError(f"Several people are called “{text}”: use one of the ids {ids}.")
        raise InputError(f"Nobody has the id or name “{text}”: check the spelling.")

    def on_row(
        self, person_id: str, name: str, among: Container[int] = (), *, rewritten: bool = False
    ) -> Mention:
        """Whom an id and a name mean together. The name settles an id such as 007 saved as 7.

        If the ids may have been `rewritten`, even an exact 7 could be 007.
        """
        named = self.with_name(name) if name != person_id else []
        if not person_id:
            return self.find(name, among)
        mention, alike = self.find(person_id, among), self.with_id(person_id)
        if rewritten and is_number(person_id):
            mention = _mention(person_id, alike)
        if not (named and mention.is_known) or mention.person in named:
            return mention
        if agreed := [person for person in alike if person in named]:
            return _mention(person_id, agreed)
        owner = self._names[mention.namesakes[0] if mention.person is None else mention.person]
        raise InputError(f"the id “{person_id}” belongs to “{owner}”, but the name is “{name}”")

    def in_list(self, text: str, among: Container[int] = ()) -> list[Mention]:
        """The people in one cell. A name may itself hold a separator, as “Lee, Ann” does."""
        # The marks are kept, so that neighbouring parts can be joined again as they were.
        parts = re.split(r"([;,|\n])", text)
        found, start = [], 0
        while start < len(parts):
            mention, start = self._longest_name(parts, start, among)
            if mention.text:
                found += self._by_spaces(mention, among)
        return found

    def with_id(self, text: str) -> list[int]:
        if self._mode == "strict":
            return [] if (person := self.exactly(text)) is None else [person]
        refusers = self._refusers(self._refusals.with_id(text))
        return [*self._by_id.get(as_excel_leaves_it(text), []), *refusers]

    def with_name(self, text: str) -> list[int]:
        """Namesakes may be written as questionnaires show them: “Ann Lee (17)”, “Ann Lee (7A)”."""
        named = self._called(text)
        if named or self._mode == "strict" or not (detailed := _DETAILED.fullmatch(text)):
            return named
        detail, bearers = folded(detailed[2]), self._called(detailed[1])
        return (
            [p for p in bearers if p in self.with_id(detailed[2].strip())]
            or [p for p in bearers if any(folded(column[p]) == detail for column in self._details)]
            or list(filter(self.is_refuser, bearers))  # whose details are not kept
        )

    def perhaps(self, text: str) -> list[int]:
        """Who may be meant by a first name, or by a name in another order. Say so, or ask.

        >>> people = Directory("123", ["Ilse Brandt", "Reis, Joao", "Ilse Vik"])
        >>> [people.perhaps(text) for text in ("Brandt, Ilse", "joao", "Ilse", "Reis")]
        [[0], [1], [0, 2], []]
        """
        return self._by_parts.get(_parts(text)) or self._by_first_name.get(_plain(text), [])

    def _called(self, text: str) -> list[int]:
        """Accents count only where the text fits someone with them."""
        named = self._by_name.get(text if self._mode == "strict" else folded(text), [])
        if not named and self._mode in ("typed", "loose"):
            named = self._by_plain_name.get(_plain(text), [])
        if not named and self._mode == "loose":
            named = self._by_parts.get(_parts(text), [])
        return [*named, *self._refusers(self._refusals.with_name(text))]

    def _refusers(self, numbers: Iterable[int]) -> list[int]:
        return [self._named_count + number for number in numbers]

    def _longest_name(
        self, parts: list[str], start: int, among: Container[int]
    ) -> tuple[Mention, int]:
        last = min(len(parts), start + 2 * _MOST_PARTS_IN_A_NAME - 1)
        for end in range(last, start + 1, -2):
            joined = "".join(parts[start:end]).strip()
            # “1,0” is two ids, though a spreadsheet might read it as the number 1.
            if not is_number(joined) and (mention := self.find(joined, among)).is_known:
                return mention, end + 1
        first = self.find(restore(parts[start].strip()), among)
        turned = "".join(parts[start : start + 3]).strip()  # “Lee, Ann”, to be asked about whole
        if not first.is_known and "," in turned and _parts(turned) in self._by_parts:
            return Mention(turned, None), start + 4
        return first, start + 2

    def _by_spaces(self, mention: Mention, among: Container[int]) -> list[Mention]:
        """“4 17 23” is three people and “1 2” is not 12, but “Ann Lee” is one person."""
        meant = mention.namesakes if mention.person is None else (mention.person,)
        spaced = any(self.is_refuser(p) or " " in self._ids[p] + self._names[p] for p in meant)
        if spaced or _DETAILED.fullmatch(mention.text):
            return [mention]
        words = [self.find(word, among) for word in mention.text.split()]
        apart = all(word.is_known or is_number(word.text) for word in words)
        return words if apart and len(words) > 1 else [mention]

    @cached_property
    def _by_id(self) -> Mapping[str, list[int]]:
        return _index(enumerate(self._ids), as_excel_leaves_it)

    @cached_property
    def _by_name(self) -> Mapping[str, list[int]]:
        return _index(
            [*enumerate(self._names), *self._aliases], str if self._mode == "strict" else folded
        )

    @cached_property
    def _by_plain_name(self) -> Mapping[str, list[int]]:
        return _index([*enumerate(self._names), *self._aliases], _plain)

    @cached_property
    def _by_parts(self) -> Mapping[str, list[int]]:
        return _index(self._full_names(), _parts)

    @cached_property
    def _by_first_name(self) -> Mapping[str, list[int]]:
        firsts = ((p, name.rpartition(",")[2].split()) for p, name in self._full_names())
        return _index(((person, words[0]) for person, words in firsts if words), _plain)

    def _full_names(self) -> list[tuple[int, str]]:
        names = [*enumerate(self._names), *self._aliases]
        return [(person, name) for person, name in names if _FULL_NAME.fullmatch(name)]


def _mention(text: str, fitting: Sequence[int], among: Container[int] = ()) -> Mention:
    fitting = [person for person in fitting if person in among] or fitting
    return Mention(text, fitting[0]) if len(fitting) == 1 else Mention(text, None, tuple(fitting))


def _plain(name: str) -> str:
    return without_accents(folded(name))


def _parts(name: str) -> str:
    return " ".join(sorted(map(_plain, name.replace(",", " ").split())))


def _index(texts: Iterable[tuple[int, str]], key: Callable[[str], str]) -> dict[str, list[int]]:
    found: dict[str, dict[int, None]] = defaultdict(dict)
    for person, text in texts:
        if text:
            found[key(text)][person] = None
    return {spelt: list(people) for spelt, people in found.items()}
