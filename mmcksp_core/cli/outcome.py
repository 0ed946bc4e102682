"""What the planning commands do with a design: prove it, write its files, and answer."""

import argparse
import math
import sys
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import asdict
from pathlib import Path
from typing import TYPE_CHECKING

from mmcksp_core.cli.output import answer, check_plan_paths, tell, write_plan
from mmcksp_core.cli.search import proof_options
from mmcksp_core.cli.source import Loaded, input_paths, later_network
from mmcksp_core.phrases import WARNING

if TYPE_CHECKING:
    from mmcksp_core.design.interface import Design
    from mmcksp_core.network import Network
    from mmcksp_core.personal import PersonalLists
    from mmcksp_core.problem import Rules
    from mmcksp_core.result import Result


def add_outcome_arguments(parser: argparse.ArgumentParser, written: str = "rosters") -> None:
    add = parser.add_argument_group("the outcome").add_argument
    add("--out", type=Path, metavar="FILE", help=f"write the {written} as CSV")
    add("--save", type=Path, metavar="FILE", help="write the study (.json), for “mmcksp export”")
    add(
        "--response-rate",
        type=float,
        default=0.8,
        metavar="R",
        help="the share of people expected to answer (default: 0.8)",
    )
    add("--later", type=Path, metavar="FILE", help="also count coverage of this second network")
    if written == "rosters":
        add(
            "--prove", type=_seconds, metavar="SECONDS", help="try to prove how close to best it is"
        )


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if 0 < (seconds := float(text)) < math.inf:
            return seconds
    raise argparse.ArgumentTypeError(f"“{text}” is not a number of seconds above 0")


class Outcome:
    """Made before the search, so that a bad path or file wastes none."""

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
        self._notes += notes
        tell(notes)

    def warn_of_unapplied(self, rules: "Rules") -> None:
        """A search takes a study's people and ties, but only the rules that are given again."""
        from mmcksp_core.design.summary import rules_phrase
        from mmcksp_core.problem import Rules
        from mmcksp_core.result import Result

        if not (saved := self._study and self._study.result):
            return
        if isinstance(saved, Result):
            settings = asdict(saved.problem.rules)
        else:
            settings = {"max_names": saved.max_names, "random_names": saved.random_names}
        lost = {name: value for name, value in settings.items() if not getattr(rules, name)}
        if phrase := "; ".join(filter(None, (rules_phrase(Rules(**{n: lost[n]})) for n in lost))):
            self.note([f"{WARNING}the study's rules ({phrase}) hold only if given again as flags."])

    def deliver(self, design: "Design", *, is_new: bool = True) -> None:
        """A design that is not new is only recounted, and may have been stopped long ago."""
        from mmcksp_core.analysis.outlook import outlook
        from mmcksp_core.cli.describe import advice, sentences
        from mmcksp_core.design.interface import chosen_of, network_of
        from mmcksp_core.result import Result

        args, network = self._args, network_of(design)
        is_interrupted = is_new and isinstance(design, Result) and design.ending == "stopped"
        if isinstance(design, Result) and is_interrupted and not design.steps:
            print("Stopped before the first plan: nothing was written.", file=sys.stderr)
            raise KeyboardInterrupt
        if isinstance(design, Result) and args.prove and not is_interrupted:
            design = design if design.optimal else self._proven(design)
        written = write_plan(args, design, self._study, self._inputs)
        seen = outlook(chosen_of(design), response_rate=args.response_rate, later=self._later)
        lines = sentences(design, seen, merge=self._study is None or self._study.wording.merge)
        if is_new:
            lines += advice(design, is_written=bool(written))
        facts = _of_rosters(design) if isinstance(design, Result) else _of_personal_lists(design)
        shared = {
            "people": network.people_count,
            "ties": network.tie_count,
            "notes": self._notes,
            "covered": design.covered,
            "coverage": design.coverage,
            **reading_facts(design),
            "outlook": asdict(seen),
            "seed": design.seed,
        }
        answer(args, {**shared, **facts}, [*lines, *written])

    def _proven(self, result: "Result") -> "Result":
        from mmcksp_core.design import summary
        from mmcksp_core.solver import proof_doubt, proof_obstacle, prove

        if obstacle := proof_obstacle(result.problem):
            self.note([obstacle])
            return result
        if doubt := proof_doubt(result.problem):
            self.note([doubt])
        with proof_options(self._args.prove, result) as options:
            proven = prove(result, **options)
        self.note([summary.NOTHING_PROVEN] * (proven is result))
        return proven


def reading_facts(design: "Design") -> dict[str, object]:
    from mmcksp_core.design import burden
    from mmcksp_core.design.interface import random_names_of

    typical, longest = burden.typical_and_longest(design)
    return {
        "typical_names": typical,
        "most_names": longest,
        "random_names": random_names_of(design),
        "warnings": burden.warnings(design),
    }


def _warnings(network: "Network | None") -> list[str]:
    return [note for note in network.notes if note.startswith(WARNING)] if network else []


def _of_personal_lists(design: "PersonalLists") -> dict[str, object]:
    return {"max_names": design.max_names, "attributes": design.attributes}


def _of_rosters(result: "Result") -> dict[str, object]:
    plan, search = result.plan, result.budget_search
    return {
        "m": result.problem.m,
        "k": result.problem.k,
        "upper_bound": result.upper_bound,
        "optimal": result.optimal,
        "weighted_coverage": result.weighted_coverage,
        "weighted_bound": result.weighted_bound,
        "lower_bound": search.lower_bound if search else None,
        "reached": result.reached,
        "rosters": plan.m,
        "unlisted": int((plan.load == 0).sum()),
        "highest_load": int(plan.load.max()),
        "method": result.method,
        "parameters": dict(result.parameters),
        "steps": result.steps,
        "seconds": round(result.seconds, 3),
        "ending": result.ending if result.method else None,
    }
