"""Both XLSForms, filled in with ODK's web engine."""

import io
import json
import os
import re
import shutil
import subprocess
from pathlib import Path
from urllib.parse import parse_qs, urlsplit

import pytest
from pyxform.xls2xform import convert

from mmcksp_core import Network, ask_first
from mmcksp_core.export.catalogue import study_files
from mmcksp_core.fieldwork import Scale, Study, read_answers
from mmcksp_core.fieldwork.platforms.fields import decode_id, encode_id
from tests.fieldwork.respondents import visible
from tests.fieldwork.studies import (
    awkward_study,
    by_id,
    csv_file,
    pairs_asked,
    records_of,
    small_study,
)
from tests.fieldwork.test_scales import ARABIC, values

ENGINE = Path(__file__).with_name("odk")
TWO = {
    "question_name": "friends",
    "more_questions": {"advice": "Who advises?"},
    "write_in": "Else?",
}


@pytest.fixture
def fill(tmp_path):
    if not (shutil.which("node") and (ENGINE / "node_modules").is_dir()):
        notice = "No engine to fill forms in: with Node, run `npm install` in tests/export/odk."
        (pytest.fail if os.environ.get("MMCKSP_REQUIRE_NODE") == "1" else pytest.skip)(notice)

    def fill(visits):
        given, result = tmp_path / "visits.json", tmp_path / "result.json"
        given.write_text(
            json.dumps([{"form": form, "steps": steps} for form, steps in visits]), encoding="utf-8"
        )
        subprocess.run(["node", ENGINE / "fill.mjs", given, result], check=True)
        return json.loads(result.read_bytes())

    return fill


def xform(study, kind):
    [workbook] = study_files(study, formats=[kind]).values()
    return convert(io.BytesIO(workbook), file_type=".xlsx").xform


def exported(results):
    header = list(dict.fromkeys(name for result in results for name in result["fields"]))
    return csv_file([header, *([r["fields"].get(name, "") for name in header] for r in results)])


def test_round_one_offers_the_names_of_ones_own_group_on_each_line(fill):
    people = Network.from_people("abcde", attributes={"class": "XXXYY"})
    study = Study(ask_first(people, 2, separate="class")).fielded()
    form = xform(study, "xlsform")
    wrote, silent, nobody = fill(
        [
            (form, [("respondent", "p_a"), ("line_1", "p_c"), ("line_2", "p_b")]),
            (form, [("respondent", "p_d")]),
            (form, [("respondent", "p_d"), ("nobody", "OK")]),
        ]
    )
    assert (wrote["offered"]["line_2"], silent["offered"]["line_1"]) == (["p_b", "p_c"], ["p_e"])
    assert [each["can_be_sent"] for each in (wrote, silent, nobody)] == [True, False, True]
    answers = read_answers(exported([wrote, nobody]), study)
    assert (answers.recalled.tolist(), answers.responses) == ([[0, 1], [0, 2]], 2)


def test_the_picker_shows_each_respondent_their_names_and_forgets_the_last_ones_ticks(fill):
    study = awkward_study(merge=False)
    form, ids = xform(study, "xlsform"), study.network.ids
    codes = [encode_id(ids[each.respondent], each.questionnaires[0]) for each in study.forms]
    visits = [[("respondent", code), ("nominations", 1)] for code in codes]
    silent = [("respondent", codes[0])]
    changed = [*silent, ("nominations", 9), ("respondent", codes[1])]

    *results, silent, confirmed, changed = fill(
        (form, steps) for steps in [*visits, silent, [*silent, ("nobody", "OK")], changed]
    )

    for own, result in zip(study.forms, results, strict=True):
        assert list(map(decode_id, result["offered"]["nominations"])) == [
            ids[p] for p in own.people
        ]
        assert result["can_be_sent"]
    assert (silent["can_be_sent"], confirmed["can_be_sent"]) == (False, True)
    assert (changed["fields"]["nominations"], changed["can_be_sent"]) == ("", False)
    answers = read_answers(exported(results), study)
    assert by_id(answers, answers.observed) == pairs_asked(study)
    assert by_id(answers, answers.ties) == {
        (ids[f.respondent], ids[f.people[0]]) for f in study.forms
    }


