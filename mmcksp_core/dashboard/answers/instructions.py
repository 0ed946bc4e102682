"""Say how to get the answers from paper, or from each survey platform, into the study."""

import streamlit as st

from mmcksp_core.dashboard.file_rows import file_button
from mmcksp_core.fieldwork import Study
from mmcksp_core.fieldwork.platforms.paper.blank import explain_blank
from mmcksp_core.fieldwork.platforms.paper.printing import count_changed
from mmcksp_core.fieldwork.platforms.table import PLATFORMS


def show(study: Study) -> None:
    """Show the instructions, which are folded away once the study has answers."""
    if not study.answers:
        _show_platforms(study)
        return
    label = "How to load more answers"
    with (fold := st.expander(label, key="how_to_load", type="compact", on_change="rerun")):
        if fold.open:
            _show_platforms(study)


def _show_platforms(study: Study) -> None:
    widths = [1 if platform.is_online else 2 for platform in PLATFORMS]
    for column, platform in zip(st.columns(widths, border=True), PLATFORMS, strict=True):
        with column:
            st.markdown(f"**{platform.name}**")
            st.markdown(platform.how_to_load)
            if platform.is_online:
                continue
            if count_changed(study):  # a download would record the changed forms as handed out
                st.caption("The forms have changed. Get the spreadsheet from the Export page.")
            else:
                file_button("blank", study, "Spreadsheet for typing in the answers")
                st.caption(explain_blank(study))
