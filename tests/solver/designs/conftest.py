from itertools import combinations

import numpy as np
import pytest

from mmcksp_core.solver.designs.request import DesignRequest


@pytest.fixture
def request_of():
    def make(people, m, k, seed=0):
        return DesignRequest(people, m, k, np.random.default_rng(seed), np.zeros(1, dtype=np.uint8))

    return make


@pytest.fixture
def missed_pairs():
    """A plain recount, which also checks that the rosters are valid."""

    def recount(rosters, people, k):
        for roster in rosters:
            assert len(set(roster)) == len(roster) <= k
            assert set(roster) <= set(range(people))
        met = {pair for roster in rosters for pair in combinations(sorted(roster), 2)}
        return people * (people - 1) // 2 - len(met)

    return recount
