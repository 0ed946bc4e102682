"""Show the response in each group, and the people to remind."""

import streamlit as st

from mmcksp_core.analysis.groups import grouping_attributes
from mmcksp_core.dashboard.tables import show_table
from mmcksp_core.fieldwork import Answers, Study
from mmcksp_core.fieldwork.answers.follow_up import list_reminders, tabulate_response
from mmcksp_core.phrases import counted


def show(answers: Answers, of_all_questions: Answers, study: Study) -> None:
    if columns := grouping_attributes(answers.study.network):
        column = st.selectbox("Response by", columns, key="response_by", width=300)
        rate = st.column_config.ProgressColumn("Rate", format="percent", min_value=0, max_value=1)
        table = tabulate_response(answers, column).round(2)
        show_table(table, "response", column_config={"rate": rate})
    silent = list_reminders(of_all_questions, study)
    if silent.empty:
        st.markdown("Everyone who has a list has responded, so there is nobody to remind.")
        return
    st.markdown(f"**{counted(len(silent), 'person')} to remind**")
    links = (
        " For KoboToolbox or ODK, give the form's address on the Export page to get each person's "
        "link here. Qualtrics makes its own links: send reminders from its Distributions tab."
    )
    st.caption(
        "Their answers count as *not observed* (NA), never as 0. If one of them did hand in a "
        "paper form with no names ticked, type *none* in their row."
        + ("" if "link" in silent else links)
    )
    show_table(silent, "to-remind")
