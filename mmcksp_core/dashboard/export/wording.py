"""What respondents will read."""

from dataclasses import replace
from typing import Any

import streamlit as st

from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.export import questions
from mmcksp_core.dashboard.text import escape, input_errors
from mmcksp_core.design.description import describe
from mmcksp_core.fieldwork import Study, Wording
from mmcksp_core.fieldwork.forms import find_namesakes
from mmcksp_core.fieldwork.wording import ANYONE_ELSE, ORDERS, PHRASES


def form(study: Study) -> Study:
    """Show the wording's fields. Return the study with that wording, unless it is refused."""
    old = study.wording
    asked = questions.show_fields(study)
    with st.expander("Title, consent and other options", type="compact"):
        changes = _ask_about_lists(study) | _ask_for_texts(old)
        if study.result.lines:
            st.caption(
                "The instructions, the box for naming nobody and “Anyone else?” are for the lists "
                "of round two. To change the words of round one, open **In another language**."
            )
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
            help="Respondents answer yes or no. The Answers page then offers to remove from the "
            "study everyone who said no.",
        ),
        "instructions": st.text_area("Instructions", old.instructions, key="wording_instructions"),
        "nobody": st.text_input(
            "Box for naming nobody",
            old.nobody,
            key="wording_nobody",
            help="The words beside the last box. This box lets you tell someone who names nobody "
            "from someone who did not answer.",
        ),
        "write_in": "",
    }
    if st.toggle(
        "Ask “Anyone else?”",
        bool(old.write_in),
        key="wording_has_write_in",
        help="Adds a line on which respondents can write the names of people who are not on their "
        "list. The results mark these ties as written in.",
    ):
        others = old.write_in or ANYONE_ELSE
        texts["write_in"] = st.text_area("Text above that line", others, key="wording_write_in")
    with st.expander("In another language", type="compact"):
        texts["language"] = st.text_input(
            "Language code",
            old.language,
            key="wording_language",
            placeholder="Such as de or ar",
            help="Online survey tools show their own buttons in this language. Printed pages run "
            "from right to left if your question is written that way.",
        )
        st.caption("Translate the fixed words that can appear on the forms.")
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
        help="Names near the top of a list are ticked more often. Shuffled gives each respondent a "
        "different order, so that nobody is always first.",
    )
    seed, merge = old.seed, old.merge
    if order == "shuffled":
        seed = st.number_input(
            "Seed",
            0,
            value=seed,
            key="wording_seed",
            help="The same number always gives the same order.",
        )
    if study.rosters:
        merge = st.toggle(
            "One form per person",
            merge,
            key="wording_merge",
            help="Someone who is on several questionnaires gets one list, with no name repeated.",
        )
    return {"order": order, "seed": seed, "merge": merge, "namesakes": _ask_detail(study)}


def _ask_detail(study: Study) -> str | None:
    network = study.network
    if not (network.attributes and find_namesakes(network)):
        return study.wording.namesakes
    choices = [None, *network.attributes]
    return st.selectbox(
        "If two people have the same name, also show their…",
        choices,
        choices.index(study.wording.namesakes),
        format_func=lambda column: "id or number" if column is None else column,
        key="wording_namesakes",
        placeholder="id or number",
        help="It is shown in brackets, and only after names that two or more people share.",
    )
