"""Raw survey files, and the faults that each kind of them invites."""

import random
import shlex
from pathlib import Path

import pytest

from mmcksp_core import InputError
from mmcksp_core.cli import main
from mmcksp_core.read import AmbiguousInput, preview, read_network
from tests.read.helpers import file, noted, read, table, ties, ties_of

DATA = Path(__file__).with_name("data")
CHAIN = "Ilse-Joao Joao-Kemi Kemi-Lars"
RESTARTING = "{0}_1-{0}_2 {0}_1-{0}_3 {1}_1-{1}_2 {1}_2-{1}_3"

# The file, the answer to its question if it brings one, its people and its ties.
EXAMPLES = [
    ("ids_within_class.csv", "--within class", 6, RESTARTING.format("7A", "7B")),
    ("ids_within_village.csv", "--within village", 6, RESTARTING.format(1, 2)),
    ("grouped_net.csv", "--within group", 6, RESTARTING.format(1, 2)),
    ("roster_first_last.csv", "", 4, CHAIN),
    ("qualtrics_two_rows.csv", "", 4, CHAIN),
    ("qualtrics_download.zip", "", 4, "Ilse-Joao Ilse-Kemi Joao-Lars Kemi-Lars"),
    ("redcap_labels.csv", "", 4, CHAIN),
    (
        "cell_lists_outsiders.csv",
        "--shape nominations",
        8,
        "Ilse-Joao Ilse-Kemi Ilse-Noor Joao-Lars Joao-Mina Kemi-Lars Kemi-Omar Kemi-Pia",
    ),
    ("ids_other_case.csv", "", 4, "1A-2A 1A-3A 3A-4A 1A-4A"),
    ("people_by_events.txt", "--shape two-mode", 5, "1-2 2-3 2-4 3-4 4-5"),
    ("na_isolate.csv", "", 5, CHAIN),
    ("siena_edges.dat", "", 4, "1-2 2-3 1-3 2-4"),
    ("lost_separator.csv", "", 5, f"{CHAIN} Lars-Mina Mina-Ilse"),
    ("one_row_with_space.txt", "", 12, " ".join(f"{n}-{n % 12 + 1}" for n in range(1, 13))),
    ("first_name_like_heading.csv", "", 4, "Van-Ben Ben-Cy Cy-Dee Dee-Ben"),
    ("node_link.json", "", 3, "Ilse-Joao Joao-Kemi"),
    ("edge_id_strength.csv", "", 4, "3-4 1-4 3-1 4-2"),
]


