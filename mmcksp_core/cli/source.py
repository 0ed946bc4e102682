"""The arguments that say which network a command works on."""

import argparse
import csv
import io
import shlex
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from mmcksp_core.cli.output import open_study, tell
from mmcksp_core.cli.who import add_who_arguments, answers_about_people
from mmcksp_core.errors import InputError

if TYPE_CHECKING:
    from mmcksp_core.fieldwork import Study
    from mmcksp_core.network import Network
    from mmcksp_core.people.changes import PersonChange
    from mmcksp_core.read import AmbiguousInput


class Loaded(NamedTuple):
    network: "Network"
    study: "Study | None"  # if SOURCE is one


def add_source_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("the people and their ties").add_argument
    add("source", nargs="?", type=Path, metavar="SOURCE", help="a network, names or a study")
    add("--people", type=int, metavar="N", help="a head count instead: every pair is a tie")
    add(
        "--attributes",
        action="append",
        type=Path,
        metavar="FILE",
        help="a table of people, joined by id (repeatable)",
    )
    add(
        "--leave-out",
        action="append",
        metavar="PERSON",
        help="who has withdrawn, by id or name (repeatable)",
    )
    add("--leave-out-file", type=Path, metavar="FILE", help="a list of them, or an earlier study")
    add("--readmit", action="append", metavar="PERSON", help="who was left out, and now consents")
    add_who_arguments(add)

    add = parser.add_argument_group("reading the file (worked out unless given)").add_argument
    add("--shape", help="edges, matrix, nominations, names or two-mode")
    add("--sheet", metavar="NAME", help="a sheet, an R object or a Pajek project's network")
    add("--header", action=argparse.BooleanOptionalAction, help="the first row holds headings")
    add("--columns", type=_split, metavar="A,B", help="the columns of people, by name or number")
    add("--name-columns", type=_split, metavar="A,B", help="the columns that make the names")
    add("--within", type=_split, metavar="COLUMN", help="ids start again in each group, or none")
    add("--strength", metavar="COLUMN", help="the column of tie strengths, or none")
    add(
        "--relation",
        action="append",
        dest="relations",
        metavar="NAME",
        help="use this relation only (repeatable)",
    )
    add("--relation-column", metavar="COLUMN", help="the column that names relations, or none")
    add("--ignore", type=_split, metavar="A,B", help="the columns to leave out, or none")
    add("--missing", type=_split, metavar="9,10", help="the codes for missing, or none")
    add("--encoding", metavar="NAME", help="such as utf-8, cp1252 or cp1251")
    add("--separator", metavar="NAME", help="comma, semicolon, tab, bar, space or none")
    add("--attributes-id", metavar="COLUMN", help="the id column of the attributes")
    add("--attributes-sheet", metavar="NAME", help="the sheet of the attributes")
    add("--attributes-names", type=_split, metavar="A,B", help="their columns that make the names")
    add("--conflicts", metavar="RULE", help="where attributes differ: replace, keep or both")


def load_source(args: argparse.Namespace) -> Loaded:
    """Load the network that the arguments describe, without the people to leave out."""
    from mmcksp_core.fieldwork.membership import follow_register
    from mmcksp_core.network import keep_out, register_of
    from mmcksp_core.people.changes import list_changes

    network, study = whole_source(args)
    readmitted, earlier = args.readmit or (), earlier_study(args)
    if readmitted and not (study or earlier):
        raise InputError(
            "--readmit needs a study that left them out, as SOURCE or --leave-out-file."
        )
    with answers_about_people(args) as who:
        if study and args.attributes:  # which may give other names
            network = follow_register(network, study.network, who).network
            _report_renaming(list_changes(register_of(study.network), register_of(network)))
            who = {}
        if earlier:
            network = keep_out(network, earlier, who, () if study else readmitted)
    return Loaded(network.without(people_to_leave_out(network, args)), study)


def _report_renaming(changes: list["PersonChange"]) -> None:
    """Say what a file of attributes changes. It is joined by id, so it must not renumber anyone."""
    from mmcksp_core.people.changes import describe_changes

    for change in changes:
        if change.outcome == "renumbered":
            raise InputError(
                f"The attributes give {change.name} the id “{change.id}”, but the study has "
                f"“{change.earlier_id}”. Give the renumbered list to mmcksp repair first."
            )
    tell(describe_changes(changes))


