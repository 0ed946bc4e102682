"""Finding the people in a write-in, which respondents word as they like."""

import re

from mmcksp_core.people.directory import Directory, Mention
from mmcksp_core.people.spelling import folded
from mmcksp_core.read.cells import is_missing

_NOBODY_ELSE = {"", "no", "none", "nobody", "noone", "nobodyelse", "nooneelse"}
# In small letters only, as the E in “John E Smith” is an initial.
_AND = re.compile(r"\s+(?:and|y|e|et|und|en|och|og|&|\+|/)\s+")
_STOPS = ".!"
_MOST_WORDS_IN_A_NAME = 5


def split_write_in(people: Directory, text: str) -> list[Mention]:
    """Split a write-in into one mention per person, so that each can be settled alone.

    >>> people = Directory("123", ["Ann Lee", "Bo Kim", "Cy Ortega y Gil"], mode="typed")
    >>> [each.person for each in split_write_in(people, "Cy Ortega y Gil, Ann Lee y Bo Kim.")]
    [2, 0, 1]
    """
    return [
        people.with_namesakes(mention)
        for piece in people.in_list(text)
        for mention in _split_names(people, piece)
        if mention.is_known
        or not (is_missing(mention.text) or folded(mention.text).strip(_STOPS) in _NOBODY_ELSE)
    ]


def _split_names(people: Directory, piece: Mention) -> list[Mention]:
    if piece.is_known:
        return [piece]
    if names := _names_in_a_row(people, piece.text):
        return names
    parts = _AND.split(piece.text)
    return [m for part in parts for m in _names_in_a_row(people, part) or [people.find(part)]]


def _names_in_a_row(people: Directory, text: str) -> list[Mention]:
    """Split a text that consists only of names, or return [] if it has other words.

    “The brother of Ann Lee” is not Ann Lee.
    """
    words = text.rstrip(_STOPS).split()
    names: list[Mention] = []
    while words:
        # Where single words are names, “Ann Lee” may be someone else than Ann and Lee.
        shortest = 1 if len(words) == 1 and not names else 2
        lengths = range(min(len(words), _MOST_WORDS_IN_A_NAME), shortest - 1, -1)
        found = (people.find_name(" ".join(words[:length])) for length in lengths)
        if (name := next((each for each in found if each.is_known), None)) is None:
            return []
        names.append(name)
        words = words[len(name.text.split()) :]
    return names
