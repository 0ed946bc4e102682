"""The options that say what a plan must keep, and which ties count more."""

import argparse
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from mmcksp_core.problem import Priorities
    from mmcksp_core.rules import Rules

UNGROUPED: dict[str, Any] = {
    "choices": ["together", "unlisted"],
    "help": "people with no separate group form one together, or stay off all lists",
}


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
    add_scope_arguments(parser)

    add = parser.add_argument_group("ties that count more").add_argument
    add("--weighted", action="store_true", help="stronger ties")
    add("--centrality", metavar="KIND", help="central people's: degree, betweenness or closeness")
    add("--similar", action="append", metavar="COLUMN", help="ties within this attribute's groups")
    add("--across", action="append", metavar="COLUMN", help="ties between this attribute's groups")
    hedge = "likely new ties too: untied pairs with contacts in common (not for “budget”)"
    add("--hedge", action="store_true", help=hedge)


def add_scope_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the flags that say who may name whom, which rosters and personal lists share."""
    add = parser.add_argument_group("who may name whom").add_argument
    add("--separate", metavar="COLUMN", help="never mix this attribute's groups, such as classes")
    add("--ungrouped", **UNGROUPED)
    add(
        "--respondents",
        action="append",
        type=_read_condition,
        metavar="COLUMN=VALUE",
        help="only these people get a form, and everyone can be named (repeatable)",
    )


def _read_condition(text: str) -> tuple[str, str]:
    column, equals, value = text.partition("=")
    if not (column and equals):
        raise argparse.ArgumentTypeError(f"“{text}” is not COLUMN=VALUE, such as role=pupil")
    return column.strip(), value.strip()


def suggest_flags(error: Exception) -> str:
    """Name the flags that answer an error's question about people with no group, if it is one."""
    from mmcksp_core.design.scope import UngroupedPeople

    flags = " To plan in those ways, add --ungrouped together or --ungrouped unlisted."
    return flags if isinstance(error, UngroupedPeople) else ""


def read_scope(args: argparse.Namespace) -> dict[str, Any]:
    """Return those flags as keywords for `Rules` or `personal_lists`."""
    respondents = tuple(args.respondents or ())
    return {"separate": args.separate, "ungrouped": args.ungrouped, "respondents": respondents}


def read_rules(args: argparse.Namespace) -> "Rules":
    """Build the rules from the parsed flags."""
    from mmcksp_core.rules import Rules

    return Rules(
        max_load=args.max_load,
        list_everyone=args.list_everyone,
        max_names=args.max_names,
        random_names=args.random,
        **read_scope(args),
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