def test_a_link_opens_its_own_list_and_only_a_whole_key_counts(fill):
    study = awkward_study(order="shuffled", **TWO)
    form, ids = xform(study, "link-form"), study.network.ids
    links = records_of(study_files(study, formats=["links"])["links.csv"])
    keys = [
        parse_qs(urlsplit("?" + row["link"].split("?")[1]).query)["d[link_key]"][0] for row in links
    ]
    assert not any(key in form for key in keys)

    def opened(key):
        """A server puts the link's value in the field before the form starts."""
        return form.replace("<link_key/>", f"<link_key>{key}</link_key>")

    steps = [("nominations_friends", 2), ("nobody_advice", "OK")]
    known_part = next(keys[0][:n] for n in range(len(keys[0]), 0, -1) if keys[0][:n] in form)
    pasted = [("no_link", f" https://x.org/f/A?st=1&d%5Blink_key%5D={keys[0]}&from=mail"), *steps]
    *results, guessed, without, wrong = fill(
        [
            (form, pasted),
            *((opened(key), steps) for key in keys[1:]),
            (opened(known_part), [("nominations_friends", 9), ("nominations_advice", 9)]),
            (form, []),
            (form, [("no_link", "hello")]),
        ]
    )

    ticked, orders = set(), []
    for own, result in zip(study.merged_forms, results, strict=True):
        offered = list(map(decode_id, result["offered"]["nominations_friends"]))
        assert sorted(offered) == sorted(ids[person] for person in own.people)
        assert result["offered"]["nominations_advice"] == result["offered"]["nominations_friends"]
        assert visible(result["labels"]["you"]).strip().endswith(study.labels[own.respondent])
        assert result["can_be_sent"]
        ticked |= {(ids[own.respondent], person) for person in offered[:2]}
        orders.append(offered == sorted(offered, key=lambda p: study.labels[ids.index(p)].lower()))
    assert not all(orders)
    for result in (without, wrong):
        assert (list(result["labels"]), result["can_be_sent"]) == (["no_link"], False)
    assert "no_link" not in results[1]["labels"]
    answers = read_answers(exported([*results, guessed]), study)
    friends, advice = answers.by_question.values()
    assert (by_id(friends, friends.ties), len(advice.ties)) == (ticked, 0)
    assert by_id(advice, advice.observed) == pairs_asked(study)
    assert {item.row for item in answers.set_aside} == {len(results) + 2}


@pytest.mark.parametrize("kind", ["xlsform", "link-form"])
def test_a_form_in_arabic_asks_for_consent_and_its_scale_comes_back(fill, kind):
    study = small_study(**ARABIC | {"scales": {"q2": Scale(("أبدا", "شهريا", "يوميا"))}})
    form, links = xform(study, kind), records_of(study_files(study)["links.csv"])
    who = {
        row["person_id"]: ("no_link", row["link"])
        if kind == "link-form"
        else ("respondent", encode_id(row["person_id"]))
        for row in links
    }
    steps = [("consent", "yes"), ("nominations_q1", 1), ("rating_q2_1", "2"), ("rating_q2_2", "0")]
    results = fill(
        (form, visit)
        for visit in ([who["c"], *steps], [who["a"], *steps[:3]], [who["b"], ("consent", "no")])
    )

    cy, ada, ben = ([*result["labels"].values()] for result in results)
    assert [text for text in ada if text in study.labels] == ["Ben", "Cy"]
    assert all(result["can_be_sent"] for result in results)
    assert not set(study.wording.questions.values()).intersection(ben)
    assert set(re.findall("[A-Za-z]+", " ".join(cy))) <= set(study.labels)
    for drop in ("no column", "rating_"):  # with labels for headings, only hidden fields are known
        for result in results:
            result["fields"] = {k: v for k, v in result["fields"].items() if drop not in k}
        answers = read_answers(exported(results), study)
        assert values(answers.by_question["q2"]) == {"ab": 2, "ca": 2, "cb": 0}
        assert answers.declined == ("b",)