@pytest.mark.parametrize(("name", "answer", "people", "expected"), EXAMPLES)
def test_examples(name, answer, people, expected, capsys):
    assert main(["inspect", str(DATA / name)]) == (2 if answer else 0)
    assert answer in capsys.readouterr().err
    assert main(["inspect", str(DATA / name), *shlex.split(answer)]) == 0
    network = read_network(DATA / name, **dict([answer[2:].split()] if answer else []))
    labels = [person.split()[0] for person in network.ids]
    assert (network.people_count, ties_of(network, labels)) == (people, ties(expected))


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        # Names in two columns, in the other order, or in another case.
        (
            "First name,Last name,Friend 1 first name,Friend 1 last name\n"
            "A,Li,B,Fox\nB,Fox,A,Wu\nA,Wu,,\n",
            "ALi-BFox BFox-AWu",
        ),
        (
            "ego_first,ego_last,alter_first,alter_last\nA,Li,B,Fox\nB,Fox,A,Wu\nB,Fox,A,Li\n",
            "ALi-BFox BFox-AWu",
        ),
        ('ego,alter\nA Li,"Fox, B"\nB Fox,"Wu, A"\nA Wu,"Fox, B"\n', "ALi-BFox BFox-AWu"),
        ("ego,alter\nS1,s2\nS2,s3\nS3,s4\n", "S1-S2 S2-S3 S3-s4"),
        (
            'name,friends\n"Li, A","Fox, B, Zed, C"\n"Fox, B","Li, A"\n',
            "Li,A-Fox,B Li,A-Zed,C",
        ),
        # Most of those named have no row.
        ("name,friend\nAda,Zed\nBen,Yan\nCy,Xi\nDev,Ada\n", "Ada-Zed Ben-Yan Cy-Xi Dev-Ada"),
        (
            "id,friend1,friend2,enemy1\n1,2,77,3\n2,78,79,1\n3,80,81,\n",
            "1-2 1-77 1-3 2-78 2-79 3-80 3-81",
        ),
        # Labels underneath, in the second row, and far to the right; answers in words.
        ("Ada,0,1,0\nBen,1,0,1\nCy,0,0,0\n,Ada,Ben,Cy\n", "Ada-Ben Ben-Cy"),
        (",,1,2,3\n,,Ada,Ben,Cy\n1,Ada,0,1,0\n2,Ben,0,0,1\n3,Cy,0,0,0\n", "Ada-Ben Ben-Cy"),
        (
            "a,b,c,d,Ada,Ben,Cy,who,e\n7,7,7,7,0,1,0,Ada,7\n7,7,7,7,0,0,1,Ben,7\n"
            "7,7,7,7,0,0,0,Cy,7\n",
            "Ada-Ben Ben-Cy",
        ),
        ("name,Ada,Ben,Cy\nAda,,Friend,\nBen,,,Friend\nCy,,,\n", "Ada-Ben Ben-Cy"),
        # SurveyMonkey, and a table of tick boxes from Qualtrics.
        (
            "Respondent ID,Collector ID,Your name,Who?,,\n,,Open-Ended Response,Ada,Ben,Cy\n"
            "11,5,Ada,,Ben,\n12,5,Ben,,,Cy\n13,5,Cy,,,\n",
            "Ada-Ben Ben-Cy",
        ),
        (
            "Name,With - Ada - Work,With - Ada - None,With - Ben - Work,With - Ben - None,"
            "With - Cy - Work,With - Cy - None\nAda,,,1,,,1\nBen,,1,,,1,\nCy,,1,,1,,\n",
            "Ada-Ben Ben-Cy",
        ),
        # The same people in two waves, in several departments, and a code for nobody.
        ("id,wave,friend1,friend2\n1,1,2,\n2,1,1,\n3,1,,\n1,2,2,\n2,2,3,\n3,2,,\n", "1-2 2-3"),
        ("from,to,team\n1,2,A\n1,3,A\n2,3,B\n", "1-2 1-3 2-3"),
        ("ego,alter\n1,2\n2,3\n3,999\n", "1-2 2-3"),
        # Columns that speak of a group, but are about the tie.
        ("ego,alter,same_class,alter_class\n1,2,1,A\n1,3,1,B\n2,3,1,B\n2,1,1,A\n", "1-2 1-3 2-3"),
        ("Person A,Person B\nA Li,B Fox\nB Fox,C Wu\n", "ALi-BFox BFox-CWu"),
    ],
    ids=range(18),
)
def test_tables_full_of_ties(text, expected):
    network = read(text)
    assert ties_of(network, [p.replace(" ", "") for p in network.ids]) == ties(expected)


def test_a_date_is_never_the_respondent():
    chance = random.Random(1)
    pupils = chance.sample(range(1000, 9000), 200)
    rows = [
        [f"{n % 9 + 1}/03/2021", pupil, *chance.choices(range(1, 8), k=5), *pupils[n - 1 : n], ""]
        for n, pupil in enumerate(pupils)
    ]
    network = read(table([["fecha", "usuario", *"abcde", "friend1", "friend2"], *rows]))
    assert (network.people_count, network.tie_count) == (200, 199)


@pytest.mark.parametrize(
    "text",
    [
        "name,talks to\nAda,Zed; Yan\nBen,Yan; Wu\nCy,Xi;Zed\nDev,Zed;Uma\n",
        "name,Who do you go to for advice?\nAda,Zed\nBen,Yan\nCy,Xi\nDev,Zed\n",
        "Email,Who? [Ada Li],Who? [Ben Fox],Who? [Cy Orr]\na@x.org,,1,\nb@x.org,1,,\n",
        "name,friend_1,friend_2,friend_3,age\nAda,0,1,0,9\nBen,0,0,1,9\nCy,0,0,0,8\n",
    ],
)
def test_a_table_that_may_hold_ties_is_not_a_list_of_names_unasked(text):
    with pytest.raises(AmbiguousInput) as question:
        read(text)
    assert list(question.value.choices) == ["nominations", "names"]
    assert not read(text, shape="nominations").all_pairs
    assert read(text, shape="names").all_pairs


