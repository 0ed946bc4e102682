"""`mmcksp plan`: the best rosters within a budget."""

import argparse

from mmcksp_core.cli.options import add_rule_arguments, read_rules
from mmcksp_core.cli.outcome import Outcome, add_outcome_arguments
from mmcksp_core.cli.parser import Commands, add_command
from mmcksp_core.cli.recall import add_round_two_arguments, load_with_answers
from mmcksp_core.cli.search import add_search_arguments, search_options
from mmcksp_core.cli.source import add_source_arguments


def register(commands: Commands) -> None:
    parser = add_command(commands, "plan", "find the rosters that cover the most ties", run)
    parser.description = (
        "find the rosters that cover the most ties: a tie is covered when its two people share a "
        "questionnaire"
    )
    parser.add_argument("-m", type=int, required=True, help="the number of questionnaires")
    parser.add_argument("-k", type=int, required=True, help="the people on each: its roster")
    add_outcome_arguments(parser)
    add_rule_arguments(parser)
    search = add_search_arguments(parser)
    search.add_argument(
        "--method",
        default="memetic",
        metavar="NAME",
        help="memetic (the default), paper, genetic, greedy, community, densest, top-down, "
        "big-degree or random",
    )
    search.add_argument(
        "--parameter",
        action="append",
        type=_parse_parameter,
        metavar="NAME=VALUE",
        help="one of the method's own, such as population=50 (repeatable)",
    )
    add_round_two_arguments(parser)
    add_source_arguments(parser)


def run(args: argparse.Namespace) -> None:
    loaded = load_with_answers(args)
    network, outcome = loaded.network, Outcome(args, loaded)
    outcome.warn_of_unapplied(read_rules(args))
    from mmcksp_core.solver import solve

    parameters = dict(args.parameter or ())
    with search_options(args) as options:
        result = solve(
            network, args.m, args.k, method=args.method, parameters=parameters, **options
        )
    outcome.deliver_plan(result)


def _parse_parameter(text: str) -> tuple[str, float]:
    name, _, value = text.partition("=")
    try:
        return name, float(value)
    except ValueError:
        raise argparse.ArgumentTypeError(f"“{text}” is not NAME=NUMBER") from None
