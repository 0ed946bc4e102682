"""Charts of a search's progress over time."""

from collections.abc import Sequence
from math import ceil, floor, log10
from typing import Any, Literal

import plotly.graph_objects as go

from mmcksp_core.figures import theme
from mmcksp_core.phrases import percent
from mmcksp_core.result import Progress

_MOST_POINTS = 400
_LEAST_SPAN = 0.005  # of the coverage axis
_BOUND_WITHIN = 1.5  # climbs above the best plan
_FULL_HEIGHT = 400
_STROKES = {None: "━━", "dot": "┅┅", "dash": "╍╍"}
_FIRST_SECOND = 1e-4  # a logarithmic axis has no 0


def convergence_figure(
    history: Sequence[Progress], *, height: int = _FULL_HEIGHT, until: Progress | None = None
) -> go.Figure:
    """Plot the best and the mean coverage over time, against the upper bound.

    The vertical axis fits the search's own values. A bound far above them is given in the legend.

    Args:
        history: A result's `history`.
        height: In pixels.
        until: Draw the search only as far as this moment, on the axes of the whole.

    Returns:
        A line chart with a logarithmic time axis.
    """
    whole = _downsample(history)
    moments, (least, most) = _truncate(whole, until), _coverage_range(whole)
    bound = moments[-1].bound if moments else most
    curves: list[tuple[str, list[float], dict[str, object]]] = [
        (
            "Upper bound" if bound <= most else f"Upper bound: {percent(bound)} (above the chart)",
            [m.bound for m in moments],
            {"color": theme.MUTED, "dash": "dash"},
        ),
        ("Mean", [m.mean for m in moments], {"color": theme.colour(1), "dash": "dot"}),
        ("Best plan", [m.best for m in moments], {"color": theme.COVERED, "width": 3}),
    ]
    figure = go.Figure()
    for name, shares, line in curves:
        figure.add_scatter(
            x=_seconds(moments),
            y=shares,
            name=name,
            line={"shape": "hv", **line},
            hovertemplate="%{y:.1%}",
            **_style_line_end(moments, marked=name == "Best plan"),
        )
    figure.update_layout(legend_traceorder="reversed")
    figure.update_yaxes(title="Coverage", tickformat=".1~%", range=[least, most])
    return _add_time_axis(figure, whole, height)


def _coverage_range(moments: Sequence[Progress]) -> tuple[float, float]:
    if not moments:
        return 0, 1
    bests, bounds = [m.best for m in moments], [m.bound for m in moments]
    least, most = min(bests), max(bests)
    climb = max(most - least, _LEAST_SPAN)
    # A bound that comes down is the news, so it is shown wherever it is.
    if min(bounds) < max(bounds) or max(bounds) - most <= _BOUND_WITHIN * climb:
        most = max(bounds)
    least = max(min(m.mean for m in moments), least - climb / 2, 0) if least else 0
    least = min(least, min(bests), most - _LEAST_SPAN)
    margin = (most - least) / 16
    return least - margin, most + margin


def descent_figure(
    history: Sequence[Progress],
    varied: Literal["m", "k"],
    *,
    lower_bound: int | None = None,
    height: int = _FULL_HEIGHT,
    until: Progress | None = None,
) -> go.Figure:
    """Plot the budgets that a search for the smallest one tried, over time.

    Args:
        history: The `history` of a result of `smallest_budget`.
        varied: The number that the search lowered, "m" or "k".
        lower_bound: Drawn as a dashed line.
        height: In pixels.
        until: Draw the search only as far as this moment, on the axes of the whole.

    Returns:
        A line chart with a logarithmic time axis.
    """
    whole = _downsample(history)
    moments, tried = _truncate(whole, until), [getattr(moment, varied) for moment in whole]
    figure = go.Figure()
    figure.add_scatter(
        x=_seconds(moments),
        y=[getattr(moment, varied) for moment in moments],
        customdata=[moment.best for moment in moments],
        name="Budget being tried",
        line={"shape": "hv", "color": theme.COVERED, "width": 3},
        hovertemplate="%{y:,}, covering %{customdata:.1%}",
        showlegend=True,
        **_style_line_end(moments, marked=True),
    )
    if lower_bound is not None:
        line = {"color": theme.MUTED, "dash": "dash"}
        figure.add_hline(lower_bound, line=line, name="Lower bound", showlegend=True)
        tried.append(lower_bound)
    least, most = min(tried, default=1) - 1, max(tried, default=1) + 1
    figure.update_yaxes(
        title="Questionnaires" if varied == "m" else "Names on each",
        range=[least, most],
        dtick=1 if most - least < 10 else None,
    )
    return _add_time_axis(figure, whole, height)


