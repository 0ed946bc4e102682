"""Load and remove files of answers."""

from dataclasses import replace

import streamlit as st

from mmcksp_core.dashboard import jobs, state
from mmcksp_core.dashboard.ambiguity import explain
from mmcksp_core.dashboard.file_rows import HOW_TO_TYPE, file_button
from mmcksp_core.dashboard.study import open_study
from mmcksp_core.dashboard.text import escape, input_errors, shorten
from mmcksp_core.dashboard.uploads import new_uploads
from mmcksp_core.fieldwork import Answers, Study, read_answers, read_study
from mmcksp_core.fieldwork.answers.edition_index import AmbiguousEdition
from mmcksp_core.fieldwork.platforms.paper.blank import list_answer_columns
from mmcksp_core.lessons.school_answers import is_the_school, school_answers
from mmcksp_core.read import InputFile
from mmcksp_core.read.files import holds_study

_KINDS = {
    "Paper": HOW_TO_TYPE,
    "KoboToolbox or ODK": "Download the data as Excel or CSV, with all fields. Labels will do.",
    "Qualtrics": "Export the responses as CSV or Excel, with all fields, and load the download as "
    "it is. Values or labels will do.",
    "Google or Microsoft": "Download each form's responses as CSV or Excel, and load them all.",
}


def load(study: Study) -> Answers | None:
    work = state.workspace()
    files = work.answer_files
    with st.container(horizontal=True, vertical_alignment="bottom", key="answer_files"):
        label = "Your files of answers. The study does not keep them: load them all on each visit."
        if arrived := new_uploads(label, "answers_upload"):
            with input_errors():
                _add_uploads(arrived)
                st.rerun()
        for number, (file, code) in enumerate(files.items()):
            st.button(
                f"Remove “{escape(shorten(file.name))}”" + (f" (edition {code})" if code else ""),
                key=f"remove_answers_{number}",
                icon=":material/close:",
                on_click=files.__delitem__,
                args=[file],
            )
    if not files:
        return None
    given = dict(files)
    found = jobs.compute(
        "answers", lambda _: _read(given, study), inputs=(study, given), label="Reading the answers"
    )
    if isinstance(found, AmbiguousEdition):
        [asked] = [file for file in files if file.name == found.file]
        explain(found, lambda _, code: files.update({asked: code}))
        return None
    answered = (
        {code for part in found.by_question.values() for code in part.editions} if found else set()
    )
    if answered - {"", *(edition.code for edition in study.editions)}:
        work.study = study.fielded()  # the answers show that the current lists went out
        st.rerun()
    return found


def _add_uploads(files: list[InputFile]) -> None:
    """Add files of answers. A study among them is opened first, as that clears the answers."""
    for file in sorted(files, key=holds_study, reverse=True):
        if holds_study(file):
            open_study(read_study(file))
        else:
            _add(file)


def _add(file: InputFile) -> None:
    """Add a file under a name of its own, since messages tell files apart by name."""
    files = state.workspace().answer_files
    if all(file.data != other.data for other in files):
        while any(file.name == other.name for other in files):
            file = replace(file, name=f"another {file.name}")
        files[file] = ""


def _read(files: dict[InputFile, str], study: Study) -> Answers | AmbiguousEdition:
    editions = {file.name: code for file, code in files.items()}
    try:
        return read_answers(list(files), study, edition=editions)
    except AmbiguousEdition as question:
        return question


def show_instructions(study: Study) -> None:
    for column, (kind, how) in zip(
        st.columns(len(_KINDS), border=True), _KINDS.items(), strict=True
    ):
        with column:
            st.markdown(f"**{kind}**\n\n{how}")
            if kind == "Paper":
                _offer_blank(study)
    if is_the_school(study.network):
        st.button(
            "Load sample answers",
            icon=":material/school:",
            help="The fictional pupils answer your lists as they would a year later.",
            on_click=lambda: _add(school_answers(study)),
        )


def _offer_blank(study: Study) -> None:
    """Offer the blank table, unless it would give answers the code of other lists."""
    if {edition.code for edition in study.possible_editions} == {study.edition.code}:
        file_button("blank", study, "Blank table")
    else:
        wordings = (edition.wording for edition in study.possible_editions)
        columns = dict.fromkeys(column for each in wordings for column in list_answer_columns(each))
        st.caption(
            f"Use the columns `respondent`, `{'`, `'.join(columns)}` and `edition`, the last with "
            "the code printed on each page."
        )
