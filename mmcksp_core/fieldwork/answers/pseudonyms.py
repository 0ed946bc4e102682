"""Answers that can be shared, in which people have codes in place of names and ids."""

from __future__ import annotations

import hmac
import html
import re
from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, fields, replace
from functools import cached_property
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np

from mmcksp_core.analysis.attribute_kinds import is_name_part, is_personal, is_trait, is_unit
from mmcksp_core.cell_text import restore
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.answers.answers import Answers
from mmcksp_core.fieldwork.estimates import Estimates
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.network import Network, register_of
from mmcksp_core.people.match_people import carry_refusals, match_people
from mmcksp_core.people.register import Person, Register, as_texts
from mmcksp_core.people.spelling import is_number, without_accents
from mmcksp_core.phrases import listed
from mmcksp_core.read import Table
from mmcksp_core.write.csv_file import encode_rows

if TYPE_CHECKING:
    import pandas as pd

_KEY_COLUMNS = ("code", "person_id", "name")
_CODE = re.compile("P[0-9A-F]{10}")
# An address, a date, a long number, or someone addressed by a title.
_NO_CATEGORY = re.compile(
    r"@|://|www\.|\d+[-./]\w+[-./]\d+|(?<![.\d])\d(?:[ -]?\d){5}"
    r"|(?i:\b(mrs?|ms|miss|dr|herr|frau|mme)\b)"
)
_LONGEST_CATEGORY = 40
_WORD = re.compile(r"[^\W\d_]{3,}")


@dataclass(frozen=True, eq=False, repr=False, kw_only=True)
class PseudonymisedAnswers(Answers):
    """Answers whose tables show codes, sorted so that the order of a class list does not show.

    Attributes:
        coded: The study's people under their codes, with only the attributes that are shared.
    """

    coded: Network

    @property
    def network(self) -> Network:
        """The people under their codes."""
        return self.coded

    @cached_property
    def estimates(self) -> Estimates:
        """The estimates, by the shared attributes only."""
        return replace(super().estimates, attributes=tuple(self.coded.attributes))

    def hide_names(self, page: str) -> str:
        """Return HTML whose quotations, such as a question or who was asked, name nobody."""
        network, shared = self.study.network, self.coded.attributes
        words = _list_name_words(network)
        withheld = {v for c, each in network.attributes.items() if c not in shared for v in each}
        withheld -= {*chain(*shared.values()), *(self.scale.steps if self.scale else ())}

        def hide_word(word: re.Match[str]) -> str:
            return "…" if not word[0].islower() and without_accents(word[0]) in words else word[0]

        def hide(quote: re.Match[str]) -> str:
            return "…" if html.unescape(quote[0]) in withheld else _WORD.sub(hide_word, quote[0])

        return re.sub("(?<=“)[^“”]+(?=”)", hide, page)

    def edge_list(self) -> pd.DataFrame:
        """Return the ties, in the order of the codes."""
        return super().edge_list().sort_values(["source", "target"], ignore_index=True)

    def pair_list(self) -> pd.DataFrame:
        """Return the pairs that were on a list, in the order of the codes."""
        return super().pair_list().sort_values(["source", "target"], ignore_index=True)

    def people_table(self) -> pd.DataFrame:
        """Return the people, in the order of the codes. The index holds their positions."""
        return super().people_table().sort_values("person_id")

    def matrix(self, *, values: bool = False) -> pd.DataFrame:
        """Return the adjacency matrix, in the order of the codes."""
        return super().matrix(values=values).sort_index().sort_index(axis=1)


def pseudonymise(
    answers: Answers, *, keep: Iterable[str] | None = None, codes: Mapping[str, str] | None = None
) -> Answers:
    """Replace people's names and ids by codes, which stay the same in every wave of the study.

    Args:
        answers: From `read_answers`.
        keep: The attributes to share. By default those that hold categories, such as class or age.
        codes: The codes that people already have from another study, by `Network.keys`.

    Returns:
        Answers whose tables and files hold no name, id, address or free text. Their `study` still
        has the names.

    Raises:
        InputError: An attribute is unknown, or the study has no secret to make codes from.
    """
    network = answers.study.network
    columns = list_categories(network) if keep is None else as_texts(keep)
    known = make_codes(answers.study) | dict(codes or {})
    ids = tuple(known[key] for key in network.keys)
    gone = [known[person.key] for person in register_of(network).gone]
    coded = Network(
        ids=ids,
        names=ids,
        known_ties=np.empty((0, 2), dtype=np.int32),
        attributes={column: network.attribute(column) for column in columns},
        records=tuple(Person(code, (code,), (code,), is_gone=True) for code in gone),
    )

    def convert(part: Answers) -> Answers:
        kept = {each.name: getattr(part, each.name) for each in fields(Answers)}
        kept.update(
            set_aside=(), doubts=(), notes=(), declined=(), parts=tuple(map(convert, part.parts))
        )
        return PseudonymisedAnswers(**kept, coded=coded)

    return convert(answers)


