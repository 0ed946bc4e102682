"""Who is on which questionnaire, for plans that have neither a drawing nor groups."""

import numpy as np
import plotly.graph_objects as go

from mmcksp_core.figures import theme
from mmcksp_core.figures.labels import short
from mmcksp_core.figures.pair_matrix import sorted_people
from mmcksp_core.plan import Plan

_MOST_CELLS = 250  # along each side
_MOST_NAMES = 60


def seat_chart(plan: Plan) -> go.Figure:
    """Plot who is on which questionnaire.

    Args:
        plan: The rosters, with their network.

    Returns:
        A grid with a row per questionnaire and a column per person. In a large plan, several seats
        share a cell.
    """
    order, seats = sorted_people(plan), plan.incidence().tocoo()
    across, down = (-(-count // _MOST_CELLS) for count in seats.shape)
    counts = np.zeros((-(-plan.m // down), -(-len(order) // across)), dtype=np.float32)
    np.add.at(counts, (seats.col // down, np.argsort(order)[seats.row] // across), 1)
    figure = go.Figure()
    figure.add_heatmap(
        z=counts,
        y0=(down + 1) / 2,
        dy=down,
        colorscale=theme.SEQUENTIAL,
        zmin=0,
        showscale=across * down > 1,
        colorbar={"thickness": 10, "title": "Names"},
        xgap=int(len(order) <= _MOST_NAMES),
        ygap=int(plan.m <= _MOST_NAMES),
        hoverinfo="skip",
    )
    named = order if len(order) <= _MOST_NAMES else order[:0]
    names = [short(plan.network.labels[person]) for person in named]
    title = "People, sorted by their first questionnaire. Blue shows who is on which."
    figure.update_xaxes(title=title, tickvals=list(range(len(names))), ticktext=names)
    figure.update_yaxes(title="Questionnaire", autorange="reversed", dtick=plan.m // 25 + 1)
    theme.styled(figure, height=min(160 + 24 * plan.m, 470)).update_layout(margin_t=8)
    return figure.update_xaxes(showgrid=False).update_yaxes(showgrid=False)
