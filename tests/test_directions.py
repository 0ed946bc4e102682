import pytest

from mmcksp_core import Network, read_network
from mmcksp_core.fieldwork.newcomers import add_newcomers
from mmcksp_core.read import add_attributes

NAMED = [(0, 1), (1, 0), (2, 1), (2, 3)]


def named(network):
    return {network.ids[a] + network.ids[b] for a, b in network.nominations}


def test_direction_is_remembered_and_is_no_part_of_equality():
    network = Network.from_ties("abcd", NAMED)
    assert named(network) == {"ab", "ba", "cb", "cd"}
    assert network == Network.from_ties("abcd", network.ties)


@pytest.mark.parametrize("ties", [[(0, 1), (2, 1), (2, 1)], [(0, 1), (1, 0), (1, 2), (2, 1)]])
def test_ties_all_given_once_or_all_twice_show_no_direction(ties):
    network = Network.from_ties("abc", ties)
    assert network.directions is None
    assert named(network) == {"ab", "ba", "bc", "cb"}


def test_direction_outlasts_leaving_and_joining():
    network = Network.from_ties("abcd", NAMED).without("a")
    assert named(network) == {"cb", "cd"}
    extra = Network.from_ties("edbc", [(0, 1), (1, 0), (2, 0), (2, 3)])
    assert named(add_newcomers(network, extra)) == {"cb", "cd", "ed", "de", "be"}
    assert named(add_newcomers(network, ["f"])) == {"cb", "cd"}


def test_direction_outlasts_reading_and_attributes(tmp_path):
    (tmp_path / "ties.csv").write_text("source,target\nb,a\na,b\nc,b\n", encoding="utf-8")
    (tmp_path / "people.csv").write_text("id,class\nd,1\nc,1\nb,2\na,2\n", encoding="utf-8")
    network = add_attributes(read_network(tmp_path / "ties.csv"), tmp_path / "people.csv")
    assert named(network) == {"ab", "ba", "cb"}
