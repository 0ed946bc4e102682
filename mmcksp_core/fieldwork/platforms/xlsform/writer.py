"""XLSForms in which each respondent sees their own names: by picking their name, or by a link."""

import hashlib
import json
from collections.abc import Iterator, Sequence

from mmcksp_core.fieldwork.forms import Form, alphabetical
from mmcksp_core.fieldwork.platforms.fields import (
    EDITION,
    RESPONDENT,
    encode_id,
    escape_markup,
    name_column,
)
from mmcksp_core.fieldwork.platforms.xlsform.fields import (
    ASKED,
    LINK_KEY,
    NOMINATED_CODES,
    PASTED_KEY,
    RESPONDENT_CODE,
    SHOWN_CODES,
    WRITTEN,
)
from mmcksp_core.fieldwork.platforms.xlsform.links import HANDLE_LENGTH, KEY_LENGTH, make_own_key
from mmcksp_core.fieldwork.questions import Question
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.fieldwork.wording import Wording
from mmcksp_core.limits import MAX_CELL_LENGTH
from mmcksp_core.write.excel import encode_workbook

Row = dict[str, str]

# Two of either would be Markdown emphasis. Web forms would show a backslash before them in a
# choice, so they become look-alikes instead.
_EMPHASIS = {"*": "\N{ASTERISK OPERATOR}", "_": "\N{FULLWIDTH LOW LINE}"}
_NO_LINK = (
    "If you have just sent your answers, thank you: you can close this page. Otherwise, paste the "
    "whole link that was sent to you here."
)
_WHO = f"${{{RESPONDENT}}}"


def make_picker_form(study: Study) -> bytes:
    """Make the form in which respondents pick their own name."""
    picker = {
        "type": "select_one respondents",
        "name": RESPONDENT,
        "label": "Who are you?",
        "required": "yes",
        "appearance": "minimal autocomplete",
    }
    # Without the trigger, one person's ticks would stay for the next who is picked.
    questions = _questions(study, f"instance('respondents')/root/item[name = {_WHO}]", _WHO)
    survey = [
        picker,
        *(row | {"trigger": _WHO} if "label" in row else row for row in questions),
        _hidden(RESPONDENT_CODE, _WHO),
    ]
    respondents = [
        _respondent(study, form, numbered=not study.wording.merge) for form in study.forms
    ]
    return _make_workbook(study, "mmcksp", survey, respondents)


def make_link_form(study: Study) -> bytes:
    """Make the form that personal links open.

    Lists are always merged, since a person has one link. No whole key is in the form.
    """
    who = f"${{{RESPONDENT_CODE}}}"
    pasted = f"substring-after(substring-after(normalize-space(${{no_link}}), '{LINK_KEY}'), '=')"
    own = _find_by_key(f"if(${{{PASTED_KEY}}} = '', ${{{LINK_KEY}}}, ${{{PASTED_KEY}}})")
    survey = [
        {"type": "hidden", "name": LINK_KEY, "calculation": ""},
        # Enketo forgets the link's key after Submit, and ODK Web Forms never takes it.
        {
            "type": "text",
            "name": "no_link",
            "label": _NO_LINK,
            "relevant": f"count({_find_by_key(f'${{{LINK_KEY}}}')}) = 0",
            "required": "yes",
            "constraint": f"{who} != ''",
        },
        _hidden(PASTED_KEY, f"substr({pasted}, 0, {KEY_LENGTH})"),
        _hidden(RESPONDENT_CODE, f"{own}/code"),
        _hidden("respondent_name", f"{own}/label"),
        {
            "type": "note",
            "name": "you",
            "label": "# ${respondent_name}",
            "relevant": f"{who} != ''",
        },
        *_questions(study, own, who),
        _keep_list("respondents"),
    ]
    respondents = [
        (row := _respondent(study, form, numbered=False))
        | {"name": make_own_key(study, form.respondent)[:HANDLE_LENGTH], "code": row["name"]}
        for form in study.merged_forms
    ]
    return _make_workbook(study, "mmcksp_links", survey, respondents)


def find_picker_obstacle(study: Study) -> str:
    """Say why the form with a name picker cannot be made, or return "" if it can."""
    return _find_long_list(study, study.forms)


def find_link_obstacle(study: Study) -> str:
    """Say why the form for personal links cannot be made, or return "" if it can."""
    if not study.link_secrets:  # one made up here would be in no file, so no link could be checked
        return (
            "This study was saved before there were personal links. Save it again with “mmcksp "
            "export --format study”, and from then on use that copy."
        )
    return _find_long_list(study, study.merged_forms)


