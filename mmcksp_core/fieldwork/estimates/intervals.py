"""95% intervals for sums of a few heavy counts, and for shares made of two such sums.

A normal interval is too short above a small count, and has no width at a count of 0. These are
gamma intervals in the manner of Fay and Feuer (1997), and are combined by recovering variances
from their ends (Zou and Donner's MOVER).
"""

from __future__ import annotations

from math import sqrt
from typing import NamedTuple

TAIL = 0.025


class Estimate(NamedTuple):
    """A figure with its 95% interval.

    Attributes:
        estimate: The figure.
        low: The lower end of the interval.
        high: Its upper end.
    """

    estimate: float
    low: float
    high: float

    def times(self, factor: float) -> Estimate:
        """Convert the figure and its interval to another unit.

        Args:
            factor: A positive number.

        Returns:
            All three values, multiplied.
        """
        return Estimate(*(factor * value for value in self))

    def within(self, least: float, most: float) -> Estimate:
        """Limit the figure and its interval to a possible range.

        Args:
            least: The smallest value.
            most: The largest.

        Returns:
            All three values, clipped to that range.
        """
        return Estimate(*(min(max(value, least), most) for value in self))


def estimate_unseen_ties(mean: float, variance: float, weight: float) -> Estimate:
    """Estimate the unobserved ties that the ticked names represent.

    `weight` is the weight that one more tick would have.

    >>> [round(value) for value in estimate_unseen_ties(0, 0, weight=101)]
    [0, 0, 370]
    """
    from scipy.special import gammaincinv

    ends = []
    for extra, level in ((0, TAIL), (1, 1 - TAIL)):  # the upper end allows for one more tick
        centre, spread = mean + extra * (weight - 1), variance + extra * weight * (weight - 1)
        if centre > 0 and spread > 0:
            centre = float(gammaincinv(centre**2 / spread, level)) * spread / centre
        ends.append(centre)
    return Estimate(mean, min(ends[0], mean), max(ends[1], mean))


def correlation(first: float, second: float, of_sum: float) -> float:
    """Compute the correlation of two figures from their variances and that of their sum."""
    if min(first, second) <= 0:
        return 0.0
    return min(max((of_sum - first - second) / (2 * sqrt(first * second)), -1), 1)


def add_estimates(a: Estimate, b: Estimate, correlated: float = 0) -> Estimate:
    """Add two estimates, and combine their intervals.

    >>> add_estimates(Estimate(10, 7, 16), Estimate(20, 16, 28))
    Estimate(estimate=30, low=25.0, high=40.0)
    """

    def reach(x: float, y: float) -> float:
        return sqrt(max(x * x + y * y + 2 * correlated * x * y, 0))

    total = a.estimate + b.estimate
    below = reach(a.estimate - a.low, b.estimate - b.low)
    return Estimate(total, total - below, total + reach(a.high - a.estimate, b.high - b.estimate))


def estimate_share(part: Estimate, rest: Estimate, correlated: float = 0) -> Estimate | None:
    """Estimate part / (part + rest), or return None when both are 0.

    >>> estimate_share(Estimate(0, 0, 25), Estimate(75, 75, 75))
    Estimate(estimate=0.0, low=0.0, high=0.25)
    """
    if not part.estimate + rest.estimate:
        return None
    share = part.estimate / (part.estimate + rest.estimate)
    low = _find_lowest_share(part, rest, correlated)
    high = 1 - _find_lowest_share(rest, part, correlated)
    return Estimate(share, min(low, share), max(high, share))


def _find_lowest_share(part: Estimate, rest: Estimate, correlated: float) -> float:
    """Find the lower end of a share, from the ratio r at which part - r × rest can be 0."""
    down, up = part.estimate - part.low, rest.high - rest.estimate
    square, constant = rest.estimate**2 - up**2, part.estimate**2 - down**2
    cross = part.estimate * rest.estimate - correlated * down * up
    if constant <= 0:
        return 0.0
    return constant / (constant + cross + sqrt(max(cross**2 - square * constant, 0)))


def estimate_to_data(estimate: Estimate | None) -> dict[str, float] | None:
    """Convert an estimate for JSON."""
    return estimate and estimate._asdict()
