"""A small plan in a frame, with its rosters written under it."""

import streamlit as st

from mmcksp_core import Plan
from mmcksp_core.dashboard.charts import show_chart
from mmcksp_core.figures.plan_sketch import plan_sketch


def show_drawing(title: str, plan: Plan) -> None:
    with st.container(border=True, gap=None, height="stretch"):
        st.markdown(f"**{title}**")
        show_chart(plan_sketch(plan, height=260), f"drawing_{title}")
        lines = (
            f"**{number}:**&nbsp;{',&nbsp;'.join(plan.network.names[person] for person in roster)}"
            for number, roster in enumerate(plan.rosters, 1)
            if roster
        )
        st.caption("&emsp; ".join(lines))
