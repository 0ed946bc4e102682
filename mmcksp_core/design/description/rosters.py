"""The description of a plan of shared rosters."""

from dataclasses import dataclass

from mmcksp_core.design.description.bounds import bound_sentence
from mmcksp_core.design.description.common import Description
from mmcksp_core.design.measures import highest_load, lists_whole_groups
from mmcksp_core.design.rule_phrases import phrase_each_rule, priorities_phrase, rules_phrase
from mmcksp_core.design.scope import population_of
from mmcksp_core.phrases import counted, exact_percent, percent, range_phrase
from mmcksp_core.plan import Plan
from mmcksp_core.result import Result

_ENDINGS = {
    "proven": "found a plan that is proven best",
    "finished": "ended by itself",
    "time": "ran out of time",
    "steps": "ended",
    "stopped": "was stopped",
}


@dataclass
class RosterDescription(Description):
    """A plan of shared rosters in words and figures."""

    design: Result
    noun = "rosters"
    covered_when = "the two people are on the same questionnaire"

    def headline(self) -> str:
        verb = "covers" if self.design.plan.m == 1 else "cover"
        return f"{self.size_phrase()} {verb} {self.coverage_phrase()}"

    def size_phrase(self) -> str:
        plan = self.design.plan
        return f"{counted(plan.m, 'questionnaire')} of {_length_phrase(plan, plan.k)}"

    def kind_phrase(self) -> str:
        return f"{counted(highest_load(self.design), 'questionnaire')} per person"

    def quality_sentence(self) -> str:
        return bound_sentence(self.design)

    def detail_sentences(self) -> list[str]:
        return [load_sentence(self.design.plan)]

    def reading_sentence(self, *, merge: bool = True) -> str:
        plan, names, sentence = self.design.plan, self.design.names_read, super().reading_sentence()
        if highest_load(self.design) <= 1:
            return sentence
        sentence = f"Over all their questionnaires, {sentence[0].lower()}{sentence[1:]}"
        if merge:
            return sentence
        longest = int(names.max())
        lines = plan.incidence() @ [len(roster) - 1 for roster in plan.rosters]
        most_lines = int((lines + names - plan.names_read)[names > 0].max(initial=0))
        repeats = (
            " Some names come up on several of a person's questionnaires, which makes up to "
            f"{most_lines:,} lines in all."
        )
        on_each = min(plan.k - 1 + self.design.random_names, longest)
        return (
            f"A person gets up to {highest_load(self.design):,} separate questionnaires, each with "
            f"at most {counted(on_each, 'name')}. {sentence}"
            f"{repeats if most_lines > longest else ''}"
        )

    def methods_sentences(self, made_with: str) -> list[str]:
        plan, who = self.design.plan, "respondent" if self.design.scope.respondents else "person"
        return [
            f"We surveyed a population of {counted(plan.network.people_count, 'person')} with "
            f"{counted(plan.m, 'roster questionnaire')} of "
            f"{_length_phrase(plan, self.design.problem.k)}, on which each {who} was "
            "asked about the others listed.",
            *self.scope_sentences(past=True),
            self._methods_of_search(made_with),
            *self._methods_of_rules(),
            self._methods_of_coverage(),
        ]

    def rule_phrases(self) -> dict[str, str]:
        return phrase_each_rule(self.design.problem.rules)

    def budget(self) -> dict[str, int]:
        return {"m": self.design.problem.m, "k": self.design.problem.k}

    def facts(self) -> dict[str, object]:
        result, plan, search = self.design, self.design.plan, self.design.budget_search
        return {
            **self.budget(),
            "upper_bound": result.upper_bound,
            "optimal": result.optimal,
            "weighted_coverage": result.weighted_coverage,
            "weighted_bound": result.weighted_bound,
            "lower_bound": search.lower_bound if search else None,
            "reached": result.reached,
            "rosters": plan.m,
            "unlisted": int((plan.load == 0).sum()),
            "highest_load": int(plan.load.max()),
            "method": result.method,
            "parameters": dict(result.parameters),
            "steps": result.steps,
            "seconds": round(result.seconds, 3),
            "ending": result.ending if result.method else None,
        }

    def table_rows(self) -> dict[str, str]:
        problem, load = self.design.problem, self.design.load
        weighted = self.design.weighted_coverage
        return {
            "Weighted coverage": "" if weighted is None else percent(weighted),
            "Questionnaires per person": f"{load.mean():.1f} on average, {load.max():,} at most",
            "Rules": rules_phrase(problem.rules),
            "Priorities": priorities_phrase(problem.priorities),
        }

    def _left_unnamed(self) -> tuple[int, str]:
        design, seats = self.design, self.design.plan.incidence()
        is_asked = design.population.is_asked
        is_shown = seats @ (is_asked.astype(int) @ seats) > design.load * is_asked
        is_left = ~is_shown & (design.plan.names_read == 0)
        count, population = int(is_left.sum()), design.population
        if design.random_names and population.is_surveyed[population.group[is_left]].all():
            return count, "on no questionnaire with others, so only random names reach them"
        return count, "not surveyed: they are asked about nobody, and nobody can name them"

    def _groups_kept_together(self) -> tuple[str, ...]:
        return () if self.design.budget_search else self.design.problem.priorities.similar

    def _seeing_sentences(self) -> list[str]:
        seen = self._own_group_sentence() or self._no_network_sentence()
        return [seen, unused_budget_sentence(self.design)]

    def verdict_sentences(self) -> list[str]:
        # With groups to keep together, their share matters more than the count of all pairs.
        result, own_groups, sentences = self.design, self._own_group_sentence(), []
        if result.proof or not own_groups:
            sentences.append(self.quality_sentence())
        if result.weighted_coverage is not None and result.coverage < 1 and not own_groups:
            weighted = percent(result.weighted_coverage)
            sentences.append(f"Weighted by your priorities, coverage is {weighted}.")
        if result.ending == "stopped":
            sentences.append("The search was stopped, and this is its best plan so far.")
        return [*filter(None, sentences)]

    def _no_network_sentence(self) -> str:
        result = self.design
        if not result.network.all_pairs or result.scope:
            return ""
        if result.coverage == 1:
            return (
                "With no network, covering every pair means that everyone reads every other name."
            )
        beside = ", plus the random names" if result.random_names else ""
        return (
            f"With no network, covering {percent(result.coverage)} of the pairs means that the "
            f"average person reads {percent(result.coverage)} of all the other names{beside}."
        )

    def _methods_of_search(self, made_with: str) -> str:
        result = self.design
        if lists_whole_groups(result):
            whom = "one whole group" if result.scope.separate else "everyone"
            return (
                f"Each roster listed {whom}, and the forms were made with mmcksp {made_with} "
                "(after He et al., 2023)."
            )
        target = "ties of a network known beforehand"
        if result.network.all_pairs:
            target = "pairs of people"
        aim = f"to cover as many {target} as possible (He et al., 2023)"
        if result.method is None:
            return (
                f"The rosters were meant {aim}. They were supplied or amended, rather than taken "
                f"straight from a search, and their coverage was counted with mmcksp {made_with}."
            )
        settings = [f"method “{result.method}”", f"seed {result.seed}"]
        settings.append(counted(result.steps, "step"))
        settings += [f"{name} = {value:g}" for name, value in result.parameters.items()]
        if result.warm_start:
            settings.append("starting from an earlier plan")
        return f"Rosters were chosen {aim}, using mmcksp {made_with} ({', '.join(settings)})."

    def _methods_of_rules(self) -> list[str]:
        result, search, sentences = self.design, self.design.budget_search, []
        if search and result.reached:  # a stopped search may fall short
            what = "number of questionnaires" if search.varied == "m" else "roster length"
            least = "possible" if search.proven else f"found (lower bound {search.lower_bound:,})"
            goal = "coverage" if result.weighted_coverage is None else "weighted coverage"
            wanted = exact_percent(search.wanted)
            sentences.append(f"The {what} was the smallest {least} for a {goal} of {wanted}.")
        kept, told = self.rule_phrases(), ("random_names", "separate", "respondents")
        if rules := "; ".join(phrase for name, phrase in kept.items() if name not in told):
            sentences.append(f"The plan kept these rules: {rules}.")
        if priorities := priorities_phrase(result.problem.priorities):
            sentences.append(f"Priority went to {priorities}.")
        return sentences

    def _methods_of_coverage(self) -> str:
        result, plan, bound = self.design, self.design.plan, ""
        if result.upper_bound < plan.network.tie_count:
            is_met = plan.covered == result.upper_bound
            most = "more" if is_met else f"more than {result.upper_bound:,}"
            within = "the budget and rules" if result.problem.rules else "the budget"
            bound = f"; no plan within {within} can cover {most}"
        unlisted = int((plan.load == 0).sum())
        who = f"{counted(unlisted, 'person')} appeared on no" if unlisted else "Everyone was on a"
        return (
            f"The plan covered {self.coverage_phrase()}, meaning that the two people were on the "
            f"same questionnaire{bound}. {who} questionnaire."
        )


