"""How many pairs each answer stands for, and the totals that follow.

There are two stages. Respondents stand for the people who had about as many known ties. On a list,
the names that were answered stand for their *stratum*: the chosen names for all chosen ones, and
the random names for everyone else. Both stages are taken as simple random samples.

After a round of recall, a recalled tie counts once, and the lists estimate only the other ties.
People who missed round one have all their ties still to be found, so they form their own classes.
"""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import NamedTuple

import numpy as np

from mmcksp_core.arrays import Flags, Floats, Ints, among, keys_of
from mmcksp_core.design.lists import Lists
from mmcksp_core.design.scope import population_of
from mmcksp_core.fieldwork.estimates.intervals import (
    TAIL,
    Estimate,
    add_estimates,
    correlation,
    estimate_share,
    estimate_unseen_ties,
)

LEAST_RESPONDENTS = 2  # one says nothing of how people differ
_MOST_CLASSES = 5
_LEAST_IN_CLASS = 10  # respondents; fewer make weights that are mostly noise
_LEAST_RATE = 1 / 3  # of response, at which fewer than that may still stand for a class


class RoundOne(NamedTuple):
    """One question's answers to round one, and to the lists. Pairs are (respondent, person)."""

    recalled: Ints  # the pairs that were written down
    asked: Flags  # per person, whether they had a form
    responded: Flags
    unlisted: Ints  # what the lists passed over
    answered: Ints  # the pairs that were answered on a list
    ticked: Ints


