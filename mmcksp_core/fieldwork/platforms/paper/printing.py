"""Whose pages are printed, and in which piles."""

from collections.abc import Sequence
from dataclasses import dataclass

from mmcksp_core.analysis.groups import naturally
from mmcksp_core.errors import InputError
from mmcksp_core.fieldwork.edition import Edition
from mmcksp_core.fieldwork.forms import Form
from mmcksp_core.fieldwork.study import Study
from mmcksp_core.network import register_of
from mmcksp_core.people.spelling import folded
from mmcksp_core.phrases import listed


@dataclass(frozen=True)
class Printing:
    """Whose pages are printed, and in which order. It changes neither a list nor a code.

    Attributes:
        by: An attribute, such as class. Each of its groups gets a pile, with a cover sheet.
        only: The ids or names of the people to print for. By default everyone with a form.
        assume_edition: Fill in the column `edition` of the blank table even for people whose list
            was different on an earlier form. If false, their answers need the page's code.
    """

    by: str | None = None
    only: Sequence[str] | None = None
    assume_edition: bool = True

    def make_piles(self, study: Study) -> list[tuple[str, list[Form]]]:
        """Return each group's name and its forms, in the order of printing.

        Args:
            study: Its current forms are printed.

        Raises:
            InputError: The attribute or a person is unknown, or none of the people has a form.
        """
        network, forms = study.network, study.forms
        if self.only is not None:
            keys = register_of(network).find_keys(self.only)
            forms = [form for form in forms if network.keys[form.respondent] in keys]
            if not forms:
                raise InputError(
                    "There is nothing to print: nobody is chosen, or none of them has a form."
                )
        if self.by is None:
            return [("", forms)]
        values, piles = network.attribute(self.by), dict[str, tuple[str, list[Form]]]()
        for form in forms:
            value = values[form.respondent].strip()
            piles.setdefault(folded(value), (value, []))[1].append(form)
        return sorted(piles.values(), key=lambda pile: naturally(pile[0]))


ONE_PILE = Printing()


def list_earlier_editions(study: Study) -> dict[str, Edition]:
    """Return the editions that went out before the current one by their codes, oldest first."""
    return {each.code: each for each in study.editions if each != study.edition}


def find_relisted(study: Study) -> set[str]:
    """Return the keys of the people who have had other names in an edition than they have now."""

    def list_names(edition: Edition) -> dict[str, set[str]]:
        rows = zip(edition.keys, edition.lists, strict=True)
        return {key: {edition.keys[p] for p in people} for key, people in rows if people}

    now, earlier = list_names(study.edition), map(list_names, list_earlier_editions(study).values())
    return {key for old in earlier for key in old.keys() & now.keys() if old[key] != now[key]}


def list_changed(study: Study, code: str = "") -> list[str]:
    """List the ids of the people whose page differs from that of an edition, by default the last.

    A page whose names have only moved is the same, since its own code says which number is who.
    """
    earlier = list_earlier_editions(study)
    if not earlier:
        raise InputError("This study has no earlier forms to compare the current ones with.")
    if code and code.upper() not in earlier:
        raise InputError(f"There is no earlier edition “{code}”: choose from {listed(earlier)}.")
    old, new = (
        _describe_pages(earlier[code.upper() or list(earlier)[-1]]),
        _describe_pages(study.edition),
    )
    people = zip(study.network.ids, study.network.keys, strict=True)
    return [person for person, key in people if key in new and new[key] != old.get(key)]


def count_changed(study: Study) -> int:
    """Count the people whose page has changed since the last download of this round's forms."""
    if not study.editions or study.edition in study.editions:
        return 0
    return len(list_changed(study)) if is_of_this_round(study.editions[-1], study) else 0


def is_of_this_round(edition: Edition, study: Study) -> bool:
    """Tell whether an edition is of the study's present round. Only round one has lines."""
    return bool(edition.lines) == bool(study.result.lines)


def _describe_pages(edition: Edition) -> dict[str, object]:
    people, wording = list(zip(edition.keys, edition.labels, strict=True)), edition.wording
    asked = (wording.asked, wording.consent, edition.lines)
    asked_first = set(edition.asked)
    return {
        key: (label, {people[other] for other in edition.lists[row]}, asked)
        for row, (key, label) in enumerate(people)
        if edition.lists[row] or row in asked_first
    }
