"""How the network itself limits coverage: its density (figure 13) and its mixing (figure 16)."""

from abc import abstractmethod
from collections.abc import Sequence
from typing import ClassVar

import pandas as pd
import plotly.graph_objects as go

from mmcksp_core.experiments.runs import Trial
from mmcksp_core.figures.curves import curves
from mmcksp_core.lessons.paper.networks import mixed_network, mixing_of, random_network
from mmcksp_core.lessons.paper.rerun import Rerun, quick_trial, set_coverage_axes
from mmcksp_core.network import Network
from mmcksp_core.phrases import percent

_KS = (10, 20, 30)


class _Structure(Rerun):
    column: ClassVar[str]
    meaning: ClassVar[str]

    @staticmethod
    @abstractmethod
    def measure(network: Network) -> float: ...

    def to_frame(self) -> pd.DataFrame:
        rows = [
            (self.measure(r.problem.network), r.problem.m, r.problem.k, r.coverage)
            for r in self.results
        ]
        return pd.DataFrame(rows, columns=[self.column, "m", "k", "coverage"])

    def sentence(self) -> str:
        k = _KS[1]
        rows = self.to_frame().query(f"k == {k}")
        (low, *_, high), (first, *_, last) = rows[self.column], rows.coverage
        return (
            f"As the {self.meaning} grows from {percent(low)} to {percent(high)}, coverage with "
            f"{k} names on each questionnaire goes from {percent(first)} to {percent(last)}."
        )

    def figures(self) -> list[go.Figure]:
        frame = self.to_frame()
        frame["names"] = [f"{k} names" for k in frame.k]
        figure = curves(frame, series="names", x=self.column, y="coverage")
        return [set_coverage_axes(figure, self.meaning.capitalize()).update_xaxes(tickformat=".0%")]


class Density(_Structure):
    column, meaning = "density", "share of pairs that are tied"

    @staticmethod
    def trials(m: int) -> list[Trial]:
        return _list_trials(
            [random_network(ties) for ties in (250, 500, 1000, 2000, 3000, 4000)], m
        )

    @staticmethod
    def measure(network: Network) -> float:
        return network.tie_count / network.pair_count


class MixedCommunities(_Structure):
    column, meaning = "mixing", "share of ties that run between groups"

    @staticmethod
    def trials(m: int) -> list[Trial]:
        return _list_trials([mixed_network(tenths / 10) for tenths in range(6)], m)

    @staticmethod
    def measure(network: Network) -> float:
        return mixing_of(network)


def _list_trials(networks: Sequence[Network], m: int) -> list[Trial]:
    return [quick_trial(network, m, k) for network in networks for k in _KS]
