"""UCINET DL: matrices, half matrices, edge lists and node lists."""

from collections.abc import Iterable

import numpy as np

from mmcksp_core.arrays import Flags
from mmcksp_core.people.spelling import folded
from mmcksp_core.read.draft import Draft
from mmcksp_core.read.formats.dl_header import DlHeader, split_header
from mmcksp_core.read.formats.lines import (
    Line,
    flatten_lines,
    parse_numbers,
    parse_whole_number,
    split_lines,
)
from mmcksp_core.read.projection import project_if_two_mode
from mmcksp_core.read.reading import Reading

_NEXT_MATRIX = (["!"], ["|"])


def read_dl(text: str, reading: Reading) -> Draft:
    header, data, first_row = split_header(text, reading)
    draft = Draft(reading)
    rows = _Side(header, "row", 0, reading)
    columns = _Side(header, "col", header.height, reading) if header.two_mode else rows
    read = _read_lists if "list" in header.layout else _read_matrices
    read(split_lines(data, first_row, commas=True), header, rows, columns, draft)
    draft.add_labelled_people(rows.labels + (columns.labels if header.two_mode else []))
    first_mode = [person < header.height for person in range(len(draft.positions))]
    return project_if_two_mode(draft, first_mode, declared=header.two_mode)


class _Side:
    """The rows or the columns: finds a position from a number or an embedded label."""

    def __init__(self, header: DlHeader, side: str, offset: int, reading: Reading) -> None:
        self._size = header.height if side == "row" else header.width
        self._offset, self._reading = offset, reading
        self._embedded = side in header.embedded or (bool(header.embedded) and not header.two_mode)
        shared = [] if header.two_mode else header.labels.get("col", [])
        self._labels = list(header.labels.get(side, shared))
        self._places = {folded(label): place for place, label in enumerate(self._labels)}
        self._known: dict[str, int] = {}

    @property
    def labels(self) -> list[str]:
        """The labels, with a number for each person who is declared but never named."""
        unnamed = range(len(self._labels), self._size)
        return self._labels + [str(self._offset + place + 1) for place in unnamed]

    def position(self, word: str, row: int) -> int:
        if word not in self._known:
            self._known[word] = self._offset + self._place(word, row)
        return self._known[word]

    def _place(self, word: str, row: int) -> int:
        place = None if self._embedded else parse_whole_number(word)
        if place is not None:
            place -= 1
        elif self._embedded or self._labels:
            # UCINET ignores case in labels.
            place = self._places.setdefault(folded(word), len(self._labels))
            if place == len(self._labels):
                self._labels.append(word)
            elif self._labels[place] != word:
                self._reading.note(
                    f"“{word}” was read as the same person as “{self._labels[place]}”."
                )
        if place is None or not 0 <= place < self._size:
            fault = (
                f"“{word}” is not one of the {self._size:,} people or events that the file declares"
            )
            raise self._reading.error(
                f"{fault}. Correct it, or correct the lines above “data:”", row
            )
        return place


def _name_relation(header: DlHeader, number: int) -> str:
    names = header.labels.get("level", [])
    return names[number] if number < len(names) else f"matrix {number + 1}"


def _read_lists(
    lines: Iterable[Line], header: DlHeader, rows: _Side, columns: _Side, draft: Draft
) -> None:
    ends: list[int] = []
    values, places, relations = [], [], []
    number, relation, is_edge_list = 0, _name_relation(header, 0), header.layout.startswith("edge")
    for row, words in lines:
        if words in _NEXT_MATRIX:
            relation = _name_relation(header, number := number + 1)
            continue
        if is_edge_list and len(words) > 3:
            fault = "the row holds more than two people and a value"
            raise draft.reading.error(
                f"{fault}. Put quotation marks around labels that have spaces", row
            )
        source = rows.position(words[0], row)
        for target in words[1:2] if is_edge_list else words[1:]:
            ends += (source, columns.position(target, row))
            values.append(words[2] if is_edge_list and len(words) > 2 else "1")
            places.append(row)
            relations.append(relation)
    strengths = parse_numbers(values, places, draft.reading)
    draft.add_ties(ends, strengths, np.array(relations, dtype=object))


def _read_matrices(
    lines: Iterable[Line], header: DlHeader, rows: _Side, columns: _Side, draft: Draft
) -> None:
    words, places = flatten_lines(line for line in lines if line[1] not in _NEXT_MATRIX)
    top = header.width * ("col" in header.embedded)
    left = int("row" in header.embedded)
    each = top + left * header.height + _value_count(header)
    if len(words) != each * header.matrices or not words:
        fault = f"the data has {len(words):,} items, but {each * header.matrices:,} are declared"
        raise draft.reading.error(f"{fault}. Check for a missing row, and the lines above “data:”")
    given = _given_cells(header)
    lengths = given.sum(axis=1) + left
    starts = top + np.cumsum(lengths) - lengths  # of each row, within one matrix
    is_value = np.arange(each) >= top
    is_value[starts[: left * header.height]] = False
    for number, base in enumerate(range(0, len(words), each)):
        across = np.arange(header.width) + header.height * header.two_mode
        down = np.arange(header.height)
        across[:top] = [columns.position(words[at], places[at]) for at in range(base, base + top)]
        if left:
            down[:] = [rows.position(words[at], places[at]) for at in (base + starts).tolist()]
        found = (base + np.flatnonzero(is_value)).tolist()
        values = np.zeros(given.shape)
        values[given] = parse_numbers(
            [words[i] for i in found], [places[i] for i in found], draft.reading
        )
        draft.add_matrix(down, across, values, _name_relation(header, number))


def _value_count(header: DlHeader) -> int:
    """Count a matrix's values, before `_given_cells` allocates anything."""
    height, width = header.height, header.width
    if header.two_mode:
        return height * width
    off_diagonal = height * (height - 1) // (1 if header.layout == "fullmatrix" else 2)
    return off_diagonal + height * header.has_diagonal


def _given_cells(header: DlHeader) -> Flags:
    given = np.ones((header.height, header.width), dtype=np.bool_)
    if not header.two_mode:
        given = {"upperhalf": np.triu, "lowerhalf": np.tril}.get(header.layout, np.array)(given)
        np.fill_diagonal(given, header.has_diagonal)
    return given
