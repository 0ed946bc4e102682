"""`mmcksp recall`: round one of a study in two rounds, and the flags that plan round two."""

import argparse
from pathlib import Path

from mmcksp_core.cli.options import add_scope_arguments, read_scope
from mmcksp_core.cli.output import answer, check_plan_paths, tell, write_plan
from mmcksp_core.cli.parser import Commands, add_command
from mmcksp_core.cli.source import (
    Loaded,
    add_source_arguments,
    input_paths,
    load_source,
    questions_as_flags,
)
from mmcksp_core.errors import InputError
from mmcksp_core.phrases import counted, listed


def register(commands: Commands) -> None:
    summary = "ask first for a few names from memory, to make the lists from"
    parser = add_command(commands, "recall", summary, run)
    add = parser.add_argument
    add("--names", type=int, default=3, metavar="N", help="the lines for names (default: 3)")
    add("--save", type=Path, required=True, metavar="FILE", help="write the study (.json)")
    add_scope_arguments(parser)
    add_source_arguments(parser)
    parser.set_defaults(out=None)


def run(args: argparse.Namespace) -> None:
    from mmcksp_core.design.description import describe
    from mmcksp_core.personal import ask_first

    check_plan_paths(None, args.save, input_paths(args))
    loaded = load_source(args)
    _keep_scope(args, loaded)
    design = ask_first(loaded.network, args.names, **read_scope(args))
    tell(design.network.notes)
    described = describe(design)
    lines = [
        f"{described.headline()}.",
        *described.summary(),
        *described.detail_sentences(),
        *write_plan(args, design, loaded.study, input_paths(args)),
        f"Next, make the forms with “mmcksp export {args.save} --out FOLDER”. When they are back, "
        "run “mmcksp lists FOLDER/study.json --answers FILE --max-names L”.",
    ]
    facts = {"people": design.network.people_count, "notes": design.network.notes}
    answer(args, {**facts, **described.facts()}, lines)


def add_round_two_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the flags with which a planning command plans on the answers to round one."""
    add = parser.add_argument_group("round two, after “mmcksp recall”").add_argument
    add(
        "--answers",
        action="append",
        type=Path,
        metavar="FILE",
        help="answers to round one, beside any that the study keeps (repeatable)",
    )
    add(
        "--plan-on",
        action="append",
        metavar="NAME",
        help="a question to plan on (repeatable; default: all but any about dislike or bullying)",
    )


def load_with_answers(args: argparse.Namespace) -> Loaded:
    """Load the source. A study that had a round one gets its recalled ties, and keeps its rules."""
    from mmcksp_core.fieldwork import keep_answers, read_answers, rounds
    from mmcksp_core.fieldwork.succession import move_study

    loaded = load_source(args)
    if not (loaded.study and any(each.lines for each in loaded.study.possible_editions)):
        if args.answers or args.plan_on:
            raise InputError(
                "--answers and --plan-on are for round two: give as SOURCE the study that “mmcksp "
                "recall” saved. To plan another wave, see “mmcksp answers --next-wave”."
            )
        return loaded
    _keep_scope(args, loaded)
    check_plan_paths(args.out, args.save, args.answers or ())
    with questions_as_flags():
        study = keep_answers(args.answers or (), loaded.study.fielded())
    if not study.answers:
        raise InputError(
            f"“{args.source}” is at round one: give its answers with --answers FILE. To do without "
            "them, plan from the file of people instead."
        )
    notes, study = study.notes, move_study(study, loaded.network)
    answers = read_answers([], study)
    network = rounds.second_round_network(answers, args.plan_on)
    assert network.first_round
    names = args.plan_on or rounds.suggest_questions(answers)
    under = f" under {listed(names)}" if answers.parts else ""
    used = (
        f"Planning on {counted(len(network.first_round.recalled), 'name')} from round one{under}."
    )
    tell([*notes, *answers.notes, used, *rounds.warn_before_round_two(answers, names)])
    return Loaded(network, study)


def _keep_scope(args: argparse.Namespace, loaded: Loaded) -> None:
    """Take the study's rules for groups and respondents, unless the flags give others."""
    if loaded.study:
        scope = loaded.study.result.scope
        if not args.separate:
            args.separate, args.ungrouped = scope.separate, args.ungrouped or scope.ungrouped
        args.respondents = args.respondents or scope.respondents
