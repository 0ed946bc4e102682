"""Show how a new file's people match the study's, and ask about the rows that are unclear."""

from collections.abc import Sequence

import pandas as pd
import streamlit as st

from mmcksp_core.dashboard.tables import show_table
from mmcksp_core.dashboard.text import escape
from mmcksp_core.people.changes import PersonChange
from mmcksp_core.people.matching import NEW, Matching, UnclearRow, describe_person
from mmcksp_core.phrases import counted, listed

_MOST_ASKED = 50  # at a time


def ask_who(matchings: Sequence[Matching], key: str) -> dict[str, str] | None:
    """Ask who each unclear row is. Return the answers by id, or None while some are missing."""
    rows = {
        matching.file.people[question.row].id: (matching, question)
        for matching in matchings
        for question in matching.questions
    }
    if not rows:
        return {}
    st.info(
        f"It is not clear who {counted(len(rows), 'person')} in this file "
        f"{'is' if len(rows) == 1 else 'are'}. Please choose below. This links each person to "
        "their earlier answers, and keeps anyone who has withdrawn out of the study.",
        icon=":material/help:",
    )
    widths, who, unanswered = [2, 3], {}, 0
    for column, heading in zip(st.columns(widths), ("In the new file", "Who is it?"), strict=True):
        column.markdown(f"**{heading}**")
    for person_id, (matching, question) in rows.items():
        if unanswered == _MOST_ASKED:
            st.caption("More rows appear as you answer these.")
            break
        if answer := _ask(matching, question, widths, f"{key}_{person_id}"):
            who[person_id] = answer
        unanswered += not answer
    if unanswered > 1 and st.checkbox("All the rest are newcomers", key=f"{key}_rest"):
        rest = (row for row, (each, asked) in rows.items() if not each.may_name_withdrawn(asked))
        who = dict.fromkeys(rest, NEW) | who
        if len(who) < len(rows):
            names = (rows[row][0].file.people[rows[row][1].row].name for row in rows.keys() - who)
            st.warning(
                escape(f"Please still choose for {listed(sorted(names))}, who may have withdrawn.")
            )
    return who if len(who) == len(rows) else None


def _ask(matching: Matching, question: UnclearRow, widths: list[int], key: str) -> str | None:
    row = describe_person(matching.file.people[question.row], full=True)
    choices = matching.list_choices(question)
    left, right = st.columns(widths, vertical_alignment="center")
    left.markdown(escape(row))
    return right.selectbox(
        f"Who is {escape(row)}?",
        list(choices),
        index=None,
        format_func=choices.__getitem__,
        key=key,
        placeholder="Choose",
        label_visibility="collapsed",
    )


def show_changes(changes: Sequence[PersonChange]) -> None:
    """List who is renamed, renumbered, new or gone. The withdrawn are not named."""
    named = [change for change in changes if change.name or change.earlier_name]
    if named:
        st.markdown("**Changes to the people**")
        show_table(pd.DataFrame(named, columns=list(PersonChange._fields)), "people_changes")
