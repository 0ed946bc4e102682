"""What the answers found: the estimates as a table, and a report with a methods paragraph."""

from mmcksp_core.export.markup import render
from mmcksp_core.export.methods_paragraph import CITATION, findings_paragraph
from mmcksp_core.export.table import csv_bytes
from mmcksp_core.fieldwork import Answers
from mmcksp_core.fieldwork.estimates import statements
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS


def estimates_csv(answers: Answers) -> bytes:
    return csv_bytes(answers.estimates.to_frame(between_groups=True), missing="NA")


def findings_html(answers: Answers) -> bytes:
    study, estimates = answers.study, answers.estimates
    headline, *more = statements.describe_estimates(estimates)
    return render(
        "findings.html",
        title=(study.wording.title or "Survey")
        + f": {answers.question}" * (answers.question != NOMINATIONS),
        network=study.network.title,
        headline=headline,
        sentences=[*more, *answers.sentences()],
        table=statements.tabulate_estimates(estimates),
        assumptions=statements.list_assumptions(estimates),
        methods=findings_paragraph(answers),
        citation=CITATION,
    )
