import networkx as nx
import numpy as np
import pytest

from mmcksp_core import InputError, Network, Plan
from mmcksp_core.analysis import tables
from mmcksp_core.analysis.centrality import centrality, is_approximate
from mmcksp_core.analysis.outlook import outlook

PATH = Network.from_ties(
    list("abcde"), [(0, 1), (1, 2), (2, 3), (3, 4)], attributes={"load": "vwxyz"}
)
PLAN = Plan(PATH, [[0, 1, 2], [2, 3]])


def test_tables_of_a_small_plan():
    people = tables.people_table(PLAN)
    assert people.load.tolist() == [1, 1, 2, 1, 0]
    assert people.load_attribute.tolist() == list("vwxyz")
    assert people.ties_covered.tolist() == [1, 2, 2, 1, 0]
    assert tables.unlisted_people(PLAN).person_id.tolist() == ["e"]
    assert tables.missed_ties(PLAN).to_numpy().tolist() == [["d", "d", "e", "e"]]
    assert tables.questionnaire_table(PLAN).density.tolist() == [2 / 3, 1]


def test_outlook_counts_a_later_wave_by_id_and_its_newcomers_as_missed():
    later = Network.from_ties(list("cax"), [(0, 1), (1, 2)])
    seen = outlook(PLAN, response_rate=0.5, later=later)
    assert (seen.known, seen.pairs, seen.later, seen.newcomers) == (0.75, 0.4, 0.5, 1)
    assert (seen.from_either, seen.from_both) == (0.75 * 0.75, 0.75 * 0.25)
    assert "1 person not in the first network" in seen.sentences()[-1]


def test_a_later_wave_with_other_ids_is_refused():
    with pytest.raises(InputError, match="shares no id"):
        outlook(PLAN, later=Network.from_ties(["x", "y"], [(0, 1)]))


def test_closeness_equals_networkx_on_a_network_in_pieces():
    graph = nx.disjoint_union_all([nx.karate_club_graph(), nx.path_graph(3), nx.empty_graph(1)])
    expected = list(nx.closeness_centrality(graph).values())
    assert centrality(Network.from_networkx(graph), "closeness") == pytest.approx(expected)


def test_estimated_closeness_is_near_the_exact_one():
    graph = nx.barabasi_albert_graph(1500, 2, seed=1)
    network = Network.from_networkx(graph)
    exact = [nx.closeness_centrality(graph, person) for person in range(50)]
    assert is_approximate(network)
    np.testing.assert_allclose(centrality(network, "closeness")[:50], exact, rtol=0.05)


@pytest.mark.parametrize("graph", [nx.karate_club_graph(), nx.path_graph(2), nx.empty_graph(3)])
def test_betweenness_equals_networkx_and_reports_its_progress(graph):
    graph, shares = nx.disjoint_union(graph, nx.path_graph(2)), []
    found = centrality(Network.from_networkx(graph), "betweenness", on_progress=shares.append)
    assert found == pytest.approx(list(nx.betweenness_centrality(graph).values()))
    assert shares == sorted(set(shares))
    assert shares[0] <= 0.25 < shares[-1] == 1


def test_estimated_betweenness_is_near_the_exact_one(monkeypatch):
    network = Network.from_networkx(nx.barabasi_albert_graph(200, 2, seed=1))
    exact = centrality(network, "betweenness")
    monkeypatch.setattr("mmcksp_core.analysis.centrality._WORK_LIMIT", 60_000)
    assert is_approximate(network)
    found = centrality(network, "betweenness")
    assert found.sum() == pytest.approx(exact.sum(), rel=0.05)
    assert np.corrcoef(found, exact)[0, 1] > 0.95
