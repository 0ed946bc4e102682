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
_OUR_VALUES = "Its default parameters are ours, not the paper's."

METHODS: Mapping[str, Method] = MappingProxyType(
    {
        DEFAULT_METHOD: Method(
            title="Memetic solver",
            description="Mixes the best rosters of several plans, then swaps people to cover more.",
            search=memetic.search,
            keeps_rules=True,
        ),
        "paper": Method(
            title="The paper's algorithm",
            description=f"Breeds plans, and improves the best by swaps. {_OUR_VALUES}",
            search=partial(paper_algorithm.evolve, local_search=True),
            parameters=paper_algorithm.PARAMETERS,
        ),
        "genetic": Method(
            title="Genetic",
            description=f"The paper's algorithm without those swaps. {_OUR_VALUES}",
            search=partial(paper_algorithm.evolve, local_search=False),
            parameters=paper_algorithm.PARAMETERS,
        ),
        "greedy": Method(
            title="Greedy",
            description="From random rosters, swaps people for as long as that covers more.",
            search=paper_algorithm.greedy,
        ),
        "community": Method(
            title="Community collecting",
            description="Fills each roster from within a community.",
            search=community.collect_communities,
        ),
        "densest": Method(
            title="Densest groups",
            description="Takes the densest groups that do not overlap much, whatever they cover.",
            search=densest_groups.find_densest_groups,
            parameters=densest_groups.PARAMETERS,
        ),
        "top-down": Method(
            title="Top-down",
            description="Lists the best-connected people first, and works down the ranking.",
            search=baselines.seat_top_down,
        ),
        "big-degree": Method(
            title="Big degree",
            description="Draws people at random, in proportion to their number of ties.",
            search=baselines.seat_by_degree,
        ),
        "random": Method(
            title="Random",
            description="Draws people at random.",
            search=baselines.seat_at_random,
        ),
    }
)
