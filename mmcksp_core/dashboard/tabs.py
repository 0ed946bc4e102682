"""Tabs of which only the open one is worked out."""

from collections.abc import Callable, Mapping

import streamlit as st


def show_tabs(
    key: str,
    sections: Mapping[str, Callable[..., object]],
    *arguments: object,
    remember: bool = False,
) -> None:
    """Show tabs, and call the open one with `arguments`. `remember` reopens it on return."""
    last = f"{key}_last"
    if remember and key not in st.session_state and st.session_state.get(last) in sections:
        st.session_state[key] = st.session_state[last]
    opened = st.tabs(list(sections), key=key, on_change="rerun")
    st.session_state[last] = st.session_state.get(key)
    for tab, draw in zip(opened, sections.values(), strict=True):
        if tab.open:
            with tab:
                draw(*arguments)
