"""How dense rosters are: the share of the pairs on each that are ties."""

from dataclasses import dataclass

from mmcksp_core.analysis.tables import questionnaire_table
from mmcksp_core.arrays import Floats
from mmcksp_core.phrases import percent
from mmcksp_core.plan import Plan


@dataclass(frozen=True, eq=False)
class RosterDensity:
    """The density of each roster and of the network: the share of pairs that are ties.

    Attributes:
        rosters: The density of each roster.
        network: The density of the whole network, which random rosters also have on average.
    """

    rosters: Floats
    network: float

    @property
    def mean(self) -> float:
        return float(self.rosters.mean())

    def sentence(self) -> str:
        """Return a sentence that compares the rosters' density with the network's."""
        if self.network == 1:
            return "Every pair of people counts as a tie here, so all rosters are equally dense."
        return (
            f"On average {percent(self.mean)} of the pairs on a roster are ties (from "
            f"{percent(self.rosters.min())} to {percent(self.rosters.max())}), against "
            f"{percent(self.network)} in the whole network."
        )


def roster_density(plan: Plan) -> RosterDensity:
    """Compute the share of the pairs on each roster that are ties.

    Args:
        plan: The rosters, with their network.

    Returns:
        The density of each roster, and that of the whole network.
    """
    densities = questionnaire_table(plan)["density"].to_numpy(dtype=float, na_value=0)
    return RosterDensity(densities, plan.network.tie_count / plan.network.pair_count)
