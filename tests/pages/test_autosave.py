"""A study that is kept on this computer: saving, continuing, and what can go wrong."""

import asyncio
import errno
import os
import threading

import pytest

from mmcksp_core.dashboard import autosave, server
from mmcksp_core.fieldwork import read_study
from mmcksp_core.fieldwork.study_store import StoredStudy, list_studies
from mmcksp_core.samples import load_sample
from tests.fieldwork.studies import small_study
from tests.pages.downloading import downloaded
from tests.pages.test_fieldwork_pages import EXPORT, work
from tests.pages.test_study_sequences import PLAN, on_plan
from tests.solver.cases import school

STUDY = small_study()


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("MMCKSP_HOME", str(tmp_path))
    monkeypatch.setattr(autosave, "ALLOWED", threading.Event())
    autosave.ALLOWED.set()
    return tmp_path


def buttons(app):
    return {button.label: button for button in app.button}


def press(app, label):
    buttons(app)[label].click().run()
    assert not app.exception
    return app


def on_disk():
    [file] = list_studies()
    return read_study(file.path)


@pytest.fixture
def kept(open_page):
    return press(open_page(EXPORT, result=STUDY.result), "Keep it")


def test_people_and_a_withdrawal_are_kept_before_there_is_a_plan(open_page):
    app = on_plan(press(open_page(PLAN, network=STUDY.network), "Keep it"))
    app.multiselect(key="left_out").set_value(["b"]).run().run()
    [file] = list_studies()
    assert b"Ben" not in file.path.read_bytes()
    assert os.name == "nt" or file.path.stat().st_mode & 0o077 == 0
    later = work(press(open_page(), "Continue"))
    assert (later.network.ids, later.last_design) == (tuple("acdef"), None)
    assert (len(later.network.refusals), later.editions) == (1, ())


def test_nothing_is_written_for_a_sample_or_after_a_no(open_page, home):
    assert "Keep it" not in buttons(open_page(PLAN, network=load_sample("karate")))
    app = press(open_page(EXPORT, result=STUDY.result), "Do not keep it")
    downloaded(app, "questionnaires.html")
    assert "Keep it" not in buttons(app)
    assert not list(home.iterdir())


def test_continuing_does_not_take_unexported_lists_for_an_edition(kept, open_page):
    later = press(open_page(), "Continue")
    assert (work(later).last_design.plan, work(later).editions) == (STUDY.plan, ())


def test_a_full_disk_is_reported_and_holds_the_forms_back(kept, monkeypatch):
    def fail(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    with monkeypatch.context() as full:
        full.setattr(os, "fsync", fail)
        kept.button(key="download_questionnaires.html").click().run()
        assert not kept.session_state["outbox"].files
        assert any("No space left" in error.value for error in kept.error)
        assert not on_disk().editions
    downloaded(kept, "questionnaires.html")
    assert [edition.code for edition in on_disk().editions] == [STUDY.edition.code]
    assert not kept.error


def test_two_tabs_never_overwrite_each_other(kept, open_page):
    other = on_plan(press(open_page(), "Continue"))
    downloaded(kept, "questionnaires.html")
    other.multiselect(key="left_out").set_value(["b"]).run().run()
    assert "changed in another tab" in other.error[0].value
    assert (len(on_disk().editions), on_disk().network.people_count) == (1, 5)
    assert not press(other, "Open the saved study").error
    assert (len(work(other).editions), work(other).network.people_count) == (1, 5)
    assert "changed in another tab" in kept.run().error[0].value


def test_a_study_can_be_renamed_and_deleted(kept):
    app = kept.switch_page("app.py").run()
    next(box for box in app.text_input if box.label == "New name").set_value("7A/7B: spring")
    press(app, "Rename the study")
    assert [file.name for file in list_studies()] == ["7A 7B spring"]
    assert not app.error
    press(app, "Delete permanently").run()
    assert (list_studies(), work(app).network) == ([], STUDY.network)


def test_a_name_that_is_taken_is_not_overwritten(home):
    files = [StoredStudy.create(home / "mine", "con", STUDY) for _ in range(2)]
    assert [file.name for file in files] == ["Study con", "Study con (2)"]
    assert set(list_studies()) == set(files)


@pytest.mark.parametrize(("host", "is_listed"), [("127.0.0.1", True), ("0.0.0.0", False)])
def test_a_dashboard_open_to_others_neither_lists_nor_keeps(
    host, is_listed, home, monkeypatch, open_page
):
    async def start():
        async with server.lifespan(None, open_browser=False):
            pass

    StoredStudy.create(home / "studies", "Mine", STUDY)
    autosave.ALLOWED.clear()
    with monkeypatch.context() as patch:
        patch.setattr(server.config, "get_option", server.build_options(host, 1).get)
        patch.setattr(server, "prepare_all", lambda: None)
        asyncio.run(start())
    offered = buttons(open_page(network=STUDY.network))
    assert ("Continue" in offered, "Keep it" in offered) == (is_listed, is_listed)


def test_a_withdrawal_that_reaches_another_kept_wave_is_confirmed_first(open_page, home):
    StoredStudy.create(home / "studies", "Last year", STUDY)
    app = on_plan(open_page(PLAN, result=STUDY.result))
    on_plan(app.multiselect(key="left_out").set_value(["b"]).run())
    assert work(app).network.people_count == on_disk().network.people_count == 6
    press(app, "Erase them")
    assert work(app).network.people_count == on_disk().network.people_count == 5
    assert "Last year" in app.info[0].value


def test_a_district_is_kept_before_it_has_a_plan_and_plan_asks_in_its_sidebar(open_page):
    app = open_page(PLAN, network=school([30] * 70))
    assert "Keep it" not in [button.label for button in app.main.button]
    press(app, "Keep it")
    later = work(press(open_page(), "Continue"))
    assert (later.network.people_count, later.last_design) == (2100, None)
