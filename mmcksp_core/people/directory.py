"""Look up the person whom an id or a name means."""

import re
from collections import defaultdict
from collections.abc import Callable, Container, Iterable, Mapping, Sequence
from functools import cached_property
from itertools import chain, count, takewhile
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
    def candidates(self) -> tuple[int, ...]:
        """Everyone whom the text could mean."""
        return self.namesakes if self.person is None else (self.person,)

    @property
    def is_known(self) -> bool:
        """Whether the text fits anyone."""
        return bool(self.candidates)


class Directory:
    """An index of people by id and by name. A person is a position in `ids`.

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
        other_ids: Iterable[tuple[int, str]] = (),
        printed: Iterable[tuple[int, str]] = (),
        refusals: Refusals = NO_REFUSALS,
    ) -> None:
        """Index people.

        `details` are columns that tell namesakes apart, as the class does in “Ann Lee (7A)”.
        `aliases` and `other_ids` are further names and ids of some people. A name that was
        `printed` on the forms means its person and nobody else. Those in `refusals` can be found
        too, at the positions after the last of `ids`, though they have no id or name to show.
        """
        self._all_ids = [*other_ids, *enumerate(ids)]
        self._exact = {text: person for person, text in self._all_ids if text}
        self._printed = _index(printed, folded)
        self._aliases, self._refusals, self._mode = list(aliases), refusals, mode
        nameless = [""] * (len(refusals) + 1)  # the last is for anyone else who cannot be named
        self._ids, self._names = [*ids, *nameless], [*names, *nameless]
        self._details = [[*values, *nameless] for values in details]
        self._named_count = len(ids)

    def is_refuser(self, person: int) -> bool:
        """Tell whether a position is that of someone who has withdrawn."""
        return person >= self._named_count

    def has_withdrawn(self, mention: Mention) -> bool:
        """Tell whether a text can only mean someone who has withdrawn."""
        return mention.is_known and all(map(self.is_refuser, mention.candidates))

    def exactly(self, person_id: str) -> int | None:
        """Find the person with this very id."""
        if person_id in self._exact:
            return self._exact[person_id]
        number = self._refusals.exactly(person_id)
        return None if number is None else self._named_count + number

    def ids_of(self, people: Iterable[int]) -> str:
        """List their ids, for a message that asks which of them is meant."""
        ids = [self._ids[person] for person in people if self._ids[person]]
        return listed(f"{each} (1)" if f"{each} (2)" in ids else each for each in ids)

    def with_namesakes(self, mention: Mention, among: Container[int] = ()) -> Mention:
        """Add the namesakes whom a name may also mean, when it was written from memory.

        In a list with no ids, “Ann Lee” is the id of the first Ann Lee, and “Ann Lee (2)” is the
        id of the second. A respondent knows nothing of that, and may mean either of them. If
        only one of them is `among` those expected, that one is meant.
        """
        if not (mention.is_known and self._find_numbered(mention.text)):
            return mention
        return make_mention(mention.text, self._find_bearers(mention.text), among)

    def is_printed(self, text: str) -> bool:
        """Tell whether the forms show someone by exactly this text."""
        return folded(text) in self._printed

    def find(self, text: str, among: Container[int] = ()) -> Mention:
        """Look up an id or a name. Of several who fit, one `among` those expected is meant."""
        if (person := self.exactly(text)) is not None:
            return Mention(text, person)
        return make_mention(text, self.with_id(text) or self.with_name(text), among)

    def find_name(self, text: str, among: Container[int] = ()) -> Mention:
        """Look up a text that is known to be a name, even if it looks like an id."""
        return make_mention(text, self.with_name(text), among)

    def only(self, text: str) -> int:
        """Return the one person meant, or raise an error."""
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
        """Look up an id and a name together. The name settles an id such as 007 saved as 7.

        If the ids may have been `rewritten`, even an exact 7 could be 007.
        """
        named = self.with_name(name) if name != person_id else []
        if not person_id:
            return self.find(name, among)
        mention, alike = self.find(person_id, among), self.with_id(person_id)
        if rewritten and is_number(person_id):
            mention = make_mention(person_id, alike)
        if not (named and mention.is_known) or mention.person in named:
            return mention
        if agreed := [person for person in alike if person in named]:
            return make_mention(person_id, agreed)
        owner = self._names[mention.namesakes[0] if mention.person is None else mention.person]
        raise InputError(f"the id “{person_id}” belongs to “{owner}”, but the name is “{name}”")

    def in_list(self, text: str, among: Container[int] = ()) -> list[Mention]:
        """Look up the people in one cell. A name may hold a separator, as “Lee, Ann” does."""
        # The marks are kept, so that neighbouring parts can be joined again as they were.
        parts = re.split(r"([;,|\n])", text)
        found, start = [], 0
        while start < len(parts):
            mention, start = self._longest_name(parts, start, among)
            if mention.text:
                found += self._split_at_spaces(mention, among)
        return found

    def with_id(self, text: str) -> list[int]:
        """Find everyone whose id this may be."""
        if self._mode == "strict":
            return [] if (person := self.exactly(text)) is None else [person]
        refusers = self._refusers(self._refusals.with_id(text))
        return [*self._by_id.get(as_excel_leaves_it(text), []), *refusers]

    def with_name(self, text: str) -> list[int]:
        """Find everyone with this name, which may be written “Ann Lee (17)” or “Ann Lee (7A)”."""
        named = self._printed.get(folded(text)) or self._find_called(text)
        if named or not (detailed := _DETAILED.fullmatch(text)):
            return named
        name, detail = detailed[1].strip(), folded(detailed[2])
        if detail == "1" and self._find_numbered(name) and (first := self.with_id(name)):
            return first
        bearers = [] if self._mode == "strict" else self._find_bearers(name)
        return (
            [p for p in bearers if p in self.with_id(detailed[2].strip())]
            or [p for p in bearers if any(folded(column[p]) == detail for column in self._details)]
            or list(filter(self.is_refuser, bearers))  # whose details are not kept
        )

    def loose_matches(self, text: str) -> list[int]:
        """Find who may be meant by a first name, or by a name in another order.

        The caller must say that it guessed, or ask.

        >>> people = Directory("123", ["Ilse Brandt", "Reis, Joao", "Ilse Vik"])
        >>> [people.loose_matches(text) for text in ("Brandt, Ilse", "joao", "Ilse", "Reis")]
        [[0], [1], [0, 2], []]
        """
        return self._by_parts.get(_sort_name_parts(text)) or self._by_first_name.get(
            _normalise_name(text), []
        )

    def _find_called(self, text: str) -> list[int]:
        """Find the bearers of a name. Accents count only where the text fits someone with them."""
        named = self._by_name.get(text if self._mode == "strict" else folded(text), [])
        if not named and self._mode in ("typed", "loose"):
            named = self._by_plain_name.get(_normalise_name(text), [])
        if not named and self._mode == "loose":
            named = self._by_parts.get(_sort_name_parts(text), [])
        refusers = self._refusals.with_name(text)
        if named:  # Li Wei is not the Wei Li who withdrew
            refusers = [n for n in refusers if self._refusals.entries[n].may_be_written(text)]
        return [*named, *self._refusers(refusers)]

    def _find_numbered(self, name: str) -> list[int]:
        """Find the people who are called by this name followed by “(2)”, “(3)” and so on."""
        return [*chain(*takewhile(bool, (self._find_called(f"{name} ({n})") for n in count(2))))]

    def _find_bearers(self, name: str) -> list[int]:
        return list(dict.fromkeys([*self._find_called(name), *self._find_numbered(name)]))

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
        if not first.is_known and "," in turned and _sort_name_parts(turned) in self._by_parts:
            return Mention(turned, None), start + 4
        return first, start + 2

    def _split_at_spaces(self, mention: Mention, among: Container[int]) -> list[Mention]:
        """Split a text at spaces where it lists people: “4 17 23” does, and “Ann Lee” does not."""
        meant = mention.candidates
        spaced = any(self.is_refuser(p) or " " in self._ids[p] + self._names[p] for p in meant)
        if spaced or _DETAILED.fullmatch(mention.text):
            return [mention]
        words = [self.find(word, among) for word in mention.text.split()]
        apart = all(word.is_known or is_number(word.text) for word in words)
        return words if apart and len(words) > 1 else [mention]

    @cached_property
    def _by_id(self) -> Mapping[str, list[int]]:
        return _index(self._all_ids, as_excel_leaves_it)

    @cached_property
    def _by_name(self) -> Mapping[str, list[int]]:
        return _index(
            [*enumerate(self._names), *self._aliases], str if self._mode == "strict" else folded
        )

    @cached_property
    def _by_plain_name(self) -> Mapping[str, list[int]]:
        return _index([*enumerate(self._names), *self._aliases], _normalise_name)

    @cached_property
    def _by_parts(self) -> Mapping[str, list[int]]:
        return _index(self._full_names(), _sort_name_parts)

    @cached_property
    def _by_first_name(self) -> Mapping[str, list[int]]:
        firsts = ((p, name.rpartition(",")[2].split()) for p, name in self._full_names())
        return _index(((person, words[0]) for person, words in firsts if words), _normalise_name)

    def _full_names(self) -> list[tuple[int, str]]:
        names = [*enumerate(self._names), *self._aliases]
        return [(person, name) for person, name in names if _FULL_NAME.fullmatch(name)]


def make_mention(text: str, fitting: Sequence[int], among: Container[int] = ()) -> Mention:
    """Make the mention of a text that fits these people, preferring those `among` some others."""
    fitting = [person for person in fitting if person in among] or fitting
    return Mention(text, fitting[0]) if len(fitting) == 1 else Mention(text, None, tuple(fitting))


def _normalise_name(name: str) -> str:
    return without_accents(folded(name))


def _sort_name_parts(name: str) -> str:
    return " ".join(sorted(map(_normalise_name, name.replace(",", " ").split())))


def _index(texts: Iterable[tuple[int, str]], key: Callable[[str], str]) -> dict[str, list[int]]:
    found: dict[str, dict[int, None]] = defaultdict(dict)
    for person, text in texts:
        if text:
            found[key(text)][person] = None
    return {spelt: list(people) for spelt, people in found.items()}
