"""Round one of a study in two rounds, in which people write down names from memory."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, dataclass
from typing import cast

from mmcksp_core.design.lists import Lists
from mmcksp_core.design.recalled_ties import without_recalled
from mmcksp_core.design.scope import Respondents, Scope, Ungrouped, refuse_unknown_values
from mmcksp_core.errors import InputError
from mmcksp_core.limits import refuse_above, whole_number
from mmcksp_core.network import Network
from mmcksp_core.personal.design import PersonalLists

USUAL_LINES, MOST_LINES = 3, 10


@dataclass(frozen=True, kw_only=True)
class Recall(PersonalLists):
    """A design whose forms have `max_names` empty lines for names, and no list.

    `ask_first` makes one.
    """

    def __post_init__(self) -> None:
        whole_number(self.max_names, "The number of names to write down", 1)
        refuse_above(MOST_LINES, self.max_names, "names to write down", "ask for fewer")
        if self.random_names or len(self.chosen.pairs):
            raise InputError("Round one has no lists: add random names to the lists of round two.")
        super().__post_init__()

    @property
    def lines(self) -> int:
        """The number of names that each respondent is asked to write down."""
        return self.max_names

    @property
    def covered(self) -> int:
        """The number of known ties on the lists, which is 0 without lists."""
        return 0


def ask_first(
    network: Network,
    names: int = USUAL_LINES,
    *,
    separate: str | None = None,
    ungrouped: Ungrouped | None = None,
    respondents: Mapping[str, str | Iterable[str]] | Iterable[tuple[str, str]] = (),
) -> PersonalLists:
    """Design round one, in which everyone writes down a few names from memory.

    `second_round_network` turns its answers into the network to make lists from.

    Args:
        network: The people, with any ties known from earlier.
        names: The number of lines for names on each form.
        separate: An attribute whose groups are never mixed, as in `Rules`.
        ungrouped: What to do with people who have no value for `separate`, as in `Rules`.
        respondents: The people who get a form, as in `Rules`. Other people can still be named.

    Returns:
        The design, to put in a `Study`. Its lists are empty, and its `lines` equals `names`.

    Raises:
        InputError: The number of names is not from 1 to 10, or a rule does not fit the people.
    """
    scope = Scope(separate, ungrouped, cast("Respondents", respondents))
    refuse_unknown_values(network, scope)
    return Recall(chosen=Lists(without_recalled(network), []), max_names=names, **asdict(scope))
