import pickle
import random

import networkx as nx
import pytest

import mmcksp_core
from mmcksp_core import InputError, Network, Plan
from tests.solver.cases import RANDOM_100, covered_ties


def test_every_public_name_loads():
    assert all(getattr(mmcksp_core, name) for name in mmcksp_core.__all__)


def test_coverage_equals_a_plain_count_beyond_64_questionnaires():
    rosters = [random.Random(seed).sample(range(100), 6) for seed in range(150)]
    plan = Plan(RANDOM_100, rosters)
    assert plan.covered == len(covered_ties(RANDOM_100, rosters))
    met = [{q for roster in rosters if p in roster for q in roster} - {p} for p in range(100)]
    assert plan.names_read.tolist() == list(map(len, met))


@pytest.mark.parametrize("labels", [range(4), "abcd"], ids=["numbers", "text"])
def test_a_networkx_graph_is_read_and_left_as_it_was(labels):
    graph = nx.DiGraph(nx.path_graph(labels))
    nx.set_edge_attributes(graph, 2, "weight")
    before = graph.copy()
    network = Network.from_networkx(graph)
    assert (network.ids, network.strengths.tolist()) == (tuple(map(str, labels)), [2, 2, 2])
    assert nx.utils.graphs_equal(graph, before)


def test_values_become_text_and_missing_ones_empty():
    graph = nx.path_graph(3)
    nx.set_node_attributes(graph, {0: 7, 1: None, 2: float("nan")}, "year")
    assert Network.from_networkx(graph).attributes == {"year": ("7", "", "")}
    assert Network.from_people(2, attributes={"year": [1, None]}).attributes == {"year": ("1", "")}


def test_ties_with_a_third_column_are_refused():
    with pytest.raises(InputError, match="pair"):
        Network.from_ties("abcd", [(0, 1, 2), (2, 3, 1)])


def test_a_used_plan_can_be_pickled():
    plan = Plan(RANDOM_100, [[0, 1]]).on(RANDOM_100)
    assert pickle.loads(pickle.dumps(plan)) == plan


def test_a_plan_moves_to_another_network_by_id():
    plan = Plan(Network.from_people(["a", "b", "c"]), [[0, 1], [1, 2]])
    assert plan.on(Network.from_people(["c", "x", "b"])).rosters == ((2,), (0, 2))


@pytest.mark.parametrize("rosters", [[], [[0, 0]], [[0, 3]], [[-1, 0]]])
def test_a_malformed_plan_is_refused(rosters):
    with pytest.raises(InputError):
        Plan(Network.from_people(3), rosters)


def test_someone_left_out_is_mentioned_nowhere():
    network = Network.from_ties(
        ["1", "2", "3"],
        [(0, 1), (1, 2)],
        names=["Ada", "Ben", "Cy"],
        attributes={"best_friend": ["Ben", "Ada", "Ada; Ben"], "year": ["1", "1", "2"]},
        notes=["“Ada” and “Cy” were written twice."],
    )
    rest = network.without(["Ada"])
    assert rest.ties.tolist() == [[0, 1]]
    assert rest.attributes == {"best_friend": ("", "Ben"), "year": ("1", "2")}
    assert rest.notes == (
        "(left out) and “Cy” were written twice.",
        "1 person is withdrawn, which removes 1 tie.",
        "The names and ids of people who have withdrawn were also erased from these "
        "columns: “best_friend”.",
    )


@pytest.mark.parametrize(("person", "message"), [("Ada", "ids “1”, “2”"), ("Eve", "Nobody has")])
def test_leaving_out_never_guesses(person, message):
    with pytest.raises(InputError, match=message):
        Network.from_people(3, names=["Ada", "Ada", "Cy"]).without([person])
