"""The one way that a page hands over a file.

Streamlit's own download button either makes its file on every run, or makes it beside the run that
takes in the last edit. Ours is an ordinary button. Its run makes the file, which then waits in the
tab's outbox until the browser says that it has saved it.
"""

import secrets
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, field
from typing import NamedTuple, cast

import streamlit as st

from mmcksp_core.dashboard.components import mount_component
from mmcksp_core.dashboard.text import input_errors

_CLICK_TIMEOUT = 10.0  # seconds within which a run must start, or the user has gone elsewhere


class File(NamedTuple):
    name: str
    data: bytes


@dataclass
class Outbox:
    """A tab's pending clicks and files.

    Any run can be cut short by the next, so they are kept until they are done.
    """

    clicked: dict[str, float] = field(default_factory=dict)  # when, by file name
    files: dict[str, File] = field(default_factory=dict)  # by a token, so that each is saved once
    # A run that was cut short goes on until its file is made, and the next must wait for it.
    making: threading.Lock = field(default_factory=threading.Lock)

    def click(self, file_name: str) -> None:
        self.clicked[file_name] = time.monotonic()

    def forget(self, token: str) -> None:
        self.files.pop(token, None)


def download_button(
    label: str,
    make: Callable[[], bytes],
    file_name: str,
    *,
    primary: bool = False,
) -> None:
    """Show a button that saves a file.

    `make` is called once for each click, in the run that the click starts, so it sees every edit
    before it. It may change the tab's work: the page is drawn again afterwards.
    """
    outbox = _get_outbox()
    st.button(
        label,
        key=f"download_{file_name}",
        on_click=outbox.click,
        args=(file_name,),
        type="primary" if primary else "secondary",
        icon=":material/download:",
    )
    if file_name in outbox.clicked:
        with input_errors(), st.spinner("Making the file"):
            _make(outbox, make, file_name)
            st.rerun()


def send_files() -> None:
    """Send the files that are made to the browser. Every page does so before anything else."""
    outbox = _get_outbox()
    with outbox.making:
        oldest = time.monotonic() - _CLICK_TIMEOUT
        outbox.clicked = {name: when for name, when in outbox.clicked.items() if when > oldest}
    with st.container(key="unseen"):
        _send(outbox)


def _make(outbox: Outbox, make: Callable[[], bytes], file_name: str) -> None:
    with outbox.making:
        if file_name not in outbox.clicked:
            return
        try:
            outbox.files[secrets.token_hex(8)] = File(file_name, make())
        except Exception:  # not Streamlit's ending of a run, after which the click still stands
            del outbox.clicked[file_name]
            raise
        del outbox.clicked[file_name]


@st.fragment
def _send(outbox: Outbox) -> None:
    for token, file in list(outbox.files.items()):
        # Only bytes that travel alone stay binary, so the name goes before them.
        parcel = f"{token}/{file.name}\0".encode() + file.data
        mount_component("saving", parcel, key=f"file_{token}", listeners={"saved": outbox.forget})


def _get_outbox() -> Outbox:
    return cast(Outbox, st.session_state.setdefault("outbox", Outbox()))
