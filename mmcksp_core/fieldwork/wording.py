"""What respondents read, and in which order."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, get_args

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS
from mmcksp_core.fieldwork.questions import Question
from mmcksp_core.limits import refuse_above
from mmcksp_core.phrases import listed
from mmcksp_core.problem import whole_number

Order = Literal["alphabetical", "shuffled"]
Questions = Mapping[str, str] | Iterable[Question | tuple[str, str]]
ORDERS: tuple[Order, ...] = get_args(Order)
MOST_QUESTIONS = 8  # the columns of boxes that fit beside a name on paper
ANYONE_ELSE = "Anyone else? Write their full names, with commas between."
_LARGEST_SEED = 2**31 - 1


@dataclass(frozen=True, kw_only=True)
class Wording:
    """The settings that every kind of questionnaire shares.

    Attributes:
        title: The survey's title.
        question: What respondents are asked about the names.
        instructions: A line under the question.
        nobody: The label of the box that tells “no ties” from a page left blank.
        order: The order of the names: "alphabetical" or "shuffled".
        seed: The seed of the shuffle.
        merge: Give a person on several questionnaires one list, without repeats.
        namesakes: The attribute to show after a name that several people have. By default it is
            their id.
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
        more = tuple((each.name, each.text) for each in _as_questions(self.more_questions))
        object.__setattr__(self, "more_questions", more)
        object.__setattr__(self, "write_in", self.write_in.strip())
        _check_names([question.name for question in self.asked])
        if not self.nobody.strip():
            raise InputError("The box for naming nobody has no label: write one.")
        object.__setattr__(self, "seed", whole_number(self.seed, "The shuffle's seed", 0))
        refuse_above(_LARGEST_SEED, self.seed, "as the shuffle's seed", "use a smaller one")

    @cached_property
    def asked(self) -> tuple[Question, ...]:
        """The questions, in the order in which they are asked."""
        pairs = [(self.question_name, self.question), *self.more_questions]
        return tuple(Question(name, text) for name, text in pairs)

    @property
    def questions(self) -> dict[str, str]:
        """The text of each question by its name, in the order asked."""
        return {question.name: question.text for question in self.asked}

    def asking(self, questions: Questions) -> "Wording":
        """Copy the wording with other questions.

        Args:
            questions: `Question` objects, or the text of each by its name, as in
                {"friends": "Who are your friends?"}.

        Returns:
            A wording that asks only these questions, and is otherwise the same.

        Raises:
            InputError: There is no question or too many, a name is repeated or not allowed, or a
                text is empty.
        """
        if not (asked := _as_questions(questions)):
            raise InputError("There is no question: write what respondents should be asked.")
        first, *more = asked
        pairs = tuple((question.name, question.text) for question in more)
        return replace(self, question_name=first.name, question=first.text, more_questions=pairs)


def _as_questions(questions: Questions) -> list[Question]:
    found = []
    for each in questions.items() if isinstance(questions, Mapping) else questions:
        if not isinstance(each, Question) and (isinstance(each, str) or len(each) != 2):
            raise InputError(
                "Give each question a name and a text, as in {'advice': 'Who helps?'}."
            )
        found.append(each if isinstance(each, Question) else Question(*each))
    return found


def _check_names(names: list[str]) -> None:
    refuse_above(MOST_QUESTIONS, len(names), "questions", "ask fewer")
    for name in names:
        if names.count(name) > 1:
            raise InputError(f"Two questions are called “{name}”: give each a name of its own.")
