"""Lesson 2, second half: how leaving one person out changes a network."""

from dataclasses import dataclass
from typing import NamedTuple

import networkx as nx
import pandas as pd

from mmcksp_core.network import Network
from mmcksp_core.phrases import counted


class NetworkStatistics(NamedTuple):
    """The statistics that a researcher would report of a network."""

    ties: int
    pieces: int
    mean_distance: float  # between people who can reach each other
    broker: str  # has the highest betweenness

    @classmethod
    def of(cls, network: Network) -> "NetworkStatistics":
        graph = network.to_networkx()
        steps = [
            s for _, row in nx.all_pairs_shortest_path_length(graph) for s in row.values() if s
        ]
        betweenness = nx.betweenness_centrality(graph)
        return cls(
            network.tie_count,
            nx.number_connected_components(graph),
            sum(steps) / max(len(steps), 1),
            network.labels[max(betweenness, key=betweenness.__getitem__)],
        )


@dataclass(frozen=True)
class LeftOut:
    network: Network
    person: int

    @property
    def statistics(self) -> tuple[NetworkStatistics, NetworkStatistics]:
        """The network's statistics with the person, and without them."""
        rest = self.network.without(self.network.ids[self.person])
        return NetworkStatistics.of(self.network), NetworkStatistics.of(rest)

    def sentence(self) -> str:
        whole, rest = self.statistics
        pieces = "still holds together"
        if rest.pieces > 1:
            pieces = f"falls into {rest.pieces} pieces"
        broker = "is still" if rest.broker == whole.broker else "now seems to be"
        return (
            f"Without {self.network.labels[self.person]}, the network loses "
            f"{counted(whole.ties - rest.ties, 'tie')} and {pieces}. The main broker {broker} "
            f"{rest.broker}."
        )


def leave_out_each_person(network: Network) -> pd.DataFrame:
    """Tabulate the statistics of the whole network, and of the network without each person."""
    rows = [("(nobody)", *NetworkStatistics.of(network))] + [
        (label, *NetworkStatistics.of(network.without(person)))
        for person, label in zip(network.ids, network.labels, strict=True)
    ]
    return pd.DataFrame(rows, columns=["left_out", *NetworkStatistics._fields])
