"""The flags of `mmcksp answers` that make results without names."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from mmcksp_core.cli.who import add_who_arguments, answers_about_people
from mmcksp_core.errors import InputError
from mmcksp_core.phrases import listed

if TYPE_CHECKING:
    from mmcksp_core.fieldwork import Answers


def add_sharing_arguments(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("results that can be shared").add_argument
    add(
        "--pseudonymise",
        action="store_true",
        help="write codes in place of names and ids. The report quotes your questions, so check "
        "it for names of people or places outside the study",
    )
    add(
        "--keep",
        nargs="*",
        metavar="COLUMN",
        help="the attributes to keep in those results (default: the ones that hold categories, "
        "such as class or age)",
    )
    add(
        "--key",
        type=Path,
        metavar="FILE",
        help="write a private file that says who has which code. If you give the file from an "
        "earlier wave, people keep the codes that it lists",
    )
    add_who_arguments(add)


def share(args: argparse.Namespace, answers: "Answers") -> "tuple[Answers, dict[Path, bytes]]":
    """Return the answers to write under `--out`, and the key's file if one is wanted."""
    from mmcksp_core.fieldwork.answers.pseudonyms import follow_key, make_key, pseudonymise
    from mmcksp_core.read import read_table
    from mmcksp_core.write.files import check_writable

    if not args.pseudonymise:
        if args.key or args.keep is not None:
            raise InputError("--key and --keep are for results without names: add --pseudonymise.")
        return answers, {}
    if not args.out:
        raise InputError(
            "--pseudonymise applies to the files of results. Add --out FOLDER to write them."
        )
    _refuse_names_in(
        Path(args.out), [args.study, *args.answers, args.save, args.next_wave, args.key]
    )
    people, codes = None, None
    if args.key:
        check_writable(args.key, inputs=[args.study, *args.answers])
    if args.key and args.key.exists():
        with answers_about_people(args) as who:
            people, codes = follow_key(read_table(args.key), answers.study, who)
    shared = pseudonymise(answers, keep=args.keep, codes=codes)
    return shared, {args.key: make_key(answers.study, people)} if args.key else {}


def refuse_other_files(out: Path, names: "set[str]") -> None:
    """Refuse a folder that has files besides those to be written, as they may hold names."""
    there = (path.relative_to(out) for path in out.rglob("[!.]*") if path.is_file())
    if others := sorted({path.as_posix() for path in there} - names) if out.is_dir() else []:
        raise InputError(
            f"“{out}” already holds other files, which may have names in them: {listed(others)}. "
            "Choose an empty folder for the results that you will share."
        )


def _refuse_names_in(out: Path, paths: "list[str | Path | None]") -> None:
    for path in filter(None, paths):
        if Path(path).resolve().is_relative_to(out.resolve()):
            raise InputError(
                f"“{path}” has names in it, so it cannot be in “{out}” with the results that you "
                "will share: keep it somewhere else."
            )
