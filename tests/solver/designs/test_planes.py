import numpy as np
import pytest

from mmcksp_core.solver.designs.projective_planes import build_plane, list_people_on_lines
from mmcksp_core.solver.designs.transversal import place_on_spokes


@pytest.mark.parametrize("order", [2, 3, 4, 5, 7, 8, 9, 16, 25, 27])
def test_every_two_points_share_exactly_one_line(order):
    points = order * order + order + 1
    on_line = np.zeros((points, points))
    np.put_along_axis(on_line, build_plane(order), 1, axis=1)
    assert (on_line @ on_line.T == 1 + order * np.eye(points)).all()


def test_a_line_with_one_occupied_point_is_no_roster():
    assert list_people_on_lines(3, np.array([0, 0, 5])) == [[0, 1, 2]]


@pytest.mark.parametrize("even", [False, True])
@pytest.mark.parametrize(("people", "k", "order"), [(28, 4, 7), (61, 13, 5), (43, 10, 4)])
def test_only_spokes_hold_more_than_k(people, k, order, even):
    places = place_on_spokes(people, k, order, min(order + 1, k), even=even)
    loads = np.bincount(build_plane(order)[places].ravel())
    assert len(places) == people
    assert loads[: order * order].max() <= k
