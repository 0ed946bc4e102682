"""What the planning commands say of a design: the facts, then the flags that may help."""

from mmcksp_core.analysis.outlook import Outlook
from mmcksp_core.design import burden, summary
from mmcksp_core.design.interface import Design, allows_estimates, chosen_of, random_names_of
from mmcksp_core.fieldwork.estimates.precision import Guess, precision_sentences
from mmcksp_core.fieldwork.estimates.statements import NO_ESTIMATES
from mmcksp_core.personal.statements import CONSENT, rests_on_ties
from mmcksp_core.phrases import percent
from mmcksp_core.problem import longest_roster
from mmcksp_core.result import Result
from mmcksp_core.solver import METHODS


def sentences(design: Design, seen: Outlook, *, merge: bool) -> list[str]:
    lines = [
        f"{summary.headline(design)}.",
        *burden.sentences(design, merge=merge),
        *burden.warnings(design),
    ]
    if isinstance(design, Result):
        if design.weighted_coverage is not None and design.coverage < 1:
            lines.append(f"By weight, coverage is {percent(design.weighted_coverage)}.")
        lines += [summary.bound_sentence(design), summary.load_sentence(design.plan)]
    else:
        lines += [summary.bound_sentence(design), CONSENT * rests_on_ties(design)]
    lines += seen.sentences()
    if drawn := random_names_of(design):
        guess = Guess(response_rate=seen.response_rate)
        lines += precision_sentences(chosen_of(design), drawn, guess)
    elif not allows_estimates(design):
        lines.append(NO_ESTIMATES)
    return list(filter(None, lines))


def advice(design: Design, *, is_written: bool) -> list[str]:
    """For a design that was made just now, by a command that can be run again."""
    flags = {} if allows_estimates(design) else {"--random R": "puts R random names on each list"}
    if isinstance(design, Result):
        flags |= _roster_flags(design)
    lines = [f"{flag} {effect}." for flag, effect in flags.items()]
    if not is_written:
        made = "rosters" if isinstance(design, Result) else "lists"
        lines.append(f"Nothing was written: add --out {made}.csv, or --save study.json to go on.")
    return lines


def _roster_flags(result: Result) -> dict[str, str]:
    problem, flags = result.problem, {}
    has_seats = problem.m * longest_roster(problem.k, problem.rules) >= problem.network.people_count
    if has_seats and not result.plan.load.all() and METHODS[str(result.method)].keeps_rules:
        flags["--list-everyone"] = "puts everyone on a roster, which may cost some ties"
    if summary.is_hedging_worth_trying(result):
        flags["--hedge"] = "also aims at pairs that are likely to become ties"
    if result.ending in ("time", "stopped"):  # else the same command repeats it
        flags[f"--steps {result.steps}"] = "gives this very plan again, without --seconds"
    return flags
