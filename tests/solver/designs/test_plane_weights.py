from itertools import combinations

import numpy as np
import pytest
from scipy.optimize import LinearConstraint, milp

from mmcksp_core.solver.designs import weighted_planes
from mmcksp_core.solver.designs.projective_planes import build_plane
from mmcksp_core.solver.kernels.rng_state import new_rng_state


def test_tables_match_a_recount_after_annealing(request_of):
    request, lines = request_of(40, 10, 9), build_plane(3)
    places = request.rng.integers(13, size=40)
    pair_cost = np.array([0.2] * 3 + [0.0] * 10)
    load_cost = np.maximum(np.arange(41.0) - 9, 0)
    state = weighted_planes.WeightedPlane(
        lines, places, *np.zeros((3, 13), np.int64), pair_cost, load_cost
    )
    weighted_planes._anneal(state, 2000, 1.0, new_rng_state(request.rng), request.halt)

    assert state.weight.tolist() == np.bincount(places, minlength=13).tolist()
    assert np.count_nonzero(state.pair_cost) == 3
    for line in range(13):
        on_line = [point for point in places if line in lines[point]]
        assert state.load[line] == len(on_line)
        assert state.pairs[line] == sum(a != b for a, b in combinations(on_line, 2))


@pytest.mark.parametrize(("order", "k"), [(2, 11), (3, 10), (3, 31), (4, 12), (4, 18), (5, 11)])
def test_annealing_seats_as_many_as_an_exact_solver(request_of, order, k):
    points = order * order + order + 1
    on_line = np.zeros((points, points))
    np.put_along_axis(on_line, build_plane(order), 1, axis=1)
    exact = milp(-np.ones(points), integrality=1, constraints=LinearConstraint(on_line.T, ub=k))
    request = request_of(round(-exact.fun), points, k)

    tries = (weighted_planes.find_weighted_plane(request) for _ in range(100))
    assert any(found == order and on_line[places].sum(axis=0).max() <= k for found, places in tries)
