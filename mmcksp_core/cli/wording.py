"""The flags of `mmcksp export` that say what respondents read."""

import argparse
import re
from dataclasses import replace
from typing import TYPE_CHECKING

from mmcksp_core.errors import InputError
from mmcksp_core.phrases import listed

if TYPE_CHECKING:
    from mmcksp_core.fieldwork import Wording

_TEXTS = {
    "title": "the survey's title",
    "opening": "a text that comes before the questions, such as what the study is for",
    "consent": "a yes-or-no question that asks for consent, before the other questions",
    "instructions": "a line of instructions under each question that is answered by ticking names",
    "nobody": "the label of the box that people tick to name nobody",
}
_SETTINGS = (*_TEXTS, "language", "order", "seed", "merge", "namesakes", "write_in")
_ANYONE_ELSE = object()  # for --write-in without a text


def add_wording_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the flags, all of which default to what the study has."""
    wording = parser.add_argument_group("wording (default: as saved in the study)")
    asked = wording.add_mutually_exclusive_group()
    asked.add_argument("--question", metavar="TEXT", help="the question about the names")
    asked.add_argument(
        "--ask",
        nargs=2,
        action="append",
        metavar=("NAME", "TEXT"),
        help="ask several questions. For each one, give --ask, a one-word name for it such as "
        "friends, and its text",
    )
    wording.add_argument(
        "--scale",
        action="append",
        metavar="[NAME=]STEPS",
        help="let people rate each name on a scale, in place of ticking it. List the steps from "
        "the lowest, as in never,monthly,weekly,daily. Put NAME= before them to use the scale for "
        "one question only",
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
        help="let respondents write in people who are not on their list. TEXT replaces the usual "
        "wording of that request",
    )
    for name, purpose in _TEXTS.items():
        wording.add_argument(f"--{name}", metavar="TEXT", help=purpose)
    wording.add_argument("--language", metavar="CODE", help="the forms' language, such as ar or de")
    wording.add_argument(
        "--phrase",
        nargs=2,
        action="append",
        metavar=("KEY", "TEXT"),
        help="replace or translate one of the forms' fixed phrases, as in --phrase yes Ja. To see "
        "all the KEYs, give one that does not exist",
    )
    wording.add_argument(
        "--order", choices=["alphabetical", "shuffled"], help="the order of the names"
    )
    wording.add_argument(
        "--seed", type=int, metavar="N", help="the same seed gives the same shuffled order"
    )
    wording.add_argument(
        "--merge",
        action=argparse.BooleanOptionalAction,
        help="whether a person who is on several questionnaires gets one list, with each name once",
    )
    wording.add_argument(
        "--namesakes",
        metavar="ATTRIBUTE",
        help="if two people have the same name, also show this attribute, such as class",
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
            raise InputError(
                "--blank-is-lowest applies only to a question with a scale: add --scale."
            )
        scales = {n: replace(s, blank_is_lowest=args.blank_is_lowest) for n, s in scales.items()}
    return replace(wording, scales=tuple(scales.items()))


def split_question_name(given: str, names: list[str]) -> tuple[list[str], str]:
    """Split a flag's NAME=VALUE into the questions meant and the value. No NAME means all."""
    name, equals, value = given.partition("=")
    if not (equals and re.fullmatch("[A-Za-z][A-Za-z0-9]*", name)):  # “0=never,1=often” has none
        return names, given
    if name not in names:
        raise InputError(
            f"In “{given}”, “{name}” is not the name of a question that this option can apply to. "
            f"Choose from {listed(names, 20)}."
        )
    return [name], value
