"""Show why a file could not be read, with buttons if the reader has a question."""

from collections.abc import Callable
from typing import Any

import streamlit as st

from mmcksp_core import InputError
from mmcksp_core.dashboard.text import escape, show_error
from mmcksp_core.read import AmbiguousInput


def explain(error: InputError, answer: Callable[[str, Any], None]) -> None:
    """Show a reading error. If it is a question, each button calls `answer(option, value)`."""
    if not isinstance(error, AmbiguousInput):
        show_error(error)
        return
    st.info(escape(str(error)), icon=":material/help:")
    with st.container(horizontal=True):
        for value, label in error.choices.items():
            key = f"answer_{value}"
            st.button(escape(label), key=key, on_click=answer, args=[error.option, value])
