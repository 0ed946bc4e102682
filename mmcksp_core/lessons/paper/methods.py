"""The five methods against k and against m (the paper's figures 8 and 9)."""

import pandas as pd
import plotly.graph_objects as go

from mmcksp_core.analysis.density import roster_density
from mmcksp_core.experiments.runs import Trial
from mmcksp_core.figures.curves import curves
from mmcksp_core.lessons.paper.networks import random_network
from mmcksp_core.lessons.paper.rerun import TITLES, Rerun, quick_trial, set_coverage_axes
from mmcksp_core.phrases import percent

_HELD, _VARIED = 10, (10, 20, 30, 40)


class MethodsByBudget(Rerun):
    @staticmethod
    def trials(runs: int) -> list[Trial]:
        budgets = dict.fromkeys(pair for n in _VARIED for pair in [(_HELD, n), (n, _HELD)])
        return [
            quick_trial(random_network(), m, k, method, seed)
            for seed in range(1, runs + 1)
            for m, k in budgets
            for method in TITLES
        ]

    def to_frame(self) -> pd.DataFrame:
        rows = [
            (
                TITLES[str(r.method)],
                r.problem.m,
                r.problem.k,
                r.coverage,
                roster_density(r.plan).mean,
            )
            for r in self.results
        ]
        runs = pd.DataFrame(rows, columns=["method", "m", "k", "coverage", "density"])
        return runs.groupby(["method", "m", "k"], as_index=False, sort=False).agg(
            runs=("coverage", "size"),
            mean_coverage=("coverage", "mean"),
            best_coverage=("coverage", "max"),
            density=("density", "mean"),
        )

    def sentence(self) -> str:
        frame = self.to_frame()
        ranking = frame.groupby("method").mean_coverage.mean().sort_values(ascending=False).index
        memetic = frame[frame.method == TITLES["paper"]].set_index(["m", "k"]).mean_coverage
        base, longer, more = (
            percent(memetic[budget])
            for budget in [(_HELD, _HELD), (_HELD, 2 * _HELD), (2 * _HELD, _HELD)]
        )
        return (
            f"From best to worst: {', '.join(ranking).lower()}. The memetic algorithm covers "
            f"{base} with {_HELD} questionnaires of {_HELD}. With twice as many names it covers "
            f"{longer}, and with twice as many questionnaires it covers {more}."
        )

    def figures(self) -> list[go.Figure]:
        frame = self.to_frame()
        panels = [
            ("k", "m", f"Names on each (k), with {_HELD} questionnaires"),
            ("m", "k", f"Questionnaires (m), with {_HELD} names on each"),
        ]
        figures = []
        for varied, held, title in panels:
            rows, order = frame[frame[held] == _HELD], list(TITLES.values())
            figure = curves(rows, series="method", x=varied, y="mean_coverage", order=order)
            figures.append(set_coverage_axes(figure, title).update_xaxes(tickvals=_VARIED))
        return figures
