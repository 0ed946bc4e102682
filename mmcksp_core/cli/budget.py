"""`mmcksp budget`: the smallest budget that reaches a coverage."""

import argparse

from mmcksp_core.cli.options import add_rule_arguments
from mmcksp_core.cli.outcome import add_outcome_arguments, begin_search
from mmcksp_core.cli.parser import Commands, add_command
from mmcksp_core.cli.recall import add_round_two_arguments
from mmcksp_core.cli.search import add_search_arguments, search_options
from mmcksp_core.cli.source import add_source_arguments


def register(commands: Commands) -> None:
    parser = add_command(
        commands,
        "budget",
        "find how many questionnaires you need, or how long they must be",
        run,
        details="Give either -m or -k. The command finds the smallest value of the other number "
        "that covers enough ties. A tie is covered when its two people are on the same "
        "questionnaire.",
        example="ties.csv -k 20 --coverage 0.9 --save study.json",
    )
    given = parser.add_mutually_exclusive_group(required=True)
    given.add_argument("-m", type=int, help="the number of questionnaires")
    given.add_argument("-k", type=int, help="the number of people on each questionnaire")
    parser.add_argument(
        "--coverage",
        type=float,
        default=1.0,
        metavar="C",
        help="the share of ties to cover, from 0 to 1 (default: 1, which means all)",
    )
    add_outcome_arguments(parser)
    add_rule_arguments(parser)
    add_search_arguments(parser)
    add_round_two_arguments(parser)
    add_source_arguments(parser)


def run(args: argparse.Namespace) -> None:
    network, outcome = begin_search(args)
    from mmcksp_core.solver import smallest_budget

    with search_options(args) as options:
        result = smallest_budget(network, m=args.m, k=args.k, coverage=args.coverage, **options)
    outcome.deliver_plan(result)
