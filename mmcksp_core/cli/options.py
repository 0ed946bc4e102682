"""The options that say what a plan must keep, and which ties count more."""

import argparse
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from mmcksp_core.problem import Priorities
    from mmcksp_core.rules import Rules

UNGROUPED: dict[str, Any] = {
    "choices": ["together", "unlisted"],
    "help": "what to do with people who have no value in the --separate column: make them one "
    "group (together), or put them on no list (unlisted)",
}


def add_rule_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the flags for rules and priorities."""
    add = parser.add_argument_group("rules").add_argument
    add("--max-names", type=int, metavar="L", help="nobody reads more than L different names")
    add(
        "--random",
        type=int,
        default=0,
        metavar="R",
        help="add R random names to each person's list, so that the answers can give estimates for "
        "the whole network",
    )
    add("--max-load", type=int, metavar="N", help="nobody is on more than N questionnaires")
    add("--list-everyone", action="store_true", help="put everyone on a questionnaire")
    add_scope_arguments(parser)

    add = parser.add_argument_group("ties that count more").add_argument
    add("--weighted", action="store_true", help="favour stronger ties")
    add(
        "--centrality",
        metavar="KIND",
        help="favour the ties of central people, by degree, betweenness or closeness",
    )
    add(
        "--similar",
        action="append",
        metavar="COLUMN",
        help="favour ties between people with the same value in this column (repeatable)",
    )
    add(
        "--across",
        action="append",
        metavar="COLUMN",
        help="favour ties between people with different values in this column (repeatable)",
    )
    hedge = (
        "also cover pairs who may form a new tie, because they have contacts in common (not for "
        "“mmcksp budget”)"
    )
    add("--hedge", action="store_true", help=hedge)


def add_scope_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the flags that say who may name whom, which rosters and personal lists share."""
    add = parser.add_argument_group("who may name whom").add_argument
    add(
        "--separate",
        metavar="COLUMN",
        help="show people only the names in their own group. The column, such as class, gives the "
        "groups",
    )
    add("--ungrouped", **UNGROUPED)
    add(
        "--respondents",
        action="append",
        type=_read_condition,
        metavar="COLUMN=VALUE",
        help="give a form only to these people, as in role=pupil. The others can still be named "
        "(repeatable)",
    )


def _read_condition(text: str) -> tuple[str, str]:
    column, equals, value = text.partition("=")
    if not (column and equals):
        raise argparse.ArgumentTypeError(
            f"“{text}” must have the form COLUMN=VALUE, such as role=pupil"
        )
    return column.strip(), value.strip()


def suggest_flags(error: Exception) -> str:
    """Name the flags that answer an error's question about people with no group, if it is one."""
    from mmcksp_core.design.scope import UngroupedPeople

    flags = (
        " For a group of their own, add --ungrouped together. To put them on no list, add "
        "--ungrouped unlisted."
    )
    return flags if isinstance(error, UngroupedPeople) else ""


def read_scope(args: argparse.Namespace) -> dict[str, Any]:
    """Return who may name whom, as keywords for `Rules` or `personal_lists`."""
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
