"""Widgets whose value has its home elsewhere, which outlives them and which others may change.

Each also has that value as its default. A browser that draws a widget late falls back on the
default, and would send it back as the user's choice.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import streamlit as st

from mmcksp_core.dashboard.text import input_errors


class Binding(NamedTuple):
    key: str
    value: Any
    apply: Callable[[Any], object]  # called with each new value


def number_input(label: str, link: Binding, **more: Any) -> None:
    st.number_input(label, value=link.value, **_bind(link), **more)


def checkbox(label: str, link: Binding, **more: Any) -> None:
    st.checkbox(label, link.value, **_bind(link), **more)


def radio(label: str, choices: Mapping[Any, str], link: Binding, **more: Any) -> None:
    index = list(choices).index(link.value)
    st.radio(label, list(choices), index, choices.__getitem__, **_bind(link), **more)


def selectbox(label: str, choices: Mapping[Any, str], link: Binding, **more: Any) -> None:
    """`choices` has a label for each value. That of None shows while nothing is chosen."""
    if link.value is not None and link.value not in choices:
        choices = {**choices, link.value: str(link.value)}
    index = None if link.value is None else list(choices).index(link.value)
    more = {"placeholder": choices.get(None), **_bind(link), **more}
    st.selectbox(label, list(choices), index, choices.__getitem__, **more)


def multiselect(label: str, choices: Mapping[str, str], link: Binding, **more: Any) -> None:
    """The link's value is a tuple."""
    chosen = list(link.value)
    values = list(dict.fromkeys([*choices, *chosen]))
    as_list = Binding(link.key, chosen, lambda new: link.apply(tuple(new)))
    more = {"select_all": False, **_bind(as_list), **more}
    st.multiselect(label, values, chosen, lambda value: choices.get(value, value), **more)


def _bind(link: Binding) -> dict[str, Any]:
    # Set only when it differs, or it would undo what is being typed.
    if st.session_state.get(link.key, link.value) != link.value:
        st.session_state[link.key] = link.value

    def on_change() -> None:
        with input_errors():
            link.apply(st.session_state[link.key])

    return {"key": link.key, "on_change": on_change}
