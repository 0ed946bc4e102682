"""The interface that shared rosters (`Result`) and `PersonalLists` both have."""

from abc import ABC, abstractmethod
from typing import TYPE_CHECKING, Self, TypeVar

import numpy as np

from mmcksp_core.arrays import Flags, Ints
from mmcksp_core.design.lists import Lists
from mmcksp_core.design.recalled_ties import find_unlisted
from mmcksp_core.design.scope import (
    Population,
    Scope,
    Ungrouped,
    population_of,
    scope_of,
    whole_network,
)
from mmcksp_core.network import Network
from mmcksp_core.plan import Plan


class BaseDesign(ABC):
    """A way to decide which names each respondent is shown."""

    # A dataclass may have these as fields, and would take a real property here for their default.
    if TYPE_CHECKING:

        @property
        def chosen(self) -> Plan | Lists:
            """The rosters or lists, without the random names."""

        @property
        def max_names(self) -> int | None:
            """The most names that anyone may read, if there is a limit."""

        @property
        def random_names(self) -> int:
            """The number of names drawn at random for each respondent."""

        @property
        def attributes(self) -> tuple[str, ...]:
            """The attributes by which names were chosen."""

    @property
    @abstractmethod
    def rosters(self) -> tuple[tuple[int, ...], ...]:
        """The people on each shared questionnaire. Personal lists have none."""

    @abstractmethod
    def _relax(self, ungrouped: Ungrouped | None) -> Self: ...

    @abstractmethod
    def _draw_seed(self, kept: int | None) -> int: ...

    @abstractmethod
    def _draw_lists(self, draw_seed: int) -> Lists: ...

    @property
    def network(self) -> Network:
        """The people and all their known ties. `chosen.network` has only the ties that count."""
        return whole_network(self.chosen.network)

    @property
    def scope(self) -> Scope:
        """The rules that say who may name whom."""
        return scope_of(self.chosen.network)

    @property
    def population(self) -> Population:
        """The groups that are kept separate, and who is asked."""
        return population_of(self.chosen.network)

    @property
    def load(self) -> Ints:
        """The number of shared questionnaires that each person is on."""
        seats = np.array([person for roster in self.rosters for person in roster], dtype=np.int64)
        return np.bincount(seats, minlength=self.network.people_count)

    @property
    def lines(self) -> int:
        """The number of names that respondents write down in place of reading a list, or 0."""
        return 0

    @property
    def has_form(self) -> Flags:
        """A flag for each person who is asked anything."""
        return (self.population.reach if self.lines else self.names_read) > 0

    @property
    def names_read(self) -> Ints:
        """The number of different names that each person reads, random ones included."""
        drawn = min(self.random_names, self.network.people_count)
        return np.minimum(self.chosen.names_read + drawn, self._names_left)

    @property
    def allows_estimates(self) -> bool:
        """Whether every pair that counts has some chance of being asked about."""
        return bool(self.random_names or (self.names_read == self._names_left).all())

    @property
    def _names_left(self) -> Ints:
        """Per person, how many others can be on their list, after any whom they have recalled."""
        recalled = find_unlisted(self.network)
        if not len(recalled):
            return self.population.reach
        off_list = recalled[self.population.may_name(recalled) & ~self.chosen.shows(recalled)]
        return self.population.reach - np.bincount(off_list[:, 0], minlength=len(self.load))


_Design = TypeVar("_Design", bound=BaseDesign)


def relax_rules(design: _Design) -> _Design:
    """Return the design with looser rules, under which newcomers need no list and no group."""
    return design._relax((design.scope.ungrouped or "unlisted") if design.scope.separate else None)


def pick_draw_seed(design: BaseDesign, kept: int | None) -> int:
    """Return the seed of a design's random names, given the one that a study has kept, if any."""
    return design._draw_seed(kept)


def draw_lists(design: BaseDesign, kept_seed: int | None) -> Lists:
    """Return what each respondent is shown: the chosen names and the random ones."""
    return design._draw_lists(design._draw_seed(kept_seed))
