"""The networks to measure on."""

import csv
import sys
from collections.abc import Iterator
from pathlib import Path

import networkx as nx
import numpy as np

from mmcksp_core import InputError, Network, read_network
from mmcksp_core.arrays import Ints
from mmcksp_core.lessons.mock_survey import nominations_in
from mmcksp_core.samples import load_sample


def all_networks(folder: Path | None) -> dict[str, Network]:
    """Return the networks, smallest first. A file replaces a bundled one of the same name."""
    networks = {
        "karate": load_sample("karate"),
        "fictional school": load_sample("school"),
        "generated, random": Network.from_networkx(nx.gnm_random_graph(100, 1000, seed=1)),
        "generated, clustered": clustered(1000),
    }
    for path in sorted(folder.iterdir()) if folder else ():
        try:
            networks[path.stem] = read_network(path)
        except InputError as error:
            print(f"Skipped: {error}", file=sys.stderr)
    return dict(sorted(networks.items(), key=lambda item: item[1].people_count))


def two_waves(waves: Path | None) -> Iterator[tuple[str, Network, Ints]]:
    """Yield each case's name, its known network and the next wave's nominations."""
    first, second = load_sample("school"), load_sample("school-wave-2")
    yield "fictional school", first, nominations_in(second, first)
    for known in sorted(waves.glob("*_known.csv")) if waves else ():
        name = known.name.removesuffix("_known.csv")
        network = read_network(known, attributes=known.with_name(f"{name}_people.csv"))
        _, *named = csv.reader(
            known.with_name(f"{name}_next.csv").read_text(encoding="utf-8").splitlines()
        )
        yield name, network, np.array([[network.positions[p] for p in pair] for pair in named])


def clustered(people: int) -> Network:
    """Generate ten ties a person, with hubs and triangles (Holme and Kim)."""
    return Network.from_networkx(nx.powerlaw_cluster_graph(people, 10, 0.5, seed=1))


def tight_budget(network: Network) -> tuple[int, int]:
    """Return a budget of about one seat per person, which is seldom enough for all ties."""
    k = min(max(network.people_count // 5, 2), 40)
    return min(round(network.people_count / k), 100), k
