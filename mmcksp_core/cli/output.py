"""What the commands share in their output: the flags for it, notes and the answer."""

import argparse
import json
import sys
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import TYPE_CHECKING

from mmcksp_core.cli.parser import quote
from mmcksp_core.phrases import counted

if TYPE_CHECKING:
    from mmcksp_core.fieldwork import Study

_MOST_LISTED = 20


def add_study_argument(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "study", metavar="STUDY", help="a study file (.json), saved in the dashboard or with --save"
    )


class _FormatNames:
    """The keys of a table in `export.catalogue`, which is imported only when they are needed."""

    def __init__(self, table: str) -> None:
        self._table = table

    def __iter__(self) -> Iterator[str]:
        from mmcksp_core.export import catalogue

        yield from getattr(catalogue, self._table)


def add_output_arguments(parser: argparse.ArgumentParser, table: str, *, required: bool) -> None:
    """Add `--out`, `--overwrite`, and `--format` with the keys of a table in `export.catalogue`."""
    parser.add_argument(
        "--out",
        metavar="PATH",
        required=required,
        help="the folder or .zip file to write to. If you choose one --format, this can be the "
        "name of the file itself",
    )
    formats = parser.add_argument(
        "--format",
        action="extend",
        nargs="+",
        metavar="NAME",
        help="write only these kinds of file (default: all). The kinds are: %(choices)s",
    )
    formats.choices = _FormatNames(table)  # set afterwards, since add_argument may list them
    parser.add_argument("--overwrite", action="store_true", help="replace files that already exist")


def open_study(path: str | Path) -> "Study":
    from mmcksp_core.fieldwork import read_study

    study = read_study(path)
    tell(study.notes)
    return study


def wrote_lines(out: str, written: Sequence[str]) -> list[str]:
    """Make a line for each file written, or for each folder within `out`."""
    folders = Counter(Path(path).parent for path in written)
    lines = (
        f"Wrote {counted(folders[folder], 'file')} in {folder}"
        if Path(out) in (folder := Path(path).parent).parents
        else f"Wrote {path}"
        for path in written
    )
    return list(dict.fromkeys(lines))


def advise_export(study: Path) -> str:
    """Say how to make the forms of a study that has just been saved."""
    return f"Next, make the forms: mmcksp export {quote(study)} --out FOLDER"


def first_few(lines: list[str], flags: str = "--json") -> list[str]:
    """Shorten a long list of lines, and name the flags that give all of it."""
    if (rest := len(lines) - _MOST_LISTED) <= 0:
        return lines
    return [*lines[:_MOST_LISTED], f"…and {rest:,} more. To see them all, use {flags}."]


def tell(notes: Iterable[str]) -> None:
    """Print notes to standard error, where they do not mix with the answer."""
    for note in notes:
        print(f"- {note}", file=sys.stderr)


def answer(args: argparse.Namespace, facts: Mapping[str, object], lines: Iterable[str]) -> None:
    """Print a command's answer: the facts with `--json`, and otherwise the lines."""
    print(json.dumps(facts) if args.json else "\n".join(lines))
