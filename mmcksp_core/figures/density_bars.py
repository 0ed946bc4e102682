"""Each roster's density, against the whole network's."""

import plotly.graph_objects as go

from mmcksp_core.analysis.density import RosterDensity
from mmcksp_core.figures import theme
from mmcksp_core.phrases import percent


def density_bars(density: RosterDensity) -> go.Figure:
    """Plot each roster's density against the whole network's.

    Args:
        density: From `roster_density`.

    Returns:
        A bar per questionnaire, with a dashed line for the network.
    """
    count, figure = len(density.rosters), go.Figure()
    figure.add_bar(
        x=list(range(1, count + 1)),
        y=density.rosters,
        name="Roster",
        marker={"color": theme.COVERED, "line": {"width": 0}},
        hovertemplate="Questionnaire %{x}: %{y:.1%}<extra></extra>",
    )
    figure.add_scatter(
        x=[0.5, count + 0.5],
        y=[density.network] * 2,
        mode="lines",
        line={"color": theme.colour(1), "dash": "dash"},
        name=f"Whole network ({percent(density.network)})",
        hoverinfo="skip",
    )
    figure.update_xaxes(title="Questionnaire", dtick=1 if count <= 30 else None)
    figure.update_yaxes(title="Share of pairs with a tie", tickformat=".0%")
    return theme.styled(figure, height=300)
