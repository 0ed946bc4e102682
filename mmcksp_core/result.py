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
    """A report on the state of a search. Coverage is a share of the ties, from 0 to 1.

    Attributes:
        step: The steps taken.
        seconds: The time taken.
        best: The best plan's coverage.
        mean: The mean coverage of the best plans so far: ten, or the paper's whole population.
        bound: The highest coverage that any plan could have.
        m: The number of questionnaires being tried. It changes during a search for the smallest
            budget.
        k: The number of people on each questionnaire, which can change in the same way.
        preparing: Whether the search has yet to take its first step, as when its code is being
            compiled. The coverage figures mean nothing until then.
        share_done: The share of the search that is done, or None if that is unknown. The search may
            end before it reaches 1.
        seats: The best plan so far, with a row of people's positions for each roster. A value of
            `people_count` marks an empty place. A result's `history` keeps up to 20 such plans,
            which are not saved with a study.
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
    """The aim of a search for the smallest budget, and the lower bound on its answer.

    Attributes:
        varied: The number that was lowered, "m" or "k".
        wanted: The coverage to reach, from 0 to 1.
        lower_bound: No smaller value of that number can reach the coverage.
        proven: Whether the budget found equals that bound, and so is the smallest possible.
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
        tie_prices: A price of 0 or more for each of the network's ties.
        person_prices: A price for each person. It is 0 unless a rule limits how many questionnaires
            the person is on.
        heaviest: The highest total that any roster can have, in the same units as the prices.
        work: The computing that it took to check the claim, in units of about two nanoseconds.
    """

    k: int
    tie_prices: tuple[int, ...]
    person_prices: tuple[int, ...]
    heaviest: int
    work: int


@dataclass(frozen=True, kw_only=True)
class Result(BaseDesign):
    """A plan, how it was found, and how close to the best possible it is known to be.

    The same problem, method, seed and `steps` give the same plan again.

    Attributes:
        problem: The network, budget, rules and priorities.
        plan: The rosters found.
        upper_bound: No plan within the budget and rules covers more ties.
        optimal: Whether the plan is proven best for the problem's priorities.
        weighted_coverage: With priorities, the share of the ties' total weight that is covered.
        method: The search method's name, or None for a plan that was given, edited or repaired.
        parameters: The method's parameters.
        seed: The seed of the search.
        warm_start: Whether the search began from another plan. Repeating it needs that plan too.
        steps: The steps taken.
        seconds: The time taken.
        ending: Why the search ended: "proven", "finished", "time", "steps" or "stopped".
        history: Reports of progress from the search, in order.
        budget_search: The aim and the bound of `smallest_budget`, or None for any other result.
        proof: The proof of the bounds, if `prove` has found one.
        weighted_bound: With priorities and a proof, the highest weighted coverage that any plan
            could have.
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
        """The same as `plan`. `PersonalLists` also has `chosen`, so one program can use both."""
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

        It compares weighted coverage if there is a `weighted_bound`, and otherwise numbers of ties.
        """
        if self.weighted_bound and self.weighted_coverage is not None:
            return 1 - self.weighted_coverage / self.weighted_bound
        return 1 - self.covered / self.upper_bound if self.upper_bound else 0.0

    def on(self, network: Network) -> "Result":
        """Carry the result over to the same people and ties, with other names or attributes.

        Args:
            network: A network with the same people and ties, and the same values of any attribute
                that the rules or priorities use.

        Returns:
            The result with that network in its problem and its plan.
        """
        problem = replace(self.problem, network=network)
        return replace(self, problem=problem, plan=self.plan.on(problem.network))

    @property
    def reached(self) -> bool | None:
        """Whether a search for the smallest budget reached its coverage. Otherwise None."""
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
