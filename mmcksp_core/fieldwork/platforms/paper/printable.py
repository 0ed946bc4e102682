"""Questionnaires to print: a page per respondent, with boxes beside each name."""

from mmcksp_core.fieldwork.platforms.paper.layout import (
    MOST_BOXES,
    count_boxes,
    lay_out_grid,
    lay_out_list,
)
from mmcksp_core.fieldwork.platforms.paper.printing import ONE_PILE, Printing
from mmcksp_core.fieldwork.replies.page import make_page_code
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.write.markup import render


def find_print_obstacle(study: Study) -> str:
    """Say why the questions do not fit on paper, or return "" if they do."""
    if (boxes := count_boxes(study.wording)) <= MOST_BOXES:
        return ""
    return (
        f"These questions need {boxes} boxes beside each name, and paper has room for "
        f"{MOST_BOXES}: use fewer questions or shorter scales."
    )


def make_printable(
    study: Study, printing: Printing = ONE_PILE, *, first: int | None = None
) -> bytes:
    """Make the HTML of the forms, or of the `first` few as a preview that offers no printing."""
    wording, piles = study.form_wording, printing.make_piles(study)
    is_grid = count_boxes(wording) > 1 and not study.result.lines
    lay_out = lay_out_grid if is_grid else lay_out_list
    return render(
        "questionnaires.html",
        wording=wording,
        labels=study.labels,
        piles=piles if first is None else piles[:1],
        first=first,
        has_covers=printing.by is not None and first is None,
        lay_out=lambda form: lay_out([study.labels[p] for p in form.people], wording),
        page_code=lambda form: make_page_code(study.edition, form.respondent, form.questionnaires),
        total=sum(len(forms) for _, forms in piles),
        is_grid=is_grid,
        lines=study.result.lines,
        box_count=count_boxes(wording),
        code=study.edition.code,
    )
