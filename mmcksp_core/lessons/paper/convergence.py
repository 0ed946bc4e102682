"""The algorithm with and without its local search, generation by generation (figure 10)."""

import pandas as pd
import plotly.graph_objects as go

from mmcksp_core.experiments.runs import Trial
from mmcksp_core.figures.curves import curves
from mmcksp_core.lessons.paper.networks import random_network
from mmcksp_core.lessons.paper.rerun import TITLES, Rerun, quick_trial, set_coverage_axes
from mmcksp_core.phrases import percent
from mmcksp_core.result import Result

_METHODS, _MS = ("paper", "genetic"), (10, 30)


class Convergence(Rerun):
    @staticmethod
    def trials(k: int) -> list[Trial]:
        return [quick_trial(random_network(), m, k, method) for m in _MS for method in _METHODS]

    def to_frame(self) -> pd.DataFrame:
        rows = [
            (TITLES[str(r.method)], r.problem.m, r.problem.k, generation, coverage)
            for r in self.results
            for generation, coverage in by_generation(r).items()
        ]
        return pd.DataFrame(rows, columns=["method", "m", "k", "generation", "coverage"])

    def sentence(self) -> str:
        return " ".join(map(_compare, self.results[::2], self.results[1::2]))

    def figures(self) -> list[go.Figure]:
        frame, order = self.to_frame(), [TITLES[method] for method in _METHODS]
        return [
            set_coverage_axes(
                curves(
                    frame[frame.m == m], series="method", x="generation", y="coverage", order=order
                ),
                f"Generation, with {m} questionnaires",
            ).update_yaxes(autorange=True)
            for m in _MS
        ]


def _compare(memetic: Result, genetic: Result) -> str:
    return (
        f"With {memetic.problem.m} questionnaires, the genetic algorithm reaches "
        f"{_describe_peak(genetic)} and the memetic one {_describe_peak(memetic)}."
    )


def _describe_peak(result: Result) -> str:
    curve = by_generation(result)
    return f"{percent(result.coverage)} in generation {max(curve, key=curve.__getitem__)}"


def by_generation(result: Result) -> dict[int, float]:
    """Return the best coverage in each generation. The random population is generation 0."""
    return {moment.step - 1: moment.best for moment in result.history if not moment.preparing}
