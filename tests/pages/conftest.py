from pathlib import Path

import pytest
from streamlit.testing.v1 import AppTest

from mmcksp_core.dashboard import sample_cache
from mmcksp_core.dashboard.plan import proof
from mmcksp_core.dashboard.settings import Settings
from mmcksp_core.dashboard.workspace import Workspace

APP = Path(__file__).parents[2] / "app.py"


def _settle(app):
    """Run until no job is left running, as the page's own polling would."""
    for _ in range(10):
        jobs = app.session_state["jobs"].values() if "jobs" in app.session_state else []
        assert all(job.wait(240) for job in list(jobs))
        app.run()
        assert not app.exception
        if not any(job.running for job in app.session_state["jobs"].values()):
            return app
    pytest.fail("The page keeps starting jobs.")


@pytest.fixture(autouse=True)
def _forget_work_on_samples():
    sample_cache.clear()


@pytest.fixture(autouse=True)
def _skip_quick_proofs(monkeypatch):
    """They would add time to every search. test_first_result.py and the browser tests run them."""
    monkeypatch.setattr(proof, "_MOST_FOR_QUICK", 0)


@pytest.fixture
def settle():
    return _settle


@pytest.fixture
def open_page():
    """Opens a page cold, in a tab that already holds the given network or result."""
    opened = []

    def open_page(script="app.py", *, network=None, result=None):
        app = AppTest.from_file(str(APP), default_timeout=120)
        if result:
            network, settings = result.network, Settings().answered_by(result)
            app.session_state["workspace"] = Workspace(network, network, settings, result, settings)
        elif network:
            settings = Settings(m=5, k=min(7, network.people_count))
            app.session_state["workspace"] = Workspace(network, network, settings)
        app.switch_page(script).run()
        assert not app.exception
        opened.append(app)
        return app

    yield open_page
    for app in opened:
        for job in app.session_state["jobs"].values():
            job.stop.set()
