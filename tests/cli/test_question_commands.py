import json
from pathlib import Path

import pytest

from mmcksp_core.cli import main
from tests.fieldwork.respondents import in_kobo
from tests.fieldwork.studies import small_study

ASK = ["--ask", "friends", "Friends?", "--ask", "advice", "Advice?", "--write-in"]


@pytest.fixture
def run(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    Path("study.json").write_bytes(small_study().to_bytes())

    def run(*words):
        assert main([*words, "--json"]) == 0
        return json.loads(capsys.readouterr().out)

    return run


@pytest.mark.parametrize("study", ["study.json", "field/study.json"])
def test_questions_and_links_made_by_flags_are_read_against_either_study(run, study):
    before = Path("study.json").read_bytes()
    assert "web address" in " ".join(run("export", "study.json", "--out", "field", *ASK)["notes"])
    address = ["--form-address", "https://forms.example.org/x/Ab"]
    run("export", "study.json", "--format", "links", "--out", "links.csv", *address)
    files = {
        path.name: path.read_bytes()
        for path in map(Path, ["links.csv", "field/xlsform-links.xlsx"])
    }
    ticks = {"friends": {"a": {"b"}}, "advice": {"a": {"b", "c"}}}
    labels = dict(zip("abcdef", small_study().labels, strict=True))
    export = in_kobo(files, ticks, labels, by_link=True, written={"advice": {"a": "Fay"}})
    Path("kobo.csv").write_bytes(export.data)

    found = run("answers", study, "kobo.csv", "--out", "all")
    one = run("answers", study, "kobo.csv", "--only", "advice", "--out", "one")

    counts = [(each["name"], each["ties"], each["written_in"]) for each in found["questions"]]
    assert counts == [("friends", 1, 0), ("advice", 2, 1)]
    assert found["estimates"][1:] == one["estimates"]
    assert (
        Path("all/advice/observed-edges.csv").read_bytes()
        == Path("one/observed-edges.csv").read_bytes()
    )
    assert Path("study.json").read_bytes() == before


def test_what_holds_for_every_question_is_said_once_and_figures_stay_with_theirs(run, capsys):
    rows = "respondent,nominations_friends,nominations_advice\na,b,b\nb,c,c\nc,d,d\n"
    Path("typed.csv").write_text(rows, encoding="utf-8")
    assert main(["answers", "study.json", "typed.csv"]) == 0
    said = capsys.readouterr().out
    assert said.startswith("Warning: 3 respondents answered with no edition code")
    assert said.count("cannot be estimated") == said.count("people who did not respond") == 1
    assert said.count("If everyone had responded") == 2
