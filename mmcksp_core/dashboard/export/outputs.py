"""The files for fieldwork, grouped by what they are for."""

import streamlit as st

from mmcksp_core.dashboard.file_rows import (
    HOW_TO_TYPE,
    HOW_TO_TYPE_STEPS,
    file_button,
    file_rows,
    warn_if_blocked,
)
from mmcksp_core.dashboard.text import warn
from mmcksp_core.export.catalogue import TABLE_FORMATS
from mmcksp_core.export.methods_paragraph import CITATION, methods_paragraph
from mmcksp_core.fieldwork import Study
from mmcksp_core.fieldwork.platforms.paper.printable import make_printable

_PAGES_IN_A_PREVIEW = 10


def paper(study: Study) -> None:
    if warn_if_blocked("print", study):
        return
    with st.container(horizontal=True):
        file_button("print", study, "Download the questionnaires", primary=True)
        file_button("blank", study, "Blank table for typing in the answers")
    st.caption(f"{HOW_TO_TYPE} {HOW_TO_TYPE_STEPS}" if study.wording.scales else HOW_TO_TYPE)
    # Only a download freezes the edition, so the preview offers no printing.
    preview = make_printable(study, first=_PAGES_IN_A_PREVIEW).decode()
    st.iframe(preview, height=470, alt="The first questionnaires")


def tables(study: Study) -> None:
    offered = {key: kind for key, kind in TABLE_FORMATS.items() if kind.suits(study)}
    file_rows(study, {key: (kind.title, kind.purpose) for key, kind in offered.items()})
    warn(dict.fromkeys(note for kind in offered.values() for note in kind.check(study)))


def report(study: Study) -> None:
    st.markdown("A methods paragraph to paste into a paper:")
    st.code(f"{methods_paragraph(study)}\n\n{CITATION}", language=None, wrap_lines=True)
    rows = {"report": ("One-page report", "This paragraph with the key figures, ready to print.")}
    file_rows(study, rows)
