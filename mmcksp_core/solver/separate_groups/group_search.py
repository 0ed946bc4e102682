"""Sharing the rosters among separate groups, while each group's plan is improved.

Greedy plans give a first share. Each round then searches every group on its share, and on one
roster more and one fewer, and a knapsack picks the best shares among all the plans known.
"""

from collections import Counter
from collections.abc import Generator, Iterator
from functools import cached_property
from itertools import count

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.problem import Problem
from mmcksp_core.solver.kernels.targets import Int32s
from mmcksp_core.solver.methods import memetic
from mmcksp_core.solver.separate_groups.subproblem import Subproblem, split_into_groups
from mmcksp_core.solver.task import Candidate, Step, Task

_FIRST_CHILDREN, _MORE_CHILDREN, _MOST_CHILDREN = 2, 5, 70  # of one search in a round
_LEAST_ROUNDS = 3
_IMPOSSIBLE = -(2**62)


class GroupSearch:
    """A search under `Rules.separate`. What it finds is kept for later tasks with another m.

    With `serves_all`, every group gets a roster if there are enough, even where another group
    would cover more with it, and rosters that add no tie go to people who have none.
    """

    def __init__(self, problem: Problem, *, serves_all: bool = True) -> None:
        self.problem, self._serves_all = problem, serves_all
        self._shares: list[int] = []

    @cached_property
    def _groups(self) -> list[tuple[Ints, Subproblem]]:
        return split_into_groups(self.problem)

    def search(self, task: Task) -> Generator[Step, None, None]:
        """Yield the best plan after a first one for each group, then after a child for each."""
        self._build_first_plans(task)
        if task.halt[0]:
            return
        step = self._choose_shares(task)
        yield step
        spent = gained_in = 0
        most_work = 2 * memetic.default_work(task)  # half of it goes to the shares not chosen
        for number in count():
            before, steps = step.best.score, 0
            for work in self._run_round(task, number):
                spent, steps = spent + work, steps + 1
                step = self._choose_shares(task)._replace(work=work, share_done=spent / most_work)
                yield step
            gained_in = number if step.best.score > before else gained_in
            is_settled = spent > most_work or number >= gained_in + _LEAST_ROUNDS
            if not steps or (is_settled and number >= _LEAST_ROUNDS - 1 and not task.open_ended):
                return

    def _build_first_plans(self, task: Task) -> None:
        """Give the rosters to the groups where a greedy plan gains most, and build those plans."""
        m, groups = task.problem.m, [group for _, group in self._groups]
        total, gains = sum(group.total for group in groups), {}
        for group in dict.fromkeys(groups):
            likely = -(-m * group.total // total) or 1
            gains[group] = group.estimate_gains(task, likely, min(3 * likely + 3, m))
        # Where every group is served, the first roster of each is given already.
        least = self._count_least(m)
        offers = [gains[g][given - g.least :] for g, given in zip(groups, least, strict=True)]
        owners = np.repeat(np.arange(len(groups)), [len(each) for each in offers])
        taken = np.argsort(-np.concatenate(offers), kind="stable")[: m - sum(least)]
        shares = least + np.bincount(owners[taken], minlength=len(groups))
        for group, share in dict.fromkeys(zip(groups, shares.tolist(), strict=True)):
            group.build(task, share)
        if task.start is not None and self._serves_all:
            for members, group in self._groups:
                if len(rosters := _find_rosters_within(task.start, members, task.targets.nobody)):
                    group.build(task, len(rosters), rosters)

    def _count_least(self, m: int) -> list[int]:
        """Return the rosters that each group must have."""
        least = [group.least for _, group in self._groups]
        served = [max(each, 1) for each in least]
        return served if self._serves_all and sum(served) <= m else least

    def _run_round(self, task: Task, number: int) -> Iterator[int]:
        """Search every share in use and its neighbours. Yield the work after a child for each."""
        children = min(_FIRST_CHILDREN + _MORE_CHILDREN * number, _MOST_CHILDREN)
        groups = [group for _, group in self._groups]
        least = dict(zip(groups, self._count_least(task.problem.m), strict=True))
        spare = task.problem.m - sum(self._shares)
        in_use = list(dict.fromkeys(zip(groups, self._shares, strict=True)))
        can_give = Counter(g for g, m in zip(groups, self._shares, strict=True) if m > least[g])
        searches: dict[tuple[Subproblem, int], int] = {}
        for change in (0, 1, -1, spare):
            for group, share in in_use:
                is_affordable = change <= spare or can_give.total() > (share > least[group])
                m = share + change
                if is_affordable and m >= least[group] and group.can_gain(m):
                    searches.setdefault((group, m), share)
        work = done = 0
        for (group, m), share in searches.items():
            for child_work in group.improve(task, m, share, children):
                work, done = work + child_work, done + 1
                if done % len(searches) == 0:
                    yield work
                    work = 0
            if task.halt[0]:
                return
        if searches:
            yield work

    def _choose_shares(self, task: Task) -> Step:
        """Pick a known plan for each group, by a knapsack over the rosters, and join them."""
        m = task.problem.m
        best = np.full(m + 1, _IMPOSSIBLE)  # by the number of rosters used so far
        best[0] = 0
        choices = np.zeros((len(self._groups), m + 1), dtype=np.int16)
        for row, (_, group), least in zip(choices, self._groups, self._count_least(m), strict=True):
            before, best = best, np.full(m + 1, _IMPOSSIBLE)
            for share, plan in sorted(group.plans.items()):
                used = max(share, least)  # a roster that is kept for the group counts as used
                if used <= m:
                    scores = before[: m + 1 - used] + plan.found.score
                    is_better = scores > best[used:]
                    best[used:][is_better], row[used:][is_better] = scores[is_better], share
        left = int(np.argmax(np.minimum(best, task.goal)))  # the fewest that are enough
        self._shares = []
        for row, least in zip(choices[::-1], self._count_least(m)[::-1], strict=True):
            self._shares.append(int(row[left]))
            left -= max(self._shares[-1], least)
        self._shares.reverse()
        return self._join_plans(task)

    def _join_plans(self, task: Task) -> Step:
        nobody, (m, k) = task.targets.nobody, (task.problem.m, task.problem.k)
        extras = np.maximum(np.subtract(self._count_least(m), self._shares), 0).tolist()
        spare = m - sum(self._shares) - sum(extras) if self._serves_all else 0
        seats = np.full((m, k), nobody, dtype=np.int32)
        score = covered = row = 0
        for (members, group), share, extra in zip(self._groups, self._shares, extras, strict=True):
            more = min(max(group.to_seat - share - extra, 0), spare)
            own, spare = group.fill_seats(share, extra + more), spare - more
            seats[row : row + len(own), : own.shape[1]] = np.append(members, nobody)[own]
            found, row = group.plans[share].found, row + len(own)
            score, covered = score + found.score, covered + found.covered
        return Step(Candidate(seats, score, covered), covered)


def _find_rosters_within(seats: Int32s, members: Ints, nobody: int) -> Int32s:
    """Return the rosters that hold two or more of a group, with only those, in its positions."""
    place = np.full(nobody + 1, len(members), dtype=np.int32)
    place[members] = np.arange(len(members))
    own = place[seats]
    within: Int32s = own[(own < len(members)).sum(axis=1) > 1]
    return within
