"""Where each group's ties go, as estimated."""

import numpy as np
import plotly.graph_objects as go

from mmcksp_core.fieldwork.estimates import Mixing
from mmcksp_core.figures import theme
from mmcksp_core.figures.heat import heat_map
from mmcksp_core.phrases import percent


def mixing_heat_map(mixing: Mixing) -> go.Figure:
    """Plot the estimated share of each group's ties that goes to each group.

    Args:
        mixing: From `Estimates.mixing`.

    Returns:
        A heat map with a row for each group that names, and a column for each that is named.
    """
    names = list(dict.fromkeys(flow.source for flow in mixing.flows))
    shares = [flow.share.estimate if flow.share else np.nan for flow in mixing.flows]

    def describe(row: int, column: int) -> str:
        flow = mixing.flows[row * len(names) + column]
        share, low, high = map(percent, flow.share or (0, 0, 0))
        where = theme.plain(f"From {flow.source} to {flow.target}")
        return f"{where}<br>{share} ({low} to {high}), based on {flow.named:,} ties in the answers"

    figure = heat_map(
        np.reshape(shares, (len(names), -1)),
        rows=names,
        columns=names,
        write=lambda share: f"{share:.0%}",
        describe=describe,
        most=1,
        height=400 if len(names) > 3 else 260,
    )
    figure.update_yaxes(range=[len(names) - 0.5, -0.5], title="From")
    return figure.update_xaxes(title="To").update_layout(margin_t=8)
