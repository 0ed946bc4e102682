"""The observed network as files. Wherever a pair has a cell, not observed is NA."""

import numpy as np

from mmcksp_core.design.lists import among
from mmcksp_core.export.graphml import graphml, questionnaire_column
from mmcksp_core.export.table import csv_bytes
from mmcksp_core.fieldwork import Answers

_NOT_OBSERVED = "NA"


def edges_csv(answers: Answers) -> bytes:
    return csv_bytes(answers.edge_list())


def pairs_csv(answers: Answers) -> bytes:
    return csv_bytes(answers.pair_list(), missing=_NOT_OBSERVED)


def matrix_csv(answers: Answers) -> bytes:
    labelled = answers.matrix().rename_axis("").reset_index()
    return csv_bytes(labelled, missing=_NOT_OBSERVED)


def observed_graphml(answers: Answers) -> bytes:
    """Directed. Edges are ties only, since any other edge would be drawn and counted as one.

    With several questions a tie is one edge, which says under which of them it was named.
    """
    parts = answers.by_question
    held = answers.questionnaires or answers.study.edition.questionnaires
    responses = zip(*(part.people_table()["response"] for part in parts.values()), strict=True)
    people = {
        "response": [min(own, key=["yes", "no", "not asked"].index) for own in responses],
        "questionnaires": questionnaire_column(held),
    }
    pairs = np.unique(np.concatenate([part.named for part in parts.values()]), axis=0)
    ties: dict[str, list[object]] = {}
    if any(len(part.written_in) for part in parts.values()):
        ticked = np.concatenate([part.ties for part in parts.values()])
        ties["written_in"] = (~among(pairs, ticked)).tolist()
    for part in answers.parts:
        # No value where the pair was not observed under this question.
        named, seen = among(pairs, part.named).tolist(), among(pairs, part.observed).tolist()
        column = [tie if tie or known else None for tie, known in zip(named, seen, strict=True)]
        ties[f"tie_{part.question}"] = list(column)
    return graphml(answers.study.network, pairs, people, ties, directed=True)
