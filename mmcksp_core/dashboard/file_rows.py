"""The files of a study or of its answers: a button for one, or a row that describes each."""

from collections.abc import Mapping
from typing import Any

import streamlit as st

from mmcksp_core.dashboard.downloads import download_button
from mmcksp_core.dashboard.study import exported
from mmcksp_core.dashboard.text import escape
from mmcksp_core.export.catalogue import ANSWER_FORMATS, STUDY_FORMATS, answer_files
from mmcksp_core.fieldwork import Answers, Study
from mmcksp_core.fieldwork.platforms.platform import Format
from mmcksp_core.write.files import encode_zip


def file_button(key: str, subject: Study | Answers, label: str, *, primary: bool = False) -> None:
    """Show the button that downloads the format named `key`, or say why it cannot be made."""
    kind = _find_format(key, subject)

    def make() -> bytes:
        if isinstance(subject, Study):
            files = exported(subject, [key])
        else:
            files = answer_files(subject, formats=[key])
        return files[kind.file_name] if "." in kind.file_name else encode_zip(files)

    if not warn_if_blocked(key, subject):
        download_button(label, make, name_download(key, subject), primary=primary)


def name_download(key: str, subject: Study | Answers) -> str:
    """Name a format's download. The forms of two rounds get different names."""
    kind = _find_format(key, subject)
    name = kind.file_name if "." in kind.file_name else f"{kind.file_name}.zip"
    is_round_one = isinstance(subject, Study) and kind.freezes_edition and subject.result.lines
    return f"round-one-{name}" if is_round_one else name


def warn_if_blocked(key: str, subject: Study | Answers) -> bool:
    """Say why a file cannot be made, if that is so, and return whether it is."""
    if reason := _find_format(key, subject).obstacle(subject):
        st.warning(escape(reason))
    return bool(reason)


def file_rows(subject: Study | Answers, rows: Mapping[str, tuple[str, str]]) -> None:
    """Show a row with a download for each format. `rows` gives its title and its purpose."""
    for key, (title, purpose) in rows.items():
        with st.container(border=True, horizontal=True, vertical_alignment="center"):
            with st.container(gap=None):
                st.markdown(f"**{title}**")
                st.markdown(f":gray[:small[{purpose}]]")
            _, dot, ending = _find_format(key, subject).file_name.rpartition(".")
            file_button(key, subject, ending.upper() if dot else "ZIP")


def _find_format(key: str, subject: Study | Answers) -> Format[Any]:
    return STUDY_FORMATS[key] if isinstance(subject, Study) else ANSWER_FORMATS[key]
