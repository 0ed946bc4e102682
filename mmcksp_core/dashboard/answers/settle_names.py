"""Show the answers that were set aside, and ask who is meant by each unclear name."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from itertools import compress

import pandas as pd
import streamlit as st

from mmcksp_core.analysis.attribute_kinds import list_units
from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.answers.sharing import show_named_table
from mmcksp_core.dashboard.file_rows import file_button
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
            "These answers are not counted. To correct them, edit the file and upload it again."
        )
        show_named_table(answers.set_aside_table(), "set-aside")
        return
    st.caption("These names are unclear. They are not counted until you say who was meant.")
    _offer_all_suggestions(doubts, answers.study)
    pages = range(0, len(doubts), _AT_A_TIME)
    start = 0
    if len(pages) > 1:
        start = st.selectbox(
            f"Show the {len(doubts):,} unclear names",
            pages,
            # The browser keeps showing the chosen text, so that must not include the total.
            format_func=lambda first: f"Page {first // _AT_A_TIME + 1}",
            key="doubts_from",
            width=240,
        )
    network = answers.study.network
    units = list_units(network)
    groups = network.attribute(units[0]) if units else [""] * network.people_count
    for doubt in doubts[start : start + _AT_A_TIME]:
        _ask_who_is_meant(doubt, answers.study, groups)
    with st.expander("All the answers that were set aside", type="compact"):
        show_named_table(answers.set_aside_table(), "set-aside")


def offer_undo(study: Study) -> None:
    """Count the settled names, and offer to take the last back or to save the study."""
    is_unsaved = state.workspace().is_unsaved
    if not (study.settled or is_unsaved):
        return
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        if study.settled:
            st.markdown(f"You have said who was meant in {counted(len(study.settled), 'answer')}.")
            st.button("Undo my last choice", key="undo_settling", type="tertiary", on_click=_undo)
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
            columns=["Accept", "Written", "Suggested", "Written by", "Why it was set aside"],
        )
        key = f"suggestions_{hash(tuple(doubt.fingerprint for doubt in likely))}"
        ticks = st.data_editor(table, key=key, hide_index=True, disabled=list(table.columns[1:]))
        ids = study.network.ids
        meant = [(d, ids[d.suggested[0]]) for d in compress(likely, ticks["Accept"])]
        label = f"Accept {counted(len(meant), 'suggestion')}"
        st.button(label, key="accept_all", disabled=not meant, on_click=_settle_all, args=[meant])


def _ask_who_is_meant(doubt: Doubt, study: Study, groups: Sequence[str]) -> None:
    """Offer the likely people first. `groups` is each person's class, to tell namesakes apart."""
    ids, labels = study.network.ids, study.network.labels
    own = dict(zip(labels, groups, strict=True)).get(doubt.respondent, "")

    def label(name: str, group: str) -> str:
        return f"{name} in {group}" if group else name

    def list_choices(people: Iterable[int]) -> dict[str, str]:
        ordered = sorted(people, key=lambda p: (groups[p] != own, labels[p]))
        return {ids[p]: label(labels[p], groups[p]) for p in ordered}

    choices = list_choices(doubt.suggested) | {_NONE: "None of these: do not count it"}
    choices |= list_choices(doubt.candidates or range(len(ids)))
    likely = [p for p in doubt.suggested if own and groups[p] == own] or doubt.suggested
    who = f"{label(doubt.respondent, own)} wrote" if doubt.respondent else "The respondent"
    under = [doubt.question] if doubt.question != NOMINATIONS and doubt.respondent else []
    place = ", ".join([doubt.file, f"row {doubt.row}", *under])
    key = f"doubt_{doubt.fingerprint}"
    with st.container(border=True, horizontal=True, vertical_alignment="center"):
        with st.container(gap=None):
            st.markdown(f"{escape(who)} **{escape(doubt.answer) or '(nothing)'}**")
            reason = doubt.reason.partition(". ")[0]  # what follows is advice on editing the file
            st.caption(escape(f"{place}: {reason}"))
        if len(likely) == 1:
            person = ids[likely[0]]
            yes = f"It is {escape(choices[person])}"
            st.button(yes, key=f"{key}_yes", on_click=_settle, args=[doubt, person])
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
