"""The studies kept on this computer, with Continue, Rename and Delete."""

import streamlit as st

from mmcksp_core.dashboard import autosave, state
from mmcksp_core.dashboard.autosave_panel import resume
from mmcksp_core.dashboard.frame import go_to
from mmcksp_core.dashboard.text import escape, input_errors
from mmcksp_core.fieldwork.study_store import StoredStudy, list_studies

_ALWAYS_SHOWN = 3


def show() -> None:
    """List the kept studies. They are folded away while the tab has work of its own."""
    files = list_studies() if autosave.ALLOWED.is_set() else []
    if not files:
        return
    is_busy = state.network() is not None
    with st.expander("Your studies on this computer", not is_busy, icon=":material/history:"):
        if state.workspace().is_unsaved:
            st.warning("Your open study is not saved. You will lose it if you continue another.")
        is_all = len(files) > _ALWAYS_SHOWN and st.toggle(f"Show all {len(files)}")
        for file in files if is_all else files[:_ALWAYS_SHOWN]:
            with input_errors():
                _show_row(file)


def _show_row(file: StoredStudy) -> None:
    key = str(file.path)
    with st.container(horizontal=True, vertical_alignment="center"):
        with st.container(gap=None):
            st.markdown(f"**{escape(file.name)}**")
            changed = f"{file.modified.day} {file.modified:%B %Y, %H:%M}"
            st.caption(escape(f"Last changed on {changed}, in {file.path.parent}"))
        if st.button("Continue", key=f"continue_{key}", type="primary"):
            with st.spinner("Opening the study…"):
                study = resume(file)
            go_to("Answers" if study.editions else "Plan")
        with st.popover("Rename"), st.form(f"rename_{key}", border=False):
            name = st.text_input("New name", file.name)
            if st.form_submit_button("Rename the study"):
                autosave.follow(file.path, file.rename(name))
                st.rerun()
        with st.popover("Delete"):
            st.markdown(
                f"Delete **{escape(file.name)}**, with its answers and the record of its forms? "
                "This cannot be undone. Files that you downloaded are not deleted."
            )
            if st.button("Delete permanently", key=f"delete_{key}"):
                file.delete()
                autosave.follow(file.path, None)
                st.rerun()
