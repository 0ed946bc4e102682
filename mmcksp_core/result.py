"""`Result`: a plan, how good it is proven to be, and how to repeat the search."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Literal, Self

from mmcksp_core.arrays import Ints
from mmcksp_core.design.base import BaseDesign
from mmcksp_core.design.lists import Lists
from mmcksp_core.design.random_names import draw_seed_for, with_random_names
from mmcksp_core.design.scope import Ungrouped, apply_scope, scope_of
from mmcksp_core.network import Network
from mmcksp_core.plan import Plan
from mmcksp_core.problem import Problem, reaches

Ending = Literal["proven", "finished", "time", "steps", "stopped"]


@dataclass(frozen=True, kw_only=True)
class Progress:
    """One moment of a search. Coverage is a share of the ties, from 0 to 1.

    Attributes:
        step: The steps taken.
        seconds: The time taken.
        best: The best plan's coverage.
        mean: The mean coverage of the method's population.
        bound: The coverage that no plan can pass.
        m: The questionnaires being tried. It changes during a search for the smallest budget.
        k: The people on each, likewise.
        preparing: Before the first step, as while kernels are compiled. There are no figures yet.
        share_done: Of the most that the search may take, where that is known. It may end sooner.
        seats: The plan that Stop would keep, as a row of positions for each roster, in which the
            number of people marks an empty seat. A result's `history` keeps up to 20, unsaved.
    """

    step: int
    seconds: float
    best: float
    mean: float
    bound: float
    m: int
    k: int
    preparing: bool = False
    share_done: float | None = field(default=None, compare=False, repr=False)
    seats: Ints | None = field(default=None, compare=False, repr=False)


@dataclass(frozen=True, kw_only=True)
class BudgetSearch:
    """What a search for the smallest budget was asked, and the bound on its answer.

    Attributes:
        varied: The number that was lowered, "m" or "k".
        wanted: The coverage, from 0 to 1.
        lower_bound: No smaller value of that number can reach the coverage.
        proven: The answer meets that bound.
    """

    varied: Literal["m", "k"]
    wanted: float
    lower_bound: int
    proven: bool


@dataclass(frozen=True, kw_only=True)
class Proof:
    """Prices of ties and people that prove an upper bound. `prove` finds them.

    The claim is about the network alone: for any `k` people or fewer, the prices of the ties among
    them, less their own prices, add up to at most `heaviest`. With `Rules.separate`, it is about
    people of one group.

    Attributes:
        k: The longest roster that the claim covers.
        tie_prices: One for each of the network's ties, none below 0.
        person_prices: One for each person, which rules on load allow to differ from 0.
        heaviest: In the same whole units.
        work: What it took to check the claim, in units of about two nanoseconds.
    """

    k: int
    tie_prices: tuple[int, ...]
    person_prices: tuple[int, ...]
    heaviest: int
    work: int


@dataclass(frozen=True, kw_only=True)
class Result(BaseDesign):
    """A plan with its provenance. The same problem, method, seed and `steps` repeat it.

    Attributes:
        problem: What was asked.
        plan: The rosters found.
        upper_bound: No plan within the budget and rules covers more ties.
        optimal: The plan is proven best for the problem's priorities.
        weighted_coverage: With priorities, the share of the ties' total weight that is covered.
        method: None for a plan that was given, edited or repaired.
        parameters: The method's own.
        seed: Of the search.
        warm_start: The search began from another plan, which a repeat needs too.
        steps: The steps taken.
        seconds: The time taken.
        ending: Why the search ended: "proven", "finished", "time", "steps" or "stopped".
        history: The search's moments.
        budget_search: Only from `smallest_budget`.
        proof: What `prove` tightened the bounds with.
        weighted_bound: With priorities and a proof, the weighted coverage that no plan can pass.
    """

    problem: Problem
    plan: Plan
    upper_bound: int
    optimal: bool
    weighted_coverage: float | None = None
    method: str | None = None
    parameters: Mapping[str, float] = field(default_factory=dict)
    seed: int | None = None
    warm_start: bool = False
    steps: int = 0
    seconds: float = 0.0
    ending: Ending = "finished"
    history: tuple[Progress, ...] = field(default=(), repr=False)
    budget_search: BudgetSearch | None = None
    proof: Proof | None = field(default=None, repr=False)
    weighted_bound: float | None = None

    def __post_init__(self) -> None:
        if scope_of(self.plan.network) != (scope := scope_of(self.problem.network)):
            plan = replace(self.plan, network=apply_scope(self.plan.network, scope))
            object.__setattr__(self, "plan", plan)  # so that it counts the same ties

    @property
    def covered(self) -> int:
        return self.plan.covered

    @property
    def coverage(self) -> float:
        return self.plan.coverage

    @property
    def chosen(self) -> Plan:
        """The plan, under the name that it has in both kinds of design."""
        return self.plan

    @property
    def rosters(self) -> tuple[tuple[int, ...], ...]:
        """The people on each questionnaire."""
        return self.plan.rosters

    @property
    def max_names(self) -> int | None:
        """The most names that anyone may read, if the rules set a limit."""
        return self.problem.rules.max_names

    @property
    def random_names(self) -> int:
        """The number of names drawn at random for each respondent."""
        return self.problem.rules.random_names

    @property
    def attributes(self) -> tuple[str, ...]:
        """The attributes by which the rosters were chosen."""
        return (*self.problem.priorities.similar, *self.problem.priorities.across)

    @property
    def shortfall(self) -> float:
        """The most that the plan can be short of the best possible, as a share of the best.

        It is in weight where there is a `weighted_bound`, and otherwise in ties.
        """
        if self.weighted_bound and self.weighted_coverage is not None:
            return 1 - self.weighted_coverage / self.weighted_bound
        return 1 - self.covered / self.upper_bound if self.upper_bound else 0.0

    def on(self, network: Network) -> "Result":
        """Carry the result over to the same people and ties, with other names or attributes.

        Args:
            network: One that differs from the result's in nothing that the plan depends on.

        Returns:
            The result with that network in its problem and its plan.
        """
        problem = replace(self.problem, network=network)
        return replace(self, problem=problem, plan=self.plan.on(problem.network))

    @property
    def reached(self) -> bool | None:
        """Whether a search for the smallest budget got to its coverage before it was ended."""
        if self.budget_search is None:
            return None
        share = self.coverage if self.weighted_coverage is None else self.weighted_coverage
        return reaches(share, self.budget_search.wanted)

    def _relax(self, ungrouped: Ungrouped | None) -> Self:
        rules = replace(self.problem.rules, ungrouped=ungrouped, list_everyone=False)
        return replace(self, problem=replace(self.problem, rules=rules))

    def _draw_seed(self, kept: int | None) -> int:
        if kept is not None:
            return kept
        return draw_seed_for(self.network, 1 if self.seed is None else self.seed)

    def _draw_lists(self, draw_seed: int) -> Lists:
        return with_random_names(Lists.of(self.plan), self.random_names, draw_seed)