@pytest.mark.parametrize(
    "columns",
    [
        {f"Guardian {n}": lambda row, n=n: f"{'ABCD'[n]}{'x' * row} Other" for n in (1, 2)},
        {f"test{n}": lambda row, n=n: 12 + (row * n * 7 + n) % 13 for n in (1, 2)},
        {f"lang___{n}": lambda row, n=n: (row + n) % 2 for n in (1, 2, 3)} | {"age": int},
        {"Who do you live with?": lambda row: f"{row % 2 + 1};{row % 3 + 3}"},
    ],
    ids=["guardians", "scores", "tick boxes", "codes of choices"],
)
def test_a_table_of_people_with_columns_in_a_series_is_no_network(columns):
    rows = [[n, f"P{'y' * n} Li", *(cell(n) for cell in columns.values())] for n in range(1, 21)]
    assert read(table([["id", "name", *columns], *rows])).all_pairs


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("qualtrics_two_rows.csv", lambda text: f"Our survey\n\n{text}"),
        ("redcap_labels.csv", lambda text: text.replace("(choice", "\uff08CHOICE")),
        ("roster_first_last.csv", lambda text: text.replace(" - ", " ")),
    ],
)
def test_a_roster_s_headings_may_be_touched_up(name, change):
    assert read(change((DATA / name).read_text(encoding="utf-8"))) == read_network(DATA / name)


def test_ticks_without_respondents_are_no_edge_list():
    rows = [
        line.split(",")[2:]
        for line in (DATA / "redcap_labels.csv").read_text(encoding="utf-8").splitlines()
    ]
    with pytest.raises(AmbiguousInput):
        read(table(rows))


def test_ratings_are_no_edge_list():
    chance = random.Random(1)
    rows = [[f"2020-01-1{n % 9}", *chance.choices(range(1, 6), k=3)] for n in range(300)]
    with pytest.raises(AmbiguousInput, match="no heading mentions ties"):
        read(table([["date", "q1", "q2", "q3"], *rows]))


def test_two_columns_that_could_be_the_respondent(tmp_path, capsys):
    text = "id,seat,friend1,friend2\n1,2,3,4\n2,1,3,\n3,4,1,\n4,3,2,\n"
    (path := tmp_path / "class.csv").write_text(text, encoding="utf-8")
    assert main(["inspect", str(path)]) == 2
    advice = "add --columns id,friend1,friend2 or --columns seat,friend1,friend2"
    assert advice in capsys.readouterr().err
    assert ties_of(read(text, columns=["seat", "friend1", "friend2"])) == ties("2-3 2-4 1-3 1-4")


@pytest.mark.parametrize(
    ("top", "first", "second"),
    [
        ("friend11,friend12,friend21,friend22", "friend1", "friend2"),
        ("friend1_w1,friend2_w1,friend1_w2,friend2_w2", "friend_w1", "friend_w2"),
        ("w1_friend1,w1_friend2,w2_friend1,w2_friend2", "w1_friend", "w2_friend"),
    ],
)
def test_waves_side_by_side_are_relations(top, first, second):
    text = f"id,{top}\n1,2,3,2,\n2,1,,3,4\n3,,,,\n4,,,,\n"
    assert list(preview(file(text)).choices["relations"]) == [first, second]
    assert ties_of(read(text, relations=[first])) == ties("1-2 1-3")
    assert ties_of(read(text, relations=[second])) == ties("1-2 2-3 2-4")
    if first == "friend1":
        assert read(text, relations=["friend"]) == read(text)


def test_ids_that_start_again_in_the_attributes_too():
    people = "village,id,name\n1,1,Ada\n1,2,Ben\n1,3,Cy\n2,1,Di\n2,2,Ed\n2,3,Flo\n2,4,Gus\n"
    text = (DATA / "ids_within_village.csv").read_text(encoding="utf-8")
    network = read(text, within="village", attributes=people)
    assert ties_of(network, network.names) == ties("Ada-Ben Ada-Cy Di-Ed Ed-Flo")
    assert network.attributes["village"] == tuple("1112222")
    assert read(text, within="none").people_count == 3


