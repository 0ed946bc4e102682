"""Load a source in two steps: a click proposes it, and the page then reads it."""

from contextlib import suppress
from dataclasses import replace
from typing import cast

import streamlit as st

from mmcksp_core import InputError, Network
from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.frame import go_to
from mmcksp_core.dashboard.source import Source
from mmcksp_core.fieldwork.membership import Who
from mmcksp_core.people.changes import KEPT_OUT
from mmcksp_core.read import InputFile
from mmcksp_core.read.networks import describes


def loaded_source() -> Source | None:
    work = state.workspace()
    return work.source or (Source(work.loaded) if work.loaded else None)


def pending_source() -> Source | None:
    """Return the source that is yet to be read or accepted, or could not be read."""
    return cast(Source | None, st.session_state.get("attempt"))


def propose(source: Source | None) -> None:
    """Set the source to read next.

    For callbacks. The reading itself waits for the page, where it can show progress.
    """
    st.session_state["attempt"] = source


def read_proposed() -> None:
    """Load the proposed source. If it cannot be read, whatever was loaded stays."""
    source = pending_source()
    if source is None or source.seen:
        return
    with st.spinner("Reading…", show_time=True):
        seen = source.read()
        source = replace(source, seen=seen)
        if source.is_attributes is None:
            source = replace(source, is_attributes=_describes_those_loaded(source))
        network = None if source.is_attributes else seen.network
        if network and _needs_review(network):
            network = None
        if network:
            load_source(network, source, {})
        propose(None if network else source)
    if network:
        st.rerun()  # the sidebar has been drawn already


def _describes_those_loaded(source: Source) -> bool:
    """Tell whether a file only lists the people who are loaded.

    It would take the place of their ties, or of their names and columns, so the user is asked.
    """
    last, network = loaded_source(), state.workspace().loaded
    new = source.seen and source.seen.network
    if not (last and network and new and isinstance(source.origin, InputFile)):
        return False
    ours, theirs = (
        {*n.attributes, *(["name"] if n.names != n.ids else [])} for n in (network, new)
    )
    would_lose = not network.all_pairs or bool(ours - theirs and theirs - ours)
    return would_lose and last.origin != source.origin and describes(new, network)


def _needs_review(network: Network) -> bool:
    """Tell whether a file has unclear rows, or changes the people of forms that are out."""
    earlier = state.gather_earlier(network)
    matchings = earlier.list_matchings(network)
    return any(matching.questions for matching in matchings) or any(
        change.outcome != KEPT_OUT for change in earlier.list_changes(matchings, {})
    )


def load_source(network: Network, source: Source, who: Who) -> None:
    """Load what was read from a source. `who` answers the questions about its people.

    A corrected list of people whose forms are out keeps those forms, with as few changes as it can.
    """
    last, before = loaded_source(), state.workspace().loaded
    is_corrected_list = network.all_pairs and before and before.all_pairs and state.design()
    if last and last.origin == source.origin:
        state.revise(network, who)
    else:
        state.load(network, who=who)
    work = state.workspace()
    work.source = source
    if is_corrected_list and work.editions and work.last_design:
        with suppress(InputError):  # the page then offers the repair, and says why it fails
            state.restore_last_design()


def load_and_plan(network: Network, budget: tuple[int, int] | None = None) -> None:
    """Load a network that the user need not check, and go to the Plan page."""
    propose(None)
    state.load(network, budget=budget)
    go_to("Plan")
