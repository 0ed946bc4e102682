"""The options that say what a plan must keep, and which ties count more."""

import argparse
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from mmcksp_core.problem import Priorities, Rules


def add_rule_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the flags for rules and priorities."""
    add = parser.add_argument_group("rules").add_argument
    add("--max-names", type=int, metavar="L", help="the most different names that anyone reads")
    add(
        "--random",
        type=int,
        default=0,
        metavar="R",
        help="random names on each list, for estimates of the whole network",
    )
    add("--max-load", type=int, metavar="N", help="the most questionnaires that anyone is on")
    add("--list-everyone", action="store_true", help="put everyone on a questionnaire")

    add = parser.add_argument_group("ties that count more").add_argument
    add("--weighted", action="store_true", help="stronger ties")
    add("--centrality", metavar="KIND", help="central people's: degree, betweenness or closeness")
    add("--similar", action="append", metavar="COLUMN", help="ties within this attribute's groups")
    add("--across", action="append", metavar="COLUMN", help="ties between this attribute's groups")
    hedge = "likely new ties too: untied pairs with contacts in common (not for “budget”)"
    add("--hedge", action="store_true", help=hedge)


def read_rules(args: argparse.Namespace) -> "Rules":
    """Build the rules from the parsed flags."""
    from mmcksp_core.problem import Rules

    return Rules(
        max_load=args.max_load,
        list_everyone=args.list_everyone,
        max_names=args.max_names,
        random_names=args.random,
    )


def read_priorities(args: argparse.Namespace) -> "Priorities":
    """Build the priorities from the parsed flags."""
    from mmcksp_core.problem import Priorities

    return Priorities(
        weighted=args.weighted,
        centrality=args.centrality,
        similar=args.similar or (),
        across=args.across or (),
        hedge=args.hedge,
    )
