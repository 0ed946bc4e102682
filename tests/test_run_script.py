"""Installing and starting: run.py, and the launchers that find a Python for it."""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

import run

PROJECT = run.HOME
NO_WHEEL = "ERROR: No matching distribution found for llvmlite"
OFFLINE = "WARNING: Retrying (Retry(total=0, connect=None)) after connection broken"


@pytest.fixture
def project(tmp_path, monkeypatch):
    """A copy of the project in which commands are listed, not run."""
    home = tmp_path / "Enquête d'Álvaro"
    project = SimpleNamespace(commands=[], builds=0, python="", pip_says="", home=home)
    home.mkdir()
    (home / "pyproject.toml").write_bytes(b"one")
    project.pointer = home / ".venv/Lib/site-packages/_editable_impl_mmcksp.pth"

    def create(folder, **_):
        shutil.rmtree(folder, ignore_errors=True)
        project.pointer.parent.mkdir(parents=True)
        project.builds, project.python = project.builds + 1, run._THIS_PYTHON

    def call(command, **_):
        project.commands.append(" ".join(command[1:]))
        return 0

    def pip(command, **options):
        call(command)
        project.pointer.write_text(str(home), encoding="utf-8")
        lines = "Collecting numpy\n" * 200 + project.pip_says
        program = f"print({lines!r}); raise SystemExit({bool(project.pip_says)})"
        return popen([sys.executable, "-S", "-c", program], **options)

    popen = subprocess.Popen
    monkeypatch.setattr(run, "HOME", home)
    monkeypatch.setattr(run, "ENVIRONMENT", home / ".venv")
    monkeypatch.setattr(run, "LOG", home / "install.log")
    monkeypatch.setattr(run, "describe_environment", lambda: project.python)
    monkeypatch.setattr(run.venv, "create", create)
    monkeypatch.setattr(subprocess, "call", call)
    monkeypatch.setattr(subprocess, "Popen", pip)
    monkeypatch.setattr(run, "hand_over", call)
    monkeypatch.setattr(os, "environ", os.environ.copy())
    monkeypatch.chdir(tmp_path)
    return project


def installs(project):
    return [command.split()[-1] for command in project.commands if "pip install" in command]


def test_it_installs_again_only_when_more_is_needed(project):
    for arguments in ([], ["--no-browser"], ["test"], []):
        run.main(arguments)
    assert installs(project) == [".", ".[test]"]
    (project.home / "pyproject.toml").write_bytes(b"two")
    run.main([])
    assert (installs(project), project.builds) == ([".", ".[test]", "."], 1)


def test_the_first_run_shows_a_few_lines_and_keeps_the_log(project, capsys):
    run.main([])
    said = capsys.readouterr()
    assert (said.out, len(said.err.splitlines())) == ("", 3)
    assert run.LOG.read_bytes().count(b"Collecting numpy") == 200
    assert "--only-binary :all:" in project.commands[0]


def test_the_way_to_the_source_holds_no_accent(project):
    run.main([])
    way = project.pointer.read_text(encoding="ascii")
    assert (project.pointer.parent / way).resolve() == project.home.resolve()


@pytest.mark.parametrize("python", ["", "3.99 for another-platform"], ids=["removed", "changed"])
def test_an_environment_whose_python_is_gone_is_rebuilt(project, python):
    run.main([])
    project.python = python
    run.main([])
    assert (installs(project), project.builds) == ([".", "."], 2)


def test_another_python_keeps_an_environment_that_works_but_not_one_that_failed(
    project, monkeypatch
):
    project.pip_says = NO_WHEEL
    with pytest.raises(SystemExit):
        run.main([])
    project.pip_says = ""
    for python in ["3.98 for this-platform", "3.99 for this-platform"]:
        monkeypatch.setattr(run, "_THIS_PYTHON", python)
        run.main([])
    assert (project.python, project.builds) == ("3.98 for this-platform", 2)


def test_an_environment_is_described_only_if_its_python_starts(tmp_path, monkeypatch):
    monkeypatch.setattr(run, "PYTHON", str(tmp_path / "python"))
    assert run.describe_environment() == ""
    monkeypatch.setattr(run, "PYTHON", sys.executable)
    (tmp_path / "pip.py").touch()
    monkeypatch.chdir(tmp_path)
    assert run.describe_environment() == run._THIS_PYTHON


