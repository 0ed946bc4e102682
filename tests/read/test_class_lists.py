"""Class lists give the right people under their full names, in any language."""

from dataclasses import asdict
from itertools import pairwise
from pathlib import Path

import pytest

from mmcksp_core import InputError
from mmcksp_core.people.match_people import match_people
from mmcksp_core.read import AmbiguousInput, detect_options, preview, read_network, read_table
from tests.read.class_lists import LANGUAGES, ClassList, ClassSurvey, letters
from tests.read.helpers import Survey, file, noted, read, table, ties, ties_of
from tests.read.test_dialects import NAME_LISTS, NETWORKS

DATA = Path(__file__).with_name("data")


def networks(content, **options):
    """The network, or each of those to which the answers lead. No answer may lead to an error."""
    try:
        return [read(content, **options)]
    except AmbiguousInput as question:
        answers = [options | {question.option: choice} for choice in question.choices]
    assert options not in answers
    return [network for answer in answers for network in networks(content, **answer)]


def is_right(network, known):
    names = list(map(letters, network.names))
    found = None if network.all_pairs else ties_of(network, names)
    expected = sorted(map(letters, known.names)), getattr(known, "ties", None)
    return (sorted(names), found) == expected


@pytest.mark.parametrize(("kind", "most_questions"), [(ClassList, 3), (ClassSurvey, 15)])
def test_under_nonsense_headings_the_people_come_back_or_a_question_offers_them(
    kind, most_questions
):
    questions = 0
    for seed in range(70):
        known = kind(seed)
        found = networks(text := known.text())
        assert any(is_right(network, known) for network in found), f"seed {seed}:\n{text}"
        questions += len(found) > 1
    assert questions <= most_questions


@pytest.mark.parametrize("language", LANGUAGES)
def test_an_office_s_own_headings_and_code_page(language):
    for seed in range(3):
        known = ClassList(seed, language, real_headings=True)
        assert is_right(read(known.text().encode(known.language.encoding)), known)


@pytest.mark.parametrize(
    ("name", "people", "tie_count", "first"),
    [
        ("id_student_class.csv", 6, 15, "Mira Holt"),
        ("name_surname.csv", 6, 15, "Mira Holt"),
        ("numbered_with_credits.csv", 6, 15, "Mira Holt"),
        ("two_surnames.csv", 6, 15, "Camila Rojas Pino"),
        ("meeting_attendance.csv", 6, 15, "Mira Holt"),
        ("html_roster.xls", 6, 15, "Holt,Mira"),
        ("ids_and_names_edges.csv", 6, 5, "Holt"),
        ("email_vs_name_id.csv", 6, 5, "MIRA HOLT"),
        ("gforms_resubmitted.csv", 6, 5, "Mira Holt"),
        ("semicolon_ticks_20.csv", 20, 60, "한서윤"),
        ("moodle_questionnaire.csv", 6, 5, "Mira Holt"),
        ("qualtrics_display_order.csv", 6, 5, "Mira Holt"),
        ("sparse_last_choice.csv", 8, 13, "1"),
    ],
)
def test_files_that_once_lost_their_names_or_ties(name, people, tie_count, first):
    network = read_network(DATA / name)
    assert (network.people_count, network.tie_count, network.names[0]) == (people, tie_count, first)


