"""Saving the study, without which answers cannot be read."""

import streamlit as st

from mmcksp_core.dashboard import autosave, state
from mmcksp_core.dashboard.downloads import download_button
from mmcksp_core.dashboard.file_rows import file_button
from mmcksp_core.dashboard.study import exported
from mmcksp_core.fieldwork import Study
from mmcksp_core.write.files import encode_zip


def show(study: Study) -> None:
    is_unsaved = state.workspace().is_unsaved
    kept = autosave.find(study)
    with st.container(border=True):
        if kept and kept.file and not kept.error:
            st.markdown("**The study is saved on this computer.** Download a copy as a backup.")
        elif is_unsaved:
            st.warning("**Save the study now.** You need it to load the answers.")
        else:
            st.markdown(
                "**Save the study after you download the forms.** You need it to load the answers."
            )
        file_button("study", study, "Save the study", primary=is_unsaved)
        st.caption("The study file records which names were on each person's form.")
        download_button(
            "Everything, as a zip", lambda: encode_zip(exported(study, None)), "fieldwork.zip"
        )
