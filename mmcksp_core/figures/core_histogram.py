"""How a number is spread in the core and in the periphery, for networks too large to draw."""

import plotly.graph_objects as go
from plotly.subplots import make_subplots

from mmcksp_core.analysis.core_comparison import CoreComparison
from mmcksp_core.figures import theme


def core_histogram(comparison: CoreComparison, *, title: str) -> go.Figure:
    """Plot how a number is spread in the core and in the periphery.

    Each side has a scale of its own, since the core is often tiny.

    Args:
        comparison: From `compare_core`.
        title: What the number is, for its axis.

    Returns:
        Two histograms, one above the other.
    """
    sides = [("Core", comparison.in_core, 1), ("Periphery", ~comparison.in_core, 0)]
    figure = make_subplots(rows=len(sides), shared_xaxes=True, vertical_spacing=0.06)
    for row, (name, chosen, colour) in enumerate(sides, 1):
        figure.add_histogram(
            x=comparison.values[chosen],
            name=name,
            marker_color=theme.colour(colour),
            bingroup="both",
            row=row,
            col=1,
        )
        figure.update_yaxes(title=f"{name} (people)", row=row)
    line = {"color": theme.MUTED, "dash": "dash"}
    figure.add_vline(comparison.threshold, line=line, row=2)
    figure.add_vline(
        comparison.threshold, line=line, annotation_text=f" {comparison.high_name} →", row=1
    )
    figure.update_xaxes(title=theme.plain(title), row=len(sides))
    return theme.styled(figure, height=350).update_layout(bargap=0.08)
