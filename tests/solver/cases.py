"""Small problems, and plain counts to check the solver against."""

from contextlib import suppress
from dataclasses import replace
from itertools import combinations, combinations_with_replacement

import networkx as nx
from hypothesis import reject
from hypothesis import strategies as st

from mmcksp_core import InputError, Network, Problem, Rules

KARATE = Network.from_networkx(nx.karate_club_graph())
RANDOM_100 = Network.from_networkx(nx.gnm_random_graph(100, 1000, seed=1))


@st.composite
def networks(draw, most=12):
    people = draw(st.integers(3, most))
    ties = draw(
        st.lists(st.sampled_from(list(combinations(range(people), 2))), min_size=1, unique=True)
    )
    return Network.from_ties(
        [f"p{number}" for number in range(people)],
        ties,
        strengths=[draw(st.integers(1, 9)) for _ in ties],
        attributes={"team": [draw(st.sampled_from(["a", "b", ""])) for _ in range(people)]},
    )


@st.composite
def problems(draw, most_people=12, most_rosters=5):
    network = draw(networks(most_people))
    m, k = draw(st.integers(1, most_rosters)), draw(st.integers(2, network.people_count))
    rules = Rules(
        max_load=draw(st.sampled_from([None, 1, 2, 3])),
        list_everyone=m * k >= network.people_count and draw(st.booleans()),
    )
    return Problem(network, m, k, rules=rules)


def covered_ties(network, rosters):
    together = {pair for roster in rosters for pair in combinations(sorted(roster), 2)}
    return together & set(map(tuple, network.ties.tolist()))


def keeps(rules, network, rosters):
    loads = [sum(p in roster for roster in rosters) for p in range(network.people_count)]
    return min(loads) >= rules.list_everyone and max(loads) <= (rules.max_load or len(rosters))


def exhaustive_best(problem, worth=len):
    network = problem.network
    sizes = range(problem.k + 1) if problem.rules.max_load else [problem.k]
    rosters = [r for size in sizes for r in combinations(range(network.people_count), size)]
    return max(
        worth(covered_ties(network, plan))
        for plan in combinations_with_replacement(rosters, problem.m)
        if keeps(problem.rules, network, plan)
    )


def assert_valid(result):
    problem, rosters = result.problem, result.plan.rosters
    assert len(rosters) <= problem.m
    assert all(len(set(roster)) == len(roster) <= problem.k for roster in rosters)
    assert keeps(problem.rules, problem.network, rosters)
    assert len(covered_ties(problem.network, rosters)) == result.covered <= result.upper_bound


def school(sizes):
    """Classes with no known ties. The first person of each is its teacher."""
    seats = [(f"c{number}", place) for number, size in enumerate(sizes) for place in range(size)]
    roles = ["pupil" if place else "teacher" for _, place in seats]
    return Network.from_people(
        len(seats), attributes={"class": [c for c, _ in seats], "role": roles}
    )


@st.composite
def scoped_problems(draw, most_people, most_rosters):
    """Problems with separate groups, people who are not asked, or both, and any other rules."""
    network = draw(networks(most_people))
    people = network.people_count
    attributes = {
        "class": [draw(st.sampled_from(["a", "a", "b", "b", "c", ""])) for _ in range(people)],
        "role": ["pupil"]
        + [draw(st.sampled_from(["pupil", "teacher"])) for _ in range(people - 1)],
    }
    network = replace(network, attributes=attributes)
    if draw(st.booleans()):
        network = Network.from_people(network.ids, attributes=attributes)
    separate, only_pupils = draw(st.sampled_from([(True, False), (True, True), (False, True)]))
    rules = Rules(
        separate="class" if separate else None,
        ungrouped=draw(st.sampled_from(["together", "unlisted"])) if separate else None,
        respondents={"role": "pupil"} if only_pupils else (),
        max_load=draw(st.sampled_from([None, None, 1, 2])),
        max_names=draw(st.sampled_from([None, None, 2, 3])),
        list_everyone=draw(st.booleans()),
    )
    m, k = draw(st.integers(1, most_rosters)), draw(st.integers(2, min(people, most_people // 2)))
    for tried in (rules, replace(rules, list_everyone=False)):
        with suppress(InputError):
            return Problem(network, m, k, rules=tried)
    return reject()


def group_of(network, rules):
    values = network.attributes["class"] if rules.separate else "x" * network.people_count
    return [value or (rules.ungrouped == "unlisted" and n + 1) for n, value in enumerate(values)]


def is_asked(network, rules):
    return [role == "pupil" or not rules.respondents for role in network.attributes["role"]]