def load_sentence(plan: Plan) -> str:
    """Say how many questionnaires people are on.

    >>> from mmcksp_core import Network
    >>> load_sentence(Plan(Network.from_people(5), [[0, 1, 2], [2, 3]]))
    'The people in the plan are on 1 to 2 questionnaires.'
    """
    is_listed = plan.load > 0
    load = plan.load[is_listed].tolist()
    names = plan.names_read[is_listed & population_of(plan.network).is_asked].tolist()
    who = "Everyone is" if is_listed.all() else "The people in the plan are"
    span = range_phrase(min(load, default=0), max(load, default=0), "questionnaire")
    sentence = f"{who} on {span}."
    if alone := names.count(0):
        sentence += (
            f" {counted(alone, 'person')} would be alone on a questionnaire, with nobody to answer "
            "about. Allow one more name on each questionnaire, or more questionnaires per person."
        )
    return sentence


def repeat_sentence(result: Result) -> str:
    """Say how the search ended, and how to get the same plan again."""
    if result.method is None:
        return "This plan was loaded, edited or repaired, so there is no search to repeat."
    start = " and the plan that it started from," if result.warm_start else ""
    return (
        f"The search ({result.method}) {_ENDINGS[result.ending]} after "
        f"{counted(result.steps, 'step')} and {result.seconds:.1f} seconds. To get the same plan "
        f"again, use the same settings{start} with seed {result.seed} and "
        f"{counted(result.steps, 'step')}, and no time limit."
    )


