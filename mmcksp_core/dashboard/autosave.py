"""Write the tab's study to its file whenever it has changed, if the user agreed to that."""

import threading
from dataclasses import dataclass, replace
from pathlib import Path
from typing import cast

import streamlit as st

from mmcksp_core.dashboard import state
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork import Study
from mmcksp_core.fieldwork.study_store import StoredStudy, list_studies
from mmcksp_core.fieldwork.succession import is_unchanged, list_fieldwork

# Set once the server is known to be closed to other computers. Until then no study is written.
ALLOWED = threading.Event()

_SAVING = threading.Lock()  # a run that was cut short may still be writing when the next begins


@dataclass(frozen=True)
class Autosave:
    """Where one study is kept, and how the last attempt to write it went."""

    file: StoredStudy | None = None  # None if the user chose not to keep it
    written: Study | None = None
    error: InputError | None = None


def find(study: Study) -> Autosave | None:
    """Return what was decided for a study, or None if the user has not been asked."""
    return _find_in(_get_all(), study)


def _find_in(known: dict[str, Autosave], study: Study) -> Autosave | None:
    return next((known[secret] for secret in study.link_secrets if secret in known), None)


def record(study: Study, autosave: Autosave) -> None:
    """Remember where a study is kept. Its link secrets identify it through every change."""
    _get_all().update(dict.fromkeys(study.link_secrets, autosave))


def start(study: Study, folder: str, name: str) -> None:
    """Keep a study in a new file from now on."""
    known, work = _get_all(), state.workspace()
    autosave = Autosave(StoredStudy.create(folder, name, study), study)
    known.update(dict.fromkeys(study.link_secrets, autosave))
    work.saved |= list_fieldwork(study)


def save(study: Study) -> Autosave | None:
    """Write a study if it is kept and has changed. A failure is returned, and tried again later."""
    # Streamlit may end the run whenever its state is touched, so that is done before writing.
    known, work = _get_all(), state.workspace()
    with _SAVING:
        last = _find_in(known, study)
        if last is None or last.file is None:
            return last
        try:
            last.file.check_unchanged()
            is_same = last.written and is_unchanged(last.written, study)
            now = Autosave(last.file if is_same else last.file.save(study), study)
            work.saved |= list_fieldwork(study)
        except InputError as error:
            now = replace(last, error=error)
        known.update(dict.fromkeys(study.link_secrets, now))
        return now


def save_before_export(study: Study) -> None:
    """Make sure that a kept study is on disk, with the edition whose forms are about to go out."""
    if (autosave := save(study)) and autosave.error:
        raise InputError(
            "The forms were not made, because the study must be saved first to record which "
            f"names they show. {autosave.error}"
        )


def could_erase_fieldwork() -> bool:
    """Tell whether a withdrawal in this tab might reach kept answers, or another kept study."""
    study = state.workspace().study
    own = (find(study) if study else None) or Autosave()
    others = ALLOWED.is_set() and len(list_studies()) > bool(own.file)
    return others or bool(study and study.answers)


def follow(path: Path, renamed: StoredStudy | None) -> None:
    """Note that this tab renamed a study's file, or deleted it (None)."""
    known = _get_all()
    for secret, autosave in known.items():
        if autosave.file and autosave.file.path == path:
            moved = renamed and replace(autosave.file, path=renamed.path)
            known[secret] = Autosave(moved, autosave.written)


def _get_all() -> dict[str, Autosave]:
    return cast(dict[str, Autosave], st.session_state.setdefault("autosave", {}))
