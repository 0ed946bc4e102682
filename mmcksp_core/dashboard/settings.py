"""What the user has asked for on the Plan page."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, dataclass, field, replace
from typing import Literal

from mmcksp_core import InputError, Network, PersonalLists, Priorities, Rules, personal_lists
from mmcksp_core.analysis.attribute_kinds import list_units, varies_within
from mmcksp_core.design.advice import can_list_everyone
from mmcksp_core.design.interface import Design
from mmcksp_core.design.scope import Scope
from mmcksp_core.personal.choose_names import usable_attributes, usual_random_names
from mmcksp_core.personal.recall import USUAL_LINES, ask_first
from mmcksp_core.rules import scope_from
from mmcksp_core.samples import PAPER_NETWORK
from mmcksp_core.solver.methods import DEFAULT_METHOD

# The number to make as small as possible, or "coverage" to cover the most within a fixed budget.
# "lists" asks for personal lists, and "names" for the ways to keep a limit on names. "choose" is
# where a study of names alone starts, before any of these. "recall" is round one of two.
Goal = Literal["choose", "coverage", "m", "k", "names", "lists", "recall"]


@dataclass(frozen=True, kw_only=True)
class Settings:
    m: int = 1
    k: int = 2
    goal: Goal = "coverage"
    wanted: float = 1.0  # the coverage that the smallest budget must reach
    rules: Rules = field(default_factory=Rules)
    priorities: Priorities = field(default_factory=Priorities)
    # Until the user says, `rules.list_everyone` follows the budget.
    lists_all_if_it_can: bool = False
    names: int = 30  # for the goals "names" and "lists", like the next two
    list_random: int | None = None  # None for the usual share
    list_attributes: tuple[str, ...] | None = None  # None for classes, teams and the like
    lines: int = USUAL_LINES  # for the goal "recall"
    method: str = DEFAULT_METHOD
    parameters: Mapping[str, float] = field(default_factory=dict)
    seed: int = 1
    seconds: int | None = None
    steps: int | None = None  # in place of `seconds`, to repeat a search

    @property
    def question(self) -> tuple[object, ...]:
        """What a plan is an answer to. How it was searched for does not make it stale."""
        lists = self.names, self.random_on_lists, self.list_attributes, self.seed
        if self.goal == "lists":
            return self.goal, lists, scope_from(self.rules)
        if self.goal == "recall":
            return self.goal, self.lines, scope_from(self.rules)
        budget = {
            "choose": (),
            "names": lists,
            "coverage": (self.m, self.k),
            "m": (self.k, self.wanted),
            "k": (self.m, self.wanted),
        }
        return self.goal, budget[self.goal], self.rules, self.priorities

    @property
    def random_on_lists(self) -> int:
        usual = usual_random_names(max(self.names, 0))
        return usual if self.list_random is None else self.list_random

    @property
    def stated_rules(self) -> Rules:
        """Those that the user chose."""
        return replace(self.rules, list_everyone=False) if self.lists_all_if_it_can else self.rules

    def attributes_for_lists(self, network: Network) -> tuple[str, ...]:
        """Return the attributes that the user ticked, or else the classes, teams and the like."""
        if self.list_attributes is None:
            units, separate = list_units(network), self.rules.separate
            return tuple(unit for unit in units if varies_within(network, unit, separate))
        usable = usable_attributes(network)
        return tuple(column for column in self.list_attributes if column in usable)

    def lists_for(self, network: Network) -> PersonalLists:
        if self.goal == "recall":
            return ask_first(network, self.lines, **asdict(scope_from(self.rules)))
        return personal_lists(
            network,
            self.names,
            random_names=self.list_random,
            attributes=self.attributes_for_lists(network),
            seed=self.seed,
            **asdict(scope_from(self.rules)),
        )

    def for_other_people(self, network: Network, *, has_budget: bool) -> "Settings":
        """Return the settings to start with on a network of other people.

        The rules carry over, except those that name the last network's attributes. A list of names
        starts on the choice of a design, unlike a sample, which `has_budget`, or a head count.
        """
        rules = replace(self.stated_rules, **asdict(Scope()))
        is_head_count = not network.attributes and all(map(str.isdigit, network.names))
        # A class that types in the paper's budgets must get the paper's figures, which list
        # only some people. The sample's own budget lists everyone without a rule.
        keeps_own_rule = network.all_pairs or rules.list_everyone or network.title == PAPER_NETWORK
        return Settings(
            goal="choose"
            if network.all_pairs and not (has_budget or is_head_count)
            else "coverage",
            rules=rules,
            lists_all_if_it_can=not keeps_own_rule,
        )

    def fitted_to(self, network: Network) -> "Settings":
        """Return these settings without the goal and the priorities that a network cannot have."""
        goal = "coverage" if self.goal == "choose" and not network.all_pairs else self.goal
        goal = "lists" if goal == "recall" and network.first_round else goal
        return replace(self, goal=goal, priorities=self.priorities.fitted_to(network))

    def listing_all_of(self, network: Network) -> "Settings":
        """Return settings that list everyone if the budget and method can, unless told not to."""
        if not self.lists_all_if_it_can:
            return self
        everyone = False
        if self.goal == "coverage":
            with suppress(InputError):  # the page explains rules that do not fit the network
                everyone = can_list_everyone(network, self.m, self.k, self.rules, self.method)
        return replace(self, rules=replace(self.rules, list_everyone=everyone))

    def answered_by(self, result: Design) -> "Settings":
        """Return these settings, changed to ask the question that `result` answers."""
        if result.lines:
            rules = replace(self.rules, **asdict(result.scope))
            return replace(self, goal="recall", rules=rules, lines=result.lines)
        if isinstance(result, PersonalLists):
            is_usual = result.random_names == usual_random_names(result.max_names)
            return replace(
                self,
                goal="lists",
                rules=replace(self.rules, **asdict(result.scope)),
                names=result.max_names,
                list_random=None if is_usual else result.random_names,
                list_attributes=result.attributes if result.network.attributes else None,
                seed=result.seed,
            )
        problem, search = result.problem, result.budget_search
        return replace(
            self,
            m=problem.m,
            k=problem.k,
            goal=search.varied if search else "coverage",
            wanted=search.wanted if search else self.wanted,
            rules=problem.rules,
            lists_all_if_it_can=self.lists_all_if_it_can and problem.rules == self.rules,
            priorities=problem.priorities,
        )
