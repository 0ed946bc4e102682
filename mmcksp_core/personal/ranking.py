"""Whom each person is likeliest to name, learnt from the network itself.

Known ties are hidden, a share at a time, and a conditional logit learns to pick them out from a
person's other candidates: by how often walks reach them, their number of contacts, and similarity.
In a large network the candidates are those whom walks reach, the most alike and the best known.
"""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from mmcksp_core.arrays import Flags, Floats, Ints, among
from mmcksp_core.design.recalled_ties import find_unlisted
from mmcksp_core.design.scope import population_of, whole_network
from mmcksp_core.network import Network
from mmcksp_core.personal.similarity import Similarity
from mmcksp_core.personal.walks import Walks

if TYPE_CHECKING:
    from scipy.sparse import csr_array

_FOLDS, _FOLDS_USED = 5, 3
_MOST_LEARNT = 6_000_000  # candidates × measures, in each fold
_MOST_LEARNERS = 400
_RIDGE_PENALTY = 2  # how hard the weights are pulled towards their guesses
_LEAST_WALK_WEIGHT = 0.25  # among few ties, hiding one often cuts every walk between its ends
_NEIGHBOURS = 4_000_000  # candidates by similarity, over everyone: all pairs, up to 2,000 people
_BLOCK = 200  # people ranked at a time
_FINEST = 1000  # visits count against 1 / people, or 1 / this in a larger network
_LEAST_MUTUAL = 0.05  # with fewer mutual ties, a file is undirected and has some repeats
_NAMED, _NAMED_BY = 1.5, 0.7  # among contacts, in log odds
CONTACT = 1000.0  # added to a known contact's score, which puts them before any guess


class Ranking(NamedTuple):
    """Rows (respondent, person), by respondent and then from the likeliest down.

    Someone not yet a contact scores the log of their share of the respondent's new nominations.
    """

    pairs: Ints
    scores: Floats


def rank_names(
    network: Network, count: int, *, attributes: Sequence[str] = (), seed: int = 1
) -> Ranking:
    """Rank each person's `count` likeliest names, with known contacts first.

    Args:
        network: The people, with any ties known. Under rules on who may name whom, only the allowed
            names are ranked.
        count: The most names for each person.
        attributes: The attributes that may be used.
        seed: Fixes which ties are hidden, and the choice among equals.

    >>> path = Network.from_ties("abcde", [(0, 1), (1, 2), (2, 3), (3, 4)])
    >>> rank_names(path, 2).pairs[:2].tolist()
    [[0, 1], [0, 2]]
    """
    model = _LinkPredictor(network, count, attributes, np.random.default_rng(seed))
    pairs, scores = zip(*model.rank_in_blocks(), strict=True)
    return Ranking(np.concatenate(pairs), np.concatenate(scores))


def best_of_each(pairs: Ints, scores: Floats, count: int) -> Ints:
    """Return the rows of each respondent's `count` highest scores, in a `Ranking`'s order."""
    order = np.argsort(-scores, kind="stable")
    order = order[np.argsort(pairs[order, 0], kind="stable")]
    respondents = pairs[order, 0]
    places: Ints = np.arange(len(order)) - np.searchsorted(respondents, respondents)
    return order[places < count]


