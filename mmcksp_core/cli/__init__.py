"""The `mmcksp` command.

Each command's module has `register(commands)`, which adds its parser and sets `run`. Modules
import the library inside `run`, so that `--help` answers at once.
"""

import argparse
import io
import os
import sys
from collections.abc import Sequence

from mmcksp_core import __version__
from mmcksp_core.cli import (
    answers,
    budget,
    export,
    inspect,
    launch,
    lists,
    plan,
    recall,
    repair,
    score,
)
from mmcksp_core.cli.options import suggest_flags
from mmcksp_core.cli.parser import CommandParser, HelpFormatter, Parser, expand_home
from mmcksp_core.cli.saving import note_file_to_save
from mmcksp_core.errors import InputError
from mmcksp_core.locations import SAMPLE_DATA

COMMANDS = (inspect, plan, budget, recall, lists, score, export, repair, answers)

_GET_VISUAL_CPP = (
    "This computer lacks the Microsoft Visual C++ Redistributable, which the solver needs. Install "
    "it from https://aka.ms/vs/17/release/vc_redist.x64.exe, then start mmcksp again."
)


def build_parser() -> argparse.ArgumentParser:
    parser = Parser(
        prog="mmcksp",
        description="Plan a network survey, make its forms and read its answers. Type “mmcksp” "
        "alone to open the dashboard, which does all of this in your browser.",
        epilog="A study takes three steps. First, choose the names that each person will see, with "
        "“plan” or “lists”. Then make the forms with “export”. Last, read the answers with "
        "“answers”. If you know no ties yet, you can begin with “recall”.\n\nFor a command's "
        "options and an example, add --help, as in “mmcksp plan --help”.\n\n"
        f"The sample files that the manual uses are in:\n  {SAMPLE_DATA}",
        formatter_class=HelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument("--version", action="version", version=f"mmcksp {__version__}")
    launch.add_arguments(parser)
    parser.set_defaults(run=launch.run)
    commands = parser.add_subparsers(
        title="commands", metavar="COMMAND", parser_class=CommandParser
    )
    for command in COMMANDS:
        command.register(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    # On a busy computer, scipy's waiting threads make a proof several times slower.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    _set_output_encoding()
    try:
        args = build_parser().parse_args(expand_home(sys.argv[1:] if argv is None else argv))
        note_file_to_save(args)
        args.run(args)
        sys.stdout.flush()
        return 0
    except InputError as error:
        print(f"mmcksp: {error}{suggest_flags(error)}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # as after “| head”; Python would fail again when it flushes at exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
    except (ImportError, OSError):
        if not _lacks_visual_cpp():
            raise
        print(f"mmcksp: {_GET_VISUAL_CPP}", file=sys.stderr)
        return 1


def _set_output_encoding() -> None:
    """Write UTF-8 to files and pipes, where Windows would use a code page that lacks most names."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            is_settled = stream.isatty() or os.environ.get("PYTHONIOENCODING")
            # A name must not crash an old console.
            stream.reconfigure(encoding=None if is_settled else "utf-8", errors="backslashreplace")


def _lacks_visual_cpp() -> bool:
    """Tell whether this is a Windows without the C++ library that numba needs and does not ship."""
    import ctypes

    if load_library := getattr(ctypes, "WinDLL", None):
        try:
            load_library("msvcp140.dll")
        except OSError:
            return True
    return False
