"""Show the estimates for the whole network, beside what was counted in the answers."""

import pandas as pd
import streamlit as st

from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.dashboard.file_rows import file_button
from mmcksp_core.dashboard.findings import show_finding, show_numbers
from mmcksp_core.dashboard.text import escape, show_bullets, warn
from mmcksp_core.export.methods_paragraph import findings_paragraph
from mmcksp_core.fieldwork import Answers
from mmcksp_core.fieldwork.estimates import Estimates, statements
from mmcksp_core.figures.estimate_intervals import estimate_intervals
from mmcksp_core.figures.mixing_heat_map import mixing_heat_map
from mmcksp_core.phrases import percent

_NOT_CHARTED = ("mean_degree", "seen")  # they follow from the number of ties


def show(answers: Answers) -> None:
    estimates = answers.estimates
    show_finding(*statements.describe_estimates(estimates))
    if not estimates.quantities:
        return
    notes = warn(statements.list_assumptions(estimates))
    headings, *rows = statements.tabulate_estimates(estimates)
    st.dataframe(pd.DataFrame(rows, columns=headings), hide_index=True, height="content")
    with st.container(horizontal=True, vertical_alignment="center"):
        file_button("estimates", answers, "Download the estimates")
        if advice := statements.advise_on_reporting(estimates):
            st.caption(advice)
    if notes:
        st.markdown("**What these figures assume**")
        show_bullets(notes)
    with st.expander("As a chart", icon=":material/show_chart:"):
        drawn = [each for key, each in estimates.quantities.items() if key not in _NOT_CHARTED]
        show_chart(estimate_intervals(drawn), "estimates")
    if estimates.mixing:
        with st.expander("Where do each group's ties go?", icon=":material/grid_on:"):
            _show_mixing(estimates)
    with st.expander("Methods paragraph and report", icon=":material/description:"):
        st.code(findings_paragraph(answers), language=None, wrap_lines=True)
        file_button("report", answers, "Download the report")


def _show_mixing(estimates: Estimates) -> None:
    column = st.selectbox("Groups", list(estimates.mixing), key="mixing_column", width=300)
    mixing = estimates.mixing[column]
    share, low, high = map(percent, mixing.within)
    st.markdown(
        escape(
            f"About {share} of ties stay within a group of “{column}” (95% interval {low} to "
            f"{high}). If people chose each other at random, {percent(mixing.by_chance)} would. "
            "Each cell of the chart is far less certain. Point at a cell to see its interval."
        )
    )
    show_chart(mixing_heat_map(mixing), "mixing")
    show_numbers(mixing.to_frame, "mixing")
