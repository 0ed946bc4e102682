"""`mmcksp export`: a study's files for fieldwork."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from mmcksp_core.cli.output import (
    add_output_arguments,
    add_study_argument,
    answer,
    open_replaced,
    open_study,
    wrote_lines,
)
from mmcksp_core.cli.parser import Commands, add_command
from mmcksp_core.cli.wording import add_wording_arguments, read_wording
from mmcksp_core.errors import InputError
from mmcksp_core.phrases import WARNING, counted, listed

if TYPE_CHECKING:
    from mmcksp_core.fieldwork import Printing, Study

STUDY_FILE = "study.json"


def register(commands: Commands) -> None:
    parser = add_command(commands, "export", "write questionnaires, forms and a report", run)
    add_study_argument(parser)
    add_output_arguments(parser, "STUDY_FORMATS", required=True)
    parser.add_argument(
        "--form-address", metavar="URL", help="of the deployed link-form, to make links from"
    )
    add = parser.add_argument_group("printing (default: everyone, in one pile)").add_argument
    add("--print-by", metavar="COLUMN", help="a pile and a cover sheet for each of its groups")
    add("--print-for", action="append", metavar="PERSON", help="an id or a name (repeatable)")
    add(
        "--print-changed",
        nargs="?",
        const="",
        metavar="EDITION",
        help="for those whose page has changed since that edition (default: the one before)",
    )
    add("--print-unanswered", action="store_true", help="for those with no answer in the study")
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
            f"The print-out and the blank have {pages:,} of the {len(study.forms):,} pages."
        )
    if not args.format:
        notes = catalogue.explain_skipped(catalogue.STUDY_FORMATS, study) + notes
        if old := catalogue.find_left_over(Path(args.out), files):
            notes.append(f"{WARNING}files of an earlier export remain beside these: {listed(old)}.")
    if STUDY_FILE not in files and catalogue.are_forms(study, args.format):
        beside = open_replaced(STUDY_FILE, read_written(Path(args.out, STUDY_FILE), STUDY_FILE))[1]
        if beside and study.edition.code not in {each.code for each in beside.possible_editions}:
            notes.append(
                f"{WARNING}the {STUDY_FILE} in “{args.out}” does not have these lists. Load the "
                f"answers to them into “{args.study}”."
            )
    if study.wording != saved.wording:
        hint = f"from now on, use the {STUDY_FILE} written here"
        hint = hint if STUDY_FILE in files else "add --format study for a copy that has it"
        notes.append(f"“{args.study}” does not have this wording: {hint}.")
    code = study.edition.code if catalogue.are_forms(study, args.format) else None
    lines = [*(_describe_forms(study) if code else []), *wrote_lines(args.out, written), *notes]
    answer(args, {"files": written, "notes": notes, "edition": code}, lines)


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
            f"The study in “{out}” cannot be opened, so it may hold fieldwork that “{source}” "
            "lacks. Nothing was written: export to another place."
        )
    if replaced and (losses := list_losses(study, replaced)):
        raise InputError(
            f"The study in “{out}” has {' and '.join(losses)}, which “{source}” lacks. "
            "Nothing was written: go on from that study, or export to another place."
        )


def _describe_forms(study: "Study") -> list[str]:
    edition, questions = study.edition, study.wording.questions.values()
    return [
        f"The forms ask {counted(edition.respondents, 'person')}: "
        f"{listed(questions, most=len(questions))}",
        f"They are edition {edition.code}: that code, on every form, tells which names were shown "
        "even if the plan changes.",
    ]