def whole_source(args: argparse.Namespace) -> Loaded:
    """Load everyone in SOURCE and its attributes."""
    from mmcksp_core.network import Network
    from mmcksp_core.read import add_attributes, read_network

    if (args.source is None) == (args.people is None):
        raise InputError("Give either a file of ties or names, or a head count as --people N.")
    options = read_options(args)
    first, *further = args.attributes or [None]
    with questions_as_flags():
        if args.source and not _is_study(args.source):
            network, study = read_network(args.source, attributes=first, **options), None
        else:
            study = open_study(args.source) if args.source else None
            network = study.network if study else Network.from_people(args.people)
            network = network.readmitting(args.readmit or ()) if study else network
            network = add_attributes(network, first, **options) if first else network
        options["conflicts"] = args.conflicts or "ask"
        for path in further:
            network = add_attributes(network, path, **options)
    return Loaded(network, study)


def read_options(args: argparse.Namespace) -> dict[str, Any]:
    from mmcksp_core.read import ReadOptions

    return {option.name: getattr(args, option.name) for option in fields(ReadOptions)}


def earlier_study(args: argparse.Namespace) -> "Network | None":
    """Return the network of a study that is given as the file of people to leave out."""
    path = args.leave_out_file
    return open_study(path).network if path and _is_study(path) else None


def people_to_leave_out(network: "Network", args: argparse.Namespace) -> list[str]:
    """List the people whom the flags leave out. They may be gone already."""
    from mmcksp_core.fieldwork.membership import with_gone
    from mmcksp_core.read import read_people_to_leave_out

    path, listed = args.leave_out_file, []
    if path and not _is_study(path):
        listed = read_people_to_leave_out(path, with_gone(network))
    return [*(args.leave_out or ()), *listed]


def later_network(args: argparse.Namespace) -> "Network":
    """Load the later wave.

    The flags describe SOURCE, and a later wave only where they answer a question about it.
    """
    from mmcksp_core.read import AmbiguousInput, read_network

    if _is_study(args.later):
        return open_study(args.later).network
    flags, answers = read_options(args), dict[str, Any]()
    while True:
        try:
            return read_network(args.later, **answers)
        except AmbiguousInput as question:
            option, given = question.option, flags[question.option]
            fits = (tuple(given) if isinstance(given, list) else given) in question.choices
            if option in answers or not (fits or (given and option == "within")):
                raise InputError(
                    f"{str(question).removesuffix('.')}: {_flags(question)}. If SOURCE is laid out "
                    f"differently, add it to `mmcksp plan {shlex.quote(str(args.later))} -m 1 -k 2 "
                    "--save later.json` instead, and give that study as --later."
                ) from question
            answers[option] = given


@contextmanager
def questions_as_flags() -> Iterator[None]:
    """Turn the reader's question into an error that gives the flags to answer it with."""
    from mmcksp_core.read import AmbiguousInput

    try:
        yield
    except AmbiguousInput as question:
        raise InputError(f"{str(question).removesuffix('.')}: {_flags(question)}.") from question


def input_paths(args: argparse.Namespace) -> list[Path]:
    """Return the files that no output may overwrite."""
    paths = args.source, *(args.attributes or ()), args.leave_out_file, args.who_file
    return [path for path in paths if path]


def _is_study(path: Path) -> bool:
    from mmcksp_core.read.files import holds_study

    return path.expanduser().is_file() and holds_study(path)  # a pipe can be read only once


def _flags(question: "AmbiguousInput") -> str:
    if question.option == "header":
        return "add --header or --no-header"
    flag = question.option.replace("_", "-")
    flags = (f"--{flag} {shlex.quote(_as_typed(choice))}" for choice in question.choices)
    return f"add {' or '.join(flags)}"


def _as_typed(choice: str | tuple[str, ...]) -> str:
    if isinstance(choice, str):
        return choice
    csv.writer(text := io.StringIO(), lineterminator="").writerow(choice)
    return text.getvalue()


def _split(text: str) -> list[str]:
    return next(csv.reader([text], skipinitialspace=True), [])
