"""Plotly figures, with the same tools on every page."""

from typing import Literal

import plotly.graph_objects as go
import streamlit as st

_CHART_CONFIG = {
    "displaylogo": False,
    "modeBarButtons": [["toImage", "resetScale2d"]],
    "toImageButtonOptions": {"scale": 3},
}


def show_chart(figure: go.Figure, key: str, *, stretch: bool = False) -> None:
    """Show a figure. With `stretch`, it takes the height that its container has to spare."""
    height: Literal["stretch", "content"] = "stretch" if stretch else "content"
    st.plotly_chart(figure, height=height, key=key, config=_CHART_CONFIG)


def preload_plotly() -> None:
    """Draw a hidden chart, since the browser takes seconds to load plotly for its first one."""
    with st.container(key="chart_ahead"):
        show_chart(go.Figure(), "empty_chart")