def _add_time_axis(figure: go.Figure, moments: Sequence[Progress], height: int) -> go.Figure:
    """Give a chart a logarithmic time axis, since most of a climb is in the first moments."""
    seconds = _seconds(moments) or [1]
    first, last = log10(seconds[0]) - 0.1, log10(seconds[-1]) + 0.15
    steps = (1,) if last - first > 2 else (1, 3) if last - first > 1 else (1, 1.5, 2, 3, 5, 7)
    ticks = [step * 10.0**power for power in range(floor(first), ceil(last)) for step in steps]
    ticks = [tick for tick in ticks if first <= log10(tick) <= last]
    is_small = height < _FULL_HEIGHT  # beside the plan's picture, where it is narrow too
    ticks = ticks[::-2] if is_small and len(ticks) > 4 else ticks[::-1]
    figure.update_xaxes(
        title="Seconds (log scale)",
        type="log",
        range=[first, last],
        tickvals=ticks,
        ticktext=[f"{tick:g}" for tick in ticks],
        tickangle=0,
        hoverformat=".3~f",
    )
    theme.styled(figure, height=height).update_layout(hovermode="x unified")
    if is_small:
        # Plotly's legend would take half the room, so a line of coloured words stands for it.
        *others, bound = (
            f'<span style="color:{each.line.color}">{_STROKES[each.line.dash]}</span> {each.name}'
            for each in [*figure.data[::-1], *figure.layout.shapes]
        )
        key = "<br>".join(filter(None, ["&#8195;".join(others), bound]))
        corner = {"xref": "paper", "yref": "paper", "x": 1, "y": 1, "yanchor": "bottom"}
        figure.add_annotation(corner, text=key, align="right", showarrow=False, font_size=11)
        figure.update_layout(showlegend=False, margin={"l": 0, "r": 6, "t": 34, "b": 0, "pad": 2})
        small = {"title_standoff": 8, "title_font_size": 12, "tickfont_size": 11}
        figure.update_xaxes(small).update_yaxes(small)
    return figure


def _style_line_end(moments: Sequence[Progress], *, marked: bool) -> dict[str, Any]:
    """Return the style that puts a dot at the end of a line.

    Without it, a search of one step would show nothing.
    """
    if not moments or not (marked or len(moments) == 1):
        return {"mode": "lines"}
    sizes = [0] * (len(moments) - 1) + [10 if marked else 6]
    return {"mode": "lines+markers", "marker": {"size": sizes, "opacity": 1, "line_width": 0}}


def _seconds(moments: Sequence[Progress]) -> list[float]:
    return [max(moment.seconds, _FIRST_SECOND) for moment in moments]


def _truncate(moments: list[Progress], until: Progress | None) -> list[Progress]:
    return [*(m for m in moments if m.step < until.step), until] if until else moments


def _downsample(history: Sequence[Progress]) -> list[Progress]:
    moments = [moment for moment in history if not moment.preparing]
    early, late = moments[: _MOST_POINTS // 2], moments[_MOST_POINTS // 2 :]
    return early + late[: -1 : 2 * len(late) // _MOST_POINTS + 1] + late[-1:]
