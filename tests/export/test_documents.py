"""The printed pages, the report, the Qualtrics survey and GraphML."""

import html
import io
import re
from dataclasses import replace

import networkx as nx
import pytest

from mmcksp_core import Network, Rules, __version__, solve
from mmcksp_core.export.catalogue import answer_files, study_files
from mmcksp_core.export.methods_paragraph import methods_paragraph
from mmcksp_core.fieldwork import Study, read_answers, repair
from mmcksp_core.fieldwork.platforms.paper.printable import make_printable
from mmcksp_core.result import BudgetSearch
from mmcksp_core.samples import load_sample
from tests.fieldwork.respondents import THREE, printed_pages, visible
from tests.fieldwork.studies import (
    AWKWARD,
    awkward_study,
    csv_file,
    records_of,
    small_study,
    study_of,
)


def made(study, kind):
    [data] = study_files(study, formats=[kind]).values()
    return data


def test_a_page_per_respondent_with_a_box_per_name():
    pages = printed_pages(made(small_study(nobody="No one"), "print"))
    assert [respondent for respondent, _ in pages] == ["Ada", "Ben", "Cy", "Dee", "Eve"]
    assert pages[2][1] == ["Ada", "Ben", "Dee", "Eve", "No one"]


@pytest.mark.parametrize("kind", ["print", "report"])
def test_users_text_adds_no_markup_to_a_page(kind):
    def tags(study):
        return set(re.findall(r"<(\w+)", made(study, kind).decode()))

    study = awkward_study()
    assert tags(study) == tags(small_study())
    text = html.unescape(made(study, kind).decode())
    assert study.wording.question in text
    assert study.wording.title in text
    assert not re.search(r"src=|href=|url\(", text)


def test_the_methods_paragraph_has_all_that_a_reader_needs():
    result = solve(load_sample("karate"), m=3, k=9, seed=42, steps=2, rules=Rules(max_load=2))
    study = Study(result)
    paragraph = methods_paragraph(study)

    for fact in (
        "3 roster questionnaires of 9 people",
        "at most 2",
        f"{result.covered} of 78 ties",
        "seed 42",
        f"mmcksp {__version__}",
        "He et al., 2023",
    ):
        assert fact in paragraph
    report = html.unescape(made(study, "report").decode())
    assert paragraph in report
    assert "10.1371/journal.pone.0280506" in report
    assert "mmcksp 0.0.9" in methods_paragraph(replace(study, made_with="0.0.9"))
    assert "earlier plan" not in paragraph
    assert "earlier plan" in methods_paragraph(Study(replace(result, warm_start=True)))


def test_a_budget_is_called_the_smallest_only_if_it_reached_its_coverage():
    def paragraph(wanted):
        search = BudgetSearch(varied="m", wanted=wanted, lower_bound=1, proven=False)
        return methods_paragraph(Study(replace(small_study().result, budget_search=search)))

    assert "smallest found (lower bound 1) for a coverage of 80%" in paragraph(0.8)
    assert "smallest" not in paragraph(0.9)


def test_a_mended_plan_is_not_reported_as_the_result_of_a_seed():
    paragraph = methods_paragraph(Study(repair(small_study().result, leave=["a"]).result))
    assert "amended" in paragraph
    assert "seed" not in paragraph


def test_the_qualtrics_survey_has_only_its_own_tags_and_fields():
    study = awkward_study()
    survey, contacts = made(study, "qualtrics").decode("ascii"), made(study, "contacts")
    fields = [name for name in records_of(contacts)[0] if "_name_" in name]

    assert re.findall(r"\[\[(.*?)\]\]", survey) == [
        "AdvancedFormat",
        *(f"ED:{field}" for field in list(records_of(contacts)[0])[3:]),
        f"ED:list_room:{len(fields)}",
        *("Block:Roster", "Question:MC:MultipleAnswer:Vertical", "ID:nominations"),
        "AdvancedChoices",
        *(f"Choice:{number}" for number in [*range(1, len(fields) + 1), 9999]),
    ]
    assert re.findall(r"\$\{(.*?)\}", survey) == [f"e://Field/{field}" for field in fields]
    assert set(re.findall(r"<(\w+)", survey)) == {"b", "br", "style", "span"}
    assert study.wording.nobody in visible(html.unescape(survey))
    piped = {row[name] for row in records_of(contacts) for name in ["FirstName", *fields]} - {""}
    assert set(map(visible, piped)) == set(study.labels)
    assert not [text for text in piped if re.search(r"<[\w/]|&\w|\$\{|\[\[", text)]


