"""A question that respondents answer about the names on their list."""

import re
from dataclasses import dataclass

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS, QUESTION_NAME, WRITE_IN, name_column


@dataclass(frozen=True)
class Question:
    """One question about a list of names.

    Attributes:
        name: One word, such as "friends". It heads the question's columns, and all the answers
            under one name make one network.
        text: What respondents read.
    """

    name: str
    text: str

    def __post_init__(self) -> None:
        if not re.fullmatch(QUESTION_NAME, self.name):
            raise InputError(
                f"A question cannot be called “{self.name}”: use one word such as “friends”, of up "
                "to 16 small letters (a to z) and digits, that starts with a letter and is not "
                "“id” or “p”."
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
    def column(self) -> str:
        """The heading of its answers, in the blank and in every platform's export."""
        return name_column(NOMINATIONS, self.name)

    @property
    def write_in_column(self) -> str:
        """The heading of the names that are written in under it."""
        return name_column(WRITE_IN, self.name)
