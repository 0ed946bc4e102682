"""`mmcksp inspect`: what was read, and every assumption made."""

import argparse
import json
import sys

from mmcksp_core.cli.parser import Commands, add_command
from mmcksp_core.cli.source import add_source_arguments, load_source, read_options
from mmcksp_core.errors import InputError
from mmcksp_core.phrases import counted, listed

_MOST_COLUMNS = 40


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "inspect",
        "check how a file of people or ties is read",
        run,
        details="It shows the people and ties that were found, and everything that was assumed "
        "about the file. It changes nothing.",
        example="pupils.xlsx",
    )
    explain = "also say what each column holds, and why the file was read in this way"
    parser.add_argument("--explain", action="store_true", help=explain)
    add_source_arguments(parser)


def run(args: argparse.Namespace) -> None:
    explanation = _explain(args) if args.explain else []
    if explanation:  # first, since the file may bring a question
        print(*explanation, "", sep="\n", file=sys.stderr if args.json else sys.stdout)
    network, study = load_source(args)
    if args.json:
        answer = {"people": network.people_count, "ties": network.tie_count, "notes": network.notes}
        print(json.dumps(answer))
        return
    ties = "no known ties" if network.all_pairs else counted(network.tie_count, "tie")
    print(f"{counted(network.people_count, 'person')} and {ties}")
    print(f"People: {listed(network.labels)}")
    if network.attributes:
        print(f"Attributes: {listed(network.attributes, most=20)}")
    if alone := int((network.degrees == 0).sum()):
        print(f"Without ties: {counted(alone, 'person')}")
    for note in network.notes:
        print(f"- {note}")
    if args.source and not study:
        print("If the file was misread, “mmcksp inspect --help” lists the options that correct it.")
        print("Otherwise, go on with “mmcksp plan”, “mmcksp lists” or “mmcksp recall”.")


def _explain(args: argparse.Namespace) -> list[str]:
    from mmcksp_core.read import preview

    if args.source is None or args.leave_out or args.leave_out_file:
        raise InputError(
            "--explain describes a whole file, and may show the name of anyone in it. Name the "
            "file, and do not use --leave-out or --leave-out-file."
        )
    seen = preview(args.source, **read_options(args))
    if not seen.reasons:
        return [
            f"The file is {seen.taken_for or 'not read as a table'}, so the kind of table did not "
            "have to be guessed."
        ]
    named = seen.used.name_columns or ()
    columns = [
        f"  “{label}” holds {kind}: {'name' if label in named else role.lower()}"
        for label, role, _, kind in seen.columns
    ]
    if len(columns) > _MOST_COLUMNS:
        columns[_MOST_COLUMNS:] = [f"  and {len(columns) - _MOST_COLUMNS:,} more"]
    reasons = (f"  {reason}" for reason in seen.reasons)
    return ["Columns:", *columns, "Clues to the kind of table, strongest first:", *reasons]
