import runpy

import networkx as nx
import pytest

from mmcksp_core.locations import SAMPLE_DATA
from mmcksp_core.samples import SAMPLES, load_sample


@pytest.mark.parametrize(
    ("key", "graph"),
    [
        ("karate", nx.relabel_nodes(nx.karate_club_graph(), lambda member: str(member + 1))),
        ("florentine", nx.florentine_families_graph()),
        ("les-miserables", nx.les_miserables_graph()),
    ],
)
def test_the_classics_match_networkx(key, graph):
    network = load_sample(key)
    ties = {frozenset((network.ids[a], network.ids[b])) for a, b in network.ties.tolist()}
    assert ties == set(map(frozenset, graph.edges))


def test_karate_has_its_clubs():
    assert set(load_sample("karate").attribute("club")) == {"Mr. Hi", "Officer"}


def test_the_school_has_the_same_pupils_in_two_waves():
    first, second = load_sample("school"), load_sample("school-wave-2")
    assert (first.people_count, len(set(first.attribute("class")))) == (200, 8)
    assert sorted(first.ids) == sorted(second.ids)
    assert first != second
    assert "Fictional" in SAMPLES["school"].title


def test_the_school_is_what_its_generator_writes(tmp_path):
    runpy.run_path(str(SAMPLE_DATA / "generate.py"))["write_school"](tmp_path)
    for name in (
        "school_people.csv",
        "school_wave1.csv",
        "school_wave2.csv",
        "school_answers.csv",
        "school_recall.csv",
    ):
        assert (tmp_path / name).read_text("utf-8") == (SAMPLE_DATA / name).read_text("utf-8")
