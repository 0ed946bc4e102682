"""`Rules`: what every plan must keep, and the checks that a plan keeps it."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace

import numpy as np

from mmcksp_core.arrays import Flags
from mmcksp_core.design.scope import Respondents, Scope, Ungrouped, apply_scope, population_of
from mmcksp_core.errors import InputError
from mmcksp_core.limits import whole_number
from mmcksp_core.phrases import counted, listed
from mmcksp_core.plan import Plan


@dataclass(frozen=True, kw_only=True)
class Rules:
    """The rules that every plan must keep. To leave people out, use `Network.without`.

    Attributes:
        max_load: The largest number of questionnaires that one person may be on.
        list_everyone: Put everyone on at least one questionnaire.
        max_names: The largest number of different names that one person may read, including the
            random names.
        random_names: The number of names drawn at random for each respondent, in addition to the
            names on their rosters.
        separate: An attribute, such as a class, whose groups are never mixed. Only the ties within
            groups are then counted.
        ungrouped: What to do with people who have no value for `separate`. "together" makes them
            one group, and "unlisted" puts them on no list. By default such people cause an
            `InputError`.
        respondents: The people who get a form, as pairs (attribute, value) or a dict. To get a
            form, a person must have one of the given values for every given attribute. Other people
            can still be named, and `max_load` and `max_names` do not apply to them.
    """

    max_load: int | None = None
    list_everyone: bool = False
    max_names: int | None = None
    random_names: int = 0
    separate: str | None = None
    ungrouped: Ungrouped | None = None
    respondents: Respondents = ()

    def __post_init__(self) -> None:
        object.__setattr__(self, "respondents", scope_from(self).respondents)
        if self.max_load is not None:
            max_load = whole_number(self.max_load, "The limit on questionnaires per person", 1)
            object.__setattr__(self, "max_load", max_load)
        random_names = whole_number(self.random_names, "The number of random names", 0)
        object.__setattr__(self, "random_names", random_names)
        if self.max_names is not None:
            max_names = whole_number(self.max_names, "The limit on names per person", 1)
            object.__setattr__(self, "max_names", max_names)
            if random_names >= max_names:
                raise InputError(
                    f"If people read at most {counted(max_names, 'name')}, "
                    f"{counted(random_names, 'random name')} would leave no room for the people "
                    "on their questionnaires: use fewer random names, or let people read more "
                    "names."
                )

    @property
    def roster_names(self) -> int | None:
        """The limit on the names that a person reads, less the random names, or None."""
        return None if self.max_names is None else self.max_names - self.random_names

    def __bool__(self) -> bool:
        return self != Rules()


def scope_from(rules: Rules) -> Scope:
    """Return the rules that say who may name whom."""
    return Scope(rules.separate, rules.ungrouped, rules.respondents)


def longest_roster(k: int, rules: Rules) -> int:
    """Return the most people on a roster, which a cap on names may put below k."""
    return min(k, (rules.roster_names or k) + 1)


def beside_random(rules: Rules) -> str:
    """Return the words to put after `roster_names`, which leaves out any random names."""
    return f" (besides {rules.random_names:,} drawn at random)" if rules.random_names else ""


def plan_in_scope(plan: Plan, rules: Rules) -> Plan:
    """Return the same rosters on the view of their network that the rules give."""
    network = apply_scope(plan.network, scope_from(rules))
    return plan if network is plan.network else replace(plan, network=network)


def find_broken_rules(plan: Plan, rules: Rules) -> dict[str, str]:
    """Return a sentence on each rule that a plan breaks, by the rule's name in `Rules`."""
    plan = plan_in_scope(plan, rules)
    found = {name: check(plan, rules) for name, check in CHECKS.items() if getattr(rules, name)}
    return {name: sentence for name, sentence in found.items() if sentence}


def refuse_broken_rules(plan: Plan, rules: Rules) -> None:
    """Raise `InputError` if a plan breaks a rule."""
    if broken := find_broken_rules(plan, rules):
        raise InputError(
            f"{next(iter(broken.values()))} Change the rosters, or remove the rule that forbids "
            "this."
        )


def _check_load(plan: Plan, rules: Rules) -> str | None:
    most = rules.max_load or plan.m
    if over := _list_people(plan, (plan.load > most) & population_of(plan.network).is_asked):
        return f"The plan puts {over} on more than {counted(most, 'questionnaire')}."
    return None


def _check_names(plan: Plan, rules: Rules) -> str | None:
    most = rules.roster_names or plan.network.people_count
    if over := _list_people(plan, plan.names_read > most):
        return (
            f"In this plan, {over} would read more than "
            f"{counted(most, 'name')}{beside_random(rules)}."
        )
    return None


def _check_everyone_listed(plan: Plan, rules: Rules) -> str | None:
    people = population_of(plan.network)
    if unlisted := _list_people(plan, (plan.load == 0) & people.is_surveyed[people.group]):
        return f"The plan leaves {unlisted} off every questionnaire."
    return None


def _check_separate(plan: Plan, rules: Rules) -> str | None:
    group, labels = population_of(plan.network).group, plan.network.labels
    for number, roster in enumerate(plan.rosters, 1):
        if strangers := [person for person in roster if group[person] != group[roster[0]]]:
            return (
                f"Questionnaire {number} has both “{labels[roster[0]]}” and "
                f"“{labels[strangers[0]]}”, who have different values for “{rules.separate}”."
            )
    return None


def _list_people(plan: Plan, is_chosen: Flags) -> str:
    return listed(plan.network.labels[person] for person in np.flatnonzero(is_chosen))


# For each rule that rosters can break, a function that says how, or returns None.
CHECKS: Mapping[str, Callable[[Plan, Rules], str | None]] = {
    "separate": _check_separate,
    "max_load": _check_load,
    "max_names": _check_names,
    "list_everyone": _check_everyone_listed,
}
