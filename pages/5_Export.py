"""Turn the plan into questionnaires, forms and files, and repair it when people come and go."""

import streamlit as st

from mmcksp_core.dashboard import next_step
from mmcksp_core.dashboard.export import (
    changes,
    online,
    outputs,
    printing,
    questions,
    random_names,
    saving,
    wording,
)
from mmcksp_core.dashboard.frame import start_page
from mmcksp_core.dashboard.prerequisites import need_design
from mmcksp_core.dashboard.study import current_study
from mmcksp_core.dashboard.tabs import show_tabs
from mmcksp_core.dashboard.text import warn
from mmcksp_core.design.description import describe
from mmcksp_core.fieldwork.bare_names import check_names

start_page("Export", "Print or send the questionnaires")
need_design()
study = current_study()
assert study

asking, answer = st.columns([3, 7], gap="medium")
with asking, st.container(border=True):
    study = wording.form(study)

sections = {
    "Print": printing.show,
    "Online survey": online.show,
    "Tables and report": outputs.show,
    "People join or leave": changes.show_people_changes,
}
with answer:
    if not questions.confirm_rewording(study):
        st.stop()
    changes.confirm_change()
    next_step.show("Export")
    warn([*describe(study.result).warnings(), *check_names(study.network)])
    random_names.offer(study.result)
    show_tabs("export_tab", sections, study)
with asking if len(study.wording.questions) == 1 else answer:  # whichever leaves it in view
    saving.show(study)
