"""The study file, field by field. docs/study-file.md gives an overview.

These classes are separate from the model because the model may change, while a saved file must
always open. So no field is ever changed or removed. A field added since version 1 has a default
that says what older files mean. Only the editions' keys need converting (see `migrate`).
A field without a comment means the same as the model's field of that name.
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
    key: str  # a salt, and the digest of the withdrawn person's permanent key
    marks: tuple[str, ...]  # further digests, by which the person is recognised


class SavedPerson(_Part):
    key: Annotated[str, Meta(min_length=1)]
    ids: Annotated[tuple[str, ...], Meta(min_length=1)]  # the latest last, as in `names`
    names: Annotated[tuple[str, ...], Meta(min_length=1)]
    is_gone: bool
    attributes: tuple[tuple[str, str], ...]  # only of someone who is gone


class SavedFirstRound(_Part):
    recalled: frozenset[tuple[str, str]]  # pairs of keys: who wrote down whom
    unlisted: frozenset[tuple[str, str]]  # the pairs that round two does not ask about again
    files: tuple[str, ...]  # the digests of the files of answers
    known: frozenset[tuple[str, str]]  # the pairs that the earlier network had too
    had_ties: bool  # whether there was an earlier network


class SavedNetwork(_Part):
    title: str
    notes: tuple[str, ...]
    ids: tuple[Annotated[str, Meta(min_length=1)], ...]
    names: tuple[str, ...]
    attributes: dict[str, tuple[str, ...]]  # a value per person, "" if missing
    ties: list[tuple[Position, Position]] | None  # undirected; None if every pair is a tie
    strengths: list[Annotated[float, Meta(gt=0)]] | None
    directions: list[Literal[1, 2, 3]] | None = None  # per tie: forward, backward or both
    left_out: tuple[SavedRefusal, ...] = ()
    readmitted: tuple[SavedRefusal, ...] = ()  # allowed back, but not yet in the study again
    register: tuple[SavedPerson, ...] = ()  # those gone or renamed; others' keys are their ids
    first_round: SavedFirstRound | None = None
    has_older_ties: bool = False  # whether strengths below 1 mark ties before the last wave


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
    respondents: tuple[tuple[str, str], ...] = ()  # (attribute, value)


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
    rosters: tuple[tuple[Position, ...], ...]  # positions in `network.ids`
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
    chosen: list[list[Position]]  # per person, without the random names and not by rank
    lines: Count = 0  # above 0 in round one, whose forms have `max_names` lines and no list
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
    method: str | None  # None for a plan that was given, edited or repaired
    parameters: dict[str, int | float]
    seed: int | None
    warm_start: bool  # it began from another plan, so seed and steps alone do not repeat it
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
    more_questions: tuple[tuple[str, str], ...] = ()  # (name, text)
    write_in: str = ""
    scales: tuple[tuple[str, SavedScale], ...] = ()  # by the name of the question
    opening: str = ""
    consent: str = ""
    language: str = ""
    phrases: tuple[tuple[str, str], ...] = ()  # (key, text) for each changed phrase


class SavedSettlement(_Part):
    answer: str  # a salted digest, so a later withdrawal has nothing to erase
    person: str  # a salted digest of their key, or "" for someone outside the study


class SavedEdition(_Part):
    code: str  # computed from the lists
    order_code: str  # computed from the lists and their order
    wording: SavedWording
    ids: tuple[str, ...]  # the edition's own people; a digest for someone who has withdrawn
    labels: tuple[str, ...]  # their names as shown; "" for someone who has withdrawn
    lists: tuple[tuple[Position, ...], ...]  # per person, positions in `ids` as shown
    # Per person, the chance of each name in `lists`, or nothing if all were certain.
    chances: tuple[tuple[Annotated[float, Meta(gt=0, le=1)], ...], ...]
    rosters: tuple[tuple[Position, ...], ...]
    keys: tuple[str, ...] = ()  # empty if equal to `ids`; after a withdrawal, the refusal's key
    separate: str | None = None
    ungrouped: Literal["together", "unlisted"] | None = None
    respondents_by: tuple[tuple[str, str], ...] = ()
    groups: tuple[Count, ...] = ()  # the number of each person's separate group
    lines: Count = 0  # in round one, the lines for names
    asked: tuple[Position, ...] = ()  # in round one, the people with a form
    made_from: tuple[str, ...] = ()  # in round two, the digests of round one's files
    recalled: tuple[tuple[Position, Position], ...] = ()  # the pairs left off those lists


class SavedStudy(_Part, kw_only=True):
    """The whole file. It has either `personal_lists`, or all of `budget` to `search`."""

    format: str
    version: int
    made_with: str  # the release that made the plan
    budget: SavedBudget | None = None
    rules: SavedRules | None = None
    priorities: SavedPriorities | None = None
    plan: SavedPlan | None = None
    search: SavedSearch | None = None
    personal_lists: SavedPersonalLists | None = None
    wording: SavedWording
    network: SavedNetwork
    draw_seed: Count | None = None  # fixes the random names
    editions: tuple[SavedEdition, ...] = ()  # oldest first
    settled: tuple[SavedSettlement, ...] = ()
    # The first secret makes personal links, and any of them can verify a link.
    link_secrets: tuple[Annotated[str, Meta(min_length=32)], ...] = ()
    code_secret: str = ""  # makes the pseudonyms; if "", the first of `link_secrets` does
    wave: Annotated[int, Meta(ge=1)] = 1
    form_address: str = ""  # where the form for personal links is
    ties_from: tuple[tuple[str, Annotated[int, Meta(ge=1)]], ...] = ()  # by scale, the lowest tie
    contact_prefix: Annotated[str, Meta(pattern="^(mm[a-z]{6}_)?$")] = ""  # for Qualtrics
    answers: tuple[KeptFile, ...] = ()
    repeats: Repeats = "all"


def pick(source: object, *names: str) -> dict[str, Any]:
    """Copy the fields that have the same names in the model and in the file."""
    return {name: getattr(source, name) for name in names}
