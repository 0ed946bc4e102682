"""Widgets bound to a value that is stored elsewhere, outlives them, and may be changed by others.

Each also has that value as its default. A browser that draws a widget late falls back on the
default, and would send it back as the user's choice.
"""

from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import streamlit as st

from mmcksp_core.dashboard.text import input_errors


class Binding(NamedTuple):
    """A widget's key, its stored value, and the function that stores a new one."""

    key: str
    value: Any
    apply: Callable[[Any], object]  # called with each new value


def number_input(label: str, binding: Binding, **more: Any) -> None:
    st.number_input(label, value=binding.value, **_bind(binding), **more)


def checkbox(label: str, binding: Binding, **more: Any) -> None:
    st.checkbox(label, binding.value, **_bind(binding), **more)


def radio(label: str, choices: Mapping[Any, str], binding: Binding, **more: Any) -> None:
    index = list(choices).index(binding.value)
    st.radio(label, list(choices), index, choices.__getitem__, **_bind(binding), **more)


def selectbox(label: str, choices: Mapping[Any, str], binding: Binding, **more: Any) -> None:
    """Show a menu. `choices` labels each value, and None's label shows while none is chosen."""
    if binding.value is not None and binding.value not in choices:
        choices = {**choices, binding.value: str(binding.value)}
    index = None if binding.value is None else list(choices).index(binding.value)
    more = {"placeholder": choices.get(None), **_bind(binding), **more}
    st.selectbox(label, list(choices), index, choices.__getitem__, **more)


def multiselect(label: str, choices: Mapping[str, str], binding: Binding, **more: Any) -> None:
    """Show a menu of several choices, whose bound value is a tuple."""
    chosen = list(binding.value)
    values = list(dict.fromkeys([*choices, *chosen]))
    as_list = Binding(binding.key, chosen, lambda new: binding.apply(tuple(new)))
    more = {"select_all": False, **_bind(as_list), **more}
    st.multiselect(label, values, chosen, lambda value: choices.get(value, value), **more)


def _bind(binding: Binding) -> dict[str, Any]:
    # Set only when it differs, or it would undo what is being typed.
    if st.session_state.get(binding.key, binding.value) != binding.value:
        st.session_state[binding.key] = binding.value

    def on_change() -> None:
        with input_errors():
            binding.apply(st.session_state[binding.key])

    return {"key": binding.key, "on_change": on_change}
