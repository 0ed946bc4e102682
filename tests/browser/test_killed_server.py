"""A kept study outlives a server that is killed without warning."""

import csv
import io
from contextlib import contextmanager

from playwright.sync_api import expect

from mmcksp_core import Network, personal_lists
from mmcksp_core.fieldwork import Study
from tests.browser.controls import choose
from tests.browser.downloading import downloaded
from tests.browser.servers import PATIENCE, serve
from tests.browser.test_fieldwork import download, upload

NAMES = ["Ada Vance", "Ben Okoro", "Cyra Lund", "Dov Reis", "Emma Rossi", "Fay Kato"]
# Personal lists need no solver, so neither server spends time on getting it ready.
LAUNCH = (
    "import sys; from mmcksp_core.cli import main; from mmcksp_core.dashboard import server; "
    "server.prepare_all = lambda: None; sys.exit(main())"
)


def press(page, label):
    page.get_by_role("button", name=label).filter(visible=True).first.click()


def test_an_export_a_withdrawal_and_answers_outlive_sigkill(browser, tmp_path, monkeypatch):
    monkeypatch.setenv("MMCKSP_HOME", str(tmp_path / "home"))

    @contextmanager
    def dashboard(path):
        """Leaving the block kills the server, while the tab is still open."""
        with contextmanager(serve)(tmp_path, "-c", LAUNCH, "--no-browser", "--port") as server:
            page = context.new_page()
            page.goto(server.url + path)
            yield page

    with browser.new_context(viewport={"width": 1366, "height": 1000}) as context:
        context.set_default_timeout(PATIENCE)
        with dashboard("/Answers") as page:
            study = Study(personal_lists(Network.from_people(NAMES), 5))
            upload(page, "study.json", study.to_bytes())
            press(page, "Keep it")
            expect(page.locator(".st-key-status")).to_contain_text("Saved as")

            page.get_by_role("link", name="Export").click()
            blank = downloaded(page.get_by_role("button", name="Spreadsheet for typing"))
            code = next(csv.DictReader(io.StringIO(blank.read_text("utf-8-sig"))))["edition"]
            page.get_by_role("tab", name="People join or leave").click()
            choose(page, "Who has withdrawn consent?", "Ben Okoro")
            page.keyboard.press("Escape")
            press(page, "Use the repaired plan")
            expect(page.locator(".st-key-status")).to_contain_text("5 people")

            page.get_by_role("link", name="Answers").click()
            rows = {
                "Ada Vance": "Ben Okoro; Cyra Lund",
                "Ben Okoro": "Dov Reis",
                "Fay Kato": "none",
            }
            typed = [f"{who},{code},{named}" for who, named in rows.items()]
            data = "\n".join(["respondent,edition,nominations", *typed]).encode()
            upload(page.locator(".st-key-answers_upload"), "typed.csv", data)
            expect(page.get_by_text("2 of 5 people responded (40%), naming 1 tie")).to_be_visible()
            before = download(page, "Download all results")

        notice = page.get_by_role("dialog")
        expect(notice).to_contain_text("mmcksp has stopped")
        assert "internet" not in notice.inner_text()
        page.close()
        assert not any(b"Okoro" in file.read_bytes() for file in (tmp_path / "home").rglob("*.*"))

        with dashboard("/") as page:
            press(page, "Continue")
            expect(page.get_by_text(f"with the edition code {code} (")).to_be_attached()
            assert download(page, "Download all results") == before
            page.close()
