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
    if not study.editions:
        st.caption(
            "You have not downloaded any forms from this study, so answers will be matched to the "
            "current plan. If your forms came from a study that you saved earlier, upload its "
            "file (study.json) together with the answers."
        )
    return study


def _ask_for_study() -> None:
    with st.container(border=True):
        st.markdown(
            "**Next:** Open the study that your forms came from. It records which names each "
            "person saw, so “no tie” is never confused with “not asked”."
        )
        if file := new_upload("Upload the study that you saved (study.json)", "fielded_study"):
            with input_errors():
                open_study(read_study(file))
                st.rerun()
        link_to("Plan" if state.network() else "Network", "If you have no study yet, start here")
