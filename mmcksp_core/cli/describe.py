"""What the planning commands print about a design: the facts, then the flags that may help."""

from mmcksp_core.analysis.outlook import Outlook
from mmcksp_core.design.advice import USUAL_METHOD, Step, suggest_next_steps
from mmcksp_core.design.description import describe
from mmcksp_core.design.interface import Design
from mmcksp_core.fieldwork.estimates.precision import Guess, precision_sentences
from mmcksp_core.fieldwork.estimates.statements import NO_ESTIMATES
from mmcksp_core.result import Result

_FLAGS: dict[Step, str] = {
    "usual_method": f"--method {USUAL_METHOD} is the default.",
    "limit_names": "--max-names L limits the names that anyone reads.",
    "hedge": "--hedge is worth a try.",
    "cover_every_pair": "“mmcksp budget” with -k {k} answers another question.",
    "list_everyone": "--list-everyone puts everyone on a roster.",
    "add_and_hedge": "“mmcksp plan” with -m {one_more} -k {k} --hedge is worth a try.",
}


def describe_design(design: Design, seen: Outlook, *, merge: bool) -> list[str]:
    """Return the lines that say what a design asks of people, and what it will see."""
    described = describe(design)
    lines = [
        f"{described.headline()}.",
        *described.burden_sentences(merge=merge),
        *described.warnings(),
        *described.verdict_sentences(),
        *described.detail_sentences(),
        *seen.sentences(),
    ]
    if design.random_names:
        guess = Guess(response_rate=seen.response_rate)
        lines += precision_sentences(design.chosen, design.random_names, guess)
    elif not design.allows_estimates:
        lines.append(NO_ESTIMATES)
    return list(filter(None, lines))


def advise_on_search(result: Result) -> list[str]:
    """Return a line for each flag that may improve a plan, or repeat it."""
    budget = {"k": result.problem.k, "one_more": result.problem.m + 1}
    lines = [f"{_FLAGS[step].format(**budget)} {why}" for step, why in suggest_next_steps(result)]
    if result.ending in ("time", "stopped"):  # else the same command repeats it
        lines.append(f"--steps {result.steps} gives this very plan again, without --seconds.")
    return lines
