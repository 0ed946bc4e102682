"""The switch for results without names, with the attributes to share and the key."""

import pandas as pd
import streamlit as st

from mmcksp_core.dashboard.downloads import download_button
from mmcksp_core.dashboard.tables import show_table
from mmcksp_core.dashboard.text import escape
from mmcksp_core.fieldwork import Answers, pseudonymise
from mmcksp_core.fieldwork.answers.pseudonyms import describe_sharing, list_categories, make_key

_IS_ON = "is_pseudonymised"


def choose(found: Answers) -> Answers:
    """Return the answers as they are to be shown and downloaded: with names, or with codes."""
    # A widget's value is lost when its page is left, but the switch must stay on.
    st.session_state.setdefault("pseudonymise", st.session_state.get(_IS_ON, False))
    st.session_state[_IS_ON] = st.toggle(
        "Results without names",
        key="pseudonymise",
        help="Replace names and ids by codes (pseudonyms) in the picture, the ties and the files "
        "of results. Each person keeps the same code in every wave of this study.",
    )
    if not st.session_state[_IS_ON]:
        st.caption("The results contain people's names. Switch this on before you share them.")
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
    st.caption(
        "Read the report before you share it. It quotes your questions, and names of people or "
        "places outside the study are not removed from them."
    )
    download_button("Who has which code (do not share)", lambda: make_key(found.study), "key.csv")
    return shared


def show_named_table(table: pd.DataFrame, name: str) -> None:
    """Show a table that is of no use without names. It has no download while names are hidden."""
    is_hiding = st.session_state.get(_IS_ON)
    show_table(table, None if is_hiding else name)
    if is_hiding:
        st.caption("This table has names. To download it, switch off **Results without names**.")
