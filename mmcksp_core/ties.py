"""Turn pairs as they were given into distinct ties, with strengths and directions."""

import numpy as np
from numpy.typing import ArrayLike

from mmcksp_core.arrays import Flags, Floats, Ints, read_only
from mmcksp_core.errors import InputError
from mmcksp_core.limits import MAX_TIES, refuse_above
from mmcksp_core.phrases import counted


def distinct_ties(
    people: int, ties: ArrayLike, strengths: ArrayLike | None
) -> tuple[Ints, Floats | None, Flags | None, list[str]]:
    """Return the distinct ties, their strengths, their directions, and notes on what was dropped.

    Repeats in one direction add their strengths. Of two directions, the stronger counts.
    """
    pairs = np.asarray(ties, dtype=np.int64)
    if pairs.size and pairs.shape[1:] != (2,):
        raise InputError("Each tie must be a pair of positions: give any strengths separately.")
    pairs = pairs.reshape(-1, 2)
    if len(pairs) and not 0 <= pairs.min() <= pairs.max() < people:
        raise InputError(f"A tie points outside the {people} people: use positions from 0.")
    try:
        values = np.ones(len(pairs)) if strengths is None else np.asarray(strengths, dtype=float)
    except (TypeError, ValueError) as error:
        raise InputError(f"A tie strength is not a number ({error}): correct it.") from error
    if values.shape != (len(pairs),):
        raise InputError(f"There are {values.size} strengths for {len(pairs)} ties: give one each.")

    positive = np.isfinite(values) & (values > 0)
    real = positive & (pairs[:, 0] != pairs[:, 1])
    arcs, arc_of = np.unique(pairs[real] @ [people, 1], return_inverse=True)
    sources, targets = np.divmod(arcs, people)
    keys = np.minimum(sources, targets) * people + np.maximum(sources, targets)
    distinct, tie_of = np.unique(keys, return_inverse=True)
    refuse_above(MAX_TIES, len(distinct), "ties", "keep only the stronger ties")
    merged = np.zeros(len(distinct))
    np.maximum.at(merged, tie_of, np.bincount(arc_of, weights=values[real]))
    directions = np.zeros((len(distinct), 2), dtype=np.bool_)
    directions[tie_of, (sources > targets).astype(int)] = True
    # Undirected files give every tie once, or every tie twice.
    shows_direction = len(distinct) < len(arcs) < 2 * len(distinct)

    changes = [
        ((~positive).sum(), "tie", "with a zero, negative or missing strength dropped"),
        (positive.sum() - real.sum(), "self-tie", "dropped"),
        (real.sum() - len(distinct), "repeated or mutual tie", "merged"),
    ]
    return (
        read_only(np.column_stack(np.divmod(distinct, people)).astype(np.int32)),
        None if strengths is None else read_only(merged),
        read_only(directions) if shows_direction else None,
        [f"{counted(int(times), noun)} {fate}." for times, noun, fate in changes if times],
    )
