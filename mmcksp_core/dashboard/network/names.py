"""Show the names as respondents will read them, with the columns that make them."""

import streamlit as st

from mmcksp_core import Network
from mmcksp_core.dashboard import controls
from mmcksp_core.dashboard.network.proposal import pending_source, propose
from mmcksp_core.dashboard.source import Source
from mmcksp_core.dashboard.text import escape, warn
from mmcksp_core.fieldwork.bare_names import check_names
from mmcksp_core.phrases import shorten
from mmcksp_core.read import OPTION_LABELS

_FIRST_SHOWN, _LAST_SHOWN = 6, 2  # headings and totals that pass for people are at the two ends


def show_names(network: Network, source: Source) -> None:
    """Show the first and last names, and a menu of their columns if they came from a table."""
    seen = None if pending_source() else source.seen
    option = "attributes_names" if seen and seen.used.attributes_names else "name_columns"
    if seen and option not in seen.choices:
        option = "attributes_names"
    names, menu = st.columns([3, 2], gap="medium")
    labels = [escape(shorten(label)) for label in network.labels[:_FIRST_SHOWN]]
    if rest := network.labels[_FIRST_SHOWN:]:
        labels += ["…"] if len(rest) > _LAST_SHOWN else []
        labels += [escape(shorten(label)) for label in rest[-_LAST_SHOWN:]]
    names.markdown(f"**Respondents will read these names**  \n{' · '.join(labels)}")
    if seen and option in seen.choices:
        used = tuple(getattr(seen.used, option) or ())
        binding = controls.Binding(
            "read_names", used, lambda new: propose(source.corrected(option, new))
        )
        with menu:
            controls.multiselect(
                OPTION_LABELS["name_columns"],
                seen.choices[option],
                binding,
                placeholder="None: people are shown by their ids",
                help="The columns are joined in the order in which you choose them.",
            )
    if seen and network.all_pairs:
        warn(check_names(network))
    elif seen and check_names(network):  # a network of numbers is fine until forms are made
        names.caption(
            "If you have a list of their names, upload it under **Add attributes** below."
        )
