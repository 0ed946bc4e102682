"""The history of a search: its notable steps, and the plans at a few of them."""

from dataclasses import replace
from math import log

from mmcksp_core.result import Progress

_GROWTH = 1.02  # steps without a gain are recorded ever more rarely
_MOST_PLANS = 20
_MOST_BYTES = 16_000_000  # over all the plans kept


class History:
    """The progress reports that are kept for charts and for the replay."""

    def __init__(self) -> None:
        self.moments: list[Progress] = []
        self._with_plans: list[int] = []  # places in `moments`

    def add(self, progress: Progress, *, last: bool = False) -> bool:
        """Keep a report if it is notable, and return whether it was kept."""
        before = self.moments[-1] if self.moments else None
        if before and before.step == progress.step:
            return False
        seats = progress.seats
        is_new_plan = seats is not None and not (
            self._with_plans and self.moments[self._with_plans[-1]].seats is seats
        )
        if seats is not None and is_new_plan:
            self._with_plans.append(len(self.moments))
            self.moments.append(progress)
            while len(self._with_plans) > min(max(_MOST_BYTES // seats.nbytes, 2), _MOST_PLANS):
                self._drop_one_plan()
            return True
        if (
            before
            and not last
            and progress.best == before.best
            and progress.step < _GROWTH * before.step
        ):
            return False
        self.moments.append(replace(progress, seats=None))
        return True

    def _drop_one_plan(self) -> None:
        """Forget the plan whose neighbours are closest, on a log scale that favours early steps."""
        steps = [log(self.moments[place].step) for place in self._with_plans]
        least = min(range(1, len(steps) - 1), key=lambda n: steps[n + 1] - steps[n - 1])
        place = self._with_plans.pop(least)
        self.moments[place] = replace(self.moments[place], seats=None)
