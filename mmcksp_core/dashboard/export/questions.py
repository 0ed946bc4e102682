"""The fields for the questions: their texts, names and kinds of answer."""

from dataclasses import replace
from itertools import count

import streamlit as st

from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.text import input_errors
from mmcksp_core.fieldwork import Question, Scale, Study
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS
from mmcksp_core.fieldwork.wording import MOST_QUESTIONS

_USUAL_SCALE = Scale(("never", "monthly", "weekly", "daily"))
_SUGGESTED = (
    "Which of these people do you ask for advice?",
    "Which of these people do you work with?",
)
_NAME_HELP = (
    "One word, for this question's columns and files. It is fixed once forms have gone out."
)


def show_fields(study: Study) -> list[Question]:
    """Show the fields, and return the questions on the screen, or as they were if refused."""
    questions, typed = study.wording.asked, []
    for number, question in enumerate(questions, 1):
        name, label = question.name, f"Question {number}" if len(questions) > 1 else "Question"
        text = st.text_area(label, question.text, key=_key(name), height="content")
        if len(questions) > 1:
            name = _ask_for_name(name, number, is_sent=name in _list_names_sent(study))
        with input_errors():
            question = Question(name, text, _ask_for_scale(question))
        typed.append(question)
    if len(questions) < MOST_QUESTIONS:
        st.button(
            "Add a question",
            key="add_question",
            icon=":material/add:",
            type="tertiary",
            on_click=_add,
        )
    return typed


def _ask_for_name(name: str, number: int, *, is_sent: bool) -> str:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption("Called", width="content", help=_NAME_HELP)
        called = st.text_input(
            f"Name of question {number}",
            name,
            key=f"wording_name_{name}",
            disabled=is_sent,
            label_visibility="collapsed",
        )
        key = f"remove_question_{name}"
        st.button("Remove", key=key, type="tertiary", on_click=_remove, args=[name])
    return called.strip().lower()


def _ask_for_scale(question: Question) -> Scale | None:
    name, scale = question.name, question.scale or _USUAL_SCALE
    if not st.toggle(
        "Answer on a scale",
        bool(question.scale),
        key=f"wording_has_scale_{name}",
        help="One answer for each name, instead of a tick. On the Answers page you say from "
        "which step a pair is a tie.",
    ):
        return None
    steps = st.text_area(
        "Steps, one on each line, lowest first",
        "\n".join(scale.steps),
        key=f"wording_steps_{name}",
        height="content",
    )
    blank_is_lowest = st.checkbox(
        "An empty row means the lowest step",
        scale.blank_is_lowest,
        key=f"wording_blank_{name}",
        help="The form then says so. Otherwise an empty row is not observed.",
    )
    return Scale(tuple(filter(str.strip, steps.splitlines())), blank_is_lowest)


def _add() -> None:
    """Add a question, under a name that has not gone out, or their answers would be joined.

    The name is only a number, which stays true whatever the suggested text is changed to.
    """
    study = state.workspace().study
    assert study
    taken = {*study.wording.questions, *_list_names_sent(study)}
    free = (name for n in count(1) if (name := f"q{n}") not in taken)
    questions = [q if q.is_named else replace(q, name=next(free)) for q in _read_screen(study)]
    unused = (text for text in _SUGGESTED if text not in {q.text for q in questions})
    _ask(study, [*questions, Question(next(free), next(unused, "Which of these people …?"))])


def _remove(name: str) -> None:
    study = state.workspace().study
    assert study
    questions = [question for question in _read_screen(study) if question.name != name]
    if len(questions) == 1 and questions[0].name not in _list_names_sent(study):
        questions = [replace(questions[0], name=NOMINATIONS)]
    _ask(study, questions)


def _read_screen(study: Study) -> list[Question]:
    """Return the texts on the screen. A click may end an edit that the study does not have yet."""
    return [
        replace(q, text=typed) if (typed := st.session_state.get(_key(q.name), "")).strip() else q
        for q in study.wording.asked
    ]


def _ask(study: Study, questions: list[Question]) -> None:
    state.workspace().study = replace(study, wording=study.wording.asking(questions))


def _list_names_sent(study: Study) -> set[str]:
    return {name for edition in study.editions for name in edition.wording.questions}


def _key(name: str) -> str:
    return "wording_question" if name == NOMINATIONS else f"wording_question_{name}"
