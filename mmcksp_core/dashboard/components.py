"""Our own scripts as parts of a page. Unlike a frame, one is not reloaded when its data changes."""

from collections.abc import Callable, Mapping
from functools import cache, partial
from pathlib import Path
from typing import Any

import streamlit as st

_ASSETS = Path(__file__).parent / "assets"


def mount_component(
    name: str,
    data: object,
    *,
    key: str,
    listeners: Mapping[str, Callable[[Any], object]],
    library: str = "",
) -> None:
    """Run `assets/<name>.js`, after `library`, on `data`.

    The script sends an event as `{value}`, and that event's listener receives the value.
    """

    def dispatch(event: str) -> None:
        if sent := st.session_state[key].get(event):
            listeners[event](sent["value"])

    mount = st.components.v2.component(name, js=library + _read_script(name))
    callbacks: dict[str, Any] = {
        f"on_{event}_change": partial(dispatch, event) for event in listeners
    }
    mount(key=key, data=data, **callbacks)


@cache
def _read_script(name: str) -> str:
    return (_ASSETS / f"{name}.js").read_text(encoding="utf-8")
