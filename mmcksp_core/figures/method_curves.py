"""The methods' convergence curves together."""

import plotly.graph_objects as go

from mmcksp_core.experiments.comparison import Comparison
from mmcksp_core.figures.curves import curves
from mmcksp_core.solver import METHODS

_SHORTEST = 0.001  # seconds; a logarithmic axis has no zero


def method_curves(comparison: Comparison) -> go.Figure:
    """Plot the coverage of each method's best run over time.

    Args:
        comparison: From `compare_methods`.

    Returns:
        A line chart with a logarithmic time axis.
    """
    frame = comparison.curves()
    frame["seconds"] = frame.seconds.clip(lower=_SHORTEST)
    order = [method.title for method in METHODS.values()]
    figure = curves(frame, series="title", x="seconds", y="coverage", order=order, line_shape="hv")
    figure.update_xaxes(title="Seconds (log scale)", type="log", dtick=1)
    figure.update_yaxes(title="Best coverage so far", tickformat=".0%", hoverformat=".1%")
    return figure.update_layout(legend={"orientation": "v", "x": 1.02, "y": 1, "yanchor": "top"})
