"""Colours and shapes shared by all figures.

Backgrounds are transparent and colours are mid tones, so one figure suits light and dark pages.
"""

import html

import plotly.graph_objects as go

# Okabe and Ito's colour-blind-safe palette, with its blue lightened and its yellow and black
# replaced by Paul Tol's olive and purple, to stand out on both backgrounds.
PALETTE = ("#2a7fc9", "#e69f00", "#009e73", "#cc79a7", "#56b4e9", "#d55e00", "#999933", "#aa4499")
# Questionnaires also carry their numbers, so these twelve need only differ from their neighbours.
QUESTIONNAIRES = (
    *("#2a7fc9", "#e69f00", "#009e73", "#d9467a", "#8e63ce", "#22b5cf"),
    *("#dd5a1e", "#8fae1b", "#a5754a", "#e08ad0", "#5b63e0", "#b83dba"),
)
# Seven shapes against eight colours give 56 groups a pairing of their own.
SYMBOLS = ("circle", "square", "triangle-up", "diamond", "triangle-down", "star", "hexagon")
DASHES = ("solid", "dash", "dot", "dashdot", "longdash")

COVERED = PALETTE[0]
MISSED = PALETTE[5]
MUTED = "#8793a0"
FAINT = "rgba(135,147,160,0.25)"
SEQUENTIAL = ((0.0, "rgba(42,127,201,0.06)"), (1.0, "rgba(42,127,201,1)"))


def colour(number: int) -> str:
    """Choose the colour of a series.

    Args:
        number: The number of the series, from 0. Colours repeat.

    Returns:
        A colour of the palette, in hexadecimal.
    """
    return PALETTE[number % len(PALETTE)]


def symbol(number: int) -> str:
    """Choose the marker symbol of a series.

    Args:
        number: The number of the series, from 0. Symbols repeat.

    Returns:
        The symbol's name in plotly.
    """
    return SYMBOLS[number % len(SYMBOLS)]


def dash(number: int) -> str:
    """Choose the line dash of a series.

    Args:
        number: The number of the series, from 0. Dashes repeat.

    Returns:
        The dash's name in plotly.
    """
    return DASHES[number % len(DASHES)]


def plain(text: str) -> str:
    """Escape users' text for plotly, which would read tags and `%{…}` in it.

    Args:
        text: Any text, which may contain markup.

    Returns:
        Text that plotly shows as it was typed.

    >>> plain("<b>%{x}")
    '&lt;b&gt;&#37;{x}'
    """
    return html.escape(text, quote=False).replace("%{", "&#37;{")


def styled(figure: go.Figure, *, height: int = 360) -> go.Figure:
    """Give a figure the shared look.

    Args:
        figure: Changed in place, and returned.
        height: In pixels.

    Returns:
        The same figure.
    """
    clear = "rgba(0,0,0,0)"
    figure.update_layout(
        height=height,
        margin={"l": 8, "r": 8, "t": 36, "b": 8},
        paper_bgcolor=clear,
        plot_bgcolor=clear,
        colorway=PALETTE,
        legend={"orientation": "h", "x": 0, "y": 1.02, "yanchor": "bottom"},
    )
    figure.update_xaxes(gridcolor=FAINT, zeroline=False, automargin=True)
    figure.update_yaxes(gridcolor=FAINT, zeroline=False, automargin=True)
    return figure