def unused_budget_sentence(result: Result) -> str:
    """Say why a limit leaves part of the budget unused, if it does."""
    problem, plan = result.problem, result.plan
    rules, facts, caps = problem.rules, [], {}
    if rules.separate and plan.m < problem.m and plan.coverage == 1:
        return f"The groups need only {plan.m:,} of the {problem.m:,} questionnaires."
    is_shorter = plan.k < problem.k and rules.max_names
    if plan.m < problem.m:
        facts.append(f"only {plan.m:,} of the {problem.m:,} questionnaires")
    if is_shorter:
        facts.append(f"up to {plan.k:,} people on a questionnaire instead of {problem.k:,}")
    if rules.max_load and plan.m < problem.m and plan.load.max() == rules.max_load:
        most = counted(rules.max_load, "questionnaire")
        caps["questionnaires per person"] = f"is on more than {most}"
    if rules.max_names:
        on_one_more = int(plan.names_read.max()) + plan.k - 1 + rules.random_names
        if is_shorter or not caps or on_one_more > rules.max_names:
            caps["names"] = f"reads more than {counted(rules.max_names, 'name')}"
    if not (facts and caps):
        return ""
    return (
        f"The plan uses {' and '.join(facts)}, so that nobody {' or '.join(caps.values())}. To use "
        f"the whole budget, allow more {' and more '.join(caps)}."
    )


def _length_phrase(plan: Plan, k: int) -> str:
    up_to = "" if all(len(roster) == k for roster in plan.rosters) else "up to "
    return up_to + counted(k, "person")
