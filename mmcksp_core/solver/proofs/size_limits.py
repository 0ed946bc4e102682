"""The sizes of problem that a proof can handle, so that users are told before they wait."""

from mmcksp_core.problem import Problem
from mmcksp_core.rules import longest_roster

MOST_PEOPLE, MOST_TIES, LONGEST_ROSTER = 2000, 3000, 60
_EASY = 15_000  # ties × names: beyond it, few proofs gain anything within a minute


def proof_obstacle(problem: Problem) -> str | None:
    """Say why `prove` cannot be used on a problem.

    Args:
        problem: The `problem` of a result, or one that is not yet solved.

    Returns:
        A sentence for the user, or None if a proof can be tried.
    """
    network, k = problem.network, longest_roster(problem.k, problem.rules)
    if network.all_pairs:
        return (
            "A proof needs known ties. When every pair counts as a tie, a proof can add nothing "
            "to what is already shown."
        )
    sizes = [
        (network.people_count, MOST_PEOPLE, "people"),
        (network.tie_count, MOST_TIES, "ties"),
        (k, LONGEST_ROSTER, "names on a questionnaire"),
    ]
    for size, most, what in sizes:
        if size > most:
            return (
                f"This plan is too large for a proof: it has {size:,} {what}, and the limit is "
                f"{most:,}."
            )
    return None


def proof_doubt(problem: Problem) -> str | None:
    """Warn if `prove` is likely to use all its time for little gain.

    Args:
        problem: The `problem` of a result, or one that is not yet solved.

    Returns:
        A sentence for the user, or None if the problem is small enough.
    """
    ties, k = problem.network.tie_count, longest_roster(problem.k, problem.rules)
    if ties * k <= _EASY:
        return None
    return (
        f"With {ties:,} ties and {k} names on a questionnaire, this plan is large for a proof. "
        "The proof may use all the time allowed and show nothing new."
    )
