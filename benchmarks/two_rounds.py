"""Simulate surveys in two rounds, and measure the ties seen and the estimated total."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from pathlib import Path
from random import Random
from typing import NamedTuple

import numpy as np

from benchmarks.markdown import format_points, print_heading, print_row
from benchmarks.networks import two_waves
from mmcksp_core import Network, ask_first, personal_lists
from mmcksp_core.fieldwork import Study, keep_answers, read_answers, second_round_network
from mmcksp_core.read import InputFile
from mmcksp_core.write.csv_file import encode_rows

_LINES, _NAMES, _RESPONSE, _RUNS = 3, 30, 0.85, 3


class _Pupils(NamedTuple):
    """How the simulated respondents behave."""

    recall_likeliest: bool = False  # in place of a random three
    misspelt: float = 0  # the share of written names that match nobody, and are never settled
    drop_out: float = 0


_CASES = {
    "a random three": _Pupils(),
    "the likeliest three": _Pupils(recall_likeliest=True),
    "20% misspelt": _Pupils(misspelt=0.2),
    "30% drop out": _Pupils(drop_out=0.3),
}


def report(waves: Path | None) -> None:
    """Print the share of respondents' ties seen, and the estimated total against the true one."""
    columns = ["lists alone", "recall alone", "both rounds", "estimate / truth"]
    print_heading("Two rounds (%)", "network", "earlier network", "recall", *columns)
    for name, known, named in two_waves(waves):
        truth = defaultdict(set)
        for person, other in named.tolist():
            truth[person].add(other)
        names_only = replace(known, known_ties=None, strengths=None, directions=None)
        cases = [(names_only, case) for case in _CASES] + [(known, "a random three")]
        for network, case in cases:
            alone = personal_lists(network, _NAMES).lists.shows(named).mean()
            runs = [_survey(network, truth, _CASES[case], seed) for seed in range(_RUNS)]
            shares = map(format_points, [alone, *np.mean(runs, axis=0)])
            print_row(name, "no" if network.all_pairs else "yes", case, *shares)


def _survey(
    network: Network, truth: dict[int, set[int]], pupils: _Pupils, seed: int
) -> list[float]:
    rng, people = Random(seed), range(network.people_count)
    written = {}
    for person in (person for person in people if rng.random() < _RESPONSE):
        friends = rng.sample(sorted(truth[person]), len(truth[person]))
        if pupils.recall_likeliest:  # mutual friends with many friends in common
            own = truth[person]
            friends.sort(key=lambda f: (person not in truth[f], -len(truth[f] & own)))
        written[person] = [other for other in friends[:_LINES] if rng.random() >= pupils.misspelt]
    study = Study(ask_first(network, _LINES))
    study = keep_answers(_type_in(study, "write_in", written), study)
    planned = second_round_network(read_answers([], study))
    study = study.with_result(personal_lists(planned, _NAMES, seed=seed))
    shown = study.lists.by_respondent
    ticks = {
        p: truth[p] & set(shown[p].tolist()) for p in people if rng.random() >= pupils.drop_out
    }
    answers = read_answers(_type_in(study, "nominations", ticks), study)
    total, theirs = answers.estimates["ties"], sum(len(truth[person]) for person in written)
    assert total
    seen = np.isin(answers.ties[:, 0], list(written)).sum()
    return [len(answers.recalled) / theirs, seen / theirs, total[0] / sum(map(len, truth.values()))]


def _type_in(study: Study, column: str, named: Mapping[int, Iterable[int]]) -> InputFile:
    ids, code = study.network.ids, study.edition.code
    rows = ([ids[p], code, ";".join(ids[q] for q in own) or "none"] for p, own in named.items())
    return InputFile(f"{column}.csv", encode_rows([["respondent", "edition", column], *rows]))
