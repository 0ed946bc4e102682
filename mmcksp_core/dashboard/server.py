"""The dashboard's server, whether `mmcksp` or `streamlit run app.py` starts it."""

import ipaddress
import socket
import threading
import tomllib
import webbrowser
from collections.abc import AsyncIterator, Iterator, Mapping, Sequence
from contextlib import asynccontextmanager
from typing import Any

import psutil
import streamlit as st
from streamlit import config, net_util

from mmcksp_core.dashboard import autosave
from mmcksp_core.locations import STREAMLIT_OPTIONS
from mmcksp_core.solver.warm_up import prepare_all

_ANY_HOST = "*"
_EVERY_ADDRESS = ("0.0.0.0", "::")


def build_options(host: str, port: int | None) -> dict[str, Any]:
    """Return Streamlit's options for this address. `streamlit run` reads their file itself."""
    found = dict(_flatten(tomllib.loads(STREAMLIT_OPTIONS.read_text(encoding="utf-8"))))
    found["server.address"] = host
    # By which names other computers know this one cannot be told.
    found["server.allowedHosts"].append(host if _is_loopback(host) else _ANY_HOST)
    return found if port is None else {**found, "server.port": port}


def _flatten(table: Mapping[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    for key, value in table.items():
        if isinstance(value, dict):
            yield from _flatten(value, f"{prefix}{key}.")
        else:
            yield prefix + key, value


@asynccontextmanager
async def lifespan(_: object, *, open_browser: bool | None = None) -> AsyncIterator[None]:
    """Greet the user and open a browser, once the server listens.

    By default a browser opens unless the user asked for a headless server.
    """
    # Streamlit would ask an outside service for our public address, and has no option against it.
    vars(net_util)["get_external_ip"] = lambda: None
    host, port = config.get_option("server.address"), config.get_option("server.port")
    print(format_greeting(host, port, config.get_option("server.allowedHosts")), flush=True)
    if all(map(_is_loopback, [host or "", *config.get_option("server.allowedHosts")])):
        autosave.ALLOWED.set()
    if open_browser is None:
        from_file = config.get_where_defined("server.headless").endswith(STREAMLIT_OPTIONS.name)
        open_browser = from_file or not config.get_option("server.headless")
    if open_browser:
        # A thread, since the server must be answering, and some browsers block until closed.
        threading.Thread(
            target=webbrowser.open, args=[_format_url(host, port)], daemon=True
        ).start()
    # The solver gets ready while the user chooses a network.
    threading.Thread(target=prepare_all, daemon=True).start()
    yield


def format_greeting(host: str | None, port: int, allowed_hosts: Sequence[str]) -> str:
    """Say where the dashboard is. Without a `host`, Streamlit listens on every address."""
    lines = [
        f"It is open at {_format_url(host, port)}",
        "Keep this window open. Ctrl-C ends the dashboard.",
    ]
    if not (host and _is_loopback(host)):
        lines += [
            *_describe_addresses(host, port),
            "There is no password: anyone who can reach this address can use the dashboard.",
        ]
        if allowed_hosts and all(map(_is_loopback, allowed_hosts)):
            lines.append("Their browsers will load it only if --server.allowedHosts names it.")
    return "\n".join(lines)


def _describe_addresses(host: str | None, port: int) -> list[str]:
    """Say what to type in a browser on another computer."""
    if host and host not in _EVERY_ADDRESS:
        return [f"Students type {_format_url(host, port)} in their browsers."]
    found = _find_own_addresses(socket.AF_INET6 if host == "::" else socket.AF_INET)
    if not found:
        return ["This computer is on no network. Connect it, then start the dashboard again."]
    if len(found) == 1:
        return _describe_addresses(next(iter(found)), port)
    return [
        "Students type the address that belongs to their network in their browsers:",
        *(f"  {_format_url(address, port)}  ({name})" for address, name in found.items()),
    ]


def _find_own_addresses(family: socket.AddressFamily) -> dict[str, str]:
    """Return this computer's addresses on each connected network, with the connection's name."""
    connected = {name for name, status in psutil.net_if_stats().items() if status.isup}
    return {
        entry.address: name
        for name, entries in psutil.net_if_addrs().items()
        for entry in entries
        if name in connected and entry.family == family
        if not (_is_loopback(entry.address) or ipaddress.ip_address(entry.address).is_link_local)
    }


def _format_url(host: str | None, port: int) -> str:
    name = host if host and host not in _EVERY_ADDRESS else "localhost"
    return f"http://[{name}]:{port}" if ":" in name else f"http://{name}:{port}"


def _is_loopback(host: str) -> bool:
    """Tell whether a host is sure to be this computer. Any other name may lead outside."""
    try:
        return ipaddress.ip_address(host).is_loopback
    except ValueError:
        return host.lower().removesuffix(".") == "localhost"


def show_unexpected_error(error: Exception) -> bool:
    """Show a plain message in place of a traceback, which Streamlit has logged already."""
    with st.container(key="unexpected_error"):
        st.error(
            "This part of the page could not be shown. Nothing you loaded is lost. "
            "The window that started mmcksp has the details.",
            icon=":material/error:",
        )
        st.text(str(error))
    return True
