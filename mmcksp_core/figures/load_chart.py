"""How evenly a plan spreads the work of answering."""

import numpy as np
import plotly.graph_objects as go

from mmcksp_core.figures import theme
from mmcksp_core.plan import Plan


def load_figure(plan: Plan) -> go.Figure:
    """Plot the number of people at each load.

    Args:
        plan: The rosters, with their network.

    Returns:
        A bar chart, in which the people on no questionnaire have another colour.
    """
    loads, people = np.unique(plan.load, return_counts=True)
    figure = go.Figure()
    figure.add_bar(
        x=loads,
        y=people,
        text=people,
        width=0.7,
        textposition="outside",
        cliponaxis=False,
        marker_color=[theme.COVERED if load else theme.MISSED for load in loads],
        hovertemplate="Questionnaires: %{x}<br>People: %{y:,}<extra></extra>",
    )
    figure.update_xaxes(
        title="Questionnaires per person",
        range=[-0.5, loads[-1] + 1.5],  # or a single bar would fill the chart
        dtick=int(loads[-1]) // 20 + 1,
        showgrid=False,
    )
    figure.update_yaxes(title="People")
    return theme.styled(figure, height=240)
