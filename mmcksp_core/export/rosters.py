"""Rosters, lists and the blank for answers, as CSV files."""

from itertools import chain
from typing import TYPE_CHECKING

import numpy as np

from mmcksp_core.design.interface import Design
from mmcksp_core.design.lists import Lists
from mmcksp_core.export.table import csv_bytes, rows_csv
from mmcksp_core.fieldwork import Study, Wording
from mmcksp_core.fieldwork.forms import NameOrder
from mmcksp_core.fieldwork.platforms.fields import (
    EDITION,
    NOMINATIONS,
    QUESTIONNAIRE,
    RESPONDENT,
    WRITE_IN,
    field_for,
)
from mmcksp_core.plan import Plan
from mmcksp_core.result import Result

if TYPE_CHECKING:
    import pandas as pd


def design_csv(design: Design) -> bytes:
    """Write a design's own table: its rosters, or its personal lists."""
    return roster_csv(design.plan) if isinstance(design, Result) else list_csv(design.lists)


def roster_csv(plan: Plan) -> bytes:
    """A row per seat: `questionnaire,person_id,name`, then the person's attributes."""
    columns = plan.network.columns(reserved=[QUESTIONNAIRE])  # not a frame: pandas loads slowly
    people = list(zip(*columns.values(), strict=True))
    seats = ([n, *people[p]] for n, roster in enumerate(plan.rosters, 1) for p in roster)
    return rows_csv([[QUESTIONNAIRE, *columns], *seats])


def list_csv(lists: Lists) -> bytes:
    """A row per name shown, in the network's order, which says nothing of a name's rank."""
    ids, names = (np.array(each, dtype=object) for each in (lists.network.ids, lists.network.names))
    chances, kinds = np.unique(lists.chances, return_inverse=True)
    texts = np.array([f"{chance:.12g}" for chance in chances], dtype=object)
    a, b = lists.pairs.T
    rows = zip(ids[a], ids[b], names[b], texts[kinds], strict=True)
    return rows_csv(chain([["respondent_id", "person_id", "name", "chance"]], rows))


def questionnaire_csvs(study: Study) -> dict[str, bytes]:
    width = len(str(study.plan.m))
    return {
        f"questionnaire-{number:0{width}}.csv": csv_bytes(roster)
        for number, roster in enumerate(roster_frames(study), 1)
    }


def roster_frames(study: Study) -> list["pd.DataFrame"]:
    """Each roster's people and their attributes, in the wording's order."""
    rosters = NameOrder(study.network, study.wording).of_rosters(study.plan.rosters)
    people = study.network.to_frame(reserved=[QUESTIONNAIRE])
    return [people.take(list(roster)) for roster in rosters.values()]


def respondent_csv(study: Study) -> bytes:
    """For mail merge: a row per form, with who gets it and the names on it."""
    forms, labels = study.forms, study.labels
    added = {
        "questionnaires": ["; ".join(map(str, form.questionnaires)) for form in forms],
        **{
            field_for("question", n): [text] * len(forms)
            for n, text in study.wording.questions.items()
        },
        "names": ["; ".join(labels[person] for person in form.people) for form in forms],
        EDITION: [study.edition.code] * len(forms),
    }
    people = study.network.to_frame(reserved=added).take([form.respondent for form in forms])
    return csv_bytes(people.assign(**added))


def answer_columns(wording: Wording) -> list[str]:
    stems = [NOMINATIONS, WRITE_IN] if wording.write_in else [NOMINATIONS]
    return [field_for(stem, name) for stem in stems for name in wording.questions]


def blank_answers_csv(study: Study) -> bytes:
    """A row per printed page, in the same order, for typing in what was ticked."""
    network, numbered = study.network, not study.wording.merge
    answers = answer_columns(study.wording)
    header = [RESPONDENT, "name", *[QUESTIONNAIRE] * numbered, EDITION, *answers]
    rows = (
        [
            network.ids[form.respondent],
            network.names[form.respondent],
            *(form.questionnaires or [""]) * numbered,
            study.edition.code,
            *[""] * len(answers),
        ]
        for form in study.forms
    )
    return rows_csv([header, *rows])
