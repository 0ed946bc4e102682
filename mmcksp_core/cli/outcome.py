"""What the planning commands do with a design: prove it, write its files, and answer."""

import argparse
import math
import sys
from collections.abc import Collection, Sequence
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

from mmcksp_core.cli.options import read_rules
from mmcksp_core.cli.output import advise_export, answer, tell
from mmcksp_core.cli.recall import load_with_answers
from mmcksp_core.cli.saving import check_plan_paths, write_plan
from mmcksp_core.cli.search import proof_options
from mmcksp_core.cli.source import Loaded, input_paths, later_network
from mmcksp_core.phrases import WARNING

if TYPE_CHECKING:
    from mmcksp_core.design.interface import Design
    from mmcksp_core.network import Network
    from mmcksp_core.result import Result
    from mmcksp_core.rules import Rules


_OLDER_TIES = (
    "The ties that the last wave found count more than the older ones. To count all ties equally, "
    "add --unweighted."
)


def add_outcome_arguments(parser: argparse.ArgumentParser, written: str = "rosters") -> None:
    """Add the flags for files, outlook and proof. `written` is what --out holds."""
    add = parser.add_argument_group("the result").add_argument
    add("--out", type=Path, metavar="FILE", help=f"write the {written} to a CSV file")
    add(
        "--save",
        type=Path,
        metavar="FILE",
        help="save the study (.json), from which “mmcksp export” makes the forms",
    )
    add(
        "--response-rate",
        type=float,
        default=0.8,
        metavar="R",
        help="the share of people whom you expect to answer. It changes only the forecast of what "
        "the survey will find (default: 0.8)",
    )
    add(
        "--later",
        type=Path,
        metavar="FILE",
        help="also count the ties that would be covered in a second network, such as a later wave",
    )
    if written == "rosters":
        add(
            "--prove",
            type=_parse_seconds,
            metavar="SECONDS",
            help="spend up to this long on proving how close the plan is to the best possible one",
        )


def _parse_seconds(text: str) -> float:
    with suppress(ValueError):
        if 0 < (seconds := float(text)) < math.inf:
            return seconds
    raise argparse.ArgumentTypeError(f"“{text}” is not a number of seconds above 0")


class Outcome:
    """The output of a planning command.

    It is made before the search, so that a bad path or file is refused before time is spent.
    """

    def __init__(
        self, args: argparse.Namespace, loaded: Loaded, also_read: Path | None = None
    ) -> None:
        from mmcksp_core.analysis.outlook import check_outlook

        network, self._study, self._args = loaded.network, loaded.study, args
        self._notes: list[str] = []
        self._inputs = [*input_paths(args), args.later, also_read]
        check_plan_paths(args.out, args.save, self._inputs)
        self._later = later_network(args).keeping_out(network) if args.later else None
        check_outlook(network, args.response_rate, self._later)
        # How a study's network was read has been said when it was saved.
        said = set(loaded.study.network.notes if loaded.study else ()) - set(_warnings(network))
        self._notes += network.notes
        tell(note for note in network.notes if note not in said)
        self.note([f"In {args.later}: {note}" for note in _warnings(self._later)])

    def note(self, notes: Sequence[str]) -> None:
        """Print notes, and keep them for the JSON answer."""
        self._notes += notes
        tell(notes)

    def warn_of_unapplied(self, rules: "Rules", *, only: Collection[str] = ()) -> None:
        """Warn of a study's rules that were not given again, since a search does not apply them."""
        from mmcksp_core.design.description import describe

        if not self._study:
            return
        saved = describe(self._study.result).rule_phrases()
        lost = [name for name in only or saved if name in saved and not getattr(rules, name)]
        if phrase := "; ".join(saved[name] for name in lost):
            flags = ", ".join(f"--{name}".replace("_", "-") for name in lost)
            flags = flags.replace("--random-names", "--random")
            self.note(
                [
                    f"{WARNING}the study had rules that are not applied now ({phrase}). To keep "
                    f"them, add these options again: {flags}."
                ]
            )

    def deliver_plan(self, result: "Result", *, is_new: bool = True) -> None:
        """Prove a plan of rosters if that was asked for, and then `deliver` it."""
        from mmcksp_core.cli.describe import advise_on_search

        is_interrupted = is_new and result.ending == "stopped"
        if is_interrupted and not result.steps:
            print(
                "The search was stopped before it had a plan. Nothing was written.", file=sys.stderr
            )
            raise KeyboardInterrupt
        if self._args.prove and not is_interrupted and not result.optimal:
            result = self._prove(result)
        self.deliver(result, is_new=is_new, advice=advise_on_search(result) if is_new else ())

    def deliver(self, design: "Design", *, is_new: bool = True, advice: Sequence[str] = ()) -> None:
        """Write a design's files and print its description. A recounted one gets no advice."""
        from mmcksp_core.analysis.outlook import outlook
        from mmcksp_core.cli.describe import describe_design
        from mmcksp_core.design.description import describe

        args, network, described = self._args, design.network, describe(design)
        written = write_plan(args, design, self._study, self._inputs)
        seen = outlook(design.chosen, response_rate=args.response_rate, later=self._later)
        merge = self._study is None or self._study.wording.merge
        lines = describe_design(design, seen, merge=merge)
        if is_new and not design.allows_estimates:
            lines.append(
                "To get such estimates, add --random and the number of random names for each list."
            )
        lines += advice
        lines += written
        if args.save:
            lines.append(advise_export(args.save))
        elif is_new:
            name = "new-study.json" if self._study else "study.json"
            hint = f"To make forms, first run this command again with --save {name}."
            lines.append(hint if written else f"Nothing was written. {hint}")
        shared = {
            "people": network.people_count,
            "ties": design.chosen.network.tie_count,
            "ties_left_out": network.tie_count - design.chosen.network.tie_count,
            "notes": self._notes,
            "covered": design.covered,
            "coverage": design.coverage,
            **reading_facts(design),
            "outlook": asdict(seen),
            "seed": design.seed,
        }
        answer(args, {**shared, **described.facts()}, lines)

    def _prove(self, result: "Result") -> "Result":
        from mmcksp_core.design.description.bounds import NOTHING_PROVEN
        from mmcksp_core.solver import proof_doubt, proof_obstacle, prove

        if obstacle := proof_obstacle(result.problem):
            self.note([obstacle])
            return result
        if doubt := proof_doubt(result.problem):
            self.note([doubt])
        with proof_options(self._args.prove, result) as options:
            proven = prove(result, **options)
        if proven is result:
            self.note([NOTHING_PROVEN])
        return proven


def begin_search(args: argparse.Namespace) -> "tuple[Network, Outcome]":
    """Load the network for `plan` or `budget`, and check everything that can be checked first."""
    loaded = load_with_answers(args)
    outcome = Outcome(args, loaded)
    outcome.warn_of_unapplied(read_rules(args))
    if loaded.network.has_older_ties and not (args.weighted or args.unweighted):
        args.weighted = loaded.network.strengths is not None
        outcome.note([_OLDER_TIES] if args.weighted else [])
    return loaded.network, outcome


def reading_facts(design: "Design") -> dict[str, object]:
    """Return what the JSON answer says about the names that people read."""
    from mmcksp_core.design.description import describe
    from mmcksp_core.design.measures import typical_and_longest

    typical, longest = typical_and_longest(design.names_read)
    return {
        "typical_names": typical,
        "most_names": longest,
        "random_names": design.random_names,
        "warnings": describe(design).warnings(),
    }


def _warnings(network: "Network | None") -> list[str]:
    return [note for note in network.notes if note.startswith(WARNING)] if network else []
