"""Rosters as a table of seats, for making a few changes one at a time."""

import numpy as np

from mmcksp_core.arrays import Flags, Floats, Ints
from mmcksp_core.design.scope import population_of
from mmcksp_core.plan import Plan

_NOISE = 1e-9


class SeatTable:
    """Rosters as rows of seats.

    `_loss[r, s]` is the weight that only roster r covers among its seat s's ties.

    An empty seat holds a placeholder, one past the last person, who has no ties.
    """

    def __init__(
        self,
        plan: Plan,
        k: int,
        pairs: Ints,
        weights: Ints,
        max_load: int,
        max_names: int | None = None,
    ) -> None:
        from scipy.sparse import csr_array

        self._network, self._max_names = plan.network, max_names
        population = population_of(plan.network)
        self._group = np.append(population.group, -1)
        self._is_asked = np.append(population.is_asked, True)
        self._max_load = np.where(self._is_asked, max_load, plan.m)
        self._empty = people = plan.network.people_count
        ends = np.concatenate([pairs, pairs[:, ::-1]]).T
        scaled = np.tile(weights / weights.max(), 2)
        self._weights = csr_array((scaled, (ends[0], ends[1])), shape=(people, people))
        self._seats = np.full((plan.m, k), self._empty)
        self._listed = np.zeros((plan.m, people + 1), dtype=np.bool_, order="F")
        for number, roster in enumerate(plan.rosters):
            self._seats[number, : len(roster)] = roster
            self._listed[number, list(roster)] = True
        self._load = self._listed.sum(axis=0)
        self._loss = np.zeros(self._seats.shape)
        for person in np.flatnonzero(self._load).tolist():
            self._update_losses(person)

    def plan(self) -> Plan:
        return Plan(self._network, (seats[seats != self._empty] for seats in self._seats))

    def seat(self, person: int, likeness: Floats) -> bool:
        """Put a person on one more roster: the first at any cost, others only if coverage grows.

        Nobody loses their only seat. Between equally good seats, `likeness` (a number per
        person) picks the roster, then an empty seat or the most loaded person gives way.
        """
        empty, load = self._seats == self._empty, self._load[self._seats]
        allowed = (empty | (load > 1)) & ~self._listed[:, [person]] & self._admits(person)
        if self._load[person] >= self._max_load[person] or not allowed.any():
            return False
        gains = self._uncovered(person)[self._seats]
        net = np.where(allowed, gains.sum(axis=1, keepdims=True) - gains - self._loss, -np.inf)
        alike = np.append(likeness, 0)[self._seats].sum(axis=1)
        in_use = ~empty.all(axis=1)
        while net.max() > (_NOISE if self._load[person] else -np.inf):
            rosters, places = np.nonzero(net >= net.max() - _NOISE)
            keys = (load[rosters, places], empty[rosters, places], alike[rosters], in_use[rosters])
            for best in np.lexsort(keys)[::-1]:
                if self._fits(person, rosters[best], places[best]):
                    self._put(person, rosters[best], places[best])
                    return True
            net[rosters, places] = -np.inf
        return False

    def trim(self) -> None:
        """Give up the cheapest seats until nobody is over a cap. A person's only seat goes last."""
        for person in range(self._empty):
            while self._load[person] > self._max_load[person] or self._reads_too_many(person):
                own = self._seats == person
                beside = own.any(axis=1, keepdims=True) & (self._seats != self._empty)
                rosters, places = np.nonzero(own if own.sum() > 1 else beside)
                is_only = self._load[self._seats[rosters, places]] == 1
                best = np.lexsort((self._loss[rosters, places], is_only))[0]
                self._put(self._empty, rosters[best], places[best])

    def refill(self, roster: int, size: int) -> None:
        """Bring a roster back up to `size`, but only with people who add coverage."""
        while len(members := self._members(roster)) < min(size, self._seats.shape[1]):
            gain = sum(map(self._uncovered, members), np.zeros(self._empty + 1))
            gain[self._load >= self._max_load] = 0
            place = int(np.argmax(self._seats[roster] == self._empty))
            while gain.max() > _NOISE:
                best = np.flatnonzero(gain >= gain.max() - _NOISE)
                person = best[np.argmin(self._load[best])]
                if self._fits(person, roster, place):
                    self._put(person, roster, place)
                    break
                gain[person] = 0
            else:
                return

    def find_company(self, person: int) -> None:
        """Add a second person to the roster of someone who is alone, and would be asked nothing."""
        rosters, sizes = np.flatnonzero(self._listed[:, person]), self._listed.sum(axis=1)
        if not len(rosters) or sizes[rosters].max() > 1:
            return
        load, place = self._load[: self._empty], int(np.argmax(self._seats[rosters[0]] != person))
        may_join = (load < self._max_load[:-1]) & (self._group[:-1] == self._group[person])
        free = (p for p in np.argsort(load, kind="stable") if p != person and may_join[p])
        movable = (self._group[self._seats] == self._group[person]) & (sizes > 2)[:, None]
        if self._max_names:  # someone with other seats may lose no name by moving
            movable &= self._load[self._seats] == 1
        fitting = next((p for p in free if self._fits(p, rosters[0], place)), None)
        if fitting is not None:
            other = int(fitting)
        elif movable.any():
            seat = np.unravel_index(np.where(movable, self._loss, np.inf).argmin(), movable.shape)
            other = int(self._seats[seat])
            self._put(self._empty, int(seat[0]), int(seat[1]))
        else:
            return
        self._put(other, rosters[0], place)

    def _fits(self, person: int, roster: int, place: int) -> bool:
        """Tell whether everyone would keep to the cap on names with this person in that seat."""
        if self._max_names is None:
            return True
        replaced, self._seats[roster, place] = self._seats[roster, place], person
        self._listed[roster, person] = True
        fits = not any(map(self._reads_too_many, [person, *self._members(roster)]))
        self._seats[roster, place], self._listed[roster, person] = replaced, False
        return fits

    def _admits(self, person: int) -> Flags:
        """Return a column that says which rosters are empty or of this person's group."""
        groups = self._group[self._seats].max(axis=1, keepdims=True)
        return np.isin(groups, [-1, self._group[person]])

    def _reads_too_many(self, person: int) -> bool:
        if self._max_names is None or not self._is_asked[person]:
            return False
        met = set(self._seats[self._listed[:, person]].ravel().tolist()) - {person, self._empty}
        return len(met) > self._max_names

    def _members(self, roster: int) -> list[int]:
        return [person for person in self._seats[roster].tolist() if person != self._empty]

    def _put(self, person: int, roster: int, place: int) -> None:
        before = self._members(roster)
        if (replaced := self._seats[roster, place]) != self._empty:
            self._listed[roster, replaced] = False
            self._load[replaced] -= 1
        self._seats[roster, place] = person
        self._loss[roster, place] = 0
        if person != self._empty:
            self._listed[roster, person] = True
            self._load[person] += 1
            before.append(person)
        for touched in before:
            self._update_losses(touched)

    def _ties(self, person: int) -> tuple[Ints, Floats]:
        span = slice(*self._weights.indptr[person : person + 2])
        return self._weights.indices[span], self._weights.data[span]

    def _uncovered(self, person: int) -> Floats:
        """Return, per person, the weight of their tie to this one if no roster covers it."""
        others, weights = self._ties(person)
        together = self._listed[np.ix_(self._listed[:, person], others)]
        uncovered = np.zeros(self._empty + 1)
        uncovered[others] = weights * ~together.any(axis=0)
        return uncovered

    def _update_losses(self, person: int) -> None:
        others, weights = self._ties(person)
        rosters = np.flatnonzero(self._listed[:, person])
        together = self._listed[np.ix_(rosters, others)]
        places = np.argmax(self._seats[rosters] == person, axis=1)
        self._loss[rosters, places] = together @ (weights * (together.sum(axis=0) == 1))
