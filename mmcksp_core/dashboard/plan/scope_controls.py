"""The controls and the question for groups that are kept separate, and for who is asked."""

from collections import Counter
from dataclasses import replace
from typing import Any

import streamlit as st

from mmcksp_core import InputError, Network
from mmcksp_core.analysis.groups import naturally
from mmcksp_core.dashboard import controls, state
from mmcksp_core.dashboard.text import escape, show_error
from mmcksp_core.design.rule_phrases import UNGROUPED_CHOICES
from mmcksp_core.design.scope import Ungrouped, UngroupedPeople, apply_scope
from mmcksp_core.personal import usable_attributes
from mmcksp_core.rules import scope_from

_MOST_VALUES = 200  # of an attribute that can say who is asked


def show_controls(network: Network) -> None:
    """Ask which groups are never mixed, and who gets a form."""
    rules, columns = state.settings().rules, usable_attributes(network)
    if not (columns or scope_from(rules)):
        st.caption(
            "To keep classes apart, or to ask only some people, first add each person's class or "
            "role on the Network page."
        )
        return
    controls.selectbox(
        "Keep groups apart by",
        {None: "Do not keep groups apart", **{column: column for column in columns}},
        controls.Binding(
            "separate", rules.separate, lambda new: _change(separate=new, ungrouped=None)
        ),
        help="People are then shown only names from their own group, such as their class. All "
        "figures are then about the ties within groups.",
    )
    if rules.ungrouped:
        binding = controls.Binding("ungrouped", rules.ungrouped, lambda new: _change(ungrouped=new))
        controls.selectbox("People with no group go", UNGROUPED_CHOICES, binding)
    ask_who_answers(network)


def ask_who_answers(network: Network) -> None:
    """Ask who gets a form. Columns with few values, such as a role, are offered first."""
    rules, options = state.settings().rules, {}
    for column in sorted(usable_attributes(network), key=lambda c: len(set(network.attribute(c)))):
        if len(counts := Counter(filter(None, network.attribute(column)))) <= _MOST_VALUES:
            for value in sorted(counts, key=naturally):
                options[f"{column}={value}"] = column, value
    options |= {f"{column}={value}": (column, value) for column, value in rules.respondents}
    controls.multiselect(
        "Who gets a form",
        {key: f"{column}: {value}" for key, (column, value) in options.items()},
        controls.Binding(
            "respondents",
            tuple(f"{column}={value}" for column, value in rules.respondents),
            lambda keys: _change(respondents=tuple(options[key] for key in keys)),
        ),
        placeholder="Everyone",
        help="The others, such as teachers or people outside a sample, can still be named, and do "
        "not count as missing respondents. If you choose values from several columns, a person "
        "must match in each of those columns.",
    )


def find_obstacle(network: Network) -> InputError | None:
    """Return the reason why these rules cannot be applied to the network yet, if there is one."""
    try:
        apply_scope(network, scope_from(state.settings().rules))
    except InputError as error:
        return error
    return None


def show_obstacle(error: InputError) -> None:
    """Ask where the people with no group belong, or show any other error."""
    if not isinstance(error, UngroupedPeople):
        show_error(error)
        return
    st.info(escape(error.question), icon=":material/help:")
    with st.container(horizontal=True):
        for place, label in UNGROUPED_CHOICES.items():
            st.button(label, f"ungrouped_{place}", on_click=_place_ungrouped, args=[place])
    st.caption("Or give these people a group in your file, and load it again on the Network page.")


def _place_ungrouped(place: Ungrouped) -> None:
    _change(ungrouped=place)
    if not state.workspace().editions:  # with forms out, the page offers a repair first
        state.request_search()


def _change(**changes: Any) -> None:
    state.change(rules=replace(state.settings().rules, **changes))