def test_ids_that_start_again_in_each_class_of_each_school():
    rows = [(s, c, n, n % 3 + 1, "") for s in (1, 2) for c in "AB" for n in (1, 2, 3)]
    text = table([("school", "class", "id", "friend1", "friend2"), *rows])
    with pytest.raises(AmbiguousInput) as question:
        read(text)
    assert next(iter(question.value.choices)) == ("school", "class")
    assert read(text, within=["school", "class"]).ids[:4] == ("1_A_1", "1_A_2", "1_A_3", "1_B_1")


def test_a_row_without_its_group_is_refused():
    with pytest.raises(InputError, match="row 3: “class” is blank"):
        read("class,from,to\nA,1,2\n,1,2\n", within="class")


def test_a_platform_s_columns_are_left_out_unless_wanted():
    path = DATA / "qualtrics_download.zip"
    network = read_network(path)
    assert not network.attributes
    assert noted(network, "own columns were left out: “StartDate”, “Status”, “IPAddress”")
    assert "IPAddress" in read_network(path, ignore="none").attributes
    people = "name,IP Address,class\nAda,192.0.2.1,A\nBen,192.0.2.2,B\n"
    assert list(read("from,to\nAda,Ben\n", attributes=people).attributes) == ["class"]


def test_an_edge_s_number_is_no_strength():
    assert read_network(DATA / "edge_id_strength.csv").strengths is None


def test_codes_and_strengths_of_9_and_10():
    assert read("from,to,weight\na,b,1\nb,c,10\n").tie_count == 2
    assert read_network(DATA / "siena_edges.dat", missing="none").tie_count == 6
    assert ties_of(read_network(DATA / "siena_edges.dat", relations="2")) == ties("1-3 2-4")
    absent = "0 1 2 0 10\n1 0 0 0 10\n0 0 0 2 10\n0 0 0 0 10\n10 10 10 10 10\n"
    assert ties_of(read(absent)) == ties("1-2 1-3 3-4")


@pytest.mark.parametrize(
    ("text", "note"),
    [
        (
            (DATA / "lost_separator.csv").read_text(encoding="utf-8"),
            "split at that separator (row 5)",
        ),
        ((DATA / "na_isolate.csv").read_text(encoding="utf-8"), "without adding a tie (row 5)"),
        ("name,Q [Ada],Q [Ben],Q [Cy]\nAda,,1,\nBen,,,1\nCyy,1,,\n", "“Cyy” answered (row 4)"),
        ("# May\nfrom,to\na,b\n", "comment line was skipped (row 1)"),
        ("Our survey of May\n\nfrom,to\na,b\n", "headings were skipped (row 1)"),
        ("from,to,weight\na,b,2\nb,c,\n", "strength 1 (row 3)"),
        ("id,name\n1,Ada\n2,Ben\n1,Ada\n", "repeats an earlier row (row 4)"),
        ("id,friend1,friend2\n1,2,3\n2,1,\n,1,\n3,1,\n", "but no respondent (row 4)"),
    ],
    ids=range(8),
)
def test_a_note_about_a_row_gives_its_number(text, note):
    assert noted(read(text), note)


@pytest.mark.parametrize(("name", "answer"), [example[:2] for example in EXAMPLES])
def test_the_options_in_a_preview_say_the_same(name, answer):
    seen = preview(DATA / name, **dict([answer[2:].split()] if answer else []))
    options = {option: getattr(seen.used, option) for option in seen.choices}
    assert read_network(DATA / name, **options) == seen.network


def test_a_preview_has_each_column_s_role():
    seen = preview(file("IP Address,class,id,friend1,friend2,age\n" + "x,A,1,2,,9\nx,A,2,1,,9\n"))
    roles = [column.role for column in seen.columns]
    assert roles == ["Left out", "Attribute", "Respondent", "Named", "Attribute", "Attribute"]


def ring(person, *steps):
    """Those who sit so many places on, among the numbers 1 to 15."""
    return [(person + step - 1) % 15 + 1 for step in steps]


RING = {frozenset((str(p), str(q))) for p in range(1, 16) for q in ring(p, 1, 4)}


