"""How often short random walks from a person reach each other person: a personalised PageRank."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

import numpy as np

from mmcksp_core.arrays import Floats, Ints

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_STEPS = 8
_DAMPING = 0.7  # the chance of a further step
_WORK, _LEAST_WORK = 30_000_000, 400  # ties followed in a step: by everyone, and by one person


class Walks:
    """Walks of two steps or more, along ties that are taken in proportion to their weights."""

    def __init__(self, people: int, ties: Ints, weights: Floats) -> None:
        from scipy.sparse import csr_array, diags_array

        ends = np.concatenate([ties, ties[:, ::-1]])
        matrix = csr_array((np.tile(weights, 2), (ends[:, 0], ends[:, 1])), shape=(people, people))
        totals: Floats = matrix.sum(axis=1)
        self._step = (diags_array(1 / np.where(totals, totals, 1)) @ matrix).tocsr()
        self.degrees = np.diff(matrix.indptr)
        self._least_share = self.degrees / max(_WORK / people, _LEAST_WORK)

    def visits(self, starts: Ints, rng: np.random.Generator) -> csr_array[Any]:
        """Return the expected visits, with a row for each start and a column for each person."""
        here = self._thin(self._step[starts], rng) @ self._step
        visits: csr_array[Any] = here.copy()
        for _ in range(2, _STEPS):
            here = self._thin(here * _DAMPING, rng) @ self._step
            visits += here
        return visits

    def _thin(self, here: csr_array[Any], rng: np.random.Generator) -> csr_array[Any]:
        """Round up or down, at random, the shares that are too small to be worth following.

        That leaves the expected visits as they were, and bounds the work however large a hub is.
        """
        least = self._least_share[here.indices]
        here.data = np.maximum(here.data, least) * (rng.random(here.nnz) * least < here.data)
        here.eliminate_zeros()
        return here
