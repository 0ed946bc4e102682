"""Compare the default method with the paper's on the budgets of the paper's table 2."""

from collections.abc import Mapping

from benchmarks.markdown import format_points, print_heading, print_row
from mmcksp_core import Network, solve

PAPERS_NETWORKS = ("karate", "dolphins", "football")
QUESTIONNAIRES = (5, 10, 30)
SHARES = (0.1, 0.2, 0.3, 0.4, 0.5)


def report(networks: Mapping[str, Network]) -> None:
    columns = [f"k = {share}N" for share in SHARES]
    print_heading("Coverage (%): default / paper's method", "network", "m", *columns)
    for name in filter(networks.__contains__, PAPERS_NETWORKS):
        network = networks[name]
        for m in QUESTIONNAIRES:
            ks = (roster_length(network, share) for share in SHARES)
            print_row(name, m, *(_cell(network, m, k) for k in ks))


def roster_length(network: Network, share: float) -> int:
    return int(share * network.people_count + 0.5)


def _cell(network: Network, m: int, k: int) -> str:
    results = (solve(network, m, k, method=method) for method in ("memetic", "paper"))
    return " / ".join(format_points(result.coverage) for result in results)
