"""The tab with the plan's tables and its report."""

import streamlit as st

from mmcksp_core.dashboard.export import changes
from mmcksp_core.dashboard.file_rows import file_rows
from mmcksp_core.dashboard.text import warn
from mmcksp_core.export.catalogue import TABLE_FORMATS
from mmcksp_core.export.methods_paragraph import CITATION, methods_paragraph
from mmcksp_core.fieldwork import Study


def show(study: Study) -> None:
    """Show the tables, the upload for edited rosters, and the report."""
    offered = {key: kind for key, kind in TABLE_FORMATS.items() if kind.suits(study)}
    file_rows(study, {key: (kind.title, kind.purpose) for key, kind in offered.items()})
    warn(dict.fromkeys(note for kind in offered.values() for note in kind.check(study)))
    if study.rosters:
        with st.expander("Edit rosters", key="edit_rosters"):
            changes.show_roster_upload(study)
    st.markdown("A methods paragraph to paste into a paper:")
    st.code(f"{methods_paragraph(study)}\n\n{CITATION}", language=None, wrap_lines=True)
    rows = {"report": ("One-page report", "This paragraph with the key figures, ready to print.")}
    file_rows(study, rows)
