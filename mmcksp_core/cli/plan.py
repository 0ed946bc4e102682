"""`mmcksp plan`: the best rosters within a budget."""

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
        "plan",
        "choose who is on each shared questionnaire, to cover the most ties",
        run,
        details="The people on a questionnaire are its roster, and each of them answers about the "
        "others. A tie is covered when its two people are on the same questionnaire.",
        example="ties.csv -m 12 -k 25 --save study.json",
    )
    parser.add_argument("-m", type=int, required=True, help="the number of questionnaires")
    parser.add_argument(
        "-k", type=int, required=True, help="the number of people on each questionnaire"
    )
    add_outcome_arguments(parser)
    add_rule_arguments(parser)
    search = add_search_arguments(parser)
    search.add_argument(
        "--method",
        default="memetic",
        metavar="NAME",
        help="the search method: memetic (the default), paper, genetic, greedy, community, "
        "densest, top-down, "
        "big-degree or random",
    )
    search.add_argument(
        "--parameter",
        action="append",
        type=_parse_parameter,
        metavar="NAME=VALUE",
        help="a setting of the search method, such as population=50 (repeatable)",
    )
    add_round_two_arguments(parser)
    add_source_arguments(parser)


def run(args: argparse.Namespace) -> None:
    network, outcome = begin_search(args)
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
        raise argparse.ArgumentTypeError(
            f"“{text}” must have the form NAME=NUMBER, such as population=50"
        ) from None
