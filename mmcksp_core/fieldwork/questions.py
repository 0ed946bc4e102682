"""A question that respondents answer about the names on their list, by ticks or on a scale."""

import re
from dataclasses import dataclass

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS, QUESTION_NAME, WRITE_IN, name_column
from mmcksp_core.people.spelling import folded
from mmcksp_core.phrases import listed

MOST_STEPS = 11  # as from 0 to 10


def name_kind(steps: int, blank_is_lowest: bool) -> str:
    """Name a kind of scale. Forms in the field carry these names, so they must never change."""
    return f"steps{steps}{'blank' if blank_is_lowest else ''}"


@dataclass(frozen=True)
class Scale:
    """Ordered answers, of which a respondent chooses one for each name.

    A step's *value* is its position, from 0.

    Attributes:
        steps: Their labels, from the lowest up, as in ("never", "monthly", "weekly", "daily").
        blank_is_lowest: The form says that a row left empty means the lowest step. Otherwise such
            a row is not observed.
    """

    steps: tuple[str, ...]
    blank_is_lowest: bool = False

    def __post_init__(self) -> None:
        steps = () if isinstance(self.steps, str) else [" ".join(s.split()) for s in self.steps]
        object.__setattr__(self, "steps", tuple(steps))
        if not (2 <= len(steps) <= MOST_STEPS and all(steps)):
            raise InputError(
                f"A scale needs 2 to {MOST_STEPS} possible answers. List them from the lowest to "
                "the highest, as in: never, monthly, weekly, daily."
            )
        if len(set(map(folded, steps))) < len(steps):
            raise InputError(
                f"The scale {listed(steps, MOST_STEPS)} has the same answer twice. Change one of "
                "them."
            )

    @property
    def kind(self) -> str:
        """A short name for this kind of scale, which forms carry beside the edition code."""
        return name_kind(len(self.steps), self.blank_is_lowest)

    def find_step(self, label: str) -> int | None:
        """Return the value of the step with this label, or None if there is none.

        Args:
            label: The step's text. Capital letters and extra spaces make no difference.
        """
        labels = list(map(folded, self.steps))
        return labels.index(folded(label)) if folded(label) in labels else None


@dataclass(frozen=True)
class Question:
    """One question about a list of names.

    Attributes:
        name: One word, such as "friends". It heads the question's columns, and all the answers
            under one name make one network.
        text: What respondents read.
        scale: The answers to choose from for each name. Without one, names are ticked.
    """

    name: str
    text: str
    scale: Scale | None = None

    def __post_init__(self) -> None:
        if not re.fullmatch(QUESTION_NAME, self.name):
            raise InputError(
                f"A question cannot be called “{self.name}”. Use one word such as “friends”, with "
                "up to 16 lower-case letters (a to z) and digits, starting with a letter. The "
                "names “id” and “p” are not allowed."
            )
        if not self.text.strip():
            which = f" “{self.name}”" if self.is_named else ""
            raise InputError(
                f"The question{which} is empty: write what respondents should be asked."
            )

    @property
    def is_named(self) -> bool:
        """Whether it has a name of its own. A study's only question needs none."""
        return self.name != NOMINATIONS

    @property
    def full_text(self) -> str:
        """The text, followed by any steps, whose order decides what an answer's value means."""
        return f"{self.text} ({', '.join(self.scale.steps)})" if self.scale else self.text

    @property
    def column(self) -> str:
        """The heading of its answers, in the table for typing and in every platform's export."""
        return name_column(NOMINATIONS, self.name)

    @property
    def write_in_column(self) -> str:
        """The heading of the names that are written in under it."""
        return name_column(WRITE_IN, self.name)
