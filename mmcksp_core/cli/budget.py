"""`mmcksp budget`: the smallest budget that reaches a coverage."""

import argparse

from mmcksp_core.cli.options import add_rule_arguments, read_rules
from mmcksp_core.cli.outcome import Outcome, add_outcome_arguments
from mmcksp_core.cli.parser import Commands, add_command
from mmcksp_core.cli.recall import add_round_two_arguments, load_with_answers
from mmcksp_core.cli.search import add_search_arguments, search_options
from mmcksp_core.cli.source import add_source_arguments


def register(commands: Commands) -> None:
    summary = "find the fewest questionnaires, or the shortest, that cover enough ties"
    parser = add_command(commands, "budget", summary, run)
    given = parser.add_mutually_exclusive_group(required=True)
    given.add_argument("-m", type=int, help="this many questionnaires: how short can they be?")
    given.add_argument("-k", type=int, help="this many people on each: how few will do?")
    parser.add_argument(
        "--coverage",
        type=float,
        default=1.0,
        metavar="C",
        help="the share of ties to cover, from 0 to 1 (default: 1)",
    )
    add_outcome_arguments(parser)
    add_rule_arguments(parser)
    add_search_arguments(parser)
    add_round_two_arguments(parser)
    add_source_arguments(parser)


def run(args: argparse.Namespace) -> None:
    loaded = load_with_answers(args)
    network, outcome = loaded.network, Outcome(args, loaded)
    outcome.warn_of_unapplied(read_rules(args))
    from mmcksp_core.solver import smallest_budget

    with search_options(args) as options:
        result = smallest_budget(network, m=args.m, k=args.k, coverage=args.coverage, **options)
    outcome.deliver_plan(result)
