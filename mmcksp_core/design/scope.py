"""Who may name whom: groups that are kept separate, and people who are named but not asked."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Literal, get_args

import numpy as np

from mmcksp_core.arrays import Flags, Floats, Ints, read_only
from mmcksp_core.errors import InputError
from mmcksp_core.limits import MAX_PAIRS_IN_GROUPS, MAX_PEOPLE_ALL_PAIRS, refuse_above
from mmcksp_core.network import Network, refuse_too_many_pairs
from mmcksp_core.people.spelling import folded
from mmcksp_core.phrases import counted, listed

Ungrouped = Literal["together", "unlisted"]
Respondents = tuple[tuple[str, str], ...]  # (attribute, value)


class UngroupedPeople(InputError):  # noqa: N818  (it is a question, like `AmbiguousInput`)
    """Some people have no value in the attribute whose groups are kept separate."""

    def __init__(self, column: str, people: Sequence[str]) -> None:
        self.column, self.people = column, tuple(people)
        verb = "has" if len(people) == 1 else "have"
        self.question = (
            f"{counted(len(people), 'person')} {verb} no value for “{column}”: {listed(people)}. "
            "Where should they go?"
        )
        super().__init__(
            f"{self.question} Fill in the missing values, or plan with these people as a "
            "group of their own or on no list."
        )


@dataclass(frozen=True)
class Scope:
    """The three rules that say who may name whom. `Rules` explains them."""

    separate: str | None = None
    ungrouped: Ungrouped | None = None
    respondents: Respondents = ()

    def __post_init__(self) -> None:
        if self.ungrouped not in (None, *get_args(Ungrouped)):
            raise InputError(
                f"People with no group cannot be “{self.ungrouped}”: choose “together” or "
                "“unlisted”."
            )
        if self.ungrouped and not self.separate:
            raise InputError(
                "You chose where people with no group go, but no groups are kept separate. Name "
                "the column that holds the groups, or remove that choice."
            )
        object.__setattr__(self, "respondents", _read_conditions(self.respondents))

    def __bool__(self) -> bool:
        return bool(self.separate or self.respondents)

    @property
    def respondent_values(self) -> dict[str, list[str]]:
        """For each attribute that says who is asked, the values that are."""
        values: dict[str, list[str]] = {}
        for column, value in self.respondents:
            values.setdefault(column, []).append(value)
        return values


@dataclass(frozen=True, eq=False)
class Population:
    """People sorted into their groups, and into those who are asked and those who are only named.

    Attributes:
        group: Per person, the number of their group. With none kept separate, everyone's is 0.
        labels: Per group, its value as first written. Empty for people who have none.
        is_asked: Per person, whether they are a respondent.
    """

    group: Ints
    labels: tuple[str, ...]
    is_asked: Flags

    @cached_property
    def sizes(self) -> Ints:
        """The number of people in each group."""
        return np.bincount(self.group)

    @cached_property
    def members(self) -> list[Ints]:
        """The people of each group, in ascending order."""
        return np.split(np.argsort(self.group, kind="stable"), np.cumsum(self.sizes)[:-1])

    @cached_property
    def reach(self) -> Ints:
        """Per person, the number of others whom they may be shown."""
        return read_only((self.sizes[self.group] - 1) * self.is_asked)

    @cached_property
    def is_surveyed(self) -> Flags:
        """Per group, whether anyone in it can name anyone: it has two people, and a respondent."""
        return np.bincount(self.group, self.reach) > 0

    def may_name(self, pairs: Ints) -> Flags:
        """Say, for each row (respondent, person), whether that person may be on that list."""
        a, b = pairs.T
        allowed: Flags = self.is_asked[a] & (self.group[a] == self.group[b])
        return allowed

    def may_cover(self, pairs: Ints) -> Flags:
        """Say, for each pair, whether at least one of the two may name the other."""
        return self.may_name(pairs) | self.may_name(pairs[:, ::-1])


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class ScopedNetwork(Network):
    """A view of a network in which only the ties that a survey can see count. See `apply_scope`.

    `ties` and all that follows from it are cut down. The fields stay whole, so nothing is lost when
    a view is saved or changed, and `strengths` still goes with `known_ties`: see `tie_strengths`.
    """

    scope: Scope

    @cached_property
    def whole(self) -> Network:
        """The network with all its ties."""
        return Network(**{each.name: getattr(self, each.name) for each in fields(Network)})

    @cached_property
    def population(self) -> Population:
        """The groups, and who is asked."""
        return Population(*_find_groups(self, self.scope), _find_respondents(self, self.scope))

    @cached_property
    def is_tie_kept(self) -> Flags:
        """Per known tie, whether it counts."""
        assert self.known_ties is not None
        return self.population.may_cover(self.known_ties)

    @cached_property
    def ties(self) -> Ints:
        """The ties within groups that have a respondent at one end or both."""
        if self.known_ties is not None:
            return read_only(self.known_ties[self.is_tie_kept])
        groups = self.population.members
        pairs = np.concatenate([g[np.column_stack(np.triu_indices(len(g), 1))] for g in groups])
        pairs = pairs[self.population.may_cover(pairs)]
        return read_only(pairs[np.argsort(pairs[:, 0], kind="stable")].astype(np.int32))

    @cached_property
    def pair_count(self) -> int:
        """The number of pairs within groups that have a respondent at one end or both."""
        people = self.population
        unasked = np.bincount(people.group[~people.is_asked], minlength=len(people.sizes))
        return int(people.sizes @ (people.sizes - 1) - unasked @ (unasked - 1)) // 2

    @property
    def tie_count(self) -> int:
        """The number of `ties`."""
        return self.pair_count if self.known_ties is None else len(self.ties)

    @cached_property
    def degrees(self) -> Ints:
        """The number of each person's `ties`."""
        return read_only(np.bincount(self.ties.ravel(), minlength=self.people_count))

    @cached_property
    def nominations(self) -> Ints:
        """Rows (who named, whom) that a respondent could make again."""
        named = super().nominations if self.directions is None else self.whole.nominations
        return read_only(named[self.population.may_name(named)])

    @cached_property
    def fingerprint(self) -> str:
        """A text that is equal for the same view of equal networks."""
        return f"{self.whole.fingerprint} {self.scope}"


