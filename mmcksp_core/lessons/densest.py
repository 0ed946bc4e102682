"""Lesson 2, first half: the densest groups are not the best cover."""

from dataclasses import dataclass

import pandas as pd

from mmcksp_core.analysis.density import roster_density
from mmcksp_core.experiments.comparison import SOLVER
from mmcksp_core.experiments.runs import Trial
from mmcksp_core.lessons.networks import OFFICES
from mmcksp_core.phrases import counted, percent
from mmcksp_core.plan import Plan

_ANY_BUT_EQUAL = 0.99  # the overlap allowed between two groups


@dataclass(frozen=True)
class DensestAndCover:
    densest: Plan
    cover: Plan

    @property
    def plans(self) -> dict[str, Plan]:
        return {"Densest groups": self.densest, "Most ties covered": self.cover}

    def sentence(self) -> str:
        dense, covering = (percent(roster_density(plan).mean) for plan in self.plans.values())
        gain = self.cover.covered - self.densest.covered
        opening = (
            f"The densest groups have a density of {dense} and cover {self.densest.covered} of the "
            f"{OFFICES.tie_count} ties."
        )
        if gain <= 0:
            return f"{opening} With this budget, no other rosters were found to cover more."
        return (
            f"{opening} The solver's rosters have a density of {covering}, and cover "
            f"{counted(gain, 'tie')} more."
        )

    def to_frame(self) -> pd.DataFrame:
        rows = [
            (aim, number, ", ".join(OFFICES.names[person] for person in roster), density)
            for aim, plan in self.plans.items()
            for number, (roster, density) in enumerate(
                zip(plan.rosters, roster_density(plan).rosters, strict=True), 1
            )
        ]
        return pd.DataFrame(rows, columns=["aim", "questionnaire", "roster", "density"])


def densest_and_cover(m: int, k: int) -> DensestAndCover:
    densest = Trial(OFFICES, m, k, "densest", parameters={"overlap": _ANY_BUT_EQUAL}).run()
    cover = Trial(OFFICES, m, k, SOLVER).run(most_seconds=0.3)
    return DensestAndCover(densest.plan, cover.plan)
