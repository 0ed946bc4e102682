"""What a design asks of its respondents, and whom it leaves out, in plain sentences."""

import numpy as np

from mmcksp_core.design.interface import Design, names_read, network_of, random_names_of
from mmcksp_core.personal import PersonalLists
from mmcksp_core.phrases import WARNING, counted, percent
from mmcksp_core.result import Result


def typical_and_longest(design: Design) -> tuple[int, int]:
    """The median and the most of the different names read, among those who read any."""
    names = np.sort(names_read(design))
    names = names[names > 0]
    return (int(names[len(names) // 2]), int(names[-1])) if len(names) else (0, 0)


def sentences(design: Design, *, merge: bool = True) -> list[str]:
    """What must stand beside every headline, except for the `warnings`."""
    found = [reading_sentence(design, merge=merge)]
    if isinstance(design, Result):
        found += [_no_network_sentence(design), unused_sentence(design)]
    return list(filter(None, found))


def reading_sentence(design: Design, *, merge: bool = True) -> str:
    """`merge` is whether someone on several questionnaires gets them as one list.

    >>> from mmcksp_core import Network, Plan, score
    >>> reading_sentence(score(Plan(Network.from_people(5), [[0, 1, 2], [2, 3, 4]])))
    'The typical respondent reads 2 names, and the longest list has 4.'
    """
    (typical, longest), names = typical_and_longest(design), names_read(design)
    drawn, random = random_names_of(design), ""
    if drawn and typical < len(names) - 1:  # nothing is drawn for whoever is shown everyone
        random = f", {'all' if drawn == typical else f'{drawn:,}'} of them drawn at random"
    if not merge and isinstance(design, Result) and design.plan.load.max() > 1:
        plan = design.plan
        lines = plan.incidence() @ [len(roster) - 1 for roster in plan.rosters]
        most_lines = int((lines + names - plan.names_read).max())
        return (
            f"A person gets up to {int(plan.load.max()):,} separate questionnaires, each of at "
            f"most {counted(min(plan.k - 1 + drawn, longest), 'name')}. Over all of theirs, the "
            f"typical respondent reads {counted(typical, 'different name')}{random}, and the "
            f"busiest {longest:,}{f' ({most_lines:,} with repeats)' * (most_lines > longest)}."
        )
    if (names[names > 0] == longest).all():
        return f"Each respondent reads {counted(longest, 'name')}{random}."
    return (
        f"The typical respondent reads {counted(typical, 'name')}{random}, and the longest list "
        f"has {longest:,}."
    )


def forms_to_print(design: Design, *, merge: bool = True) -> int:
    """One a respondent or, if questionnaires stay separate, one for each that they are on."""
    reads = names_read(design) > 0
    if merge or isinstance(design, PersonalLists):
        return int(reads.sum())
    return int(np.maximum(design.plan.load, 1)[reads].sum())


def unused_sentence(result: Result) -> str:
    """Why a cap leaves part of the budget unused, if it does."""
    problem, plan = result.problem, result.plan
    rules, facts, caps = problem.rules, [], {}
    is_shorter = plan.k < problem.k and rules.max_names
    if plan.m < problem.m:
        facts.append(f"only {plan.m:,} of the {problem.m:,} questionnaires")
    if is_shorter:
        facts.append(f"rosters of up to {plan.k:,}, not {problem.k:,}")
    if rules.max_load and plan.m < problem.m and plan.load.max() == rules.max_load:
        most = counted(rules.max_load, "questionnaire")
        caps["questionnaires a person"] = f"is on more than {most}"
    if rules.max_names:
        on_one_more = int(plan.names_read.max()) + plan.k - 1 + rules.random_names
        if is_shorter or not caps or on_one_more > rules.max_names:
            caps["names"] = f"reads more than {counted(rules.max_names, 'name')}"
    if not (facts and caps):
        return ""
    return (
        f"So that nobody {' or '.join(caps.values())}, the plan uses {' and '.join(facts)}. To use "
        f"the whole budget, allow more {' and more '.join(caps)}."
    )


def on_no_list(design: PersonalLists) -> int:
    return design.network.people_count - len(np.unique(design.lists.pairs[:, 1]))


def warnings(design: Design) -> list[str]:
    people = network_of(design).people_count
    if isinstance(design, PersonalLists):
        count, fate = on_no_list(design), "on nobody's list, so nobody can name them"
    else:
        count = int((design.plan.names_read == 0).sum())
        fate = "not surveyed: they are asked about nobody, and nobody can name them"
        if random_names_of(design):
            fate = "on no roster with others, and surveyed only at random"
    verb = "is" if count == 1 else "are"
    return [f"{WARNING}{count:,} of the {people:,} people {verb} {fate}."] * bool(count)


def _no_network_sentence(result: Result) -> str:
    if not result.plan.network.all_pairs:
        return ""
    if result.coverage == 1:
        return "With no network, covering every pair means that everyone reads every other name."
    beside = ", beside the random names" * bool(random_names_of(result))
    return (
        "With no network, this coverage means that the average person reads "
        f"{percent(result.coverage)} of everyone else{beside}, however the rosters are chosen."
    )
