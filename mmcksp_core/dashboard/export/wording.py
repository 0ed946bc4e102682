"""What respondents will read."""

from dataclasses import replace
from typing import Any

import streamlit as st

from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.export import questions
from mmcksp_core.dashboard.text import escape, input_errors
from mmcksp_core.design.description import describe
from mmcksp_core.fieldwork import Study, Wording
from mmcksp_core.fieldwork.wording import ANYONE_ELSE, ORDERS, PHRASES


def form(study: Study) -> Study:
    """Show the wording's fields. Return the study with that wording, unless it is refused."""
    old = study.wording
    asked = questions.show_fields(study)
    with st.expander("Order, consent, write-in, language", type="compact"):
        changes = _ask_about_lists(study) | _ask_for_texts(old)
    st.caption(escape(describe(study.result).reading_sentence(merge=changes["merge"])))
    with input_errors():
        wording = replace(old, **changes).asking(asked)
        if wording != old:
            study = state.workspace().study = replace(study, wording=wording)
            if list(wording.questions) != list(old.questions):
                st.rerun()  # the fields are known by their questions' names
    return study


def _ask_for_texts(old: Wording) -> dict[str, Any]:
    texts: dict[str, Any] = {
        "title": st.text_input("Title", old.title, key="wording_title"),
        "opening": st.text_area(
            "Opening text",
            old.opening,
            key="wording_opening",
            placeholder="What the study is for, and who will see the answers",
        ),
        "consent": st.text_input(
            "Consent question",
            old.consent,
            key="wording_consent",
            placeholder="Such as: Do you agree to take part?",
            help="It is answered yes or no. The Answers page offers to withdraw those who say no.",
        ),
        "instructions": st.text_area("Instructions", old.instructions, key="wording_instructions"),
        "nobody": st.text_input("Box for naming nobody", old.nobody, key="wording_nobody"),
        "write_in": "",
    }
    if st.toggle(
        "Ask “Anyone else?”",
        bool(old.write_in),
        key="wording_has_write_in",
        help="A line for people who are not on the list. They become ties marked as written in.",
    ):
        others = old.write_in or ANYONE_ELSE
        texts["write_in"] = st.text_area("Write-in", others, key="wording_write_in")
    with st.expander("In another language", type="compact"):
        texts["language"] = st.text_input(
            "Language code",
            old.language,
            key="wording_language",
            placeholder="Such as de or ar",
            help="Survey platforms word their own buttons by it. Printed pages run from right to "
            "left if the question does.",
        )
        texts["phrases"] = [
            (key, st.text_input(usual, old.phrase(key), key=f"wording_phrase_{key}"))
            for key, usual in PHRASES.items()
        ]
    return texts


def _ask_about_lists(study: Study) -> dict[str, Any]:
    old = study.wording
    order = st.segmented_control(
        "Order of names",
        ORDERS,
        default=old.order,
        required=True,
        format_func=str.capitalize,
        key="wording_order",
        width="stretch",
        help="Names near the top get ticked more. Shuffling spreads that over everyone.",
    )
    seed, merge = old.seed, old.merge
    if order == "shuffled":
        seed = st.number_input("Seed", 0, value=seed, key="wording_seed", help="Repeats a shuffle.")
    if study.rosters:
        merge = st.toggle(
            "One form per person",
            merge,
            key="wording_merge",
            help="Someone on several questionnaires gets them merged, with no name repeated.",
        )
    return {"order": order, "seed": seed, "merge": merge, "namesakes": _ask_detail(study)}


def _ask_detail(study: Study) -> str | None:
    network = study.network
    if network.labels == network.names or not network.attributes:
        return study.wording.namesakes
    choices = [None, *network.attributes]
    return st.selectbox(
        "If two people have the same name, also show their…",
        choices,
        choices.index(study.wording.namesakes),
        format_func=lambda column: "id" if column is None else column,
        key="wording_namesakes",
        placeholder="id",
        help="Respondents see it in brackets after those names only.",
    )
