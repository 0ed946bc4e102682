"""The survey, whose choices are piped from each contact's own fields, in two formats.

A QSF is Qualtrics' own export and has no published schema, so this one has the structure of real
ones. The text format is simpler, but holds no display logic, exclusive box or required answer.
"""

import html
import json
from collections.abc import Iterator
from datetime import UTC, datetime
from typing import Any

from mmcksp_core.fieldwork.platforms.fields import escape_markup
from mmcksp_core.fieldwork.platforms.qualtrics.fields import (
    ID_FIELD,
    NAME_FIELD,
    NOBODY_CHOICE,
    UNUSED,
    WIDTH_FIELD,
    list_contact_fields,
    number_fields,
)
from mmcksp_core.fieldwork.questions import Question
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.fieldwork.wording import Wording

Json = dict[str, Any]

_HIDE_UNUSED_CHOICES = "<style>:is(li,.choice):has(.roster-name:empty){display:none}</style>"
# Qualtrics gives an imported survey ids of its own. These only have the right form.
_SURVEY, _RESPONSES, _USER, _BLOCK, _TRASH = (
    f"{kind}_{f'mmcksp{number}':0>15}" for number, kind in enumerate(("SV", "RS", "UR", "BL", "BL"))
)
_NEVER = "0000-00-00 00:00:00"
_SCORING = {
    **dict.fromkeys(("ScoringCategories", "ScoringCategoryGroups"), ()),
    **dict.fromkeys(("ScoringSummaryCategory", "DefaultScoringCategory", "AutoScoringCategory")),
    **dict.fromkeys(("ScoringSummaryAfterQuestions", "ScoringSummaryAfterSurvey"), 0),
}


def make_text_survey(study: Study) -> bytes:
    """Make the survey in Qualtrics' advanced text format."""
    wording, fields = study.wording, number_fields(study, NAME_FIELD)
    choices = [f'<span class="roster-name">{_piped(field)}</span>' for field in fields]
    numbered = {**dict(enumerate(choices, 1)), NOBODY_CHOICE: _html(wording.nobody)}

    def page(question: Question) -> str:
        lines = [
            "[[Question:MC:MultipleAnswer:Vertical]]",
            f"[[ID:{question.column}]]",
            _prompt(wording, question) + _HIDE_UNUSED_CHOICES,
            "",
            "[[AdvancedChoices]]",
            *(f"[[Choice:{number}]]\n{choice}" for number, choice in numbered.items()),
            "",
        ]
        if wording.write_in:
            tags = ["[[Question:TE:SingleLine]]", f"[[ID:{question.write_in_column}]]"]
            lines += [*tags, _html(wording.write_in), ""]
        return "\n".join(lines)

    lines = [
        "[[AdvancedFormat]]",
        "",
        *(f"[[ED:{field}]]" for field in list_contact_fields(study)),
        f"[[ED:{WIDTH_FIELD}:{len(fields)}]]",
        "",
        "[[Block:Roster]]",
        "",
        "\n[[PageBreak]]\n\n".join(map(page, wording.asked)),
    ]
    return "\n".join(lines).encode("ascii", "xmlcharrefreplace")  # safe in any encoding


def make_qsf_survey(study: Study) -> bytes:
    """Make the survey as a QSF file."""
    title = escape_markup(study.wording.title) or "Survey"
    questions: list[Json] = []
    block: list[Json] = []
    for question in study.wording.asked:
        block += [{"Type": "Page Break"}] if block else []
        for part in _page(study, question):
            questions.append(part | {"QuestionID": f"QID{len(questions) + 1}"})
            block.append({"Type": "Question", "QuestionID": questions[-1]["QuestionID"]})
    blocks = [
        {"Type": "Default", "Description": "Roster", "ID": _BLOCK, "BlockElements": block},
        {"Type": "Trash", "Description": "Trash", "ID": _TRASH, "BlockElements": []},
    ]
    elements = [
        _element("BL", "Survey Blocks", blocks),
        _element("FL", "Survey Flow", _flow(study)),
        _element("RS", _RESPONSES, None, "Default Response Set"),
        _element("SO", "Survey Options", _options(study.wording)),
        _element("SCO", "Scoring", _SCORING),
        _element("PROJ", "CORE", {"ProjectCategory": "CORE", "SchemaVersion": "1.1.0"})
        | {"TertiaryAttribute": "1.1.0"},
        _element(
            "STAT", "Survey Statistics", {"MobileCompatible": True, "ID": "Survey Statistics"}
        ),
        _element("QC", "Survey Question Count", None, str(len(questions))),
        *(_element("SQ", q["QuestionID"], q, q["QuestionDescription"]) for q in questions),
    ]
    entry = {
        "SurveyID": _SURVEY,
        "SurveyName": title,
        **dict.fromkeys(("SurveyDescription", "DivisionID", "Deleted")),
        **dict.fromkeys(("SurveyOwnerID", "CreatorID"), _USER),
        "SurveyBrandID": "mmcksp",
        "SurveyLanguage": "EN",
        "SurveyActiveResponseSet": _RESPONSES,
        "SurveyStatus": "Inactive",
        **dict.fromkeys(("SurveyStartDate", "SurveyExpirationDate"), _NEVER),
        **dict.fromkeys(
            ("SurveyCreationDate", "LastModified"), f"{datetime.now(UTC):%Y-%m-%d %H:%M:%S}"
        ),
        **dict.fromkeys(("LastAccessed", "LastActivated"), _NEVER),
    }
    return json.dumps({"SurveyEntry": entry, "SurveyElements": elements}).encode()


