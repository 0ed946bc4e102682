"""What every view is made of: an answer in a sentence, and the table behind it."""

from collections.abc import Callable

import pandas as pd
import streamlit as st

from mmcksp_core.dashboard.tables import show_table
from mmcksp_core.dashboard.text import escape

_SHARES = ("coverage", "density")
_HEADINGS = {
    "m": "Questionnaires (m)",
    "k": "Names on each (k)",
    "optimal": "Proven best for its budget",
    "split": "Guess",
    "disagree": "Guessed wrongly",
}


def show_question(text: str) -> None:
    st.subheader(text, anchor=False)


def show_finding(*sentences: str) -> None:
    st.info(escape(" ".join(sentences)), icon=":material/insights:")


def show_numbers(make: Callable[[], pd.DataFrame], name: str) -> None:
    """Show a folded table with its download. The table is made only when it is unfolded."""
    label, key = "Table and download", f"numbers_{name}"
    with (fold := st.expander(label, key=key, icon=":material/table:", on_change="rerun")):
        if fold.open:
            _show_with_percentages(make(), name)


def _show_with_percentages(frame: pd.DataFrame, name: str) -> None:
    """Show a table with its shares as percentages. The file keeps them from 0 to 1."""
    shares = {
        column: st.column_config.NumberColumn(
            column.replace("_", " ").capitalize(), format="percent"
        )
        for column in frame.columns
        if column.endswith(_SHARES)
    }
    show_table(frame, name, column_config={**_HEADINGS, **shares})
