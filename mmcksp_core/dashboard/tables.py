"""Tables, each with its download."""

from collections.abc import Mapping
from typing import Any

import pandas as pd
import streamlit as st

from mmcksp_core.dashboard.downloads import download_button
from mmcksp_core.write.csv_file import encode_frame

_ROWS_SHOWN = 10_000
_IDS_AND_NAMES = {
    "person_id": "name",
    "respondent_id": "respondent",
    "source": "source_name",
    "target": "target_name",
    "other_id": "other_name",
}


def show_table(
    frame: pd.DataFrame, name: str | None, *, column_config: Mapping[str, Any] | None = None
) -> None:
    """Show a table, and a button that downloads it under `name` unless that is None."""
    headings = {name: _format_heading(name) for name in frame.columns if isinstance(name, str)}
    config = {**headings, **dict.fromkeys(_find_repeated_ids(frame)), **(column_config or {})}
    st.dataframe(frame.head(_ROWS_SHOWN), hide_index=True, column_config=config)
    if len(frame) > _ROWS_SHOWN:
        st.caption(
            f"These are the first {_ROWS_SHOWN:,} of {len(frame):,} rows. The CSV has them all."
        )
    if name:
        download_button("Download CSV", lambda: encode_frame(frame), f"{name}.csv")


def _find_repeated_ids(frame: pd.DataFrame) -> list[str]:
    """List the columns of ids that only repeat the names, as they do when people have no ids."""
    return [
        ids
        for ids, names in _IDS_AND_NAMES.items()
        if {ids, names} <= set(frame.columns) and frame[ids].tolist() == frame[names].tolist()
    ]


def _format_heading(column: str) -> str:
    return column[:1].upper() + column[1:].replace("_", " ")
