"""Show the response, the ties and the files of results."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from mmcksp_core.dashboard import state, two_rounds
from mmcksp_core.dashboard.answers import estimates, response, settle_names, sharing
from mmcksp_core.dashboard.downloads import download_button
from mmcksp_core.dashboard.file_rows import file_rows
from mmcksp_core.dashboard.frame import go_to
from mmcksp_core.dashboard.picture import show_network_picture
from mmcksp_core.dashboard.study import start_next_wave
from mmcksp_core.dashboard.tables import show_table
from mmcksp_core.dashboard.tabs import show_tabs
from mmcksp_core.dashboard.text import input_errors, show_bullets, warn
from mmcksp_core.export.catalogue import answer_files
from mmcksp_core.fieldwork import Answers, Study, next_wave_network, repair
from mmcksp_core.fieldwork.study_file.kept_answers import Repeats
from mmcksp_core.phrases import counted
from mmcksp_core.write.files import encode_zip


def show(found: Answers, study: Study) -> None:
    notes = warn(found.notes)
    if found.declined:
        _offer_withdrawal(found.declined, study)
    if found.repeated:
        _choose_repeats(study)
    two_rounds.offer_second_round(found)
    overview, details = st.container(key="observed").columns([3, 7], gap="medium")
    with overview:
        answers = _choose_question(found)
        _choose_tie_from(answers, study)
        _show_response(answers)
        shared = sharing.choose(found)
        with st.container(horizontal=True):
            download_button(
                "Download all results (zip)",
                lambda: encode_zip(answer_files(shared)),
                "observed.zip" if shared is found else "observed-without-names.zip",
                primary=True,
            )
            if any(part.responded_in(2).any() for part in found.by_question.values()):
                _offer_next_wave(found)
        with st.expander("How the files were read", type="compact"):
            show_bullets(notes)
    with details:
        settle_names.offer_undo(study)
        sections: dict[str, Callable[[Answers], None]] = (
            {"Set aside": settle_names.show} if answers.set_aside else {}
        )
        sections |= {
            "Estimates": estimates.show,
            "Ties": _show_ties,
            "Response": lambda part: response.show(part, found, study),
            "Files": lambda part: _show_files(shared.by_question[part.question]),
        }
        show_tabs(f"answers_tab_{len(sections)}", sections, answers)


def _choose_repeats(study: Study) -> None:
    choices: dict[Repeats, str] = {"all": "All their ticks", "latest": "Only their latest response"}
    label = "For people who answered more than once, count"
    place = list(choices).index(study.repeats)
    chosen = st.radio(label, list(choices), place, choices.__getitem__, horizontal=True)
    if chosen != study.repeats:
        state.workspace().study = replace(study, repeats=chosen)
        st.rerun()


def _offer_withdrawal(ids: tuple[str, ...], study: Study) -> None:
    with st.popover(f"Withdraw the {counted(len(ids), 'person')} who did not consent"):
        st.markdown(
            "This erases their names, their answers and what others said about them, and takes "
            "them off the lists. The answers cannot be brought back without their files."
        )
        if st.button("Withdraw them", key="withdraw_declined", type="primary"):
            with input_errors():
                state.adopt(repair(study.result, leave=ids).result)
                st.rerun()


def _choose_tie_from(answers: Answers, study: Study) -> None:
    if answers.scale:
        steps, label = answers.scale.steps, "A pair is a tie from"
        key = f"tie_from_{answers.question}_{answers.tie_from}"
        step = st.selectbox(label, steps[1:], answers.tie_from - 1, key=key)
        if step != steps[answers.tie_from]:
            with input_errors():
                state.workspace().study = study.counting_ties_from(
                    answers.question, steps.index(step)
                )
                st.rerun()


def _choose_question(found: Answers) -> Answers:
    if not found.parts:
        return found
    names = list(found.by_question)
    key = f"question_of_{'_'.join(names)}"
    name = st.segmented_control("Question", names, default=names[0], required=True, key=key)
    return found.by_question[name or names[0]]


def _offer_next_wave(found: Answers) -> None:
    names = [name for name, part in found.by_question.items() if len(part.named)]
    if len(names) > 1:
        with st.popover("Plan the next wave", icon=":material/east:"):
            chosen = two_rounds.choose_questions(found, "wave_on")
            go = st.button("Plan on the ties of these", key="next_wave", disabled=not chosen)
    else:
        chosen = names
        go = bool(names) and st.button("Plan the next wave", icon=":material/east:")
    if go:
        start_next_wave(next_wave_network(found, chosen))
        go_to("Plan")


def _show_response(answers: Answers) -> None:
    first, *rest = answers.sentences()
    with st.container(border=True):
        st.subheader(first, anchor=False)
        if aside := len(answers.set_aside):
            st.markdown(f":orange[**{counted(aside, 'answer')} set aside**]")
        st.caption(" ".join(rest))


def _show_ties(answers: Answers) -> None:
    if len(answers.named):
        st.caption("Two people who named each other are one line, and two rows of the table.")
        show_network_picture(answers.to_network())
    show_table(answers.edge_list(), "ties")


def _show_files(answers: Answers) -> None:
    rows = {
        "edges": ("Edge list", "A row per tie, from the respondent to the person named."),
        "pairs": (
            "Pairs asked about",
            "1, 0 or NA, with the chance and weight that statistics need.",
        ),
        "matrix": ("Matrix", "1, 0, or NA for not observed, which is not missing at random."),
        "graphml": ("Network for Gephi", "Directed, with who responded marked."),
        "rsiena": ("Matrix for RSiena", "With NA for not observed, and 10 for structural zeros."),
        "ucinet": ("Matrix for UCINET", "In DL format, with unobserved pairs as missing values."),
        "people": ("People", "Their attributes, and whether they responded."),
        "estimates": ("Estimates", "With their intervals, and the ties between groups."),
        "report": ("Report", "The response and the estimates, with a methods paragraph."),
    }
    if answers.scale:
        rows["values"] = ("Matrix of values", "The step of each pair, counting from 0, or NA.")
    file_rows(answers, rows)
