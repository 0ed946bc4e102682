"""What every command's parser shares."""

import argparse
import os
import re
import shlex
import textwrap
from collections.abc import Callable, Iterable, Sequence
from difflib import get_close_matches
from pathlib import Path
from typing import Any, NoReturn, TypeAlias

from mmcksp_core.errors import InputError
from mmcksp_core.phrases import listed

Commands: TypeAlias = "argparse._SubParsersAction[Any]"

_PLAINER = {
    r"^unrecognized arguments:": "This was not understood:",
    r"^one of the arguments (\S+) (\S+) is required": r"This command needs either \1 or \2",
    r"^argument (\S+): not allowed with argument (\S+)": r"Give either \2 or \1, but not both",
    r"^argument (\S+): invalid int value: .(.*).": r"\1 needs a whole number, not “\2”",
    r"^argument (\S+): invalid float value: .(.*).": r"\1 needs a number such as 0.8, not “\2”",
    r"^argument (\S+): expected (at least )?one argument": r"\1 needs a value after it",
    r"^argument (\S+): expected 2 arguments": r"\1 needs two values after it",
    r"^argument ": "",
}


class Parser(argparse.ArgumentParser):
    """A parser that reports a mistake as an InputError, in plainer words than argparse's."""

    def error(self, message: str) -> NoReturn:
        if missing := re.fullmatch("the following arguments are required: (.*)", message):
            purposes = {
                "/".join(action.option_strings) or action.metavar: str(action.help).split(". ")[0]
                for action in self._actions
            }
            needed = (f"{name}: {purposes.get(name)}" for name in missing[1].split(", "))
            message = f"This command needs {'. It also needs '.join(needed)}"
        for pattern, plainer in _PLAINER.items():
            message = re.sub(pattern, plainer, message)
        raise InputError(f"{message}. See “{self.prog} --help”.")

    def _check_value(self, action: argparse.Action, value: Any) -> None:
        if action.choices is not None and value not in (choices := list(action.choices)):
            what = (
                f"a choice for {action.option_strings[0]}" if action.option_strings else "a command"
            )
            self.error(f"“{value}” is not {what}. Choose one of {listed(choices, len(choices))}")


class CommandParser(Parser):
    """A command's parser, which takes its files before, between or after its flags."""

    _is_parsing = False

    def parse_known_args(self, args: Any = None, namespace: Any = None) -> Any:
        # In older Pythons, the intermixed parser calls this method itself, and it loses a "--".
        if self._is_parsing or "--" in (args or ()):
            return super().parse_known_args(args, namespace)
        self._is_parsing = True
        try:
            namespace, extra = self.parse_known_intermixed_args(self._move_files(args), namespace)
        finally:
            self._is_parsing = False
        if extra:
            self.error(self._explain_extra(extra[0]))
        return namespace, extra

    def _explain_extra(self, word: str) -> str:
        if not word.startswith("-"):
            return (
                f"“{word}” was not expected here. Put double quotes around a name that has spaces "
                "in it"
            )
        flag = word.partition("=")[0]
        similar = get_close_matches(flag, self._option_string_actions, 1, cutoff=0.7)
        return f"This command has no option {flag}" + "".join(
            f". Perhaps you meant {each}" for each in similar
        )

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


def quote(word: object) -> str:
    """Write a word as it must be typed, preferring double quotes, which also work on Windows."""
    text = str(word)
    quoted = shlex.quote(text)
    return quoted if quoted == text or re.search(r'["$`!]', text) else f'"{text}"'


class HelpFormatter(argparse.HelpFormatter):
    """A formatter that keeps line breaks, and never splits an option's name at its hyphen."""

    def _split_lines(self, text: str, width: int) -> list[str]:
        wrap = textwrap.TextWrapper(width, break_long_words=False, break_on_hyphens=False).wrap
        return [line for paragraph in text.splitlines() for line in wrap(paragraph) or [""]]

    def _fill_text(self, text: str, width: int, indent: str) -> str:
        return "\n".join(indent + line for line in self._split_lines(text, width - len(indent)))


class _ShortUsage(HelpFormatter):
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
    commands: Commands,
    name: str,
    summary: str,
    run: Callable[[argparse.Namespace], None],
    *,
    details: str,
    example: str,
) -> argparse.ArgumentParser:
    """Add a command, whose help opens with its summary, the details and an example."""
    description = f"{summary.capitalize()}. {details}\n\nExample:\n  mmcksp {name} {example}"
    # No abbreviations: a flag added later must not break a script that shortened an older one.
    parser: argparse.ArgumentParser = commands.add_parser(
        name, help=summary, description=description, allow_abbrev=False, formatter_class=_ShortUsage
    )
    parser.add_argument(
        "--json", action="store_true", help="print the result as JSON, for programs"
    )
    parser.set_defaults(run=run)
    return parser
