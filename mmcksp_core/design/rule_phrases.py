"""Rules and priorities in words."""

from mmcksp_core.design.scope import Scope, Ungrouped
from mmcksp_core.phrases import counted, listed
from mmcksp_core.problem import Priorities
from mmcksp_core.rules import Rules, scope_from

# The answers to the question where people with no group go.
UNGROUPED_CHOICES: dict[Ungrouped, str] = {
    "together": "In a group of their own",
    "unlisted": "On no list",
}
_UNGROUPED = {
    None: "",
    "together": ", and people with no group form a group of their own",
    "unlisted": ", and people with no group are on no list",
}


def phrase_each_rule(rules: Rules) -> dict[str, str]:
    """Return a phrase for each rule in force, by the name of its field."""
    phrases = {
        "max_names": f"nobody reads more than {counted(rules.max_names or 0, 'name')}",
        "random_names": f"{counted(rules.random_names, 'random name')} per person",
        "max_load": f"at most {counted(rules.max_load or 0, 'questionnaire')} per person",
        "list_everyone": "everyone is on a questionnaire",
        "separate": f"each “{rules.separate}” kept separate{_UNGROUPED[rules.ungrouped]}",
        "respondents": f"only people {respondents_phrase(scope_from(rules))} are asked",
    }
    return {name: phrase for name, phrase in phrases.items() if getattr(rules, name)}


def rules_phrase(rules: Rules) -> str:
    """List the rules in force, with semicolons between."""
    return "; ".join(phrase_each_rule(rules).values())


def respondents_phrase(scope: Scope) -> str:
    """Say who is asked, as in "whose “role” is “pupil” or “tutor”"."""
    return " and ".join(
        f"whose “{column}” is " + " or ".join(f"“{value}”" for value in values)
        for column, values in scope.respondent_values.items()
    )


def priorities_phrase(priorities: Priorities) -> str:
    """List the ties that count more, with semicolons between."""
    phrases = {
        "stronger ties": priorities.weighted,
        f"ties of people with high {priorities.centrality}": priorities.centrality,
        f"ties between people with the same {listed(priorities.similar)}": priorities.similar,
        f"ties between people with a different {listed(priorities.across)}": priorities.across,
        "pairs who are likely to form a new tie": priorities.hedge,
    }
    return "; ".join(phrase for phrase, chosen in phrases.items() if chosen)
