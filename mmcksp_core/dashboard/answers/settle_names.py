"""Ask whom the names that were set aside mean."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import compress

import pandas as pd
import streamlit as st

from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.file_rows import file_button
from mmcksp_core.dashboard.tables import show_table
from mmcksp_core.dashboard.text import escape
from mmcksp_core.fieldwork import Answers, Doubt, Study
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS
from mmcksp_core.phrases import counted

_AT_A_TIME = 8
_NONE = ""  # which is nobody's id


def show(answers: Answers) -> None:
    doubts = answers.doubts
    if not doubts:
        st.caption(
            "These are not in the network. To correct them, edit the file and load it again."
        )
        show_table(answers.set_aside_table(), "set-aside")
        return
    st.caption("These are not in the network or the estimates until you say who was meant.")
    _offer_all_suggestions(doubts, answers.study)
    pages = range(0, len(doubts), _AT_A_TIME)
    start = 0
    if len(pages) > 1:
        start = st.selectbox(
            "Names to settle",
            pages,
            format_func=lambda n: (
                f"{n + 1:,} to {min(n + _AT_A_TIME, len(doubts)):,} of {len(doubts):,}"
            ),
            key="doubts_from",
            width=240,
        )
    for doubt in doubts[start : start + _AT_A_TIME]:
        _ask_who_is_meant(doubt, answers.study)
    with st.expander("All that was set aside", type="compact"):
        show_table(answers.set_aside_table(), "set-aside")


def offer_undo(study: Study) -> None:
    """Count the settled names, and offer to take the last back or to save the study."""
    is_unsaved = state.workspace().is_unsaved
    if not (study.settled or is_unsaved):
        return
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        if study.settled:
            st.markdown(f"{counted(len(study.settled), 'answer')} settled.")
            st.button("Undo the last", key="undo_settling", type="tertiary", on_click=_undo)
        if is_unsaved:
            st.markdown("**Save the study to keep its answers and your choices.**")
            file_button("study", study, "Save the study")


def _offer_all_suggestions(doubts: Sequence[Doubt], study: Study) -> None:
    """Show every name that resembles exactly one person, and settle those that stay ticked."""
    likely = [doubt for doubt in doubts if len(doubt.suggested) == 1]
    if len(likely) < 2:
        return
    with st.expander(f"Check and accept {len(likely):,} suggested spellings at once"):
        table = pd.DataFrame(
            [
                (True, d.answer, study.labels[d.suggested[0]], d.respondent, d.reason)
                for d in likely
            ],
            columns=["Accept", "Written", "Suggested", "By", "Why it was set aside"],
        )
        key = f"suggestions_{hash(tuple(doubt.fingerprint for doubt in likely))}"
        ticks = st.data_editor(table, key=key, hide_index=True, disabled=list(table.columns[1:]))
        ids = study.network.ids
        meant = [(d, ids[d.suggested[0]]) for d in compress(likely, ticks["Accept"])]
        label = f"Accept {counted(len(meant), 'suggestion')}"
        st.button(label, key="accept_all", disabled=not meant, on_click=_settle_all, args=[meant])


def _ask_who_is_meant(doubt: Doubt, study: Study) -> None:
    ids, labels = study.network.ids, study.labels
    others = sorted(doubt.candidates or range(len(ids)), key=labels.__getitem__)
    choices = {ids[p]: labels[p] for p in doubt.suggested} | {_NONE: "None of these: drop it"}
    choices |= {ids[p]: labels[p] for p in others}
    who = f"{doubt.respondent} wrote" if doubt.respondent else "The respondent"
    under = [doubt.question] if doubt.question != NOMINATIONS and doubt.respondent else []
    place = ", ".join([doubt.file, f"row {doubt.row}", *under])
    key = f"doubt_{doubt.fingerprint}"
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        with st.container(gap=None):
            st.markdown(f"{escape(who)} **{escape(doubt.answer) or '(nothing)'}**")
            st.caption(escape(f"{place}: {doubt.reason}"))
        if len(doubt.suggested) == 1:
            [likely] = doubt.suggested
            label = f"It is {escape(labels[likely])}"
            st.button(label, key=f"{key}_yes", on_click=_settle, args=[doubt, ids[likely]])
        st.selectbox(
            "Who is meant",
            list(choices),
            index=None,
            format_func=choices.__getitem__,
            key=key,
            placeholder="Choose who is meant",
            label_visibility="collapsed",
            width=240,
            on_change=lambda: _settle(doubt, st.session_state[key]),
        )


def _settle(doubt: Doubt, person_id: str | None) -> None:
    if person_id is not None:
        _settle_all([(doubt, person_id)])


def _settle_all(meant: Sequence[tuple[Doubt, str]]) -> None:
    work = state.workspace()
    if study := work.study:
        for doubt, person_id in meant:
            study = study.settling(doubt, person_id or None)
        st.session_state["last_settled"] = (study.settled, work.study.settled)
        work.study = study


def _undo() -> None:
    """Take back the last choice, which may have settled many names."""
    work = state.workspace()
    if study := work.study:
        after, before = st.session_state.pop("last_settled", (None, ()))
        work.study = replace(
            study, settled=before if after == study.settled else study.settled[:-1]
        )
