"""A file of answers as a study keeps it: the replies that were read, and no other column.

People are their permanent keys, so a new name or id cannot move an answer. These shapes are saved
as they are, so a field is never changed or removed, and a new one needs a default.
"""

from typing import Literal

from msgspec import Struct

# What counts when someone answered more than once: a tick in any response, or only the latest.
Repeats = Literal["all", "latest"]


class _Kept(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True):
    pass


class Unmatched(_Kept, frozen=True):
    """A name that identified nobody when it was read, and can be settled later."""

    text: str
    namesakes: tuple[str, ...] = ()  # the people whom it could mean


KeptName = str | Unmatched  # a text is a person's key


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
    # How the list is known: it was assumed, the row had its code, or the row had the names shown.
    basis: Literal["assumed", "code", "names", "other names"] = "assumed"
    unasked: tuple[str, ...] = ()  # people on the list about whom the row says nothing
    fault: str = ""  # why it does not count
    fingerprint: str = ""  # of a row whose respondent is in doubt


class KeptFile(_Kept, frozen=True):
    """One file of answers, or one batch typed in on screen. Later replies come later."""

    name: str
    digest: str  # of the file's bytes, to recognise it under any name
    replies: tuple[KeptReply, ...]
    edition: str = ""  # the code that the user gave for rows without one
    notes: tuple[str, ...] = ()  # how it was read
    erased: tuple[str, ...] = ()  # people who withdrew, about whom it no longer says anything
    discarded: int = 0  # the answers from or about them
