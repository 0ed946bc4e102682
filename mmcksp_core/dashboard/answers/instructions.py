"""Say how to get the answers from paper, or from each survey platform, into the study."""

import streamlit as st

from mmcksp_core.dashboard.file_rows import file_button
from mmcksp_core.fieldwork import Study
from mmcksp_core.fieldwork.platforms.table import PLATFORMS

_ROUND_ONE_ON_PAPER = (
    "Press **Type in papers** to type the pages on this screen. Or fill in the spreadsheet below "
    "and upload it. In each respondent's row, type the names under `write_in`, with semicolons "
    "between them. Type `none` if they named nobody. Leave the row as it is if they did not answer."
)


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
        has_lines = study.result.lines and not platform.is_online
        with column:
            st.markdown(f"**{platform.name}**")
            st.markdown(_ROUND_ONE_ON_PAPER if has_lines else platform.how_to_load)
            if not platform.is_online:
                file_button("blank", study, "Spreadsheet for typing in the answers")
