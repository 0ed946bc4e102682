import asyncio
import re
import socket
import webbrowser
from types import SimpleNamespace

import pytest
import streamlit as st
from streamlit import net_util
from streamlit.testing.v1.util import patch_config_options
from streamlit.web.server.starlette.starlette_websocket import is_host_allowed

from mmcksp_core.cli import launch, main
from mmcksp_core.dashboard import server

WARNING = "no password"


@pytest.fixture
def config(monkeypatch):
    """What Streamlit would be started with."""
    given = {}
    monkeypatch.setattr(st.App, "run", lambda _, config: given.update(config))
    return given


@pytest.fixture
def start(config, monkeypatch, capsys):
    """Goes through the start on any address, without listening, and gives what is printed."""
    monkeypatch.setattr(launch, "_check_address", lambda *_: None)

    def start(host):
        assert main(["--host", host]) == 0
        begin(monkeypatch, config, open_browser=False)
        return capsys.readouterr().out

    return start


def begin(monkeypatch, options, **keywords):
    """Enters the server's lifespan, and gives the addresses opened in a browser."""
    opened = []

    def at_once(target, args=(), daemon=True):
        return SimpleNamespace(start=lambda: target(*args))

    async def enter():
        async with server.lifespan(None, **keywords):
            pass

    monkeypatch.setattr(net_util, "get_external_ip", lambda: "looked up")
    monkeypatch.setattr(webbrowser, "open", opened.append)
    monkeypatch.setattr(server, "prepare_all", lambda: None)
    monkeypatch.setattr(server, "threading", SimpleNamespace(Thread=at_once))
    with patch_config_options(options):
        asyncio.run(enter())
    return opened


def is_let_in(config, host_header):
    with patch_config_options(config):
        return is_host_allowed(host_header)


def test_the_dashboard_keeps_to_this_computer(config, monkeypatch):
    assert main([]) == 0
    assert config["server.address"] == "127.0.0.1"
    assert config["browser.gatherUsageStats"] is False
    begin(monkeypatch, config, open_browser=False)
    assert net_util.get_external_ip() is None


@pytest.mark.parametrize(
    ("host", "header"),
    [
        ("127.0.0.1", "127.0.0.1:8501"),
        ("localhost", "localhost:8501"),
        ("LocalHost", "localhost:8501"),
        ("::1", "[::1]:8501"),
        ("127.0.0.2", "127.0.0.2:8501"),
    ],
)
def test_every_loopback_address_keeps_the_guard(start, config, host, header):
    assert WARNING not in start(host)
    assert is_let_in(config, header)
    assert not is_let_in(config, "other.example:8501")


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "192.0.2.7", "2001:db8::7", "lab.example"])
def test_every_other_address_warns_and_lets_the_class_in(start, config, host):
    said = start(host)
    assert WARNING in said
    assert "allowedHosts" not in said
    assert is_let_in(config, "lab.example:8501")


@pytest.mark.parametrize("host", ["0.0.0.0", None])
def test_streamlit_run_on_another_address_says_why_browsers_are_kept_out(host):
    said = server.format_greeting(host, 8501, ["127.0.0.1", "localhost", "::1"])
    assert "http://localhost:8501" in said
    assert WARNING in said
    assert "--server.allowedHosts" in said


@pytest.mark.parametrize(
    ("headless", "where", "opens"),
    [(True, ".streamlit/config.toml", True), (True, "a flag", False), (False, "a flag", True)],
)
def test_streamlit_run_opens_a_browser_unless_told_not_to(monkeypatch, headless, where, opens):
    monkeypatch.setattr(server.config, "get_where_defined", lambda _: where)
    options = {**server.build_options("::1", 8600), "server.headless": headless}
    assert begin(monkeypatch, options) == ["http://[::1]:8600"] * opens


def test_a_port_in_use_is_explained(config, capsys):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        assert main(["--port", port]) == 2
    assert port in capsys.readouterr().err
    assert not config


@pytest.mark.parametrize("arguments", [["--port", "70000"], ["--host", ""]])
def test_an_impossible_address_is_refused(config, arguments):
    assert main(arguments) == 2
    assert not config


@pytest.mark.parametrize(
    ("host", "connected", "wanted"),
    [
        ("0.0.0.0", ["Wi-Fi"], ["192.0.2.7"]),
        ("0.0.0.0", ["Wi-Fi", "VPN", "Bluetooth"], ["192.0.2.7", "198.51.100.2"]),
        ("0.0.0.0", [], []),
        ("::", ["Wi-Fi"], ["[2001:db8::7]"]),
        ("lab.example", ["Wi-Fi"], ["lab.example"]),
    ],
)
def test_the_teacher_is_told_what_students_type(monkeypatch, host, connected, wanted):
    def entry(address):
        family = socket.AF_INET6 if ":" in address else socket.AF_INET
        return SimpleNamespace(address=address, family=family)

    addresses = {
        "loopback": ["127.0.0.1", "::1"],
        "Wi-Fi": ["192.0.2.7", "2001:db8::7", "fe80::1%en0"],
        "VPN": ["198.51.100.2"],
        "Bluetooth": ["169.254.3.4"],
    }
    status = {name: SimpleNamespace(isup=name in [*connected, "loopback"]) for name in addresses}
    entries = {name: list(map(entry, each)) for name, each in addresses.items()}
    monkeypatch.setattr(server.psutil, "net_if_stats", lambda: status)
    monkeypatch.setattr(server.psutil, "net_if_addrs", lambda: entries)
    said = server.format_greeting(host, 8501, ["*"])
    assert re.findall(r"http://(\S+):8501", said.partition("Students type")[2]) == wanted
    assert ("on no network" in said) == (not wanted)
