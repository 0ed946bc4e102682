"""Load and remove files of answers."""

from typing import NoReturn

import streamlit as st

from mmcksp_core.dashboard import jobs, state
from mmcksp_core.dashboard.ambiguity import explain
from mmcksp_core.dashboard.answers import typing_screen
from mmcksp_core.dashboard.study import open_study
from mmcksp_core.dashboard.text import escape, input_errors
from mmcksp_core.dashboard.uploads import new_uploads
from mmcksp_core.fieldwork import Answers, Study, read_answers, read_study
from mmcksp_core.fieldwork.answers.edition_index import AmbiguousEdition
from mmcksp_core.fieldwork.answers.keep_answers import (
    add_file,
    describe_replacement,
    find_corrected,
    read_answer_file,
    remove_files,
)
from mmcksp_core.fieldwork.answers.typist import is_typed
from mmcksp_core.fieldwork.rounds import find_step
from mmcksp_core.fieldwork.study import erase_withdrawn
from mmcksp_core.fieldwork.study_file.kept_answers import KeptFile
from mmcksp_core.lessons.school_answers import is_the_school, school_answers
from mmcksp_core.phrases import counted, shorten
from mmcksp_core.read import InputFile
from mmcksp_core.read.files import holds_study


def load(study: Study) -> Answers | None:
    """Take in new files, list those that the study keeps, and return what they all show."""
    work = state.workspace()
    with st.container(horizontal=True, vertical_alignment="bottom", key="answer_files"):
        label = "Upload files of answers to the study. To correct one, edit it and upload it again."
        if arrived := new_uploads(label, "answers_upload"):
            with input_errors():
                _add_uploads(arrived)
                st.rerun()
        typing_screen.offer()
        for number, file in enumerate(study.answers):
            _show_kept_file(study, file, number)
    if work.answer_files:
        _take_in(next(iter(work.answer_files)), study)
    if not study.answers:
        return None
    return jobs.compute(
        "answers", lambda _: read_answers((), study), inputs=study, label="Adding up the answers"
    )


def _show_kept_file(study: Study, file: KeptFile, number: int) -> None:
    with st.popover(escape(shorten(file.name)), icon=":material/description:"):
        rows, may_go = len({reply.row for reply in file.replies}), True
        if is_typed(file):
            st.markdown(f"You have typed in {counted(rows, 'page')}.")
            sure = "I understand that removed pages would have to be typed in again."
            may_go = st.checkbox(sure, key=f"sure_{file.digest}")
        else:
            st.markdown(f"The study keeps the answers from {counted(rows, 'row')} of this file.")
        if st.button("Remove these answers", f"remove_answers_{number}", disabled=not may_go):
            _update(remove_files(study, [file.name]))


def _take_in(file: InputFile, study: Study) -> None:
    """Read an uploaded file into the study, or ask the question that must be answered first."""
    waiting = state.workspace().answer_files
    code = waiting[file]
    new = jobs.compute(
        "answer_file",
        lambda _: _read(file, study, code),
        inputs=(study, file, code),
        label="Reading the answers",
    )
    if isinstance(new, AmbiguousEdition):
        explain(new, lambda _, code: waiting.update({file: code}))
    elif new:
        old, is_certain = find_corrected(study.answers, new)
        choice = (
            "replace"
            if is_certain or not old or new in study.answers
            else _ask_if_corrected(old, new)
        )
        if choice:
            del waiting[file]
            old = old if choice == "replace" else None
            if old and old.digest != new.digest:
                st.toast(escape(describe_replacement(old, new)), duration="long")
            _update(erase_withdrawn(add_file(study, new, replacing=old)))
    if jobs.running("answer_file"):
        return
    if not new:
        st.caption("None of this file's rows were loaded. Correct the file, and upload it again.")
    if st.button(f"Do not load “{escape(shorten(file.name))}”"):
        del waiting[file]
        st.rerun()


def _ask_if_corrected(old: KeptFile, new: KeptFile) -> str | None:
    """Ask whether a new file replaces a kept one, and return "replace" or "add" once chosen."""
    reason = "the same name as a file that you loaded earlier, but lacks some of its respondents"
    if old.name != new.name:
        reason = f"mostly the same respondents as “{old.name}”, which you loaded earlier"
    with st.container(border=True):
        question = "Is it a correction of the earlier file, or a later download of the same survey?"
        st.markdown(escape(f"“{new.name}” has {reason}. {question}"))
        with st.container(horizontal=True):
            if st.button("Yes, replace the earlier file"):
                return "replace"
            return "add" if st.button("No, keep both") else None


def _update(study: Study) -> NoReturn:
    state.workspace().study = study
    st.rerun()


def _add_uploads(files: list[InputFile]) -> None:
    """Add files of answers. A study among them is opened first, as that clears the answers."""
    waiting = state.workspace().answer_files
    for old in [old for old in waiting if old.name in {file.name for file in files}]:
        del waiting[old]  # or a refused file would hold up its own correction
    for file in sorted(files, key=holds_study, reverse=True):
        if holds_study(file):
            open_study(read_study(file))
        else:
            _add(file)


def _add(file: InputFile) -> None:
    state.workspace().answer_files[file] = ""


def _read(file: InputFile, study: Study, code: str) -> KeptFile | AmbiguousEdition:
    try:
        return read_answer_file(file, study, code)
    except AmbiguousEdition as question:
        return question


def offer_sample(study: Study) -> None:
    """Offer invented answers for the fictional school, if this round has none yet."""
    if is_the_school(study.network) and (not study.answers or find_step(study) in (3, 4)):
        st.button(
            "Load sample answers",
            icon=":material/school:",
            help="Load invented answers to your forms, to see what the results look like.",
            on_click=lambda: _add(school_answers(study)),
        )
