"""The observed network as files. Wherever a pair has a cell, not observed is NA."""

import numpy as np

from mmcksp_core.arrays import among
from mmcksp_core.export.graphml import encode_graphml, join_questionnaires
from mmcksp_core.fieldwork import Answers
from mmcksp_core.fieldwork.answers.pseudonyms import PseudonymisedAnswers
from mmcksp_core.write.csv_file import encode_frame

_NOT_OBSERVED = "NA"


def make_edges_csv(answers: Answers) -> bytes:
    return encode_frame(answers.edge_list())


def make_pairs_csv(answers: Answers) -> bytes:
    return encode_frame(answers.pair_list(), missing=_NOT_OBSERVED)


def make_matrix_csv(answers: Answers, *, values: bool = False) -> bytes:
    labelled = answers.matrix(values=values).rename_axis("").reset_index()
    return encode_frame(labelled, missing=_NOT_OBSERVED)


def make_observed_graphml(answers: Answers) -> bytes:
    """Make directed GraphML of the ties. Any other edge would be drawn and counted as one.

    With several questions a tie is one edge, which says under which of them it was named.
    """
    parts = answers.by_question
    held = answers.questionnaires or answers.study.edition.questionnaires
    tables = (part.people_table().sort_index() for part in parts.values())
    responses = zip(*(table["response"] for table in tables), strict=True)
    people = {
        "response": [min(own, key=["yes", "no", "not asked"].index) for own in responses],
        "questionnaires": join_questionnaires(held),
    }
    pairs = np.unique(np.concatenate([part.named for part in parts.values()]), axis=0)
    ties: dict[str, list[object]] = {}
    if any(len(part.written_in) for part in parts.values()):
        ticked = np.concatenate([part.ties for part in parts.values()])
        ties["written_in"] = (~among(pairs, ticked)).tolist()
    if answers.first_round:
        recalled = np.concatenate([part.recalled for part in parts.values()])
        ties["recalled"] = among(pairs, recalled).tolist()
    for part in answers.parts:
        # 1, 0, or no value if not observed. It is no boolean: igraph reads an absent one as false.
        named, seen = among(pairs, part.named).tolist(), among(pairs, part.observed).tolist()
        column = [
            int(tie) if tie or known else None for tie, known in zip(named, seen, strict=True)
        ]
        ties[f"tie_{part.question}"] = list(column)
    if (strengths := answers.find_strengths(pairs)) is not None:
        ties["weight"] = strengths.tolist()
    for part in (part for part in parts.values() if part.scale):
        values = part.find_values(pairs).tolist()
        name = f"value_{part.question}" if answers.parts else "value"
        ties[name] = [None if np.isnan(value) else int(value) for value in values]
    by_id = isinstance(answers, PseudonymisedAnswers)
    return encode_graphml(answers.network, pairs, people, ties, directed=True, by_id=by_id)
