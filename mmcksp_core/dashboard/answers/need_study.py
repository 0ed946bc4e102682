"""Find the study whose forms went out, or ask for it."""

import streamlit as st

from mmcksp_core.dashboard import recent_studies, state
from mmcksp_core.dashboard.frame import link_to
from mmcksp_core.dashboard.study import current_study, open_study
from mmcksp_core.dashboard.text import input_errors, warn
from mmcksp_core.dashboard.uploads import new_upload
from mmcksp_core.fieldwork import Study, read_study


def need_study() -> Study:
    """Return the tab's study, or else ask for one and stop the page.

    Answers arrive weeks after the plan, so the likely next step is to open a saved study.
    """
    with input_errors(stop=True):
        study = current_study()
    if study is None:
        recent_studies.show()
        _ask_for_study()
        st.stop()
    warn(study.notes)
    codes = list(dict.fromkeys(edition.code for edition in study.editions))
    noun = "editions" if len(codes) > 1 else "edition"
    st.caption(
        f"Answers are read against the lists as they went out: {noun} {', '.join(codes)}."
        if codes
        else "No forms have been exported here, so answers are read against the current plan. "
        "If you saved a study, upload it with them."
    )
    return study


def _ask_for_study() -> None:
    with st.container(border=True):
        st.markdown(
            "The study records which names each person saw, so “no tie” is never confused with "
            "“not asked”."
        )
        if file := new_upload("First open the study that you saved (study.json)", "fielded_study"):
            with input_errors():
                open_study(read_study(file))
                st.rerun()
        link_to("Plan" if state.network() else "Network", "Or make a plan")
