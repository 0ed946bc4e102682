"""A one-page report on the design."""

from mmcksp_core.design.description import describe
from mmcksp_core.export.methods_paragraph import CITATION, methods_paragraph
from mmcksp_core.fieldwork import Study
from mmcksp_core.write.markup import render


def report_html(study: Study) -> bytes:
    """Write the report as a page to print."""
    described = describe(study.result)
    return render(
        "report.html",
        title=study.wording.title or "Survey",
        network=study.network.title,
        headline=described.headline(),
        sentences=described.summary(merge=study.wording.merge),
        warnings=described.warnings(),
        noun=study.network.tie_noun,
        covered_when=described.covered_when,
        is_complete=study.network.all_pairs and study.result.coverage == 1,
        figures=other_figures(study),
        methods=methods_paragraph(study),
        citation=CITATION,
    )


def other_figures(study: Study) -> dict[str, str]:
    """Return the labelled figures that the headline and the warnings do not give."""
    design, left_out = study.result, len(study.network.refusals)
    figures = {
        "People": f"{study.network.people_count:,}",
        "People left out": f"{left_out:,}" if left_out else "",
        **describe(design).table_rows(),
        "Made with": f"mmcksp {study.made_with}",
    }
    return {name: value for name, value in figures.items() if value}
