"""The question, or several, and the write-in."""

from dataclasses import replace
from itertools import count

import streamlit as st

from mmcksp_core.dashboard import state
from mmcksp_core.fieldwork import Study
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS
from mmcksp_core.fieldwork.wording import MOST_QUESTIONS

_SUGGESTED = {
    "advice": "Which of these people do you ask for advice?",
    "work": "Which of these people do you work with?",
}
_NAME_HELP = (
    "One word, for this question's columns and files. It is fixed once forms have gone out."
)


def fields(study: Study) -> list[tuple[str, str]]:
    """Show the fields, and return each question's name and text as they are on the screen."""
    questions, sent = study.wording.questions, _names_sent(study)
    if len(questions) == 1:
        [(name, text)] = questions.items()
        return [(name, st.text_area("Question", text, key=_key(name), height="content"))]
    typed = []
    for number, (name, text) in enumerate(questions.items(), 1):
        text = st.text_area(f"Question {number}", text, key=_key(name), height="content")
        with st.container(horizontal=True, vertical_alignment="center"):
            st.caption("Called", width="content", help=_NAME_HELP)
            called = st.text_input(
                f"Name of question {number}",
                name,
                key=f"wording_name_{name}",
                disabled=name in sent,
                label_visibility="collapsed",
            )
            st.button(
                "Remove",
                key=f"remove_question_{name}",
                type="tertiary",
                on_click=_remove,
                args=[name],
            )
        typed.append((called.strip().lower(), text))
    return typed


def add_button(study: Study) -> None:
    if len(study.wording.questions) < MOST_QUESTIONS:
        st.button(
            "Add a question",
            key="add_question",
            icon=":material/add:",
            type="tertiary",
            on_click=_add,
        )


def _add() -> None:
    """Add a question, under a name that has not gone out, or their answers would be joined."""
    study = state.workspace().study
    assert study
    taken = {*study.wording.questions, *_names_sent(study)}
    numbered = (name for n in count(1) if (name := f"q{n}") not in taken)
    questions = {
        next(numbered) if name == NOMINATIONS else name: text
        for name, text in _on_screen(study).items()
    }
    name = next((name for name in _SUGGESTED if name not in taken), None) or next(numbered)
    _ask(study, questions | {name: _SUGGESTED.get(name, "Which of these people …?")})


def _remove(name: str) -> None:
    study = state.workspace().study
    assert study
    questions = {other: text for other, text in _on_screen(study).items() if other != name}
    if len(questions) == 1 and _names_sent(study).isdisjoint(questions):
        questions = dict.fromkeys([NOMINATIONS], *questions.values())
    _ask(study, questions)


def _on_screen(study: Study) -> dict[str, str]:
    """Return the texts on the screen. A click may end an edit that the study does not have yet."""
    return {
        name: typed if (typed := st.session_state.get(_key(name), "")).strip() else text
        for name, text in study.wording.questions.items()
    }


def _ask(study: Study, questions: dict[str, str]) -> None:
    state.workspace().study = replace(study, wording=study.wording.asking(questions))


def _names_sent(study: Study) -> set[str]:
    return {name for edition in study.editions for name in edition.wording.questions}


def _key(name: str) -> str:
    return "wording_question" if name == NOMINATIONS else f"wording_question_{name}"
