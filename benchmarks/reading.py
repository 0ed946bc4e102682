"""The time to read a million ties, beside the time that pandas takes only to split the CSV."""

import io
import time
from collections.abc import Callable
from functools import partial

import numpy as np
import pandas as pd

from benchmarks.markdown import print_heading, print_row
from mmcksp_core import read_network
from mmcksp_core.read import InputFile

_PEOPLE, _TIES = 100_000, 1_000_000


def report() -> None:
    files = _files()
    pandas = _seconds(lambda: pd.read_csv(io.BytesIO(files["ties.csv"]), dtype=str))
    print_heading("Reading a million ties", "file", "seconds", "times pandas on ties.csv")
    for name, data in files.items():
        seconds = _seconds(partial(read_network, InputFile(name, data)))
        print_row(name, f"{seconds:.1f}", f"{seconds / pandas:.0f}")


def _seconds(work: Callable[[], object]) -> float:
    began = time.perf_counter()
    work()
    return time.perf_counter() - began


def _files() -> dict[str, bytes]:
    ties = np.random.default_rng(1).integers(1, _PEOPLE + 1, size=(_TIES, 2)).tolist()
    people = range(1, _PEOPLE + 1)
    lines = {
        "ties.csv": ["source,target", *(f"p{a},p{b}" for a, b in ties)],
        "weighted.csv": ["from,to,weight", *(f"p{a},p{b},{a / b:.6g}" for a, b in ties)],
        "ties.net": [f"*Vertices {_PEOPLE}", "*Edges", *(f"{a} {b}" for a, b in ties)],
        "ties.graphml": [
            "<graphml><graph>",
            *(f'<node id="p{person}"/>' for person in people),
            *(f'<edge source="p{a}" target="p{b}"/>' for a, b in ties),
            "</graph></graphml>",
        ],
    }
    return {name: "\n".join(text).encode() for name, text in lines.items()}
