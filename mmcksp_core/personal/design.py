"""The names chosen for each respondent, with the settings that chose them."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from mmcksp_core.arrays import Flags, read_only
from mmcksp_core.design.base import BaseDesign
from mmcksp_core.design.lists import Lists
from mmcksp_core.design.random_names import with_random_names
from mmcksp_core.errors import InputError
from mmcksp_core.network import Network
from mmcksp_core.phrases import counted
from mmcksp_core.problem import whole_number


@dataclass(frozen=True, kw_only=True)
class PersonalLists(BaseDesign):
    """A design in which every respondent has a list of their own. `personal_lists` makes one.

    Attributes:
        chosen: The names chosen for each person, without the random ones.
        max_names: The most names that anyone reads, random ones included.
        random_names: How many of them are drawn at random.
        attributes: Those that the choice was allowed to use.
        seed: Of the choice.
        draw_seed: Of the random names. It follows from the seed and the ties; a repair keeps it.
        repaired: Whether people have left or joined since, so that the settings do not repeat it.
    """

    chosen: Lists
    max_names: int
    random_names: int = 0
    attributes: tuple[str, ...] = ()
    seed: int = 1
    draw_seed: int = 1
    repaired: bool = False

    def __post_init__(self) -> None:
        room = room_for_chosen(self.max_names, self.random_names)
        for column in self.attributes:
            self.network.attribute(column)
        if self.chosen.names_read.max() > room:
            raise InputError(
                f"A list has more than {counted(room, 'chosen name')}: shorten it, or allow more."
            )

    @property
    def network(self) -> Network:
        """The people and their known ties."""
        return self.chosen.network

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
        """A flag for each tie: whether each of its people was chosen for the other's list."""
        ties = self.network.ties
        return read_only(self.chosen.shows(ties) & self.chosen.shows(ties[:, ::-1]))

    @property
    def covered(self) -> int:
        """The number of ties that are on both people's lists."""
        return int(np.count_nonzero(self.tie_is_covered))

    @property
    def coverage(self) -> float:
        """The share of the ties that are covered, from 0 to 1."""
        return self.covered / max(self.network.tie_count, 1)

    def on(self, network: Network) -> "PersonalLists":
        """Return the same lists on another network, matched by id.

        Args:
            network: People whom it lacks drop out, and those whom it adds get no chosen names.
        """
        attributes = tuple(column for column in self.attributes if column in network.attributes)
        repaired = self.repaired or network.ids != self.network.ids
        return replace(
            self, chosen=self.chosen.on(network), attributes=attributes, repaired=repaired
        )

    def _chosen_lists(self) -> Lists:
        return self.chosen

    def _draw_seed(self, kept: int | None) -> int:
        return self.draw_seed

    def _draw_lists(self, draw_seed: int) -> Lists:
        return self.lists


def room_for_chosen(max_names: int, random_names: int) -> int:
    """Return how many names on a list are not random, or refuse impossible numbers."""
    max_names = whole_number(max_names, "The most names that a person reads", 1)
    if whole_number(random_names, "The number of random names", 0) > max_names:
        raise InputError(
            f"Lists of {max_names:,} cannot hold {random_names:,} random names: use fewer random "
            "names, or allow more names."
        )
    return max_names - int(random_names)
