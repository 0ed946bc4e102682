"""What a plan will, and will not, see in the field."""

from dataclasses import dataclass

import numpy as np

from mmcksp_core.arrays import among
from mmcksp_core.design.lists import Lists, is_asked_about
from mmcksp_core.design.recalled_ties import find_recalled
from mmcksp_core.design.scope import population_of, scope_of
from mmcksp_core.errors import InputError
from mmcksp_core.network import Network
from mmcksp_core.phrases import counted, listed, percent
from mmcksp_core.plan import Plan


@dataclass(frozen=True, kw_only=True)
class Outlook:
    """A forecast of the ties that a survey will get answers about, as shares from 0 to 1.

    It assumes that people decide independently whether to respond.

    Attributes:
        known: The share of the known ties that are covered, or None if no ties are known.
        pairs: The share of all possible nominations that are on someone's list. Only nominations
            that the rules allow are counted.
        response_rate: The share of people expected to answer.
        from_either: The share of ties for which at least one of the two people is expected to
            answer.
        from_both: The share of ties for which both people are expected to answer.
        later: The share of a second network's ties that are covered, if one was given.
        newcomers: The number of people in the second network who are not in the plan's network.
    """

    known: float | None
    pairs: float
    response_rate: float
    from_either: float
    from_both: float
    later: float | None = None
    newcomers: int = 0

    _PAIRS = "all pairs of people"
    _CAVEAT = ""
    _LATER = "The rosters cover {} of the second network's ties."

    def sentences(self) -> list[str]:
        """Return a sentence on each share except `known`, which a plan's headline already gives."""
        return [*self._pair_sentences(), *self._response_sentences(), *self._later_sentences()]

    def _pair_sentences(self) -> list[str]:
        if self.known is None or not 0 < self.pairs < 1:
            return []
        return [
            "A new tie can be found only if its two people are on the same questionnaire. That is "
            f"true of {percent(self.pairs)} of {self._PAIRS}."
        ]

    def _response_sentences(self) -> list[str]:
        if not self.pairs:
            return []
        noun = "pairs" if self.known is None else "known ties"
        return [
            f"If {percent(self.response_rate)} of people respond, expect an answer from at least "
            f"one of the two people for {percent(self.from_either)} of the {noun}, and from both "
            f"people for {percent(self.from_both)}.{self._CAVEAT}"
        ]

    def _later_sentences(self) -> list[str]:
        if self.later is None:
            return []
        sentence = self._LATER.format(percent(self.later))
        if self.newcomers:
            sentence += (
                f" That network has {counted(self.newcomers, 'person')} not in the first network. "
                "Their ties count as missed."
            )
        return [sentence]


class _ScopedOutlook(Outlook):
    """The outlook of rosters when groups are kept separate, or only some people are asked."""

    _PAIRS = "the pairs in which one person is allowed to name the other"


class _ListOutlook(Outlook):
    """The outlook of personal lists, which may show only one side of a pair."""

    _CAVEAT = " These figures leave out any random names."
    _LATER = (
        "The lists, without any random names, show {} of the nominations in the second network."
    )

    def _pair_sentences(self) -> list[str]:
        return []  # the length of the lists already says how many pairs are asked about


class _SecondRoundOutlook(_ListOutlook):
    """The outlook of round two, whose known ties include those that round one has found."""

    _CAVEAT = (
        " These figures include the answers of round one. They leave out the ties that nobody has "
        "named yet, which round two is meant to find."
    )


def outlook(
    plan: Plan | Lists, *, response_rate: float = 0.8, later: Network | None = None
) -> Outlook:
    """Forecast the share of ties that a survey with this plan will get answers about.

    Args:
        plan: The rosters, or personal lists without their random names.
        response_rate: The share of people expected to answer, from 0 to 1.
        later: A second network with the same ids, whose coverage is counted too.

    Returns:
        The shares of ties and pairs that are covered, with and without non-response.

    Raises:
        InputError: The response rate is outside 0 to 1, or `later` has no ties or shares no id with
            the plan's network.

    >>> seen = outlook(Plan(Network.from_people(4), [[0, 1, 2]]), response_rate=0.5)
    >>> seen.pairs, seen.from_either, seen.from_both
    (0.5, 0.375, 0.125)
    """
    check_outlook(plan.network, response_rate, later)
    network = plan.network
    later = later and later.keeping_out(network)  # ties of the withdrawn are not missed ones
    is_asked = population_of(network).is_asked[network.ties]
    sides = network.ties, network.ties[:, ::-1]
    if isinstance(plan, Plan):
        kind = _ScopedOutlook if scope_of(network) else Outlook
        is_shown = plan.tie_is_covered[:, None] & is_asked
    else:
        kind = _ListOutlook
        is_shown = np.column_stack([is_asked_about(plan, side) for side in sides])
    # For each end of each tie, the chance of an answer. Those of round one are in already.
    chances, count = is_shown * float(response_rate), max(network.tie_count, 1)
    if len(recalled := find_recalled(network)):
        chances[np.column_stack([among(side, recalled) for side in sides])] = 1
        kind = _SecondRoundOutlook
    return kind(
        known=None if network.all_pairs else int((is_shown == is_asked).all(axis=1).sum()) / count,
        pairs=int(plan.names_read.sum()) / int(population_of(network).reach.sum()),
        response_rate=response_rate,
        from_either=float((1 - (1 - chances).prod(axis=1)).sum()) / count,
        from_both=float(chances.prod(axis=1).sum()) / count,
        later=_cover_later(plan, later) if later else None,
        newcomers=0 if later is None else len(set(later.ids) - set(network.ids)),
    )


def _cover_later(plan: Plan | Lists, later: Network) -> float:
    """Return the share of a later network's ties that are covered, of those the rules allow."""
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
        network: The network to plan on.
        response_rate: The share of people expected to respond.
        later: A second network of the same people.
    """
    if not 0 <= response_rate <= 1:
        raise InputError(
            f"A response rate cannot be {response_rate:g}: use a share from 0 to 1, such as 0.8 "
            "for 80%."
        )
    if later and network.positions.keys().isdisjoint(later.ids):
        raise InputError(
            f"The second network ({listed(later.ids, most=3)}) shares no id with the first "
            f"({listed(network.ids, most=3)}): use the same ids in both files."
        )
    if later and (later.all_pairs or not later.tie_count):
        raise InputError("The second network has no known ties: load a file of ties.")
