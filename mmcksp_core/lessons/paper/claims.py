"""The few numbers that the paper's text gives, beside ours."""

from typing import NamedTuple

import pandas as pd
import plotly.graph_objects as go

from mmcksp_core.experiments.comparison import SOLVER
from mmcksp_core.experiments.runs import Trial
from mmcksp_core.figures import theme
from mmcksp_core.lessons.paper.networks import random_network
from mmcksp_core.lessons.paper.rerun import Rerun, set_coverage_axes
from mmcksp_core.phrases import percent
from mmcksp_core.samples import load_sample


class _Claim(NamedTuple):
    case: str
    trial: Trial
    coverage: float  # as published, to three decimals


def _list_claims() -> list[_Claim]:
    karate, random = load_sample("karate"), random_network()
    once = Trial(random, 30, 30, "paper", parameters={"iterations": 1})
    return [
        _Claim("Karate club (figure 14)", Trial(karate, 5, 10, "paper"), 1),
        _Claim("Karate club (figure 15)", Trial(karate, 5, 7, "paper"), 0.769),
        _Claim("Random network (figure 8)", Trial(random, 10, 37, "paper"), 1),
        _Claim("Random network (figure 10, first generation)", once, 1),
    ]


class Claims(Rerun):
    """A rerun of each of the paper's cases with its algorithm, and once with our own solver."""

    @staticmethod
    def trials(runs: int) -> list[Trial]:
        own = [claim.trial._replace(method=SOLVER, parameters=None) for claim in _list_claims()]
        return own + [c.trial._replace(seed=s) for s in range(1, runs + 1) for c in _list_claims()]

    def to_frame(self) -> pd.DataFrame:
        claims, rows = _list_claims(), []
        for number, claim in enumerate(claims):
            shares = [result.coverage for result in self.results[number :: len(claims)]]
            own, rerun = (max(part, default=None) for part in (shares[:1], shares[1:]))
            rows.append((claim.case, claim.trial.m, claim.trial.k, claim.coverage, rerun, own))
        columns = ["case", "m", "k", "published_coverage", "rerun_coverage", "solver_coverage"]
        return pd.DataFrame(rows, columns=columns)

    def sentence(self) -> str:
        frame = self.to_frame()
        rerun, own = (
            (frame[column].round(3) >= frame.published_coverage).sum()
            for column in ("rerun_coverage", "solver_coverage")
        )
        return (
            f"Run again, the paper's algorithm reaches {rerun} of the {len(frame)} published "
            f"figures. The solver behind the Plan page reaches {own}."
        )

    def figures(self) -> list[go.Figure]:
        frame, figure = self.to_frame(), go.Figure()
        cases = [
            f"{c}<br>{m} questionnaires of {k}" for c, m, k in frame[["case", "m", "k"]].values
        ]
        for name, column, colour, pattern in [
            ("Published", "published_coverage", theme.MUTED, "/"),
            ("The paper's algorithm, best of our runs", "rerun_coverage", theme.colour(1), "."),
            ("Our solver", "solver_coverage", theme.COVERED, ""),
        ]:
            figure.add_bar(
                x=cases,
                y=frame[column].tolist(),
                name=name,
                text=["" if pd.isna(share) else percent(share) for share in frame[column]],
                textposition="outside",
                marker={"color": colour, "pattern": {"shape": pattern, "fillmode": "overlay"}},
                hoverinfo="skip",
            )
        set_coverage_axes(theme.styled(figure, height=380), "")
        return [figure.update_yaxes(range=[0, 1.1]).update_xaxes(tickangle=0)]