class _LinkPredictor:
    def __init__(
        self, network: Network, count: int, attributes: Sequence[str], rng: np.random.Generator
    ) -> None:
        self._people, self._count, self._rng = network.people_count, count, rng
        # Walks may pass through people whom the reader cannot name, so all ties are learnt from.
        self._population, network = population_of(network), whole_network(network)
        self._unlisted = find_unlisted(network)
        self._similarity = Similarity(network, attributes)
        row, group = self._similarity.sort_people(rng), self._population.group
        self._row = row[np.argsort(group[row], kind="stable")]
        self._place = np.argsort(self._row)
        sizes = self._population.sizes
        self._size, self._start = sizes[group], (np.cumsum(sizes) - sizes)[group]  # of their group
        self._ties = np.empty((0, 2), dtype=np.int32) if network.all_pairs else network.ties
        self._both_ways = np.stack([self._ties, self._ties[:, ::-1]], axis=1)
        self._named = np.ones((len(self._ties), 2), dtype=np.bool_)
        if network.directions is not None and _is_directed(network.directions):
            self._named = network.directions
        self._strengths = np.ones(len(self._ties))
        if network.strengths is not None and len(self._ties):
            self._strengths = network.strengths / np.median(network.strengths)

    def rank_in_blocks(self) -> Iterator[Ranking]:
        """Yield the ranking for one block of respondents after another."""
        weights = self._fit_weights()
        everything = np.ones(len(self._ties), dtype=np.bool_)
        walks, known = self._walks(everything), self._contact_bonuses(everything)
        for first in range(0, self._people, _BLOCK):
            block = np.arange(first, min(first + _BLOCK, self._people))
            pairs, measures, bonus = self._candidates(block, walks, known)
            scores = (weights @ measures).astype(float)
            is_guess = bonus == 0
            scores[is_guess] = _log_shares(scores[is_guess], _find_first_rows(pairs[is_guess]))
            # Among equals, the nearest in the row: everyone is then on about as many lists.
            gap = abs(self._place[pairs[:, 0]] - self._place[pairs[:, 1]])
            scores += bonus - 1e-9 * np.minimum(gap, self._size[pairs[:, 0]] - gap)
            is_open = ~among(pairs, self._unlisted)
            pairs, scores = pairs[is_open], scores[is_open]
            best = best_of_each(pairs, scores, self._count)
            yield Ranking(pairs[best], scores[best])

    def _walks(self, kept: Flags) -> Walks:
        # Strengths may be counts of messages. The square root keeps one contact from dominating.
        weights = np.sqrt(self._strengths) * self._named.sum(axis=1)
        return Walks(self._people, self._ties[kept], weights[kept])

    def _contact_bonuses(self, kept: Flags) -> csr_array[Any]:
        """Return the bonus that being a known contact adds to each pair's score."""
        from scipy.sparse import csr_array

        bonus = _NAMED * self._named + _NAMED_BY * self._named[:, ::-1]
        bonus += CONTACT + np.log(self._strengths).clip(-20, 20)[:, None]
        a, b = self._both_ways[kept].reshape(-1, 2).T
        return csr_array((bonus[kept].ravel(), (a, b)), shape=(self._people, self._people))

    def _candidates(
        self, block: Ints, walks: Walks, known: csr_array[Any]
    ) -> tuple[Ints, Floats, Floats]:
        """Return the candidate pairs, a row for each measure, and their bonuses as contacts."""
        finest = min(self._people, _FINEST)
        visits = walks.visits(block, self._rng)
        if self._people > _FINEST:
            visits.data[visits.data < 1 / finest] = 0
        # One sum finds the union: the real part carries the visits, and the imaginary the bonus.
        found = (visits + 1j * (known[block] + self._other_candidates(block, walks))).tocoo()
        a, b = block[found.row], found.col
        is_other = (a != b) & self._population.may_name(np.column_stack([a, b]))
        a, b, values = a[is_other], b[is_other], found.data[is_other]
        measures = [np.log1p(finest * values.real), np.log1p(walks.degrees)[b]]
        return (
            np.column_stack([a, b]).astype(np.int32),
            np.array(measures + self._similarity.measure(a, b), dtype=np.float32),
            np.where(values.imag > CONTACT / 2, values.imag, 0),
        )

    def _other_candidates(self, block: Ints, walks: Walks) -> csr_array[Any]:
        """Mark the candidates that need no walk: the most similar people, and the best known."""
        from scipy.sparse import csr_array

        width = min(max(_NEIGHBOURS // self._people, 2 * self._count + 1), self._size.max())
        start, size = self._start[block, None], self._size[block, None]
        places = self._place[block, None] + np.arange(width) - width // 2
        near = self._row[start + (places - start) % size]
        best_known = np.argsort(-walks.degrees, kind="stable")[: self._count]
        others = np.column_stack([near, np.tile(best_known, (len(block), 1))])
        rows = np.arange(len(block)).repeat(others.shape[1])
        traces = np.full(len(rows), 1e-30)
        return csr_array((traces, (rows, others.ravel())), shape=(len(block), self._people))

    def _fit_weights(self) -> Floats:
        """Fit the conditional logit, with its weights pulled towards their guesses."""
        from scipy.optimize import Bounds, minimize

        guess = np.array([1, 0, *self._similarity.guess_weights()])
        folds = list(self._training_folds(len(guess)))

        def loss(weights: Floats) -> tuple[float, Floats]:
            total, slope = (
                _RIDGE_PENALTY * ((weights - guess) ** 2).sum() / 2,
                _RIDGE_PENALTY * (weights - guess),
            )
            for measures, starts, is_named, named in folds:
                shares = _log_shares((weights.astype(np.float32) @ measures).astype(float), starts)
                total -= shares[is_named].sum()
                slope += measures @ (np.exp(shares) * named - is_named).astype(np.float32)
            return total, slope

        bounds = Bounds([_LEAST_WALK_WEIGHT] + [-np.inf] * (len(guess) - 1), np.inf)
        fit = minimize(loss, guess, jac=True, bounds=bounds, options={"ftol": 1e-5})
        return fit.x.astype(np.float32)

    def _training_folds(self, measure_count: int) -> Iterator[tuple[Floats, Ints, Flags, Floats]]:
        """Yield each fold's measures, respondents' first rows, flags for named, and counts."""
        folds = self._rng.permutation(len(self._ties)) % _FOLDS
        most = np.clip(_MOST_LEARNT // measure_count // min(self._people, 2000), 1, _MOST_LEARNERS)
        for fold in range(min(_FOLDS_USED, len(self._ties))):
            kept = folds != fold
            hidden = self._both_ways[~kept][self._named[~kept]]
            hidden = hidden[self._population.may_name(hidden)]
            block = np.sort(self._rng.permutation(np.unique(hidden[:, 0]))[:most])
            pairs, measures, bonus = self._candidates(
                block, self._walks(kept), self._contact_bonuses(kept)
            )
            pairs, measures = pairs[bonus == 0], measures[:, bonus == 0]
            is_named = among(pairs, hidden)
            named = np.bincount(pairs[:, 0], weights=is_named)[pairs[:, 0]]
            yield measures, _find_first_rows(pairs), is_named, named


def _is_directed(directions: Flags) -> bool:
    return bool(directions.all(axis=1).sum() >= _LEAST_MUTUAL * len(directions))


def _find_first_rows(pairs: Ints) -> Ints:
    """Return the index of each respondent's first row."""
    return np.flatnonzero(np.diff(pairs[:, 0], prepend=-1))


def _log_shares(scores: Floats, starts: Ints) -> Floats:
    """Apply a log softmax within each respondent's rows."""
    if not len(scores):
        return scores
    sizes = np.diff(starts, append=len(scores))
    scores = scores - np.maximum.reduceat(scores, starts).repeat(sizes)
    shares: Floats = scores - np.log(np.add.reduceat(np.exp(scores), starts)).repeat(sizes)
    return shares
