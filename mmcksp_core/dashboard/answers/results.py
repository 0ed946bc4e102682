"""Show the network that was found, with the response, the estimates and the files."""

from collections.abc import Callable
from dataclasses import replace

import streamlit as st

from mmcksp_core.dashboard import state, two_rounds
from mmcksp_core.dashboard.answers import (
    estimates,
    observed_picture,
    response,
    settle_names,
    sharing,
)
from mmcksp_core.dashboard.downloads import download_button
from mmcksp_core.dashboard.file_rows import file_rows
from mmcksp_core.dashboard.frame import go_to
from mmcksp_core.dashboard.next_step import offer_people_changes
from mmcksp_core.dashboard.study import start_next_wave
from mmcksp_core.dashboard.tables import show_table
from mmcksp_core.dashboard.tabs import show_tabs
from mmcksp_core.dashboard.text import escape, input_errors, show_bullets, warn
from mmcksp_core.export.catalogue import answer_files
from mmcksp_core.export.methods_paragraph import quote_question_text
from mmcksp_core.fieldwork import Answers, Study, next_wave_network, repair
from mmcksp_core.fieldwork.answers.diagnostics import POOLED
from mmcksp_core.fieldwork.study_file.kept_answers import Repeats
from mmcksp_core.phrases import WARNING, counted
from mmcksp_core.write.files import encode_zip

_NEXT_WAVE = (
    "Start a new study of the same people, planned on the ties that you have just found. "
    "Download the results of this wave first."
)


def show(found: Answers, study: Study) -> None:
    # Export asks before a reworded question goes out, so here the pooling needs only a mention.
    pooled = [note for note in found.notes if note.endswith(POOLED)]
    notes = warn(note for note in found.notes if note not in pooled)
    for note in pooled:
        st.caption(escape(f"Note that {note.removeprefix(WARNING)}"))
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
        shown = shared.by_question[answers.question]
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
        offer_people_changes()
    with details:
        if len(shown.named):
            observed_picture.show(shown)
        settle_names.offer_undo(study)
        sections: dict[str, Callable[[], None]] = {
            "Set aside": lambda: settle_names.show(answers),
            "Estimates": lambda: estimates.show(shown),
            "Ties": lambda: _show_ties(shown),
            "Response": lambda: response.show(shown, found, study),
            "Files": lambda: _show_files(shown),
        }
        if not answers.set_aside:
            del sections["Set aside"]
        show_tabs(f"answers_tab_{len(sections)}", sections)


def _choose_repeats(study: Study) -> None:
    choices: dict[Repeats, str] = {"all": "All their responses", "latest": "Only their latest one"}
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
            "them off the lists. To get these answers back, you would have to load them again. "
            "If the survey is still open, replace its forms with new ones from the Export page."
        )
        if st.button("Withdraw them", key="withdraw_declined", type="primary"):
            with input_errors():
                state.adopt(repair(study.result, leave=ids).result)
                st.rerun()


def _choose_tie_from(answers: Answers, study: Study) -> None:
    if answers.scale:
        steps, label = answers.scale.steps, "Lowest answer that counts as a tie"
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
    name = name or names[0]
    st.caption(escape(quote_question_text(found.by_question[name])))
    return found.by_question[name]


def _offer_next_wave(found: Answers) -> None:
    names = [name for name, part in found.by_question.items() if len(part.named)]
    if len(names) > 1:
        with st.popover("Plan the next wave", icon=":material/east:"):
            st.markdown(_NEXT_WAVE)  # as a tooltip, it would cover the button below
            chosen = two_rounds.choose_questions(found, "wave_on")
            go = st.button("Plan with the ticked questions", key="next_wave", disabled=not chosen)
    else:
        chosen = names
        go = bool(names) and st.button(
            "Plan the next wave", icon=":material/east:", help=_NEXT_WAVE
        )
    if go:
        start_next_wave(next_wave_network(found, chosen))
        go_to("Plan")


def _show_response(answers: Answers) -> None:
    first, *rest = answers.sentences()
    with st.container(border=True):
        st.subheader(first, anchor=False)
        if aside := len(answers.set_aside):
            st.markdown(f":orange[**{counted(aside, 'answer')} set aside**] (not counted)")
        st.caption(" ".join(rest))


def _show_ties(answers: Answers) -> None:
    st.caption("Each row is one person (the source) who named another (the target).")
    show_table(answers.edge_list(), "ties")


def _show_files(answers: Answers) -> None:
    rows = {
        "edges": ("Edge list", "One row for each tie, from the respondent to the person named."),
        "pairs": (
            "Pairs asked about",
            "One row for each name that a respondent was asked about: 1 for a tie, 0 for no tie "
            "and NA for no answer. It includes the sampling weights.",
        ),
        "matrix": (
            "Matrix",
            "1 for a tie, 0 for no tie, and NA if the pair was not asked about or not answered. "
            "The NA values are not missing at random.",
        ),
        "graphml": ("Network for Gephi", "A directed network that also marks who responded."),
        "rsiena": ("Matrix for RSiena", "NA marks missing data, and 10 marks structural zeros."),
        "ucinet": ("Matrix for UCINET", "In DL format, with unobserved pairs as missing values."),
        "people": ("People", "Each person's attributes, and whether they responded."),
        "estimates": ("Estimates", "The estimates with their 95% intervals."),
        "report": ("Report", "A summary of the results to print, with a methods paragraph."),
    }
    if not answers.estimates.quantities:
        del rows["estimates"]
    if answers.scale:
        rows["values"] = (
            "Matrix of values",
            "Each answer on the scale as a number, with 0 for the lowest and NA for missing data.",
        )
    file_rows(answers, rows)
