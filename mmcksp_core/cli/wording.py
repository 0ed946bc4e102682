"""The flags of `mmcksp export` that say what respondents read."""

import argparse
from dataclasses import replace
from typing import TYPE_CHECKING

from mmcksp_core.errors import InputError
from mmcksp_core.phrases import listed

if TYPE_CHECKING:
    from mmcksp_core.fieldwork import Wording

_TEXTS = {
    "title": "the survey's title",
    "opening": "a text before the questions",
    "consent": "a yes-or-no question before the others",
    "instructions": "a line under a question that is answered by ticks",
    "nobody": "the label of the box for naming nobody",
}
_SETTINGS = (*_TEXTS, "language", "order", "seed", "merge", "namesakes", "write_in")
_ANYONE_ELSE = object()  # for --write-in without a text


def add_wording_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the flags, all of which default to what the study has."""
    wording = parser.add_argument_group("wording (default: as saved in the study)")
    asked = wording.add_mutually_exclusive_group()
    asked.add_argument("--question", metavar="TEXT", help="what respondents are asked")
    asked.add_argument(
        "--ask",
        nargs=2,
        action="append",
        metavar=("NAME", "TEXT"),
        help="one of several questions, with a word for its columns; give it once for each",
    )
    wording.add_argument(
        "--scale",
        action="append",
        metavar="[NAME=]STEPS",
        help="answer on a scale instead of by ticks, lowest step first: never,monthly,weekly,daily",
    )
    wording.add_argument(
        "--blank-is-lowest",
        action=argparse.BooleanOptionalAction,
        help="say on the form that an empty row of a scale means its lowest step",
    )
    wording.add_argument(
        "--write-in",
        nargs="?",
        const=_ANYONE_ELSE,
        metavar="TEXT",
        help="also ask for people who are not on the list, in these words if given",
    )
    for name, purpose in _TEXTS.items():
        wording.add_argument(f"--{name}", metavar="TEXT", help=purpose)
    wording.add_argument("--language", metavar="CODE", help="the forms' language, such as ar or de")
    wording.add_argument(
        "--phrase",
        nargs=2,
        action="append",
        metavar=("KEY", "TEXT"),
        help="other words for a fixed phrase, as in --phrase yes Ja; an unknown KEY lists them",
    )
    wording.add_argument("--order", choices=["alphabetical", "shuffled"], help="of the names")
    wording.add_argument("--seed", type=int, metavar="N", help="of the shuffle")
    wording.add_argument(
        "--merge",
        action=argparse.BooleanOptionalAction,
        help="one list without repeats for a person on several questionnaires",
    )
    wording.add_argument(
        "--namesakes", metavar="ATTRIBUTE", help="what tells two people with one name apart"
    )


def read_wording(saved: "Wording", args: argparse.Namespace) -> "Wording":
    """Apply the flags to a study's wording."""
    from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS
    from mmcksp_core.fieldwork.wording import ANYONE_ELSE

    changes = {name: value for name in _SETTINGS if (value := getattr(args, name)) is not None}
    if args.write_in is _ANYONE_ELSE:
        changes["write_in"] = ANYONE_ELSE
    wording = replace(saved, **changes, phrases=(*saved.phrases, *(args.phrase or ())))
    if args.question is not None:
        wording = wording.asking({NOMINATIONS: args.question})
    return _add_scales(wording.asking(args.ask) if args.ask else wording, args)


def _add_scales(wording: "Wording", args: argparse.Namespace) -> "Wording":
    from mmcksp_core.fieldwork import Scale

    scales = dict(wording.scales)
    for given in args.scale or ():
        names, steps = split_question_name(given, list(wording.questions))
        scales |= dict.fromkeys(names, Scale(tuple(steps.split(";" if ";" in steps else ","))))
    if args.blank_is_lowest is not None:
        if args.blank_is_lowest and not scales:
            raise InputError("--blank-is-lowest is about a scale: add --scale.")
        scales = {n: replace(s, blank_is_lowest=args.blank_is_lowest) for n, s in scales.items()}
    return replace(wording, scales=tuple(scales.items()))


def split_question_name(given: str, names: list[str]) -> tuple[list[str], str]:
    """Split a flag's NAME=VALUE into the questions meant and the value. No NAME means all."""
    name, equals, value = given.partition("=")
    if not (
        equals and name.isascii() and name.isalnum() and name[0].isalpha()
    ):  # “0=never,1=often” has no NAME
        return names, given
    if name not in names:
        raise InputError(f"“{given}” is for no question here: choose from {listed(names, 20)}.")
    return [name], value
