"""Measure how well a plan's picture keeps groups apart, and its cost in time and memory."""

import time
from collections.abc import Callable, Mapping
from typing import TypeVar

import numpy as np
from scipy.spatial import KDTree

from benchmarks.markdown import format_points, print_heading, print_row
from mmcksp_core import Network, Plan, Result, solve
from mmcksp_core.analysis.communities import find_communities
from mmcksp_core.analysis.core_periphery import find_core
from mmcksp_core.analysis.groups import Groups
from mmcksp_core.analysis.load_centrality import all_centralities
from mmcksp_core.figures.scene import plan_scene
from mmcksp_core.solver import suggest_budget

_Value = TypeVar("_Value")


def report(networks: Mapping[str, Network], seconds: float) -> None:
    neighbours = ["own community (%)", "own side of the core (%)"]
    times = ["communities (s)", "core (s)", "centralities (s)", "layout (s)"]
    print_heading("Pictures", "network", "people", *neighbours, *times, "plans kept (kB)")
    for name, network in networks.items():
        print_row(name, f"{network.people_count:,}", *_measure(network, seconds))


def _measure(network: Network, seconds: float) -> list[str]:
    result = solve(network, *suggest_budget(network), seconds=seconds)
    communities, finding = _timed(lambda: Groups.from_communities(find_communities(network)))
    core, fitting = _timed(lambda: find_core(network).groups)
    measuring = _timed(lambda: all_centralities(network))[1]
    by_community, laying_out = _timed(lambda: _own_neighbours(result.plan, communities))
    times = (f"{each:.1f}" for each in (finding, fitting, measuring, laying_out))
    return [by_community, _own_neighbours(result.plan, core), *times, _kept(result)]


def _own_neighbours(plan: Plan, groups: Groups) -> str:
    """Compute the share of people's five nearest neighbours who are of their own group."""
    scene = plan_scene(plan, groups, aspect=2.3)
    if scene["map"]:
        return "map"
    nearest = np.asarray(KDTree(scene["points"]).query(scene["points"], 6)[1])[:, 1:]
    return format_points((groups.membership[nearest] == groups.membership[:, None]).mean())


def _kept(result: Result) -> str:
    size = sum(moment.seats.nbytes for moment in result.history if moment.seats is not None)
    return f"{size / 1000:.0f}"


def _timed(work: Callable[[], _Value]) -> tuple[_Value, float]:
    began = time.thread_time()
    return work(), time.thread_time() - began
