"""What a plan will and will not see in the field."""

import streamlit as st

from mmcksp_core import Network
from mmcksp_core.analysis.outlook import outlook
from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.ambiguity import explain
from mmcksp_core.dashboard.source import Source
from mmcksp_core.dashboard.text import escape, input_errors, show_bullets
from mmcksp_core.dashboard.uploads import new_upload
from mmcksp_core.design.interface import Design
from mmcksp_core.fieldwork.estimates.precision import Guess, precision_sentences
from mmcksp_core.lessons.school_answers import is_the_school
from mmcksp_core.samples import load_sample

_UNREAD = "unread_later_network"


def show(design: Design) -> None:
    """Show what the design will see, for the response rate that the user expects."""
    sentences = st.container()
    rate = st.slider(
        "Share of people you expect to respond",
        min_value=5,
        max_value=100,
        value=80,
        step=5,
        format="%d%%",
        key="response_rate",
        persist_state="session",
    )
    guess = _ask_expectations(design.network, rate / 100)
    later = _ask_later_network(design.network)
    with sentences, input_errors():
        chosen, drawn = design.chosen, design.random_names
        seen = outlook(chosen, response_rate=rate / 100, later=later)
        show_bullets([*seen.sentences(), *precision_sentences(chosen, drawn, guess)])


def _ask_expectations(network: Network, response_rate: float) -> Guess:
    if network.all_pairs:
        label = "How many people you expect each respondent to name"
        named = st.slider(label, 1, 30, 5, key="ties_guessed", persist_state="session")
        return Guess(response_rate=response_rate, ties_per_person=named)
    label = "Share of the known ties that you expect to have changed"
    change = st.slider(label, 0, 100, 30, 5, "%d%%", key="change_guessed", persist_state="session")
    return Guess(response_rate=response_rate, change=change / 100)


def _ask_later_network(planned_on: Network) -> Network | None:
    work = state.workspace()
    label = "Try the plan on a second network of the same people, such as a later wave"
    if file := new_upload(label, "later_file"):
        st.session_state[_UNREAD] = Source(file)
    if unread := st.session_state.pop(_UNREAD, None):
        _read_later(unread)
    if work.later is None:
        if is_the_school(planned_on):
            st.button("Try it on the school's second wave", on_click=_use_second_wave)
        return None
    later = work.later.keeping_out(planned_on)
    st.caption(escape(" ".join([f"The second network is “{later.title}”.", *later.notes])))
    return later


def _read_later(source: Source) -> None:
    def answer(option: str, value: object) -> None:
        st.session_state[_UNREAD] = source.corrected(option, value)

    with st.spinner("Reading…"):
        seen = source.read()
    state.workspace().later = seen.network
    if seen.error:
        explain(seen.error, answer)


def _use_second_wave() -> None:
    state.workspace().later = load_sample("school-wave-2")
