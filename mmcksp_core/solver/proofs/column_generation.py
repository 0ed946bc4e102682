"""The search for good prices, by column generation. Nothing here is trusted by a proof.

The bound is lowest where no roster stands out. Against a pool of heavy rosters it is a convex
function of the prices, once the pool's heaviest is softened to a log-sum-exp. Unlike a linear
programme's corners, that function's minimum spreads the prices evenly, so that few rounds are
needed and few rosters outside the pool come near the heaviest.
"""

from __future__ import annotations

import numpy as np
from scipy.optimize import Bounds, minimize
from scipy.sparse import csc_array, csr_array, vstack

from mmcksp_core.arrays import Floats, Ints
from mmcksp_core.design.scope import population_of
from mmcksp_core.network import Network
from mmcksp_core.solver.proofs.branch_and_bound import build_priced_graph, find_heavy_rosters
from mmcksp_core.solver.proofs.certificate import UNIT

_STARTS = 60
_ITERATIONS = 25
_POOL = 3000
_BARRED = -(2**50)  # the bonus of someone in another group than the roster's
_SOFTEST, _SHARPEST = 0.3, 0.004  # the scale of the log-sum-exp, in ties


class ColumnGeneration:
    """A pool of heavy rosters, and the prices that give the lowest bound against it.

    Weights have a mean of about 1. A roster's spare seats hold stand-ins, who weigh nothing.
    """

    def __init__(
        self, network: Network, weights: Floats, m: int, k: int, loads: tuple[Ints, Ints]
    ) -> None:
        people, ties, self._groups = network.people_count, network.ties, population_of(network)
        self._people, self._ties, self._weights, self._m, self._k = people, ties, weights, m, k
        least, most = loads
        # The variables: each tie's price, then each person's fee, then each one's subsidy.
        self._signs = [sign for sign, used in ((-1, most < m), (1, least > 0)) if used.any()]
        slopes = [most if sign < 0 else -least for sign in self._signs]
        self._slope = np.concatenate([-np.ones(len(ties)), *slopes])
        ceiling = np.bincount(ties.ravel(), weights.repeat(2)).max()
        self._box = Bounds(0, np.append(weights, np.full(people * len(self._signs), ceiling)))
        self._now = np.append(weights / 2, np.zeros(people * len(self._signs)))
        self._best, self._softness = self._now, _SOFTEST
        self._rng = np.random.default_rng(0)
        self._rosters = np.arange(people, people + k)[None]
        self._rows = self._build_rows(self._rosters)
        self.settled = False
        self._stalls = 0

    def prices(self) -> tuple[Ints, Ints]:
        """Return the best prices so far, in whole numbers: of the ties, and of the people."""
        return self._round_prices(self._best)

    def heaviest(self) -> int:
        """Return the weight of the pool's heaviest roster at those prices. It is no bound."""
        return int(self._weigh(np.rint(self._best * UNIT)).max())

    def iterate(self) -> None:
        """Find rosters that are heavy at the current prices, and then move the prices."""
        tie_prices, person_prices = self._round_prices(self._now)
        graph = build_priced_graph(self._ties, tie_prices, np.pad(person_prices, (0, self._k)))
        before = self._weigh(self._now).max()
        starts, group = self._pick_starts(), np.append(self._groups.group, np.full(self._k, -1))
        start_groups = group[starts].max(axis=1).clip(0)
        for number in np.unique(start_groups):
            is_barred = (group >= 0) & (group != number)
            within = graph._replace(bonus=np.where(is_barred, _BARRED, graph.bonus))
            own = starts[start_groups == number]
            self._add(find_heavy_rosters(within, own, 20 + 6 * self._k, self._rng))
        values = self._weigh(self._now)
        self._best = min(self._best, self._now, key=self._bound)
        missed = values.max() - before
        self._stalls = self._stalls + 1 if missed < self._softness else 0
        if self._stalls >= 2:
            self.settled = self._softness <= _SHARPEST
            self._softness, self._stalls = max(self._softness * 0.7, _SHARPEST), 0
        if len(values) > _POOL:
            kept = np.append(0, 1 + np.argsort(-values[1:], kind="stable")[: _POOL * 3 // 4])
            self._rosters, self._rows = self._rosters[kept], self._rows[kept]
        self._now = minimize(
            self._smooth_bound,
            self._now,
            args=(self._rows.T,),
            jac=True,
            method="L-BFGS-B",
            bounds=self._box,
            options={"maxiter": _ITERATIONS, "ftol": 0},
        ).x

    def add_roster(self, roster: list[int]) -> None:
        """Add a roster that the quick search has missed."""
        spare = range(self._people, self._people + self._k - len(roster))
        self._add(np.array([[*sorted(roster), *spare]]))
        self.settled, self._stalls = False, 0

    def _weigh(self, point: Floats) -> Floats:
        """Weigh each roster of the pool."""
        return np.asarray(self._rows @ point)

    def _bound(self, point: Floats) -> float:
        heaviest = self._weigh(point).max()
        return float(self._weights.sum() + self._slope @ point + self._m * heaviest)

    def _smooth_bound(self, point: Floats, columns: csc_array[np.float64]) -> tuple[float, Floats]:
        values = self._weigh(point)
        odds = np.exp(np.maximum((values - values.max()) / self._softness, -50))
        heaviest = values.max() + self._softness * np.log(odds.sum())
        slope = self._slope + columns @ (odds * (self._m / odds.sum()))
        return self._slope @ point + self._m * heaviest, slope

    def _pick_starts(self) -> Ints:
        """Pick rosters to search from: half are heavy ones of the pool, and half are random."""
        heaviest = np.argsort(-self._weigh(self._now), kind="stable")[: 10 * _STARTS]
        everyone = np.tile(np.arange(self._people), (_STARTS // 2, 1))
        drawn = self._rng.permuted(everyone, axis=1)
        # Each keeps to the group of its first person. Stand-ins fill the seats that remain.
        is_other = self._groups.group[drawn] != self._groups.group[drawn[:, :1]]
        order = np.argsort(is_other, axis=1, kind="stable")[:, : self._k]
        drawn, is_other = (np.take_along_axis(each, order, axis=1) for each in (drawn, is_other))
        drawn = np.where(is_other, self._people + np.arange(self._k), drawn)
        return np.vstack([self._rosters[self._rng.choice(heaviest, _STARTS // 2)], drawn])

    def _add(self, rosters: Ints) -> None:
        known = {roster.tobytes() for roster in self._rosters}
        new = {roster.tobytes(): roster for roster in rosters if roster.tobytes() not in known}
        if new:
            rosters = np.array(list(new.values()))
            self._rosters = np.vstack([self._rosters, rosters])
            self._rows = vstack([self._rows, self._build_rows(rosters)], format="csr")

    def _build_rows(self, rosters: Ints) -> csr_array[np.float64]:
        """Build the matrix of what each variable adds to each roster's weight."""
        seated = np.zeros((len(rosters), self._people + self._k))
        np.put_along_axis(seated, rosters, 1, axis=1)
        holds = seated[:, self._ties[:, 0]] * seated[:, self._ties[:, 1]]
        people = [sign * seated[:, : self._people] for sign in self._signs]
        return csr_array(np.hstack([holds, *people]))

    def _round_prices(self, point: Floats) -> tuple[Ints, Ints]:
        whole, ties = np.rint(point * UNIT).astype(np.int64), len(self._ties)
        signs = np.array(self._signs, dtype=np.int64)
        return whole[:ties], -signs @ whole[ties:].reshape(len(signs), self._people)
