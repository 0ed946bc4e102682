"""Taking in files."""

from typing import cast

import streamlit as st

from mmcksp_core.read import InputFile


def new_upload(label: str, key: str) -> InputFile | None:
    return next(iter(new_uploads(label, key, several=False)), None)


def new_uploads(label: str, key: str, *, several: bool = True) -> list[InputFile]:
    """Show an upload box, and return its files on the one run in which they arrive.

    The caller keeps what it reads from them, and the box is then empty again. Left in it, a
    refused file would look loaded, and removing a file from it would seem to unload it.
    """
    arrived, arrivals = f"{key}_arrived", f"{key}_arrivals"
    count = st.session_state.get(arrivals, 0)
    box = f"{key}_{count}" if count else key

    def take() -> None:
        if given := st.session_state[box]:
            uploads = given if several else [given]
            st.session_state[arrived] = [InputFile(u.name, u.getvalue()) for u in uploads]
            st.session_state[arrivals] = count + 1

    st.file_uploader(label, accept_multiple_files=several, key=box, on_change=take)
    return cast(list[InputFile], st.session_state.pop(arrived, []))
