import json
import re

import networkx as nx
import numpy as np
import pytest

from mmcksp_core import InputError, Network, Plan
from mmcksp_core.figures import network_html
from mmcksp_core.figures.layout import positions, positions_by_group
from mmcksp_core.figures.network_view import is_drawable

PATH = Network.from_ties(["007", "7", "c", "d"], [(0, 1), (1, 2), (2, 3)])
PLAN = Plan(PATH, [[0, 1], [1, 2]])


def drawn(html, what):
    return json.loads(re.search(rf"^const {what} = (.*);$", html, re.MULTILINE)[1])


def test_a_plan_is_a_page_that_holds_its_scene_and_keeps_names_as_text():
    name = "</script><img src=x>"
    html = network_html(PLAN, groups=[name, name, "b", "b"], questionnaire=2)
    picture = drawn(html, "picture")
    assert (picture["questionnaire"], picture["scene"]["rosters"]) == (2, [[0, 1], [1, 2]])
    assert (picture["scene"]["covered"], picture["scene"]["missed"]) == (2, 1)
    assert [region["name"] for region in picture["scene"]["regions"]] == [name, "b"]
    assert not re.search(r"<(img|link)|<script [^>]*src", html)


def test_a_legend_is_in_natural_order():
    html = network_html(PATH, groups=["10", "10", "12", "9"])
    assert re.findall(r"</svg>(\d+)</span>", html) == ["9", "10", "12"]


def test_an_unknown_questionnaire_is_refused():
    with pytest.raises(InputError, match="1 to 2"):
        network_html(PLAN, questionnaire=3)


def test_names_and_groups_stay_text_and_nothing_is_fetched():
    name = "</script><img src=x> Ashref"
    html = network_html(Network.from_ties([name, "b"], [(0, 1)]), groups=[name, ""])
    assert drawn(html, "people")[0]["label"] == name
    assert not re.search(r"<(img|link)|<script [^>]*src", html)


def test_hairballs_are_not_drawn():
    assert is_drawable(PATH)
    assert not is_drawable(Network.from_people(10))
    assert not is_drawable(Network.from_networkx(nx.complete_graph(120)))


@pytest.mark.parametrize(
    "graph", [nx.path_graph(2), nx.empty_graph(5), nx.star_graph(30), nx.caveman_graph(4, 5)]
)
def test_everyone_gets_a_place_of_their_own(graph):
    points = positions(Network.from_networkx(graph))
    assert np.abs(points).max() <= 1
    assert len(np.unique(points.round(2), axis=0)) == len(graph)


def test_tied_people_are_drawn_near_each_other():
    network = Network.from_networkx(nx.connected_caveman_graph(6, 6))
    points = positions(network)
    distances = np.linalg.norm(points[:, None] - points, axis=2)
    assert distances[*network.ties.T].mean() < distances.mean() / 3


def test_groups_surveyed_apart_each_fill_an_area_of_their_own():
    rings = [(10 * g + p, 10 * g + (p + 1) % 10) for g in range(4) for p in range(10)]
    network = Network.from_ties([str(p) for p in range(41)], [*rings, (0, 39)])
    labels = (*(group for group in "abcd" for _ in range(10)), "a")
    points = positions_by_group(network, labels)
    for group, corner in zip("abcd", [(-1, -1), (1, -1), (-1, 1), (1, 1)], strict=True):
        own = points[np.array(labels) == group]
        assert (np.sign(own) == corner).all()
        assert (np.ptp(own, axis=0) > 0.8).all()
