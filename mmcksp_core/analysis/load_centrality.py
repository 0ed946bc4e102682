"""Whether central people are put on more questionnaires (the paper's figure 11)."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from mmcksp_core.analysis.centrality import centrality
from mmcksp_core.arrays import Floats
from mmcksp_core.network import Network
from mmcksp_core.plan import Plan
from mmcksp_core.problem import CENTRALITIES

_STRONG, _SLIGHT = 0.5, 0.2


@dataclass(frozen=True, eq=False)
class LoadCentrality:
    """Each person's load, which is their number of questionnaires, and their centralities.

    Attributes:
        plan: The rosters, with their network.
        centralities: For each kind of centrality, a value per person.
    """

    plan: Plan
    centralities: Mapping[str, Floats]

    @property
    def correlations(self) -> dict[str, float]:
        """Pearson's r of load with each centrality, leaving out any for which it is undefined."""
        load = self.plan.load
        return {
            kind: float(np.corrcoef(load, values)[0, 1])
            for kind, values in self.centralities.items()
            if np.ptp(load) and not np.allclose(values, values[0], atol=0)
        }

    def sentence(self) -> str:
        """Return a sentence on how closely load follows centrality."""
        correlations = self.correlations
        if not correlations:
            if np.ptp(self.plan.load):
                return "Everyone is equally central, so there is nothing to compare."
            return "Everyone is on the same number of questionnaires, however central they are."
        strongest = max(correlations.values(), key=abs)
        amount = "more" if strongest > 0 else "fewer"
        verdict = "Central people are on about as many questionnaires as others"
        if abs(strongest) >= _SLIGHT:
            somewhat = "somewhat " if abs(strongest) < _STRONG else ""
            verdict = f"Central people are on {somewhat}{amount} questionnaires"
        figures = ", ".join(f"{r:.2f} with {kind}" for kind, r in correlations.items())
        return f"{verdict}. A person's number of questionnaires has a correlation of {figures}."

    def to_frame(self) -> pd.DataFrame:
        """Return a row per person, with their load and centralities."""
        network = self.plan.network
        people = {"person_id": network.ids, "name": network.names, "load": self.plan.load}
        return pd.DataFrame({**people, **self.centralities})


def all_centralities(
    network: Network, *, on_progress: Callable[[float], object] | None = None
) -> dict[str, Floats]:
    """Compute each person's degree, betweenness and closeness.

    Args:
        network: The people and their ties.
        on_progress: Called with the share of the work that is done.

    Returns:
        A value per person under each of those three names.
    """
    return {kind: centrality(network, kind, on_progress=on_progress) for kind in CENTRALITIES}


def load_centrality(
    plan: Plan, *, centralities: Mapping[str, Floats] | None = None
) -> LoadCentrality:
    """Check whether a plan puts central people on more questionnaires.

    Args:
        plan: The rosters, with their network.
        centralities: From `all_centralities`. Give them to avoid computing them again for each plan
            on one network.

    Returns:
        Each person's load and centralities, with their correlations.
    """
    return LoadCentrality(plan, centralities or all_centralities(plan.network))