@pytest.mark.parametrize(
    ("text", "names"),
    [
        (
            "Stamnr;Achternaam;Tussenvoegsel;Roepnaam\n101;Vries;de;Jan\n102;Bakker;;Els\n",
            "Jan de Vries|Els Bakker",
        ),
        (
            "STT,Họ đệm,Tên\n1,Lê Văn,An\n2,Trần Thị,Bình\n3,Lê Văn,Hải\n4,Vũ Minh,Đức\n",
            "Lê Văn An|Trần Thị Bình|Lê Văn Hải|Vũ Minh Đức",
        ),
        (
            "מס,שם משפחה,שם פרטי\n1,כהן,נועה\n2,לוי,איתי\n3,פרץ,תמר\n",
            "כהן נועה|לוי איתי|פרץ תמר",
        ),
        (
            "Teacher,Student Last Name,Student First Name,Parent First Name,Parent Last Name\n"
            "Ms Ray,Holt,Mira,Sue,Holt\nMr Orr,Senn,Tariq,Bo,Senn\n",
            "Mira Holt|Tariq Senn",
        ),
        (
            'Student,ID,Login,Section,Quiz\nPoints Possible,,,,10\n"Holt, Mira",1,mh,A,4\n'
            '"Senn, Tariq",2,ts,A,1\n',
            "Holt, Mira|Senn, Tariq",
        ),
        (
            "7/A;;\nS.No;Adı;Soyadı\n1;Ayşe;Kaya\n2;Mert;Demir\n7/B;;\nS.No;Adı;Soyadı\n"
            "1;Ege;Koç\n2;Kaan;Aydın\n3;İrem;Çelik\n",
            "Ayşe Kaya|Mert Demir|Ege Koç|Kaan Aydın|İrem Çelik",
        ),
        (
            "Primer apellido,Segundo apellido,Primer nombre\nRojas,Pino,Camila\nSoto,Vidal,Mateo\n",
            "Camila Rojas Pino|Mateo Soto Vidal",
        ),
        (
            "序号,专业,学生姓名\n1,社会学,王小明\n2,金融学,李华\n3,人类学,刘思远\n",
            "王小明|李华|刘思远",
        ),
        ("Kod,Jm,Pr\nA1,Eva,Malá\nA2,Jan,Král\nA3,Petr,Vlk\n", "Eva Malá|Jan Král|Petr Vlk"),
        ("Nr,Team member\n1,Mira Holt\n2,Tariq Senn\n", "Mira Holt|Tariq Senn"),
        ("姓名,籍贯\n李华,北京\n张伟,上海\n王小明,南京\n", "李华|张伟|王小明"),
        ("5120,Mira,Holt,7A\n5127,Jonas,Eberle,7A\n", "Mira Holt|Jonas Eberle"),
        (
            "<table><tr><td><table><tr><th>Class<th colspan=2>Name<th>No\n"
            "<tr><td rowspan=2>7A<td>Zo&euml;<br>Lee<td><td>1<tr><td><b>Bo</b> Wu<td><td>2"
            "</table></table>",
            "Zoë Lee|Bo Wu",
        ),
        (
            '<?xml version="1.0"?><Workbook><Table><Row><Cell><Data>Class</Data></Cell><Cell>'
            '<Data>Name</Data></Cell></Row><Row><Cell ss:Index="2"><Data>Zoë Lee</Data></Cell>'
            "</Row><Row><Cell><Data>7A</Data></Cell><Cell><Data>Bo Wu</Data></Cell></Row></Table>",
            "Zoë Lee|Bo Wu",
        ),
        ("No,Xa,Xb\n1,Mira Holt (104),7A\n2,Bo Wu (117),7A\n", "Mira Holt (104)|Bo Wu (117)"),
        ("ID,First,Last Initial\n1,Mira,H\n2,Mira,S\n3,Bo,W\n", "Mira H|Mira S|Bo W"),
    ],
    ids=range(16),
)
def test_habits_of_school_offices(text, names):
    network = read(text)
    assert (network.all_pairs, list(network.names)) == (True, names.split("|"))


BIRTHPLACES = "Ssz,Xa,Xb,Xc\n1,Nagy,Anna,Győr\n2,Kiss,Bence,Pécs\n3,Tóth,Emma,Eger\n"


def test_a_column_that_may_be_part_of_the_name_brings_a_question():
    with pytest.raises(AmbiguousInput) as question:
        read(BIRTHPLACES)
    assert "“Nagy Anna”" in question.value.choices["Xa", "Xb"]
    assert read(BIRTHPLACES, name_columns=["Xb", "Xa"]).names[0] == "Anna Nagy"
    assert noted(
        read(BIRTHPLACES, shape="names"), "Warning: part of each person's name may be in “Xc”"
    )


def test_a_second_column_of_full_names_is_pointed_out():
    text = "Nº,Aluno,Responsável\n1,Ana Silva,Rui Silva\n2,Caio Lima,Lia Lima\n"
    assert noted(read(text), "Warning: people were taken from “Aluno” only")
    assert not noted(read(text, name_columns="Aluno"), "Warning")


def test_job_titles_are_not_taken_for_the_names_beside_them():
    people = Survey("full names", 12, 1).people
    jobs = [
        f"{a} {b}"
        for a in ("Senior", "Junior", "Lead")
        for b in ("Cook", "Clerk", "Tester", "Buyer")
    ]
    text = table([("Xa", "Xb", "Xc"), *zip(jobs, people, range(200, 212), strict=True)])
    assert list(read(text, shape="names").names) == people


@pytest.mark.parametrize("last_id", ["102", ""])
def test_a_shared_or_missing_id_brings_a_question_whose_answer_keeps_everyone(last_id):
    text = f"ID,Name\n101,Mira Holt\n102,Bo Wu\n{last_id},Cy Fox\n"
    with pytest.raises(AmbiguousInput, match="row 4") as question:
        read(text)
    (answer,) = question.value.choices
    assert read(text, shape=answer).ids == ("Mira Holt", "Bo Wu", "Cy Fox")


def test_two_of_several_choices_are_not_taken_for_the_ends_of_a_tie():
    rows = [(n, *(f"P{(n + step) % 7}" for step in (0, 2, 3))) for n in range(1, 11)]
    with pytest.raises(AmbiguousInput) as question:
        read(table([("Xa", "Pick1", "Pick2", "Pick3"), *rows]))
    assert "names" in question.value.choices


PARTS = "Name,Surname\nMira,Holt\nBo,Wu\nCy,Fox\nDi,Rao\n"


