"""Every file that can be made, by the name that the command and the library know it by."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from functools import partial
from pathlib import Path

from mmcksp_core.errors import InputError
from mmcksp_core.export import observed_network, roster_tables
from mmcksp_core.export.analyst_matrices import make_siena_matrix, make_ucinet_dl
from mmcksp_core.export.findings import make_estimates_csv, make_findings_html
from mmcksp_core.export.graphml import make_plan_graphml
from mmcksp_core.export.report import report_html
from mmcksp_core.export.workbook import make_plan_workbook
from mmcksp_core.fieldwork import Answers, Study
from mmcksp_core.fieldwork.answers.answers import MAX_PEOPLE_IN_MATRIX
from mmcksp_core.fieldwork.answers.pseudonyms import PseudonymisedAnswers
from mmcksp_core.fieldwork.bare_names import check_names
from mmcksp_core.fieldwork.platforms.paper.blank import make_blank
from mmcksp_core.fieldwork.platforms.paper.printable import make_printable
from mmcksp_core.fieldwork.platforms.paper.printing import ONE_PILE, Printing
from mmcksp_core.fieldwork.platforms.platform import Files, Format, Subject
from mmcksp_core.fieldwork.platforms.table import PLATFORMS, find_list_obstacle
from mmcksp_core.fieldwork.study import NO_ROSTERS
from mmcksp_core.phrases import listed
from mmcksp_core.write.csv_file import encode_frame
from mmcksp_core.write.files import name_folder


def _has_rosters(study: Study) -> bool:
    return bool(study.rosters)


def _require_rosters(study: Study) -> str:
    return "" if study.rosters else NO_ROSTERS


def _find_matrix_obstacle(answers: Answers) -> str:
    if answers.study.network.people_count <= MAX_PEOPLE_IN_MATRIX:
        return ""
    return f"A matrix can have at most {MAX_PEOPLE_IN_MATRIX:,} people. Use the file of pairs."


def _find_set_aside_obstacle(answers: Answers) -> str:
    if not isinstance(answers, PseudonymisedAnswers):
        return ""
    return "The answers that were set aside are free text, so they cannot be pseudonymised."


TABLE_FORMATS: Mapping[str, Format[Study]] = {
    "workbook": Format(
        "plan.xlsx",
        make_plan_workbook,
        _require_rosters,
        _has_rosters,
        title="Excel workbook",
        purpose="A summary of the plan, and one sheet for each questionnaire.",
        check=roster_tables.check_random_names,
    ),
    "rosters": Format(
        "rosters.csv",
        lambda study: roster_tables.make_roster_csv(study.plan),
        _require_rosters,
        _has_rosters,
        title="Rosters",
        purpose="Who is on which questionnaire, in one table. You can edit it and load it below.",
        freezes_edition=False,
    ),
    "questionnaires": Format(
        "questionnaires",
        roster_tables.make_questionnaire_csvs,
        _require_rosters,
        _has_rosters,
        title="A table per questionnaire",
        purpose="The names on each questionnaire, in separate files.",
        check=roster_tables.check_random_names,
    ),
    "lists": Format(
        "lists.csv",
        lambda study: roster_tables.make_list_csv(study.lists),
        find_list_obstacle,
        lambda study: not (study.rosters or study.result.lines),
        title="Lists",
        purpose="One row for each name on each list, with its chance of being chosen.",
    ),
    "respondents": Format(
        "respondents.csv",
        roster_tables.make_respondent_csv,
        find_list_obstacle,
        title="Respondent list",
        purpose="For mail merge: one row for each form, with its respondent and its names.",
    ),
    "graphml": Format(
        "plan.graphml",
        lambda study: make_plan_graphml(study.plan),
        _require_rosters,
        _has_rosters,
        title="Network for Gephi",
        purpose="Shows each person's questionnaires and community, and which ties are covered.",
        freezes_edition=False,
    ),
}

STUDY_FORMATS: Mapping[str, Format[Study]] = {
    **{key: kind for platform in PLATFORMS for key, kind in platform.formats.items()},
    **TABLE_FORMATS,
    "report": Format("report.html", report_html, freezes_edition=False),
    "study": Format("study.json", Study.to_bytes, freezes_edition=False),
}

ANSWER_FORMATS: Mapping[str, Format[Answers]] = {
    "edges": Format("observed-edges.csv", observed_network.make_edges_csv),
    "pairs": Format("observed-pairs.csv", observed_network.make_pairs_csv),
    "matrix": Format(
        "observed-matrix.csv", observed_network.make_matrix_csv, _find_matrix_obstacle
    ),
    "values": Format(
        "observed-values.csv",
        lambda answers: observed_network.make_matrix_csv(answers, values=True),
        _find_matrix_obstacle,
        lambda answers: bool(answers.scale),
    ),
    "graphml": Format("observed.graphml", observed_network.make_observed_graphml),
    "people": Format("observed-people.csv", lambda answers: encode_frame(answers.people_table())),
    "set-aside": Format(
        "set-aside.csv",
        lambda answers: encode_frame(answers.set_aside_table()),
        _find_set_aside_obstacle,
    ),
    "estimates": Format("estimates.csv", make_estimates_csv),
    "report": Format("answers-report.html", make_findings_html),
    "rsiena": Format("observed-rsiena.txt", make_siena_matrix, _find_matrix_obstacle),
    "rsiena-values": Format(
        "observed-rsiena-values.txt",
        partial(make_siena_matrix, values=True),
        _find_matrix_obstacle,
        lambda answers: bool(answers.scale),
    ),
    "ucinet": Format("observed.dl", make_ucinet_dl, _find_matrix_obstacle),
}


def study_files(
    study: Study, *, formats: Iterable[str] | None = None, printing: Printing | None = None
) -> Files:
    """Make the files for fieldwork. If they include forms, the study file records their edition.

    Args:
        study: The study, whose current lists and wording are used.
        formats: As for `mmcksp export --format`. By default, all that suit the study.
        printing: Whose pages to print, and in which order. It also applies to the blank table.

    Returns:
        Each file's content, by its relative path.

    Raises:
        InputError: A format is unknown, or was asked for and cannot be made.
    """
    formats = _as_list(formats)
    on_paper = {
        key: replace(STUDY_FORMATS[key], make=partial(make, printing=printing or ONE_PILE))
        for key, make in (("print", make_printable), ("blank", make_blank))
    }
    return _make_files(
        {**STUDY_FORMATS, **on_paper},
        study.fielded() if are_forms(study, formats) else study,
        formats,
    )


def are_forms(study: Study, formats: Iterable[str] | None) -> bool:
    """Say whether making these files puts the study's lists in the field."""
    wanted = STUDY_FORMATS.keys() if formats is None else STUDY_FORMATS.keys() & formats
    is_form = any(STUDY_FORMATS[key].freezes_edition for key in wanted)
    return is_form and not find_list_obstacle(study)


