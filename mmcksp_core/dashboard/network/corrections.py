"""Show how a file was read, and let the user correct it."""

from collections import Counter
from dataclasses import replace

import pandas as pd
import streamlit as st

from mmcksp_core import Network
from mmcksp_core.dashboard import controls, state
from mmcksp_core.dashboard.ambiguity import explain
from mmcksp_core.dashboard.frame import format_title
from mmcksp_core.dashboard.network.proposal import loaded_source, pending_source, propose
from mmcksp_core.dashboard.network.review import show_review, warn_of_lost_ties
from mmcksp_core.dashboard.source import Source
from mmcksp_core.dashboard.text import escape
from mmcksp_core.read import OPTION_LABELS, InputFile, Preview
from mmcksp_core.read.options import ROLES

_MAIN = ("sheet", "shape", "columns", "within", "strength", "relations", "attributes_id")
_SEVERAL = ("within", "relations", "missing", "ignore", "name_columns", "attributes_names")
_PASSIVE = {
    "Attribute": "",
    "Not used": "",
    "Left out": "color: #888",
}
_IN_USE = "background-color: rgba(28, 131, 225, 0.14)"
_MOST_SHOWN = 100


def show_pending_file() -> None:
    """Show the error or question that keeps the last file from being loaded, with its controls."""
    source, network = pending_source(), state.network()
    if source is None or source.seen is None:
        return
    with st.container(border=True):
        if source.is_attributes and network:
            _offer_as_attributes(source, network)
        elif source.seen.error:
            explain(source.seen.error, lambda key, value: propose(source.corrected(key, value)))
            show_corrections(source, source.seen)
        elif source.seen.network:
            show_review(source, source.seen.network)
            if source.seen.choices:
                with st.expander("Correct how the file was read"):
                    show_corrections(source, source.seen)
        if network:
            with st.container(horizontal=True, vertical_alignment="center"):
                st.caption(
                    f"The new file is not used yet. “{format_title(network)}” is still loaded."
                )
                st.button("Do not use the new file", on_click=propose, args=[None])


def _offer_as_attributes(source: Source, network: Network) -> None:
    last, file = loaded_source(), source.origin
    new = source.seen and source.seen.network
    if last is None or not new or not isinstance(file, InputFile):
        return
    ours, theirs = (dict(zip(n.labels, n.ids, strict=True)) for n in (network, new))
    # Attributes are joined by id, so those of a renumbered list would go to the wrong people.
    is_renumbered = any(
        ours.get(name, own) != own and own in network.positions for name, own in theirs.items()
    )
    text = f"“{file.name}” has no ties, and it lists the people who are already in your study."
    if is_renumbered:
        text += (
            " Some have other ids in this file. To add its columns to your study, first delete "
            "its column of ids."
        )
    st.info(escape(text), icon=":material/help:")
    if state.workspace().editions:
        warn_of_lost_ties(new, network)
    with st.container(horizontal=True):
        joined, alone = last.with_attributes(file), replace(source, is_attributes=False, seen=None)
        if not is_renumbered:
            st.button("Add it as their attributes", type="primary", on_click=propose, args=[joined])
        lost = "the earlier columns" if network.all_pairs else f"the {network.tie_count:,} ties"
        label = f"Use it instead, without {lost}"
        st.button(label, on_click=propose, args=[alone])


def show_corrections(source: Source, seen: Preview) -> None:
    """Show the first rows of the file, and a menu for each option of the reader."""
    if not seen.choices:
        _show_first_rows(seen)
        return
    rows, menus = st.columns([3, 2], gap="medium") if seen.rows else (st.empty(), st.container())
    with rows:
        _show_first_rows(seen)
    main = [option for option in _MAIN if option != "within" or seen.used.within]
    if pending_source():  # or else the menu is beside the names
        main.insert(3, "name_columns")
    with menus:
        for option in filter(seen.choices.__contains__, main):
            if option == "columns":
                _show_column_menus(source, seen)
            else:
                _show_menu(source, seen, option)
        if rest := [option for option in seen.choices if option not in (*main, "name_columns")]:
            with st.expander("More corrections", key="more_corrections"):
                for option in rest:
                    _show_menu(source, seen, option)


def _show_first_rows(seen: Preview) -> None:
    if seen.columns:
        st.caption("The first rows of your file. The top line shows how each column was used.")
        columns = sorted(seen.columns, key=lambda column: column.role in _PASSIVE)[:_MOST_SHOWN]
        # A column is as wide as its own heading, which would cut off a longer role above it.
        alone = {role for role, count in Counter(c.role for c in columns).items() if count == 1}
        rows = pd.DataFrame(
            {
                (c.role, c.label.ljust(len(c.role) * (c.role in alone), "\u2007")): c.cells
                for c in columns
            }
        )
        looks = [_PASSIVE.get(column.role, _IN_USE) for column in columns]
        st.dataframe(rows.style.apply(lambda _: looks, axis=1), hide_index=True, row_height=28)
    elif seen.rows:
        st.caption("The first rows of the file")
        rows = pd.DataFrame(seen.rows).fillna("").rename(columns=lambda n: f"Column {n + 1}")
        st.dataframe(rows, hide_index=True, row_height=28, height=min(28 * len(rows) + 37, 290))


def _show_column_menus(source: Source, seen: Preview) -> None:
    """Show the option `columns` as a menu for each role."""
    shape, labels = seen.used.shape, seen.choices["columns"]
    first, others = next(iter(seen.used.columns or ()), None), tuple(seen.used.columns or ())[1:]
    titles = ROLES.get(shape or "", ("Person", "Others"))

    def choose(key: str | None, rest: tuple[str | None, ...]) -> None:
        if shape == "edges" and rest == (key,):  # the two ends change places
            key, rest = others[0], (first,)
        columns = [label for label in (key, *(() if shape == "names" else rest)) if label]
        pinned = replace(source, options={**source.options, "shape": shape})
        propose(pinned.corrected("columns", columns))

    person, rest = st.columns(2) if shape == "edges" else (st.container(), st.container())
    with person:
        link = controls.Binding("read_person", first, lambda key: choose(key, others))
        hint = "If the name is in two columns, type both headings, as in: First name+Surname"
        controls.selectbox(titles[0], labels, link, accept_new_options=True, help=hint)
    with rest:
        if shape == "names":  # the names have a menu of their own
            return
        if shape == "edges":
            second = next(iter(others), None)
            link = controls.Binding("read_second", second, lambda end: choose(first, (end,)))
            controls.selectbox(titles[1], labels, link)
        else:
            link = controls.Binding("read_columns", others, lambda new: choose(first, new))
            controls.multiselect(titles[1], labels, link, placeholder="None chosen")


def _show_menu(source: Source, seen: Preview, option: str) -> None:
    def correct(value: object) -> None:
        propose(source.corrected(option, value))

    label, choices, used = OPTION_LABELS[option], seen.choices[option], getattr(seen.used, option)
    if option in _SEVERAL:
        link = controls.Binding(f"read_{option}", tuple(used or ()), correct)
        controls.multiselect(
            label, choices, link, accept_new_options=option == "missing", placeholder="None chosen"
        )
    else:
        link = controls.Binding(f"read_{option}", used if used in choices else None, correct)
        controls.selectbox(label, choices, link)
