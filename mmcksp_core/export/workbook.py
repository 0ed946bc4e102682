"""The plan as an Excel workbook: a summary, every seat, and a sheet per questionnaire."""

import pandas as pd

from mmcksp_core.design.description import describe
from mmcksp_core.design.measures import typical_and_longest
from mmcksp_core.export.report import other_figures
from mmcksp_core.export.roster_tables import check_random_names, make_roster_frames
from mmcksp_core.fieldwork import Study
from mmcksp_core.phrases import budget_phrase, percent
from mmcksp_core.write.excel import Rows, encode_workbook


def make_plan_workbook(study: Study) -> bytes:
    summary = [
        ("Summary", describe(study.result).headline()),
        *(("", note) for note in [*describe(study.result).warnings(), *check_random_names(study)]),
        ("Network", study.network.title),
        *(("Question", question.text) for question in study.wording.asked),
        *_list_figures(study).items(),
    ]
    rosters = enumerate(make_roster_frames(study), 1)
    return encode_workbook(
        [
            ("Summary", summary),
            ("Rosters", _frame_to_rows(study.plan.to_frame())),
            *((f"Questionnaire {number}", _frame_to_rows(roster)) for number, roster in rosters),
        ]
    )


def _list_figures(study: Study) -> dict[str, str]:
    """List the plan's figures by name, to go on a row each."""
    plan, (typical, longest) = study.plan, typical_and_longest(study.result.names_read)
    covered = f"{plan.covered:,} of {plan.network.tie_count:,} ({percent(plan.coverage)})"
    return {
        "Budget": budget_phrase(plan.m, describe(study.result).budget()["k"]),
        f"{plan.network.tie_noun.capitalize()}s covered": covered,
        "Names read per respondent": f"{typical:,} typically, {longest:,} at most",
        "People on no questionnaire": f"{(plan.load == 0).sum():,}",
        **other_figures(study),
    }


def _frame_to_rows(frame: pd.DataFrame) -> Rows:
    return [list(frame.columns), *frame.to_numpy(dtype=object).tolist()]
