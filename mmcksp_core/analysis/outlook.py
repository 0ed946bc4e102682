"""What a plan will, and will not, see in the field."""

from dataclasses import dataclass

import numpy as np

from mmcksp_core.design.lists import Lists, is_asked_about
from mmcksp_core.design.scope import population_of, scope_of
from mmcksp_core.errors import InputError
from mmcksp_core.network import Network
from mmcksp_core.phrases import counted, listed, percent
from mmcksp_core.plan import Plan


@dataclass(frozen=True, kw_only=True)
class Outlook:
    """What a plan can see, as shares from 0 to 1. People are taken to respond independently.

    Attributes:
        known: Coverage of the known ties, or None when there are none.
        pairs: Coverage of all pairs of people, or of the nominations that the rules allow.
        response_rate: The share of people expected to answer.
        from_either: Expected coverage when one person's answer is enough.
        from_both: Expected coverage when both must answer.
        later: Coverage of a second network's ties.
        newcomers: How many people of that network the plan's own lacks.
    """

    known: float | None
    pairs: float
    response_rate: float
    from_either: float
    from_both: float
    later: float | None = None
    newcomers: int = 0

    _SOURCE = "rosters"
    _PAIRS = "all pairs share"
    _LATER = "The rosters cover {} of the second network's ties."

    def sentences(self) -> list[str]:
        """Return a sentence on each share except the coverage, which is a plan's headline."""
        return [*self._pair_sentences(), *self._response_sentences(), *self._later_sentences()]

    def _pair_sentences(self) -> list[str]:
        if self.known is None or not 0 < self.pairs < 1:
            return []
        return [
            f"Only {percent(self.pairs)} of {self._PAIRS} a roster, where a new tie can be seen."
        ]

    def _response_sentences(self) -> list[str]:
        if not self.pairs:
            return []
        noun = "pairs" if self.known is None else "known ties"
        return [
            f"If {percent(self.response_rate)} of people respond, the {self._SOURCE} will tell you "
            f"about {percent(self.from_either)} of the {noun} from at least one side, and "
            f"{percent(self.from_both)} from both."
        ]

    def _later_sentences(self) -> list[str]:
        if self.later is None:
            return []
        sentence = self._LATER.format(percent(self.later))
        if self.newcomers:
            sentence += (
                f" That network has {counted(self.newcomers, 'person')} whom the first lacks, "
                "and their ties count as missed."
            )
        return [sentence]


class _ScopedOutlook(Outlook):
    """The outlook of rosters when groups are kept separate, or only some people are asked."""

    _PAIRS = "the nominations that the rules allow are on"


class _ListOutlook(Outlook):
    """The outlook of personal lists, which may show only one side of a pair."""

    _SOURCE = "chosen names"
    _LATER = "The chosen names show {} of the second network's nominations."

    def _pair_sentences(self) -> list[str]:
        return []  # a list's length says it


def outlook(
    plan: Plan | Lists, *, response_rate: float = 0.8, later: Network | None = None
) -> Outlook:
    """Work out what a plan will and will not see in the field.

    Args:
        plan: The rosters, or personal lists without their random names.
        response_rate: The share of people expected to answer, from 0 to 1.
        later: A second network with the same ids, whose coverage is counted too.

    Returns:
        The shares of ties and pairs that it can see, with and without non-response.

    Raises:
        InputError: The response rate is outside 0 to 1, or `later` has no ties or shares no id with
            the plan's network.

    >>> seen = outlook(Plan(Network.from_people(4), [[0, 1, 2]]), response_rate=0.5)
    >>> seen.pairs, seen.from_either, seen.from_both
    (0.5, 0.375, 0.125)
    """
    check_outlook(plan.network, response_rate, later)
    network = plan.network
    later = later and later.keeping_out(network)  # their ties are not missed, but out of bounds
    asked_ends = population_of(network).is_asked[network.ties].sum(axis=1)
    if isinstance(plan, Plan):
        kind = _ScopedOutlook if scope_of(network) else Outlook
        sides = plan.tie_is_covered * asked_ends
    else:
        kind, ties = _ListOutlook, network.ties
        sides = is_asked_about(plan, ties).astype(int) + is_asked_about(plan, ties[:, ::-1])
    _, one_way, both_ways = (np.bincount(sides, minlength=3) / max(len(sides), 1)).tolist()
    return kind(
        known=None if network.all_pairs else int((sides == asked_ends).sum()) / max(len(sides), 1),
        pairs=int(plan.names_read.sum()) / int(population_of(network).reach.sum()),
        response_rate=response_rate,
        from_either=both_ways * (1 - (1 - response_rate) ** 2) + one_way * response_rate,
        from_both=both_ways * response_rate**2,
        later=_cover_later(plan, later) if later else None,
        newcomers=0 if later is None else len(set(later.ids) - set(network.ids)),
    )


def _cover_later(plan: Plan | Lists, later: Network) -> float:
    """Return the share shown of a later network's ties, less those that the rules leave out."""
    people, moved = population_of(plan.network), plan.on(later)
    if isinstance(moved, Plan):
        pairs, shown, is_allowed = later.ties, moved.tie_is_covered, people.may_cover
    else:
        pairs, is_allowed = later.nominations, people.may_name
        shown = moved.shows(pairs)
    ends = np.array([plan.network.positions.get(person, -1) for person in later.ids])[pairs]
    counts = is_allowed(ends) | (ends < 0).any(axis=1)  # a newcomer's ties count as missed
    return int((shown & counts).sum()) / max(int(counts.sum()), 1)


def check_outlook(network: Network, response_rate: float, later: Network | None) -> None:
    """Raise the errors that `outlook` would, before time is spent on a search.

    Args:
        network: The one to be planned on.
        response_rate: The share of people expected to respond.
        later: A second network of the same people.
    """
    if not 0 <= response_rate <= 1:
        raise InputError(f"A response rate cannot be {response_rate}: use 0 to 1, such as 0.8.")
    if later and network.positions.keys().isdisjoint(later.ids):
        raise InputError(
            f"The second network ({listed(later.ids, most=3)}) shares no id with the first "
            f"({listed(network.ids, most=3)}): use the same ids in both files."
        )
    if later and (later.all_pairs or not later.tie_count):
        raise InputError("The second network has no known ties: load a file of ties.")
