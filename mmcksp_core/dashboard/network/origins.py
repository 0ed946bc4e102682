"""The ways to say who is in the study: a sample, a file, names or a saved study."""

from collections.abc import Callable

import streamlit as st

from mmcksp_core import Network
from mmcksp_core.dashboard.frame import go_to
from mmcksp_core.dashboard.network import corrections, pasting
from mmcksp_core.dashboard.network.proposal import (
    load_and_plan,
    loaded_source,
    propose,
    read_proposed,
)
from mmcksp_core.dashboard.network.sample_cards import show_samples
from mmcksp_core.dashboard.source import Source
from mmcksp_core.dashboard.study import open_study
from mmcksp_core.dashboard.text import input_errors
from mmcksp_core.dashboard.uploads import new_upload
from mmcksp_core.fieldwork import read_study
from mmcksp_core.read import InputFile
from mmcksp_core.read.files import holds_study

_STEPS = {
    "1. Say who is in the study": "A list of names is enough. If you already know some **ties** "
    "between the people, such as last year's friendships, upload that **network**.",
    "2. Choose a design": "Say how many questionnaires you can use and how many names fit on "
    "each. Or ask in two rounds, or survey each class by itself.",
    "3. Print or send the forms": "The program chooses the names on each questionnaire (its "
    "**roster**), so that as many ties as possible are asked about, or **covered**.",
    "4. Load the answers": "You get the network as a picture and as files. If the lists had a few "
    "**random names**, you also get estimates of how many ties were missed.",
}


def show() -> None:
    ways: dict[str, tuple[str, Callable[[], None]]] = {
        "sample": (":material/science: Try a sample", show_samples),
        "file": (":material/upload_file: Upload a file", _upload_network),
        "names": (":material/groups: Names only", _enter_names),
        "study": (":material/folder_open: Open a saved study", _upload_study),
    }
    way = st.segmented_control(
        "Start from",
        list(ways),
        default="sample",
        format_func=lambda way: ways[way][0],
        required=True,
        key="way",
        label_visibility="collapsed",
        width="stretch",
        persist_state="session",
    )
    with input_errors():
        ways[way][1]()
    read_proposed()
    corrections.show_pending_file()


def _upload_network() -> None:
    _upload(
        "Upload a network of known ties (such as an earlier survey), or a list of names. It can be "
        "a survey export, or an Excel, CSV, Stata, SPSS, R, GraphML, Pajek or UCINET DL file."
    )


def _upload_study() -> None:
    _upload("Upload the study that you saved (study.json), to continue it or to load answers.")


def _upload(label: str, key: str = "network_file", **options: str) -> None:
    """Show an upload box that takes either a network or a study."""
    file = new_upload(label, key)
    if file and holds_study(file):
        _open_study_file(file)
    elif file:
        propose(Source(file, options=options))


def _open_study_file(file: InputFile) -> None:
    propose(None)
    with st.spinner("Opening the study…"):
        study = read_study(file)
    open_study(study)
    go_to("Answers" if study.editions else "Plan")  # with editions, its forms have gone out


def _enter_names() -> None:
    st.caption("Start here if you know who is in the study, but not who is tied to whom.")
    label = "Upload a class list or a staff list, as an Excel or CSV file."
    _upload(label, "names_file", shape="names")
    source = loaded_source()
    is_loaded = source is not None and isinstance(source.origin, InputFile)  # and needs the room
    box = st.expander("Or paste names, or give a number of people") if is_loaded else st.container()
    pasted, counted = box.columns([3, 2])
    with pasted.form("names", height="stretch"):
        text = st.text_area(
            "Or paste the names, one on each line, or rows from a spreadsheet",
            placeholder="Amara Okafor\nBen Lindqvist\nChloé Martin",
            key="pasted_names",
            persist_state="session",
        )
        use_names = st.form_submit_button("Use these names")
    with counted.form("head_count", height="stretch"):
        people = st.number_input("Or just say how many people there are", value=60, step=1)
        use_count = st.form_submit_button("Use this head count")
    if use_names:
        pasting.propose_names(text)
    pasting.ask_if_in_doubt()
    if use_count:
        load_and_plan(Network.from_people(people))


def show_introduction() -> None:
    """Show the steps of a study, for someone who has loaded nothing yet."""
    st.space("xsmall")
    st.subheader("How it works", anchor=False)
    columns = st.columns(len(_STEPS), gap="medium")
    for column, (step, text) in zip(columns, _STEPS.items(), strict=True):
        column.markdown(f"**:primary[{step}]**  \n{text}")
    st.caption(
        ":material/lock: Your files stay on the computer that runs this dashboard. Nothing is "
        "saved there unless you agree to keep a study."
    )
