"""One way to read a table: a role for each column, and the evidence for it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from mmcksp_core.read.tables.grid import Grid, Key


class Subject(NamedTuple):
    """Whom a column of ticks or of a matrix is about."""

    question: str
    person: str


@dataclass(frozen=True)
class Roles:
    """A role for each column of a table, with the evidence for it."""

    grid: Grid
    shape: str
    key: Key  # whose row it is, or a tie's first end; nothing where rows go by their order
    others: tuple[int, ...] = ()  # those they named; the second end; their name; their groups
    subjects: Mapping[int, Subject] = field(default_factory=dict)  # columns with a value for one
    is_headed: bool = False  # the headings say so, and not only the cells
    resolved: float = 1  # the share of the names given that are somebody in the key
    doubt: str = ""  # why only the user can confirm it
    is_ordered: bool = False  # the n-th of `subjects` is the n-th row, whatever their labels

    @property
    def columns(self) -> tuple[int, ...]:
        return (*self.key, *self.others, *self.subjects)

    @property
    def option(self) -> tuple[str, ...]:
        """The `columns` that say the same."""
        rest = (self.grid.labels[column] for column in (*self.others, *self.subjects))
        return (self.grid.label(self.key), *rest) if self.key else ()
