"""Each person's load against their centralities."""

import numpy as np
import plotly.graph_objects as go
from plotly.subplots import make_subplots

from mmcksp_core.analysis.load_centrality import LoadCentrality
from mmcksp_core.figures import theme

_MOST_POINTS = 2000


def load_scatter(found: LoadCentrality) -> go.Figure:
    """Plot each person's load against their centralities.

    For a large network, only a sample of people is drawn. The trend line and r use everyone.

    Args:
        found: From `load_centrality`.

    Returns:
        A scatter plot for each kind of centrality, side by side.
    """
    plan, correlations = found.plan, found.correlations
    people = (-plan.load).argsort(kind="stable")[:: -(-len(plan.load) // _MOST_POINTS)]
    names = [theme.plain(plan.network.labels[person]) for person in people]
    # Loads are whole numbers, so without a little scatter most marks would hide each other.
    loads = plan.load[people] + np.random.default_rng(0).uniform(-0.18, 0.18, len(people))
    figure = make_subplots(cols=len(found.centralities), shared_yaxes=True, horizontal_spacing=0.04)
    for number, (kind, values) in enumerate(found.centralities.items()):
        marker = {"color": theme.colour(number), "symbol": theme.symbol(number), "opacity": 0.6}
        figure.add_scatter(
            x=values[people],
            y=loads,
            customdata=plan.load[people],
            text=names,
            mode="markers",
            marker={**marker, "size": 7 if len(people) < 500 else 4},
            hovertemplate=f"%{{text}}<br>{kind} %{{x:.3g}}<br>"
            "Questionnaires: %{customdata}<extra></extra>",
            showlegend=False,
            row=1,
            col=number + 1,
        )
        if kind in correlations:
            ends = np.array([values.min(), values.max()])
            figure.add_scatter(
                x=ends,
                y=np.polyval(np.polyfit(values, plan.load, 1), ends),
                mode="lines",
                line={"color": theme.MUTED, "dash": "dash"},
                hoverinfo="skip",
                showlegend=False,
                row=1,
                col=number + 1,
            )
        r = f" (r = {correlations[kind]:.2f})" if kind in correlations else ""
        figure.update_xaxes(title=f"<b>{kind.capitalize()}</b>{r}", col=number + 1)
    figure.update_yaxes(dtick=1 if plan.load.max() <= 12 else None)
    figure.update_yaxes(title="Questionnaires per person", col=1)
    return theme.styled(figure, height=380).update_layout(margin_t=12)
