"""`mmcksp answers`: from the answers to the observed network."""

import argparse
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from mmcksp_core.cli.output import (
    add_output_arguments,
    add_study_argument,
    answer,
    first_few,
    open_study,
    tell,
    wrote_lines,
)
from mmcksp_core.cli.parser import Commands, add_command, quote
from mmcksp_core.cli.recall import advise_round_two
from mmcksp_core.cli.saving import check_plan_paths, list_study_files, write_with_study
from mmcksp_core.cli.sharing import add_sharing_arguments, refuse_other_files, share
from mmcksp_core.cli.source import questions_as_flags
from mmcksp_core.cli.wording import split_question_name
from mmcksp_core.errors import InputError
from mmcksp_core.phrases import WARNING

if TYPE_CHECKING:
    from mmcksp_core.fieldwork import Answers, Study


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "answers",
        "read the answers, and build the network from them",
        run,
        details="The study records which names each person saw, so “no tie” is never confused with "
        "“not asked”.",
        example="forms/study.json answers.csv --out results",
    )
    add_study_argument(parser)
    parser.add_argument(
        "answers",
        nargs="*",
        metavar="ANSWERS",
        help="files of answers: a table that you typed from paper forms, or a download from a "
        "survey platform. Answers that are already saved in the study are counted too",
    )
    add_output_arguments(parser, "ANSWER_FORMATS", required=False)
    parser.add_argument(
        "--save",
        type=Path,
        metavar="STUDY",
        help="save the study with these answers in it. If the study already has answers from a "
        "file of the same name, the new file replaces them",
    )
    parser.add_argument(
        "--remove",
        action="append",
        metavar="NAME",
        help="remove the answers that came from the file of this name (repeatable)",
    )
    parser.add_argument(
        "--edition",
        metavar="CODE",
        help="the edition code that is printed on the forms, if the file does not have it",
    )
    parser.add_argument(
        "--only",
        nargs="+",
        metavar="NAME",
        help="use only the questions with these names (default: all)",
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
        help="for answers on a scale, the lowest step that counts as a tie, such as weekly. Put "
        "NAME= before it to set it for one question (default: as saved in the study, or else the "
        "second step)",
    )
    parser.add_argument(
        "--next-wave",
        type=Path,
        metavar="STUDY",
        help="save a new study from which to plan the next wave. It has the ties just found and "
        "the ties known earlier",
    )
    parser.add_argument(
        "--sheet", metavar="NAME", help="the Excel sheet to read (default: the first)"
    )
    parser.add_argument(
        "--encoding",
        metavar="NAME",
        help="the file's text encoding, such as cp1252, if letters are read wrongly",
    )
    add_sharing_arguments(parser)


def run(args: argparse.Namespace) -> None:
    from mmcksp_core.export.catalogue import ANSWER_FORMATS, answer_files, explain_skipped
    from mmcksp_core.fieldwork import keep_answers, read_answers
    from mmcksp_core.fieldwork.answers.keep_answers import remove_files
    from mmcksp_core.fieldwork.answers.pseudonyms import describe_sharing
    from mmcksp_core.fieldwork.estimates.statements import summarise_for_json
    from mmcksp_core.write.files import place_files, write_together

    if args.format and not args.out:
        raise InputError("--format chooses which files to write. Add --out to say where they go.")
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
        raise InputError(
            f"“{args.study}” has no answers in it yet. Name a file of answers after the study, as "
            f"in: mmcksp answers {quote(args.study)} answers.csv"
        )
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
        flags = " ".join(f"--leave-out {quote(person)}" for person in declined)
        notes.append(
            "To withdraw the people who did not consent, run: mmcksp repair "
            f"{quote(args.save or args.study)} {flags} --save NEW.json"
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
        *_advise(args, study, saved),
    ]
    answer(args, facts, lines)


def _advise(args: argparse.Namespace, study: "Study", saved: "Study") -> Iterator[str]:
    """Say what has not been written, and what to do next."""
    if not args.out:
        yield "To write the network and a report, run this command again with --out FOLDER."
    if not args.save and study.answers != saved.answers:
        yield (
            "The study file is unchanged. To update the answers in it, add --save "
            f"{quote(args.study)}."
        )
    if args.next_wave:
        yield (
            "Next, plan the new wave with “mmcksp lists” or “mmcksp plan”, and give "
            f"“{args.next_wave}” as SOURCE."
        )
    elif study.result.lines:
        yield (
            f"Next, {advise_round_two(args.save or args.study, [] if args.save else args.answers)}"
        )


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
        f"Set aside: {file}, row {row}, “{who}” → “{text}”: {reason}"
        + ("" if reason.endswith("?") else ".")
        for file, row, who, text, reason in answers.set_aside
    ]
    return first_few(lines, "--out or --json")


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
