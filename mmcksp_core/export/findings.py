"""What the answers found: the estimates as a table, and a report with a methods paragraph."""

from mmcksp_core.export.methods_paragraph import CITATION, findings_paragraph, quote_question_text
from mmcksp_core.fieldwork import Answers
from mmcksp_core.fieldwork.answers.pseudonyms import PseudonymisedAnswers
from mmcksp_core.fieldwork.estimates import statements
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS
from mmcksp_core.write.csv_file import encode_frame
from mmcksp_core.write.markup import render


def make_estimates_csv(answers: Answers) -> bytes:
    return encode_frame(answers.estimates.to_frame(between_groups=True), missing="NA")


def make_findings_html(answers: Answers) -> bytes:
    """Make the report. One without names has no title, which often names a school or a teacher."""
    if isinstance(answers, PseudonymisedAnswers):
        return answers.hide_names(_render_findings(answers, "Survey").decode()).encode()
    return _render_findings(answers, answers.study.wording.title or "Survey")


def _render_findings(answers: Answers, title: str) -> bytes:
    estimates = answers.estimates
    headline, *more = statements.describe_estimates(estimates)
    return render(
        "findings.html",
        title=title if answers.question == NOMINATIONS else f"{title}: {answers.question}",
        question=quote_question_text(answers),
        network=answers.network.title,
        headline=headline,
        sentences=[*more, *answers.sentences()],
        table=statements.tabulate_estimates(estimates),
        advice=statements.advise_on_reporting(estimates),
        assumptions=statements.list_assumptions(estimates),
        methods=findings_paragraph(answers),
        citation=CITATION,
    )
