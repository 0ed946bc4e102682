"""A one-page report on the design."""

from mmcksp_core.design import burden, summary
from mmcksp_core.export.markup import render
from mmcksp_core.export.methods_paragraph import CITATION, methods_paragraph
from mmcksp_core.fieldwork import Study
from mmcksp_core.personal import PersonalLists
from mmcksp_core.phrases import percent
from mmcksp_core.result import Result


def report_html(study: Study) -> bytes:
    design = study.result
    sentences = burden.sentences(design, merge=study.wording.merge)
    return render(
        "report.html",
        title=study.wording.title or "Survey",
        network=study.network.title,
        headline=summary.headline(design),
        sentences=[*sentences, summary.bound_sentence(design)],
        warnings=burden.warnings(design),
        noun=study.network.tie_noun,
        is_personal=isinstance(design, PersonalLists),
        figures=other_figures(study),
        methods=methods_paragraph(study),
        citation=CITATION,
    )


def other_figures(study: Study) -> dict[str, str]:
    """Those that the headline and the warnings do not give."""
    design, left_out = study.result, len(study.network.refusals)
    figures = {
        "People": f"{study.network.people_count:,}",
        "People left out": f"{left_out:,}" * bool(left_out),
        **(_of_rosters(design) if isinstance(design, Result) else {}),
        "Made with": f"mmcksp {study.made_with}",
    }
    return {name: value for name, value in figures.items() if value}


def _of_rosters(result: Result) -> dict[str, str]:
    load = result.plan.load
    return {
        "Weighted coverage": percent(w) if (w := result.weighted_coverage) is not None else "",
        "Questionnaires per person": f"{load.mean():.1f} on average, {load.max():,} at most",
        "Rules": summary.rules_phrase(result.problem.rules),
        "Priorities": summary.priorities_phrase(result.problem.priorities),
    }