@dataclass(frozen=True, eq=False, kw_only=True)
class Weighting:
    """Weights for the answers. Make one with `weigh`.

    Attributes:
        whole: Whether they stand for all pairs of people, and not only for the pairs on the lists.
        usable: Per person, whether their answers have weight.
        classes: Per person, their class of like people, or -1 if no answer stands for them.
        weights: Per observed row, the pairs that it stands for.
        strata: Per observed row, twice the respondent, plus 1 for a random name.
        answered: Per stratum, its observed rows.
        sizes: Per stratum, the people in it.
        typical: The weight that a tie would have among the chosen names, and among the random ones.
        is_recalled: Per observed row, whether it was written down in round one.
        stretch: Per person, the factor by which they also stand for people who are in no class.
    """

    whole: bool
    usable: Flags
    classes: Ints
    weights: Floats
    strata: Ints
    answered: Ints
    sizes: Ints
    typical: Floats
    is_recalled: Flags
    stretch: Floats

    def total(self, rows: Ints, off_lists: float = inf) -> Estimate:
        """Estimate how many pairs these observed rows stand for (Horvitz and Thompson).

        Args:
            rows: Their positions.
            off_lists: How many pairs of their kind there are beside the chosen names.
        """
        kinds = [rows[self.strata[rows] % 2 == kind] for kind in (0, 1)]
        chosen, drawn = (self._total(part, kind) for kind, part in enumerate(kinds))
        drawn = drawn._replace(high=max(min(drawn.high, off_lists), drawn.estimate))
        found = add_estimates(chosen, drawn, self._correlation(*kinds))
        return found._replace(low=min(max(found.low, len(rows)), found.estimate))

    def share(self, part: Ints, rest: Ints, off_lists: tuple[float, float]) -> Estimate | None:
        """Estimate the share of `part` in two sets of rows, each taken as by `total`."""
        totals = map(self.total, (part, rest), off_lists)
        return estimate_share(next(totals), next(totals), self._correlation(part, rest))

    def variance(self, rows: Ints) -> float:
        """Estimate the variance of `total`.

        It is unbiased, except that a stratum with one answer overstates it a little.
        """
        beyond, stretch = 0.0, self.stretch.max()
        if stretch > 1:
            own = np.bincount(self.strata[rows] // 2, self.weights[rows], len(self.stretch))
            own = own[self.stretch > 1]
            beyond = float((1 - 1 / stretch) * len(own) * own.var(ddof=1))
        # Whoever gave a row without weight may be in no class.
        rows = rows[(self.weights[rows] > 0) & ~self.is_recalled[rows]]
        if not len(rows):
            return beyond
        heard, rates = self._response
        strata, places = np.unique(self.strata[rows], return_inverse=True)
        sums, squares = (np.bincount(places, self.weights[rows] ** power) for power in (1, 2))
        n = np.maximum(self.answered[strata], 1)
        spread = np.where(n > 1, (n * squares - sums**2) / np.maximum(n - 1, 1), squares)
        unasked = 1 - n / np.maximum(self.sizes[strata], n)
        within = rates[self.classes[strata // 2]] @ (unasked * spread)
        people, places = np.unique(strata // 2, return_inverse=True)
        totals, classes = np.bincount(places, sums), self.classes[people]
        sums, squares = (np.bincount(classes, totals**power, len(heard)) for power in (1, 2))
        between = (1 - rates) @ ((heard * squares - sums**2) / np.maximum(heard - 1, 1))
        return max(float(between + within), 0) + beyond

    @cached_property
    def _response(self) -> tuple[Ints, Floats]:
        """Per class, how many people have weight, and what share of it they are."""
        heard = np.bincount(self.classes[self.usable])
        return heard, heard / np.bincount(self.classes[self.classes >= 0])

    def _total(self, rows: Ints, kind: int) -> Estimate:
        from scipy.special import ndtri, stdtrit

        freedom = int((self._response[0] - 1).sum())
        widening = float(stdtrit(freedom, TAIL) / ndtri(TAIL)) ** 2
        seen = int(np.count_nonzero(self.weights[rows]))
        mean = float(self.weights[rows].sum()) - seen
        unseen = estimate_unseen_ties(
            mean, widening * self.variance(rows), float(self.typical[kind])
        )
        return Estimate(*(seen + value for value in unseen))

    def _correlation(self, first: Ints, second: Ints) -> float:
        return correlation(*map(self.variance, (first, second, np.concatenate([first, second]))))


def weigh(
    lists: Lists, observed: Ints, reach: Ints | None = None, first: RoundOne | None = None
) -> Weighting | None:
    """Weight the answers up to all pairs if most respondents allow it, or else to the lists.

    The result is None when too few people answered for either.

    Args:
        lists: What each person was shown, or would have been.
        observed: The rows (respondent, person) that were answered. One on no list has no weight.
        reach: Per person, how many others had any chance of being on their list. By default all.
        first: The round of recall, if there was one. Its ties are among the observed rows.
    """
    people = lists.network.people_count
    if not len(lists.pairs):
        return None
    census = population_of(lists.network).reach  # the names that a census would show to each
    reach = census if reach is None else reach
    shown, keys = keys_of(lists.pairs), keys_of(observed)
    found = np.minimum(np.searchsorted(shown, keys), len(shown) - 1)
    listed, chances = shown[found] == keys, lists.chances[found]
    left, is_recalled = reach, np.zeros(len(observed), dtype=np.bool_)
    if first:
        listed &= among(observed, first.answered)
        left = np.maximum(reach - np.bincount(first.unlisted[:, 0], minlength=people), 0)
        is_recalled = among(observed, first.recalled)
    strata = 2 * observed[:, 0].astype(np.int64) + (chances < 1)
    answered = np.bincount(strata[listed], minlength=2 * people)
    chosen = np.bincount(lists.pairs[lists.chances == 1, 0], minlength=people)
    heard = answered.reshape(-1, 2) > 0
    responded = heard.any(axis=1)
    # Without a draw, those who were shown everyone cannot stand for those who were not.
    drawn = (lists.chances < 1).any() or (chosen == left).all()
    for whole in (True, False) if drawn else (False,):
        sizes = np.column_stack([chosen, (left - chosen) * whole])
        counted = heard & (sizes > 0)
        usable = counted.any(axis=1) & (counted == (sizes > 0)).all(axis=1)
        if usable.sum() >= max(LEAST_RESPONDENTS, whole * responded.sum() / 2):
            break
    else:
        return None
    members = (census if whole else chosen) > 0
    if first:
        has_more = np.bincount(observed[is_recalled, 0], minlength=people) < census
        usable &= has_more
        formed = _form_classes_by_round(lists.network.degrees, members, usable, first, has_more)
        if formed is None:
            return None
        classes, stretch = formed
    else:
        classes = form_response_classes(lists.network.degrees, members, usable)
        stretch = np.ones(people)
    stands_for = np.bincount(classes[classes >= 0]) / np.bincount(classes[usable])
    factors = np.where(usable, stands_for[classes], 0) * stretch
    if whole:  # people who joined after a list was made are taken to be named like the rest
        factors *= census / np.maximum(reach, 1)
    per_stratum = factors.repeat(2) * sizes.ravel() / np.maximum(answered, 1)
    weights = np.where(listed, per_stratum[strata], 0)
    partly = usable & (answered[::2] < chosen)
    weights *= _calibrate(lists, observed, np.where(strata % 2, 0, weights), factors * partly)
    mass, squares = (np.bincount(strata % 2, weights**power, 2) for power in (1, 2))
    weights[is_recalled] = stretch[observed[is_recalled, 0]]
    return Weighting(
        whole=whole,
        usable=usable,
        classes=classes,
        weights=weights,
        strata=np.where(is_recalled, strata // 2 * 2, strata),
        answered=answered,
        sizes=sizes.ravel(),
        typical=np.maximum(squares / np.maximum(mass, 1), 1),
        is_recalled=is_recalled,
        stretch=stretch,
    )


def _form_classes_by_round(
    degrees: Ints, members: Flags, usable: Flags, first: RoundOne, has_more: Flags
) -> tuple[Ints, Floats] | None:
    """Form classes within those who answered round one, and within those who did not.

    If too few on one side answered their list, they stand only for themselves, and everyone on the
    other side is stretched to stand for the rest. Whoever has recalled everyone (not `has_more`)
    needs no class. Returns the classes and the stretch, or None if neither side has enough.
    """
    sides = [members & first.responded, members & ~first.responded]
    heard = [int(usable[side].sum()) for side in sides]
    is_thin = [count < LEAST_RESPONDENTS for count in heard]
    if all(is_thin):
        return None
    is_thin[1] |= not is_thin[0] and heard[1] < min(_LEAST_IN_CLASS, _LEAST_RATE * sides[1].sum())
    classes, stretch = np.full(len(degrees), -1), np.ones(len(degrees))
    for side, other, thin in zip(sides, sides[::-1], is_thin, strict=True):
        classed = side & (usable if thin else has_more)
        if classed.any():
            own = form_response_classes(degrees, classed, usable & side)
            classes[classed] = own[classed] + classes.max() + 1
        if thin:
            rest = side & has_more & ~usable
            stretch[rest], stretch[other] = 0, 1 + rest.sum() / other.sum()
    return classes, stretch


def _calibrate(lists: Lists, observed: Ints, weights: Floats, factors: Floats) -> Floats:
    """Return factors that give known contacts their true share of the partly answered lists.

    Known contacts are on more of a person's questionnaires, so more often on one that came back.
    `weights` is 0 for a random name, and `factors` is 0 for anyone who answered in full.
    """
    balance = np.ones(len(observed))
    rows = np.flatnonzero(weights * factors[observed[:, 0]])
    if len(rows) and not lists.network.all_pairs:
        known, chosen = lists.network.nominations, lists.pairs[lists.chances == 1]
        is_known = among(observed[rows], known).astype(int)
        have = np.bincount(is_known, weights[rows], 2)
        if have.all():
            wanted = np.bincount(among(chosen, known), factors[chosen[:, 0]], 2)
            balance[rows] = (wanted / have)[is_known]
    return balance


def form_response_classes(degrees: Ints, members: Flags, usable: Flags) -> Ints:
    """Sort the members by their known ties, into classes that hold equal shares of those ties.

    There are as many classes as leave enough respondents in each. Others get the class -1.
    """
    ranked = np.sort(degrees[members])
    below = np.append(0, np.cumsum(ranked + 1))
    classes = np.full(len(degrees), -1)
    for count in range(_MOST_CLASSES, 0, -1):
        bands = count * below[np.searchsorted(ranked, degrees[members])] // below[-1]
        classes[members] = np.unique(bands, return_inverse=True)[1]
        if np.bincount(classes[usable], minlength=classes.max() + 1).min() >= _LEAST_IN_CLASS:
            break
    return classes