def make_codes(study: Study) -> dict[str, str]:
    """Make everyone's code, by permanent key. Without the study's secret nobody can make them."""
    secret = study.code_secret or next(iter(study.link_secrets), "")
    if not secret:
        raise InputError(
            "This study was saved by an early version of mmcksp, and lacks the random number that "
            "people's codes are made from. Save the study again, and use the new file from then "
            "on."
        )
    digests = (
        (key, hmac.digest(f"code {secret}".encode(), key.encode(), "sha256"))
        for key in register_of(study.network).by_key
    )
    return {key: f"P{digest.hex()[:10].upper()}" for key, digest in digests}


def list_categories(network: Network) -> list[str]:
    """List the attributes that sort people into groups, and hold no name, id, address or text."""
    register = register_of(network)
    people, words = register.directory("typed"), _list_name_words(network)
    # Shorter numbers could as well be ages or grades.
    long_ids = {text for person in register.people for text in person.ids if len(text) > 2}

    def is_category(column: str, value: str, holders: int) -> bool:
        may_be_phrase = holders > 1 and (is_unit(column) or is_trait(column))
        is_text = len(value) > _LONGEST_CATEGORY or (" " in value and not may_be_phrase)
        is_person = not is_number(value) and any(m.is_known for m in people.in_list(value))
        return not (is_text or is_person or _NO_CATEGORY.search(value))

    def points_to_someone(column: str, value: str) -> bool:
        is_id = value in long_ids and not is_unit(column)
        return is_id or not words.isdisjoint(_WORD.findall(without_accents(value)))

    def holds_categories(column: str) -> bool:
        holders = Counter(filter(None, network.attributes[column]))
        is_shared = 2 * len(holders) <= holders.total()
        # One house or colour among several may be someone's surname by chance.
        is_named = 2 * sum(points_to_someone(column, value) for value in holders) > len(holders)
        return is_shared and not is_named and all(is_category(column, *v) for v in holders.items())

    return [
        column
        for column in network.attributes
        if not (is_personal(column) or is_name_part(network, column)) and holds_categories(column)
    ]


def _list_name_words(network: Network) -> set[str]:
    """Collect the words of every name that someone has or had, without case or accents."""
    names = (name for person in register_of(network).people for name in person.names)
    return set(_WORD.findall(without_accents(" ".join(names))))


def describe_sharing(shared: Answers) -> str:
    """Say which attributes pseudonymised answers hold, and that they can still identify people."""
    kept = list(shared.network.attributes)
    dropped = [column for column in shared.study.network.attributes if column not in kept]
    sentences = ["The results have codes in place of names and ids."]
    if kept:
        sentences.append(f"These columns about people are included: {listed(kept, most=20)}.")
    if dropped:
        sentences.append(f"These columns are left out: {listed(dropped, most=20)}.")
    sentences.append(
        "A person's attributes or ties may still identify them, such as the only girl in a class. "
        "Check for this before you share the files."
    )
    return " ".join(sentences)


def make_key(study: Study, earlier: Register | None = None) -> bytes:
    """Make the CSV file that says who has which code, with every attribute.

    `earlier` is what `follow_key` returns, if the codes of another study are kept.
    """
    people = earlier or _recode(register_of(study.network), make_codes(study))
    columns = {name: cells for name, cells in people.columns.items() if name not in _KEY_COLUMNS}
    rows = (
        [person.key, person.id, person.name, *(cells[row] for cells in columns.values())]
        for row, person in enumerate(people.people)
    )
    return encode_rows([[*_KEY_COLUMNS, *columns], *sorted(rows)])


def follow_key(
    table: Table, study: Study, who: Mapping[str, str] | None
) -> tuple[Register, dict[str, str]]:
    """Match a study's people to the key of an earlier wave, so that they keep their codes.

    Return everyone in either, except those who have withdrawn, and the codes by permanent key.
    `who` answers the unclear rows.
    """
    headings, *rows = ([restore(cell) for cell in row] for row in table.rows)
    if tuple(headings[:3]) != _KEY_COLUMNS or not all(_CODE.fullmatch(row[0]) for row in rows):
        raise InputError(
            f"“{table.name}” is not a key file (the table of who has which code), so it was not "
            "changed. Give the key file that was written for an earlier wave, or the name of a "
            "new file."
        )
    ours, codes = register_of(study.network), make_codes(study)
    known = {
        code: Person(code, (own,), (name,), False, tuple(zip(headings[3:], rest, strict=True)))
        for code, own, name, *rest in rows
    }
    # Whoever has their code from this very study needs no matching.
    new = [
        each._replace(is_gone=False, ids=(ours.distinct_ids[row],))
        for row, each in enumerate(ours.people)
        if codes[each.key] not in known
    ]
    others = Register(tuple(known[code] for code in known if code not in set(codes.values())))
    if new and others.people:
        found = match_people(Register(tuple(new)), others).settled(who).found
        pairs = zip(new, found, strict=True)
        codes |= {each.key: others.people[row].key for each, row in pairs if row is not None}
    taken = set(codes.values())
    absent = Register(tuple(each for each in others.people if each.key not in taken))
    absent = carry_refusals(absent, ours, None) if absent.people else absent
    return Register((*_recode(ours, codes).people, *absent.people)), codes


def _recode(register: Register, codes: Mapping[str, str]) -> Register:
    return Register(tuple(each._replace(key=codes[each.key]) for each in register.people))
