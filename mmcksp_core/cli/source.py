"""The arguments that say which network a command works on."""

import argparse
import csv
import io
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import fields
from pathlib import Path
from typing import TYPE_CHECKING, Any, NamedTuple

from mmcksp_core.cli.output import open_study, tell
from mmcksp_core.cli.parser import quote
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
    add(
        "source",
        nargs="?",
        type=Path,
        metavar="SOURCE",
        help="a file of ties, a list of people or a saved study",
    )
    add(
        "--people",
        type=int,
        metavar="N",
        help="the number of people, if you have no file. Every pair then counts as a possible tie",
    )
    add(
        "--attributes",
        action="append",
        type=Path,
        metavar="FILE",
        help="a table with more about each person, such as their name or class. Its rows are "
        "matched by id (repeatable)",
    )
    add(
        "--leave-out",
        action="append",
        metavar="PERSON",
        help="the id or name of someone who has withdrawn. Their data is erased from the study "
        "(repeatable)",
    )
    add(
        "--leave-out-file",
        type=Path,
        metavar="FILE",
        help="a list of the people who have withdrawn, or an earlier study that records them",
    )
    add(
        "--readmit",
        action="append",
        metavar="PERSON",
        help="someone who had withdrawn, and now consents (repeatable)",
    )
    add_who_arguments(add)

    add = parser.add_argument_group(
        "how to read the file (needed only if it is misread)"
    ).add_argument
    add(
        "--shape",
        help="the kind of table: edges (a row for each tie), matrix, nominations (a row for each "
        "person, with the people they named), names (no ties) or two-mode (people by classes or "
        "events)",
    )
    add(
        "--sheet",
        metavar="NAME",
        help="the Excel sheet to read (all joins several lists of people), or the object in an R "
        "or Pajek file",
    )
    add(
        "--header",
        action=argparse.BooleanOptionalAction,
        help="whether the first row holds headings",
    )
    add(
        "--columns",
        type=_split,
        metavar="A,B",
        help="the columns that identify people, by heading or by number",
    )
    add(
        "--name-columns",
        type=_split,
        metavar="A,B",
        help="the columns that together make a person's name, such as the first and the last name",
    )
    add(
        "--within",
        type=_split,
        metavar="COLUMN",
        help="a column, such as class, if the ids start again in each of its groups; or none",
    )
    add("--strength", metavar="COLUMN", help="the column of tie strengths, or none")
    add(
        "--relation",
        action="append",
        dest="relations",
        metavar="NAME",
        help="read only this relation (kind of tie), such as friendship (repeatable)",
    )
    add(
        "--relation-column", metavar="COLUMN", help="the column that gives each tie's kind, or none"
    )
    add("--ignore", type=_split, metavar="A,B", help="the columns to leave out, or none")
    add(
        "--missing",
        type=_split,
        metavar="9,10",
        help="the missing-value codes, or none",
    )
    add("--encoding", metavar="NAME", help="the text encoding, such as utf-8, cp1252 or cp1251")
    add(
        "--separator",
        metavar="NAME",
        help="what separates the columns: comma, semicolon, tab, bar, space or none",
    )
    add("--attributes-id", metavar="COLUMN", help="the id column in the --attributes file")
    add("--attributes-sheet", metavar="NAME", help="the sheet to read in the --attributes file")
    add(
        "--attributes-names",
        type=_split,
        metavar="A,B",
        help="the columns in the --attributes file that together make a person's name",
    )
    add(
        "--conflicts",
        metavar="RULE",
        help="what to do if the --attributes file has a different value for someone: replace the "
        "earlier value, keep it, or keep both. Give replace, keep or both",
    )


def load_source(args: argparse.Namespace) -> Loaded:
    """Load the network that the arguments describe, without the people to leave out."""
    from mmcksp_core.fieldwork.membership import follow_register
    from mmcksp_core.network import keep_out, register_of
    from mmcksp_core.people.changes import list_changes

    network, study = whole_source(args)
    readmitted, earlier = args.readmit or (), earlier_study(args)
    if readmitted and not (study or earlier):
        raise InputError(
            "--readmit needs a study that records the person's withdrawal. Give that study in "
            "place of the file of people, or with --leave-out-file."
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
                f"The --attributes file gives {change.name} the id “{change.id}”, but the study "
                f"has “{change.earlier_id}”. If people have been renumbered, run “mmcksp repair” "
                "with the new list first."
            )
    tell(describe_changes(changes))


def whole_source(args: argparse.Namespace) -> Loaded:
    """Load everyone in SOURCE and its attributes."""
    from mmcksp_core.network import Network
    from mmcksp_core.read import add_attributes, read_network

    if (args.source is None) == (args.people is None):
        raise InputError(
            "Either name a file of ties or people, or give the number of people with --people N."
        )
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
    from mmcksp_core.read.left_out import read_people_to_leave_out, warn_of_namesakes

    path, listed = args.leave_out_file, []
    if path and not _is_study(path):
        listed = read_people_to_leave_out(path, with_gone(network))
    people = [*(args.leave_out or ()), *listed]
    tell(warn_of_namesakes(network, [*people, *(getattr(args, "gone", None) or ())]))
    return people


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
                    f"{str(question).removesuffix('.')}: {_flags(question)}. That option applies "
                    "to both files. If their layouts differ, first run “mmcksp plan "
                    f"{quote(args.later)} -m 1 -k 2 --save later.json” with that option, and then "
                    "use --later later.json."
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
    flags = (f"--{flag} {quote(_as_typed(choice))}" for choice in question.choices)
    return f"add {' or '.join(flags)}"


def _as_typed(choice: str | tuple[str, ...]) -> str:
    if isinstance(choice, str):
        return choice
    csv.writer(text := io.StringIO(), lineterminator="").writerow(choice)
    return text.getvalue()


def _split(text: str) -> list[str]:
    return next(csv.reader([text], skipinitialspace=True), [])
