"""`mmcksp answers`: from the answers to the observed network."""

import argparse
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from mmcksp_core.cli.output import (
    add_output_arguments,
    add_study_argument,
    answer,
    check_plan_paths,
    first_few,
    list_study_files,
    open_study,
    tell,
    write_with_study,
    wrote_lines,
)
from mmcksp_core.cli.parser import Commands, add_command
from mmcksp_core.cli.sharing import add_sharing_arguments, refuse_other_files, share
from mmcksp_core.cli.source import questions_as_flags
from mmcksp_core.cli.wording import split_question_name
from mmcksp_core.errors import InputError
from mmcksp_core.phrases import WARNING

if TYPE_CHECKING:
    from mmcksp_core.fieldwork import Answers, Study


def register(commands: Commands) -> None:
    parser = add_command(commands, "answers", "assemble the observed network from answers", run)
    add_study_argument(parser)
    parser.add_argument(
        "answers",
        nargs="*",
        metavar="ANSWERS",
        help="an export from KoboToolbox, ODK or Qualtrics, or a table of nominations; the "
        "answers that the study keeps count too",
    )
    add_output_arguments(parser, "ANSWER_FORMATS", required=False)
    parser.add_argument(
        "--save",
        type=Path,
        metavar="STUDY",
        help="write the study with these answers in it; a file replaces a kept one of its name",
    )
    parser.add_argument(
        "--remove", action="append", metavar="NAME", help="drop a file that the study keeps"
    )
    parser.add_argument(
        "--edition", metavar="CODE", help="the code on the forms, for answers that lack it"
    )
    parser.add_argument(
        "--only", nargs="+", metavar="NAME", help="some of several questions (default: all)"
    )
    parser.add_argument(
        "--repeats",
        choices=("all", "latest"),
        help="if someone answered more than once, count all their ticks or only their latest "
        "response (default: as saved in the study, or else all)",
    )
    parser.add_argument(
        "--tie-from",
        action="append",
        metavar="[NAME=]STEP",
        help="the lowest step of a scale that is a tie (default: as saved, or else the second)",
    )
    parser.add_argument(
        "--next-wave",
        type=Path,
        metavar="STUDY",
        help="write a new study to plan the next wave from, with these ties and the earlier ones",
    )
    parser.add_argument("--sheet", metavar="NAME", help="of a workbook (default: the first)")
    parser.add_argument("--encoding", metavar="NAME", help="of a text file, such as cp1252")
    add_sharing_arguments(parser)


def run(args: argparse.Namespace) -> None:
    from mmcksp_core.export.catalogue import ANSWER_FORMATS, answer_files, explain_skipped
    from mmcksp_core.fieldwork import keep_answers, read_answers
    from mmcksp_core.fieldwork.answers.keep_answers import remove_files
    from mmcksp_core.fieldwork.answers.pseudonyms import describe_sharing
    from mmcksp_core.fieldwork.estimates.statements import summarise_for_json
    from mmcksp_core.write.files import place_files, write_together

    if args.format and not args.out:
        raise InputError("--format chooses the files to write: add --out to say where.")
    check_plan_paths(None, args.save, args.answers)
    targets = [path.resolve() for path in (args.save, args.next_wave, args.key) if path]
    if len(set(targets)) < len(targets):
        raise InputError("--save, --next-wave and --key each need a file of their own.")
    saved = open_study(args.study)
    study = remove_files(saved, args.remove or ())
    with questions_as_flags():
        study = keep_answers(
            args.answers, study, sheet=args.sheet, encoding=args.encoding, edition=args.edition
        )
    if not (study.answers or args.remove):
        raise InputError(f"“{args.study}” keeps no answers yet: give a file of answers after it.")
    study = replace(study, repeats=args.repeats or study.repeats)
    study = _apply_tie_from(study, args.tie_from or [])
    answers = read_answers([], study)
    answers = answers.only(args.only) if args.only else answers
    parts = answers.by_question.values()
    placed, notes = {}, [*study.notes, *answers.notes]
    shared, key = share(args, answers)
    if answers.repeated and study.repeats == "all":
        notes.append("To count only each person's latest response, add --repeats latest.")
    if declined := list(answers.declined):
        flags = " ".join(f'--leave-out "{person}"' for person in declined)
        notes.append(
            f"To withdraw those who did not consent: mmcksp repair STUDY {flags} --save NEW.json"
        )
    if args.out:
        files, inputs = answer_files(shared, formats=args.format), [args.study, *args.answers]
        if args.pseudonymise:
            refuse_other_files(Path(args.out), set(files))
            notes.append(describe_sharing(shared))
        placed = place_files(args.out, files, inputs=inputs, overwrite=args.overwrite)
        notes += [] if args.format else explain_skipped(ANSWER_FORMATS, shared)
    together = placed | key | (_make_next_wave(args, answers, study) if args.next_wave else {})
    if args.save:
        paths = write_with_study(args, together, study, saved, args.answers, private=key)
    else:
        write_together(together, private=key)
        paths = list(map(str, together))
    written, kept = paths[: len(placed)], paths[len(placed) :]
    facts = {
        "people": study.network.people_count,
        **_collect_counts(answers),
        "questions": [{"name": part.question, **_collect_counts(part)} for part in parts],
        "estimates": [summarise_for_json(part.estimates) for part in parts],
        "editions": sorted({code for part in parts for code in part.editions if code}),
        "declined": declined,
        "answered_twice": [answers.study.network.ids[person] for person in answers.repeated],
        "set_aside": [item._asdict() for item in answers.set_aside],
        "notes": notes,
        "files": [*written, *kept],
    }
    lines = [
        *(note for note in notes if note.startswith(WARNING)),
        *_describe_findings(answers),
        "",
        *(note for note in notes if not note.startswith(WARNING)),
        *_list_set_aside(answers),
        *wrote_lines(args.out, written),
        *(f"Wrote {path}" for path in kept),
    ]
    answer(args, facts, lines)


