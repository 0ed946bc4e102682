"""`mmcksp repair`: repair a study's plan when people join or leave."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from mmcksp_core.cli.options import UNGROUPED
from mmcksp_core.cli.outcome import reading_facts
from mmcksp_core.cli.output import (
    add_study_argument,
    advise_export,
    answer,
    first_few,
    open_study,
    tell,
)
from mmcksp_core.cli.parser import Commands, add_command
from mmcksp_core.cli.saving import check_plan_paths, write_plan
from mmcksp_core.cli.source import (
    add_source_arguments,
    earlier_study,
    input_paths,
    people_to_leave_out,
    questions_as_flags,
    read_options,
    whole_source,
)
from mmcksp_core.cli.who import answers_about_people
from mmcksp_core.errors import InputError

if TYPE_CHECKING:
    from mmcksp_core.fieldwork import Repair, Study
    from mmcksp_core.network import Network


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "repair",
        "update a study when people join, leave or withdraw",
        run,
        details="The lists of names change as little as possible. Either name the people with the "
        "options below, or give a corrected file of everyone as SOURCE.",
        example='forms/study.json --gone "Ann Lee" --save repaired.json',
    )
    add_study_argument(parser)
    add_source_arguments(parser)
    parser.add_argument(
        "--gone",
        action="append",
        metavar="PERSON",
        help="the id or name of someone who has moved away. They come off the lists, but their "
        "answers are kept (repeatable)",
    )
    joining = parser.add_mutually_exclusive_group()
    joining.add_argument(
        "--join",
        action="append",
        metavar="NAME",
        help='a newcomer, as "Ann Lee" or "Ann Lee, 7A" (repeatable)',
    )
    joining.add_argument(
        "--join-file",
        metavar="FILE",
        help="a file of newcomers, with their attributes or their ties",
    )
    parser.add_argument(
        "-k",
        type=int,
        help="allow this many people on each questionnaire, to make room for newcomers",
    )
    parser.add_argument(
        "--max-names",
        type=int,
        metavar="L",
        help="change the limit on the names that each person reads",
    )
    parser.add_argument(
        "--random", type=int, metavar="R", help="change the number of random names on each list"
    )
    parser.add_argument("--ungrouped", **UNGROUPED)
    parser.add_argument(
        "--out", type=Path, metavar="FILE", help="write the rosters or lists to a CSV file"
    )
    parser.add_argument("--save", type=Path, metavar="FILE", help="save the updated study (.json)")


def run(args: argparse.Namespace) -> None:
    from mmcksp_core.design.description import describe
    from mmcksp_core.fieldwork.repairs.changes import change_lines, list_people_changes
    from mmcksp_core.people.changes import describe_changes

    inputs = [args.study, args.join_file, *input_paths(args)]
    check_plan_paths(args.out, args.save, inputs)
    study = open_study(args.study)
    repaired = _repair(args, study)
    result, people = repaired.result, list_people_changes(repaired)
    written = write_plan(args, result, study, inputs)
    lines = [
        *describe_changes(people),
        *first_few([str(change) for change in people if change.earlier_name or change.name]),
        *repaired.sentences(),
        describe(result).reading_sentence(merge=study.wording.merge),
        *describe(result).warnings(),
        *_advise_on_room(args, repaired),
        *first_few(change_lines(repaired)),
        *written,
    ]
    if args.save:
        lines.append(f"From now on, use “{args.save}”. It also reads the answers to earlier forms.")
        lines.append(advise_export(args.save))
    else:
        lines.append("These changes are not saved. To save them, add --save repaired.json.")
    facts = {
        "people": result.network.people_count,
        "ties": result.chosen.network.tie_count,
        **describe(result).budget(),
        **reading_facts(result),
        "covered": result.covered,
        "coverage": result.coverage,
        "changes": [change._asdict() for change in repaired.changes],
        "notes": repaired.notes,
        "people_changes": [change._asdict() for change in people],
    }
    answer(args, facts, lines)


def _advise_on_room(args: argparse.Namespace, repaired: "Repair") -> list[str]:
    """Name the options that make room for the people whom a repair of rosters leaves off."""
    from mmcksp_core.fieldwork.repairs.changes import NO_QUESTIONNAIRE, NO_ROOM
    from mmcksp_core.fieldwork.repairs.repair import fit_whole_groups
    from mmcksp_core.result import Result

    result, said, advice = repaired.result, repaired.sentences(), []
    if not isinstance(result, Result):
        return []
    if any(each.startswith(NO_ROOM) for each in said):
        whole = fit_whole_groups(repaired.before, result.network) or 0
        k = f"-k {whole}" if whole > result.problem.k else f"a -k above {result.problem.k}"
        cap = f" and a --max-names above {result.max_names}" if result.max_names else ""
        advice.append(f"To make room, run this command again with {k}{cap}.")
    if any(each.startswith(NO_QUESTIONNAIRE) for each in said):
        source = f"“{args.save}”" if args.save else "the repaired study"
        advice.append(
            f"To make that plan, run “mmcksp plan” on {source} with an -m above "
            f"{result.problem.m}, and with the options that made this plan."
        )
    return advice


def _read_newcomers(args: argparse.Namespace) -> "Network":
    """Read the file of newcomers. The flags for reading describe it only if there is no SOURCE."""
    from mmcksp_core.read import AmbiguousInput, read_network
    from mmcksp_core.read.assembly import OnePersonError

    try:
        if args.source is None:
            with questions_as_flags():
                return read_network(args.join_file, **read_options(args))
        return read_network(args.join_file)
    except OnePersonError as alone:
        return alone.person
    except AmbiguousInput as question:
        advice = (
            f"The options for reading a file apply to “{args.source}” here. Add "
            f"“{args.join_file}” by itself, in a second repair."
        )
        raise InputError(f"{question} {advice}") from question


def _repair(args: argparse.Namespace, study: "Study") -> "Repair":
    from mmcksp_core.fieldwork.membership import admit_people, keep_ties, remove_people
    from mmcksp_core.fieldwork.repairs.repair import repair_on, with_matching_notes
    from mmcksp_core.network import NO_TIES_NOTE, keep_out
    from mmcksp_core.people.matching import UnclearPeopleError
    from mmcksp_core.people.mentions import scrubbed_notes

    newcomers = _read_newcomers(args) if args.join_file else None
    join = newcomers or args.join or []
    has_new_rule = args.random is not None or args.max_names is not None or args.ungrouped
    whole, readmit, gone = None, args.readmit or (), args.gone or ()
    if args.source or args.people is not None:
        whole = whole_source(argparse.Namespace(**{**vars(args), "readmit": None})).network
    elif args.attributes:
        raise InputError(
            "--attributes adds columns to a file of people or ties. Name that file too, after the "
            "study, with everyone who is in the study now."
        )
    elif not (join or readmit or gone or args.leave_out or args.leave_out_file or has_new_rule):
        raise InputError(
            "Nobody joins or leaves, so there is nothing to repair. Add --join for a newcomer, "
            "--gone for someone who has moved away or --leave-out for someone who has withdrawn, "
            "or name a corrected file after the study."
        )
    notes = [note for network in (whole, newcomers) if network for note in network.notes]
    with answers_about_people(args) as who:
        has_file = bool(whole or join or readmit)
        matched = admit_people(study.network, whole, join, readmit, who if has_file else {})
        now = keep_ties(matched.network, study.network) if args.source else matched.network
        if whole and whole.all_pairs and not now.all_pairs:
            notes = [note for note in notes if note != NO_TIES_NOTE]
            notes.append(f"“{args.source}” only lists people, so the study's known ties are kept.")
        if earlier := earlier_study(args):
            try:
                now = keep_out(now, earlier, {} if has_file else who)
            except UnclearPeopleError as error:
                if not has_file:
                    raise
                # --who answers about the new file, so it cannot also answer about this study.
                advice = (
                    "Use --leave-out-file by itself in a second repair, which will ask you who "
                    "these people are."
                )
                raise InputError(f"{error} {advice}") from error
    now = remove_people(now, study.network, gone=gone, withdrawn=people_to_leave_out(now, args))
    tell(scrubbed_notes(notes, now.directory(with_refusers=True)))  # they may explain an error
    repaired = repair_on(
        study.result,
        now,
        k=args.k,
        random_names=args.random,
        max_names=args.max_names,
        ungrouped=args.ungrouped,
    )
    return with_matching_notes(repaired, matched)
