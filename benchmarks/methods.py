"""Compare all methods at equal time, and time how soon the default matches the paper's."""

from collections.abc import Mapping

from benchmarks.markdown import format_points, print_heading, print_row
from benchmarks.networks import tight_budget
from mmcksp_core import METHODS, Network, solve


def report(networks: Mapping[str, Network], seconds: float) -> None:
    print_heading(f"Coverage (%) in {seconds:g} s", "network", "people", "m × k", *METHODS)
    for name, network in networks.items():
        m, k = tight_budget(network)
        results = (solve(network, m, k, method=method, seconds=seconds) for method in METHODS)
        shares = (format_points(result.coverage) for result in results)
        print_row(name, f"{network.people_count:,}", f"{m} × {k}", *shares)


def race(networks: Mapping[str, Network]) -> None:
    columns = ["paper: coverage (%)", "paper: seconds", "default: seconds", "ratio"]
    print_heading("Time to the paper's final coverage, on one thread", "network", *columns)
    for name, network in networks.items():
        print_row(name, *_race(network))


def _race(network: Network) -> list[str]:
    """Time both methods. The paper's time ends at its last gain, before its 50 idle iterations."""
    m, k = tight_budget(network)
    paper = solve(network, m, k, method="paper")
    default = solve(network, m, k, threads=1)
    theirs, ours = (
        next((now.seconds for now in result.history if now.best >= paper.coverage), float("inf"))
        for result in (paper, default)
    )
    return [format_points(paper.coverage), f"{theirs:.2f}", f"{ours:.3f}", f"{ours / theirs:.3f}"]