def _apply_tie_from(study: "Study", flags: list[str]) -> "Study":
    wordings = [*(edition.wording for edition in study.editions), study.wording]
    scaled = list(dict.fromkeys(name for wording in wordings for name, _ in wording.scales))
    for given in flags:
        names, step = split_question_name(given, scaled or list(study.wording.questions))
        for name in names:
            study = study.counting_ties_from(name, step)
    return study


def _make_next_wave(
    args: argparse.Namespace, answers: "Answers", study: "Study"
) -> dict[Path, bytes]:
    """Make a study with the people, the wording and all ties so far, and as yet no plan."""
    from mmcksp_core.fieldwork.rounds import describe_choice, next_wave_network, suggest_questions
    from mmcksp_core.fieldwork.succession import start_wave
    from mmcksp_core.plan import Plan
    from mmcksp_core.solver import score

    check_plan_paths(None, args.next_wave, [args.study, *args.answers])
    unplanned = score(Plan(next_wave_network(answers, args.only), [[]]))
    tell(describe_choice(answers, args.only or suggest_questions(answers)))
    wave = start_wave(study.with_result(unplanned, draft=True))
    return list_study_files(args.next_wave, wave, None)


def _describe_findings(answers: "Answers") -> list[str]:
    """Describe each question's answers. Caveats that all of them share come once, at the end."""
    from mmcksp_core.fieldwork.estimates.statements import format_estimates, list_caveats

    if not answers.parts:
        return [*answers.sentences(), *format_estimates(answers.estimates)]
    own = {part.question: format_estimates(part.estimates) for part in answers.parts}
    why_not = [] if answers.estimates.whole else own[answers.question][:1]
    general = [*why_not, *list_caveats(answers.estimates)]
    shared = [line for line in general if all(line in each for each in own.values())]
    lines = []
    for part in answers.parts:
        rest = (line for line in own[part.question] if line not in shared)
        lines += ["", f"{part.question}:", *part.sentences(), *rest]
    if shared:
        lines += ["", "For every question:", *shared]
    return lines[1:]


def _list_set_aside(answers: "Answers") -> list[str]:
    lines = [
        f"Set aside: {file}, row {row}, “{who}” → “{text}”: {reason}."
        for file, row, who, text, reason in answers.set_aside
    ]
    return first_few(lines, "which --out and --json list in full")


def _collect_counts(answers: "Answers") -> dict[str, object]:
    return {
        "asked": answers.asked,
        "responses": answers.responses,
        "response_rate": answers.response_rate,
        "ties": len(answers.ties),
        "tie_from": answers.scale.steps[answers.tie_from] if answers.scale else None,
        "written_in": len(answers.written_in),
        "recalled": len(answers.recalled),
        "observed_pairs": len(answers.observed),
        "coverage": answers.coverage,
        "coverage_from_both": answers.coverage_from_both,
    }
