"""The survey, whose choices are piped from each contact's own fields, in two formats.

A QSF is Qualtrics' own export and has no published schema, so this one has the structure of real
ones. The text format is simpler, but holds no display logic, exclusive box or required answer.
"""

import json
from collections.abc import Iterable
from datetime import UTC, datetime

from mmcksp_core.fieldwork.platforms.fields import escape_markup, name_column
from mmcksp_core.fieldwork.platforms.qualtrics.fields import (
    NAME_FIELD,
    SCALE_FIELD,
    WIDTH_FIELD,
    list_contact_fields,
    number_fields,
)
from mmcksp_core.fieldwork.platforms.qualtrics.questions import (
    CONSENT_REFUSED,
    Json,
    escape_html,
    make_condition,
    make_opening_page,
    make_page,
)
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.fieldwork.wording import Wording

_HIDE_UNUSED_CHOICES = "<style>:is(li,tr,.choice):has(.roster-name:empty){display:none}</style>"
_TEXT_TYPES = {
    "MAVR": "MC:MultipleAnswer:Vertical",
    "SAVR": "MC:SingleAnswer:Vertical",
    "Likert": "Matrix",
    "SL": "TE:SingleLine",
    "TB": "DB",
}
_LANGUAGES = (
    "AR CS DA DE EL EN ES FA FI FR HE HI HU ID IT JA KO NL NO PL PT PT-BR RO RU SV TH TR UK UR VI "
    "ZH-S"
)
# Qualtrics gives an imported survey ids of its own. These only have the right form.
_SURVEY, _RESPONSES, _USER, _BLOCK, _TRASH, _OPENING = (
    f"{kind}_{f'mmcksp{number}':0>15}"
    for number, kind in enumerate(["SV", "RS", "UR"] + ["BL"] * 3)
)
_NEVER = "0000-00-00 00:00:00"
_SCORING = {
    **dict.fromkeys(("ScoringCategories", "ScoringCategoryGroups"), ()),
    **dict.fromkeys(("ScoringSummaryCategory", "DefaultScoringCategory", "AutoScoringCategory")),
    **dict.fromkeys(("ScoringSummaryAfterQuestions", "ScoringSummaryAfterSurvey"), 0),
}


def make_text_survey(study: Study) -> bytes:
    """Make the survey in Qualtrics' advanced text format."""
    pages = [list(make_opening_page(study.wording))]
    pages += [list(make_page(study, question)) for question in study.wording.asked]
    lines = [
        "[[AdvancedFormat]]",
        "",
        *(f"[[ED:{field}]]" for field in list_contact_fields(study)),
        *(f"[[ED:{field}:{value}]]" for field, value in _list_own_fields(study).items()),
        "",
        "[[Block:Roster]]",
        "",
        "\n[[PageBreak]]\n\n".join("\n".join(map(_as_text, page)) for page in pages if page),
    ]
    return "\n".join(lines).encode("ascii", "xmlcharrefreplace")  # safe in any encoding


def _as_text(question: Json) -> str:
    has_names = any("DisplayLogic" in each for each in question.get("Choices", {}).values())
    lines = [
        f"[[Question:{_TEXT_TYPES[question['Selector']]}]]",
        f"[[ID:{question['DataExportTag']}]]",
        question["QuestionText"] + (_HIDE_UNUSED_CHOICES if has_names else ""),
    ]
    for part in ("Choice", "Answer"):
        if items := question.get(f"{part}s"):
            lines += ["", f"[[Advanced{part}s]]"]
            for number, item in items.items():
                style = '<span class="roster-name">{}</span>' if "DisplayLogic" in item else "{}"
                lines += [f"[[{part}:{number}]]", style.format(item["Display"])]
    return "\n".join([*lines, ""])


def make_qsf_survey(study: Study) -> bytes:
    """Make the survey as a QSF file."""
    title = escape_markup(study.wording.title) or "Survey"
    questions: list[Json] = []

    def make_block(kind: str, name: str, block_id: str, *pages: Iterable[Json]) -> Json:
        parts: list[Json] = []
        for page in pages:
            parts += [{"Type": "Page Break"}] if parts else []
            for question in page:
                questions.append(question | {"QuestionID": f"QID{len(questions) + 1}"})
                parts.append({"Type": "Question", "QuestionID": questions[-1]["QuestionID"]})
        return {"Type": kind, "Description": name, "ID": block_id, "BlockElements": parts}

    pages = (make_page(study, question) for question in study.wording.asked)
    blocks = [make_block("Default", "Roster", _BLOCK, *pages), make_block("Trash", "Trash", _TRASH)]
    if opening := list(make_opening_page(study.wording)):
        blocks.append(make_block("Standard", "Opening", _OPENING, opening))
    elements = [
        _make_element("BL", "Survey Blocks", blocks),
        _make_element("FL", "Survey Flow", _make_flow(study, questions[-1]["QuestionID"])),
        _make_element("RS", _RESPONSES, None, "Default Response Set"),
        _make_element("SO", "Survey Options", _make_options(study.wording)),
        _make_element("SCO", "Scoring", _SCORING),
        _make_element("PROJ", "CORE", {"ProjectCategory": "CORE", "SchemaVersion": "1.1.0"})
        | {"TertiaryAttribute": "1.1.0"},
        _make_element(
            "STAT", "Survey Statistics", {"MobileCompatible": True, "ID": "Survey Statistics"}
        ),
        _make_element("QC", "Survey Question Count", None, str(len(questions))),
        *(_make_element("SQ", q["QuestionID"], q, q["QuestionDescription"]) for q in questions),
    ]
    entry = {
        "SurveyID": _SURVEY,
        "SurveyName": title,
        **dict.fromkeys(("SurveyDescription", "DivisionID", "Deleted")),
        **dict.fromkeys(("SurveyOwnerID", "CreatorID"), _USER),
        "SurveyBrandID": "mmcksp",
        "SurveyLanguage": _choose_language(study.wording.language),
        "SurveyActiveResponseSet": _RESPONSES,
        "SurveyStatus": "Inactive",
        **dict.fromkeys(("SurveyStartDate", "SurveyExpirationDate"), _NEVER),
        **dict.fromkeys(
            ("SurveyCreationDate", "LastModified"), f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S}"
        ),
        **dict.fromkeys(("LastAccessed", "LastActivated"), _NEVER),
    }
    return json.dumps({"SurveyEntry": entry, "SurveyElements": elements}).encode()


