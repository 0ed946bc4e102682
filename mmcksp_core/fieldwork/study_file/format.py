"""The study file, field by field. docs/study-file.md describes it.

These shapes are apart from the model's on purpose: the model may change, and a saved file must
open for ever. So no field is ever changed or removed. A field added since version 1 has a default,
which is what a file from before it means. Only the editions' keys need more (see `migrate`).
"""

from typing import Annotated, Any, Literal

from msgspec import Meta, Struct

from mmcksp_core.fieldwork.study_file.kept_answers import KeptFile, Repeats

FORMAT = "mmcksp-study"
VERSION = 3

Count = Annotated[int, Meta(ge=0)]
Position = Annotated[int, Meta(ge=0, lt=2**31)]
Share = Annotated[float, Meta(ge=0, le=1.000001)]  # sums of weights can round above 1
Seconds = Annotated[float, Meta(ge=0)]


class Header(Struct):
    """What every version begins with."""

    format: object = None
    version: object = None


class _Part(Struct, forbid_unknown_fields=True):
    """A part of the file. An unknown field may be a rule or a misspelling, so it is refused."""


class SavedRefusal(_Part):
    key: str
    marks: tuple[str, ...]


class SavedPerson(_Part):
    key: Annotated[str, Meta(min_length=1)]
    ids: Annotated[tuple[str, ...], Meta(min_length=1)]
    names: Annotated[tuple[str, ...], Meta(min_length=1)]
    is_gone: bool
    attributes: tuple[tuple[str, str], ...]


class SavedFirstRound(_Part):
    recalled: frozenset[tuple[str, str]]
    unlisted: frozenset[tuple[str, str]]
    files: tuple[str, ...]
    known: frozenset[tuple[str, str]]
    had_ties: bool


class SavedNetwork(_Part):
    title: str
    notes: tuple[str, ...]
    ids: tuple[Annotated[str, Meta(min_length=1)], ...]
    names: tuple[str, ...]
    attributes: dict[str, tuple[str, ...]]
    ties: list[tuple[Position, Position]] | None
    strengths: list[Annotated[float, Meta(gt=0)]] | None
    directions: list[Literal[1, 2, 3]] | None = None
    left_out: tuple[SavedRefusal, ...] = ()
    readmitted: tuple[SavedRefusal, ...] = ()
    register: tuple[SavedPerson, ...] = ()
    first_round: SavedFirstRound | None = None
    has_older_ties: bool = False


class SavedBudget(_Part):
    m: int
    k: int


class SavedRules(_Part):
    max_load: int | None
    list_everyone: bool
    max_names: int | None = None
    random_names: int = 0
    separate: str | None = None
    ungrouped: Literal["together", "unlisted"] | None = None
    respondents: tuple[tuple[str, str], ...] = ()


class SavedPriorities(_Part):
    weighted: bool
    centrality: str | None
    similar: tuple[str, ...]
    across: tuple[str, ...]
    hedge: bool


class SavedProof(_Part):
    """A proof of the upper bound. The limits keep every sum within 64 bits."""

    k: Annotated[int, Meta(ge=1)]
    tie_prices: tuple[Annotated[int, Meta(ge=0, le=2**32)], ...]
    person_prices: tuple[Annotated[int, Meta(ge=-(2**32), le=2**32)], ...]
    heaviest: Annotated[int, Meta(ge=0, le=2**48)]
    work: Count


class SavedPlan(_Part):
    rosters: tuple[tuple[Position, ...], ...]
    covered: Count
    upper_bound: Count
    optimal: bool
    weighted_coverage: Share | None
    proof: SavedProof | None = None


class SavedPersonalLists(_Part):
    max_names: int
    random_names: Count
    attributes: tuple[str, ...]
    seed: Count
    repaired: bool
    chosen: list[list[Position]]
    lines: Count = 0
    separate: str | None = None
    ungrouped: Literal["together", "unlisted"] | None = None
    respondents: tuple[tuple[str, str], ...] = ()


class SavedProgress(_Part):
    step: Count
    seconds: Seconds
    best: Share
    mean: Share
    bound: Share
    m: Count
    k: Count


class SavedBudgetSearch(_Part):
    varied: Literal["m", "k"]
    wanted: Share
    lower_bound: Count
    proven: bool


class SavedSearch(_Part):
    method: str | None
    parameters: dict[str, int | float]
    seed: int | None
    warm_start: bool
    steps: Count
    seconds: Seconds
    ending: Literal["proven", "finished", "time", "steps", "stopped"]
    budget_search: SavedBudgetSearch | None
    history: tuple[SavedProgress, ...]


class SavedScale(_Part):
    steps: tuple[str, ...]
    blank_is_lowest: bool


class SavedWording(_Part):
    title: str
    question: str
    instructions: str
    nobody: str
    order: Literal["alphabetical", "shuffled"]
    seed: int
    merge: bool
    namesakes: str | None
    question_name: str = "nominations"
    more_questions: tuple[tuple[str, str], ...] = ()
    write_in: str = ""
    scales: tuple[tuple[str, SavedScale], ...] = ()
    opening: str = ""
    consent: str = ""
    language: str = ""
    phrases: tuple[tuple[str, str], ...] = ()


class SavedSettlement(_Part):
    answer: str
    person: str


class SavedEdition(_Part):
    code: str
    order_code: str
    wording: SavedWording
    ids: tuple[str, ...]
    labels: tuple[str, ...]
    lists: tuple[tuple[Position, ...], ...]
    chances: tuple[tuple[Annotated[float, Meta(gt=0, le=1)], ...], ...]
    rosters: tuple[tuple[Position, ...], ...]
    keys: tuple[str, ...] = ()
    separate: str | None = None
    ungrouped: Literal["together", "unlisted"] | None = None
    respondents_by: tuple[tuple[str, str], ...] = ()
    groups: tuple[Count, ...] = ()
    lines: Count = 0
    asked: tuple[Position, ...] = ()
    made_from: tuple[str, ...] = ()
    recalled: tuple[tuple[Position, Position], ...] = ()


class SavedStudy(_Part, kw_only=True):
    """The whole file. It has either `personal_lists`, or all of `budget` to `search`."""

    format: str
    version: int
    made_with: str
    budget: SavedBudget | None = None
    rules: SavedRules | None = None
    priorities: SavedPriorities | None = None
    plan: SavedPlan | None = None
    search: SavedSearch | None = None
    personal_lists: SavedPersonalLists | None = None
    wording: SavedWording
    network: SavedNetwork
    draw_seed: Count | None = None
    editions: tuple[SavedEdition, ...] = ()
    settled: tuple[SavedSettlement, ...] = ()
    link_secrets: tuple[Annotated[str, Meta(min_length=32)], ...] = ()
    code_secret: str = ""
    wave: Annotated[int, Meta(ge=1)] = 1
    form_address: str = ""
    ties_from: tuple[tuple[str, Annotated[int, Meta(ge=1)]], ...] = ()
    contact_prefix: Annotated[str, Meta(pattern="^(mm[a-z]{6}_)?$")] = ""
    answers: tuple[KeptFile, ...] = ()
    repeats: Repeats = "all"


def pick(source: object, *names: str) -> dict[str, Any]:
    """Copy the fields that have the same names in the model and in the file."""
    return {name: getattr(source, name) for name in names}
