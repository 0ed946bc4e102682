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
    key: Key  # the row's person, or a tie's first end; empty if rows are matched by their order
    others: tuple[int, ...] = ()  # by shape: the nominees, the second end, the name or the groups
    subjects: Mapping[int, Subject] = field(default_factory=dict)  # columns about one person each
    is_headed: bool = False  # whether the headings support these roles, and not only the cells
    resolved: float = 1  # the share of the people named who also have a row
    doubt: str = ""  # why the user must confirm these roles, if they must
    is_ordered: bool = False  # whether the n-th of `subjects` is the n-th row, whatever its label

    @property
    def columns(self) -> tuple[int, ...]:
        return (*self.key, *self.others, *self.subjects)

    @property
    def option(self) -> tuple[str, ...]:
        """The value of the option `columns` that gives these roles."""
        rest = (self.grid.labels[column] for column in (*self.others, *self.subjects))
        return (self.grid.label(self.key), *rest) if self.key else ()
