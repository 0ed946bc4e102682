"""What a census would have found, beside what was observed."""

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

_SAID_BY_TIES = ("mean_degree", "seen")  # their pictures would repeat its picture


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
        advice = "What was counted describes these lists alone: publish the estimates."
        if not estimates.whole:
            advice += " For the whole network, put random names on the next lists."
        st.caption(advice)
    if notes:
        st.markdown("**What the estimates rest on**")
        show_bullets(notes)
    with st.expander("As a chart", icon=":material/show_chart:"):
        drawn = [each for key, each in estimates.quantities.items() if key not in _SAID_BY_TIES]
        show_chart(estimate_intervals(drawn), "estimates")
    if estimates.mixing:
        with st.expander("Where do each group's ties go?", icon=":material/grid_on:"):
            _show_mixing(estimates)
    with st.expander("Methods paragraph and report", icon=":material/description:"):
        st.code(findings_paragraph(answers), language=None, wrap_lines=True)
        file_button("report", answers, "Report")


def _show_mixing(estimates: Estimates) -> None:
    column = st.selectbox("Groups", list(estimates.mixing), key="mixing_column", width=300)
    mixing = estimates.mixing[column]
    share, low, high = map(percent, mixing.within)
    st.markdown(
        escape(
            f"About {share} of ties stay within a group of “{column}” (95% interval {low} to "
            f"{high}). If groups made no difference, {percent(mixing.by_chance)} would. A single "
            "cell is far less certain: point at it for its interval."
        )
    )
    show_chart(mixing_heat_map(mixing), "mixing")
    show_numbers(mixing.to_frame, "mixing")