def _make_element(kind: str, first: str, payload: object, second: str | None = None) -> Json:
    return {
        "SurveyID": _SURVEY,
        "Element": kind,
        "PrimaryAttribute": first,
        "SecondaryAttribute": second,
        "TertiaryAttribute": None,
        "Payload": payload,
    }


def _list_own_fields(study: Study) -> dict[str, str]:
    """List the fields in which the survey describes itself to the reader of its export."""
    scales = {name_column(SCALE_FIELD, name): scale.kind for name, scale in study.wording.scales}
    return {WIDTH_FIELD: str(len(number_fields(study, NAME_FIELD))), **scales}


def _make_flow(study: Study, last_question: str) -> Json:
    """Make the survey flow. It declares the contact's fields, or they would not be exported.

    A consent question is the last to be numbered, and a “no” to it ends the survey.
    """
    fields = [_make_field(name, "Recipient") for name in list_contact_fields(study)]
    fields += [
        _make_field(name, "Custom") | {"Value": v} for name, v in _list_own_fields(study).items()
    ]
    steps: list[Json] = [{"Type": "EmbeddedData", "FlowID": "FL_2", "EmbeddedData": fields}]
    if study.wording.opening or study.wording.consent:
        steps.append({"Type": "Standard", "FlowID": "FL_4", "ID": _OPENING})
    if study.wording.consent:
        refused = f"q://{last_question}/SelectableChoice/{CONSENT_REFUSED}"
        test = {
            "LogicType": "Question",
            **dict.fromkeys(("QuestionID", "QuestionIDFromLocator"), last_question),
            **dict.fromkeys(("ChoiceLocator", "LeftOperand"), refused),
            "QuestionIsInLoop": "no",
            "Operator": "Selected",
            "Description": "If consent is refused",
        }
        end = [{"Type": "EndSurvey", "FlowID": "FL_6"}]
        branch = {"Type": "Branch", "FlowID": "FL_5", "Description": "No consent"}
        steps.append(branch | {"BranchLogic": make_condition(test), "Flow": end})
    steps.append({"Type": "Block", "FlowID": "FL_3", "ID": _BLOCK})
    return {"Type": "Root", "FlowID": "FL_1", "Flow": steps, "Properties": {"Count": 6}}


def _choose_language(code: str) -> str:
    """Choose Qualtrics' code for a language, since one that it does not know may stop an import."""
    codes = (code.upper(), code.partition("-")[0].upper().replace("ZH", "ZH-S"))
    return next((each for each in codes if each in _LANGUAGES.split()), "EN")


def _make_field(name: str, source: str) -> Json:
    return {
        "Description": name,
        "Type": source,
        "Field": name,
        "VariableType": "String",
        "DataVisibility": [],
        "AnalyzeText": False,
    }


def _make_options(wording: Wording) -> Json:
    return {
        "SurveyTitle": escape_html(wording.title),
        "SurveyProtection": "ByInvitation",  # an anonymous link carries no names
        "AnonymizeResponse": "No",
        "BackButton": "true",
        "SaveAndContinue": "true",
        "NoIndex": "Yes",
        "SurveyTermination": "DefaultMessage",
        "PartialData": "+1 week",
        "BallotBoxStuffingPrevention": "false",
        "SecureResponseFiles": "true",
        "SurveyExpiration": "None",
        "ProgressBarDisplay": "None",
        # Empty texts stand for Qualtrics' own, in the survey's language.
        **dict.fromkeys(
            ("Header", "Footer", "ValidationMessage", "PreviousButton", "NextButton"), ""
        ),
        "SkinLibrary": "Qualtrics",
        "SkinType": "templated",
        "Skin": {"brandingId": None, "templateId": "*base", "overrides": None},
        "NewScoring": 1,
    }