@pytest.mark.parametrize(
    ("row", "column"),
    [
        (lambda home, p: [[home, p, *ring(p, 1, 4)]], "column 1"),
        (lambda home, p: [[p, f"{home}B", *ring(p, 1, 4)]], "column 2"),
        (lambda home, p: [[p, q, f"{home}B"] for q in ring(p, 1, 4)], "column 3"),
        (lambda home, p: [[f"village {home}", p, q] for q in ring(p, 1, 4)], "column 1"),
    ],
    ids=range(4),
)
def test_ids_restart_without_headings(row, column):
    text = table(line for home in (1, 2) for p in range(1, 16) for line in row(home, p))
    with pytest.raises(AmbiguousInput) as question:
        read(text)
    assert next(iter(question.value.choices)) == (column,)
    network = read(text, within=column)
    assert (network.people_count, network.tie_count) == (30, 60)


@pytest.mark.parametrize(
    "top", ["ego,alter,alter.1", "respondent,nominee,second nominee", "Student,Person 1,Person 2"]
)
def test_places_for_a_name_are_no_edge_list(top):
    rows = [[f"S{q}" for q in ring(p, 0, 1, 4)] for p in range(1, 16)]
    network = read(table([top.split(","), *rows]))
    assert ties_of(network, [person[1:] for person in network.ids]) == RING


def test_a_word_among_a_scale_s_numbers_does_not_make_them_people():
    rows = [[p, *ring(p, 1, 4), p % 3 + 1 if p > 1 else "refused"] for p in range(1, 16)]
    assert ties_of(read(table([["id", "friend1", "friend2", "mood"], *rows]))) == RING


@pytest.mark.parametrize("code", [77, 77.0])
def test_a_code_that_fills_the_empty_places_is_nobody(code):
    rows = [[p, *ring(p, 1, 4), code, code] for p in range(1, 16)]
    assert ties_of(read(table([["id", "n1", "n2", "n3", "n4"], *rows]))) == RING


def test_numbers_under_headings_that_are_no_series():
    rows = [[p, 30 + p, *ring(p, 1, 4)] for p in range(1, 16)] + [[16, 30, "", ""]]
    text = table([["Nr", "Jahre", "Erstwahl", "Zweitwahl"], *rows])
    with pytest.raises(
        AmbiguousInput, match="“Erstwahl”, “Zweitwahl” may be the ids of other people"
    ):
        read(text)
    assert ties_of(read(text, shape="nominations")) == RING
    assert read(text, shape="names").tie_count == 120


def test_strangers_under_a_question_s_code_but_not_parents():
    rows = "\nAda Li,Bo Wu,Cy Fox\nDev Rao,Eva Sato,Gus Berg\nHal Eze,Ivo Pell,Jo Lee\n"
    with pytest.raises(AmbiguousInput):
        read("Name,Q2_1,Q2_2" + rows)
    assert read("Name,Q2_1,Q2_2" + rows, shape="nominations").tie_count == 6
    assert read("Name,Friend 1,Friend 2" + rows).tie_count == 6
    assert read("Name,Parent 1,Parent 2" + rows).people_count == 3


def test_an_answer_in_words_may_mean_no_tie():
    text = "name,Q [Ada],Q [Ben],Q [Cy]\nAda,,Oft,Nie\nBen,Nie,,Oft\nCy,Nie,Nie,Nie\n"
    with pytest.raises(AmbiguousInput) as question:
        read(text)
    assert ("Nie",) in question.value.choices
    assert ties_of(read(text, missing="Nie")) == ties("Ada-Ben Ben-Cy")
    assert read(text, missing="none").tie_count == 3
    assert ties_of(read(text.replace("Nie", "0 - Never"))) == ties("Ada-Ben Ben-Cy")


def test_respondents_by_address_and_a_roster_by_name():
    text = (
        "Email,Q [Ada Li],Q [Ben Wu],Q [Cy Fox]\n"
        "ben.wu@x.org,,,1\nada.li@x.org,,1,\ncy.fox@x.org,,,\n"
    )
    network = read(text)
    assert ties_of(network, [p.split(".")[0] for p in network.ids]) == ties("ada-ben ben-cy")


def test_a_question_about_a_file_of_newcomers_can_be_answered(tmp_path, capsys):
    study = str(tmp_path / "study.json")
    assert main(["plan", "--people", "4", "-m", "4", "-k", "4", "--save", study]) == 0
    repair = ["repair", study, "--join-file", str(DATA / "ids_within_class.csv")]
    assert main(repair) == 2
    assert "add --within class" in capsys.readouterr().err
    assert main([*repair, "--within", "class"]) == 0
    assert "7B_3" in capsys.readouterr().out
