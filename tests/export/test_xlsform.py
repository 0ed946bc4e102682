import io
from dataclasses import replace
from xml.etree import ElementTree

import pytest
from pyxform.xls2xform import convert

from mmcksp_core import InputError, Network
from mmcksp_core.export.catalogue import study_files
from mmcksp_core.fieldwork.platforms.fields import decode_id
from tests.fieldwork.respondents import THREE, sheet_records, visible
from tests.fieldwork.studies import (
    AWKWARD_WORDING,
    awkward_study,
    small_study,
    study_of,
)
from tests.fieldwork.test_scales import ARABIC, OFTEN


def xlsform(study, kind="xlsform"):
    return study_files(study, formats=[kind]).popitem()[1]


def converted(study, kind="xlsform"):
    return convert(io.BytesIO(xlsform(study, kind)), file_type=".xlsx")


@pytest.mark.parametrize(
    "wording",
    [{}, {"order": "shuffled", **THREE}, {"merge": False}, ARABIC],
    ids=["plain", "three", "apart", "arabic"],
)
@pytest.mark.parametrize("kind", ["xlsform", "link-form"])
def test_pyxform_accepts_the_form_without_a_warning(kind, wording):
    assert converted(awkward_study(**wording), kind).warnings == []


@pytest.mark.parametrize("kind", ["xlsform", "link-form"])
def test_every_list_is_used_by_a_question_or_kobo_s_formbuilder_would_delete_it(kind):
    workbook = xlsform(small_study(scales={"nominations": OFTEN}), kind)
    used = {row["type"].partition(" ")[2] for row in sheet_records(workbook, "survey")}
    assert {row["list_name"] for row in sheet_records(workbook, "choices")} <= used


def test_users_text_is_shown_as_typed_and_refers_to_no_field():
    study = awkward_study()
    form = ElementTree.fromstring(converted(study).xform)

    assert not form.findall(".//{*}output")
    assert not form.findall(".//{*}label/*")
    people = form.find(".//{*}instance[@id='people']").iterfind(".//{*}item")
    shown = {decode_id(p.findtext("{*}name")): visible(p.findtext("{*}label")) for p in people}
    assert shown == dict(zip(study.network.ids, study.labels, strict=True))
    question = visible(form.findtext(".//{*}select/{*}label"))
    assert question == AWKWARD_WORDING["question"].replace("\n", " ")


def test_pairs_of_markdown_marks_become_look_alikes():
    study = study_of(Network.from_people(["a_b", "a_b_c", "*d*"]), [[0, 1, 2]])
    labels = {visible(row["label"]) for row in sheet_records(xlsform(study), "choices")}
    assert labels == {"a_b", "a\uff3fb\uff3fc", "\u2217d\u2217"}


def test_a_changed_plan_is_a_new_version_of_the_same_form():
    study = small_study()
    mended = study_of(study.network.without("e"), [[0, 1, 2], [2, 3]])
    renamed = replace(study, wording=replace(study.wording, title="Wave 2"))
    [first], [second], [third] = (
        sheet_records(xlsform(each), "settings") for each in (study, mended, renamed)
    )
    assert first["form_id"] == second["form_id"] != third["form_id"]
    assert first["version"] != second["version"]


def test_a_list_too_long_for_a_cell_is_refused_rather_than_cut():
    study = study_of(Network.from_people([f"{n:0400}" for n in range(90)]), [range(90)])
    with pytest.raises(InputError, match="89 names is too long"):
        study_files(study, formats=["xlsform"])
