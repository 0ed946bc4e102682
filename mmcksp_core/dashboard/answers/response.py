"""Show the response in each group, and the people to remind."""

import streamlit as st

from mmcksp_core.analysis.groups import grouping_attributes
from mmcksp_core.dashboard.answers.sharing import show_named_table
from mmcksp_core.dashboard.tables import show_table
from mmcksp_core.fieldwork import Answers, Study
from mmcksp_core.fieldwork.answers.follow_up import list_reminders, tabulate_response
from mmcksp_core.phrases import counted


def show(answers: Answers, of_all_questions: Answers, study: Study) -> None:
    """Show the response to one question, and list who has answered none of the questions."""
    if columns := grouping_attributes(answers.network):
        column = st.selectbox("Show the response rate by", columns, key="response_by", width=300)
        rate = st.column_config.ProgressColumn("Rate", format="percent", min_value=0, max_value=1)
        table = tabulate_response(answers, column).round(2)
        show_table(table, "response", column_config={"rate": rate})
    silent = list_reminders(of_all_questions, study)
    if silent.empty:
        st.markdown("Everyone who has a form has responded, so there is nobody to remind.")
        return
    st.markdown(f"**{counted(len(silent), 'person')} to remind**")
    st.caption(
        "Their answers count as missing data, not as “no ties”. If one of them did hand in a "
        "paper that names nobody, press **Type in papers**, and type the page's code and then 0."
    )
    show_named_table(silent, "to-remind")
    if "link" in silent:
        st.caption("To send reminders, use this table for a mail merge. The links are unchanged.")
    else:
        with st.expander("Reminders for an online survey", type="compact"):
            st.markdown(
                "For KoboToolbox or ODK, enter the form's address on the Export page. This table "
                "then shows each person's link. In Qualtrics, send reminders from its "
                "Distributions tab."
            )
