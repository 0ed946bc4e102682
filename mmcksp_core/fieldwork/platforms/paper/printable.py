"""Questionnaires to print: a page per respondent, with boxes beside each name."""

from dataclasses import replace

from mmcksp_core.fieldwork.edition import Edition
from mmcksp_core.fieldwork.platforms.paper.layout import (
    MOST_BOXES,
    count_boxes,
    lay_out_grid,
    lay_out_list,
)
from mmcksp_core.fieldwork.platforms.paper.printing import ONE_PILE, Printing
from mmcksp_core.fieldwork.replies.page import make_page_code
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.personal.recall import ask_first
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
    return _render_forms(study, study.edition, printing, first)


def reprint_round_one(study: Study, printing: Printing) -> bytes:
    """Make the pages of round one again, with their codes, after the study has moved on."""
    edition, network = [each for each in study.editions if each.lines][-1], study.network
    wording = replace(edition.wording, namesakes=study.wording.namesakes)
    asked = {edition.keys[row] for row in edition.asked}
    chosen = network.ids if printing.only is None else printing.only
    only = [person for person in chosen if network.keys[network.positions[person]] in asked]
    earlier = Study(ask_first(network, edition.lines), wording)
    return _render_forms(earlier, edition, replace(printing, only=only), None)


def _render_forms(study: Study, edition: Edition, printing: Printing, first: int | None) -> bytes:
    row_of = {key: row for row, key in enumerate(edition.keys)}
    rows = [row_of.get(key, -1) for key in study.network.keys]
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
        page_code=lambda form: make_page_code(edition, rows[form.respondent], form.questionnaires),
        total=sum(len(forms) for _, forms in piles),
        is_grid=is_grid,
        lines=study.result.lines,
        box_count=count_boxes(wording),
        code=edition.code,
    )
