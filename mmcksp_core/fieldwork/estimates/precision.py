"""Predict how precise the estimated number of ties will be, before anyone has answered."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from mmcksp_core.design.lists import Lists
from mmcksp_core.design.recalled_ties import find_unlisted
from mmcksp_core.design.scope import population_of, scope_of
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.estimates.intervals import add_estimates, estimate_unseen_ties
from mmcksp_core.fieldwork.estimates.statements import phrase_census
from mmcksp_core.limits import whole_number
from mmcksp_core.network import Network
from mmcksp_core.phrases import counted, percent
from mmcksp_core.plan import Plan


@dataclass(frozen=True, kw_only=True)
class Guess:
    """What you expect of a survey: how many people respond, and how much the ties have changed.

    New ties are assumed to be equally likely between any two people, which is the cautious guess.

    Attributes:
        response_rate: The share of people who answer.
        change: The share of the known ties that have been replaced by new ones.
        ties_per_person: How many people each would name. Used only when no ties are known.
    """

    response_rate: float = 0.8
    change: float = 0.3
    ties_per_person: float = 5

    def __post_init__(self) -> None:
        if not (
            0 <= self.response_rate <= 1 and 0 <= self.change <= 1 and self.ties_per_person > 0
        ):
            raise InputError(
                "The response rate and the share of changed ties must each be from 0 to 1, and "
                "the number of ties per person must be more than 0."
            )


def expected_margin(
    design: Plan | Lists, random_names: int, guess: Guess | None = None
) -> float | None:
    """Predict the margin of error of the estimated number of ties.

    Args:
        design: Rosters, or lists without their random names.
        random_names: How many each respondent gets beside those.
        guess: The response and the change in ties that you expect.

    Returns:
        Half the width of the 95% interval, as a share of that number. None if there can be no
        estimate, because some pairs have no chance of being answered about.

    Raises:
        InputError: `random_names` is not a whole number of at least 0.
    """
    guess, network = guess or Guess(), design.network
    random_names = whole_number(random_names, "The number of random names", 0)
    people, census = network.people_count, population_of(network).reach
    recalled = find_unlisted(network)
    off_list = np.bincount(recalled[~design.shows(recalled), 0], minlength=people)
    lacking = np.maximum(census - design.names_read - off_list, 0)
    if (lacking.any() and not random_names) or not guess.response_rate:
        return None
    ties, change = float(np.minimum(guess.ties_per_person, census).sum()), 1.0
    missed = np.zeros(people)
    if _has_ties(network):
        known = network.nominations
        ties, change = len(known), guess.change
        shown = design.shows(known)
        missed += (1 - change) * np.bincount(known[~shown, 0], minlength=people)
    unknown = change * ties if _has_ties(network) else max(ties - len(recalled), ties / 4)
    missed += unknown / np.count_nonzero(census) * lacking / np.maximum(census, 1)
    # A tie of weight w is ticked with chance 1 / w, and then stands for w - 1 more.
    weights = np.maximum(lacking / max(random_names, 1), 1) / guess.response_rate
    typical = float(weights @ lacking) / max(lacking.sum(), 1)
    mean, variance = float(missed @ (1 - 1 / weights)), float(missed @ (weights - 1))
    drawn = estimate_unseen_ties(mean, variance, max(typical, 1))
    listed, rate = max(ties - missed.sum(), 0), guess.response_rate
    found = add_estimates(
        drawn, estimate_unseen_ties(listed * (1 - rate), listed * (1 / rate - 1), 1 / rate)
    )
    return float(found.high - found.low) / 2 / ties


def precision_sentences(
    design: Plan | Lists, random_names: int, guess: Guess | None = None
) -> list[str]:
    """Describe the margin to expect, and what other numbers of random names would give.

    Args:
        design: Rosters, or lists without their random names.
        random_names: How many each respondent gets beside those.
        guess: The response and the change in ties that you expect.
    """
    guess = guess or Guess()
    if not guess.response_rate:
        return []
    met = f"each person has about {guess.ties_per_person:g} ties"
    if _has_ties(design.network):
        met = f"{percent(guess.change)} of the known ties have been replaced by new ties"
    condition = f"If {percent(guess.response_rate)} respond and {met}"

    def margin(count: int) -> str:
        share = expected_margin(design, count, guess) or 0
        return f"±{100 * share:.1g}%" if share < 0.01 else f"±{share:.0%}"

    census = population_of(design.network).reach
    most, scope = int(census.max()), scope_of(design.network)
    if (design.names_read + random_names >= census).all():
        return [
            f"{phrase_census(scope, 'Every', 'is shown')}, so no random names are needed. "
            f"{condition}, the estimated number of ties will have a margin of error of about "
            f"{margin(random_names)} (95% interval)."
        ]
    if not random_names:
        counts = sorted({min(count, most) for count in (5, 10, 20)})
        choices = ", ".join(f"{margin(count)} with {counted(count, 'name')}" for count in counts)
        return [
            "With no random names, the answers cannot tell how many ties the lists missed.",
            "Adding random names to each list would let you estimate the number of ties. "
            f"{condition}, the margin of error (95% interval) would be about {choices}.",
        ]
    return [
        f"With {counted(random_names, 'random name')} on each list, you can estimate the number "
        f"of ties. {condition}, the margin of error will be about {margin(random_names)} (95% "
        f"interval). With twice as many random names, it would be {margin(2 * random_names)}."
    ]


def _has_ties(network: Network) -> bool:
    if network.first_round and not network.first_round.had_ties:
        return False
    return not network.all_pairs and len(network.nominations) > 0
