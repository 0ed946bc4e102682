import networkx as nx
import pytest

from mmcksp_core import Network, Plan
from mmcksp_core.analysis.load_centrality import load_centrality

STAR = Network.from_networkx(nx.star_graph(4))


@pytest.mark.parametrize(
    ("rosters", "r", "words"),
    [([[0, 1, 2], [0, 3, 4]], 1, "on more"), ([[1, 2], [3, 4]], -1, "on fewer")],
)
def test_load_follows_the_hub_of_a_star(rosters, r, words):
    found = load_centrality(Plan(STAR, rosters))
    assert found.correlations == pytest.approx({"degree": r, "betweenness": r, "closeness": r})
    assert words in found.sentence()
    assert list(found.to_frame().columns[2:]) == ["load", "degree", "betweenness", "closeness"]


@pytest.mark.parametrize(
    ("plan", "words"),
    [
        (Plan(STAR, [range(5)]), "is on the same number of questionnaires"),
        (Plan(Network.from_networkx(nx.cycle_graph(7)), [[0, 1]]), "is equally central"),
    ],
)
def test_an_undefined_correlation_is_explained(plan, words):
    found = load_centrality(plan)
    assert not found.correlations
    assert words in found.sentence()
