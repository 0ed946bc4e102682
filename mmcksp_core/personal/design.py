"""The names chosen for each respondent, with the settings that chose them."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from mmcksp_core.arrays import Flags, among, read_only
from mmcksp_core.design.base import BaseDesign
from mmcksp_core.design.lists import Lists, is_asked_about
from mmcksp_core.design.random_names import with_random_names
from mmcksp_core.design.recalled_ties import find_unlisted
from mmcksp_core.design.scope import Respondents, Scope, Ungrouped, apply_scope, population_of
from mmcksp_core.errors import InputError
from mmcksp_core.limits import whole_number
from mmcksp_core.network import Network
from mmcksp_core.phrases import counted


@dataclass(frozen=True, kw_only=True)
class PersonalLists(BaseDesign):
    """A design in which every respondent has a list of their own. `personal_lists` makes one.

    Attributes:
        chosen: The names chosen for each person, without the random ones.
        max_names: The number of names on each list, including the random names.
        random_names: How many of those names are drawn at random.
        attributes: The attributes that were used to guess who knows whom.
        seed: The seed with which the names were chosen.
        draw_seed: The seed of the random names. It is computed from `seed` and the ties, and a
            repair keeps it.
        repaired: Whether people have left or joined since the lists were made. If so, the same
            settings no longer give the same lists.
        separate: An attribute whose groups are never mixed, as in `Rules`.
        ungrouped: What is done with people who have no value for `separate`, as in `Rules`.
        respondents: The people who get a list, as in `Rules`.
    """

    chosen: Lists
    max_names: int
    random_names: int = 0
    attributes: tuple[str, ...] = ()
    seed: int = 1
    draw_seed: int = 1
    repaired: bool = False
    separate: str | None = None
    ungrouped: Ungrouped | None = None
    respondents: Respondents = ()

    def __post_init__(self) -> None:
        scope = Scope(self.separate, self.ungrouped, self.respondents)
        object.__setattr__(self, "respondents", scope.respondents)
        if (view := apply_scope(self.chosen.network, scope)) is not self.chosen.network:
            object.__setattr__(self, "chosen", Lists(view, self.chosen.pairs))
        if not self.population.may_name(self.chosen.pairs).all():
            raise InputError(
                "A list mixes groups that are kept separate, or belongs to someone who gets no "
                "form: make the lists again, or remove that rule."
            )
        room = room_for_chosen(self.max_names, self.random_names)
        for column in self.attributes:
            self.network.attribute(column)
        if self.chosen.names_read.max() > room:
            raise InputError(
                f"A list has more than {counted(room, 'name')}, not counting the random ones: "
                "shorten the list, or let people read more names."
            )

    @property
    def network(self) -> Network:
        """The people and their known ties."""
        return super().network

    @property
    def rosters(self) -> tuple[tuple[int, ...], ...]:
        """The shared questionnaires, of which personal lists have none."""
        return ()

    @cached_property
    def lists(self) -> Lists:
        """The names that respondents are shown: the chosen ones and the random ones."""
        return with_random_names(self.chosen, self.random_names, self.draw_seed)

    @cached_property
    def tie_is_covered(self) -> Flags:
        """A flag for each of `chosen.network.ties`: whether it is on both its people's lists.

        A name written in round one counts. A random name counts only on a list that has room for
        everyone. If only one of the two is asked, that list is enough.
        """
        ties = self.chosen.network.ties
        sees_all = self.chosen.names_read + self.random_names >= self.population.reach
        one, other = (
            is_asked_about(self.chosen, way) | sees_all[way[:, 0]] for way in (ties, ties[:, ::-1])
        )
        return read_only(one & other)

    @property
    def covered(self) -> int:
        """The number of ties that are on both people's lists."""
        return int(np.count_nonzero(self.tie_is_covered))

    @property
    def coverage(self) -> float:
        """The share of the ties that are covered, from 0 to 1."""
        return self.covered / max(self.chosen.network.tie_count, 1)

    def on(self, network: Network) -> "PersonalLists":
        """Return the same lists on another network, matched by id.

        Args:
            network: The other network. Anyone who is not in it comes off the lists, and its
                newcomers get no chosen names. A name also comes off a list if the rules no longer
                allow it there, as when a pupil has changed class.
        """
        attributes = tuple(column for column in self.attributes if column in network.attributes)
        repaired = self.repaired or network.ids != self.network.ids
        view, pairs = apply_scope(network, self.scope), self.chosen.on(network).pairs
        allowed = population_of(view).may_name(pairs) & ~among(pairs, find_unlisted(view))
        chosen, repaired = Lists(view, pairs[allowed]), repaired or not allowed.all()
        return replace(self, chosen=chosen, attributes=attributes, repaired=repaired)

    def _relax(self, ungrouped: Ungrouped | None) -> Self:
        return replace(self, ungrouped=ungrouped)

    def _draw_seed(self, kept: int | None) -> int:
        return self.draw_seed

    def _draw_lists(self, draw_seed: int) -> Lists:
        return self.lists


def room_for_chosen(max_names: int, random_names: int) -> int:
    """Return how many names on a list are not random, or refuse impossible numbers."""
    max_names = whole_number(max_names, "The limit on names per person", 1)
    if whole_number(random_names, "The number of random names", 0) > max_names:
        raise InputError(
            f"A list of {counted(max_names, 'name')} cannot hold {random_names:,} random names: "
            "use fewer random names, or make the lists longer."
        )
    return max_names - int(random_names)