def test_the_solver_is_prepared_after_each_install_and_each_change_to_it(project):
    def preparations():
        run.main([])
        return sum("set_up" in command for command in project.commands)

    assert [preparations(), preparations()] == [1, 1]
    (project.home / "mmcksp_core/solver").mkdir(parents=True)
    (project.home / "mmcksp_core/solver/kernel.py").touch()
    assert [preparations(), preparations()] == [2, 2]


@pytest.mark.parametrize(
    ("pip_says", "advice"),
    [
        (NO_WHEEL, "Install Python 3.13"),
        (f"{OFFLINE}\n{NO_WHEEL}", "internet connection"),
        (f"{OFFLINE}: CERTIFICATE_VERIFY_FAILED\n{NO_WHEEL}", "another network"),
        ("OSError: [Errno 28] No space left on device", "disk is full"),
        ("HINT: this system does not have Windows Long Path support enabled", "short path"),
        ("ERROR: something new", "something new"),
    ],
)
def test_a_failed_installation_names_its_cause_and_is_tried_again(project, pip_says, advice):
    project.pip_says = pip_says
    for _ in range(2):
        with pytest.raises(SystemExit, match=advice) as ending:
            run.main([])
    assert len(installs(project)) == 2
    assert "install.log" in str(ending.value)
    assert ("internet" in str(ending.value)) == ("internet" in advice)


def test_a_folder_that_cannot_hold_an_environment_is_explained(project, monkeypatch):
    monkeypatch.setattr(run, "HOME", project.home / f"2026{os.pathsep}27")
    with pytest.raises(SystemExit, match="Rename that folder"):
        run.create_environment()


def test_it_runs_its_own_source_with_no_pth_file_whatever_the_current_folder_holds(tmp_path):
    for folder in ("old", "new é"):
        (tmp_path / folder / "mmcksp_core").mkdir(parents=True)
        (tmp_path / folder / "mmcksp_core/__init__.py").touch()
        code = f"def main(): print({folder[:3]!r})"
        (tmp_path / folder / "mmcksp_core/cli.py").write_text(code, encoding="utf-8")
    shutil.copy(PROJECT / "run.py", tmp_path / "new é")
    script = (
        "import sys; sys.path.insert(0, sys.argv[1]); import run; "
        "run.install = run.prepare_solver = lambda *_: None; "
        "run.RUN_CODE[0] = sys.executable; run.main([])"
    )
    command = [sys.executable, "-c", script, tmp_path / "new é"]
    assert subprocess.check_output(command, cwd=tmp_path / "old").strip() == b"new"


def test_arguments_reach_pytest(project):
    run.main(["test", "-k", "plan"])
    assert project.commands[-1] == "-m pytest -n 2 --dist loadgroup -k plan"


def test_the_exit_code_is_that_of_the_program():
    script = "import run, sys; sys.exit(run.hand_over([sys.executable, '-c', 'exit(7)']))"
    assert subprocess.run([sys.executable, "-c", script], cwd=PROJECT).returncode == 7


@pytest.mark.parametrize(("code", "stays_open"), [(0, False), (130, False), (2, True)])
def test_the_launcher_runs_its_own_folder_and_stays_open_on_an_error(tmp_path, code, stays_open):
    home = tmp_path / "Enquête (2026)"
    home.mkdir()
    (home / "run.py").write_text(f"import sys; print(sys.argv[1:]); exit({code})", encoding="utf-8")
    launcher = shutil.copy(
        PROJECT / ("start-windows.bat" if os.name == "nt" else "start-mac.command"), home
    )
    shell = ["cmd", "/c", "call"] if os.name == "nt" else []
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    ended = subprocess.run(
        [*shell, launcher, "--port", "8600"],
        input=b"\n",
        capture_output=True,
        cwd=tmp_path,
        env=os.environ | {"PATH": path},
    )
    first, *prompt = ended.stdout.strip().splitlines()
    assert (first, bool(prompt)) == (b"['--port', '8600']", stays_open)
    assert bool(ended.returncode) == stays_open


def test_the_windows_launcher_has_windows_line_endings():
    """With bare line feeds, cmd can miss a label."""
    text = (PROJECT / "start-windows.bat").read_bytes()
    assert text.count(b"\n") == text.count(b"\r\n")
