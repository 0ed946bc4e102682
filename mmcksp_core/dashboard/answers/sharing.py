"""The switch for results without names, with the attributes to share and the key."""

import streamlit as st

from mmcksp_core.dashboard.downloads import download_button
from mmcksp_core.dashboard.text import escape
from mmcksp_core.fieldwork import Answers, pseudonymise
from mmcksp_core.fieldwork.answers.pseudonyms import describe_sharing, list_categories, make_key


def choose(found: Answers) -> Answers:
    """Return the answers as they are to be downloaded: with names, or with codes."""
    # A widget's value is lost when its page is left, and the switch must never turn itself off.
    was_on = st.session_state.get("is_pseudonymised", False)
    st.session_state.setdefault("pseudonymise", was_on)
    st.session_state["is_pseudonymised"] = st.toggle(
        "Download without names",
        key="pseudonymise",
        help="People get codes that stay the same in every wave of this study. This applies to the "
        "zip and to the Files tab. The tables on this page still show names.",
    )
    if not st.session_state["is_pseudonymised"]:
        return found
    network, keep = found.study.network, None
    if network.attributes:
        withheld = st.session_state.setdefault("withheld_attributes", set())
        usual, key = list_categories(network), f"share_{list(network.attributes)}"
        st.session_state.setdefault(key, [column for column in usual if column not in withheld])
        keep = st.multiselect("Attributes to share", list(network.attributes), key=key)
        st.session_state["withheld_attributes"] = set(usual) - set(keep)
    shared = pseudonymise(found, keep=keep)
    st.caption(escape(describe_sharing(shared)))
    download_button("Key to the codes (do not share)", lambda: make_key(found.study), "key.csv")
    return shared
