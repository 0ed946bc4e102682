"""Nobody reads more names than the cap, on any form, whatever is done to a design."""

import json
from collections import defaultdict
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mmcksp_core import InputError, Network, Plan, Rules, personal_lists, score, solve
from mmcksp_core.export.catalogue import STUDY_FORMATS, explain_skipped, study_files
from mmcksp_core.export.methods_paragraph import methods_paragraph
from mmcksp_core.fieldwork import Study, Wording, read_study, repair
from mmcksp_core.read import InputFile
from mmcksp_core.samples import load_sample
from tests.fieldwork.respondents import printed_pages
from tests.fieldwork.studies import records_of
from tests.solver.cases import KARATE, networks

LISTS = personal_lists(KARATE, 8)


def most_on_any_form(design, merge):
    study = Study(design, Wording(merge=merge))
    files = study_files(study, formats=["print", "contacts"])
    printed = defaultdict(set)
    for respondent, boxes in printed_pages(files["questionnaires.html"]):
        printed[respondent].update(boxes[:-1])  # the last box is for naming nobody
    online = [
        sum(bool(name) for field, name in contact.items() if "_name_" in field)
        for contact in records_of(files["qualtrics-contacts.csv"])
    ]
    assert sorted(online) == sorted(map(len, printed.values()))
    return max(online)


def reopened(study):
    return read_study(InputFile("study.json", study.to_bytes()))


@settings(max_examples=80)
@given(networks(14), st.data())
def test_the_cap_holds_on_every_form_before_and_after_a_repair(network, data):
    def draw(least, most):
        return data.draw(st.integers(least, most))

    random, merge, people = draw(0, 2), draw(0, 1) == 1, network.people_count
    most = random + draw(1, 8)
    if draw(0, 2):
        rules = Rules(max_names=most, random_names=random)
        design = solve(network, draw(1, 8), draw(2, people), rules=rules, steps=1)
    else:
        design = personal_lists(network, most, random_names=random)
    assert most_on_any_form(design, merge) <= most
    most = random + draw(1, most - random + 1)
    tied = [(0, 1), (0, 2), (3, 1)]
    newcomers = Network.from_ties(["new", *network.ids[:2], "newer"], tied)
    mended = repair(design, leave=network.ids[2 : draw(2, 3)], join=newcomers, max_names=most)
    assert most_on_any_form(mended.result, merge) <= most


def test_a_lower_cap_gives_up_the_seat_that_covers_least():
    network = Network.from_ties("abcde", [(0, 1), (0, 2), (1, 2), (0, 3), (3, 4)])
    mended = repair(score(Plan(network, [[0, 1, 2], [0, 3, 4]])), max_names=2)
    assert mended.result.plan.rosters == ((0, 1, 2), (3, 4))
    assert mended.result.problem.rules.max_names == 2


def test_a_repair_accepts_overlapping_rosters_that_keep_the_cap():
    plan = Plan(Network.from_people(5), [[0, 1, 2, 3], [0, 1, 2], [0, 1, 3]])
    mended = repair(score(plan, rules=Rules(max_names=3)), leave=["5"])
    assert mended.changes == ()


def test_personal_lists_reopen_whole_without_being_fitted_again(monkeypatch):
    study = Study(repair(LISTS, leave=["3"], join=["Noa"]).result).fielded()
    monkeypatch.setattr("mmcksp_core.personal.choose_names.rank_names", None)
    opened = reopened(study)
    assert opened.result == study.result
    assert opened.edition == study.editions[0]


@pytest.mark.parametrize(
    ("edit", "message"),
    [
        ({"max_names": 7}, "more than 5 names, not counting the random ones"),
        ({"chosen": [[1]]}, "a list for each person"),
        ({"chosen": [[0]] * 34}, "its own respondent"),
        ({"chosen": [[34]] * 34}, "outside the network"),
        ({"attributes": ["height"]}, "no attribute “height”"),
    ],
)
def test_edited_personal_lists_are_refused(edit, message):
    saved = json.loads(Study(LISTS).to_bytes())
    saved["personal_lists"].update(edit)
    with pytest.raises(InputError, match=f"damaged.*{message}"):
        read_study(InputFile("study.json", json.dumps(saved).encode()))


def test_no_file_shows_a_names_rank():
    study = Study(LISTS, Wording(order="alphabetical"))
    chosen = json.loads(study.to_bytes())["personal_lists"]["chosen"]
    assert all(row == sorted(row) for row in chosen)
    for _, boxes in printed_pages(study_files(study, formats=["print"])["questionnaires.html"]):
        assert boxes[:-1] == sorted(boxes[:-1], key=int)


def test_roster_files_are_not_offered_for_personal_lists():
    study = Study(LISTS)
    files = set(study_files(study))
    assert {"lists.csv", "questionnaires.html", "xlsform.xlsx", "report.html"} < files
    assert not files & {"rosters.csv", "plan.xlsx", "plan.graphml"}
    assert explain_skipped(STUDY_FORMATS, study) == []
    with pytest.raises(InputError, match="so it has no shared rosters"):
        study_files(study, formats=["rosters"])


def test_the_methods_paragraph_names_the_attributes_and_no_roster():
    design = personal_lists(load_sample("school"), 20, attributes=["class"])
    paragraph = methods_paragraph(Study(design))
    assert "Each respondent read 20 names" in paragraph
    assert "the known ties and the attribute “class”" in paragraph
    assert "5 names drawn by simple random sampling" in paragraph
    assert "roster" not in paragraph.lower()


def test_a_repair_lists_every_name_that_differs_and_keeps_a_refuser_out():
    gone = repair(LISTS, leave=["33"])
    left = [change for change in gone.changes if change.reason == "left"]
    assert len(left) == (LISTS.lists.pairs[:, 1] == KARATE.positions["33"]).sum()
    assert len(gone.changes) == 2 * len(left)
    again = repair(reopened(Study(gone.result)).result, network=KARATE)
    assert "33" not in again.result.network.ids
    assert again.changes == ()


def test_the_next_wave_gets_another_draw():
    later = replace(KARATE, known_ties=KARATE.ties[1:], strengths=None)
    assert personal_lists(later, 8).draw_seed != LISTS.draw_seed
    assert repair(LISTS, network=later).result.draw_seed == LISTS.draw_seed