@pytest.mark.parametrize("edges", ["Mira,Bo\nBo,Cy\nCy,Di", "Holt,Wu\nWu,Fox\nFox,Rao"])
def test_ties_between_first_names_or_surnames_find_their_people_in_a_list(edges):
    network = read(f"from,to\n{edges}\n", attributes=PARTS)
    expected = ["Mira Holt", "Bo Wu", "Cy Fox", "Di Rao"]
    assert network.people_count == 4
    assert ties_of(network, network.names) == set(map(frozenset, pairwise(expected)))


def test_a_study_of_first_names_matches_the_same_list_with_its_names_joined():
    earlier = read(PARTS, name_columns="Name").without(["Mira"])
    matching = match_people(read(PARTS)._register, earlier._register)
    assert matching.found == (None, 0, 1, 2)
    assert [question.row for question in matching.questions] == [0]
    assert len(matching.settled(None).withdrawn) == 1


@pytest.mark.parametrize(
    ("cells", "expected"),
    [
        (("absent", "new"), ("Jan Berg", "Els Holt")),
        (("van der", "in 't"), ("Jan van der Berg", "Els in 't Holt")),
    ],
)
def test_a_remark_beside_the_surname_is_not_part_of_the_name(cells, expected):
    rows = [("Jan", "Berg", cells[0]), ("Els", "Holt", cells[1]), ("Cy", "Fox"), ("Di", "Rao")]
    assert read(table([("First name", "Surname", "Other"), *rows])).names[:2] == expected


def test_dates_are_never_people():
    with pytest.raises(AmbiguousInput, match="dates or times"):
        read("2024-01-01\n2024-01-02\n2024-01-03\n")


@pytest.mark.parametrize("name", ["moodle_questionnaire.csv", "gforms_resubmitted.csv"])
def test_names_only_never_looks_for_ties(name):
    network = read_network(DATA / name, shape="names")
    assert (network.all_pairs, network.people_count, network.names[0]) == (True, 6, "Mira Holt")
    assert read_network(DATA / "node_link.json", shape="names").all_pairs


@pytest.mark.parametrize(
    "heading", ["你和{}是朋友吗", "How often do you see {} at school?", "{}|advice", "talk{}"]
)
def test_a_grid_is_found_by_its_people(heading):
    survey = Survey("full names", 9, 1)
    rows = [[p, *survey.ticks(p)] for p in survey.people]
    assert ties_of(read(table([["Xa", *map(heading.format, survey.people)], *rows]))) == survey.ties


def test_an_edge_list_s_names_are_told_from_the_traits_of_its_ties():
    named = read("from,to,Xa,Xb,Xc\n1,2,kin,Ada,Ben\n2,3,work,Ben,Cy\n3,1,club,Cy,Ada\n")
    assert named.names == ("Ada", "Ben", "Cy")
    assert read("from,to,Xa\n1,2,kin\n2,3,work\n3,1,club\n").names == ("1", "2", "3")
    assert read("ego,alter,alter_name\n1,2,Ben\n1,3,Cy\n").names == ("1", "Ben", "Cy")


def test_nominees_with_both_a_name_and_a_number():
    network = read("id,friends\n1,Bo Wu (2); Cy Fox (3)\n2,Ada Li (1)\n3,\n")
    assert (ties_of(network), network.names) == (ties("1-2 1-3"), ("Ada Li", "Bo Wu", "Cy Fox"))


@pytest.mark.parametrize(
    "text",
    [
        "person,club\nAda,chess\nBen,chess\nBen,choir\nCy,choir\n",
        "1 0 1\n0 1 0\n1 1 0\n0 0 1\n1 0 0\n",
        "Ada Ben\nBen Cy\nDi Ed\nFlo Gus\n",
        "% bip\n1 1\n2 1\n3 2\n1 2\n",
        "id,name,manager\na,Ada,\nb,Ben,a\nc,Cy,a\nd,Dee,b\n",
        "Time,Who,What\n9:00,Al Bo,In\n9:01,Cy Do,In\n9:02,Al Bo,Out\n9:03,Cy Do,Out\n"
        "9:04,Ed Fo,In\n9:05,Al Bo,In\n",
    ],
    ids=range(6),
)
def test_a_question_offers_names_and_nominations_and_each_answer_works(text):
    with pytest.raises(AmbiguousInput) as question:
        read(text)
    assert {"names", "nominations"} <= set(question.value.choices)
    for shape, label in question.value.choices.items():
        assert f"({read(text, shape=shape).people_count} people" in label


def tables():
    survey = Survey("codes", 9, 1)
    yield from (file(write(survey)) for write in (NETWORKS | NAME_LISTS).values())
    yield from (file(kind(seed).text()) for kind in (ClassList, ClassSurvey) for seed in range(15))
    yield from DATA.glob("*.csv")


def test_the_detected_options_replay_to_the_same_network():
    replayed = 0
    for source in tables():
        if (network := preview(source).network) is None:
            with pytest.raises(InputError):
                detect_options(read_table(source))
            continue
        options = detect_options(read_table(source))
        assert None not in (options.shape, options.header)
        assert read_network(source, **asdict(options)) == network, options
        replayed += 1
    assert replayed > 90
