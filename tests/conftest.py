import pytest
from hypothesis import HealthCheck, settings

# No deadline: the first example may compile kernels. Derandomised, so that a failure repeats.
settings.register_profile(
    "project", deadline=None, derandomize=True, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("project")


@pytest.fixture(scope="session", autouse=True)
def _never_use_the_real_user_folder(tmp_path_factory):
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("MMCKSP_HOME", str(tmp_path_factory.mktemp("home")))
        yield
