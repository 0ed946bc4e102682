"""Showing text that may hold users' own words."""

import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

import streamlit as st

from mmcksp_core.errors import InputError
from mmcksp_core.phrases import WARNING

_PUNCTUATION = re.compile(r"[!-/:-@\[-`{-~]")
# Streamlit finds links, emoji and icons after it has undone backslashes, so those are broken
# up with an invisible word joiner.
_FOUND_LATE = re.compile(r"(?<=[:@])(?=[\w/+-])|(?<=www)(?=\.)", re.IGNORECASE)


def escape(text: str) -> str:
    """Return Markdown that shows `text` as typed, on one line."""
    inert = _FOUND_LATE.sub("\u2060", " ".join(text.split()))
    return _PUNCTUATION.sub(r"\\\g<0>", inert)


def show_bullets(sentences: Iterable[str]) -> None:
    if items := [f"- {escape(sentence)}" for sentence in sentences]:
        st.markdown("\n".join(items))


def warn(notes: Iterable[str]) -> list[str]:
    """Show the warnings among notes, and return the others."""
    others = []
    for note in notes:
        if note.startswith(WARNING):
            st.warning(escape(note), icon=":material/warning:")
        else:
            others.append(note)
    return others


def show_error(error: Exception) -> None:
    message = str(error)
    if not isinstance(error, InputError):
        message = (
            f"This could not be finished ({type(error).__name__}: {error}). Nothing you loaded "
            "is lost. The window that started mmcksp has the details."
        )
    st.error(escape(message), icon=":material/error:")


@contextmanager
def input_errors(*, stop: bool = False) -> Iterator[None]:
    """Show bad input as a plain message, then carry on after the block, or `stop` the page."""
    try:
        yield
    except InputError as error:
        show_error(error)
        if stop:
            st.stop()
