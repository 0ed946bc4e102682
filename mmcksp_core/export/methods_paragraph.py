"""The methods paragraph to paste into a paper, before fieldwork and after it."""

from dataclasses import replace

import numpy as np

from mmcksp_core.arrays import Ints
from mmcksp_core.design import burden, summary
from mmcksp_core.design.interface import Design, names_read, network_of, random_names_of
from mmcksp_core.fieldwork import Answers, Study, Wording
from mmcksp_core.fieldwork.estimates.statements import methods_sentences
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS
from mmcksp_core.personal import PersonalLists, statements
from mmcksp_core.phrases import counted, exact_percent, percent
from mmcksp_core.result import Result

CITATION = (
    "He X, Wang Y, Du H, Feldman MW (2023). A memetic algorithm for finding multiple subgraphs "
    "that optimally cover an input network. PLOS ONE 18(1): e0280506. "
    "doi:10.1371/journal.pone.0280506"
)


def methods_paragraph(study: Study) -> str:
    """The design in the past tense, citing the paper that defines the problem."""
    overlap = bool(study.rosters) and bool(study.plan.load.max() > 1)
    reading = _reading(names_read(study.result))
    return " ".join([*_planning(study), _asking(study.wording, overlap=overlap), *reading])


def findings_paragraph(answers: Answers) -> str:
    """The design, the response and the estimates, in the past tense."""
    response = (
        f"Of {counted(answers.asked, 'person')} asked, {answers.responses:,} responded "
        f"({percent(answers.response_rate)}) and named {counted(len(answers.ties), 'tie')}."
    )
    if answers.question != NOMINATIONS:
        response = f"What follows is for the question {_question(answers)}. {response}"
    return " ".join([*_as_fielded(answers), response, *methods_sentences(answers.estimates)])


def _question(answers: Answers) -> str:
    """In its own words if the editions agree on them, since its name may be a mere “q1”."""
    name, codes = answers.question, set(answers.editions)
    asked = (each.wording.questions for each in answers.study.editions if each.code in codes)
    texts = {questions[name] for questions in asked if name in questions}
    return f"“{texts.pop()}”" if len(texts) == 1 else f"on “{name}”"


def _planning(study: Study) -> list[str]:
    design = study.result
    if isinstance(design, PersonalLists):
        first, *rest = _personal_lists(design, study.made_with)
    else:
        first = _rosters(design)
        rest = [_choice(design, study.made_with), *_conditions(design), _outcome(design)]
    return [first, *_left_out(study), *rest, *_draw(random_names_of(design))]


def _as_fielded(answers: Answers) -> list[str]:
    study, lists, codes = answers.study, answers.lists, set(filter(None, answers.editions))
    if is_current := not codes or study.edition.code in codes:
        sentences = _planning(study)
    else:
        sentences = [
            f"We surveyed a population of {counted(study.network.people_count, 'person')} with "
            "lists of names made with mmcksp (after He et al., 2023).",
            *_left_out(study),
            *_draw(int(np.bincount(lists.pairs[lists.chances < 1, 0]).max(initial=0))),
        ]
    if len(codes) > 1:
        last = ", of which this describes the last" * is_current
        sentences.append(
            f"The lists changed during fieldwork: there were {len(codes)} editions{last}."
        )
    # Forms can be exported in other words than a study's, so only an edition's are vouched for.
    fielded = [each for each in study.editions if each.code in codes]
    overlap = any(len(numbers) > 1 for each in fielded for numbers in each.questionnaires)
    asking = {_asking(each.wording, overlap=overlap) for each in fielded}
    if len(asking) == 1 and answers.question in fielded[0].wording.questions:
        sentences += asking
    return [*sentences, *_reading(lists.names_read[answers.responded])]


def _left_out(study: Study) -> list[str]:
    count = len(study.network.refusals)
    who = "person was" if count == 1 else f"{count:,} people were"
    return [f"Another {who} left out of the study."] * bool(count)


def _draw(most_drawn: int) -> list[str]:
    """How the random names came about, if there were any."""
    return [
        f"Each list included up to {counted(most_drawn, 'name')} drawn by simple random sampling "
        "from the people not otherwise on it, and shown like any other name."
    ] * bool(most_drawn)


