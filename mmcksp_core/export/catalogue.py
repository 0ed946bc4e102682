"""Every file that can be made, by the name that the command and the library know it by."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Generic, TypeVar

from mmcksp_core.errors import InputError
from mmcksp_core.export import observed, rosters
from mmcksp_core.export.findings import estimates_csv, findings_html
from mmcksp_core.export.graphml import plan_graphml
from mmcksp_core.export.printable import printable_html
from mmcksp_core.export.report import report_html
from mmcksp_core.export.sheets import workbook_bytes
from mmcksp_core.export.table import csv_bytes, rows_csv
from mmcksp_core.export.workbook import plan_workbook
from mmcksp_core.fieldwork import Answers, Study
from mmcksp_core.fieldwork.answers.answers import MAX_PEOPLE_IN_MATRIX
from mmcksp_core.fieldwork.platforms.addresses import address_notes
from mmcksp_core.fieldwork.platforms.pasted.writer import paste_obstacle, paste_texts
from mmcksp_core.fieldwork.platforms.qualtrics.contacts import contact_rows
from mmcksp_core.fieldwork.platforms.qualtrics.writer import qsf_survey, text_survey
from mmcksp_core.fieldwork.platforms.xlsform.links import NO_ADDRESS, link_rows, links_obstacle
from mmcksp_core.fieldwork.platforms.xlsform.writer import cell_obstacle, link_form, picker_form
from mmcksp_core.fieldwork.study import NO_ROSTERS
from mmcksp_core.limits import MAX_NAMES_LISTED
from mmcksp_core.phrases import listed

Files = dict[str, bytes]  # by relative path
Subject = TypeVar("Subject", Study, Answers)


@dataclass(frozen=True)
class Format(Generic[Subject]):
    file_name: str  # of a folder, if it has no ending
    make: Callable[[Subject], bytes | Files]
    obstacle: Callable[[Subject], str] = lambda _: ""  # why it cannot be made, if it cannot
    suits: Callable[[Subject], bool] = lambda _: True  # else it is made only when asked for

    def files(self, source: Subject) -> Files:
        if reason := self.obstacle(source):
            raise InputError(reason)
        made = self.make(source)
        if isinstance(made, bytes):
            return {self.file_name: made}
        return {f"{self.file_name}/{name}": data for name, data in made.items()}


def _too_many_names(study: Study) -> str:
    names = study.names_listed
    if not study.wording.merge:
        names = max(names, sum(len(each) * (len(each) - 1) for each in study.rosters))
    if names > MAX_NAMES_LISTED:
        return (
            f"The respondents' lists would hold {names:,} names, above the limit of "
            f"{MAX_NAMES_LISTED:,}: use shorter lists, or plan each site separately."
        )
    return "" if names else "No roster has two people, so nobody is asked anything: plan again."


def _too_wide(study: Study) -> str:
    """Every contact has as many fields as the longest merged list."""
    if reason := _too_many_names(study):
        return reason
    names = study.lists.names_read
    if int(names.max()) * int((names > 0).sum()) > MAX_NAMES_LISTED:
        return (
            f"One person's merged list has {names.max():,} names, and every Qualtrics contact "
            "would need as many fields: limit the questionnaires per person, or plan each site "
            "separately."
        )
    return ""


def _has_rosters(study: Study) -> bool:
    return bool(study.rosters)


def _of_rosters(file_name: str, make: Callable[[Study], bytes | Files]) -> Format[Study]:
    return Format(file_name, make, lambda study: "" if study.rosters else NO_ROSTERS, _has_rosters)


def _no_picker(study: Study) -> str:
    return _too_many_names(study) or cell_obstacle(study, study.forms)


def _no_links(study: Study) -> str:
    reason = links_obstacle(study) or _too_many_names(study)
    return reason or cell_obstacle(study, study.merged_forms)


def _is_shared(study: Study) -> bool:
    return _has_rosters(study) and not study.result.random_names


def _paste_files(study: Study) -> Files:
    width = len(str(len(study.edition.rosters)))
    texts = paste_texts(study).items()
    return {f"questionnaire-{n:0{width}}.txt": text.encode("utf-8-sig") for n, text in texts}


def _too_many_people(answers: Answers) -> str:
    if answers.study.network.people_count <= MAX_PEOPLE_IN_MATRIX:
        return ""
    return f"A matrix can have {MAX_PEOPLE_IN_MATRIX:,} people at most: use the list of pairs."


STUDY_FORMATS: Mapping[str, Format[Study]] = {
    "print": Format("questionnaires.html", printable_html, _too_many_names),
    "blank": Format("answers-blank.csv", rosters.blank_answers_csv, _too_many_names),
    "xlsform": Format("xlsform.xlsx", lambda s: workbook_bytes(picker_form(s)), _no_picker),
    "link-form": Format("xlsform-links.xlsx", lambda s: workbook_bytes(link_form(s)), _no_links),
    "links": Format("links.csv", lambda study: rows_csv(link_rows(study)), _no_links),
    "qsf": Format("qualtrics-survey.qsf", qsf_survey, _too_wide),
    "qualtrics": Format("qualtrics-survey.txt", text_survey, _too_wide),
    "contacts": Format("qualtrics-contacts.csv", lambda s: rows_csv(contact_rows(s)), _too_wide),
    "paste": Format(
        "to-paste", _paste_files, lambda s: _too_many_names(s) or paste_obstacle(s), _is_shared
    ),
    "rosters": _of_rosters("rosters.csv", lambda study: rosters.roster_csv(study.plan)),
    "questionnaires": _of_rosters("questionnaires", rosters.questionnaire_csvs),
    "lists": Format(
        "lists.csv",
        lambda study: rosters.list_csv(study.lists),
        _too_many_names,
        lambda study: not study.rosters,
    ),
    "respondents": Format("respondents.csv", rosters.respondent_csv, _too_many_names),
    "workbook": _of_rosters("plan.xlsx", plan_workbook),
    "graphml": _of_rosters("plan.graphml", lambda study: plan_graphml(study.plan)),
    "report": Format("report.html", report_html),
    "study": Format("study.json", Study.to_bytes),
}

# Respondents are asked from these, so making one freezes an edition.
_FORMS = (
    "print",
    "blank",
    "xlsform",
    "link-form",
    "links",
    "qsf",
    "paste",
    "qualtrics",
    "contacts",
    "lists",
    "respondents",
    "questionnaires",
    "workbook",
)

ANSWER_FORMATS: Mapping[str, Format[Answers]] = {
    "edges": Format("observed-edges.csv", observed.edges_csv),
    "pairs": Format("observed-pairs.csv", observed.pairs_csv),
    "matrix": Format("observed-matrix.csv", observed.matrix_csv, _too_many_people),
    "graphml": Format("observed.graphml", observed.observed_graphml),
    "people": Format("observed-people.csv", lambda answers: csv_bytes(answers.people_table())),
    "set-aside": Format("set-aside.csv", lambda answers: csv_bytes(answers.set_aside_table())),
    "estimates": Format("estimates.csv", estimates_csv),
    "report": Format("answers-report.html", findings_html),
}


def study_files(study: Study, *, formats: Iterable[str] | None = None) -> Files:
    """The files for fieldwork, by name. With forms among them, the study file has their edition.

    Args:
        study: Its current lists and wording go out.
        formats: As for `mmcksp export --format`. By default all that a study of this size allows.
    """
    formats = _listed(formats)
    return _files(STUDY_FORMATS, study.fielded() if are_forms(study, formats) else study, formats)


def are_forms(study: Study, formats: Iterable[str] | None) -> bool:
    """Whether making these files puts the study's lists in the field."""
    wanted = _FORMS if formats is None else formats
    return any(key in _FORMS for key in wanted) and not _too_many_names(study)


