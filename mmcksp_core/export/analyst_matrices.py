"""The observed network as the matrices that RSiena and UCINET load."""

from collections.abc import Iterable, Sequence

import numpy as np

from mmcksp_core.arrays import Floats
from mmcksp_core.design.scope import population_of
from mmcksp_core.fieldwork import Answers
from mmcksp_core.network import register_of

_STRUCTURAL_ZERO = 10  # RSiena's code for a tie that cannot exist
_UCINET_MISSING = "1E38"
_LONGEST_UCINET_LABEL = 18


def make_siena_matrix(answers: Answers, *, values: bool = False) -> bytes:
    """Make a table for R's `read.table`: 1, 0, NA for not observed, and 10 for no tie possible.

    No tie is possible across separate groups, from someone who is not a respondent, or with someone
    who had gone before this wave. Rows are sorted by id, so that waves of the same people line up.
    The `values` of a scale are for a dyadic covariate, which has no structural zeros but NA.
    """
    people, ids = population_of(answers.lists.network), register_of(answers.network).distinct_ids
    ties = _fill_matrix(answers, answers.values if values else answers.is_tie)
    impossible = np.nan if values else _STRUCTURAL_ZERO
    is_possible = people.is_asked[:, None] & (people.group[:, None] == people.group)
    ties[np.isnan(ties) & ~is_possible] = impossible
    ties = np.pad(ties, (0, len(ids) - len(ties)), constant_values=impossible)
    np.fill_diagonal(ties, 0)
    return _encode_for_r(ties, ids)


def make_ucinet_dl(answers: Answers) -> bytes:
    """Make a DL file of the ties, and of a scale's values. Unobserved pairs are missing."""
    ids = answers.network.ids
    order = np.argsort(ids)
    layers = {"tie": answers.is_tie, **({"value": answers.values} if answers.scale else {})}
    lines = [f"DL N={len(ids)} NM={len(layers)}", "FORMAT = FULLMATRIX DIAGONAL PRESENT", "LABELS:"]
    lines += [*_label_for_ucinet([ids[p] for p in order]), "MATRIX LABELS:", *layers, "DATA:"]
    for cells in layers.values():
        lines += _format_rows(_fill_matrix(answers, cells)[np.ix_(order, order)], _UCINET_MISSING)
    return "\r\n".join([*lines, ""]).encode()


def _fill_matrix(answers: Answers, values: object) -> Floats:
    cells = np.full((answers.network.people_count,) * 2, np.nan)
    cells[answers.observed[:, 0], answers.observed[:, 1]] = values
    np.fill_diagonal(cells, 0)
    return cells


def _encode_for_r(cells: Floats, ids: Sequence[str]) -> bytes:
    """Encode a matrix with one heading fewer than columns, so that R takes the first as labels."""
    order = np.argsort(ids)
    labels = ['"{}"'.format(" ".join(ids[p].split()).replace('"', "'")) for p in order]
    rows = zip(labels, _format_rows(cells[np.ix_(order, order)], "NA"), strict=True)
    return "\n".join([" ".join(labels), *map(" ".join, rows), ""]).encode()


def _format_rows(cells: Floats, missing: str) -> Iterable[str]:
    texts = np.array([*map(str, range(int(np.nanmax(cells)) + 1)), missing], dtype=object)
    return (" ".join(texts[np.nan_to_num(row, nan=-1).astype(int)]) for row in cells)


def _label_for_ucinet(ids: Sequence[str]) -> list[str]:
    """Quote the ids. UCINET shortens labels and ignores case, so they are numbered if need be."""
    labels = [" ".join(person.split()).replace('"', "'").replace(":", ";") for person in ids]
    if len({label[:_LONGEST_UCINET_LABEL].upper() for label in labels}) < len(labels):
        labels = [f"{number} {label}" for number, label in enumerate(labels, 1)]
    return [f'"{label}"' for label in labels]
