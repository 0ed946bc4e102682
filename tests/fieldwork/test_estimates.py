import json
from itertools import combinations, product

import numpy as np
import pytest
from scipy.stats import chi2

from mmcksp_core import InputError, Network, Plan
from mmcksp_core.arrays import among
from mmcksp_core.design.lists import Lists
from mmcksp_core.design.random_names import with_random_names
from mmcksp_core.fieldwork.estimates import Estimates
from mmcksp_core.fieldwork.estimates.precision import Guess, expected_margin, precision_sentences
from mmcksp_core.fieldwork.estimates.statements import (
    describe_estimates,
    list_assumptions,
    methods_sentences,
)
from mmcksp_core.samples import load_sample

SCHOOL, LATER = load_sample("school"), load_sample("school-wave-2")
NAMED = np.array([SCHOOL.positions[person] for person in LATER.ids])[LATER.nominations]
OLD_FRIENDS = Lists(SCHOOL, SCHOOL.nominations)


def survey(lists, named, respondents=None, reach=None):
    observed = lists.pairs
    if respondents is not None:
        observed = observed[np.isin(observed[:, 0], respondents)]
    return Estimates(lists, observed, among(observed, np.array(named).reshape(-1, 2)), reach)


def every_pair(people):
    return [(a, b) for a in range(people) for b in range(people) if a != b]


def every_draw(network, chosen, count):
    people = range(network.people_count)
    lacking = [[b for b in people if b != a and (a, b) not in chosen] for a in people]
    for draw in product(*(combinations(names, count) for names in lacking)):
        drawn = [(a, b) for a in people for b in draw[a]]
        yield Lists(
            network, chosen + drawn, [1] * len(chosen) + [count / len(lacking[a]) for a, _ in drawn]
        )


def test_over_every_draw_and_response_totals_and_their_variance_are_exactly_unbiased():
    network = Network.from_ties(list("abcde"), [(0, 1), (2, 3)], attributes={"team": "xxyyy"})
    chosen = [(0, 1), (1, 0), (2, 3), (3, 2), (3, 4)]
    named = [(0, 1), (0, 2), (0, 4), (1, 3), (2, 3), (3, 0), (4, 0), (4, 2), (4, 3)]
    ties, variances, across = [], [], []
    for lists, respondents in product(every_draw(network, chosen, 2), combinations(range(5), 4)):
        found = survey(lists, named, respondents)
        ties.append(found.weighting.total(np.flatnonzero(found.is_tie)).estimate)
        variances.append(found.weighting.variance(np.flatnonzero(found.is_tie)))
        across.append(found.weights @ (found.is_tie & ((found.observed < 2).sum(axis=1) == 1)))
    assert len(ties) == 3 * 3 * 3 * 1 * 6 * 5
    assert found["ties"].estimate == ties[-1]
    assert np.mean(ties) == pytest.approx(9, rel=1e-12)
    assert np.mean(across) == pytest.approx(5, rel=1e-12)
    assert np.mean(variances) == pytest.approx(np.var(ties), rel=1e-12)


def test_a_census_gives_the_truth_with_no_margin():
    lists = Lists(SCHOOL, every_pair(200))
    found = survey(lists, NAMED)
    old = among(NAMED, SCHOOL.nominations)
    classes = np.array(SCHOOL.attributes["class"])[NAMED]
    truth = {
        "ties": len(NAMED),
        "mean_degree": len(NAMED) / 200,
        "density": len(NAMED) / (200 * 199),
        "seen": 1,
        "kept": old.sum() / len(SCHOOL.nominations),
        "new": 1 - old.mean(),
    }
    for key, value in truth.items():
        assert found[key] == pytest.approx((value,) * 3), key
    mixing = found.mixing["class"]
    assert mixing.within == pytest.approx((np.mean(classes[:, 0] == classes[:, 1]),) * 3)
    flow = mixing.flows[1]
    count = ((classes[:, 0] == flow.source) & (classes[:, 1] == flow.target)).sum()
    assert flow.ties == pytest.approx((count,) * 3)
    assert flow.share.estimate == pytest.approx(count / (classes[:, 0] == flow.source).sum())
    assert "email" not in found.mixing