def test_contacts_get_their_own_address_and_no_other_attribute():
    attributes = {
        "parent": ["p@example.org", "q@example.org"],
        "E-mail": ["a@example.org", ""],
        "grade": ["A", "F"],
    }
    study = study_of(Network.from_people(["Ada", "Ben"], attributes=attributes), [[0, 1]])
    codes = [study.edition.code, study.edition.order_code]
    assert [list(row.values()) for row in records_of(made(study, "contacts"))] == [
        ["a@example.org", "Ada", "Ada", "Ben", "p_Ben", *codes, "p_Ada"],
        ["", "Ben", "Ben", "Ada", "p_Ada", *codes, "p_Ben"],
    ]


def test_graphml_marks_rosters_groups_and_covered_ties():
    graph = nx.read_graphml(io.BytesIO(made(small_study(), "graphml")))
    cy = graph.nodes["c"]
    assert cy.pop("community") in (1, 2)
    assert cy == {
        "label": "Cy",
        "class": "X",
        "load": 2,
        "questionnaires": "1 2",
        "questionnaire_1": True,
        "questionnaire_2": True,
    }
    assert graph.edges["c", "d"] == {"covered": True, "questionnaires": "2"}
    assert graph.edges["a", "e"] == {"covered": False}


def test_graphml_keeps_awkward_text_and_the_direction_of_answers():
    study = awkward_study()
    answers = read_answers(csv_file([["ego", "alter"], ["Ann Lee", "007"]]), study)
    planned = nx.read_graphml(io.BytesIO(made(study, "graphml")))
    observed = nx.read_graphml(io.BytesIO(answer_files(answers)["observed.graphml"]))

    assert dict(planned.nodes(data="label")) == dict(observed.nodes(data="label")) == AWKWARD
    assert planned.nodes["7"]["load_attribute"] == "<r>x</r>"
    assert planned.edges["007", "7"]["weight"] == 0.1
    assert observed.is_directed()
    assert list(observed.edges) == [("Ann Lee", "007")]
    assert (observed.nodes["Ann Lee"]["response"], observed.nodes["7"]["response"]) == ("yes", "no")


def test_graphml_types_numbers_and_keeps_attributes_from_gephis_display_settings():
    attributes = {
        "Size": ["3", "-4"],
        "color": ["red", "blue"],
        "mark": ["2.5", ""],
        "phone": ["007", "12"],
        "class": ["7.1", "7.10"],
        "pupil": ["12345678901", "5"],
    }
    study = study_of(Network.from_people(["Ada", "Ben"], attributes=attributes), [[0, 1]])
    ada = nx.read_graphml(io.BytesIO(made(study, "graphml"))).nodes["Ada"]
    assert list(ada.items())[-6:] == [
        *(("Size_attribute", 3), ("color_attribute", "red"), ("mark", 2.5)),
        *(("phone", "007"), ("class", "7.1"), ("pupil", 12345678901)),
    ]


@pytest.mark.parametrize("names", [1, 13, 60, 170])
def test_a_grid_has_every_name_once_and_a_box_for_each_question(names):
    study = study_of(Network.from_people(names + 1), [range(names + 1)], **THREE)
    page = make_printable(study, first=1)
    [(_, rows)] = printed_pages(page)
    assert rows == [*(study.labels[p] for p in study.forms[0].people), study.wording.nobody]
    assert (page.count(b"checkbox"), page.count(b'class="line"')) == (3 * len(rows), 3)
