"""`mmcksp repair`: mend a study's plan when people join or leave."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from mmcksp_core.cli.outcome import reading_facts
from mmcksp_core.cli.output import (
    add_study_argument,
    answer,
    check_plan_paths,
    first_few,
    open_study,
    tell,
    write_plan,
)
from mmcksp_core.cli.parser import Commands, add_command
from mmcksp_core.cli.source import (
    add_source_arguments,
    earlier_study,
    input_paths,
    people_to_leave_out,
    questions_as_flags,
    read_options,
    whole_source,
)
from mmcksp_core.errors import InputError
from mmcksp_core.phrases import counted

if TYPE_CHECKING:
    from mmcksp_core.fieldwork import Repair, Study
    from mmcksp_core.network import Network

_EXPORT_AGAIN = "Export the mended study for new forms. It also reads answers to the earlier ones."


def register(commands: Commands) -> None:
    parser = add_command(commands, "repair", "mend a plan when people join or leave", run)
    parser.epilog = "SOURCE is the whole network as it is now. Without it, the study's is used."
    add_study_argument(parser)
    add_source_arguments(parser)
    joining = parser.add_mutually_exclusive_group()
    joining.add_argument("--join", action="append", metavar="NAME", help="a newcomer (repeatable)")
    joining.add_argument(
        "--join-file", metavar="FILE", help="newcomers with their attributes, or their ties"
    )
    parser.add_argument("-k", type=int, help="allow this many names per questionnaire")
    parser.add_argument("--max-names", type=int, metavar="L", help="the most that anyone reads")
    parser.add_argument("--random", type=int, metavar="R", help="this many random names a list")
    parser.add_argument(
        "--out", type=Path, metavar="FILE", help="write the rosters or lists as CSV"
    )
    parser.add_argument("--save", type=Path, metavar="FILE", help="write the mended study")


def run(args: argparse.Namespace) -> None:
    from mmcksp_core.design.description import describe
    from mmcksp_core.fieldwork.repairs.changes import change_lines

    inputs = [args.study, args.join_file, *input_paths(args)]
    check_plan_paths(args.out, args.save, inputs)
    study = open_study(args.study)
    mended = _repair(args, study)
    result = mended.result
    written = write_plan(args, result, study, inputs)
    lines = [
        *_who_moved(study.network, result.network),
        *mended.sentences(),
        describe(result).reading_sentence(merge=study.wording.merge),
        *describe(result).warnings(),
        *first_few(change_lines(mended), "which --json lists in full"),
        *written,
        _EXPORT_AGAIN
        if args.save
        else "The study is as it was: add --save mended.json for this one.",
    ]
    facts = {
        "people": result.network.people_count,
        "ties": result.network.tie_count,
        **describe(result).budget(),
        **reading_facts(result),
        "covered": result.covered,
        "coverage": result.coverage,
        "changes": [change._asdict() for change in mended.changes],
        "notes": mended.notes,
    }
    answer(args, facts, lines)


def _who_moved(old: "Network", new: "Network") -> list[str]:
    """Someone who was on no roster shows in no change."""
    left, joined = (len(a.positions.keys() - b.positions) for a, b in ((old, new), (new, old)))
    moves = [
        f"{counted(n, 'person')} {verb}" for n, verb in ((left, "left"), (joined, "joined")) if n
    ]
    return [f"{' and '.join(moves)}."] * bool(moves)


def _newcomers(args: argparse.Namespace) -> "Network":
    """The flags for reading describe SOURCE, or without it the file of newcomers."""
    from mmcksp_core.read import AmbiguousInput, read_network

    if args.source is None:
        with questions_as_flags():
            return read_network(args.join_file, **read_options(args))
    try:
        return read_network(args.join_file)
    except AmbiguousInput as question:
        mend = "The flags describe SOURCE, so add this file in a second repair without SOURCE."
        raise InputError(f"{question} {mend}") from question


def _repair(args: argparse.Namespace, study: "Study") -> "Repair":
    from mmcksp_core.fieldwork import repair
    from mmcksp_core.fieldwork.repairs.membership import after_changes, with_former
    from mmcksp_core.people.mentions import scrubbed_notes

    newcomers = _newcomers(args) if args.join_file else None
    join = newcomers or args.join or []
    has_new_rule = args.random is not None or args.max_names is not None
    whole, readmit = None, args.readmit or ()
    if args.source or args.people is not None:
        whole = whole_source(argparse.Namespace(**{**vars(args), "readmit": None})).network
    elif args.attributes:
        raise InputError("--attributes describes SOURCE: give the whole network as it is now.")
    elif not (join or readmit or args.leave_out or args.leave_out_file or has_new_rule):
        raise InputError("Nobody joins or leaves: give --join, --leave-out or the new network.")
    notes = [note for network in (whole, newcomers) if network for note in network.notes]
    if earlier := earlier_study(args):
        whole = (whole or study.network).keeping_out(earlier)
    everyone, _ = after_changes(study.network, whole, join, (), readmit, {})
    members = dict(zip(study.network.ids, study.network.names, strict=True))
    leave = people_to_leave_out(with_former(everyone, study.former | members), args)
    mended = repair(
        study.result,
        leave=leave,
        join=join,
        network=whole,
        k=args.k,
        readmit=readmit,
        random_names=args.random,
        max_names=args.max_names,
        former=study.former,
    )
    tell(scrubbed_notes(notes, mended.result.network.directory(with_refusers=True)))
    return mended
