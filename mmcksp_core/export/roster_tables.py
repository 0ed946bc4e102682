"""Rosters and lists as CSV files."""

from itertools import chain
from typing import TYPE_CHECKING

import numpy as np

from mmcksp_core.design.interface import Design
from mmcksp_core.design.lists import Lists
from mmcksp_core.fieldwork import Study
from mmcksp_core.fieldwork.forms import Form, NameOrder, select_names
from mmcksp_core.fieldwork.platforms.fields import EDITION, QUESTIONNAIRE, name_column
from mmcksp_core.phrases import WARNING
from mmcksp_core.plan import Plan
from mmcksp_core.result import Result
from mmcksp_core.write.csv_file import encode_frame, encode_rows

if TYPE_CHECKING:
    import pandas as pd

_ALSO_ASK = "also_ask_about"
_RANDOM_NAMES = (
    f"{WARNING}if you make your own forms from these tables, also ask each respondent about their "
    f"own random names, which are in the column “{_ALSO_ASK}”. A name that you leave off a form "
    "may wrongly count as “no tie”. For people who are on no questionnaire, use the respondent "
    "list."
)


def make_design_csv(design: Design) -> bytes:
    """Write a design's own table: its rosters, or its personal lists."""
    return (
        make_roster_csv(design.plan) if isinstance(design, Result) else make_list_csv(design.lists)
    )


def make_roster_csv(plan: Plan) -> bytes:
    """Make a row per seat: `questionnaire,person_id,name`, then the person's attributes."""
    columns = plan.network.columns(reserved=[QUESTIONNAIRE])  # not a frame: pandas loads slowly
    people = list(zip(*columns.values(), strict=True))
    seats = ([n, *people[p]] for n, roster in enumerate(plan.rosters, 1) for p in roster)
    return encode_rows([[QUESTIONNAIRE, *columns], *seats])


def make_list_csv(lists: Lists) -> bytes:
    """Make a row per name shown, in the network's order, which does not reveal a name's rank."""
    ids, names = (np.array(each, dtype=object) for each in (lists.network.ids, lists.network.names))
    chances, kinds = np.unique(lists.chances, return_inverse=True)
    texts = np.array([f"{chance:.12g}" for chance in chances], dtype=object)
    a, b = lists.pairs.T
    rows = zip(ids[a], ids[b], names[b], texts[kinds], strict=True)
    return encode_rows(chain([["respondent_id", "person_id", "name", "chance"]], rows))


def make_questionnaire_csvs(study: Study) -> dict[str, bytes]:
    width = len(str(study.plan.m))
    return {
        f"questionnaire-{number:0{width}}.csv": encode_frame(roster)
        for number, roster in enumerate(make_roster_frames(study), 1)
    }


def make_roster_frames(study: Study) -> list["pd.DataFrame"]:
    """Make a table of each roster's people and their attributes, in the wording's order.

    Random names differ from one respondent to the next, so they stand in a last column, on the
    respondent's first questionnaire.
    """
    rosters = NameOrder(study.network, study.wording).of_rosters(study.plan.rosters)
    if not study.result.random_names:
        people = study.network.to_frame(reserved=[QUESTIONNAIRE])
        return [people.take(list(roster)) for roster in rosters.values()]
    people, edition = study.network.to_frame(reserved=[QUESTIONNAIRE, _ALSO_ASK]), study.edition

    def list_others(person: int, number: int) -> str:
        whole = Form(person, edition.questionnaires[person], edition.lists[person])
        names = select_names(whole, edition.rosters, [number])
        return "; ".join(study.labels[other] for other in names if other not in rosters[number])

    return [
        people.take(list(roster)).assign(**{_ALSO_ASK: [list_others(p, number) for p in roster]})
        for number, roster in rosters.items()
    ]


def check_random_names(study: Study) -> list[str]:
    """Warn that a roster alone is not a respondent's whole list, if there are random names."""
    return [_RANDOM_NAMES] if study.result.random_names else []


def make_respondent_csv(study: Study) -> bytes:
    """Make a row per form for mail merge, with who gets it and the names on it."""
    forms, labels = study.forms, study.labels
    added = {
        "questionnaires": ["; ".join(map(str, form.questionnaires)) for form in forms],
        **{name_column("question", q.name): [q.text] * len(forms) for q in study.wording.asked},
        "names": ["; ".join(labels[person] for person in form.people) for form in forms],
        EDITION: [study.edition.code] * len(forms),
        **{
            name_column("scale", n): ["; ".join(s.steps)] * len(forms)
            for n, s in study.wording.scales
        },
    }
    people = study.network.to_frame(reserved=added).take([form.respondent for form in forms])
    return encode_frame(people.assign(**added))
