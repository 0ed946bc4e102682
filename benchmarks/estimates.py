"""Bias, error and interval coverage of the estimates, over many simulated surveys."""

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

import networkx as nx
import numpy as np

from benchmarks.markdown import format_points, print_heading, print_row
from benchmarks.networks import two_waves
from mmcksp_core import Network, Rules, personal_lists, solve
from mmcksp_core.arrays import Ints
from mmcksp_core.design.lists import Lists
from mmcksp_core.design.random_names import with_random_names
from mmcksp_core.fieldwork.estimates.estimates import LABELS
from mmcksp_core.fieldwork.estimates.precision import Guess, expected_margin
from mmcksp_core.lessons.mock_survey import mock_survey, true_values

_SURVEYS = 200
_NAMES = 30
# The kind of list, its random names and the response rate.
_DESIGNS = [
    ("personal", 1, 0.85),
    ("personal", 3, 0.85),
    ("personal", 7, 0.85),
    ("personal", 15, 0.85),
    ("personal", 7, 1.0),
    ("personal", 7, 0.5),
    ("rosters", 7, 0.85),
]
_WITHIN = "Share of ties within"


class _Trial:
    """One design on one network, surveyed many times."""

    def __init__(
        self, chosen: Lists, named: Ints, truth: dict[str, float], count: int, rate: float
    ) -> None:
        # By label: per survey, the estimate and the interval's ends over the true value.
        self.ratios: dict[str, list[list[float]]] = defaultdict(list)
        self.shown, self.normal_holds, self.no_tick = [], [], []
        for seed in range(_SURVEYS):
            found = mock_survey(with_random_names(chosen, count, seed), named, rate, seed)
            weighting, rows = found.weighting, np.flatnonzero(found.is_tie)
            assert weighting
            true = truth | {LABELS["seen"]: len(rows) / len(named)}
            for label, _, estimate, _ in found.all_quantities:
                if true[label]:
                    kind = _WITHIN if label.startswith(_WITHIN) else label
                    self.ratios[kind].append([value / true[label] for value in estimate])
            error = weighting.total(rows).estimate - len(named)
            self.normal_holds.append(error**2 <= 1.96**2 * weighting.variance(rows))
            self.no_tick.append(not (weighting.strata[rows] % 2).any())
            self.shown.append(found.lists.shows(named).mean())
        new = truth.get(LABELS["new"], 0)
        guess = Guess(response_rate=rate, change=new, ties_per_person=truth[LABELS["mean_degree"]])
        self.predicted = expected_margin(chosen, count, guess) or 0


def report(waves: Path | None) -> None:
    by_case, by_design = defaultdict(list), defaultdict(list)
    for name, network, named in [*two_waves(waves), *_generated()]:
        truth = true_values(network, named)
        for kind, count, rate in _DESIGNS:
            trial = _Trial(_chosen(network, kind, count), named, truth, count, rate)
            by_case[name].append(trial)
            by_design[kind, count, format_points(rate)].append(trial)
    columns = ["bias", "error", "margin", "intervals hold", "worst case"]
    of_ties = ["ties shown", *columns, "normal intervals", "predicted margin", "no random tick"]
    print_heading("The number of ties, by design (%)", "lists", "R", "response", *of_ties)
    for design, trials in by_design.items():
        print_row(*design, *_ties(trials))
    print_heading("The number of ties, by network, over all designs (%)", "network", *of_ties)
    for name, trials in by_case.items():
        print_row(name, *_ties(trials))
    print_heading("Each quantity, over all networks and designs (%)", "quantity", *columns)
    trials = [trial for each in by_case.values() for trial in each]
    for label in (*(LABELS[key] for key in ("ties", "seen", "kept", "new")), _WITHIN):
        print_row(label, *_accuracy(trials, label))


def _chosen(network: Network, kind: str, count: int) -> Lists:
    if kind == "personal":
        return personal_lists(network, _NAMES, random_names=count).chosen
    k = (_NAMES - count) // 2 + 1
    rules = Rules(max_names=_NAMES, random_names=count)
    plan = solve(network, 2 * network.people_count // k, k, rules=rules, steps=5, seed=1).plan
    return Lists.of(plan)


def _generated() -> Iterator[tuple[str, Network, Ints]]:
    graph = nx.powerlaw_cluster_graph(400, 3, 0.5, seed=1)
    later = Network.from_networkx(graph)
    known = np.random.default_rng(1).permutation(later.ties)[: round(0.7 * later.tie_count)]
    yield "generated, 70% known", Network.from_ties(later.ids, known), later.nominations
    later = Network.from_networkx(nx.powerlaw_cluster_graph(90, 3, 0.5, seed=1))
    yield "generated, none known", Network.from_people(later.ids), later.nominations


def _accuracy(trials: list[_Trial], label: str) -> list[str]:
    each = []
    for trial in trials:
        if trial.ratios[label]:
            value, low, high = np.array(trial.ratios[label]).T
            error, holds = value - 1, (low <= 1 + 1e-9) & (high >= 1 - 1e-9)
            each.append(
                [error.mean(), np.mean(error**2) ** 0.5, (high - low).mean() / 2, holds.mean()]
            )
    return [*map(format_points, np.mean(each, axis=0)), format_points(np.min(each, axis=0)[-1])]


def _ties(trials: list[_Trial]) -> list[str]:
    shown, *rest = (
        format_points(float(np.mean([getattr(trial, name) for trial in trials])))
        for name in ("shown", "normal_holds", "predicted", "no_tick")
    )
    return [shown, *_accuracy(trials, LABELS["ties"]), *rest]