def apply_scope(network: Network, scope: Scope) -> Network:
    """Return the view of a network under a scope, in place of any scope that it had.

    Raises:
        UngroupedPeople: If someone has no group, and the scope does not say what then.
        InputError: If an attribute is missing, nobody is asked, or there are too many pairs.

    >>> school = Network.from_people(5, attributes={"class": "aabbb"})
    >>> apply_scope(school, Scope("class")).ties.tolist()
    [[0, 1], [2, 3], [2, 4], [3, 4]]
    """
    whole = whole_network(network)
    if not scope:
        return whole
    for column in (scope.separate, *scope.respondent_values):
        if column and column not in whole.attributes:
            purpose = "holds the groups" if column == scope.separate else "says who is asked"
            columns = listed(whole.attributes, most=20) if whole.attributes else ""
            others = f" Their columns are {columns}." if columns else ""
            raise InputError(
                f"There is no attribute “{column}”, which {purpose}. Give these people a column "
                f"with that heading, or choose another column.{others}"
            )
    view = network
    if scope_of(network) != scope:
        view = ScopedNetwork(**{f.name: getattr(whole, f.name) for f in fields(whole)}, scope=scope)
        vars(view)["whole"] = whole
    people = population_of(view)
    if view.all_pairs:
        if not scope.separate:
            refuse_too_many_pairs(view.people_count)
        largest = int(people.sizes.argmax())
        what = f"people with no network in the group “{people.labels[largest]}”"
        hint = "separate smaller groups, such as classes, or load a network of likely ties"
        refuse_above(MAX_PEOPLE_ALL_PAIRS, int(people.sizes[largest]), what, hint)
        refuse_above(MAX_PAIRS_IN_GROUPS, view.pair_count, "pairs within groups", hint)
    if not people.is_surveyed.any():
        raise InputError(
            f"No respondent shares their “{scope.separate}” with anyone else, so nobody could be "
            "named: separate people by an attribute that makes larger groups."
        )
    return view


