"""`mmcksp lists`: a personal list of names for each respondent."""

import argparse

from mmcksp_core.cli.options import add_scope_arguments, read_scope
from mmcksp_core.cli.outcome import Outcome, add_outcome_arguments
from mmcksp_core.cli.parser import Commands, add_command
from mmcksp_core.cli.recall import add_round_two_arguments, load_with_answers
from mmcksp_core.cli.source import add_source_arguments
from mmcksp_core.phrases import WARNING, listed


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "lists",
        "give each person their own list of names",
        run,
        details="A list has the person's known contacts, then the people whom they are most likely "
        "to name, and some names drawn at random.",
        example="ties.csv --max-names 30 --save study.json",
    )
    add = parser.add_argument
    add(
        "--max-names", type=int, required=True, metavar="L", help="the number of names on each list"
    )
    add(
        "--random",
        type=int,
        metavar="R",
        help="how many of those names are drawn at random, so that the answers can give estimates "
        "for the whole network (default: a quarter)",
    )
    add(
        "--seed",
        type=int,
        default=1,
        metavar="N",
        help="the same seed gives the same lists (default: 1)",
    )
    add = parser.add_mutually_exclusive_group().add_argument
    add(
        "--use",
        action="append",
        metavar="COLUMN",
        help="use this column, such as class, to guess who knows whom (repeatable; default: the "
        "columns that sort people into groups)",
    )
    add(
        "--use-none",
        action="store_const",
        const=[],
        dest="use",
        help="use no column to guess who knows whom",
    )
    add_scope_arguments(parser)
    add_outcome_arguments(parser, "lists")
    add_round_two_arguments(parser)
    add_source_arguments(parser)


def run(args: argparse.Namespace) -> None:
    from mmcksp_core.analysis.attribute_kinds import is_sensitive
    from mmcksp_core.personal import personal_lists, usable_attributes
    from mmcksp_core.rules import Rules

    loaded = load_with_answers(args)
    outcome = Outcome(args, loaded)
    scope = read_scope(args)
    outcome.warn_of_unapplied(Rules(**scope), only=scope)
    sensitive = list(filter(is_sensitive, usable_attributes(loaded.network)))
    if sensitive and args.use is None:
        warning = (
            f"{WARNING}names are also chosen by {listed(sensitive)}, so a list may reveal this "
            "information about the people on it. To avoid that, name the safe columns with "
            "--use, or add --use-none."
        )
        outcome.note([warning])
    outcome.deliver(
        personal_lists(
            loaded.network,
            args.max_names,
            random_names=args.random,
            attributes=args.use,
            seed=args.seed,
            **scope,
        )
    )
