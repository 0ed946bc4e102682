"""Where a study in two rounds stands, and the button that starts round two."""

import streamlit as st

from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.frame import go_to, show_next_step
from mmcksp_core.dashboard.study import current_study
from mmcksp_core.dashboard.text import escape, input_errors, warn
from mmcksp_core.fieldwork import Answers, rounds
from mmcksp_core.solver import suggest_budget

# What to do at each of `rounds.find_step`'s steps, and on which page.
_STEPS = (
    ("Print or send the forms of round one.", "Export"),
    ("Load or type in the answers to round one. Then one button makes the lists.", "Answers"),
    ("Print or send the lists of round two. Those who missed round one get one too.", "Export"),
    ("Load or type in the answers to round two. Both rounds then make one network.", "Answers"),
)


def show_step(page: str) -> None:
    """Say what to do next, if the study has two rounds."""
    network = state.network()
    if not (network and (network.first_round or state.settings().goal == "recall")):
        return
    if not (state.design() and (study := current_study()) and (step := rounds.find_step(study))):
        return
    if step > len(_STEPS):
        show_next_step("You can still add late ones to either.", lead="Both rounds have answers.")
        return
    todo, where = _STEPS[step - 1]
    lead = f"Two rounds, step {step} of {len(_STEPS)}."
    show_next_step(todo, None if where == page else where, lead=lead)


def choose_questions(found: Answers, key: str) -> list[str]:
    """Ask which questions to plan on. One about dislike or bullying is not ticked at first."""
    names = [name for name, part in found.by_question.items() if len(part.named)]
    if len(names) < 2:
        return names
    st.caption("Plan on the ties of these questions. Leave out any about dislike or bullying.")
    return [
        name
        for name in names
        if st.checkbox(name, not rounds.is_negative(found, name), key=f"{key}_{name}")
    ]


def offer_second_round(found: Answers) -> None:
    """Offer to make the lists from round one, or to make them again if its answers have changed."""
    parts, network = found.by_question.values(), state.network()
    if not (network and any(len(part.recalled) for part in parts)):
        return
    if any(part.responded_in(2).any() for part in parts):
        return
    chosen = choose_questions(found, "round_on")
    with input_errors():
        planned = rounds.second_round_network(found, chosen)
        if planned == network:
            return
        warn(rounds.warn_before_round_two(found, chosen))
        if network.first_round:
            st.info(escape(rounds.LATE_ANSWERS))
            if not st.button("Make the lists again"):
                return
        elif st.button("Make the lists for round two", type="primary", icon=":material/east:"):
            m, k = suggest_budget(planned)
            state.change(goal="lists", m=m, k=k)
        else:
            return
        state.workspace().network, state.workspace().last_design = planned, None
        state.request_search()
        go_to("Plan")
