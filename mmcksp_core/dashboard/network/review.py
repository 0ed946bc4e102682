"""Show what a new file would change in a study that is under way, before it is loaded."""

import streamlit as st

from mmcksp_core import Network
from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.matching import ask_who, show_changes
from mmcksp_core.dashboard.network.proposal import load_source, propose
from mmcksp_core.dashboard.source import Source
from mmcksp_core.dashboard.text import input_errors
from mmcksp_core.design.recalled_ties import without_recalled
from mmcksp_core.people.changes import describe_changes


def show_review(source: Source, network: Network) -> None:
    """Ask about unclear rows, list the changes, and load the file when the user accepts them."""
    earlier = state.gather_earlier(network)
    st.subheader("Check who is who before you use this file", anchor=False)
    matchings = earlier.list_matchings(network)
    who = ask_who(matchings, f"who_{network.fingerprint}")
    with input_errors():
        changes = earlier.list_changes(matchings, who or {})
        st.markdown(" ".join(describe_changes(changes)))
        if earlier.has_editions and earlier.same:
            st.markdown("Answers to the forms that you have already handed out will still count.")
            warn_of_lost_ties(network, earlier.same)
        if st.button(
            "Use this file", type="primary", icon=":material/check:", disabled=who is None
        ):
            load_source(network, source, who)
            propose(None)
            st.rerun()
        show_changes(changes)


def warn_of_lost_ties(new: Network, known: Network) -> None:
    """Say where to load a corrected list, if loading it here would drop the known ties."""
    if new.all_pairs and not without_recalled(known).all_pairs:
        st.warning(
            "This file has no ties, so using it here would remove the ties that you loaded. To "
            "correct the list of people and keep the ties, upload the file on the Export page, "
            "under **People join or leave**."
        )
