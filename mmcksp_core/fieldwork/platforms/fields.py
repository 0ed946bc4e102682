"""What the forms of every platform and the readers of their answers must agree on."""

import re

RESPONDENT = "respondent"
QUESTIONNAIRE = "questionnaire"
NOMINATIONS = "nominations"
NOBODY = "none"
EDITION = "edition"
WRITE_IN = "write_in"
# It has no underscore, and is neither “id” nor “p”, so that a heading can be split in one way only.
QUESTION_NAME = r"(?!(?:id|p)(?![a-z0-9]))[a-z][a-z0-9]{0,15}"

JOINER = "\u2060"  # invisible, and no place to break a line

_MARKUP_START = re.compile(
    r"(?<=\$)(?=\{)|(?<=\[)(?=\[)|(?<=\])(?=[\](])|(?<=[<&])(?=\S)|(?<=<)(?=\s+s(?:pan|u[bp]))"
    r"|(?<=instance)(?=\()|^(?=[=+\-@#*'])"
)


def field_for(stem: str, question: str) -> str:
    """A question's column. It says which question it holds, as an edition's code does not.

    >>> field_for(WRITE_IN, "advice"), field_for(WRITE_IN, NOMINATIONS)
    ('write_in_advice', 'write_in')
    """
    return stem if question == NOMINATIONS else f"{stem}_{question}"


def inert(text: str) -> str:
    """One line that looks like `text`, in which no survey platform finds a tag or a field.

    The platforms share no escape character, so each opening is split by an invisible one.

    >>> inert("${x} and [[y]]").replace(JOINER, "|")
    '$|{x} and [|[y]|]'
    """
    return _MARKUP_START.sub(JOINER, " ".join(text.split()))


def code_of(person_id: str, questionnaire: int | None = None) -> str:
    """An id as a choice name. It owes nothing to the plan, so it survives a repair.

    >>> code_of("007"), code_of("Ann Lee", 3)
    ('p_007', 'p_Ann_20_Lee.3')
    """
    code = "p_" + re.sub(r"[^A-Za-z0-9]", lambda other: f"_{ord(other[0]):x}_", person_id)
    return code if questionnaire is None else f"{code}.{questionnaire}"


def id_in(code: str) -> str:
    """The inverse of `code_of`. Anything that is no code comes back unchanged.

    >>> id_in("p_Ann_20_Lee")
    'Ann Lee'
    """
    if not code.startswith("p_"):
        return code
    return re.sub(r"_([0-9a-f]{1,5})_", lambda escape: chr(int(escape[1], 16)), code[2:])
