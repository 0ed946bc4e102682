"""A design's sentences are true at the edges, and silent where they would say nothing."""

from mmcksp_core import Network, Plan, Rules, personal_lists, score, solve
from mmcksp_core.analysis.outlook import outlook
from mmcksp_core.design.description import describe
from mmcksp_core.design.description.rosters import unused_budget_sentence
from tests.solver.cases import KARATE

EVERYONE = Plan(KARATE, [range(34)])
SOME = Plan(KARATE, [range(7), range(7, 14)])


def test_no_name_is_called_random_for_those_who_are_shown_everyone():
    for design in (score(EVERYONE, rules=Rules(random_names=2)), personal_lists(KARATE, 33)):
        assert describe(design).reading_sentence() == "Each respondent reads 33 names."
    assert (
        "all of them drawn"
        in describe(personal_lists(KARATE, 5, random_names=5)).reading_sentence()
    )


def test_every_cap_that_must_be_eased_to_use_the_budget_is_named():
    def why(**rules):
        return unused_budget_sentence(solve(KARATE, 14, 12, rules=Rules(**rules), steps=2))

    assert why(max_load=1, max_names=8).endswith("more questionnaires per person and more names.")
    assert why(max_load=1, max_names=30).endswith("allow more questionnaires per person.")


def test_a_bound_is_stated_only_where_it_says_something():
    assert describe(score(EVERYONE)).quality_sentence() == ""
    assert (
        "this budget can" in describe(score(SOME, rules=Rules(random_names=2))).quality_sentence()
    )
    assert "these rules" in describe(score(SOME, rules=Rules(max_load=3))).quality_sentence()


def test_lists_that_do_not_aim_at_known_ties_state_no_coverage():
    assert (
        describe(personal_lists(Network.from_people(30), 8)).headline()
        == "30 personal lists of 8 names"
    )
    at_random = personal_lists(KARATE, 5, random_names=5)
    assert describe(at_random).headline() == "34 personal lists of 5 names"
    assert outlook(at_random.chosen).sentences() == []


def test_new_ties_are_warned_of_only_if_some_pairs_share_no_roster():
    assert outlook(SOME).sentences()[0].endswith("true of 7.5% of all pairs of people.")
    assert not any("new tie" in sentence for sentence in outlook(EVERYONE).sentences())
