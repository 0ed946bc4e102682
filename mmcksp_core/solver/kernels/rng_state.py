"""Random numbers for kernels. The state is passed in, because numba's own is per thread."""

import numpy as np
from numpy.typing import NDArray

from mmcksp_core.solver.kernels.decorators import inner

RngState = NDArray[np.uint64]  # one word of SplitMix64 state (Steele, Lea and Flood, 2014)


def new_rng_state(rng: np.random.Generator) -> RngState:
    return rng.integers(2**64, size=1, dtype=np.uint64)


@inner
def random_bits(rng_state: RngState) -> np.uint64:
    rng_state[0] += np.uint64(0x9E3779B97F4A7C15)
    bits: np.uint64 = rng_state[0]
    bits = (bits ^ (bits >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    bits = (bits ^ (bits >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return bits ^ (bits >> np.uint64(31))


@inner
def random_below(rng_state: RngState, limit: int) -> int:
    """Draw a whole number from 0 to limit - 1."""
    high = random_bits(rng_state) >> np.uint64(32)
    return np.int64((high * np.uint64(limit)) >> np.uint64(32))  # type: ignore[return-value]


@inner
def random_uniform(rng_state: RngState) -> float:
    """Draw a number above 0 and at most 1."""
    return (float(np.int64(random_bits(rng_state) >> np.uint64(11))) + 1.0) * 2.0**-53
