"""`mmcksp lists`: a personal list of names for each respondent."""

import argparse

from mmcksp_core.cli.options import add_scope_arguments, read_scope
from mmcksp_core.cli.outcome import Outcome, add_outcome_arguments
from mmcksp_core.cli.parser import Commands, add_command
from mmcksp_core.cli.recall import add_round_two_arguments, load_with_answers
from mmcksp_core.cli.source import add_source_arguments
from mmcksp_core.phrases import WARNING, listed


def register(commands: Commands) -> None:
    parser = add_command(commands, "lists", "give each person their own likeliest names", run)
    add = parser.add_argument
    add("--max-names", type=int, required=True, metavar="L", help="the length of each list")
    add("--random", type=int, metavar="R", help="of those, drawn at random (default: a quarter)")
    add("--seed", type=int, default=1, metavar="N", help="fixes the lists (default: 1)")
    add = parser.add_mutually_exclusive_group().add_argument
    add(
        "--use",
        action="append",
        metavar="COLUMN",
        help="an attribute to choose names by (repeatable; default: all that make groups, except "
        "parts of names)",
    )
    add("--use-none", action="store_const", const=[], dest="use", help="choose by no attribute")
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
    outcome.warn_of_unapplied(Rules(**read_scope(args)), only=read_scope(args))
    sensitive = list(filter(is_sensitive, usable_attributes(loaded.network)))
    if sensitive and args.use is None:
        warning = (
            f"{WARNING}names are also chosen by {listed(sensitive)}, which a list can then give "
            "away. To avoid that, name the safe columns with --use, or add --use-none."
        )
        outcome.note([warning])
    outcome.deliver(
        personal_lists(
            loaded.network,
            args.max_names,
            random_names=args.random,
            attributes=args.use,
            seed=args.seed,
            **read_scope(args),
        )
    )
