"""The methods side by side: coverage, density and time."""

import plotly.graph_objects as go
from plotly.subplots import make_subplots

from mmcksp_core.experiments.comparison import SOLVER, Comparison, format_seconds
from mmcksp_core.figures import theme
from mmcksp_core.phrases import percent


def method_bars(comparison: Comparison) -> go.Figure:
    """Plot the methods' coverage, density and time.

    Args:
        comparison: From `compare_methods`.

    Returns:
        Three bar charts side by side, with a row per method.
    """
    frame = comparison.to_frame()
    colours = [theme.COVERED if method == SOLVER else theme.MUTED for method in frame.method]
    panels = {
        "Mean coverage (and best run)": (
            frame.mean_coverage,
            [
                f"<b>{percent(mean)}</b> ({percent(best)})"
                for mean, best in zip(frame.mean_coverage, frame.best_coverage, strict=True)
            ],
        ),
        "Roster density": (frame.density, [percent(share) for share in frame.density]),
        "Time per run": (frame.seconds, [format_seconds(seconds) for seconds in frame.seconds]),
    }
    figure = make_subplots(
        cols=len(panels), shared_yaxes=True, column_widths=[5, 2, 2], horizontal_spacing=0.03
    )
    for column, (title, (values, labels)) in enumerate(panels.items(), 1):
        figure.add_bar(
            x=values.tolist(),
            y=frame.title.tolist(),
            text=labels,
            orientation="h",
            marker_color=colours,
            textposition="outside",
            cliponaxis=False,
            hoverinfo="skip",
            showlegend=False,
            row=1,
            col=column,
        )
        room = (1.35 if column == 1 else 1.45) * max(values, default=1)
        heading = {"text": f"<b>{title}</b>", "standoff": 4}
        axis = {"showticklabels": False, "showgrid": False, "side": "top", "fixedrange": True}
        figure.update_xaxes(axis, title=heading, range=[0, room], col=column)
    figure.update_yaxes(autorange="reversed", showgrid=False, fixedrange=True)
    return theme.styled(figure, height=60 + 32 * max(len(frame), 4)).update_layout(bargap=0.3)
