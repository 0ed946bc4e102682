"""Whether central people are picked more often, as rosters grow (figure 11)."""

import pandas as pd
import plotly.graph_objects as go

from mmcksp_core.analysis.load_centrality import all_centralities, load_centrality
from mmcksp_core.experiments.runs import Trial
from mmcksp_core.figures.curves import curves
from mmcksp_core.lessons.paper.networks import random_network
from mmcksp_core.lessons.paper.rerun import Rerun, quick_trial, set_coverage_axes
from mmcksp_core.phrases import percent

_KS = (10, 20, 30, 40, 50, 60, 70)


class Selection(Rerun):
    @staticmethod
    def trials(m: int) -> list[Trial]:
        return [quick_trial(random_network(), m, k) for k in _KS]

    def to_frame(self) -> pd.DataFrame:
        known = all_centralities(random_network())
        rows = [
            (r.problem.m, r.problem.k, r.coverage, kind.capitalize(), correlation)
            for r in self.results
            for kind, correlation in load_centrality(
                r.plan, centralities=known
            ).correlations.items()
        ]
        return pd.DataFrame(rows, columns=["m", "k", "coverage", "centrality", "correlation"])

    def sentence(self) -> str:
        rows = self.to_frame().query("centrality == 'Degree'")
        peak, last = rows.iloc[rows.correlation.argmax()], rows.iloc[-1]
        strongest = (
            "The correlation between a person's number of ties and their number of questionnaires "
            f"is highest with {peak.k} names on each (r = {peak.correlation:.2f}), where "
            f"{percent(peak.coverage)} of the ties are covered."
        )
        if peak.k == last.k:
            return strongest
        return (
            f"{strongest} With {last.k} names, {percent(last.coverage)} are covered, and r is "
            f"{last.correlation:.2f}."
        )

    def figures(self) -> list[go.Figure]:
        frame, title = self.to_frame(), "Names on each (k)"
        correlations = curves(frame, series="centrality", x="k", y="correlation")
        correlations.update_xaxes(title=title)
        correlations.update_yaxes(
            title="Correlation with questionnaires per person", hoverformat=".2f"
        )
        once = frame.drop_duplicates("k").assign(series="Coverage of the same plans")
        coverage = curves(once, series="series", x="k", y="coverage")
        return [correlations, set_coverage_axes(coverage, title)]
