"""Load the answers, and get the observed network."""

import streamlit as st

from mmcksp_core.dashboard import two_rounds
from mmcksp_core.dashboard.answers import answer_files, instructions, results, typing_screen
from mmcksp_core.dashboard.answers.need_study import need_study
from mmcksp_core.dashboard.frame import show_next_step, start_page

start_page("Answers", "What did the survey find?")
study = need_study()
if typing_screen.is_open():
    typing_screen.show()
    st.stop()
if not two_rounds.show_step("Answers"):
    show_next_step(
        "Check the answers below, and download the results. You can add late answers at any time."
        if study.answers
        else "When the forms come back, type in the papers or upload a file of answers."
    )
found = answer_files.load(study)
instructions.show(study)
answer_files.offer_sample(study)
if found:
    results.show(found, study)
