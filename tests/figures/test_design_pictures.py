import numpy as np

from mmcksp_core import Network, Plan, personal_lists
from mmcksp_core.analysis.groups import Groups
from mmcksp_core.design.lists import Lists
from mmcksp_core.figures.list_pictures import one_list_figure, share_shown_by_group
from mmcksp_core.figures.seats_and_pairs import seats_and_pairs
from mmcksp_core.personal.list_tables import explain_list
from mmcksp_core.samples import load_sample


def test_a_plan_with_no_network_is_drawn_by_group_with_its_seats_and_pairs():
    people = Network.from_people(["b1", "<i>a1", "b2", "a2", "a3"])
    figure = seats_and_pairs(Plan(people, [[0, 2], [1, 3]]), Groups.from_labels("babaa"))
    seats, pairs = figure.data
    assert [label[1:] for label in seats.y] == ["&lt;i&gt;a1", "a2", "a3", "b1", "b2"]
    assert [label[1:] for label in seats.x] == ["2", "1"]
    assert (seats.z // 100).tolist() == [[1, 0], [1, 0], [0, 0], [0, 1], [0, 1]]
    assert np.argwhere(np.triu(pairs.z, 1)).tolist() == [[0, 1], [3, 4]]
    assert [label.strip() for label in figure.layout.yaxis.ticktext] == ["a", "b"]


def test_in_a_large_plan_a_cell_has_the_share_of_its_pairs():
    plan = Plan(Network.from_people(640), [range(3), range(3, 640)])
    pairs = seats_and_pairs(plan, Groups.from_labels([""] * 640)).data[1].z
    assert pairs.shape == (320, 320)
    assert pairs[0, :3].tolist() == [100, 50, 0]


def test_the_share_of_each_group_shown_counts_only_readers():
    lists = Lists(Network.from_people(5), [(0, 1), (0, 3), (1, 0), (1, 2)])
    shares = share_shown_by_group(lists, Groups.from_labels("aaabb"))
    assert shares[0].tolist() == [3 / 4, 1 / 4]
    assert np.isnan(shares[1]).all()


def test_one_list_marks_exactly_the_names_on_it():
    for network in (load_sample("karate"), Network.from_people(34)):
        design = personal_lists(network, 8)
        figure = one_list_figure(network, 4, explain_list(design, 4), Groups.from_labels("ab" * 17))
        marked = [name for trace in figure.data if trace.name for name in trace.text]
        on_list = [*design.lists.by_respondent[4], 4]
        assert sorted(marked) == sorted(network.labels[person] for person in on_list)
