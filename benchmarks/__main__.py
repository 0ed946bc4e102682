"""Run the benchmarks and print their tables as Markdown."""

import argparse
import os
import platform
from collections.abc import Callable
from pathlib import Path

from benchmarks import (
    all_pairs,
    best_known,
    classroom,
    cp_sat,
    estimates,
    first_search,
    grid,
    hedging,
    methods,
    partitioner,
    pictures,
    proofs,
    reading,
    scale,
    short_lists,
    two_rounds,
)
from benchmarks.networks import all_networks
from mmcksp_core.solver.warm_up import prepare_all

_LONG = 5  # seconds for a search on a large network


def main() -> None:
    parts: dict[str, Callable[[], object]] = {
        "methods": lambda: methods.report(networks, args.seconds or 2),
        "race": lambda: methods.race(networks),
        "cp-sat": lambda: cp_sat.report(networks, args.seconds or 2),
        "partitioner": lambda: partitioner.report(networks, args.seconds or _LONG),
        "best-known": lambda: best_known.report(networks, args.best_known, args.seconds or _LONG),
        "grid": lambda: grid.report(networks),
        "pictures": lambda: pictures.report(networks, args.seconds or 2),
        "proofs": lambda: proofs.report(networks),
        "records": lambda: all_pairs.against_records(args.records, args.cases),
        "covers": all_pairs.direct_covers,
        "hedging": lambda: hedging.report(networks, args.seconds or 2),
        "lists": lambda: short_lists.report(args.waves, args.seconds or 2),
        "estimates": lambda: estimates.report(args.waves),
        "two-rounds": lambda: two_rounds.report(args.waves),
        "scale": scale.report,
        "first-search": first_search.report,
        "reading": reading.report,
        "classroom": classroom.report,
    }
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    add = parser.add_argument
    add("folder", nargs="?", type=Path, help="more networks, one a file")
    add("--only", nargs="+", choices=parts, default=list(parts))
    add("--networks", nargs="+", metavar="NAME", help="default: all")
    add("--seconds", type=float, help=f"per search (default: 2, or {_LONG} on large networks)")
    add("--waves", type=Path, help="a folder of NAME_known.csv, NAME_next.csv and NAME_people.csv")
    add("--best-known", type=Path, help="a CSV of network, m, k and best_known, for that part")
    add("--records", type=Path, help="a CSV of v, k and best_known, for that part")
    add("--cases", type=int, help="how many of those records to draw (default: all)")
    args = parser.parse_args()
    networks = all_networks(args.folder)
    if unknown := sorted(set(args.networks or ()) - set(networks)):
        parser.error(f"no network is called {unknown[0]}: choose from {list(networks)}")
    networks = {name: networks[name] for name in networks if name in (args.networks or networks)}
    prepare_all()
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    for part in args.only:
        parts[part]()


if __name__ == "__main__":
    main()
