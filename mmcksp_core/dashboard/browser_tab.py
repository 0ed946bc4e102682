"""Keeping a tab's work when its page is reloaded, and ending its jobs when it is closed.

To Streamlit both are a lost connection, and a reloaded page is a new visitor. So the address holds
a random token, and a visitor who brings the token of a disconnected tab takes over its work, if
they also bring its browser's cookie. A copy of the address starts empty anywhere else.
"""

import re
import secrets
import threading
from copy import copy
from dataclasses import dataclass, field
from typing import Any, cast
from weakref import WeakValueDictionary

import streamlit as st

GRACE_SECONDS = 60.0  # for a page to come back: a reload is slow while a search has every core

_COOKIE = "mmcksp_browser"
_KEPT = ("workspace", "autosave", "jobs")


@dataclass(eq=False)
class _Tab:
    browser: str  # the secret in its cookie
    token: str = field(default_factory=lambda: secrets.token_urlsafe(12))
    kept: dict[str, Any] = field(default_factory=dict)
    connected: bool = True


# Weak, so that the work goes when Streamlit forgets the session.
_TABS: WeakValueDictionary[str, _Tab] = WeakValueDictionary()


def get_link_query() -> dict[str, str]:
    """Return the query that every link within the dashboard carries."""
    return {"tab": _get_tab().token}


def make_cookie_script() -> str:
    """Return JavaScript that sets the browser's cookie, which lasts until it is closed.

    Streamlit can read cookies but not set them.
    """
    return f'document.cookie = "{_COOKIE}={_get_tab().browser}; path=/; SameSite=Strict";'


def carry_over() -> None:
    """Take over the work of the tab that this one reloads, and offer ours to the next."""
    tab = _hold_until_disconnected(_get_tab().token)
    tab.connected = True
    st.session_state.setdefault("jobs", {})
    tab.kept = {key: st.session_state[key] for key in _KEPT if key in st.session_state}
    if st.query_params.get("tab") != tab.token:
        st.query_params.update(get_link_query())


def _get_tab() -> _Tab:
    if "tab" not in st.session_state:
        last = _TABS.get(st.query_params.get("tab", ""))
        browser = _get_browser_secret()
        if last and not last.connected and secrets.compare_digest(last.browser, browser):
            st.session_state.update({key: copy(value) for key, value in last.kept.items()})
            last.kept = {}
        tab = st.session_state["tab"] = _Tab(browser)
        _TABS[tab.token] = tab
    return cast(_Tab, st.session_state["tab"])


def _get_browser_secret() -> str:
    brought = str(st.context.cookies.get(_COOKIE))
    return brought if re.fullmatch("[0-9a-f]{32}", brought) else secrets.token_hex(16)


def _disconnect(tab: _Tab) -> None:
    tab.connected = False
    timer = threading.Timer(GRACE_SECONDS, _stop_jobs_if_closed, [tab])
    timer.daemon = True
    timer.start()


def _stop_jobs_if_closed(tab: _Tab) -> None:
    if not tab.connected:
        for job in list(tab.kept.get("jobs", {}).values()):
            job.stop.set()


@st.cache_resource(scope="session", on_release=_disconnect, show_spinner=False)
def _hold_until_disconnected(token: str) -> _Tab:
    """Cache the tab, so that `_disconnect` is called when the connection is lost.

    Streamlit releases a session's resources at that moment.
    """
    return _TABS[token]