def check_files(study: Study, files: Files) -> list[str]:
    """List what must be put right in these files before they are used."""
    names = {path.partition("/")[0] for path in files}
    made = [kind for kind in STUDY_FORMATS.values() if kind.file_name in names]
    notes = check_names(study.network) if any(kind.freezes_edition for kind in made) else []
    return list(dict.fromkeys([*notes, *(note for kind in made for note in kind.check(study))]))


def _as_list(formats: Iterable[str] | None) -> list[str] | None:
    return None if formats is None else [formats] if isinstance(formats, str) else list(formats)


def answer_files(answers: Answers, *, formats: Iterable[str] | None = None) -> Files:
    """Make the files of the observed network.

    With several questions, each question gets a folder, and one GraphML file has all the ties.

    Args:
        answers: From `read_answers`.
        formats: As for `mmcksp answers --format`. By default, all that can be made.

    Returns:
        Each file's content, by its relative path.

    Raises:
        InputError: A format is unknown, or was asked for and cannot be made.
    """
    formats = _as_list(formats)
    if not answers.parts:
        return _make_files(ANSWER_FORMATS, answers, formats)
    files = {
        f"{name_folder(part.question)}/{name}": data
        for part in answers.parts
        for name, data in _make_files(ANSWER_FORMATS, part, formats).items()
        if name != ANSWER_FORMATS["set-aside"].file_name
    }
    possible = [key for key, kind in ANSWER_FORMATS.items() if not kind.obstacle(answers)]
    wanted = possible if formats is None else formats
    shared = [key for key in wanted if key in ("graphml", "set-aside")]
    return files | _make_files(ANSWER_FORMATS, answers, shared)


def explain_skipped(catalogue: Mapping[str, Format[Subject]], source: Subject) -> list[str]:
    """Say which formats suit this source but cannot be made, giving each reason once."""
    skipped = defaultdict(list)
    for key, kind in catalogue.items():
        if kind.suits(source) and (reason := kind.obstacle(source)):
            skipped[reason].append(key)
    return [f"Skipped {', '.join(keys)}. {reason}" for reason, keys in skipped.items()]


def find_left_over(folder: Path, files: Files) -> list[str]:
    """List the files of an earlier export that these have not replaced."""
    places = [folder / kind.file_name for kind in STUDY_FORMATS.values()]
    there = (path for place in places for path in [place, *place.glob("questionnaire-*")])
    names = (path.relative_to(folder).as_posix() for path in there if path.is_file())
    return sorted(name for name in names if name not in files)


def _make_files(
    catalogue: Mapping[str, Format[Subject]], source: Subject, formats: list[str] | None
) -> Files:
    if formats is None:
        formats = [
            key
            for key, kind in catalogue.items()
            if kind.suits(source) and not kind.obstacle(source)
        ]
    if unknown := [key for key in formats if key not in catalogue]:
        raise InputError(
            f"There is no format {listed(unknown)}: choose from {listed(catalogue, most=20)}."
        )
    return {
        name: data for key in formats for name, data in catalogue[key].make_files(source).items()
    }