def test_intervals_hold_the_truth_and_are_about_as_wide_as_foretold():
    old = among(NAMED, SCHOOL.nominations)
    truth = {"ties": len(NAMED), "kept": old.sum() / len(SCHOOL.nominations), "new": 1 - old.mean()}
    surveys = [
        survey(
            with_random_names(OLD_FRIENDS, 3, seed),
            NAMED,
            np.random.default_rng(seed).permutation(200)[:160],
        )
        for seed in range(100)
    ]
    for key, value in truth.items():
        estimate, low, high = np.array([found[key] for found in surveys]).T
        assert np.mean((low <= value) & (value <= high)) >= 0.9, key
        assert estimate.mean() == pytest.approx(value, rel=0.08), key
    margin = np.mean([found["ties"].high - found["ties"].low for found in surveys]) / 2 / len(NAMED)
    foretold = expected_margin(OLD_FRIENDS, 3, Guess(change=truth["new"]))
    assert margin == pytest.approx(foretold, rel=0.15)


def test_with_no_random_tick_the_interval_still_allows_for_missed_ties():
    network = Network.from_ties([str(n) for n in range(102)], [(0, 1)])
    ring = [(n, (n + 1) % 102) for n in range(102)]
    found = survey(with_random_names(Lists(network, ring), 1, seed=1), ring)
    assert found["ties"][:2] == (102, 102)
    # As for a Poisson count of 0, where each tick would have stood for 100 ties.
    assert found["ties"].high == pytest.approx(102 + 100 * chi2.ppf(0.975, 2) / 2, rel=0.01)
    assert found["seen"].low < 0.25
    assert "0 random names were ticked" in " ".join(list_assumptions(found))


def test_when_nobody_is_named_there_are_no_shares_of_ties():
    found = survey(with_random_names(OLD_FRIENDS, 3, seed=1), [])
    assert found["ties"].estimate == found["ties"].low == 0 < found["ties"].high
    assert (found["seen"], found["new"], found.mixing) == (None, None, {})
    json.dumps(found.to_data(), allow_nan=False)


def test_without_random_names_only_the_lists_are_estimated():
    found = survey(OLD_FRIENDS, NAMED, range(0, 200, 2))
    assert list(found.quantities) == ["ties_on_lists", "kept"]
    assert found.to_data()["ties"] is None
    assert np.isnan(found.weights).all()
    on_lists = found["ties_on_lists"]
    assert on_lists.low < OLD_FRIENDS.shows(NAMED).sum() < on_lists.high
    assert "no random names" in describe_estimates(found)[0]
    assert "only to the pairs on the lists" in methods_sentences(found)[0]
    some = survey(Lists(SCHOOL, SCHOOL.nominations[:500]), NAMED)
    assert list(some.quantities) == ["ties_on_lists", "kept_on_lists"]


def test_those_who_were_shown_everyone_do_not_stand_for_those_who_were_not():
    lists = Lists.of(Plan(Network.from_people(6), [[0, 1, 2, 3, 4], [0, 1, 2, 3, 5]]))
    assert list(survey(lists, [(0, 1)]).quantities) == ["ties_on_lists"]


def test_with_no_known_network_nothing_is_kept_or_new():
    lists = Lists.of(Plan(Network.from_people(9), [[0, 1, 2], [3, 4, 5]]))
    found = survey(with_random_names(lists, 2, seed=1), every_pair(9), range(1, 9))
    assert list(found.quantities) == ["ties", "mean_degree", "density", "seen"]
    assert found["density"].estimate == pytest.approx(1)


def test_silent_people_are_taken_to_be_like_respondents_with_as_many_known_ties():
    clique = every_pair(20)
    network = Network.from_ties([str(n) for n in range(200)], clique)
    found = survey(with_random_names(Lists(network, clique), 2, 1), clique, range(10, 200))
    assert found["ties"].estimate == pytest.approx(380)
    assert found.is_tie.sum() == 190


def test_part_of_a_list_stands_for_the_rest_and_a_missing_kind_is_no_response():
    network = Network.from_people(12)
    lists = with_random_names(Lists.of(Plan(network, [range(6), range(6, 12)])), 2, seed=1)
    respondent, drawn = lists.pairs[:, 0], lists.chances < 1
    lost = ((respondent == 0) & drawn) | among(lists.pairs, np.array([(1, 2), (1, 3)]))
    found = Estimates(lists, lists.pairs[~lost], ~drawn[~lost])
    assert found["ties"].estimate == pytest.approx(12 * 5)
    assert np.bincount(found.observed[:, 0], found.weights) == pytest.approx([0] + [12] * 11)
    notes = " ".join(list_assumptions(found))
    assert "treat this as no response" in notes
    assert "1 respondent answered about only part" in notes