def sending_notes(study: Study, files: Files) -> list[str]:
    """What must be mended in these files before links can be sent."""
    links, contacts = (STUDY_FORMATS[key].file_name in files for key in ("links", "contacts"))
    notes = address_notes(study) if links or contacts else []
    return notes + [NO_ADDRESS] * (links and not study.form_address)


def _listed(formats: Iterable[str] | None) -> list[str] | None:
    return None if formats is None else [formats] if isinstance(formats, str) else list(formats)


def answer_files(answers: Answers, *, formats: Iterable[str] | None = None) -> Files:
    """The observed network's files, by name.

    With several questions each has a folder, beside one GraphML file with the ties of them all.

    Args:
        answers: From `read_answers`.
        formats: As for `mmcksp answers --format`. By default all that its size allows.
    """
    formats = _listed(formats)
    if not answers.parts:
        return _files(ANSWER_FORMATS, answers, formats)
    files = {
        f"{part.question}/{name}": data
        for part in answers.parts
        for name, data in _files(ANSWER_FORMATS, part, formats).items()
        if name != ANSWER_FORMATS["set-aside"].file_name
    }
    shared = [key for key in ("graphml", "set-aside") if formats is None or key in formats]
    return files | _files(ANSWER_FORMATS, answers, shared)


def skipped_notes(catalogue: Mapping[str, Format[Subject]], source: Subject) -> list[str]:
    """The formats that suit this source but cannot be made from it, with each reason once."""
    skipped = defaultdict(list)
    for key, kind in catalogue.items():
        if kind.suits(source) and (reason := kind.obstacle(source)):
            skipped[reason].append(key)
    return [f"Skipped {', '.join(keys)}. {reason}" for reason, keys in skipped.items()]


def left_over(folder: Path, files: Files) -> list[str]:
    """The files of an earlier export that these have not replaced."""
    places = [folder / kind.file_name for kind in STUDY_FORMATS.values()]
    there = (path for place in places for path in [place, *place.glob("questionnaire-*")])
    names = (path.relative_to(folder).as_posix() for path in there if path.is_file())
    return sorted(name for name in names if name not in files)


def _files(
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
    return {name: data for key in formats for name, data in catalogue[key].files(source).items()}
