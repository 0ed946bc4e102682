"""The Print tab: whose pages are printed and in which piles, with a preview."""

from functools import partial

import streamlit as st

from mmcksp_core.analysis.groups import grouping_attributes
from mmcksp_core.dashboard import controls, state
from mmcksp_core.dashboard.downloads import download_button
from mmcksp_core.dashboard.file_rows import file_button, name_download, warn_if_blocked
from mmcksp_core.dashboard.study import exported, get_print_column
from mmcksp_core.dashboard.text import escape
from mmcksp_core.export.catalogue import STUDY_FORMATS
from mmcksp_core.fieldwork import Printing, Study
from mmcksp_core.fieldwork.answers.follow_up import list_unanswered
from mmcksp_core.fieldwork.forms import find_namesakes
from mmcksp_core.fieldwork.platforms.paper.printable import make_printable, reprint_round_one
from mmcksp_core.fieldwork.platforms.paper.printing import (
    count_changed,
    list_changed,
    list_earlier_editions,
)
from mmcksp_core.phrases import counted, listed

_PAGES_IN_A_PREVIEW = 10
_EVERYONE, _SILENT, _CHOSEN = "Everyone", "Those who have not answered", "People whom I choose"


def show(study: Study) -> None:
    if warn_if_blocked("print", study):
        return
    row = st.container(horizontal=True)
    title = "Sort into piles, or print for some people only"
    section = st.expander(title, expanded=count_changed(study) > 0, type="compact")
    with section.container(horizontal=True):
        printing = Printing(_choose_piles(study), _choose_people(study))
    if printing.only is not None and not printing.only:
        st.info("Nobody is chosen, so there is nothing to print.")
        return
    if not study.result.lines and any(edition.lines for edition in study.editions):
        with section:
            label = "Download the forms of round one again"
            download_button(label, lambda: reprint_round_one(study, printing), "round-one.html")
    name = STUDY_FORMATS["print"].file_name
    with row:
        download_button(
            "Download the questionnaires",
            lambda: exported(study, ["print"], only=printing.only)[name],
            name_download("print", study),
            primary=True,
        )
        file_button("blank", study, "Spreadsheet for typing in the answers")
        st.caption(escape(_describe(study, printing)), width=700)
        _advise_on_namesakes(study)
    # Only a download freezes the edition, so the preview offers no printing.
    preview = make_printable(study, printing, first=_PAGES_IN_A_PREVIEW).decode()
    st.iframe(preview, height=470, alt="The first questionnaires")


def _describe(study: Study, printing: Printing) -> str:
    piles = printing.make_piles(study)
    text = counted(sum(len(forms) for _, forms in piles), "form")
    if printing.only is not None:
        text += f" out of {len(study.forms):,}"
    if printing.by:
        text += f", in {counted(len(piles), 'pile')} by “{printing.by}”, each with a cover sheet"
    return (
        f"{text}. Open the downloaded file, and print it from your browser. The spreadsheet is "
        "optional, because you can also type in the answers on the Answers page."
    )


def _advise_on_namesakes(study: Study) -> None:
    """List the people who share a name, if only an id or a number tells them apart."""
    network, labels = study.network, study.labels
    unclear = sorted(labels[p] for p in find_namesakes(network) if labels[p] == network.labels[p])
    if not unclear:
        return
    advice = "Add an initial or a nickname to these names in your file, and load the file again."
    if network.attributes:
        advice += " Or choose a detail to show under **Title, consent and other options**."
    st.caption(
        "Respondents may not know who is who, because only an id or a number tells these people "
        f"apart: {escape(listed(unclear))}. {advice}",
        width=700,
    )


def _choose_piles(study: Study) -> str | None:
    if not (columns := grouping_attributes(study.network)):
        return None
    now = get_print_column(study) or ""
    controls.selectbox(
        "Sort into piles by",
        {column: column or "No sorting: one pile" for column in ["", *columns, now]},
        controls.Binding("print_by", now, partial(setattr, state.workspace(), "print_by")),
        width=220,
        help="Each pile gets a cover sheet. The value is printed on every page, so do not choose a "
        "column with private information.",
    )
    return now or None


def _choose_people(study: Study) -> list[str] | None:
    codes = reversed(list_earlier_editions(study))
    since = {f"Those whose page has changed since edition {code}": code for code in codes}
    choices = [_EVERYONE, *since, *([_SILENT] if study.answers else []), _CHOSEN]
    chosen, network = st.selectbox("Print for", choices, width=380), study.network
    if chosen == _CHOSEN:
        labels = {network.ids[f.respondent]: study.labels[f.respondent] for f in study.forms}
        return st.multiselect("People", list(labels), format_func=labels.__getitem__)
    if chosen == _SILENT:
        return list_unanswered(study)
    return list_changed(study, since[chosen]) if chosen in since else None
