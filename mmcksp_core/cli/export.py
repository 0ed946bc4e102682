"""`mmcksp export`: a study's files for fieldwork."""

import argparse
from collections.abc import Collection, Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from mmcksp_core.cli.output import (
    add_output_arguments,
    add_study_argument,
    answer,
    open_study,
    wrote_lines,
)
from mmcksp_core.cli.parser import Commands, add_command, quote
from mmcksp_core.cli.recall import advise_round_two
from mmcksp_core.cli.saving import open_replaced
from mmcksp_core.cli.wording import add_wording_arguments, read_wording
from mmcksp_core.errors import InputError
from mmcksp_core.phrases import WARNING, counted, listed

if TYPE_CHECKING:
    from mmcksp_core.fieldwork import Printing, Study

STUDY_FILE = "study.json"


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "export",
        "make the forms, for paper or for a survey platform",
        run,
        details="It also writes tables of the names, a report, and a copy of the study "
        "(study.json) that records which names each person is shown. Keep that copy: you need it "
        "to read the answers.",
        example='study.json --out forms --question "Who are your friends?"',
    )
    add_study_argument(parser)
    add_output_arguments(parser, "STUDY_FORMATS", required=True)
    parser.add_argument(
        "--form-address",
        metavar="URL",
        help="the web address of your form in KoboToolbox or ODK, from which each person's link is "
        "made",
    )
    add = parser.add_argument_group("printing (default: everyone's page, in one pile)").add_argument
    add(
        "--print-by",
        metavar="COLUMN",
        help="sort the pages into piles by this column, such as class, each with a cover sheet",
    )
    add(
        "--print-for",
        action="append",
        metavar="PERSON",
        help="print only this person's page. Give an id or a name (repeatable)",
    )
    add(
        "--print-changed",
        nargs="?",
        const="",
        metavar="EDITION",
        help="print only the pages that have changed since the forms with this edition code "
        "(default: since the previous forms)",
    )
    add(
        "--print-unanswered",
        action="store_true",
        help="print only for the people whose answers are not yet saved in the study",
    )
    add_wording_arguments(parser)


def run(args: argparse.Namespace) -> None:
    from mmcksp_core.export import catalogue
    from mmcksp_core.fieldwork.edition import warn_of_rewording
    from mmcksp_core.fieldwork.platforms.xlsform.links import clean_address
    from mmcksp_core.fieldwork.study_store import StoredStudy, is_stored
    from mmcksp_core.write.files import place_files, read_written, write_together

    source = StoredStudy.at(Path(args.study))
    saved = open_study(args.study)
    address = saved.form_address if args.form_address is None else args.form_address
    study = replace(
        saved, wording=read_wording(saved.wording, args), form_address=clean_address(address)
    )
    printing = _read_printing(study, args)
    files = catalogue.study_files(study, formats=args.format, printing=printing)
    if args.overwrite and STUDY_FILE in files:
        _refuse_to_lose_fieldwork(Path(args.out), study, args.study)
    placed = place_files(args.out, files, inputs=[args.study], overwrite=args.overwrite)
    if is_stored(source.path) and catalogue.are_forms(study, args.format):
        saved = study.fielded()  # the dashboard trusts a study that it keeps to have every edition
        source.save(saved)
    write_together(placed)
    written = list(map(str, placed))
    notes = [
        *catalogue.check_files(study, files),
        *warn_of_rewording(study.editions, study.wording),
    ]
    if printing.only is not None:
        pages = sum(len(forms) for _, forms in printing.make_piles(study))
        notes.append(
            f"The forms to print, and the table for typing in their answers, have {pages:,} of the "
            f"{len(study.forms):,} pages."
        )
    if not args.format:
        notes = catalogue.explain_skipped(catalogue.STUDY_FORMATS, study) + notes
        if old := catalogue.find_left_over(Path(args.out), files):
            notes.append(
                f"{WARNING}the folder also holds files from an earlier export, which may be out of "
                f"date: {listed(old)}."
            )
    if STUDY_FILE not in files and catalogue.are_forms(study, args.format):
        beside = open_replaced(STUDY_FILE, read_written(Path(args.out, STUDY_FILE), STUDY_FILE))[1]
        if beside and study.edition.code not in {each.code for each in beside.possible_editions}:
            notes.append(
                f"{WARNING}the {STUDY_FILE} in “{args.out}” is from other forms than these. Read "
                f"the answers to these forms with “{args.study}” instead."
            )
    if study.wording != saved.wording:
        hint = f"From now on, use the {STUDY_FILE} that has just been written"
        hint = hint if STUDY_FILE in files else "To save a copy that does, add --format study"
        notes.append(f"“{args.study}” does not have the wording that you gave. {hint}.")
    code = study.edition.code if catalogue.are_forms(study, args.format) else None
    lines = [*(_describe_forms(study) if code else []), *wrote_lines(args.out, written)]
    lines += notes if args.format else _set_online_apart(notes, study)
    if code and (STUDY_FILE in files or study.wording == saved.wording):
        lines += _advise(args, study, files)
    answer(args, {"files": written, "notes": notes, "edition": code}, lines)


