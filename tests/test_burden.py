import re
import subprocess
import sys

import networkx as nx

from mmcksp_core import Network, Plan, Rules, personal_lists, score, solve
from mmcksp_core.design.description import describe
from mmcksp_core.design.description.rosters import unused_budget_sentence
from mmcksp_core.design.measures import contacts_shown, count_forms, typical_and_longest
from mmcksp_core.export.methods_paragraph import methods_paragraph
from mmcksp_core.export.report import report_html
from mmcksp_core.fieldwork import Study, Wording
from tests.solver.cases import KARATE

PATH = Network.from_networkx(nx.path_graph(8))
PLAN = Plan(PATH, [[0, 1, 2], [1, 2, 3], [2, 4], [5]])  # they read 2, 3, 4, 2, 1 and no names


def test_the_names_read_are_stated_merged_and_apart():
    result = score(PLAN)
    assert describe(result).burden_sentences() == [
        "Over all their questionnaires, people typically read 2 names, and nobody reads more "
        "than 4."
    ]
    assert describe(result).burden_sentences(merge=False) == [
        "A person gets up to 3 separate questionnaires, each with at most 2 names. Over all "
        "their questionnaires, people typically read 2 names, and nobody reads more than 4. Some "
        "names come up on several of a person's questionnaires, which makes up to 5 lines in all."
    ]


def test_the_stated_lengths_are_those_of_the_forms_with_random_names():
    result = score(PLAN, rules=Rules(random_names=2))
    lengths = sorted(len(form.people) for form in Study(result).forms)
    assert typical_and_longest(result.names_read) == (lengths[4], lengths[-1]) == (4, 6)
    assert "only random names reach them" in describe(result).warnings()[0]


def test_someone_alone_on_a_roster_is_not_surveyed_either():
    assert (
        describe(score(PLAN))
        .warnings()[0]
        .startswith("Warning: 3 of the 8 people are not surveyed")
    )
    assert describe(score(Plan(PATH, [range(8)]))).warnings() == []


def test_someone_on_no_personal_list_is_warned_of():
    design = personal_lists(nx.star_graph(9), 1)
    assert (
        describe(design)
        .warnings()[0]
        .startswith("Warning: 8 of the 10 people are on nobody's list")
    )


def test_with_no_network_coverage_is_the_share_of_everyone_that_people_read():
    plan = Plan(Network.from_people(5), [[0, 1, 2], [2, 3, 4]])
    assert plan.names_read.mean() / 4 == 0.6
    assert (
        "the average person reads 60% of all the other names"
        in describe(score(plan)).burden_sentences()[1]
    )


def test_the_rule_that_leaves_the_budget_unused_is_named():
    def why(**rules):
        return unused_budget_sentence(solve(KARATE, 14, 12, rules=Rules(**rules), steps=2))

    assert re.search(r"only \d of the 14 .* on more than 1 questionnaire", why(max_load=1))
    assert "reads more than 8 names" in why(max_names=8)
    assert "up to 5 people on a questionnaire instead of 12" in why(max_names=8)
    assert why() == ""


def test_the_report_and_its_paragraph_state_the_names_and_the_people_left_off():
    study = Study(score(PLAN), Wording(merge=False))
    assert "read 2 different names, and nobody read more than 4" in methods_paragraph(study)
    assert "3 of the 8 people are not surveyed" in report_html(study).decode()


def test_a_tie_on_one_list_only_is_shown_but_not_covered():
    design = personal_lists(nx.star_graph(9), 1)
    assert (design.covered, contacts_shown(design)) == (1, 10 / 18)
    assert "The lists show 55.6% of people's contacts" in describe(design).quality_sentence()


def test_stating_a_plan_does_not_wait_for_the_ranking_libraries():
    check = "import sys, mmcksp_core.design.description; sys.exit('scipy' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", check], check=False).returncode == 0


def test_the_forms_to_print_are_those_of_the_study():
    for merge, drawn, count in [(True, 0, 5), (False, 0, 8), (True, 1, 8), (False, 1, 11)]:
        result = score(PLAN, rules=Rules(random_names=drawn))
        forms = Study(result, Wording(merge=merge)).forms
        assert count_forms(result, merge=merge) == len(forms) == count


def test_the_report_states_coverage_once_beside_its_methods_and_no_empty_bound():
    study = Study(score(Plan(Network.from_people(5), [[0, 1, 2]] * 4)))
    methods = methods_paragraph(study)
    assert study.result.upper_bound == 10
    assert "no plan" not in methods
    assert (methods.count("3 of 10"), report_html(study).decode().count("3 of 10")) == (1, 2)
