"""What respondents read, and in which order."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from typing import Literal, get_args

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS, QUESTION_NAME
from mmcksp_core.limits import refuse_above
from mmcksp_core.phrases import listed
from mmcksp_core.problem import whole_number

Order = Literal["alphabetical", "shuffled"]
ORDERS: tuple[Order, ...] = get_args(Order)
MOST_QUESTIONS = 8  # the columns of boxes that fit beside a name on paper
ANYONE_ELSE = "Anyone else? Write their full names, with commas between."
_LARGEST_SEED = 2**31 - 1


@dataclass(frozen=True, kw_only=True)
class Wording:
    """The settings that every kind of questionnaire shares.

    Attributes:
        title: The survey's.
        question: What respondents are asked about the names.
        instructions: A line under the question.
        nobody: The label of the box that tells “no ties” from a page left blank.
        order: Of the names: "alphabetical" or "shuffled".
        seed: Of the shuffle.
        merge: Give a person on several questionnaires one list, without repeats.
        namesakes: The attribute that tells them apart. Without one, their ids do.
        question_name: A short name for the question, as in "friends". It heads the question's
            columns, and answers under one name make one network.
        more_questions: A name and a text for each further question about the same list.
        write_in: The words that ask, after each question, for people who were not on the list.
            Empty for no write-in.
    """

    title: str = "Network survey"
    question: str = "Which of these people do you spend time with?"
    instructions: str = "Tick as many or as few as you like."
    nobody: str = "None of these people"
    order: Order = "alphabetical"
    seed: int = 1
    merge: bool = True
    namesakes: str | None = None
    question_name: str = NOMINATIONS
    more_questions: tuple[tuple[str, str], ...] = ()
    write_in: str = ""

    def __post_init__(self) -> None:
        if self.order not in ORDERS:
            raise InputError(f"There is no order “{self.order}”: choose one of {listed(ORDERS)}.")
        object.__setattr__(self, "more_questions", _pairs(self.more_questions))
        object.__setattr__(self, "write_in", self.write_in.strip())
        _check([(self.question_name, self.question), *self.more_questions])
        if not self.nobody.strip():
            raise InputError("The box for naming nobody has no label: write one.")
        object.__setattr__(self, "seed", whole_number(self.seed, "The shuffle's seed", 0))
        refuse_above(_LARGEST_SEED, self.seed, "as the shuffle's seed", "use a smaller one")

    @property
    def questions(self) -> dict[str, str]:
        """The text of each question by its name, in the order asked."""
        return {self.question_name: self.question, **dict(self.more_questions)}

    def asking(self, questions: Mapping[str, str] | Iterable[tuple[str, str]]) -> "Wording":
        """The same wording with other questions.

        Args:
            questions: The text of each by its name, as in {"friends": "Who are your friends?"}.
        """
        if not (pairs := _pairs(questions)):
            raise InputError("There is no question: write what respondents should be asked.")
        (name, text), *more = pairs
        return replace(self, question_name=name, question=text, more_questions=tuple(more))


def _pairs(questions: Mapping[str, str] | Iterable[tuple[str, str]]) -> tuple[tuple[str, str], ...]:
    pairs = tuple(questions.items() if isinstance(questions, Mapping) else questions)
    if any(isinstance(pair, str) or len(pair) != 2 for pair in pairs):
        raise InputError("Give each question a name and a text, as in {'advice': 'Who helps?'}.")
    return tuple((name, text) for name, text in pairs)


def _check(questions: list[tuple[str, str]]) -> None:
    refuse_above(MOST_QUESTIONS, len(questions), "questions", "ask fewer")
    names = [name for name, _ in questions]
    for name, text in questions:
        if not re.fullmatch(QUESTION_NAME, name):
            raise InputError(
                f"A question cannot be called “{name}”: use one word such as “friends”, of up to "
                "16 small letters (a to z) and digits, that starts with a letter and is not “id” "
                "or “p”."
            )
        if names.count(name) > 1:
            raise InputError(f"Two questions are called “{name}”: give each a name of its own.")
        if not text.strip():
            which = f" “{name}”" if len(names) > 1 else ""
            raise InputError(
                f"The question{which} is empty: write what respondents should be asked."
            )
