"""What respondents will read."""

from dataclasses import replace

import streamlit as st

from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.export import questions
from mmcksp_core.dashboard.text import escape, input_errors
from mmcksp_core.design.description import describe
from mmcksp_core.fieldwork import Study, Wording
from mmcksp_core.fieldwork.wording import ANYONE_ELSE, ORDERS


def form(study: Study) -> Study:
    """Show the wording's fields. Return the study with that wording, unless it is refused."""
    old = study.wording
    asked = questions.fields(study)
    questions.add_button(study)
    write_in = st.toggle(
        "Ask “Anyone else?”",
        bool(old.write_in),
        key="wording_has_write_in",
        help="A line for people who are not on the list. They become ties marked as written in.",
    )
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
    seed = old.seed
    if order == "shuffled":
        seed = st.number_input("Seed", 0, value=seed, key="wording_seed", help="Repeats a shuffle.")
    merge = old.merge
    if study.rosters:
        merge = st.toggle(
            "One form per person",
            merge,
            key="wording_merge",
            help="Someone on several questionnaires gets them merged, with no name repeated.",
        )
    st.caption(escape(describe(study.result).reading_sentence(merge=merge)))
    namesakes = _namesakes(study)
    with st.expander("More wording", type="compact"):
        title = st.text_input("Title", old.title, key="wording_title")
        instructions = st.text_area("Instructions", old.instructions, key="wording_instructions")
        nobody = st.text_input("Box for naming nobody", old.nobody, key="wording_nobody")
        others = ""
        if write_in:
            others = st.text_area("Write-in", old.write_in or ANYONE_ELSE, key="wording_write_in")
    with input_errors():
        wording = Wording(
            title=title,
            instructions=instructions,
            nobody=nobody,
            order=order or old.order,
            seed=seed,
            merge=merge,
            namesakes=namesakes,
            write_in=others,
        ).asking(asked)
        if wording != old:
            study = state.workspace().study = replace(study, wording=wording)
            if list(wording.questions) != list(old.questions):
                st.rerun()  # the fields are known by their questions' names
    return study


def _namesakes(study: Study) -> str | None:
    network = study.network
    if network.labels == network.names or not network.attributes:
        return study.wording.namesakes
    choices = [None, *network.attributes]
    return st.selectbox(
        "Tell people with one name apart by",
        choices,
        choices.index(study.wording.namesakes),
        format_func=lambda column: "Their id" if column is None else column,
        key="wording_namesakes",
        placeholder="Their id",
        help="Respondents see it in brackets after those names only.",
    )