def _personal_lists(design: PersonalLists, made_with: str) -> list[str]:
    network = design.network
    sentences = [
        f"We surveyed a population of {counted(network.people_count, 'person')}, giving each a "
        f"personal list of names, made with mmcksp {made_with} (seed {design.seed}"
        f"{', amended as people left or joined' * design.repaired})."
    ]
    if (basis := statements.basis_phrase(design)) and design.random_names < design.max_names:
        ranking = "A list held the people most like its reader"
        if not network.all_pairs:
            ranking = (
                "A list held its reader's contacts in a network known beforehand, then the people "
                "whom a conditional logit model ranked likeliest to be named"
            )
        sentences.append(f"{ranking}, judging by {basis}.")
    if network.tie_count:
        sentences.append(
            f"The lists covered {_covered(design)}, in that each person was chosen for the other's "
            "list (coverage after He et al., 2023)."
        )
    if unseen := burden.on_no_list(design):
        sentences.append(f"{counted(unseen, 'person')} appeared on nobody's list.")
    return sentences


def _covered(design: Design) -> str:
    network = network_of(design)
    ties = counted(network.tie_count, network.tie_noun)
    if design.covered == network.tie_count > 1:
        return f"all {ties}"
    return f"{design.covered:,} of {ties} ({percent(design.coverage)})"


def _reading(names: Ints) -> list[str]:
    names = np.sort(names[names > 0])
    if not len(names):
        return []
    if names[0] == names[-1]:
        return [f"Each respondent read {counted(int(names[0]), 'name')}."]
    typical = counted(int(names[len(names) // 2]), "different name")
    return [f"The median respondent read {typical}, and nobody read more than {names[-1]:,}."]


def _rosters(result: Result) -> str:
    plan, k = result.plan, result.problem.k
    size = f"{k:,}" if all(len(roster) == k for roster in plan.rosters) else f"up to {k:,}"
    return (
        f"We surveyed a population of {counted(plan.network.people_count, 'person')} with "
        f"{counted(plan.m, 'roster questionnaire')} of {size} people, on which each person was "
        "asked about the others listed."
    )


def _choice(result: Result, made_with: str) -> str:
    network = result.plan.network
    target = "pairs of people" if network.all_pairs else "ties of a network known beforehand"
    aim = f"to cover as many {target} as possible (He et al., 2023)"
    if result.method is None:
        return (
            f"Rosters, meant {aim}, were given or amended rather than taken straight from a "
            f"search, and were counted with mmcksp {made_with}."
        )
    settings = [f"method “{result.method}”", f"seed {result.seed}", counted(result.steps, "step")]
    settings += [f"{name} = {value:g}" for name, value in result.parameters.items()]
    settings += ["starting from an earlier plan"] * result.warm_start
    return f"Rosters were chosen {aim}, using mmcksp {made_with} ({', '.join(settings)})."


def _conditions(result: Result) -> list[str]:
    sentences = []
    search, weighted = result.budget_search, result.weighted_coverage
    if search and result.reached:  # a stopped search may fall short
        what = "number of questionnaires" if search.varied == "m" else "roster length"
        least = "possible" if search.proven else f"found (lower bound {search.lower_bound:,})"
        goal = (
            f"{'' if weighted is None else 'weighted '}coverage of {exact_percent(search.wanted)}"
        )
        sentences.append(f"The {what} was the smallest {least} for a {goal}.")
    if rules := summary.rules_phrase(replace(result.problem.rules, random_names=0)):
        sentences.append(f"The plan kept these rules: {rules}.")
    if priorities := summary.priorities_phrase(result.problem.priorities):
        sentences.append(f"Priority went to {priorities}.")
    return sentences


def _outcome(result: Result) -> str:
    network, plan = result.plan.network, result.plan
    bound = ""
    if result.upper_bound < network.tie_count:
        most = "more" if plan.covered == result.upper_bound else f"more than {result.upper_bound:,}"
        within = "the budget and rules" if result.problem.rules else "the budget"
        bound = f"; no plan within {within} can cover {most}"
    unlisted = int((plan.load == 0).sum())
    listing = f"{counted(unlisted, 'person')} appeared on no" if unlisted else "Everyone was on a"
    return (
        f"The plan covered {_covered(result)}, in that both people "
        f"shared a questionnaire{bound}. {listing} questionnaire."
    )


def _asking(wording: Wording, *, overlap: bool) -> str:
    """`overlap` is whether anyone is on several questionnaires."""
    order = f"random order (seed {wording.seed})"
    order = order if wording.order == "shuffled" else "alphabetical order"
    merged = ""
    if overlap:
        how = "merged into one list" if wording.merge else "on separate lists"
        merged = f", {how} for people on several questionnaires"
    asked = ", ".join(f"“{text}”" for text in wording.questions.values())
    others = " They could also write in people who were not listed." * bool(wording.write_in)
    return f"Respondents were asked {asked} and shown the names in {order}{merged}.{others}"
