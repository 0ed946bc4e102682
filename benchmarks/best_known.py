"""The default method against a table of the best plans known."""

import csv
from collections.abc import Mapping
from pathlib import Path

from benchmarks.markdown import print_heading, print_row
from mmcksp_core import Network, solve

_SMALLEST = 500  # people; below it the best known is reached within moments


def report(networks: Mapping[str, Network], table: Path | None, seconds: float) -> None:
    """Compare with a table that has the columns network, m, k and best_known."""
    if table is None:
        print("\nThe best plans known need a table: give --best-known.")
        return
    columns = ["people", "m × k", "best known", f"found in {seconds:g} s", "difference"]
    print_heading("Large networks, against the best plans known", "network", *columns)
    with table.open(encoding="utf-8-sig") as file:
        cases = list(csv.DictReader(file))
    for case in cases:
        network = networks.get(case["network"])
        if network and network.people_count >= _SMALLEST:
            m, k, best = int(case["m"]), int(case["k"]), int(case["best_known"])
            found = solve(network, m, k, seconds=seconds).covered
            cells = f"{best:,}", f"{found:,}", f"{found / best - 1:+.2%}"
            print_row(case["network"], f"{network.people_count:,}", f"{m} × {k}", *cells)
