"""Choosing how people are grouped in pictures and tables. The choice holds on every page."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple, cast

import streamlit as st
from streamlit.delta_generator import DeltaGenerator

from mmcksp_core import Network
from mmcksp_core.analysis.attribute_kinds import is_unit, list_units
from mmcksp_core.analysis.communities import Communities, find_communities
from mmcksp_core.analysis.core_periphery import CorePeriphery, can_have_core, find_core
from mmcksp_core.analysis.groups import Groups, grouping_attributes
from mmcksp_core.dashboard import jobs, state
from mmcksp_core.dashboard.sample_cache import compute_once
from mmcksp_core.dashboard.text import escape

_COMMUNITIES, _CORE, _NOTHING = "Communities", "Core and periphery", "Nothing"
_ATTRIBUTE = "Attribute: "
_CHOICE = "group_by"
_FINDERS: dict[str, Callable[..., object]] = {_COMMUNITIES: find_communities, _CORE: find_core}
_LABELS = {option: f"Finding the {option.lower()}" for option in _FINDERS}
_MOST_TIES_TO_PREFETCH = 100_000  # more would still be running when the search starts


class Grouping(NamedTuple):
    groups: Groups
    note: str = ""  # on how the groups were found
    is_doubtful: bool = False


def show_menu(network: Network, **style: Any) -> None:
    if len(options := _list_options(network)) > 1:
        st.selectbox(
            "Group people by",
            options,
            format_func=_describe_option,
            key=_CHOICE,
            persist_state="session",
            label_visibility="collapsed",
            **style,
        )


def find_chosen(network: Network) -> Grouping | None:
    """Return the chosen groups, or show progress and return None while they are being found."""
    if (option := _get_option(network)) in _FINDERS:
        _compute(option, network)
    return get_if_ready(network)


def choose(network: Network, place: DeltaGenerator) -> Grouping | None:
    """Show the menu in `place` and return the chosen groups, with a warning if they are weak."""
    with place:
        show_menu(network, width=290)
    found = find_chosen(network)
    if found and found.is_doubtful:
        st.warning(escape(found.note), icon=":material/warning:")
    return found


def show_footnote(found: Grouping) -> None:
    if found.note and not found.is_doubtful:
        st.caption(escape(found.note))


def prefetch(network: Network) -> None:
    """Start on the groups while the user sets the budget, so that the search's picture has them."""
    option = _get_option(network)
    job = jobs.get(option)
    is_due = option in _FINDERS and not (job and job.inputs == network)
    if is_due and network.tie_count <= _MOST_TIES_TO_PREFETCH:
        jobs.start(option, partial(_find, option, network), inputs=network, label=_LABELS[option])


def get_if_ready(network: Network) -> Grouping | None:
    """Return the chosen groups if they are at hand, without taking time from a running search."""
    option = _get_option(network)
    if option == _NOTHING:
        return make_one_group(network)
    if option.startswith(_ATTRIBUTE):
        column = option.removeprefix(_ATTRIBUTE)
        # Classes that have numbers for names must not fall into bands.
        if is_unit(column) or column == state.settings().rules.separate:
            return Grouping(Groups.from_labels(network.attribute(column)).titled(column))
        return Grouping(Groups.from_attribute(network, column).titled(column))
    job = jobs.get(option)
    found = job.value if job and job.inputs == network else None
    if isinstance(found, Communities):
        meaning = "A community is a group with more ties among its members than chance would give. "
        note = found.sentence() if found.is_weak else meaning + found.sentence()
        return Grouping(Groups.from_communities(found), note=note, is_doubtful=found.is_weak)
    return Grouping(found.groups, note=found.sentence()) if found else None


def make_one_group(network: Network) -> Grouping:
    return Grouping(Groups.from_labels(["Everyone"] * network.people_count))


def compute_core(network: Network) -> CorePeriphery | None:
    return cast(CorePeriphery | None, _compute(_CORE, network))


def _compute(option: str, network: Network) -> object:
    work = partial(_find, option, network)
    return jobs.compute(option, work, inputs=network, label=_LABELS[option])


def _find(option: str, network: Network, job: jobs.Job) -> object:
    find = partial(_FINDERS[option], stop=job.stop, on_progress=job.advance)
    return compute_once(network, option, find, job.stop)


def _list_options(network: Network) -> list[str]:
    options = [_COMMUNITIES, _CORE] if can_have_core(network) else []
    columns = dict.fromkeys([*list_units(network), *grouping_attributes(network)])
    if (separate := state.settings().rules.separate) in columns:
        options.insert(0, f"{_ATTRIBUTE}{separate}")
        del columns[separate]
    return [*options, *(_ATTRIBUTE + column for column in columns), _NOTHING]


def _describe_option(option: str) -> str:
    fixed = {_COMMUNITIES: "By community", _CORE: "By core and periphery", _NOTHING: "No groups"}
    return fixed.get(option) or f"By “{option.removeprefix(_ATTRIBUTE)}”"


def _get_option(network: Network) -> str:
    options, option = _list_options(network), st.session_state.get(_CHOICE)
    return option if option in options else options[0]
