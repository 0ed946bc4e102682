"""Ask whether to keep a study on this computer, and show whether it is saved."""

from dataclasses import replace
from pathlib import Path

import streamlit as st

from mmcksp_core import InputError, PersonalLists
from mmcksp_core.dashboard import autosave, jobs, state
from mmcksp_core.dashboard.autosave import Autosave
from mmcksp_core.dashboard.study import choose_wording, current_study, open_study
from mmcksp_core.dashboard.text import escape, input_errors, warn
from mmcksp_core.dashboard.workspace import Workspace
from mmcksp_core.design.lists import Lists
from mmcksp_core.fieldwork import Study, Wording
from mmcksp_core.fieldwork.study_store import (
    StoredStudy,
    StudyChangedError,
    list_folders,
    spread_withdrawals,
)
from mmcksp_core.fieldwork.succession import is_unchanged
from mmcksp_core.phrases import shorten
from mmcksp_core.samples import CLASS_LIST, SAMPLES

_POLL_SECONDS = 2  # for changes that a page makes after its frame is drawn
_FULL_PAGES = ("Plan", "Export")  # they have no room for the question, so their sidebar asks it


def save_changes() -> Autosave | None:
    """Save the tab's study if it is kept, and return how that stands."""
    try:
        study = _build_snapshot()
    except InputError as error:
        last = (stale := state.workspace().study) and autosave.find(stale)
        return replace(last, error=error) if last and last.file else None
    if study is None:
        return None
    saved = autosave.save(study)
    # Refusals that the study came with are not spread: a copy may have readmitted those people.
    seen, now = st.session_state.setdefault("refusals_seen", {}), study.network.refusals
    notes = st.session_state.setdefault("withdrawal_notes", [])
    keys = {refusal.key for refusal in now}
    notes += spread_withdrawals(study, seen.get(study.link_secrets[0], keys))
    seen[study.link_secrets[0]] = keys
    return saved


def show_status(saved: Autosave | None, page: str) -> None:
    """Say in the sidebar whether the study is saved."""
    if saved and saved.file:
        _keep_saving(str(saved.error))
        return
    study = state.workspace().study
    is_undecided = study and not saved and page in _FULL_PAGES and _can_be_kept()
    if is_undecided or state.workspace().is_unsaved:
        st.caption(":orange[:material/save: Study not saved]")
    if study and (saved or is_undecided):
        with st.popover("Keep this study", type="tertiary" if saved else "secondary"):
            if saved:
                _ask_where(study, "again", "Keep it on this computer")
            else:
                _ask_whether_to_keep(study)


def show_banner(saved: Autosave | None, page: str) -> None:
    """Ask once whether to keep a study, or say why it could not be saved."""
    if notes := st.session_state.get("withdrawal_notes"):
        for note in warn(notes):
            st.info(escape(note))
        st.button("Close this notice", on_click=notes.clear, type="tertiary")
    study = state.workspace().study
    is_needed = saved.error if saved else page not in _FULL_PAGES
    if not (is_needed and study and _can_be_kept()):
        return
    with st.container(border=True, key="autosave_banner"):
        if saved and saved.file:
            _show_failure(study, saved.file, saved)
        else:
            _ask_whether_to_keep(study)


def _ask_whether_to_keep(study: Study) -> None:
    st.markdown(
        "**Keep this study on this computer?** Every change is then saved as you work, and you "
        "can continue from the first page another day. The saved file contains people's names."
    )
    _ask_where(study, "first", "Keep it", decline="Do not keep it")


def resume(file: StoredStudy, *, merge: bool = False) -> Study:
    """Open a kept study in this tab. With `merge`, the tab's own fieldwork is added to it."""
    file, stored = file.read()
    if not merge:
        jobs.cancel()
        st.session_state["workspace"] = Workspace()
    # Whatever exports a kept study records the edition in it, so other lists have not gone out.
    open_study(replace(stored, is_draft=True))
    study = _build_snapshot() or stored
    st.session_state.pop("refusals_seen", None)
    autosave.record(study, Autosave(file, None if merge else study))
    return study


def _can_be_kept() -> bool:
    """Tell whether the study is the user's own, on a server that may write files."""
    network, samples = state.network(), {CLASS_LIST, *(sample.title for sample in SAMPLES.values())}
    is_own = network is not None and network.title.removeprefix("Answers: ") not in samples
    return is_own and autosave.ALLOWED.is_set()


def _build_snapshot() -> Study | None:
    """Return all that the tab knows as a study. Until there is a plan, its lists are empty."""
    work = state.workspace()
    if not (work.network and _can_be_kept()):
        return None
    if study := current_study(even_if_stale=work.last_design is not None):
        return study
    if work.study is None or work.study.network is not work.network:
        empty = PersonalLists(chosen=Lists(work.network, []), max_names=1)
        study = work.study or Study(empty, is_draft=True)
        is_unworded = not study.names_listed and study.wording in (
            Wording(),
            choose_wording(study.network),
        )
        work.study = study.with_result(empty, draft=True)
        if is_unworded:
            work.study = replace(work.study, wording=choose_wording(work.network))
    return work.study


@st.fragment(run_every=_POLL_SECONDS)
def _keep_saving(error_shown: str) -> None:
    saved = save_changes()
    if not (saved and saved.file) or str(saved.error) != error_shown:
        st.rerun()
    if saved.error:
        st.caption(":red[:material/error: Study not saved]")
    else:
        name = escape(shorten(saved.file.name, 24))
        st.caption(f":material/check: Saved as “{name}”", help=escape(str(saved.file.path)))


def _show_failure(study: Study, file: StoredStudy, saved: Autosave) -> None:
    st.error(
        escape(
            f"{saved.error} Your work is still open in this browser tab, but it is not being saved."
        ),
        icon=":material/error:",
    )
    if isinstance(saved.error, StudyChangedError) and file.path.exists():
        has_changes = not (saved.written and is_unchanged(saved.written, study))
        with st.container(horizontal=True, vertical_alignment="center"):
            if st.button("Open the saved study", type="primary"):
                with input_errors():
                    resume(file, merge=has_changes)
                    st.rerun()
            if has_changes:
                st.caption(
                    "The saved plan and questions will replace the ones that you see here. "
                    "Any withdrawals and answers that you entered here will be kept."
                )
    _ask_where(study, "copy", "Save as a separate study", decline="Stop saving")


def _ask_where(study: Study, key: str, accept: str, *, decline: str = "") -> None:
    title = study.network.title
    title = Path(title).stem if Path(title).suffix[1:].isalpha() else title
    with st.form(f"keep_{key}_{study.link_secrets[0][:8]}", border=False):
        with st.container(horizontal=True, vertical_alignment="bottom"):
            name = st.text_input("Name of the study", title or "My study", width=220)
            folder = st.text_input("Folder", str(list_folders()[0]))
            is_kept = st.form_submit_button(
                accept, type="secondary" if key == "copy" else "primary"
            )
            if decline and st.form_submit_button(decline):
                autosave.record(study, Autosave())
                st.rerun()
        if is_kept:
            with input_errors():
                autosave.start(study, folder.strip().strip('"'), name)
                st.rerun()