def _set_online_apart(notes: list[str], study: "Study") -> list[str]:
    """Put the notes on online platforms under a heading, so that a user of paper can skip them."""
    from mmcksp_core.fieldwork.platforms.table import PLATFORMS

    kinds = (kind for each in PLATFORMS if each.is_online for kind in each.formats.values())
    about = {note for kind in kinds if not kind.obstacle(study) for note in kind.check(study)}
    online = [f"  {note}" for note in notes if note in about]
    heading = "If you survey online (for paper only, add --format print blank study):"
    general = [note for note in notes if note not in about]
    return [*general, heading, *online] if online else general


def _advise(args: argparse.Namespace, study: "Study", files: Collection[str]) -> Iterator[str]:
    """Say what to do with the forms, and which command reads their answers."""
    from mmcksp_core.export.catalogue import STUDY_FORMATS

    forms, table = (STUDY_FORMATS[key].file_name for key in ("print", "blank"))
    if forms in files and table in files:
        yield (
            f"For a survey on paper, print {forms} from your browser, and type the answers into "
            f"{table}."
        )
    path = args.study
    if STUDY_FILE in files:
        path = Path(args.out, STUDY_FILE)
        if not path.is_file():
            yield f"Unpack “{args.out}”, and keep the {STUDY_FILE} that is in it."
            path = STUDY_FILE
    if study.result.lines:
        yield f"When you have the answers, {advise_round_two(path, ['FILE'])}"
    else:
        yield (
            f"When you have the answers, read them: mmcksp answers {quote(path)} FILE --out results"
        )


def _read_printing(study: "Study", args: argparse.Namespace) -> "Printing":
    from mmcksp_core.fieldwork.answers.follow_up import list_unanswered
    from mmcksp_core.fieldwork.platforms.paper.printing import Printing, list_changed

    chosen = [args.print_for] if args.print_for else []
    if args.print_changed is not None:
        chosen.append(list_changed(study, args.print_changed))
    if args.print_unanswered:
        chosen.append(list_unanswered(study))
    return Printing(args.print_by, [who for each in chosen for who in each] if chosen else None)


def _refuse_to_lose_fieldwork(out: Path, study: "Study", source: str) -> None:
    """Refuse to replace a study that holds editions, refusals or answers that this one lacks."""
    from mmcksp_core.fieldwork.succession import list_losses
    from mmcksp_core.write.files import read_written

    was_study, replaced = open_replaced(STUDY_FILE, read_written(out, STUDY_FILE))
    if was_study and not replaced:
        raise InputError(
            f"The study in “{out}” cannot be opened, and it may hold records of forms or answers "
            f"that “{source}” lacks. Nothing was written. Give --out another folder."
        )
    if replaced and (losses := list_losses(study, replaced)):
        raise InputError(
            f"The study in “{out}” has {' and '.join(losses)}, which “{source}” lacks. "
            f"Nothing was written. Either continue with the study in “{out}”, or give --out "
            "another folder."
        )


def _describe_forms(study: "Study") -> list[str]:
    edition, questions = study.edition, study.wording.questions.values()
    everyone = study.network.people_count
    some = f"{edition.respondents:,} of the " if edition.respondents < everyone else ""
    return [
        f"The forms ask {some}{counted(everyone, 'person')}: "
        f"{listed(questions, most=len(questions))}",
        f"Every form carries the edition code {edition.code}. The code tells mmcksp which names "
        "the form showed, even if you change the plan later.",
    ]
