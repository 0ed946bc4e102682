"""XLSForms in which each respondent sees their own names: by picking their name, or by a link."""

import hashlib
import json
from collections.abc import Sequence

from mmcksp_core.fieldwork.forms import Form, alphabetical
from mmcksp_core.fieldwork.platforms.fields import RESPONDENT, encode_id, escape_markup
from mmcksp_core.fieldwork.platforms.xlsform.fields import (
    GROUP,
    LINK_KEY,
    PASTED_KEY,
    RESPONDENT_CODE,
)
from mmcksp_core.fieldwork.platforms.xlsform.links import HANDLE_LENGTH, KEY_LENGTH, make_own_key
from mmcksp_core.fieldwork.platforms.xlsform.questions import (
    Row,
    keep_list,
    list_answer_choices,
    list_questions,
    make_hidden,
    make_label,
)
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.limits import MAX_CELL_LENGTH
from mmcksp_core.write.excel import encode_workbook

_MOST_RATINGS = 800  # whose fields' names fit in the cell that gathers them
_WHO = f"${{{RESPONDENT}}}"


def make_picker_form(study: Study) -> bytes:
    """Make the form in which respondents pick their own name."""
    picker = {
        "type": "select_one respondents",
        "name": RESPONDENT,
        "label": make_label(study.wording.phrase("who")),
        "required": "yes",
        "appearance": "minimal autocomplete",
    }
    # Without the trigger, one person's ticks would stay for the next who is picked.
    own = f"instance('respondents')/root/item[name = {_WHO}]"
    questions = list_questions(study, own, _WHO, max(len(form.people) for form in study.forms))
    survey = [
        picker,
        *(row | {"trigger": _WHO} if _takes_answer(row) else row for row in questions),
        make_hidden(RESPONDENT_CODE, _WHO),
    ]
    respondents = [
        _make_respondent_choice(study, form, numbered=not study.wording.merge)
        for form in study.forms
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
            "label": make_label(study.wording.phrase("link")),
            "relevant": f"count({_find_by_key(f'${{{LINK_KEY}}}')}) = 0",
            "required": "yes",
            "constraint": f"{who} != ''",
        },
        make_hidden(PASTED_KEY, f"substr({pasted}, 0, {KEY_LENGTH})"),
        make_hidden(RESPONDENT_CODE, f"{own}/code"),
        make_hidden("respondent_name", f"{own}/{'text' if study.wording.language else 'label'}"),
        {
            "type": "note",
            "name": "you",
            "label": "# ${respondent_name}",
            "relevant": f"{who} != ''",
        },
        *list_questions(study, own, who, max(len(form.people) for form in study.merged_forms)),
        keep_list("respondents"),
    ]
    respondents = [
        (row := _make_respondent_choice(study, form, numbered=False))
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
        is_long = study.wording.scales and len(form.people) > _MOST_RATINGS
        if is_long or sum(lengths[person] for person in form.people) > MAX_CELL_LENGTH:
            return (
                f"A list of {len(form.people):,} names is too long for an XLSForm. Use "
                f"shorter lists or shorter ids{unmerged}."
            )
    return ""


def _takes_answer(row: Row) -> bool:
    return row["type"] not in ("calculate", "note") and row["relevant"] != "false()"


def _find_by_key(key: str) -> str:
    """Write the XPath of the respondent's row of choices, given the XPath of their link's key."""
    return f"instance('respondents')/root/item[name = substr({key}, 0, {HANDLE_LENGTH})]"


def _make_workbook(study: Study, stem: str, survey: list[Row], respondents: list[Row]) -> bytes:
    network, title, language = study.network, study.wording.title, study.wording.language
    asked = set(study.lists.pairs[:, 1].tolist())
    people = (
        {
            "list_name": "people",
            "name": encode_id(network.ids[p]),
            "label": make_label(study.labels[p]),
            **_mark_group(study, p),
        }
        for p in alphabetical(network)
        if p in asked or study.result.lines
    )
    choices = [*respondents, *people]
    if study.wording.scales or language:  # a label that has a language cannot be looked up
        choices = [row | {"text": row["label"]} for row in choices]
    choices += list_answer_choices(study.wording)
    settings = {
        "form_title": escape_markup(title) or "Survey",
        "form_id": f"{stem}{'_recall' if study.result.lines else ''}_{_digest(title)}",
        # To ODK Central, a repaired plan is then a new version of the same form.
        "version": f"v{_digest(survey, choices)}",
    }
    if language:  # web forms then use it for their buttons and their direction
        settings["default_language"] = language = f"{language} ({language.partition('-')[0]})"
    tables = {"survey": survey, "choices": choices, "settings": [settings]}
    return encode_workbook((name, _make_sheet(rows, language)) for name, rows in tables.items())


def _make_respondent_choice(study: Study, form: Form, *, numbered: bool) -> Row:
    ids = study.network.ids
    number = next(iter(form.questionnaires), None) if numbered else None
    code, label = encode_id(ids[form.respondent], number), study.labels[form.respondent]
    return {
        "list_name": "respondents",
        "name": code,
        "label": make_label(
            f"{label} – {study.wording.phrase('questionnaire')} {number}" if number else label
        ),
        "shown": " ".join(encode_id(ids[person]) for person in form.people),
        "seed": str(int(_digest(study.wording.seed, code)[:7], 16) + 1),
        **_mark_group(study, form.respondent),
    }


def _mark_group(study: Study, person: int) -> Row:
    """Give the column by which round one offers only the names of one's own group."""
    groups = study.edition.groups
    return {GROUP: f"g{groups[person] if groups else 0}"} if study.result.lines else {}


def _digest(*parts: object) -> str:
    return hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:8]


def _make_sheet(rows: Sequence[Row], language: str) -> list[list[str]]:
    columns = list(dict.fromkeys(column for row in rows for column in row))
    columns.sort(key="constraint".__eq__)  # last, so that the released columns keep their places
    headings = [f"{c}::{language}" if language and c in ("label", "hint") else c for c in columns]
    return [headings, *([row.get(column, "") for column in columns] for row in rows)]
