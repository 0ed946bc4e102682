"""What to suggest after a search. The page offers it as a button, and the command as a flag."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from mmcksp_core.network import Network
from mmcksp_core.problem import can_seat_everyone
from mmcksp_core.result import Result
from mmcksp_core.rules import Rules
from mmcksp_core.solver.bounds import upper_bound
from mmcksp_core.solver.methods import DEFAULT_METHOD, METHODS

LONG_LIST = 60  # names
_COVERAGE_TO_HEDGE = 0.99
_READS_TOO_MUCH = "Some people are on several questionnaires, so they have many names to read."
_NETWORKS_CHANGE = (
    "Networks change. The plan can also cover pairs who are likely to form a new tie, though it "
    "may then miss a few known ties."
)
_ROOM_FOR_EVERYONE = (
    "The questionnaires have room for everyone, though a plan that lists everyone may cover fewer "
    "ties."
)
_ROOM_FOR_NEW_TIES = (
    "With one more questionnaire, the plan could also cover pairs who are likely to form a new tie."
)

Step = Literal[
    "usual_method", "limit_names", "hedge", "cover_every_pair", "list_everyone", "add_and_hedge"
]


class Suggestion(NamedTuple):
    """A step that may give a better plan, and the reason for it as a whole sentence."""

    step: Step
    reason: str


def suggest_next_steps(result: Result) -> Iterator[Suggestion]:
    """Yield what may improve a plan, the most useful first.

    A plan that was given or edited gets no advice, because a new search would undo the edits.
    """
    if result.method is None:
        return
    problem, plan = result.problem, result.plan
    network, rules = problem.network, problem.rules
    is_long = plan.names_read.max() > max(LONG_LIST, 2 * problem.k)
    may_need_another_count = _may_need_another_count(result)
    if result.method != DEFAULT_METHOD and not result.optimal and not result.budget_search:
        yield Suggestion("usual_method", "The standard search method often finds a better plan.")
    if is_long and not rules.max_names and not may_need_another_count:
        yield Suggestion("limit_names", _READS_TOO_MUCH)
    if _is_hedging_worth_trying(result):
        yield Suggestion("hedge", _NETWORKS_CHANGE)
    if may_need_another_count:
        question = f"How many questionnaires of {problem.k:,} people would cover every pair?"
        yield Suggestion("cover_every_pair", question)
    population = result.population
    has_unlisted = not plan.load[population.is_surveyed[population.group]].all()
    if has_unlisted and can_list_everyone(network, problem.m, problem.k, rules, result.method):
        yield Suggestion("list_everyone", _ROOM_FOR_EVERYONE)
    has_unasked_pairs = (plan.names_read < population.reach).any()
    if result.budget_search and result.coverage == 1 and has_unasked_pairs:
        yield Suggestion("add_and_hedge", _ROOM_FOR_NEW_TIES)


def can_list_everyone(network: Network, m: int, k: int, rules: Rules, method: str) -> bool:
    """Tell whether the budget has a seat for everyone, and the method can keep that rule."""
    return METHODS[method].keeps_rules and can_seat_everyone(network, m, k, rules)


def _is_hedging_worth_trying(result: Result) -> bool:
    """Tell whether the known ties are covered so well that seats can go to likely new ones."""
    problem = result.problem
    if problem.network.all_pairs or problem.priorities.hedge or result.budget_search:
        return False
    return result.coverage >= _COVERAGE_TO_HEDGE and problem.k < result.population.sizes.max()


def _may_need_another_count(result: Result) -> bool:
    """Tell whether a plan with no network misses pairs, or may cover them with fewer rosters."""
    problem = result.problem
    network, m = problem.network, problem.m
    if not network.all_pairs or result.budget_search or problem.priorities or problem.rules:
        return False
    fewer_may_do = (
        m > 1 and upper_bound(network, m - 1, problem.k, problem.rules) == network.tie_count
    )
    return result.coverage < 1 or fewer_may_do
