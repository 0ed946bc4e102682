from dataclasses import replace

import numpy as np
import pytest

from mmcksp_core.lessons.paper.claims import Claims
from mmcksp_core.lessons.paper.convergence import Convergence
from mmcksp_core.lessons.paper.methods import MethodsByBudget
from mmcksp_core.lessons.paper.networks import mixed_network
from mmcksp_core.lessons.paper.selection import Selection
from mmcksp_core.lessons.paper.structure import Density, MixedCommunities


def finished(experiment, setting):
    """Also draws it, since a page does so from the first run on."""
    first, *_, last = experiment.run(setting)
    assert len(first.figures()) == len(last.figures()) > 0
    assert last.share_done == 1
    return last


def test_the_mixed_network_is_the_papers():
    network = mixed_network(0.5)
    groups = network.ties // 32
    assert (network.people_count, network.degrees.mean()) == (128, 16)
    assert np.mean(groups[:, 0] != groups[:, 1]) == 0.5


def test_the_methods_rank_as_in_the_paper_and_k_is_worth_more_than_m():
    found = finished(MethodsByBudget, 1)
    assert found.sentence().startswith("From best to worst: memetic, greedy, genetic,")
    memetic = found.to_frame().query("method == 'Memetic'").set_index(["m", "k"]).mean_coverage
    assert memetic[10, 20] > memetic[20, 10]


def test_with_local_search_one_generation_beats_all_of_those_without():
    found = finished(Convergence, 30)
    frame = found.to_frame().query("m == 30")
    assert frame.query("method == 'Memetic'").generation.tolist() == [0, 1]
    assert frame.query("method == 'Genetic'").coverage.max() < 1
    assert found.sentence().endswith("the memetic one 100% in generation 1.")


def test_centrality_stops_mattering_once_everything_is_covered():
    found = finished(Selection, 10)
    degree = found.to_frame().query("centrality == 'Degree'").set_index("k").correlation
    assert degree[20] > 0.5 > 0.25 > abs(degree[70])
    assert "With 70 names, 100% are covered" in found.sentence()


@pytest.mark.parametrize("experiment", [Density, MixedCommunities])
def test_coverage_falls_as_networks_grow_denser_or_more_mixed(experiment):
    found = finished(experiment, 4)
    coverage = found.to_frame().query("k == 20").coverage
    assert coverage.iloc[0] > coverage.iloc[3] > coverage.iloc[-1]
    assert "coverage with 20 names" in found.sentence()


def test_our_numbers_stand_beside_the_published_ones():
    found = finished(Claims, 1)
    frame = found.to_frame()
    assert frame.solver_coverage.round(3).tolist() == [1, 0.769, 1, 1]
    assert (frame.rerun_coverage > 0.9 * frame.published_coverage).all()
    wrong_cases = replace(found, results=found.results[:4] + found.results[1:2] * 4)
    assert "reaches 1 of the 4 published figures" in wrong_cases.sentence()
