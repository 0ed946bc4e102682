"""What respondents read, and in which order."""

import re
import unicodedata
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Literal, get_args

from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.platforms.fields import NOMINATIONS
from mmcksp_core.fieldwork.questions import Question, Scale
from mmcksp_core.limits import refuse_above, whole_number
from mmcksp_core.phrases import listed

Order = Literal["alphabetical", "shuffled"]
Questions = Mapping[str, str] | Iterable[Question | tuple[str, str]]
ORDERS: tuple[Order, ...] = get_args(Order)
MOST_QUESTIONS = 8  # the columns of boxes that fit beside a name on paper
ANYONE_ELSE = "Anyone else? Write their full names, with commas between."
# Every other word that a respondent can read, by its key in `Wording.phrases`.
PHRASES = {
    "questionnaire": "Questionnaire",
    "edition": "Edition",
    "sheet": "Sheet",
    "cover": "Give each of these people the page with their name on it.",
    "yes": "Yes",
    "no": "No",
    "choose": "Choose one answer for each person.",
    "blank": "A row that you leave empty counts as:",
    "who": "Who are you?",
    "round": "Round one",
    "write": "Write one person's first and last name on each line. You need not use every line.",
    "search": "Type a few letters of a name, and choose it. You need not use every line.",
    "nobody": "Nobody",
    "again": "The people you wrote down in the first round still count, and are not listed again.",
    "partly": "Names that you wrote under every question in the first round are not listed again.",
    "link": (
        "If you have just sent your answers, thank you: you can close this page. Otherwise, paste "
        "the whole link that was sent to you here."
    ),
}
_LARGEST_SEED = 2**31 - 1


@dataclass(frozen=True, kw_only=True)
class Wording:
    """The settings that every kind of questionnaire shares.

    Attributes:
        title: The survey's title.
        question: What respondents are asked about the names.
        instructions: A line under the question.
        nobody: The label of the box that people tick to name nobody.
        order: The order of the names: "alphabetical" or "shuffled".
        seed: The seed of the shuffle.
        merge: Give a person on several questionnaires one list, without repeats.
        namesakes: The attribute to show after a name that several people have. By default it is
            their id.
        question_name: A short name for the question, as in "friends". It heads the question's
            columns, and answers under one name make one network.
        more_questions: A name and a text for each further question about the same list.
        write_in: The text that invites respondents, after each question, to write the names of
            people who were not on their list. Empty for no such line.
        scales: A name and a `Scale` for each question that has one. `asking` sets them.
        opening: A text before the questions, such as what the study is for.
        consent: A question with the answers yes and no, before the others. Empty for none.
        language: A code such as "ar" or "pt-BR". It sets the language of a platform's buttons.
        phrases: Replacements for the forms' fixed texts, by key: "questionnaire", "edition",
            "sheet", "cover", "yes", "no", "choose", "blank", "who", "link", and for two rounds
            "round", "write", "search", "nobody", "again" and "partly". A mapping is accepted too.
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
    scales: tuple[tuple[str, Scale], ...] = ()
    opening: str = ""
    consent: str = ""
    language: str = ""
    phrases: tuple[tuple[str, str], ...] = ()

    def __post_init__(self) -> None:
        if self.order not in ORDERS:
            raise InputError(f"There is no order “{self.order}”: choose one of {listed(ORDERS)}.")
        more = tuple((each.name, each.text) for each in _as_questions(self.more_questions))
        object.__setattr__(self, "more_questions", more)
        for name in ("write_in", "opening", "consent", "language"):
            object.__setattr__(self, name, getattr(self, name).strip())
        object.__setattr__(self, "scales", tuple(dict(self.scales).items()))
        object.__setattr__(self, "phrases", _clean_phrases(dict(self.phrases)))
        if unasked := [name for name, _ in self.scales if name not in self.questions]:
            raise InputError(
                f"There is no question {listed(unasked)} to give a scale: choose from "
                f"{listed(self.questions, MOST_QUESTIONS)}."
            )
        if not re.fullmatch(r"([a-z]{2,3}(-[A-Za-z0-9]{2,8})*)?", self.language):
            raise InputError(
                f"“{self.language}” is not a language code: use one such as de, ar or pt-BR."
            )
        _check_names([question.name for question in self.asked])
        if not self.nobody.strip():
            raise InputError(
                "The box that respondents tick to name nobody has no label. Write one, such as "
                "“None of these people”."
            )
        object.__setattr__(self, "seed", whole_number(self.seed, "The shuffle's seed", 0))
        refuse_above(_LARGEST_SEED, self.seed, "as the shuffle's seed", "use a smaller one")

    @cached_property
    def asked(self) -> tuple[Question, ...]:
        """The questions, in the order in which they are asked."""
        pairs = [(self.question_name, self.question), *self.more_questions]
        return tuple(Question(name, text, dict(self.scales).get(name)) for name, text in pairs)

    @property
    def questions(self) -> dict[str, str]:
        """The text of each question by its name, in the order asked."""
        return {question.name: question.text for question in self.asked}

    @property
    def is_right_to_left(self) -> bool:
        """Whether most letters of the questions are of a script such as Arabic or Hebrew."""
        kinds = [unicodedata.bidirectional(c) for text in self.questions.values() for c in text]
        return kinds.count("R") + kinds.count("AL") > kinds.count("L")

    def phrase(self, key: str) -> str:
        """Return the words for one of the forms' fixed phrases.

        Args:
            key: One of the keys of `phrases`.
        """
        return dict(self.phrases).get(key, PHRASES[key])

    def instruct(self, question: Question) -> str:
        """Return the line that says how to answer a question.

        Args:
            question: One of `asked`.
        """
        if not (scale := question.scale):
            return self.instructions
        blank = f" {self.phrase('blank')} {scale.steps[0]}" if scale.blank_is_lowest else ""
        return self.phrase("choose") + blank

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
        scales = tuple((question.name, question.scale) for question in asked if question.scale)
        return replace(
            self, question_name=first.name, question=first.text, more_questions=pairs, scales=scales
        )


def _clean_phrases(given: Mapping[str, str]) -> tuple[tuple[str, str], ...]:
    """Keep the phrases that differ from the usual ones, in one order."""
    if unknown := [key for key in given if key not in PHRASES]:
        raise InputError(
            f"There is no phrase {listed(unknown)}: choose from {listed(PHRASES, 20)}."
        )
    texts = {key: " ".join(given.get(key, "").split()) or usual for key, usual in PHRASES.items()}
    if texts["yes"].casefold() == texts["no"].casefold():
        raise InputError(f"Yes and no are both called “{texts['no']}”: change one.")
    return tuple((key, text) for key, text in texts.items() if text != PHRASES[key])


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
