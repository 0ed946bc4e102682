"""The flags that say who an unclear row of a new file is."""

import argparse
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from mmcksp_core.cli.parser import quote
from mmcksp_core.errors import InputError

if TYPE_CHECKING:
    from mmcksp_core.people.matching import Matching

_MOST_ASKED = 10


def add_who_arguments(add: Callable[..., object]) -> None:
    add(
        "--who",
        action="append",
        metavar="ID=PERSON",
        help="if mmcksp asks who someone in a new file is, give their id in that file and then "
        "their earlier name, “new” or “withdrawn”, as in S5=new (repeatable)",
    )
    add(
        "--who-file",
        type=Path,
        metavar="FILE",
        help="a CSV file in which to answer many such questions. If the file does not exist, the "
        "questions are written to it",
    )


@contextmanager
def answers_about_people(args: argparse.Namespace) -> Iterator[dict[str, str]]:
    """Yield the answers that the flags give, and turn any open question into advice."""
    from mmcksp_core.people.matching import UnclearPeopleError

    who = _read_who_file(args.who_file) if args.who_file and args.who_file.exists() else {}
    for text in args.who or ():
        person_id, has_answer, answer = text.rpartition("=")
        if not has_answer:
            raise InputError(f"--who “{text}” needs an id and an answer, as in --who S5=new.")
        who[person_id.strip()] = answer
    try:
        yield who
    except UnclearPeopleError as error:
        raise InputError(f"{error}\n{_advise(error.matching, args.who_file)}") from error


def _advise(matching: "Matching", file: Path | None) -> str:
    from mmcksp_core.people.matching import describe_person
    from mmcksp_core.write.csv_file import encode_rows
    from mmcksp_core.write.files import write_file

    asked = [(matching.file.people[q.row], matching.list_choices(q)) for q in matching.questions]
    if file and not file.exists():
        rows = [[row.id, row.name, "", "; ".join(choices)] for row, choices in asked]
        write_file(file, encode_rows([["id", "name", "who", "choices"], *rows]))
        return (
            f"The questions are in “{file}”. Copy one of each row's choices into the column “who”, "
            "save the file, and run this command again."
        )
    lines = ["Run this command again, and add one of these options for each person:"]
    for row, choices in asked[:_MOST_ASKED]:
        lines.append(f"  {describe_person(row, full=True)}")
        for answer, description in choices.items():
            lines.append(f"    --who {quote(f'{row.id}={answer}')}   {description}")
    if len(asked) > _MOST_ASKED:
        lines.append(
            f"There are {len(asked) - _MOST_ASKED:,} more. To answer in a spreadsheet, add "
            "--who-file with the name of a new CSV file."
        )
    return "\n".join(lines)


def _read_who_file(path: Path) -> dict[str, str]:
    from mmcksp_core.cell_text import restore
    from mmcksp_core.read import read_table

    table = read_table(path)
    headings = [heading.casefold() for heading in table.rows[0]]
    if not {"id", "who"} <= set(headings):
        raise table.error(0, "the first row needs the headings “id” and “who”")
    cells = ((row[headings.index("id")], row[headings.index("who")]) for row in table.rows[1:])
    return {restore(person_id): restore(answer) for person_id, answer in cells if answer}
