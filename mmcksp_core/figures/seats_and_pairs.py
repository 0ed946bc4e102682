"""The picture of a plan with no network: who is on which questionnaire, and who meets whom."""

import numpy as np
import plotly.graph_objects as go
from plotly.subplots import make_subplots
from scipy.sparse import csr_array

from mmcksp_core.analysis.groups import Groups
from mmcksp_core.arrays import Floats, Ints
from mmcksp_core.figures import theme
from mmcksp_core.figures.labels import short
from mmcksp_core.plan import Plan

_MOST_ROWS, _MOST_COLUMNS = 320, 150  # beyond these, several share a cell
_MOST_LABELS = 26  # down the side
_MOST_NUMBERS = 12  # of questionnaires, along the top
_MOST_OUTLINED = 60  # groups
_BLANK = "rgba(135,147,160,0.12)"
_TEXT = "\u200b"  # an invisible start, so that plotly never takes a label for a number


def seats_and_pairs(plan: Plan, groups: Groups) -> go.Figure:
    """Draw the seats beside the covered pairs, with a row for each person, sorted by group."""
    seats = plan.incidence()
    first = np.where(plan.load > 0, seats.argmax(axis=1), plan.m)
    order = np.lexsort((first, groups.membership))
    seats = seats[order]
    # Sorted by where their people are, the questionnaires of one group stand together.
    middles = (np.arange(len(order)) @ seats) / np.maximum(seats.sum(axis=0), 1)
    numbers = np.argsort(middles, kind="stable")
    rows, columns = _make_bins(len(order), _MOST_ROWS), _make_bins(plan.m, _MOST_COLUMNS)
    sizes = np.diff(rows.indptr)
    seated = (rows @ seats[:, numbers] @ columns.T).toarray() / sizes[:, None]
    met = ((seats @ seats.T) > 0).astype(np.float32)
    pairs = (rows @ met @ rows.T).toarray() / np.outer(sizes, sizes)

    people = _label_pools([plan.network.labels[person] for person in order], rows)
    questionnaires = _label_pools([str(number + 1) for number in numbers], columns)
    figure = make_subplots(1, 2, shared_yaxes=True, column_widths=[1, 2], horizontal_spacing=0.04)
    is_pooled = len(people) < len(order)
    share = "<br>%{z}%" if is_pooled else ""
    _add_cells(figure, 1, seated, questionnaires, people, "%{y}<br>Questionnaire %{x}" + share)
    _add_cells(figure, 2, pairs, people, people, "%{y}<br>%{x}" + share)
    theme.styled(figure, height=400).update_layout(plot_bgcolor=_BLANK, margin_t=8, margin_pad=0)

    ticks: dict[float, str] = dict(enumerate(people)) if len(people) <= _MOST_LABELS else {}
    if len(groups.names) > 1:
        ticks = _mark_groups(figure, groups, len(people) / len(order))
    places = list(range(0, len(questionnaires), -(-len(questionnaires) // _MOST_NUMBERS)))
    is_numbered = plan.m <= _MOST_NUMBERS or (np.diff(numbers) == 1).all()
    figure.update_xaxes(type="category", showgrid=False, ticks="", side="top", title_standoff=6)
    figure.update_xaxes(
        title="Questionnaires",
        tickvals=places if is_numbered else [],
        ticktext=[questionnaires[place].split()[0] for place in places],
        tickangle=0,
        tickfont_size=10,
        col=1,
    )
    figure.update_xaxes(title="Pairs covered", tickvals=[], col=2)
    if is_numbered:  # a blank label keeps the two titles level
        figure.update_xaxes(tickvals=[0], ticktext=["\u00a0"], tickfont_size=10, col=2)
    figure.update_yaxes(type="category", showgrid=False, ticks="", range=[len(people) - 0.5, -0.5])
    return figure.update_yaxes(
        tickvals=list(ticks), ticktext=[f"{t}\u00a0" for t in ticks.values()], col=1
    )


def explain_seats_and_pairs(plan: Plan, groups: Groups) -> str:
    """Say how to read the figure."""
    per_row = -(-plan.network.people_count // _MOST_ROWS)
    who = "a person" if per_row == 1 else f"up to {per_row} people"
    sorting, squares = "", ""
    if len(groups.names) > 1:
        sorting = ", sorted by group"
    if 1 < len(groups.names) <= _MOST_OUTLINED:
        squares = " An orange box holds the pairs within one group."
    return (
        f"Each row is {who}{sorting}. On the left, blue shows which questionnaires they are on. On "
        f"the right, blue shows who shares a questionnaire with them.{squares}"
    )


def _make_bins(count: int, most: int) -> "csr_array[np.float32]":
    """Return the 0/1 matrix that adds up runs of neighbours, to leave at most `most` of them."""
    members = np.arange(count)
    return csr_array((np.ones(count, np.float32), (members // -(-count // most), members)))


def _label_pools(labels: list[str], pools: "csr_array[np.float32]") -> list[str]:
    """Name each pool after its first member. An axis would merge equal labels, so none are."""
    starts: Ints = pools.indptr
    return [
        _TEXT + theme.plain(labels[start]) + (f" and {size - 1} more" if size > 1 else "")
        for start, size in zip(starts.tolist(), np.diff(starts).tolist(), strict=False)
    ]


def _add_cells(
    figure: go.Figure, panel: int, shares: Floats, x: list[str], y: list[str], tooltip: str
) -> None:
    figure.add_heatmap(
        z=np.ceil(100 * np.minimum(shares, 1)).astype(np.uint8),
        x=x,
        y=y,
        zmin=0,
        zmax=100,
        colorscale=[(0, "rgba(42,127,201,0)"), (0.01, "rgba(42,127,201,0.2)"), (1, theme.COVERED)],
        showscale=False,
        xgap=int(len(x) <= 40),
        ygap=int(len(y) <= 40),
        hovertemplate=f"{tooltip}<extra></extra>",
        row=1,
        col=panel,
    )


def _mark_groups(figure: go.Figure, groups: Groups, rows_each: float) -> dict[float, str]:
    """Outline each group's own pairs, rule off its rows, and return the labels that fit."""
    edges = (np.cumsum([0, *groups.sizes]) * rows_each - 0.5).tolist()
    line = {"color": theme.MUTED, "width": 1}
    shapes, ticks, last = [], {}, -np.inf
    for name, low, high in zip(groups.names, edges, edges[1:], strict=False):
        if len(groups.names) <= _MOST_OUTLINED:
            box = {"y0": low, "y1": high, "line": line}
            square = {"x0": low, "x1": high, "xref": "x2", "yref": "y2"}
            shapes.append({**box, **square, "line": {"color": theme.colour(1), "width": 1.5}})
            shapes.append({**box, "x0": 0, "x1": 1, "xref": "x domain", "opacity": 0.4})
        if (middle := (low + high) / 2) - last >= edges[-1] / _MOST_LABELS:
            ticks[middle], last = short(name, 16), middle
    figure.update_layout(shapes=shapes)
    return ticks
