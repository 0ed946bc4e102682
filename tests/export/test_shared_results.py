"""Results without names, codes that outlast a wave, and the matrices for RSiena and UCINET."""

import io
import re
from dataclasses import replace
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

from mmcksp_core import Network, Plan, Rules, read_network, score
from mmcksp_core.cli import main
from mmcksp_core.export.catalogue import answer_files
from mmcksp_core.fieldwork import Study, Wording, pseudonymise, read_answers, read_study, repair
from mmcksp_core.fieldwork.answers.pseudonyms import list_categories, make_codes, make_key
from mmcksp_core.fieldwork.membership import Earlier
from mmcksp_core.fieldwork.succession import start_wave
from mmcksp_core.read import InputFile
from tests.fieldwork.studies import awkward_study, csv_file, records_of, small_study

NAMES = ["Ada Vance", "Ben Okoro", "Cyra Lund", "Dov Reis", "Emma Rossi", "Fay Kato"]
PRIVATE = {
    "contact": ["home@vance.org"] * 3 + ["home@reis.org"] * 3,
    "Adresse": ["Elmstreet"] * 3 + ["Oakstreet"] * 3,
    "buddy": ["Emma Rossi"] * 3 + ["Ben Okoro"] * 3,
    "with": ["Mrs Quill"] * 3 + ["Mr Thorn"] * 3,
    "born": ["03.04.2011"] * 3 + ["05.06.2012"] * 3,
    "extra": ["fine"] * 5 + ["needs insulin daily"],
    "sits_by": ["Emma"] * 3 + ["Lund,B."] * 3,
    "seat": ["Fay's"] * 3 + ["Dov's"] * 3,
    "trainer": ["Petra Wolff"] * 3 + ["Jon Stark"] * 3,
    "lives": ["12 Ash Road"] * 3 + ["OX1 2JD"] * 3,
    "info": ["sees a counsellor"] * 2 + [""] * 4,
    "since": ["3-May-2011"] * 3 + ["4-Jun-2012"] * 3,
    "locker": [f"90{n}17" for n in range(6)],
}
SHARED = {
    "class": ["7A"] * 3 + ["7B"] * 3,
    "age": ["12", "13"] * 3,
    "gender": ["not said", "F"] * 3,
}


def school(names=NAMES, first_id=1, **attributes):
    ids = [f"PUPIL{n}" for n in range(first_id, first_id + len(names))]
    return Network.from_people(ids, names=names, attributes=attributes, title="Hilltop")


def one_roster(network):
    return score(Plan(network, [range(network.people_count)]))


def by_name(study):
    codes = make_codes(study)
    return {name: codes[k] for name, k in zip(study.network.names, study.network.keys, strict=True)}


@pytest.mark.parametrize("questions", [["friends"], ["friends", "advice"]])
def test_no_file_holds_a_name_an_id_an_address_or_free_text(questions):
    wording = Wording(title="Hilltop", write_in="Who else?")
    wording = wording.asking(dict.fromkeys(questions, "Who, besides Ada Vance?"))
    rules = Rules(respondents={"with": ["Mrs Quill", "Mr Thorn"]})
    study = Study(score(Plan(school(**PRIVATE, **SHARED), [range(6)]), rules=rules), wording)
    heads = [f"{stem}_{name}" for name in questions for stem in ("nominations", "write_in")]
    rows = [
        [name, *[f"{NAMES[n - 1]}; Zed Misspelt", "Otto Quist"] * len(questions)]
        for n, name in enumerate(NAMES)
    ]
    answers = read_answers(csv_file([["respondent", *heads], *rows], "vance.csv"), study.fielded())
    files = answer_files(pseudonymise(answers))
    text = "".join(data.decode() for data in files.values()).casefold()
    secrets = [*" ".join(NAMES).split(), "PUPIL", "Misspelt", "Quist", "Hilltop"]
    secrets += [value for values in PRIVATE.values() for value in values if value]
    assert [word for word in secrets if re.search(rf"\b{word.casefold()}", text)] == []
    assert list_categories(study.network) == list(SHARED)
    assert "asked “who, besides … …?”" in text

    names = {row["code"]: row["name"] for row in records_of(make_key(study))}
    edges = records_of(next(data for path, data in files.items() if "edges" in path))
    assert {(names[e["source"]], names[e["target"]]) for e in edges} == {
        (name, NAMES[n - 1]) for n, name in enumerate(NAMES)
    }
    for path, data in files.items():  # the order of the class list would give the names away
        firsts = re.findall(r'^(?:<node id=)?"?(P[0-9A-F]{10})', data.decode(), re.MULTILINE)
        assert firsts == sorted(firsts) or "rsiena" in path, path


def test_a_column_of_other_peoples_numbers_is_not_shared():
    columns = {"leader": ["101", "104"] * 3, "class": ["101", "102"] * 3}
    network = Network.from_people([f"10{n}" for n in range(6)], names=NAMES, attributes=columns)
    assert list_categories(network) == ["class"]


