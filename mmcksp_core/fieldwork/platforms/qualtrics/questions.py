"""The survey's questions, as a QSF describes them. The text format is made from these too."""

import html
from collections.abc import Iterable, Iterator
from typing import Any

from mmcksp_core.fieldwork.platforms.fields import CONSENT, RATING, escape_markup, name_column
from mmcksp_core.fieldwork.platforms.qualtrics.fields import (
    ID_FIELD,
    NAME_FIELD,
    NOBODY_CHOICE,
    UNUSED,
    number_fields,
)
from mmcksp_core.fieldwork.questions import Question
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.fieldwork.wording import Wording

Json = dict[str, Any]

CONSENT_REFUSED = 2  # the number of the choice “No”
_MATRIX_LAYOUT = {
    "TextPosition": "inline",
    "ChoiceColumnWidth": 25,
    "RepeatHeaders": "middle",
    "WhiteSpace": "OFF",
    "MobileFirst": True,
}


def make_opening_page(wording: Wording) -> Iterator[Json]:
    """Yield the opening text and the consent question, if there are any."""
    if wording.opening:
        text = "<br>".join(map(escape_html, wording.opening.splitlines()))
        yield _make_question("opening", text, "DB", "TB")
    if wording.consent:
        choices = _number_labels([wording.phrase("yes"), wording.phrase("no")])
        question = _make_question(CONSENT, escape_html(wording.consent), "MC", "SAVR", force="ON")
        yield question | {"SubSelector": "TX", **_list_choices(choices)}


def make_page(study: Study, question: Question) -> Iterator[Json]:
    """Yield a question about the contact's names, and its write-in."""
    wording = study.form_wording
    places = zip(number_fields(study, NAME_FIELD), number_fields(study, ID_FIELD), strict=True)
    names: Json = {
        str(number): {"Display": f"${{e://Field/{label}}}", "DisplayLogic": _show_if_used(person)}
        for number, (label, person) in enumerate(places, 1)
    }
    prompt = f"<b>{escape_html(question.text)}</b><br>{escape_html(wording.instruct(question))}"
    nobody = {"Display": escape_html(wording.nobody), "ExclusiveAnswer": True}
    if lines := study.result.lines:
        for line in range(1, lines + 1):
            text = f"({line})" if line > 1 else f"{prompt}<br><br>(1)"
            yield _make_question(f"{question.write_in_column}_{line}", text, "TE", "SL")
        box = _make_question(question.column, "&nbsp;", "MC", "MAVR")
        yield box | {"SubSelector": "TX", **_list_choices({str(NOBODY_CHOICE): nobody})}
    elif scale := question.scale:
        force = "OFF" if scale.blank_is_lowest else "RequestResponse"
        heading, steps = name_column(RATING, question.name), _number_labels(scale.steps)
        matrix = _make_question(heading, prompt, "Matrix", "Likert", force=force)
        matrix["Configuration"] |= _MATRIX_LAYOUT
        yield (
            matrix
            | _list_choices(names)
            | {
                "SubSelector": "SingleAnswer",
                "ChoiceDataExportTags": False,
                "Answers": steps,
                "AnswerOrder": list(steps),
                "RecodeValues": {number: number for number in steps},
                "NextAnswerId": len(steps) + 1,
            }
        )
    else:
        boxes = _make_question(question.column, prompt, "MC", "MAVR", force="ON")
        yield boxes | {"SubSelector": "TX", **_list_choices(names | {str(NOBODY_CHOICE): nobody})}
    if wording.write_in:
        yield _make_question(question.write_in_column, escape_html(wording.write_in), "TE", "SL")


def escape_html(text: str) -> str:
    """Escape a text so that Qualtrics shows it as it is, on one line."""
    return html.escape(escape_markup(text), quote=False)


def make_condition(test: Json) -> Json:
    """Wrap one test as Qualtrics' logic does, for a choice or for a branch."""
    return {"0": {"0": {"Type": "Expression", **test}, "Type": "If"}, "Type": "BooleanExpression"}


def _make_question(heading: str, text: str, kind: str, selector: str, force: str = "OFF") -> Json:
    how = "ON" if force == "OFF" else force
    return {
        "QuestionText": text,
        "DataExportTag": heading,
        "QuestionDescription": heading,
        "QuestionType": kind,
        "Selector": selector,
        "Configuration": {"QuestionDescriptionOption": "SpecifyLabel"},
        "Validation": {
            "Settings": {"ForceResponse": force, "ForceResponseType": how, "Type": "None"}
        },
        "Language": [],
        "NextChoiceId": 1,
        "NextAnswerId": 1,
    }


def _number_labels(labels: Iterable[str]) -> Json:
    """Give labels the numbers that Qualtrics would, so that no recoding can shift them."""
    return {str(number): {"Display": escape_html(text)} for number, text in enumerate(labels, 1)}


def _list_choices(choices: Json) -> Json:
    return {
        "Choices": choices,
        "ChoiceOrder": list(choices),
        "RecodeValues": {number: number for number in choices},
        "NextChoiceId": max(map(int, choices)) + 1,
    }


def _show_if_used(field: str) -> Json:
    test = {
        "LogicType": "EmbeddedField",
        "LeftOperand": field,
        "Operator": "NotEqualTo",
        "RightOperand": UNUSED,
        "Description": f"If {field} is not {UNUSED}",
    }
    return make_condition(test) | {"inPage": False}
