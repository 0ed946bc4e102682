import networkx as nx
import numpy as np
import pytest

from mmcksp_core import InputError, Network, Plan, Priorities, Rules, personal_lists, score
from mmcksp_core.fieldwork import repair
from tests.fieldwork.studies import small_study


def seats(plan):
    ids = plan.network.ids
    return {(number, ids[p]) for number, roster in enumerate(plan.rosters, 1) for p in roster}


def changes(mended):
    return [(c.questionnaire, c.change, c.name, c.reason) for c in mended.changes]


def test_a_leavers_seat_goes_to_whoever_adds_coverage():
    mended = repair(small_study().result, leave=["Ben"])
    assert changes(mended) == [
        (1, "removed", "Ben", "left"),
        (1, "added", "Eve", "fills a free place"),
    ]
    assert mended.sentences() == [
        "The repair makes 2 changes to 1 of the 2 questionnaires.",
        "Coverage (the share of the known ties that the forms ask about) was 80% and is now 100%.",
    ]
    assert "b" not in mended.result.plan.network.ids


def test_a_freed_seat_stays_empty_if_nobody_would_add_coverage():
    assert changes(repair(small_study().result, leave=["a"])) == [(1, "removed", "Ada", "left")]


def test_a_newcomer_takes_a_freed_seat_before_anyone_gives_way():
    mended = repair(small_study().result, leave=["a"], join=["Gus"])
    assert changes(mended) == [(1, "removed", "Ada", "left"), (1, "added", "Gus", "joined")]


def test_a_newcomer_sits_with_their_ties():
    newcomer = Network.from_ties(["Gus", "Dee", "e"], [(0, 1), (0, 2)])
    mended = repair(small_study().result, join=newcomer)
    assert changes(mended) == [(2, "removed", "Cy", "makes room"), (2, "added", "Gus", "joined")]
    assert mended.result.plan.network.tie_count == 7


def test_a_newcomer_with_no_ties_sits_with_their_like():
    newcomers = Network.from_people(["Gus", "Hal"], attributes={"class": ["Y", "X"]})
    mended = repair(small_study().result, join=newcomers, k=4)
    assert changes(mended) == [(1, "added", "Hal", "joined"), (2, "added", "Gus", "joined")]


def test_nobody_loses_their_only_seat():
    mended = repair(small_study().result, join=["Gus", "Hal"])
    assert mended.result.plan.load.tolist() == [1, 1, 1, 1, 1, 0, 1, 0]
    assert "room for “Hal”" in mended.sentences()[-1]


def test_a_rule_to_list_everyone_that_cannot_be_kept_says_how_to_mend_it():
    full = score(
        Plan(Network.from_people(6), [[0, 1, 2], [3, 4, 5]]), rules=Rules(list_everyone=True)
    )
    with pytest.raises(InputError, match="put 4 people on each"):
        repair(full, join=["Gus"])
    assert repair(full, join=["Gus"], k=4).result.plan.load.all()


@pytest.mark.parametrize("seed", range(8))
def test_any_repair_keeps_the_rules_and_lists_exactly_its_changes(seed):
    now = Network.from_networkx(nx.gnp_random_graph(33, 0.2, seed=seed))
    before = now.without(["30", "31", "32"])
    order = np.random.default_rng(seed).permutation(30)
    rosters = [np.roll(order, -6 * number)[:9] for number in range(5)]
    rules, priorities = Rules(max_load=2, list_everyone=True), Priorities(hedge=bool(seed % 2))
    old = score(Plan(before, rosters), rules=rules, priorities=priorities)

    mended = repair(old, network=now, leave=["0", "1"])

    new = mended.result
    assert (new.problem.rules, new.problem.priorities) == (rules, priorities)
    assert 1 <= new.plan.load.min() <= new.plan.load.max() <= 2
    assert (new.plan.m, new.plan.k) == (5, 9)
    listed = {(c.questionnaire, c.person_id) for c in mended.changes}
    assert listed == seats(old.plan) ^ seats(new.plan)
    assert len(listed) <= 2 * 2 * 5  # five people, two seats each, one off and one on


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"leave": ["Zed"]}, "Nobody has the id or name “Zed”"),
        ({"join": ["ada"]}, "Already in the study: “ada”"),
        ({"join": [" "]}, "name is missing"),
        ({"join": ["Gus", "Gus"]}, "repeated"),
        ({"join": Network.from_people(["a", "b"])}, "in the study already"),
        ({"leave": ["a"], "k": 2}, "cannot shorten"),
    ],
)
def test_bad_changes_are_refused(options, message):
    with pytest.raises(InputError, match=message):
        repair(small_study().result, **options)


def test_a_newcomer_gets_the_year_of_their_class_and_nothing_else():
    columns = {
        "class": [name for name in ("7A", "7B", "8A") for _ in range(12)],
        "year": ["7"] * 24 + ["8"] * 12,
        "sex": ["F"] * 12 + ["F", "M"] * 12,
        "consent": ["yes"] * 36,
    }
    lists = personal_lists(Network.from_people(36, attributes=columns), 8)
    after = repair(lists, join=["Ann Lee, 7A"]).result.network
    assert [values[-1] for values in after.attributes.values()] == ["7A", "7", "", ""]