def test_attributes_stay_with_their_people():
    study = Study(one_roster(school(**SHARED)))
    answers = read_answers(csv_file([["respondent", "nominations"], NAMES[:2]]), study)
    files, codes = answer_files(pseudonymise(answers, keep=["age"])), by_name(study)
    people = {row["person_id"]: row for row in records_of(files["observed-people.csv"])}
    graph = read_network(InputFile("observed.graphml", files["observed.graphml"]))
    for name, age in zip(NAMES, SHARED["age"], strict=True):
        row, response = graph.positions[codes[name]], "yes" if name == NAMES[0] else "no"
        assert (people[codes[name]]["age"], people[codes[name]]["response"]) == (age, response)
        assert (graph.attributes["age"][row], graph.attributes["response"][row]) == (age, response)
    assert "class" not in graph.attributes


def test_codes_outlast_a_new_wave_with_a_renumbered_and_corrected_list():
    first = Study(one_roster(school())).fielded()
    wave = read_study(InputFile("wave.json", start_wave(replace(first, is_draft=True)).to_bytes()))
    wave = replace(wave, is_draft=True)
    later = school(["Gus Newman", *reversed(NAMES[1:])])
    for network in (
        later,
        Earlier(wave.network, False, (), has_waves=True).admit(later, {"PUPIL1": "new"}),
    ):
        codes = by_name(wave.with_result(one_roster(network)))
        assert {n: codes[n] for n in NAMES[1:]} == {n: by_name(first)[n] for n in NAMES[1:]}
    assert codes["Gus Newman"] not in by_name(first).values()
    assert set(by_name(Study(first.result)).values()).isdisjoint(by_name(first).values())


def test_the_key_carries_codes_to_an_unrelated_study_and_stays_out_of_the_results(
    tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    later = school(["Gus Newman", *reversed(NAMES[1:])], first_id=11).without(["Dov Reis"])
    Path("one.json").write_bytes(Study(one_roster(school())).to_bytes())
    Path("two.json").write_bytes(Study(one_roster(later)).to_bytes())
    Path("a.csv").write_text("respondent,nominations\nBen Okoro,Fay Kato\n", encoding="utf-8")
    keys = []
    for study, out in ("one", "1"), ("two", "2"), ("two", "3"):
        assert (
            main(f"answers {study}.json a.csv --pseudonymise --key k.csv --out {out}".split()) == 0
        )
        keys.append({row["name"]: row["code"] for row in records_of(Path("k.csv").read_bytes())})
    assert len({Path(out, "observed-edges.csv").read_bytes() for out in "123"}) == 1
    assert keys[1] == keys[2]
    del keys[0]["Dov Reis"]  # who has withdrawn
    assert keys[1] == keys[0] | {"Gus Newman": keys[1]["Gus Newman"]}
    assert "may still identify" in capsys.readouterr().out

    assert main(["answers", "one.json", "a.csv", "--out", "named"]) == 0
    for _ in range(2):  # the second time, the file is there already
        assert main(["answers", "one.json", "a.csv", "--next-wave", "next.json"]) == 0
        assert by_name(read_study("next.json")) == by_name(read_study("one.json"))

    Path("mine.csv").write_text("id,name\n1,Ada\n", encoding="utf-8")
    for flags, error in {
        "--out named --overwrite": "set-aside.csv",
        "--out 4 --key 4/k.csv": "has names in it",
        "--out 4 --key mine.csv": "is not a key",
    }.items():
        assert main(f"answers one.json a.csv --pseudonymise {flags}".split()) == 2
        assert error in capsys.readouterr().err


def test_the_rsiena_matrix_tells_missing_from_structural_zeros():
    network = small_study().network
    result = score(Plan(network, [[0, 1, 2], [3, 4]]), rules=Rules(separate="class"))
    study = Study(repair(result, gone=["Fay"]).result)
    rows = [["respondent", "nominations"], ["Ada", "Ben"], ["Dee", "none"]]
    data = answer_files(read_answers(csv_file(rows), study))["observed-rsiena.txt"]
    matrix, na = pd.read_csv(io.BytesIO(data), sep=" "), np.nan
    assert list(matrix.index) == list(matrix.columns) == list("abcdef")
    np.testing.assert_array_equal(
        matrix,
        [
            [0, 1, 0, 10, 10, 10],
            [na, 0, na, 10, 10, 10],
            [na, na, 0, 10, 10, 10],
            [10, 10, 10, 0, 0, 10],
            [10, 10, 10, na, 0, 10],
            [10, 10, 10, 10, 10, 0],
        ],
    )


def test_the_dl_file_is_read_back_with_unobserved_pairs_missing():
    rows = [["respondent", "nominations"], ["007", "7; Ann Lee"], ["n2", "p_x.1"]]
    answers = read_answers(csv_file(rows), awkward_study())
    data = answer_files(answers)["observed.dl"]
    network = read_network(InputFile("observed.dl", data))
    assert set(network.ids) == set(answers.network.ids)
    ties = {frozenset((network.ids[a], network.ids[b])) for a, b in network.ties}
    assert ties == set(map(frozenset, [("007", "7"), ("007", "Ann Lee"), ("n2", "p_x.1")]))
    cells = np.loadtxt(io.BytesIO(data.split(b"DATA:")[1]))
    expected = answers.matrix().loc[list(network.ids), list(network.ids)].astype(float).fillna(1e38)
    np.testing.assert_array_equal(cells, np.where(np.eye(10), 0, expected))
