"""Every way to find a plan, by name."""

from collections.abc import Mapping
from functools import partial
from types import MappingProxyType

from mmcksp_core.solver.methods import (
    baselines,
    community,
    densest_groups,
    memetic,
    paper_algorithm,
)
from mmcksp_core.solver.task import Method

DEFAULT_METHOD = "memetic"
_OUR_VALUES = (
    "The default values of its parameters were chosen for mmcksp, not taken from the paper."
)

METHODS: Mapping[str, Method] = MappingProxyType(
    {
        DEFAULT_METHOD: Method(
            title="Memetic solver",
            description="Combines the best rosters of several plans, then swaps people in and out "
            "to cover more ties.",
            search=memetic.search,
            keeps_rules=True,
        ),
        "paper": Method(
            title="The paper's algorithm",
            description="Makes new plans by mixing and changing earlier ones, and improves the "
            f"best new plan by swapping people. {_OUR_VALUES}",
            search=partial(paper_algorithm.evolve, local_search=True),
            parameters=paper_algorithm.PARAMETERS,
        ),
        "genetic": Method(
            title="Genetic",
            description="The paper's algorithm, without the step that improves a plan by swapping "
            f"people. {_OUR_VALUES}",
            search=partial(paper_algorithm.evolve, local_search=False),
            parameters=paper_algorithm.PARAMETERS,
        ),
        "greedy": Method(
            title="Greedy",
            description="Starts from random rosters, and swaps people for as long as that covers "
            "more ties.",
            search=paper_algorithm.greedy,
        ),
        "community": Method(
            title="Community collecting",
            description="Fills each roster with people from one community, as far as possible.",
            search=community.collect_communities,
        ),
        "densest": Method(
            title="Densest groups",
            description="Makes rosters of the most closely tied groups that do not overlap much. "
            "It does not try to cover as many ties as possible.",
            search=densest_groups.find_densest_groups,
            parameters=densest_groups.PARAMETERS,
        ),
        "top-down": Method(
            title="Top-down",
            description="Puts the people with the most ties on the first roster, the next ones on "
            "the second, and so on down the ranking.",
            search=baselines.seat_top_down,
        ),
        "big-degree": Method(
            title="Big degree",
            description="Draws people at random, with a higher chance for those with more ties.",
            search=baselines.seat_by_degree,
        ),
        "random": Method(
            title="Random",
            description="Draws people at random.",
            search=baselines.seat_at_random,
        ),
    }
)
