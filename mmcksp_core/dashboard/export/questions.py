"""The fields for the questions: their texts, names and kinds of answer."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import count

import streamlit as st

from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.text import escape, input_errors
from mmcksp_core.fieldwork import Question, Scale, Study
from mmcksp_core.fieldwork.edition import find_reworded
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS
from mmcksp_core.fieldwork.wording import MOST_QUESTIONS

_USUAL_SCALE = Scale(("never", "monthly", "weekly", "daily"))
_SUGGESTED = (
    "Which of these people do you ask for advice?",
    "Which of these people do you work with?",
)
_NAME_HELP = (
    "One word, such as friends or advice. The results and their files are named after it. It "
    "cannot be changed after you have downloaded the forms."
)
_REWORDED = "confirmed_rewordings"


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


def confirm_rewording(study: Study) -> bool:
    """Ask whether a changed question is still the same one. Return True if nothing is in doubt.

    Answers under one name make one network, so a different question needs a name of its own.
    """
    if study.edition in study.editions:  # these very forms have gone out already
        return True
    confirmed = st.session_state.setdefault(_REWORDED, set())
    for earlier, new in find_reworded(study.editions, study.wording):
        if (change := (earlier, new.full_text)) in confirmed:
            continue
        st.info(
            f"Earlier forms of this study ask “{escape(earlier)}”. The new forms ask "
            f"“{escape(new.full_text)}”. **Should the answers to both make one network?**",
            icon=":material/help:",
        )
        with st.container(horizontal=True):
            st.button("Yes, it is the same question", on_click=confirmed.add, args=[change])
            st.button("No, keep the answers apart", on_click=_rename, args=[new.name])
        st.caption("If nobody has answered the earlier forms, choose Yes.")
        return False
    return True


def _ask_for_name(name: str, number: int, *, is_sent: bool) -> str:
    with st.container(horizontal=True, vertical_alignment="center"):
        st.caption("Short name", width="content", help=_NAME_HELP)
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
        help="Respondents choose one answer for each name, such as never, monthly, weekly or "
        "daily, instead of ticking names. Later, on the Answers page, you choose which answers "
        "count as a tie.",
    ):
        return None
    steps = st.text_area(
        "Possible answers, one on each line, lowest first",
        "\n".join(scale.steps),
        key=f"wording_steps_{name}",
        height="content",
    )
    blank_is_lowest = st.checkbox(
        "A skipped name means the lowest answer",
        scale.blank_is_lowest,
        key=f"wording_blank_{name}",
        help="The form then tells respondents that they can skip those names. Otherwise a skipped "
        "name counts as missing data.",
    )
    return Scale(tuple(filter(str.strip, steps.splitlines())), blank_is_lowest)


def _add() -> None:
    study = state.workspace().study
    assert study
    free = _make_free_names(study)
    questions = [q if q.is_named else replace(q, name=next(free)) for q in _read_screen(study)]
    unused = (text for text in _SUGGESTED if text not in {q.text for q in questions})
    _set_questions(
        study, [*questions, Question(next(free), next(unused, "Which of these people …?"))]
    )


def _rename(name: str) -> None:
    study = state.workspace().study
    assert study
    free = next(_make_free_names(study))
    _set_questions(
        study, [replace(q, name=free) if q.name == name else q for q in _read_screen(study)]
    )


def _make_free_names(study: Study) -> Iterator[str]:
    """Yield q1, q2 and so on, without the names in use now or on earlier forms."""
    taken = {*study.wording.questions, *_list_names_sent(study)}
    return (name for n in count(1) if (name := f"q{n}") not in taken)


def _remove(name: str) -> None:
    study = state.workspace().study
    assert study
    questions = [question for question in _read_screen(study) if question.name != name]
    if len(questions) == 1 and questions[0].name not in _list_names_sent(study):
        questions = [replace(questions[0], name=NOMINATIONS)]
    _set_questions(study, questions)


def _read_screen(study: Study) -> list[Question]:
    """Return the texts on the screen. A click may end an edit that the study does not have yet."""
    return [
        replace(q, text=typed) if (typed := st.session_state.get(_key(q.name), "")).strip() else q
        for q in study.wording.asked
    ]


def _set_questions(study: Study, questions: list[Question]) -> None:
    state.workspace().study = replace(study, wording=study.wording.asking(questions))


def _list_names_sent(study: Study) -> set[str]:
    return {name for edition in study.editions for name in edition.wording.questions}


def _key(name: str) -> str:
    return "wording_question" if name == NOMINATIONS else f"wording_question_{name}"
