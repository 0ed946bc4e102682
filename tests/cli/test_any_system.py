"""What the command must do for itself on Windows, where the shell and the console do less."""

import ctypes
import io
import sys
import zipfile
from pathlib import Path

import pytest

from mmcksp_core.cli import build_parser, inspect, main
from mmcksp_core.cli.parser import expand_home


@pytest.fixture
def home(tmp_path, monkeypatch):
    """The home folder, with a study of four people in it. The current folder is another."""
    home = tmp_path / "Álvaro García"
    home.mkdir()
    for variable in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(variable, str(home))
    monkeypatch.chdir(tmp_path)
    (home / "ties.csv").write_text("from,to\nŁucja,Zoë\nZoë,美咲\n美咲,Omar\n", encoding="utf-8")
    words = ["plan", "~/ties.csv", "-m", "1", "-k", "4", "--save=~/s.json", "--out", "~/r.csv"]
    assert main(words) == 0
    return home


def test_a_tilde_is_the_home_folder_in_every_path(home):
    assert main(["export", "~/s.json", "--out", "~/forms"]) == 0
    assert {path.name for path in home.iterdir()} >= {"forms", "r.csv", "s.json"}
    assert list(Path().iterdir()) == [Path(home.name)]


def test_a_tilde_that_is_no_path_stays():
    words = ["--separator", "~", "~$open.xlsx", "--question=a=~/b"]
    assert expand_home(words) == words
    assert expand_home(["--out", "~"]) == ["--out", str(Path.home())]


def test_files_may_follow_flags():
    args = build_parser().parse_args(["repair", "s.json", "--leave-out", "X", "wave2.csv"])
    assert (args.study, args.leave_out, args.source) == ("s.json", ["X"], Path("wave2.csv"))
    args = build_parser().parse_args(["answers", "s.json", "a.csv", "--json", "b.csv"])
    assert list(map(str, args.answers)) == ["a.csv", "b.csv"]
    assert build_parser().parse_args(["inspect", "--json", "--", "-x.csv"]).source == Path("-x.csv")


def test_a_flag_with_any_number_of_values_takes_no_file(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in ("s.json", "a.csv", "b.csv", "friends"):
        Path(name).touch()
    words = "answers --only friends help s.json --keep no.2 a.csv --key b.csv --keep b.csv"
    args = build_parser().parse_args(words.split())
    assert (args.study, list(map(str, args.answers))) == ("s.json", ["a.csv", "b.csv"])
    assert (args.only, args.keep, args.key) == (["friends", "help"], [], Path("b.csv"))
    assert build_parser().parse_args(["answers", "--only=help", "pipe", "a.csv"]).study == "pipe"
    text = "Anyone else? Write their names. " * 20
    for words, asked in [(["s.json", "--write-in", text], text), (["--write-in", "s.json"], "")]:
        args = build_parser().parse_args(["export", *words, "--out", "forms"])
        assert (args.study, args.write_in == text) == ("s.json", bool(asked))


def test_redirected_output_is_utf8_whatever_the_code_page(home, monkeypatch):
    file = io.TextIOWrapper(io.BytesIO(), encoding="cp1252")
    monkeypatch.setattr(sys, "stdout", file)
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    assert main(["score", "~/s.json", "--out", "~/美咲.csv"]) == 0
    assert str(home / "美咲.csv") in file.buffer.getvalue().decode("utf-8")


def test_a_question_named_like_a_device_gets_a_folder_that_windows_allows(home):
    asked = ["--ask", "con", "Whom do you argue with?", "--ask", "pro", "Who backs you?"]
    assert main(["export", "~/s.json", "--out", "forms", *asked]) == 0
    answers = "respondent,nominations_con,nominations_pro\nZoë,Omar,Łucja\n"
    Path("answers.csv").write_text(answers, encoding="utf-8")
    assert main(["answers", "forms/study.json", "answers.csv", "--out", "found.zip"]) == 0
    with zipfile.ZipFile("found.zip") as archive:
        assert {name.split("/")[0] for name in archive.namelist() if "/" in name} == {"con_", "pro"}


@pytest.mark.parametrize("is_installed", [False, True])
def test_a_missing_visual_cpp_runtime_is_named(monkeypatch, capsys, is_installed):
    def run(_):
        raise ImportError("DLL load failed while importing _typeconv")

    def load_library(name):
        if not is_installed:
            raise FileNotFoundError(name)

    monkeypatch.setattr(inspect, "run", run)
    monkeypatch.setattr(ctypes, "WinDLL", load_library, raising=False)
    if is_installed:
        with pytest.raises(ImportError):
            main(["inspect", "x.csv"])
    else:
        assert main(["inspect", "x.csv"]) == 1
        assert "Visual C++ Redistributable" in capsys.readouterr().err
