"""What the planning commands print about a design: the facts, then the flags that may help."""

from mmcksp_core.analysis.outlook import Outlook
from mmcksp_core.design.advice import Step, suggest_next_steps
from mmcksp_core.design.description import describe
from mmcksp_core.design.interface import Design
from mmcksp_core.fieldwork.estimates.precision import Guess, precision_sentences
from mmcksp_core.fieldwork.estimates.statements import NO_ESTIMATES
from mmcksp_core.result import Result

_FLAGS: dict[Step, str] = {
    "usual_method": "To use it, leave out --method.",
    "limit_names": "To set a limit, add --max-names and a number.",
    "hedge": "To try this, add --hedge.",
    "cover_every_pair": "To find out, run “mmcksp budget” with -k {k}.",
    "list_everyone": "To put everyone on a questionnaire, add --list-everyone.",
    "add_and_hedge": "To try this, run “mmcksp plan” with -m {one_more} -k {k} --hedge.",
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
    lines = [f"{why} {_FLAGS[step].format(**budget)}" for step, why in suggest_next_steps(result)]
    if result.ending in ("time", "stopped"):  # else the same command repeats it
        lines.append(
            f"To get exactly this plan again, use --steps {result.steps} and no --seconds."
        )
    return lines