def _find_long_list(study: Study, forms: Sequence[Form]) -> str:
    unmerged = ", or do not merge questionnaires" if study.rosters else ""
    lengths = [len(encode_id(person)) + 1 for person in study.network.ids]
    for form in forms:
        if sum(lengths[person] for person in form.people) > MAX_CELL_LENGTH:
            return (
                f"A list of {len(form.people):,} names is too long for an XLSForm's cell: use "
                f"shorter lists or ids{unmerged}."
            )
    return ""


def _find_by_key(key: str) -> str:
    """Write the XPath of the respondent's row of choices, given the XPath of their link's key."""
    return f"instance('respondents')/root/item[name = substr({key}, 0, {HANDLE_LENGTH})]"


def _keep_list(name: str) -> Row:
    """Make a question that is never shown. Kobo's Formbuilder deletes a list that none uses."""
    return {
        "type": f"select_one {name}",
        "name": f"list_of_{name}",
        "label": f"Do not delete this hidden question. It keeps the list of {name} in the form.",
        "relevant": "false()",
        "choice_filter": "name = ''",
    }


def _make_workbook(study: Study, stem: str, survey: list[Row], respondents: list[Row]) -> bytes:
    network, title = study.network, study.wording.title
    asked = set(study.lists.pairs[:, 1].tolist())
    people = (
        {"list_name": "people", "name": encode_id(network.ids[p]), "label": _label(study.labels[p])}
        for p in alphabetical(network)
        if p in asked
    )
    choices = [*respondents, *people]
    settings = {
        "form_title": escape_markup(title) or "Survey",
        "form_id": f"{stem}_{_digest(title)}",
        # To ODK Central, a repaired plan is then a new version of the same form.
        "version": f"v{_digest(survey, choices)}",
    }
    tables = {"survey": survey, "choices": choices, "settings": [settings]}
    return encode_workbook((name, _table(rows)) for name, rows in tables.items())


def _questions(study: Study, own: str, who: str) -> Iterator[Row]:
    """Yield the rows of all the questions.

    `own` is the XPath of the respondent's row of choices, and `who` is empty until there is one.
    """
    wording = study.wording
    yield _hidden(SHOWN_CODES, f"{own}/shown")
    if wording.order == "shuffled":
        yield _hidden("shuffle", f"if({who} = '', 0, {own}/seed)")
    for question in wording.asked:
        yield from _question(wording, question, f"{who} != ''")
    if any(question.is_named for question in wording.asked):
        yield _hidden(ASKED, f"'{' '.join(wording.questions)}'")
    yield _hidden(EDITION, f"'{study.edition.code}'")


def _question(wording: Wording, question: Question, is_open: str) -> Iterator[Row]:
    name, ticks, write_in = question.name, question.column, question.write_in_column
    yield {
        "type": "select_multiple people",
        "name": ticks,
        "label": _label(question.text),
        "hint": _label(wording.instructions),
        "relevant": is_open,
        "choice_filter": f"selected(${{{SHOWN_CODES}}}, name)",
        "parameters": "randomize=true seed=${shuffle}" if wording.order == "shuffled" else "",
    }
    yield {
        "type": "acknowledge",
        "name": name_column("nobody", name),
        "label": _label(wording.nobody),
        "required": "yes",
        "relevant": f"{is_open} and count-selected(${{{ticks}}}) = 0",
    }
    yield _hidden(name_column(NOMINATED_CODES, name), f"${{{ticks}}}")
    if wording.write_in:
        label = _label(wording.write_in)
        yield {"type": "text", "name": write_in, "label": label, "relevant": is_open}
        yield _hidden(name_column(WRITTEN, name), f"${{{write_in}}}")


def _respondent(study: Study, form: Form, *, numbered: bool) -> Row:
    ids = study.network.ids
    number = next(iter(form.questionnaires), None) if numbered else None
    code = encode_id(ids[form.respondent], number)
    return {
        "list_name": "respondents",
        "name": code,
        "label": _label(study.labels[form.respondent])
        + (f" – questionnaire {number}" if number else ""),
        "shown": " ".join(encode_id(ids[person]) for person in form.people),
        "seed": str(int(_digest(study.wording.seed, code)[:7], 16) + 1),
    }


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:8]


def _hidden(name: str, calculation: str) -> Row:
    return {"type": "calculate", "name": name, "calculation": calculation}


def _table(rows: Sequence[Row]) -> list[list[str]]:
    columns = list(dict.fromkeys(column for row in rows for column in row))
    columns.sort(key="constraint".__eq__)  # last, so that the released columns keep their places
    return [columns, *([row.get(column, "") for column in columns] for row in rows)]


def _label(text: str) -> str:
    label = escape_markup(text)
    for mark, alike in _EMPHASIS.items():
        if label.count(mark) > 1:
            label = label.replace(mark, alike)
    return label
