"""Column names and encodings that every platform's forms and readers agree on."""

import re

RESPONDENT = "respondent"
QUESTIONNAIRE = "questionnaire"
NOMINATIONS = "nominations"
NOBODY = "none"
EDITION = "edition"
WRITE_IN = "write_in"
PAGE = "page_code"
NUMBERS = "numbers"
CONSENT = "consent"
RATING = "rating"  # with a place on the list, heads that name's step in an online form
STEP = "step"  # with a number, heads the names that were given that step of a scale
REST = "rest"  # in such a column, stands for all the names that are in no other
# It has no underscore, and is neither “id” nor “p”, so that a heading can be split in one way only.
QUESTION_NAME = r"(?!(?:id|p)(?![a-z0-9]))[a-z][a-z0-9]{0,15}"
ANY_PREFIX = "(?:mm[a-z]{6}_)?"  # matches any study's `contact_prefix`
LINE_NUMBER = r"(?:_\d+)?(?:_TEXT)?"  # a pattern for what may follow a write-in's heading

JOINER = "\u2060"  # invisible, and no place to break a line

_MARKUP_START = re.compile(
    r"(?<=\$)(?=\{)|(?<=\[)(?=\[)|(?<=\])(?=[\](])|(?<=[<&])(?=\S)|(?<=<)(?=\s+s(?:pan|u[bp]))"
    r"|(?<=instance)(?=\()|^(?=[=+\-@#*'])"
)


def name_column(stem: str, question: str) -> str:
    """Name a question's column. The heading identifies the question, as edition codes do not.

    >>> name_column(WRITE_IN, "advice"), name_column(WRITE_IN, NOMINATIONS)
    ('write_in_advice', 'write_in')
    """
    return stem if question == NOMINATIONS else f"{stem}_{question}"


def escape_markup(text: str) -> str:
    """Put a text on one line, and keep survey platforms from reading tags or fields in it.

    The platforms share no escape character, so each opening is split by an invisible one.

    >>> escape_markup("${x} and [[y]]").replace(JOINER, "|")
    '$|{x} and [|[y]|]'
    """
    return _MARKUP_START.sub(JOINER, " ".join(text.split()))


def encode_id(person_id: str, questionnaire: int | None = None) -> str:
    """Encode an id as a choice's name. It does not depend on the plan, so it survives a repair.

    >>> encode_id("007"), encode_id("Ann Lee", 3)
    ('p_007', 'p_Ann_20_Lee.3')
    """
    code = "p_" + re.sub(r"[^A-Za-z0-9]", lambda other: f"_{ord(other[0]):x}_", person_id)
    return code if questionnaire is None else f"{code}.{questionnaire}"


def decode_id(code: str) -> str:
    """Decode a choice's name to an id. A text that is not such a name comes back unchanged.

    >>> decode_id("p_Ann_20_Lee")
    'Ann Lee'
    """
    if not code.startswith("p_"):
        return code
    return re.sub(r"_([0-9a-f]{1,5})_", lambda escape: chr(int(escape[1], 16)), code[2:])
