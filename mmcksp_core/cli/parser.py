"""What every command's parser shares."""

import argparse
from collections.abc import Callable, Iterable
from typing import TypeAlias

Commands: TypeAlias = "argparse._SubParsersAction[argparse.ArgumentParser]"


class _ShortUsage(argparse.HelpFormatter):
    """A formatter whose usage line has only what must be given. Options are listed below it."""

    def add_usage(
        self,
        usage: str | None,
        actions: Iterable[argparse.Action],
        groups: Iterable[argparse._MutuallyExclusiveGroup],
        prefix: str | None = None,
    ) -> None:
        groups = [group for group in groups if group.required]
        choices = [action for group in groups for action in group._group_actions]
        needed = [a for a in actions if a.required or not a.option_strings or a in choices]
        rest = argparse.Action([], "options", nargs="?")
        super().add_usage(usage, [*needed, rest], groups, prefix)


def add_command(
    commands: Commands, name: str, summary: str, run: Callable[[argparse.Namespace], int | None]
) -> argparse.ArgumentParser:
    # No abbreviations: a flag added later must not break a script that shortened an older one.
    parser = commands.add_parser(
        name, help=summary, description=summary, allow_abbrev=False, formatter_class=_ShortUsage
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.set_defaults(run=run)
    return parser
