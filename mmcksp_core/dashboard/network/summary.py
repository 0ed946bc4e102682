"""Show what was loaded: its size, its notes and its people."""

from collections.abc import Callable
from functools import partial

import streamlit as st

from mmcksp_core import Network
from mmcksp_core.dashboard import next_step, state
from mmcksp_core.dashboard.frame import format_size, format_title, go_to
from mmcksp_core.dashboard.network import corrections
from mmcksp_core.dashboard.network.names import show_names
from mmcksp_core.dashboard.network.proposal import loaded_source, pending_source, propose
from mmcksp_core.dashboard.picture import show_network_picture
from mmcksp_core.dashboard.source import Source
from mmcksp_core.dashboard.tables import show_table
from mmcksp_core.dashboard.tabs import show_tabs
from mmcksp_core.dashboard.text import escape, show_bullets, warn
from mmcksp_core.dashboard.uploads import new_upload
from mmcksp_core.design.description import describe
from mmcksp_core.figures.network_view import is_drawable
from mmcksp_core.network import NO_TIES_NOTE
from mmcksp_core.phrases import shorten


def show() -> None:
    work, network, source = state.workspace(), state.network(), loaded_source()
    if network is None or source is None:
        return
    is_under_way = state.design() or (work.editions and work.last_design)
    if is_under_way and not pending_source():
        _show_next_step()
    with st.container(border=True):
        with st.container(horizontal=True, vertical_alignment="center"):
            title, size = format_title(network), format_size(network)
            # A head count's title is its size.
            st.subheader(size if size.startswith(f"{title},") else f"{title}: {size}", anchor=False)
            step = "choose a design" if work.settings.goal == "choose" else "set the budget"
            label, arrow = f"Next: {step}", ":material/arrow_forward:"
            if not is_under_way and st.button(label, type="primary", icon=arrow):
                go_to("Plan")
        show_names(network, source)
        _show_notes(network)
        if work.earlier and work.earlier.loaded:
            label = f"Go back to “{format_title(work.earlier.loaded)}” and its plan"
            st.button(label, type="tertiary", icon=":material/undo:", on_click=_go_back)
        _show_details(network, source)


def _show_next_step() -> None:
    if not (design := state.design()):
        next_step.offer_repair()
        return
    next_step.show("Network")
    if state.workspace().editions:
        warn(describe(design).warnings())  # a corrected list may have left someone with no form
        next_step.offer_people_changes()


def _go_back() -> None:
    propose(None)
    state.go_back()


def _show_notes(network: Network) -> None:
    notes = warn(network.notes)
    if network.first_round:  # the notes do not know of these ties
        st.markdown(
            "The ties include the names that people wrote down in round one. Here and in the "
            "sidebar, two people who named each other count as one tie."
        )
        with st.expander("How the list of people was read", type="compact"):
            show_bullets(notes)
        return
    if network.all_pairs and not notes:
        notes = [NO_TIES_NOTE]
    show_bullets(notes)


def _show_details(network: Network, source: Source) -> None:
    sections: dict[str, Callable[[], object]] = {}
    # While a reading has failed, the page shows the corrections for that one.
    if source.seen and (source.seen.rows or source.seen.choices) and not pending_source():
        sections["Preview and corrections"] = partial(
            corrections.show_corrections, source, source.seen
        )
    if is_drawable(network):
        sections["Picture"] = partial(show_network_picture, network)
    sections["People"] = lambda: show_table(network.to_frame(), "people")
    sections["Add attributes"] = partial(_upload_attributes, source)
    show_tabs("details", sections)


def _upload_attributes(source: Source) -> None:
    label = (
        "Upload a table with one row for each person, to add its columns (**attributes**) such as "
        "names, classes or e-mail addresses. Its rows are matched to your people by id or by "
        "name. It can also add people who have no ties."
    )
    if file := new_upload(label, "attribute_file"):
        propose(source.with_attributes(file))
        st.rerun()
    for file, _ in source.attributes:
        label, rest = f"Remove “{escape(shorten(file.name))}”", source.without_attributes(file)
        st.button(
            label, f"remove_{file.name}", icon=":material/close:", on_click=propose, args=[rest]
        )