def _element(kind: str, first: str, payload: object, second: str | None = None) -> Json:
    return {
        "SurveyID": _SURVEY,
        "Element": kind,
        "PrimaryAttribute": first,
        "SecondaryAttribute": second,
        "TertiaryAttribute": None,
        "Payload": payload,
    }


def _flow(study: Study) -> Json:
    """Make the survey flow. It declares the contact's fields, or they would not be exported."""
    room = str(len(number_fields(study, NAME_FIELD)))
    fields = [_field(name, "Recipient") for name in list_contact_fields(study)]
    fields.append(_field(WIDTH_FIELD, "Custom") | {"Value": room})
    steps = [
        {"Type": "EmbeddedData", "FlowID": "FL_2", "EmbeddedData": fields},
        {"Type": "Block", "FlowID": "FL_3", "ID": _BLOCK},
    ]
    return {"Type": "Root", "FlowID": "FL_1", "Flow": steps, "Properties": {"Count": 3}}


def _field(name: str, source: str) -> Json:
    return {
        "Description": name,
        "Type": source,
        "Field": name,
        "VariableType": "String",
        "DataVisibility": [],
        "AnalyzeText": False,
    }


def _options(wording: Wording) -> Json:
    return {
        "SurveyTitle": _html(wording.title),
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


def _page(study: Study, question: Question) -> Iterator[Json]:
    wording = study.wording
    places = zip(number_fields(study, NAME_FIELD), number_fields(study, ID_FIELD), strict=True)
    choices: Json = {
        str(number): {"Display": _piped(label), "DisplayLogic": _if_used(person)}
        for number, (label, person) in enumerate(places, 1)
    }
    choices[str(NOBODY_CHOICE)] = {"Display": _html(wording.nobody), "ExclusiveAnswer": True}
    yield _question(question.column, _prompt(wording, question), required=True) | {
        "QuestionType": "MC",
        "Selector": "MAVR",
        "SubSelector": "TX",
        "Choices": choices,
        "ChoiceOrder": list(choices),
        "RecodeValues": {number: number for number in choices},
        "NextChoiceId": NOBODY_CHOICE + 1,
    }
    if wording.write_in:
        text = _question(question.write_in_column, _html(wording.write_in), required=False)
        yield text | {"QuestionType": "TE", "Selector": "SL", "NextChoiceId": 1}


def _question(heading: str, text: str, *, required: bool) -> Json:
    force = {"ForceResponse": "ON" if required else "OFF", "ForceResponseType": "ON"}
    return {
        "QuestionText": text,
        "DataExportTag": heading,
        "QuestionDescription": heading,
        "Configuration": {"QuestionDescriptionOption": "SpecifyLabel"},
        "Validation": {"Settings": force | {"Type": "None"}},
        "Language": [],
        "NextAnswerId": 1,
    }


def _if_used(field: str) -> Json:
    test = {
        "Type": "Expression",
        "LogicType": "EmbeddedField",
        "LeftOperand": field,
        "Operator": "NotEqualTo",
        "RightOperand": UNUSED,
        "Description": f"If {field} is not {UNUSED}",
    }
    return {"0": {"0": test, "Type": "If"}, "Type": "BooleanExpression", "inPage": False}


def _prompt(wording: Wording, question: Question) -> str:
    return f"<b>{_html(question.text)}</b><br>{_html(wording.instructions)}"


def _piped(field: str) -> str:
    return f"${{e://Field/{field}}}"


def _html(text: str) -> str:
    return html.escape(escape_markup(text), quote=False)
