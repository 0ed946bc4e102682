"""What every command's parser shares."""

import argparse
import os
import re
from collections.abc import Callable, Iterable, Sequence
from pathlib import Path
from typing import Any, NoReturn, TypeAlias

from mmcksp_core.errors import InputError

Commands: TypeAlias = "argparse._SubParsersAction[Any]"


class Parser(argparse.ArgumentParser):
    """A parser that reports a mistake as an InputError."""

    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}. See “{self.prog} --help”.")


class CommandParser(Parser):
    """A command's parser, which takes its files before, between or after its flags."""

    _is_parsing = False

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        # In older Pythons, the intermixed parser calls this method itself, and it loses a "--".
        if self._is_parsing or "--" in (args or ()):
            return super().parse_known_args(args, namespace)
        self._is_parsing = True
        try:
            return self.parse_known_intermixed_args(self._move_files(args), namespace)
        finally:
            self._is_parsing = False

    def _move_files(self, words: Sequence[str]) -> list[str]:
        """Move files ahead of a flag with no fixed number of values, which would take them."""
        moved: list[str] = []
        held: list[str] = []  # such flags and their values
        for word in words:
            if action := self._option_string_actions.get(word.partition("=")[0]):
                if action.nargs in ("?", "*", "+") and "=" not in word:
                    held.append(word)
                else:
                    moved, held = [*moved, *held, word], []
            else:
                is_file = "." in word and os.path.isfile(word)  # noqa: PTH113  (Path's may raise)
                (held if held and not is_file else moved).append(word)
        return moved + held


def expand_home(words: Sequence[str]) -> list[str]:
    """Put the home folder in place of a path's leading ~, which Windows' shells do not do.

    A ~ by itself is a folder only after `--out`. Elsewhere it may be a separator or a code.
    """
    expanded = []
    for previous, word in zip(["", *words], words, strict=False):
        flag, value = (
            re.split(r"(?<==)", word, maxsplit=1) if re.match(r"--[\w-]+=", word) else ("", word)
        )
        is_out = (flag or previous).removesuffix("=") == "--out"
        if value.startswith(("~/", "~\\")) or (value == "~" and is_out):
            value = f"{Path.home()}{value[1:]}"
        expanded.append(flag + value)
    return expanded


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
    parser: argparse.ArgumentParser = commands.add_parser(
        name, help=summary, description=summary, allow_abbrev=False, formatter_class=_ShortUsage
    )
    parser.add_argument("--json", action="store_true", help="print one JSON object")
    parser.set_defaults(run=run)
    return parser
