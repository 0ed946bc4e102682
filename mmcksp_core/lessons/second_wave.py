"""Lesson 5: plan on the school's first wave, let the second answer, and estimate the rest."""

from dataclasses import dataclass
from functools import cache

import pandas as pd

from mmcksp_core.arrays import Ints
from mmcksp_core.design.lists import Lists
from mmcksp_core.design.random_names import with_random_names
from mmcksp_core.fieldwork.estimates import Estimate, Estimates, Quantity
from mmcksp_core.fieldwork.estimates.estimates import LABELS
from mmcksp_core.lessons.mock_survey import mock_survey, nominations_in, true_values
from mmcksp_core.lessons.school_answers import RESPONSE_RATE
from mmcksp_core.personal import personal_lists
from mmcksp_core.phrases import counted
from mmcksp_core.samples import load_sample

NAMES = 20
SURVEYS = 20
_SHOWN = (LABELS["ties"], LABELS["density"], LABELS["new"], "Share of ties within “class”")


@dataclass(frozen=True)
class SecondWave:
    """The same design fielded several times. The lesson looks closely at the first."""

    random_names: int
    surveys: list[Estimates]
    truth: dict[str, float]

    @property
    def true_ties(self) -> int:
        return round(self.truth[LABELS["ties"]])

    @property
    def quantities(self) -> list[Quantity]:
        return [each for each in self.surveys[0].all_quantities if each.label in _SHOWN]

    @property
    def intervals(self) -> list[Estimate]:
        """Each survey's estimate of the number of ties."""
        return [ties for survey in self.surveys if (ties := survey["ties"])]

    @property
    def named(self) -> list[int]:
        return [int(survey.is_tie.sum()) for survey in self.surveys]

    @property
    def scaled_up(self) -> float:
        """The number of ties, if the pairs that were not asked about were like those that were."""
        first = self.surveys[0]
        return float(first.is_tie.mean()) * 2 * first.lists.network.pair_count

    def sentence(self) -> str:
        naive = (
            f"The pupils really have {self.true_ties:,} ties. If we assume that the pairs whom we "
            f"did not ask about have no ties, we get {self.named[0]:,}. If we assume that they are "
            f"like the pairs whom we did ask about, we get {self.scaled_up:,.0f}."
        )
        if not self.intervals:
            return f"{naive} Without random names, we cannot tell which figure is closer."
        value, low, high = self.intervals[0]
        return (
            f"{naive} With {counted(self.random_names, 'random name')}, the estimate is "
            f"{value:,.0f} (95% interval {low:,.0f} to {high:,.0f})."
        )

    def repeats_sentence(self) -> str:
        held = sum(low <= self.true_ties <= high for _, low, high in self.intervals)
        margin = sum(high - low for _, low, high in self.intervals) / 2 / len(self.intervals)
        return (
            f"{held} of the {len(self.intervals)} intervals contain the true number. Their margin "
            f"of error is about {margin / self.true_ties:.0%}. Simply counting the ties in the "
            "answers gives too low a number every time."
        )

    def to_frame(self) -> pd.DataFrame:
        frame = self.surveys[0].to_frame()
        return frame.assign(truth=frame["quantity"].map(self.truth))


def second_wave(random_names: int, example: int) -> SecondWave:
    chosen, (named, truth) = _choose_lists(random_names), _compute_truth()
    surveys = [
        mock_survey(with_random_names(chosen, random_names, seed), named, RESPONSE_RATE, seed)
        for seed in range(SURVEYS * example, SURVEYS * (example + 1))
    ]
    return SecondWave(random_names, surveys, truth)


@cache
def _choose_lists(random_names: int) -> Lists:
    return personal_lists(load_sample("school"), NAMES, random_names=random_names).chosen


@cache
def _compute_truth() -> tuple[Ints, dict[str, float]]:
    school = load_sample("school")
    named = nominations_in(load_sample("school-wave-2"), school)
    return named, true_values(school, named)
