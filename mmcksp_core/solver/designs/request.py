"""The request that every strategy for a covering design receives, and its outcome."""

from typing import NamedTuple

import numpy as np

from mmcksp_core.solver.kernels.targets import Halt

Rosters = list[list[int]]


class DesignRequest(NamedTuple):
    """A request to cover as many pairs of `people` as m rosters of k can."""

    people: int
    m: int
    k: int
    rng: np.random.Generator
    halt: Halt


class PartialCover(NamedTuple):
    missed: int  # pairs
    rosters: Rosters
