"""The files for a survey platform, one platform at a time."""

from dataclasses import replace

import streamlit as st

from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.file_rows import file_rows, warn_if_blocked
from mmcksp_core.dashboard.text import escape, input_errors, warn
from mmcksp_core.fieldwork import Study
from mmcksp_core.fieldwork.platforms.paper.printing import is_of_this_round, list_earlier_editions
from mmcksp_core.fieldwork.platforms.platform import Setup
from mmcksp_core.fieldwork.platforms.table import PLATFORMS
from mmcksp_core.fieldwork.platforms.xlsform.links import clean_address


def show(study: Study) -> None:
    """Show the choice of platform, and the files of the chosen one."""
    platforms = {platform.name: platform for platform in PLATFORMS if platform.is_online}
    chosen = st.segmented_control(
        "Platform",
        list(platforms),
        default=next(iter(platforms)),
        required=True,
        key="platform",
        label_visibility="collapsed",
    )
    assert chosen
    platform, earlier = platforms[chosen], list_earlier_editions(study).values()
    is_possible = any(not kind.obstacle(study) for kind in platform.formats.values())
    if is_possible and any(is_of_this_round(each, study) for each in earlier):
        st.info(f"**Is your survey already running with earlier forms?** {platform.how_to_update}")
    for setup in platform.setups:
        with (
            st.expander(setup.title, key=f"setup_{setup.title}") if setup.title else st.container()
        ):
            _show_setup(study, setup)
    st.caption(
        "These files have not been tested on a live account. Before the survey, send yourself a "
        "form, answer it, and load your answer on the Answers page."
    )


def _show_setup(study: Study, setup: Setup) -> None:
    for key, kind in setup.formats.items():
        if warn_if_blocked(key, study):
            return
        if kind.needs_address:
            if not (addressed := _ask_for_address(study)):
                continue
            study = addressed
        file_rows(study, {key: (kind.title, kind.purpose)})
        if remarks := warn(kind.check(study)):
            st.caption(escape(" ".join(remarks)))
    if setup.advice:
        st.markdown("\n\n".join(setup.advice))


def _ask_for_address(study: Study) -> Study | None:
    """Return the study with the form's web address, or None while there is no valid one."""
    label = "**The form's web address,** which you get when you deploy the form"
    typed = st.text_input(label, study.form_address, key="form_address")
    with input_errors():
        if (address := clean_address(typed)) != study.form_address:
            study = state.workspace().study = replace(study, form_address=address)
        if address:
            return study
    return None
