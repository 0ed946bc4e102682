"""Where a study in two rounds stands, and the button that starts round two."""

import streamlit as st

from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.frame import go_to, show_next_step
from mmcksp_core.dashboard.study import current_study
from mmcksp_core.dashboard.text import escape, input_errors, warn
from mmcksp_core.export.methods_paragraph import quote_question_text
from mmcksp_core.fieldwork import Answers, Study, rounds
from mmcksp_core.fieldwork.platforms.paper.printing import count_changed, is_of_this_round
from mmcksp_core.phrases import counted
from mmcksp_core.solver import suggest_budget

# What to do at each of `rounds.find_step`'s steps, and on which page.
_STEPS = (
    ("Print or send the forms of round one.", "Export"),
    (
        "Type in or upload the answers to round one. When you have them all, press **Make the "
        "lists for round two**, which appears with the answers.",
        "Answers",
    ),
    ("Print or send the lists of round two. People who missed round one get a list too.", "Export"),
    (
        "Type in or upload the answers to round two. They are added to those of round one.",
        "Answers",
    ),
)


def show_step(page: str) -> bool:
    """Say what to do next if the study has two rounds, and return whether it has."""
    network = state.network()
    if not (network and (network.first_round or state.settings().goal == "recall")):
        return False
    if not (state.design() and (study := current_study()) and (step := rounds.find_step(study))):
        return False
    is_printed = any(is_of_this_round(each, study) for each in study.editions)
    step += step == 3 and is_printed  # repaired lists are no reason to print the round again
    if step > len(_STEPS):
        lead, where = "Both rounds have answers.", "Answers"
        todo = "Check and download the results. You can still add late answers to either round."
    else:
        lead, (todo, where) = f"Two rounds, step {step} of {len(_STEPS)}.", _STEPS[step - 1]
    is_time_to_print = page == "Export" or (page != "Answers" and step <= len(_STEPS))
    if is_time_to_print and (reprint := advise_on_changed_forms(study)):
        todo, where = reprint, "Export"
    has_button = (page, where) == ("Plan", "Export")  # under the plan's headline
    show_next_step(todo, None if where == page or has_button else where, lead=lead)
    return True


def advise_on_changed_forms(study: Study) -> str:
    """Say what to do about forms that have changed since they went out, or return ""."""
    if not (changed := count_changed(study)):
        return ""
    is_new = study.wording.questions.keys() - study.editions[-1].wording.questions.keys()
    answers = (
        "but they do not answer the new question" if is_new else "so nobody has to answer again"
    )
    return (
        f"Since your last download, {counted(changed, 'form')} changed. On paper, choose them "
        "under **Print for** on the Print tab. Online, update your survey with the new files from "
        f"the tab **Online survey**. Answers on the earlier forms still count, {answers}."
    )


def choose_questions(found: Answers, key: str) -> list[str]:
    """Ask which questions to plan on. One about dislike or bullying is not ticked at first."""
    names = [name for name, part in found.by_question.items() if len(part.named)]
    if len(names) < 2:
        return names
    st.caption("Tick the questions to make lists from. Leave out any about dislike or bullying.")
    labels = {name: f"{name} {quote_question_text(found.by_question[name])}" for name in names}
    return [
        name
        for name, label in labels.items()
        if st.checkbox(escape(label), not rounds.is_negative(found, name), key=f"{key}_{name}")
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
        warn(rounds.describe_choice(found, chosen))
        if unclear := len(found.doubts):
            st.warning(
                f"{counted(unclear, 'name', 'is')} unclear, and cannot be used to make the lists. "
                "You can say who was meant on the tab **Set aside**, further down this page."
            )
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
