"""The plan as an Excel workbook: a summary, every seat, and a sheet per questionnaire."""

import pandas as pd

from mmcksp_core.design.description import describe
from mmcksp_core.design.measures import typical_and_longest
from mmcksp_core.export.report import other_figures
from mmcksp_core.export.rosters import roster_frames
from mmcksp_core.export.sheets import Rows, workbook_bytes
from mmcksp_core.fieldwork import Study
from mmcksp_core.phrases import budget_phrase, percent


def plan_workbook(study: Study) -> bytes:
    summary = [
        ("Summary", describe(study.result).headline()),
        *(("", note) for note in describe(study.result).warnings()),
        ("Network", study.network.title),
        *(("Question", text) for text in study.wording.questions.values()),
        *_figures(study).items(),
    ]
    rosters = enumerate(roster_frames(study), 1)
    return workbook_bytes(
        [
            ("Summary", summary),
            ("Rosters", _rows(study.plan.to_frame())),
            *((f"Questionnaire {number}", _rows(roster)) for number, roster in rosters),
        ]
    )


def _figures(study: Study) -> dict[str, str]:
    """A row each, for whoever looks a figure up by its name."""
    plan, (typical, longest) = study.plan, typical_and_longest(study.result.names_read)
    covered = f"{plan.covered:,} of {plan.network.tie_count:,} ({percent(plan.coverage)})"
    return {
        "Budget": budget_phrase(plan.m, describe(study.result).budget()["k"]),
        f"{plan.network.tie_noun.capitalize()}s covered": covered,
        "Names read per respondent": f"{typical:,} typically, {longest:,} at most",
        "People on no questionnaire": f"{(plan.load == 0).sum():,}",
        **other_figures(study),
    }


def _rows(frame: pd.DataFrame) -> Rows:
    return [list(frame.columns), *frame.to_numpy(dtype=object).tolist()]
