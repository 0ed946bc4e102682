"""The survey rows that both XLSForms share: consent, ticks, scales and write-ins."""

from collections.abc import Iterator

from mmcksp_core.fieldwork.platforms.fields import (
    CONSENT,
    EDITION,
    RATING,
    escape_markup,
    name_column,
)
from mmcksp_core.fieldwork.platforms.xlsform.fields import (
    ASKED,
    CONSENT_GIVEN,
    GROUP,
    NOMINATED_CODES,
    RATED,
    SHOWN_CODES,
    WRITTEN,
)
from mmcksp_core.fieldwork.questions import Question
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.fieldwork.wording import Wording

Row = dict[str, str]

# Two of either would be Markdown emphasis. Web forms would show a backslash before them in a
# choice, so they become look-alikes instead.
_EMPHASIS = {"*": "\N{ASTERISK OPERATOR}", "_": "\N{FULLWIDTH LOW LINE}"}


def list_questions(study: Study, own: str, who: str, longest: int) -> Iterator[Row]:
    """Yield the rows of all the questions, for lists of up to `longest` names.

    `own` is the XPath of the respondent's row of choices, and `who` is empty until there is one.
    """
    wording, is_open = study.form_wording, f"{who} != ''"
    yield make_hidden(SHOWN_CODES, f"{own}/shown")
    if wording.order == "shuffled":
        yield make_hidden("shuffle", f"if({who} = '', 0, {own}/seed)")
    if wording.opening:
        text = "\n".join(map(make_label, wording.opening.splitlines()))
        yield {"type": "note", "name": "opening", "label": text, "relevant": is_open}
    if wording.consent:
        row = {"type": "select_one yes_no", "name": CONSENT, "label": make_label(wording.consent)}
        yield row | {"required": "yes", "relevant": is_open}
        yield make_hidden(CONSENT_GIVEN, f"${{{CONSENT}}}")
        is_open = f"{is_open} and ${{{CONSENT}}} = 'yes'"
    if wording.scales:
        yield from _look_up_names(longest)
        yield keep_list("people")
    for question in wording.asked:
        if study.result.lines:
            yield from _ask_for_names(study, question, is_open, own, who)
        elif question.scale:
            yield from _ask_for_ratings(wording, question, is_open, longest)
        else:
            yield from _ask_for_ticks(wording, question, is_open)
        if wording.write_in:
            name, label = question.write_in_column, make_label(wording.write_in)
            yield {"type": "text", "name": name, "label": label, "relevant": is_open}
            yield make_hidden(name_column(WRITTEN, question.name), f"${{{name}}}")
    if wording.scales or any(question.is_named for question in wording.asked):
        yield make_hidden(ASKED, f"'{' '.join(wording.questions)}'")
    yield make_hidden(EDITION, f"'{study.edition.code}'")


def list_answer_choices(wording: Wording) -> Iterator[Row]:
    """Yield the choices of the consent question and of the scales."""
    for answer in ("yes", "no") if wording.consent else ():
        yield {"list_name": "yes_no", "name": answer, "label": make_label(wording.phrase(answer))}
    for name, scale in wording.scales:
        for value, step in enumerate(scale.steps):
            yield {"list_name": f"steps_{name}", "name": str(value), "label": make_label(step)}


def keep_list(name: str) -> Row:
    """Make a question that is never shown. Kobo's Formbuilder deletes a list that none uses."""
    return {
        "type": f"select_one {name}",
        "name": f"list_of_{name}",
        "label": f"Do not delete this hidden question. It keeps the list of {name} in the form.",
        "relevant": "false()",
        "choice_filter": "name = ''",
    }


def make_hidden(name: str, calculation: str) -> Row:
    """Make a field that the form fills in by itself."""
    return {"type": "calculate", "name": name, "calculation": calculation}


def make_label(text: str) -> str:
    """Escape a text so that a form shows it as it is, on one line."""
    label = escape_markup(text)
    for mark, alike in _EMPHASIS.items():
        if label.count(mark) > 1:
            label = label.replace(mark, alike)
    return label


def _ask_for_ticks(wording: Wording, question: Question, is_open: str) -> Iterator[Row]:
    name, ticks = question.name, question.column
    yield {
        "type": "select_multiple people",
        "name": ticks,
        "label": make_label(question.text),
        "hint": make_label(wording.instruct(question)),
        "relevant": is_open,
        "choice_filter": f"selected(${{{SHOWN_CODES}}}, name)",
        "parameters": "randomize=true seed=${shuffle}" if wording.order == "shuffled" else "",
    }
    yield {
        "type": "acknowledge",
        "name": name_column("nobody", name),
        "label": make_label(wording.nobody),
        "required": "yes",
        "relevant": f"{is_open} and count-selected(${{{ticks}}}) = 0",
    }
    yield make_hidden(name_column(NOMINATED_CODES, name), f"${{{ticks}}}")


def _ask_for_names(
    study: Study, question: Question, is_open: str, own: str, who: str
) -> Iterator[Row]:
    """Yield the lines of round one, each of which searches the names as they are typed."""
    wording, stem = study.form_wording, name_column("line", question.name)
    text, hint = make_label(question.text), make_label(wording.phrase("search"))
    yield {"type": "note", "name": f"{stem}_0", "label": text, "hint": hint, "relevant": is_open}
    yield make_hidden(f"{stem}_group", f"{own}/{GROUP}")
    numbers = range(1, study.result.lines + 1)
    for number in numbers:
        yield {
            "type": "select_one people",
            "name": f"{stem}_{number}",
            "label": f"({number})",
            "appearance": "minimal autocomplete",
            "relevant": is_open,
            "choice_filter": f"{GROUP} = ${{{stem}_group}} and name != {who}",
        }
    chosen = ", ' ', ".join(f"${{{stem}_{number}}}" for number in numbers)
    codes = name_column(NOMINATED_CODES, question.name)
    yield make_hidden(codes, f"normalize-space(concat({chosen}, ''))")
    yield {
        "type": "acknowledge",
        "name": name_column("nobody", question.name),
        "label": make_label(wording.nobody),
        "required": "yes",
        "relevant": f"{is_open} and ${{{codes}}} = ''",
    }


def _look_up_names(longest: int) -> Iterator[Row]:
    """Yield a field with the name at each place of the respondent's list."""
    for place in range(longest):
        code = f"selected-at(${{{SHOWN_CODES}}}, {place})"
        yield make_hidden(
            f"person_{place + 1}", f"instance('people')/root/item[name = {code}]/text"
        )


def _ask_for_ratings(
    wording: Wording, question: Question, is_open: str, longest: int
) -> Iterator[Row]:
    """Yield a question for each place on the list, and one field that gathers the answers."""
    assert question.scale
    stem, answers = name_column(RATING, question.name), [f"'{question.scale.kind}'"]
    text, hint = make_label(question.text), make_label(wording.instruct(question))
    yield {"type": "note", "name": f"{stem}_0", "label": text, "hint": hint, "relevant": is_open}
    for place in range(1, longest + 1):
        yield {
            "type": f"select_one steps_{question.name}",
            "name": f"{stem}_{place}",
            "label": f"${{person_{place}}}",
            "appearance": "likert",
            "relevant": f"{is_open} and count-selected(${{{SHOWN_CODES}}}) >= {place}",
        }
        answers.append(f"' s', ${{{stem}_{place}}}")  # “s” alone where there is no answer
    yield make_hidden(name_column(RATED, question.name), f"concat({', '.join(answers)})")
