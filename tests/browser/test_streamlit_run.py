"""`streamlit run app.py` gives the same dashboard as `mmcksp`."""

import pytest
from playwright.sync_api import expect

from mmcksp_core.locations import APP_HOME
from tests.browser.servers import serve


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("elsewhere")


@pytest.fixture(scope="module")
def server(browser, folder):
    run = ["-m", "streamlit", "run", str(APP_HOME / "app.py"), "--server.headless", "true"]
    yield from serve(folder, *run, "--server.port")


def test_it_has_our_greeting_sidebar_and_theme(planned, server, folder):
    assert f"It is open at {server.url}\n" in (folder / "log.txt").read_text(encoding="utf-8")
    expect(planned.get_by_test_id("stSidebarNav")).to_have_count(0)
    expect(planned.get_by_test_id("stApp")).to_have_css("color", "rgb(28, 39, 51)")
