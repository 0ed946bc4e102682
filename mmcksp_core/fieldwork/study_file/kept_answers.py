"""A file of answers as a study keeps it: the replies that were read, and no other column.

People are their permanent keys, so a new name or id cannot move an answer. These shapes are saved
as they are, so a field is never changed or removed, and a new one needs a default.
"""

from typing import Annotated, Literal

from msgspec import Meta, Struct

# What counts when someone answered more than once: a tick in any response, or only the latest.
Repeats = Literal["all", "latest"]


class _Kept(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    pass


class Spelling(_Kept, frozen=True):
    """A name as it was written, which the user can settle later."""

    text: str
    people: tuple[str, ...] = ()  # whom it matched: nobody, one person, or several namesakes


KeptName = str | Spelling  # a text is a person's key


class KeptReply(_Kept, frozen=True):
    """One row's answer to one question."""

    row: int
    respondent: KeptName
    question: str
    edition: str = ""  # the code of the list that it answers, where that is known
    questionnaire: str = ""
    named: tuple[KeptName, ...] = ()
    written: tuple[KeptName, ...] = ()
    answered: bool = False  # for certain, even if nobody is named
    has_code: bool = False  # the row itself showed which list it answers
    screen: Literal["", "same", "other"] = ""  # if the row had the names shown: were they the list?
    unasked: tuple[str, ...] = ()  # people on the list about whom the row says nothing
    # For an unknown respondent on a form that may show part of a list: its boxes, if it had any.
    offered: tuple[str, ...] | None = None
    fault: str = ""  # why it does not count
    fingerprint: str = ""  # of a row whose respondent is in doubt
    steps: Annotated[int, Meta(ge=0, le=11)] = 0  # of its scale; 0 for ticks
    step: Annotated[int, Meta(ge=0, le=10)] = 0  # that the people named were given
    rest: Annotated[int, Meta(ge=0, le=10)] | None = None  # the step of names that have none


class KeptFile(_Kept, frozen=True):
    """One file of answers, or one batch typed in on screen. Later replies come later."""

    name: str
    digest: str  # of the file's bytes, to recognise it under any name
    replies: tuple[KeptReply, ...]
    edition: str = ""  # the code that the user gave for rows without one
    notes: tuple[str, ...] = ()  # how it was read
    erased: tuple[str, ...] = ()  # people who withdrew, about whom it no longer says anything
    discarded: int = 0  # the answers from or about them
    corrects: tuple[str, ...] = ()  # the digests of the files that it has replaced
