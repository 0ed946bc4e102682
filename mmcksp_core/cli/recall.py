"""`mmcksp recall`: round one of a study in two rounds, and the flags that plan round two."""

import argparse
from collections.abc import Iterable
from pathlib import Path

from mmcksp_core.cli.options import add_scope_arguments, read_scope
from mmcksp_core.cli.output import advise_export, answer, tell
from mmcksp_core.cli.parser import Commands, add_command, quote
from mmcksp_core.cli.saving import check_plan_paths, write_plan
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
    parser = add_command(
        commands,
        "recall",
        "plan a first round, in which people write a few names from memory",
        run,
        details="Use it when you have a list of people but know no ties. From the answers, “mmcksp "
        "lists” then makes each person's list of names for round two.",
        example="pupils.xlsx --names 3 --save round1.json",
    )
    add = parser.add_argument
    add(
        "--names",
        type=int,
        default=3,
        metavar="N",
        help="the number of names that each person can write (default: 3)",
    )
    add("--save", type=Path, required=True, metavar="FILE", help="the study file to write (.json)")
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
        advise_export(args.save),
    ]
    facts = {"people": design.network.people_count, "notes": design.network.notes}
    answer(args, {**facts, **described.facts()}, lines)


def advise_round_two(study: str | Path, answers: Iterable[str]) -> str:
    """Return the end of a sentence that gives the command for the lists of round two."""
    source = " --answers ".join(map(quote, [study, *answers]))
    return f"make the lists for round two: mmcksp lists {source} --max-names 30 --save round2.json"


def add_round_two_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the flags with which a planning command plans on the answers to round one."""
    add = parser.add_argument_group("round two, after “mmcksp recall”").add_argument
    add(
        "--answers",
        action="append",
        type=Path,
        metavar="FILE",
        help="a file of answers to round one. Answers that are already saved in the study are used "
        "too (repeatable)",
    )
    add(
        "--plan-on",
        action="append",
        metavar="NAME",
        help="use only the answers to this question (repeatable; default: every question that is "
        "not about dislike or bullying)",
    )


def load_with_answers(args: argparse.Namespace) -> Loaded:
    """Load the source. A study that had a round one gets its recalled ties, and keeps its rules."""
    from mmcksp_core.fieldwork import keep_answers, read_answers, rounds
    from mmcksp_core.fieldwork.succession import move_study

    loaded = load_source(args)
    if not (loaded.study and any(each.lines for each in loaded.study.possible_editions)):
        if args.answers or args.plan_on:
            raise InputError(
                "--answers and --plan-on are for round two. Start from the study that “mmcksp "
                "recall” saved, in place of a file of people or ties. To plan another wave, use "
                "“mmcksp answers” with --next-wave."
            )
        return loaded
    _keep_scope(args, loaded)
    check_plan_paths(args.out, args.save, args.answers or ())
    with questions_as_flags():
        study = keep_answers(args.answers or (), loaded.study.fielded())
    if not study.answers:
        raise InputError(
            f"“{args.source}” has no answers to round one yet: give its answers with --answers "
            "FILE. To plan without them, start from your file of people instead."
        )
    notes, study = study.notes, move_study(study, loaded.network)
    answers = read_answers([], study)
    network = rounds.second_round_network(answers, args.plan_on)
    assert network.first_round
    names = args.plan_on or rounds.suggest_questions(answers)
    under = f", in the answers to {listed(names)}" if answers.parts else ""
    used = (
        f"Using {counted(len(network.first_round.recalled), 'name')} that people wrote in round "
        f"one{under}."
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
