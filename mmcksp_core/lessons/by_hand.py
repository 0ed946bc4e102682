"""Lesson 1: pick rosters by hand, then see the solver's."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache

import pandas as pd

from mmcksp_core.errors import InputError
from mmcksp_core.lessons.networks import FRIENDS
from mmcksp_core.phrases import counted, percent
from mmcksp_core.plan import Plan
from mmcksp_core.solver import solve

M, K = 3, 4


@dataclass(frozen=True)
class Attempt:
    plan: Plan

    @classmethod
    def of(cls, rosters: Iterable[Iterable[str]]) -> "Attempt":
        """Make an attempt from rosters of names.

        >>> Attempt.of([["Ana", "Ben", "Eli"], [], []]).sentence()
        'Your rosters cover 3 of the 13 ties (23.1%), with room for 9 more names.'
        """
        plan = Plan(FRIENDS, ([FRIENDS.positions[name] for name in roster] for roster in rosters))
        for number, roster in enumerate(plan.rosters, 1):
            if len(roster) > K:
                raise InputError(
                    f"Questionnaire {number} has {len(roster)} names, but room for only {K}. "
                    f"Remove {len(roster) - K}."
                )
        return cls(plan)

    def sentence(self) -> str:
        plan, free = self.plan, M * K - int(self.plan.load.sum())
        spare = f", with room for {counted(free, 'more name')}" if free else ""
        return (
            f"Your rosters cover {plan.covered} of the {FRIENDS.tie_count} ties "
            f"({percent(plan.coverage)}){spare}."
        )

    def verdict(self) -> str:
        best = solution().covered
        if self.plan.covered >= best:
            return f"The solver also covers {best}: you matched it."
        return f"The solver covers {best}, which is {best - self.plan.covered} more."

    def to_frame(self) -> pd.DataFrame:
        """Return a row per tie, and whether each plan covers it."""
        ends = pd.DataFrame(FRIENDS.ties, columns=["person", "other_person"])
        return ends.map(FRIENDS.names.__getitem__).assign(
            you_cover=self.plan.tie_is_covered, solver_covers=solution().tie_is_covered
        )


@cache
def solution() -> Plan:
    return solve(FRIENDS, M, K).plan
