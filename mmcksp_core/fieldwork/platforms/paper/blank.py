"""The blank table into which the answers on paper are typed."""

from mmcksp_core.fieldwork.platforms.fields import (
    CONSENT,
    EDITION,
    NOBODY,
    NUMBERS,
    PAGE,
    QUESTIONNAIRE,
    RESPONDENT,
    STEP,
    name_column,
)
from mmcksp_core.fieldwork.platforms.paper.printing import ONE_PILE, Printing, find_relisted
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.fieldwork.wording import Wording
from mmcksp_core.phrases import listed
from mmcksp_core.write.csv_file import encode_rows


def list_answer_columns(wording: Wording, lines: int = 0) -> list[str]:
    """List the headings of the columns that the typist fills in."""
    columns = []
    for question in () if lines else wording.asked:
        if scale := question.scale:
            steps = list(enumerate(scale.steps))[int(scale.blank_is_lowest) :]
            columns += [f"{name_column(f'{STEP}{n}', question.name)} ({step})" for n, step in steps]
        else:
            columns.append(question.column)
    if wording.write_in or lines:
        columns += [question.write_in_column for question in wording.asked]
    return [CONSENT, *columns] if wording.consent else columns


def explain_blank(study: Study) -> str:
    """Say which columns of this study's blank table to fill in. It quotes no text of the user's."""
    questions = study.wording.asked
    steps = [f"In each respondent's row, type the code at the top of their page under “{PAGE}”."]
    for question in questions:
        column = name_column(NUMBERS, question.name)
        if study.result.lines:
            steps.append(
                f"Under “{question.write_in_column}”, type the names that they wrote, with "
                f"semicolons between, or “{NOBODY}” if they named nobody."
            )
        elif question.scale:
            steps.append(
                f"Under “{column}”, type one number for every name on the page, in order, with "
                f"spaces between: 0 for the lowest answer, up to {len(question.scale.steps) - 1} "
                "for the highest, and a minus (-) for a skipped name."
            )
        else:
            steps.append(
                f"Under “{column}”, type the numbers of the ticked names, with spaces between, or "
                "0 if they named nobody."
            )
    if study.wording.write_in and not study.result.lines:
        columns = listed([each.write_in_column for each in questions], len(questions))
        steps.append(f"Under {columns}, type any other names that they wrote.")
    if study.wording.consent:
        steps.append(f"Under “{CONSENT}”, type yes or no.")
    steps.append("Do not change the other columns, or the rows of people who did not answer.")
    return " ".join(steps)


def make_blank(study: Study, printing: Printing = ONE_PILE) -> bytes:
    """Make a CSV file with a row for each printed page, in the order of the pages.

    The page's code is left for the typist to copy, since the paper may be of an earlier edition.
    """
    network, numbered = study.network, not study.wording.merge
    answers = [*list_answer_columns(study.wording, study.result.lines), PAGE]
    if not study.result.lines:
        answers += [name_column(NUMBERS, name) for name in study.wording.questions]
    header = [RESPONDENT, "name", *([QUESTIONNAIRE] if numbered else []), EDITION, *answers]
    unsure = set() if printing.assume_edition else find_relisted(study)
    rows = (
        [
            network.ids[form.respondent],
            study.labels[form.respondent],
            *((form.questionnaires or [""]) if numbered else []),
            "" if network.keys[form.respondent] in unsure else study.edition.code,
            *[""] * len(answers),
        ]
        for _, forms in printing.make_piles(study)
        for form in forms
    )
    return encode_rows([header, *rows])
