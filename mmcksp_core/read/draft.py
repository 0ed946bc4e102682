"""People and ties as a file gives them, before they are checked and merged."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from mmcksp_core.arrays import Floats, Ints
from mmcksp_core.limits import MAX_PEOPLE
from mmcksp_core.read.cells import Cells, encode_cells, is_missing
from mmcksp_core.read.reading import Reading

MOST_RELATIONS = 50
_CODE = re.compile(r"[^\s\d]*\d\S*")


class Ties(NamedTuple):
    pairs: Ints  # rows of two positions
    values: Floats  # 0 is no tie and NaN is missing


@dataclass
class Draft:
    """The people and ties collected from a file. A person is a position, in order of arrival."""

    reading: Reading
    positions: dict[str, int] = field(default_factory=dict)
    names: dict[int, str] = field(default_factory=dict)
    attributes: dict[str, dict[int, str]] = field(default_factory=dict)
    relations: dict[str, list[Ties]] = field(default_factory=lambda: defaultdict(list))
    opposed: list[str] = field(default_factory=list)  # relations that may be negative ties
    all_pairs: bool = False  # the file lists people and says nothing of ties
    ordered: bool = True  # the file lists its people in an order, which is kept
    has_non_ties: bool = False  # the file has a value for pairs without a tie, as a matrix does
    has_codes: bool = False  # no heading says that the values are amounts, so some may be codes
    counts_only: bool = False  # the values are known to be amounts, so none is a missing-value code

    def person(self, person_id: str) -> int:
        """Return the position of an id, adding the person if they are new."""
        position = self.positions.setdefault(person_id, len(self.positions))
        if position >= MAX_PEOPLE:
            raise self.reading.too_many_people()
        return position

    def people(self, ids: Cells | Sequence[str]) -> Ints:
        """Return the position of each id, or -1 for a blank, adding those who are new."""
        found, codes = encode_cells(np.asarray(ids, dtype=object))
        positions = np.array([self.person(text) if text else -1 for text in found], dtype=np.int64)
        return positions[codes]

    def add_numbered_people(self, count: int) -> Ints:
        self.reading.refuse_above(MAX_PEOPLE, count, "people")
        return self.people([str(number) for number in range(1, count + 1)])

    def add_labelled_people(self, labels: Sequence[str]) -> Ints:
        """Add one person per label. Labels serve as ids unless some are blank or repeated."""
        if all(labels) and len(set(labels)) == len(labels):
            return self.people(labels)
        self.reading.note(
            "Some people's labels are blank or repeated, so people were given numbers as ids."
        )
        people = self.add_numbered_people(len(labels))
        self.names.update(zip(people.tolist(), labels, strict=True))
        return people

    def use_codes_as_ids(self) -> None:
        """Make the labels the ids, if every label is a distinct code.

        Some formats number their nodes and keep the user's own ids, such as S017, as labels.
        """
        labels = [self.names.get(person, "") for person in self.positions.values()]
        if all(map(_CODE.fullmatch, labels)) and len(set(labels)) == len(labels):
            self.positions = {label: person for person, label in enumerate(labels)}

    def describe(self, person: int, details: Mapping[str, str]) -> None:
        """Record a person's attributes. The attribute “name”, or else “label”, is their name."""
        named = {column.lower(): column for column, value in details.items() if value}
        name = named.get("name") or named.get("label")
        for column, value in details.items():
            if column == name:
                self.names[person] = value
            else:
                self.set_attribute(column, [person], [value])

    def set_attribute(self, column: str, people: Iterable[int], values: Iterable[str]) -> None:
        self.attributes.setdefault(column, {}).update(
            (person, value)
            for person, value in zip(people, values, strict=True)
            if value and not _is_no_answer(value)
        )

    def add_ties(
        self, pairs: ArrayLike, values: ArrayLike | None = None, relation: str | Cells = ""
    ) -> None:
        """Add ties, except those with a blank end. `relation` is one name, or a name per tie."""
        ends = np.asarray(pairs, dtype=np.int64).reshape(-1, 2)
        numbers = np.ones(len(ends)) if values is None else np.asarray(values, dtype=float)
        whole = (ends >= 0).all(axis=1)
        if isinstance(relation, str):
            self.relations[relation].append(Ties(ends[whole], numbers[whole]))
            return
        names, codes = encode_cells(relation)
        if len(names) > MOST_RELATIONS:  # labels of single ties, not kinds of tie
            names, codes = [""], np.zeros_like(codes)
        for code, name in enumerate(names):
            self.add_ties(ends[codes == code], numbers[codes == code], name)

    def add_matrix(self, rows: Ints, columns: Ints, values: Floats, relation: str = "") -> None:
        self.has_non_ties = True
        row, column = np.nonzero(values)
        pairs = np.column_stack([rows[row], columns[column]])
        stated = ~np.isnan(values[row, column]) | (pairs[:, 0] != pairs[:, 1])  # NA on the diagonal
        self.add_ties(pairs[stated], values[row, column][stated], relation)


def _is_no_answer(value: str) -> bool:
    """Tell whether an attribute's value stands for a missing answer.

    “None” is a real answer to a question about religion or children.
    """
    return is_missing(value) and value.lower() != "none"
