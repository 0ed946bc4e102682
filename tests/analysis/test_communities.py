import threading

import networkx as nx
import numpy as np
import pytest

from mmcksp_core import Network
from mmcksp_core.analysis.communities import find_communities
from mmcksp_core.analysis.groups import Groups


def test_karate_reaches_its_known_best_modularity_whatever_the_seed():
    graph = nx.karate_club_graph()
    for seed in range(3):
        found = find_communities(Network.from_networkx(graph), seed=seed)
        groups = [np.flatnonzero(found.membership == c).tolist() for c in range(found.count)]
        assert found.modularity == pytest.approx(0.4198, abs=1e-4)
        assert found.modularity == pytest.approx(nx.community.modularity(graph, groups, None))
        assert not found.is_weak


def test_cliques_are_numbered_largest_first_and_a_loner_stands_alone():
    graph = nx.disjoint_union_all(map(nx.complete_graph, [1, 3, 5]))
    found = find_communities(Network.from_networkx(graph))
    assert found.membership.tolist() == [2, 1, 1, 1, 0, 0, 0, 0, 0]


@pytest.mark.parametrize(
    ("network", "count"), [(Network.from_people(2000), 1), (Network.from_ties("abc", []), 3)]
)
def test_all_ties_or_none_have_no_structure(network, count):
    found = find_communities(network)
    assert (found.count, found.modularity, found.is_weak) == (count, 0, True)


def test_people_without_ties_are_no_communities():
    graph = nx.disjoint_union_all(map(nx.complete_graph, [1, 1, 4, 4]))
    found = find_communities(Network.from_networkx(graph))
    assert Groups.from_communities(found).names == ("Community 1", "Community 2", "No ties")
    assert found.sentence().endswith(
        "finds 2 communities, leaving aside 2 people without ties. The modularity is 0.50: 0 means "
        "no more ties inside communities than chance would give."
    )


def test_low_modularity_comes_with_the_papers_warning():
    found = find_communities(Network.from_networkx(nx.gnm_random_graph(30, 250, seed=1)))
    assert "below 0.3 means that the network has no clear communities" in found.sentence()


def test_stop_keeps_the_first_run():
    stop = threading.Event()
    stop.set()
    found = find_communities(Network.from_networkx(nx.karate_club_graph()), stop=stop)
    assert found.tries == 1
    assert found.modularity > 0.35
