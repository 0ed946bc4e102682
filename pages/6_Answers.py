"""Load the answers, and get the observed network."""

import streamlit as st

from mmcksp_core.dashboard import next_step
from mmcksp_core.dashboard.answers import answer_files, instructions, results, typing_screen
from mmcksp_core.dashboard.answers.need_study import need_study
from mmcksp_core.dashboard.frame import start_page

start_page("Answers", "What did the survey find?")
study = need_study()
if typing_screen.is_open():
    typing_screen.show()
    st.stop()
next_step.show("Answers")
found = answer_files.load(study)
instructions.show(study)
answer_files.offer_sample(study)
if found:
    results.show(found, study)
