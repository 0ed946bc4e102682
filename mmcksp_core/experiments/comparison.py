"""Every method on one network and budget."""

from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import product

import numpy as np
import pandas as pd

from mmcksp_core.analysis.density import roster_density
from mmcksp_core.design.scope import population_of, whole_network
from mmcksp_core.experiments.runs import Runs, Stop, Trial, quick_seconds
from mmcksp_core.network import Network, select_people
from mmcksp_core.people.spelling import folded
from mmcksp_core.phrases import counted, listed, percent
from mmcksp_core.problem import Problem
from mmcksp_core.solver import METHODS

SOLVER, _CHANCE = "memetic", "random"
_TOO_FEW = "Too few methods have run to compare the solver with them."


class Comparison(Runs):
    """The runs of several methods on one network and budget.

    Attributes:
        planned: The number of runs to make.
        results: One for each run made.
    """

    def to_frame(self) -> pd.DataFrame:
        """Return a row per method, best first. `density` and `seconds` are means of its runs."""
        runs = pd.DataFrame(
            [(r.method, r.coverage, roster_density(r.plan).mean, r.seconds) for r in self.results],
            columns=["method", "coverage", "density", "seconds"],
        )
        methods = runs.groupby("method", sort=False, as_index=False).agg(
            runs=("coverage", "size"),
            mean_coverage=("coverage", "mean"),
            best_coverage=("coverage", "max"),
            density=("density", "mean"),
            seconds=("seconds", "mean"),
        )
        methods.insert(1, "title", [METHODS[method].title for method in methods.method])
        return methods.sort_values(
            "mean_coverage", ascending=False, kind="stable", ignore_index=True
        )

    def curves(self) -> pd.DataFrame:
        """Return the coverage over time of each method's best run, with a row per moment."""
        best = {r.method: r for r in sorted(self.results, key=lambda result: result.covered)}
        rows = [
            (method, METHODS[method].title, seconds, coverage)
            for method in METHODS
            if (run := best.get(method))
            for seconds, coverage in [
                *((moment.seconds, moment.best) for moment in run.history if not moment.preparing),
                (run.seconds, run.coverage),
            ]
        ]
        return pd.DataFrame(rows, columns=["method", "title", "seconds", "coverage"])

    def sentence(self) -> str:
        """Return a sentence that compares the solver with the best other method."""
        means = self.to_frame().set_index("method").mean_coverage
        if SOLVER not in means or len(means) < 2:
            return _TOO_FEW
        network, rivals = self.results[0].problem.network, means.drop(SOLVER)
        noun = network.tie_noun
        lead = round((means[SOLVER] - rivals.iloc[0]) * network.tie_count)
        rival = f"the best other method, “{METHODS[rivals.index[0]].title}”"
        standing = f"the same as {rival}"
        if lead:
            standing = f"{counted(abs(lead), noun)} {'more' if lead > 0 else 'fewer'} than {rival}"
        chance = f" Random rosters cover {percent(means[_CHANCE])}." if _CHANCE in means else ""
        return (
            f"On average the solver covers {percent(means[SOLVER])} of the {noun}s, "
            f"{standing}.{chance}"
        )

    def limit_sentence(self) -> str:
        """Return a sentence that names the methods that ran out of time."""
        cut = dict.fromkeys(
            METHODS[str(r.method)].title for r in self.results if r.ending == "time"
        )
        if not cut:
            return "No run reached the time limit."
        return f"Runs of {listed(cut, len(cut))} used all the time allowed."

    def speed_sentence(self) -> str:
        """Return a sentence on how soon the solver matched the best other method."""
        curves = self.curves()
        own, rivals = curves[curves.method == SOLVER], curves[curves.method != SOLVER]
        if own.empty or rivals.empty:
            return _TOO_FEW
        best = rivals.sort_values(["coverage", "seconds"], ascending=[False, True]).iloc[0]
        theirs = (
            f"The best run of another method, “{best.title}”, reached {percent(best.coverage)} "
            f"in {format_seconds(best.seconds)}."
        )
        level = own[own.coverage >= best.coverage]
        if level.empty:
            return f"{theirs} The solver did not get that far in the time allowed."
        return f"{theirs} The solver got that far in {format_seconds(level.seconds.min())}."


def fair_seconds(network: Network) -> float:
    """Return a time limit in which the slower methods can get under way."""
    return round(quick_seconds(network) + 0.8, 1)


def narrow_to_one_group(problem: Problem) -> tuple[Problem, str]:
    """Return the problem of the separate group with the most ties, and that group's name.

    Its share of the questionnaires is its share of the ties.
    """
    people = population_of(problem.network)
    ties = np.bincount(people.group[problem.network.ties[:, 0]])
    group = int(ties.argmax())
    network = select_people(whole_network(problem.network), people.group == group)
    asked = tuple(
        (column, value)
        for column, value in problem.rules.respondents
        if folded(value) in map(folded, network.attributes[column])
    )
    rules = replace(
        problem.rules, separate=None, ungrouped=None, respondents=asked, list_everyone=False
    )
    m, k = max(round(problem.m * ties[group] / ties.sum()), 1), min(problem.k, network.people_count)
    return replace(problem, network=network, m=m, k=k, rules=rules), people.labels[group]


def format_seconds(seconds: float) -> str:
    return f"{seconds:.2f} s" if seconds >= 0.01 else "under 0.01 s"


def compare_methods(
    network: Network,
    m: int,
    k: int,
    *,
    runs: int,
    seconds: float,
    methods: Iterable[str] = METHODS,
    stop: Stop | None = None,
) -> Iterator[Comparison]:
    """Run several methods on one budget.

    The methods take turns, so that a comparison stopped early is still fair.

    Args:
        network: The people and their ties.
        m: The number of questionnaires.
        k: The people on each.
        runs: The number of runs of each method. Their seeds are 1, 2 and so on.
        seconds: The limit for each run.
        methods: Names in `METHODS`. By default all.
        stop: Set it to end early.

    Yields:
        The comparison so far, after each run.

    Raises:
        InputError: The budget is not possible, or a method is unknown.
    """
    turns = product(range(1, runs + 1), methods)
    trials = [Trial(network, m, k, method, seed) for seed, method in turns]
    results = (trial.run(most_seconds=seconds, stop=stop) for trial in trials)
    return Comparison(planned=len(trials)).filled(results, stop)
