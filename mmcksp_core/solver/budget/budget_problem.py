"""The problem of the smallest budget, with the lower bound on its answer."""

from bisect import bisect_left
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Real
from typing import Literal, Self

import numpy as np

from mmcksp_core.arrays import Floats
from mmcksp_core.design.scope import population_of
from mmcksp_core.errors import InputError
from mmcksp_core.limits import MAX_SEATS, most_questionnaires
from mmcksp_core.network import Network
from mmcksp_core.phrases import budget_phrase, counted, exact_percent
from mmcksp_core.problem import Priorities, Problem, can_seat_everyone, may_miss
from mmcksp_core.rules import Rules, beside_random, longest_roster, scope_from
from mmcksp_core.solver.bounds import upper_bound
from mmcksp_core.solver.kernels.targets import Targets
from mmcksp_core.solver.weights import tie_weights


@dataclass(frozen=True)
class BudgetProblem:
    """A wanted coverage, with one of m and k fixed and the other to be minimised."""

    base: Problem  # without limits on load or names, and with the varied number at its least
    rules: Rules
    varied: Literal["m", "k"]
    wanted: float

    @classmethod
    def from_arguments(
        cls,
        network: Network,
        m: int | None,
        k: int | None,
        coverage: float,
        rules: Rules,
        priorities: Priorities,
    ) -> Self:
        if (m is None) == (k is None):
            raise InputError(
                "Give either the number of questionnaires (m) or the number of people on each (k). "
                "The search finds the other number."
            )
        if not (isinstance(coverage, Real) and 0 < coverage <= 1):
            raise InputError(
                f"A coverage cannot be {coverage}: use a share up to 1, such as 0.95 for 95%."
            )
        if priorities.hedge:
            raise InputError(
                "The smallest budget has no room to spare for likely new ties (hedging). First "
                "find it for the known ties alone. Then plan for new ties with a larger budget."
            )
        varied: Literal["m", "k"] = "m" if m is None else "k"
        m, k = 1 if m is None else m, 2 if k is None else k
        loose = replace(rules, max_load=None, max_names=None, list_everyone=False)
        base = Problem(network, m, k, rules=loose, priorities=priorities)
        return cls(base, rules, varied, float(coverage))

    def at(self, value: int) -> Problem:
        m, k = self._budget(value)
        return replace(self.base, m=m, k=k, rules=self.rules)

    def value_of(self, problem: Problem) -> int:
        return problem.m if self.varied == "m" else problem.k

    @cached_property
    def highest(self) -> int:
        """The largest value of the varied number that is within the limits and of any use."""
        network = self.base.network
        if self.varied == "k":
            largest = int(population_of(network).sizes.max())
            return min(longest_roster(largest, self.rules), MAX_SEATS // self.base.m)
        useful = network.tie_count + network.people_count
        if self.rules.max_load and not scope_from(self.rules):
            useful = min(useful, -(-network.people_count * self.rules.max_load // 2))
        return min(useful, most_questionnaires(network.people_count, self.base.k))

    @property
    def all_seated(self) -> int:
        """The questionnaires that seat everyone as often as a cap on load allows."""
        if self.varied == "k" or not self.rules.max_load or self.rules.respondents:
            return self.highest
        seats = population_of(self.base.network).sizes * self.rules.max_load
        return min(max(int((-(-seats // self.base.k)).sum()), self.lower_bound), self.highest)

    @cached_property
    def lower_bound(self) -> int:
        values = range(self.value_of(self.base), self.highest + 1)
        place = bisect_left(values, True, key=self._passes_bound)
        if place == len(values):
            raise InputError(self._explain_impossible())
        return values[place]

    def goal(self, targets: Targets) -> int:
        """Return a score that reaches the coverage, however the kernels' weights were rounded."""
        total, exact = int(targets.weight.sum()), tie_weights(self.base)
        rounded_down = np.maximum(exact * (total / exact.sum()) - targets.weight, 0).sum()
        return int(np.clip(total - int(may_miss(self.wanted) * total - rounded_down), 1, total))

    def _budget(self, value: int) -> tuple[int, int]:
        return (value, self.base.k) if self.varied == "m" else (self.base.m, value)

    @cached_property
    def _lightest(self) -> Floats:
        """The weight of the lightest 0, 1, 2, … ties."""
        return np.cumsum(np.append(0, np.sort(tie_weights(self.base))))

    def _passes_bound(self, value: int) -> bool:
        (m, k), network = self._budget(value), self.base.network
        if self.rules.list_everyone and not can_seat_everyone(network, m, k, self.rules):
            return False
        missed = network.tie_count - upper_bound(network, m, k, self.rules)
        return bool(self._lightest[missed] <= may_miss(self.wanted) * self._lightest[-1])

    def _explain_impossible(self) -> str:
        (m, k), network = self._budget(self.highest), self.base.network
        people, cap = population_of(network), self.rules.max_load
        busiest = int((network.degrees * people.is_asked).argmax())
        degree, wanted = int(network.degrees[busiest]), exact_percent(self.wanted)
        if (names := self.rules.roster_names) and names < degree:
            return (
                f"No plan reaches {wanted} coverage if nobody may read more than "
                f"{counted(names, 'name')}{beside_random(self.rules)}. For example, "
                f"“{network.labels[busiest]}” would need to read {degree:,}. Let people read more "
                "names, or ask for less coverage."
            )
        groups = len(np.unique(people.group[network.degrees > 0]))
        if self.varied == "k" and self.rules.separate and (m < groups or self.rules.list_everyone):
            return (
                f"No plan of {counted(m, 'questionnaire')} reaches {wanted} coverage under these "
                f"rules. Each of the {int(people.is_surveyed.sum()):,} groups of "
                f"“{self.rules.separate}” needs its own questionnaire: use more questionnaires."
            )
        if names and self.varied == "k" and k > names:
            return (
                f"No plan of {counted(m, 'questionnaire')} reaches {wanted} coverage under these "
                "rules: use more questionnaires, let people read more names, or ask for less "
                "coverage."
            )
        if cap and cap * (k - 1) < degree:
            return (
                f"No plan reaches {wanted} coverage. Someone on {budget_phrase(cap, k)} reads at "
                f"most {counted(cap * (k - 1), 'name')}, but “{network.labels[busiest]}” has "
                f"{counted(degree, 'tie')}. Allow {-(-degree // (k - 1)):,} questionnaires per "
                "person, put more people on each questionnaire, or ask for less coverage."
            )
        return (
            f"No plan within the size limits reaches {wanted} coverage, not even "
            f"{budget_phrase(m, k)}: use "
            f"{'longer questionnaires' if self.varied == 'm' else 'fewer questionnaires'}, "
            "or ask for less coverage."
        )
