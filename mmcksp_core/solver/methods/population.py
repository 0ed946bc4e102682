"""The plans that the memetic solver breeds from."""

from statistics import fmean

import numpy as np

from mmcksp_core.solver.task import Candidate, Step

_SIZE = 4  # a few long anneals beat many short ones
_STALE = 40  # children without a gain, after which the population starts afresh
_CHARTED = 10  # the best plans so far, whose mean a search reports


class Population:
    def __init__(self, first: Candidate) -> None:
        self.best = first
        self._members = [first]  # best first, each with a different score
        self._leaders = [first]  # the best so far, which a restart does not forget
        self._restarts_wanted = 0
        self._since_gain = 0

    def parents(self, rng: np.random.Generator) -> tuple[Candidate, ...]:
        """Pick two members, the better ones more often; or none, for a plan made from nothing."""
        if self._restarts_wanted:
            self._restarts_wanted -= 1
            return ()
        places = rng.integers(len(self._members), size=(2, 2)).min(axis=1)
        return tuple(self._members[place] for place in places)

    def add(self, child: Candidate) -> None:
        if child.score > self.best.score:
            self.best = child
        self._leaders = sorted([*self._leaders, child], key=lambda plan: -plan.score)[:_CHARTED]
        self._since_gain = 0 if child.score > self._members[0].score else self._since_gain + 1
        # Taking the place of its equal lets the search drift, and keeps copies from taking over.
        others = [member for member in self._members if member.score != child.score]
        self._members = sorted([child, *others], key=lambda member: -member.score)[:_SIZE]
        if self._since_gain >= _STALE:
            self._members, self._since_gain = self._members[-1:], 0
            self._restarts_wanted = _SIZE

    def step(self, work: int) -> Step:
        """Report the best plan, and the mean of the best few so far.

        The members' own mean would plunge at each restart, although no plan has been lost.
        """
        return Step(self.best, fmean(plan.covered for plan in self._leaders), work)
