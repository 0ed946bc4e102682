"""The screen on which printed pages are typed in, by keyboard alone."""

from functools import partial
from typing import Any

import streamlit as st

from mmcksp_core.dashboard import autosave, state
from mmcksp_core.dashboard.components import mount_component
from mmcksp_core.dashboard.frame import show_next_step
from mmcksp_core.fieldwork import Study
from mmcksp_core.fieldwork.answers.typist import Typist
from mmcksp_core.fieldwork.replies.page import Page
from mmcksp_core.phrases import counted

_PAGES_IN_THE_LOG = 6
_IS_OPEN = "is_typing"


def is_open() -> bool:
    return bool(st.session_state.get(_IS_OPEN))


def offer() -> None:
    st.button("Type in papers", icon=":material/keyboard:", on_click=_open, args=(True,))


def show() -> None:
    show_next_step("Take a page, and type what the box asks for. Press Enter after each line.")
    _show_screen()
    st.button("Finish typing and see the results", on_click=_open, args=(False,), type="primary")


def _open(wanted: bool) -> None:
    st.session_state[_IS_OPEN] = wanted


@st.fragment
def _show_screen() -> None:
    typist, done = _get_typist(), st.session_state.setdefault("lines_typed", set())
    saved, entries = autosave.save(typist.study), list(typist.log.values())
    status = f"{counted(typist.count_pages(), 'page')} typed in. "
    if saved and saved.file:
        status += str(saved.error or "Each page is saved on this computer at once.")
    else:
        status += "They will be lost when you close this tab, unless you save the study."
    # A page that was not saved stays in view until it has been typed again.
    failed = [each for each in entries[:-_PAGES_IN_THE_LOG] if not each.is_saved]
    view = {
        "done": max(done, default=0),
        "error": typist.error,
        "status": status,
        "isKept": bool(saved and saved.file and not saved.error),
        "log": [each._asdict() for each in reversed([*failed, *entries[-_PAGES_IN_THE_LOG:]])],
        "prompt": "The page's code",
        "help": "The code is printed at the top right of the page, and looks like 12-BKTRW. To "
        "correct a page, type its code again. The ↑ key brings back the last code.",
        **(_describe_page(typist, typist.page) if typist.page else {}),
    }
    mount_component("typing", view, key="typing", listeners={"lines": partial(_take, done)})


def _describe_page(typist: Typist, page: Page) -> dict[str, Any]:
    question, wording = typist.to_ask[0], page.edition.wording
    if question is None:
        how = "Type y for yes, or n for no."
    elif not page.people:
        how = "Type the names, with commas between them."
    elif question.scale:
        # Unless each label is isolated, those in Arabic or Hebrew stand by the wrong numbers.
        steps = ", ".join(f"{n} \u2068{step}\u2069" for n, step in enumerate(question.scale.steps))
        how = (
            f"Type one number for every name, from the top: {steps}. For a name with no answer, "
            "type a minus (-). Or type only some names: 3=1 means that name 3 got answer 1."
        )
    else:
        how = "Type the numbers of the ticked names, with spaces between them."
    if question and wording.write_in and page.people:
        how += " If names were written in, add a plus (+) and then those names."
    if question:
        nobody = "every name got the lowest answer" if question.scale else "they named nobody"
        how += f" Type only 0 if {nobody}, or only a minus (-) if they skipped the question."
    how += " Type x if the person was absent."
    earlier = typist.describe(page, typist.earlier)
    return {
        "prompt": question.text if question else wording.consent,
        "help": how,
        "code": page.code,
        "respondent": typist.label(page, page.respondent),
        "names": [typist.label(page, person) for person in page.people] if question else [],
        "steps": question.scale.steps if question and question.scale else None,
        "soFar": typist.describe(page, typist.replies),
        "earlier": earlier and f"Typed before: {earlier}. To keep an answer, just press Enter.",
    }


def _take(done: set[int], lines: list[tuple[int, str]]) -> None:
    """Take the lines that are new. The browser sends each until it hears that it has arrived."""
    # Streamlit may end the run whenever its state is touched, so that is done first.
    typist, work = _get_typist(), state.workspace()
    for number, line in lines:
        if number not in done:
            typist.enter(line)
            work.study = typist.study
            done.add(number)


def _get_typist() -> Typist:
    study: Study | None = state.workspace().study
    assert study
    typist = st.session_state.get("typist")
    if not isinstance(typist, Typist) or typist.study is not study:
        typist = st.session_state["typist"] = Typist(study)
    return typist