def whole_network(network: Network) -> Network:
    """Return the network with all its ties, whether or not it is a view."""
    return network.whole if isinstance(network, ScopedNetwork) else network


def scope_of(network: Network) -> Scope:
    """Return the scope of a view. That of a whole network is empty."""
    return network.scope if isinstance(network, ScopedNetwork) else Scope()


def population_of(network: Network) -> Population:
    """Return a view's groups and respondents. A whole network is one group, all of it asked."""
    if isinstance(network, ScopedNetwork):
        return network.population
    people = network.people_count
    return Population(np.zeros(people, dtype=np.int64), ("",), np.ones(people, dtype=np.bool_))


def tie_strengths(network: Network) -> Floats | None:
    """Return the strength of each row of `network.ties`, if the ties have strengths."""
    if isinstance(network, ScopedNetwork) and network.strengths is not None:
        return network.strengths[network.is_tie_kept]
    return network.strengths


def refuse_unknown_values(network: Network, scope: Scope) -> None:
    """Refuse a value for respondents that nobody has, which in a new design is a typing error."""
    for column, value in scope.respondents:
        values = network.attribute(column)
        if folded(value) not in map(folded, values):
            raise InputError(
                f"Nobody has the value “{value}” for “{column}”: choose the respondents from "
                f"{listed(sorted(set(values) - {''}), most=20)}."
            )


def _read_conditions(given: Mapping[str, str | Iterable[str]] | Iterable[object]) -> Respondents:
    """Turn pairs (attribute, value), or a dict of each attribute's values, into distinct pairs."""
    pairs: list[tuple[str, str]] = []
    for entry in given.items() if isinstance(given, Mapping) else given:
        if not isinstance(entry, tuple | list) or len(entry) != 2:
            raise InputError('Give the respondents as attributes and values: {"role": "pupil"}.')
        column, values = entry
        is_one = isinstance(values, str) or not isinstance(values, Iterable)
        pairs += [(str(column), str(value)) for value in ([values] if is_one else values)]
    return tuple(dict.fromkeys(pairs))


def _find_groups(network: Network, scope: Scope) -> tuple[Ints, tuple[str, ...]]:
    """Give each group a number. Values that differ only in case or spacing are one group."""
    values = network.attribute(scope.separate) if scope.separate else [""] * network.people_count
    keys: list[str | int] = [folded(value) for value in values]
    lacking = [person for person, key in enumerate(keys) if not key]
    if scope.separate and lacking and not scope.ungrouped:
        raise UngroupedPeople(scope.separate, [network.labels[person] for person in lacking])
    if scope.ungrouped == "unlisted":  # each is a group of one, who meets nobody
        keys = [key or person for person, key in enumerate(keys)]
    in_order = sorted(set(keys), key=_sort_key)
    numbers = {key: number for number, key in enumerate(in_order)}
    group = np.array([numbers[key] for key in keys])
    firsts = np.unique(group, return_index=True)[1]
    return read_only(group), tuple(values[person].strip() for person in firsts)


def _sort_key(key: str | int) -> tuple[bool, str, str]:
    """Put 2 before 10, and the people with no value last."""
    padded = re.sub(r"\d+", lambda digits: digits[0].zfill(20), str(key))
    return isinstance(key, int) or not key, padded, str(key)


def _find_respondents(network: Network, scope: Scope) -> Flags:
    is_asked = np.ones(network.people_count, dtype=np.bool_)
    for column, values in scope.respondent_values.items():
        wanted = set(map(folded, values))
        is_asked &= [folded(value) in wanted for value in network.attribute(column)]
    if not is_asked.any():
        refuse_unknown_values(network, scope)
        raise InputError(
            f"Nobody has the chosen values for all of {listed(scope.respondent_values)}, so nobody "
            "would be asked: choose other values for the respondents."
        )
    return read_only(is_asked)
