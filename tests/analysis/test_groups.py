import networkx as nx

from mmcksp_core import Network, Plan
from mmcksp_core.analysis.group_coverage import GroupCoverage
from mmcksp_core.analysis.groups import MOST_GROUPS, Groups, grouping_attributes


def by_attribute(values):
    return Groups.from_attribute(Network.from_people(len(values), attributes={"a": values}), "a")


def test_the_smallest_of_many_groups_are_pooled():
    groups = by_attribute([f"team {size}" for size in range(1, 21) for _ in range(size)]).pooled()
    assert len(groups.names) == MOST_GROUPS
    assert groups.names[:2] == ("team 10", "team 11")
    assert (groups.names[-1], groups.sizes[-1]) == ("9 smaller groups", sum(range(10)))


def test_many_numbers_fall_into_bands_in_order():
    groups = by_attribute([*map(str, range(-9, 11)), ""])
    assert groups.names == ("-9 to -5", "-4 to 0", "1 to 5", "6 to 10", "(no value)")
    assert groups.sizes.tolist() == [5, 5, 5, 5, 1]


def test_a_few_codes_stay_as_typed():
    assert by_attribute(["007", "7", "7"]).names == ("7", "007")


def test_coverage_within_and_between_two_cliques():
    network = Network.from_networkx(nx.barbell_graph(4, 0))
    plan = Plan(network, [[0, 1, 2, 3], [3, 4, 5], []])
    found = GroupCoverage(plan, Groups.from_labels("aaaabbbb"))
    assert (found.within, found.between) == ((7, 12), (1, 1))
    assert found.to_frame().to_numpy().tolist() == [
        ["a", "a", 6, 6, 1],
        ["a", "b", 1, 1, 1],
        ["b", "b", 6, 1, 1 / 6],
    ]
    assert found.roster_frame().to_numpy().tolist() == [[1, "a", 4], [2, "a", 1], [2, "b", 2]]
    assert "85.7% of the people on a roster" in found.roster_sentence()


def test_one_group_has_nothing_between():
    found = GroupCoverage(Plan(Network.from_people(3), [[0, 1]]), Groups.from_labels("aaa"))
    assert found.sentence() == "The plan covers 33.3% of the 3 pairs in all."


def test_ties_between_small_groups_count_as_between_although_pictures_pool_them():
    plan = Plan(Network.from_people(40), [range(40)])
    found = GroupCoverage(plan, Groups.from_labels([str(person // 2) for person in range(40)]))
    assert (found.within, found.between) == ((20, 20), (760, 760))
    assert len(found.to_frame()) == 20 * 21 // 2
    assert found.pooled().ties.shape == (MOST_GROUPS, MOST_GROUPS)


def test_sentences_on_one_questionnaire_and_on_the_missed_ties():
    plan = Plan(Network.from_networkx(nx.barbell_graph(4, 0)), [[0, 1, 2, 3], [0, 1, 5], []])
    found = GroupCoverage(plan, Groups.from_labels("aaaabbbb"))
    assert found.questionnaire_sentence(1) == (
        "Questionnaire 1 lists 4 people, all from “a”. It covers 6 ties, of which 5 would be "
        "missed without it."
    )
    assert found.questionnaire_sentence(3).startswith("Questionnaire 3 lists 0 people.")
    assert found.missed_sentence() == (
        "The plan misses 7 ties of 13. Ties between groups make up 14.3% of the missed ties, and "
        "7.7% of all ties."
    )


def test_an_attribute_that_nobody_shares_makes_no_groups():
    attributes = {"email": "abc", "team": "xxy", "age": "123", "blank": ["", "", ""]}
    assert grouping_attributes(Network.from_people(3, attributes=attributes)) == ["team", "age"]
