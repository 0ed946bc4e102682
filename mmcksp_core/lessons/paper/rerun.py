"""What the paper's experiments share."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from typing import Self

import pandas as pd
import plotly.graph_objects as go

from mmcksp_core.experiments.runs import Runs, Stop, Trial
from mmcksp_core.network import Network
from mmcksp_core.solver import METHODS

# The paper's five methods, under the names that the lessons use.
TITLES = {
    "paper": "Memetic",
    "greedy": "Greedy",
    "genetic": "Genetic",
    "big-degree": "Big degree",
    "random": "Random",
}
# Small enough that a whole figure takes seconds.
POPULATION, GENERATIONS = 40, 50


def quick_trial(network: Network, m: int, k: int, method: str = "paper", seed: int = 1) -> Trial:
    small = {"population": POPULATION, "pool": POPULATION // 2, "iterations": GENERATIONS}
    return Trial(network, m, k, method, seed, small if METHODS[method].parameters else None)


class Rerun(Runs, ABC):
    """One of the paper's figures. Only `sentence` needs all of its runs."""

    @classmethod
    def run(cls, setting: int, *, stop: Stop | None = None) -> Iterator[Self]:
        """Yield the figure so far after each run. `setting` is the value of the lesson's slider."""
        trials = cls.trials(setting)
        results = (trial.run(stop=stop) for trial in trials)
        return cls(planned=len(trials)).filled(results, stop)

    @staticmethod
    @abstractmethod
    def trials(setting: int, /) -> Sequence[Trial]: ...

    @abstractmethod
    def to_frame(self) -> pd.DataFrame: ...

    @abstractmethod
    def sentence(self) -> str: ...

    @abstractmethod
    def figures(self) -> list[go.Figure]: ...


def set_coverage_axes(figure: go.Figure, across: str) -> go.Figure:
    figure.update_xaxes(title=across)
    return figure.update_yaxes(title="Coverage", tickformat=".0%", hoverformat=".1%", range=[0, 1])
