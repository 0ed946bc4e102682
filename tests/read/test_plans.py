import pytest

from mmcksp_core import InputError, Network, Plan
from mmcksp_core.export.roster_tables import make_roster_csv
from mmcksp_core.read import read_plan
from tests.read.helpers import file, workbook

NETWORK = Network.from_people(["007", "=1+1", "12", "x"], names=["Ada", "@Ben", "Cy", "Cy"])


def plan_of(content, network=NETWORK):
    notes = []
    return read_plan(file(content), network, on_note=notes.append).rosters, " ".join(notes)


def test_our_own_roster_file_comes_back():
    plan = Plan(NETWORK, [[0, 1, 2], [1, 3]] * 6)
    assert plan_of(make_roster_csv(plan)) == (plan.rosters, "")


@pytest.mark.parametrize(
    "content",
    [
        "Name;Questionnaire\nCy (x);2\n ada ;1\n\n@Ben;2\nCy (12);1\nAda;1\n",
        "questionnaire,person_id,name\n1,7,Ada\n1,12,Cy\n2,,@Ben\n2,x,\n",
        "roster,id\nA,007\nA,12\nB,'=1+1\nB,x\n",
        workbook(
            Summary=[("All ties are covered",)],
            Rosters=[("questionnaire", "person_id"), (1, 7), (1, 12), (2, "'=1+1"), (2, "x")],
        ),
    ],
    ids=["names", "through Excel", "letters", "workbook"],
)
def test_edited_by_hand(content):
    assert plan_of(content)[0] == ((0, 2), (1, 3))


def test_people_whom_the_network_lacks_are_never_named():
    rosters, notes = plan_of(make_roster_csv(Plan(NETWORK, [[0, 1, 2]])), NETWORK.without("Ada"))
    assert rosters == ((0, 1),)
    assert (
        notes == "Warning: 1 person was not in the network, and so dropped from the plan (row 2)."
    )


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("from,to\n1,2\n", "needs the columns"),
        ("questionnaire,name\n1,Ada\n1,Cy\n", "row 3: “Cy” could be any"),
        ("questionnaire,person_id,name\n1,12,Ada\n", "row 2: the id “12” belongs to “Cy”"),
        ("questionnaire,person_id\n1,12\n1,x\n#REF!,007\n", "row 4: the questionnaire"),
        ("questionnaire,person_id\n1,q\n", "nobody in this file"),
    ],
)
def test_refusals(content, message):
    with pytest.raises(InputError, match=message):
        plan_of(content)
