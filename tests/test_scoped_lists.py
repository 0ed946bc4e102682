"""Personal lists and random names when groups are kept separate, or only some people are asked."""

from collections import Counter
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mmcksp_core import InputError, Network, Plan, Rules, personal_lists, score
from mmcksp_core.design.description import describe
from mmcksp_core.design.lists import Lists
from mmcksp_core.design.random_names import with_random_names
from mmcksp_core.design.scope import Scope, apply_scope
from mmcksp_core.export.methods_paragraph import methods_paragraph
from mmcksp_core.fieldwork import Study, read_study, repair
from mmcksp_core.read import InputFile

SCOPE = {"separate": "class", "respondents": {"role": "p"}}
# 0 and 3 are teachers, and so is 4. Two ties cross the classes, and one joins two teachers.
SMALL = replace(
    Network.from_ties("abcdef", [(0, 1), (1, 2), (2, 3), (0, 5), (3, 4), (4, 5)]),
    attributes={"class": tuple("xxxyyy"), "role": tuple("tppttp")},
)


def school(classes, roles, *, seed=None):
    attributes = {"class": tuple(classes), "role": tuple(roles)}
    if seed is None:
        return Network.from_people(len(classes), attributes=attributes)
    ties = nx.gnm_random_graph(len(classes), 2 * len(classes), seed=seed)
    return replace(Network.from_networkx(ties), attributes=attributes)


def check_lists(design):
    classes, roles = (np.array(design.network.attribute(column)) for column in ("class", "role"))
    readers, people = design.lists.pairs.T
    assert (classes[readers] == classes[people]).all()
    sizes = Counter(classes)
    due = [min(design.max_names, sizes[c] - 1) * (r == "p") for c, r in zip(classes, roles)]  # noqa: B905
    assert design.lists.names_read.tolist() == design.names_read.tolist() == due


@settings(max_examples=25, deadline=None)
@given(
    people=st.lists(st.tuples(st.sampled_from("abc"), st.sampled_from("ppt")), max_size=25),
    seed=st.none() | st.integers(0, 99),
    most=st.integers(1, 9),
    drawn=st.integers(0, 9),
)
def test_no_list_crosses_a_group_even_after_someone_changes_class(people, seed, most, drawn):
    classes, roles = map(list, zip(*[("a", "p")] * 5, *people, strict=True))
    network = school(classes, roles, seed=seed)
    design = personal_lists(network, most, random_names=min(drawn, most), **SCOPE)
    check_lists(design)
    assert read_study(InputFile("s.json", Study(design).to_bytes())).result == design
    classes[0], roles[1] = "b", "t"
    mended = repair(design, network=school(classes, roles, seed=seed), leave=[network.ids[2]])
    check_lists(mended.result)


def test_random_names_have_their_stated_chances_within_a_group():
    view = apply_scope(
        school("ab" * 5 + "aa", "p" * 11 + "t"), Scope("class", None, (("role", "p"),))
    )
    counts, draws = Counter(), 300
    for seed in range(draws):
        lists = with_random_names(Lists(view, [(0, 2)]), 2, seed)
        counts.update(map(tuple, lists.pairs.tolist()))
    for reader, others, chance in [(0, [4, 6, 8, 10, 11], 2 / 5), (1, [3, 5, 7, 9], 2 / 4)]:
        assert lists.chances[lists.pairs[:, 0] == reader].min() == chance
        assert [counts[reader, p] / draws for p in others] == pytest.approx(
            [chance] * len(others), abs=0.1
        )


def test_those_who_are_only_named_are_on_lists():
    design = personal_lists(school("a" * 30, "t" * 3 + "p" * 27), 6, random_names=0, **SCOPE)
    assert design.attributes == ()
    assert np.bincount(design.lists.pairs[:, 1])[:3].min() >= 3


def test_lists_that_break_the_rules_are_refused():
    with pytest.raises(InputError, match="mixes groups"):
        replace(personal_lists(SMALL, 5), separate="class")


@pytest.mark.parametrize(
    "design",
    [
        personal_lists(SMALL, 2, **SCOPE),
        score(Plan(SMALL, [[0, 1, 2], [3, 4, 5]]), rules=Rules(**SCOPE)),
    ],
)
def test_both_designs_say_whom_they_ask_and_what_that_leaves_out(design):
    described = describe(design)
    lost = "2 known ties between groups and 1 known tie between people who get no form"
    lost += " (50% of all known ties)."
    assert described.headline().endswith("cover all 3 ties within groups")
    assert described.burden_sentences() == [
        "Each respondent reads 2 names.",
        "People can name only others in their “class” (2 groups).",
        "Forms go to the 3 people whose “role” is “p”.",
        "The other 3 people can be named, but will get no form.",
        f"That leaves out {lost}",
    ]
    assert design.allows_estimates
    assert not any("not surveyed" in warning for warning in described.warnings())
    assert f"could be named, but got no form. That left out {lost}" in methods_paragraph(
        Study(design)
    )


def test_a_change_of_class_is_given_as_the_reason():
    design = personal_lists(school("aaabbb", "pppppp"), 5, separate="class")
    changes = repair(design, network=school("aabbbb", "pppppp")).changes
    assert [change.reason for change in changes] == ["one of the two changed group"] * 10


def test_a_respondent_on_no_list_is_not_said_to_get_a_form():
    network = Network.from_people(4, attributes={"class": [*"aaa", ""], "role": "pptp"})
    design = personal_lists(network, 2, ungrouped="unlisted", **SCOPE)
    assert "Forms go to the 2 people" in " ".join(describe(design).burden_sentences())


def test_lists_that_show_the_whole_class_cover_it_even_with_random_names():
    network = Network.from_people(10, attributes={"class": "aaaaabbbbb"})
    assert personal_lists(network, 4, random_names=2, separate="class").coverage == 1
