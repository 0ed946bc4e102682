"""The files for a survey platform, one platform at a time."""

from dataclasses import replace

import streamlit as st

from mmcksp_core.dashboard import state
from mmcksp_core.dashboard.file_rows import file_rows, warn_if_blocked
from mmcksp_core.dashboard.text import escape, input_errors, warn
from mmcksp_core.fieldwork import Study
from mmcksp_core.fieldwork.platforms.addresses import address_notes
from mmcksp_core.fieldwork.platforms.pasted.writer import HOW
from mmcksp_core.fieldwork.platforms.xlsform.links import checked_address


def show(study: Study) -> None:
    platforms = {
        "KoboToolbox or ODK": _xlsform,
        "Qualtrics": _qualtrics,
        "Google or Microsoft": _pasted,
    }
    platform = st.segmented_control(
        "Platform",
        list(platforms),
        default=next(iter(platforms)),
        required=True,
        key="platform",
        label_visibility="collapsed",
    )
    assert platform
    platforms[platform](study)
    st.caption("Not yet tried on a live account: send yourself a form, and load your own answer.")


def _xlsform(study: Study) -> None:
    picker = "Respondents pick their own name, and could pick anyone's. Upload it as an XLSForm."
    file_rows(study, {"xlsform": ("With an interviewer or in class", picker)})
    with st.expander("From home, by personal link", icon=":material/link:", key="by_link"):
        if not warn_if_blocked("link-form", study):
            _links(study)


def _links(study: Study) -> None:
    deploy = "Upload it as a project of its own, and allow submissions without a login."
    file_rows(study, {"link-form": ("1. The form", deploy)})
    typed = st.text_input(
        "**2. Its web address,** once deployed", study.form_address, key="form_address"
    )
    with input_errors():
        if (address := checked_address(typed)) != study.form_address:
            study = state.workspace().study = replace(study, form_address=address)
        if address:
            merge = "For mail merge. After a repair, replace the form: the links stay valid."
            file_rows(study, {"links": ("3. The links", merge)})
            _addresses(study)
    st.markdown(
        "**A link protects the answers.** It has a random key, so nobody can answer as someone "
        "else unless they get hold of that person's link.\n\n"
        "**It does not hide the lists.** Anyone with the form's address who reads its source can "
        "see every name, id and list."
    )


def _qualtrics(study: Study) -> None:
    if warn_if_blocked("qsf", study):
        return
    rows = {
        "qsf": ("1. The survey", "Create a project from this file."),
        "contacts": ("2. The contacts", "Upload them and send personal links. Lists are merged."),
    }
    file_rows(study, rows)
    _addresses(study)
    with st.expander("If Qualtrics refuses the QSF", type="compact"):
        plain = "Import it into an empty survey. It may show blank boxes, and requires no answer."
        file_rows(study, {"qualtrics": ("The survey as text", plain)})


def _pasted(study: Study) -> None:
    if not warn_if_blocked("paste", study):
        file_rows(study, {"paste": ("Text to paste", "The titles and names for each form.")})
        st.markdown("\n".join(f"1. {escape(step)}" for step in HOW))


def _addresses(study: Study) -> None:
    if remarks := warn(address_notes(study)):
        st.caption(escape(" ".join(remarks)))