def test_known_contacts_do_not_stand_for_strangers_on_a_partly_answered_list():
    ring = [(n, (n + 1) % 5) for n in range(5)]
    network = Network.from_ties(list("abcde"), ring)
    lists = Lists(network, every_pair(5))
    observed = lists.pairs[~among(lists.pairs, np.array([(n, (n + 2) % 5) for n in range(5)]))]
    found = Estimates(lists, observed, among(observed, network.nominations))
    assert found["ties"].estimate == pytest.approx(10)
    assert found.weights.sum() == pytest.approx(20)


def test_a_few_answers_with_random_names_do_not_speak_for_many_without():
    lists = with_random_names(OLD_FRIENDS, 3, seed=1)
    kept = (lists.chances == 1) | (lists.pairs[:, 0] < 20)
    found = survey(Lists(SCHOOL, lists.pairs[kept], lists.chances[kept]), NAMED)
    assert found["ties"] is None
    assert "too few respondents" in describe_estimates(found)[0]


def test_lists_made_before_someone_joined_are_weighted_up_to_everyone():
    before = with_random_names(Lists(Network.from_people(10), [(0, 1)]), 3, seed=1)
    lists = Lists(Network.from_people(12), before.pairs, before.chances)
    found = survey(lists, every_pair(12), reach=np.full(12, 9))
    assert found["ties"].estimate == pytest.approx(12 * 11)
    assert "joined or left during the study" in " ".join(list_assumptions(found))


@pytest.mark.parametrize("respondents", [[], [3]])
def test_too_few_answers_give_no_estimate(respondents):
    found = survey(with_random_names(OLD_FRIENDS, 3, seed=1), NAMED, respondents)
    assert (found.quantities, list_assumptions(found), methods_sentences(found)) == ({}, [], [])
    assert "Too few" in describe_estimates(found)[0]


def test_an_absent_class_is_named_however_many_classes_there_are():
    network = Network.from_people(150, attributes={"class": [f"C{n // 5}" for n in range(150)]})
    found = survey(with_random_names(Lists(network, [(0, 1)]), 5, seed=1), [(0, 1)], range(145))
    assert "from 0% in “C29”" in " ".join(list_assumptions(found))


def test_an_absent_class_is_warned_of_and_gets_no_figures():
    present = [n for n, name in enumerate(SCHOOL.attributes["class"]) if name != "7A"]
    found = survey(with_random_names(OLD_FRIENDS, 5, seed=1), NAMED, present)
    assert "Warning: the response rate differs by “class”, from 0% in “7A”" in " ".join(
        list_assumptions(found)
    )
    flows = found.mixing["class"].flows
    assert {flow.source for flow in flows if flow.ties is None} == {"7A"}


def test_precision_needs_random_names_unless_everyone_is_shown():
    assert expected_margin(OLD_FRIENDS, 0) is None
    assert expected_margin(OLD_FRIENDS, 5) > expected_margin(OLD_FRIENDS, 10) > 0
    assert "30% of the known ties" in precision_sentences(OLD_FRIENDS, 5)[0]
    assert "cannot tell" in precision_sentences(OLD_FRIENDS, 0)[0]
    everyone = Lists(Network.from_people(9), every_pair(9))
    assert expected_margin(everyone, 0, Guess(response_rate=1)) == 0
    with pytest.raises(InputError, match="from 0 to 1"):
        Guess(response_rate=80)


def test_a_tick_by_someone_with_only_random_names_counts_among_the_ties_on_the_lists():
    chosen, drawn = [(0, 1), (1, 0)], [(0, 2), (1, 3), (2, 0), (3, 1)]
    lists = Lists(Network.from_people(4), chosen + drawn, [1] * 2 + [1 / 3] * 4)
    observed = np.array([(0, 1), (1, 0), (2, 0)])  # nobody answered about both kinds of name
    found = Estimates(lists, observed, np.ones(3, dtype=bool))
    assert not found.whole
    assert found["ties_on_lists"].estimate == 3
