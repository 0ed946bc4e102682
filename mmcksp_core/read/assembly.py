"""Turn a draft into a network: choose relations, drop what is no tie, and note what was done."""

import re
from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import replace

import numpy as np

from mmcksp_core.arrays import Flags, Floats, Ints
from mmcksp_core.errors import InputError
from mmcksp_core.network import NO_TIES_NOTE, Network, OnePerson
from mmcksp_core.people.spelling import as_excel_leaves_it, folded, is_number
from mmcksp_core.phrases import WARNING, counted, listed
from mmcksp_core.read.cells import is_denial, natural_order, value_of
from mmcksp_core.read.draft import Draft, Ties
from mmcksp_core.read.headings import stem
from mmcksp_core.read.reading import Reading

UNNAMED = "(unnamed)"
_SIENA_CODES = {9.0, 10.0}  # RSiena's “missing” and “no tie is possible”. Its 11 is a tie.
_USUAL_CODES = {9.0, 88.0, 97.0, 98.0, 99.0, 888.0, 998.0, 999.0, 9999.0, 99999.0}
_MOST_CODES_OFFERED = 20
_HOSTILE = re.compile(
    r"dislik|enem[yi]|negativ|conflict|bull[yi]|avoid|reject|least|\bnot\b|n['’]t\b|rechaz|ablehn"
    r"|(?<![a-z])(ll|neg)(?![a-z])",  # liked least
    re.IGNORECASE,
)
_ALL_TIED = (
    f"{WARNING}every pair of people is tied. Perhaps a value means “no tie”, as 2 does when 1 "
    "means yes. If so, add that value to the missing-value codes. Otherwise, choose the column or "
    "relation that marks the real ties."
)
_FORMULA_ERRORS = {"#REF!", "#VALUE!", "#NAME?", "#DIV/0!"}
_EXACT_DIGITS = 15  # longer numbers can round to the same value by accident


class OnePersonError(InputError):
    """A file has only one person. Whoever is reading newcomers can go on with `person`."""

    def __init__(self, file_name: str, person: Network) -> None:
        super().__init__(f"“{file_name}” lists only one person. A survey needs at least 2 people.")
        self.person = person


def assemble(draft: Draft, title: str) -> Network:
    """Build the network from a draft, with the notes of its reading."""
    reading = draft.reading
    ties = None if draft.all_pairs else select_ties(draft)
    ids = list(draft.positions)
    order = list(range(len(ids)))
    if not draft.ordered:
        order.sort(key=lambda person: natural_order(ids[person]))
    ids = [ids[person] for person in order]
    names = [draft.names.get(person, "") for person in order]
    attributes = {
        column: [values.get(person, "") for person in order]
        for column, values in draft.attributes.items()
        if values and column not in (reading.options.ignore or ())
    }
    _warn_of_lookalikes(ids, names, reading)
    if ties is None:
        reading.note(NO_TIES_NOTE)
    notes = [f"Read as {reading.taken_for}."] if reading.taken_for else []
    notes += reading.notes
    if ties is None and len(ids) == 1:
        person = OnePerson.from_people(ids, names=names, attributes=attributes, title=title)
        raise OnePersonError(reading.name, person)
    try:
        if ties is None:
            return Network.from_people(
                ids, names=names, attributes=attributes, notes=notes, title=title
            )
        network = Network.from_ties(
            ids,
            np.argsort(order)[ties.pairs],
            strengths=None if (ties.values == 1).all() else ties.values,
            names=names,
            attributes=attributes,
            notes=notes,
            title=title,
        )
    except InputError as error:
        raise InputError(f"“{reading.name}”: {error}") from error
    if network.tie_count == network.pair_count > 6 and not draft.counts_only:
        return replace(network, notes=(*network.notes, _ALL_TIED))
    return network


def select_ties(draft: Draft) -> Ties:
    """Return the ties of the chosen relations whose values say that they exist."""
    reading = draft.reading
    chosen = _choose_relations(draft)
    pairs = np.concatenate([np.empty((0, 2), dtype=np.int64), *(ties.pairs for ties in chosen)])
    values = np.concatenate([np.empty(0), *(ties.values for ties in chosen)])
    coded = _flag_missing_codes(pairs, values, draft)
    reasons = [
        (values == 0, "the value 0"),
        (~np.isfinite(values), "a missing value"),
        ((values < 0) & ~coded, "a negative value"),
        (coded, f"a missing-value code ({', '.join(reading.used.get('missing') or ())})"),
    ]
    real = np.ones(len(values), dtype=np.bool_)
    for dropped, reason in reasons:
        if count := int((dropped & real).sum()):
            reading.note(
                f"{counted(count, 'pair', 'was')} not counted as tied, because of {reason}."
            )
        real &= ~dropped
    if not (pairs[real, 0] != pairs[real, 1]).any():
        raise reading.error(
            "no ties between two people were found. Check the kind of table, the columns and the "
            "missing-value codes. If the file only lists people, read it as a list of people"
        )
    return Ties(pairs[real], values[real])


def _choose_relations(draft: Draft) -> list[Ties]:
    reading = draft.reading
    relations = {name or UNNAMED: ties for name, ties in draft.relations.items()}
    if draft.counts_only:  # relations were chosen before the memberships were projected
        return [ties for parts in relations.values() for ties in parts]
    chosen = reading.options.relations or tuple(name for name in relations if not is_denial(name))
    # “friend” means all of the waves friend1 to friend4.
    waves = {given: [name for name in relations if stem(name) == given] for given in chosen}
    chosen = [n for c in chosen for n in ([c] if c in relations else waves[c] or [c])]
    if len(relations) > 1:
        reading.offer("relations", relations.keys(), tuple(chosen))
    for name in chosen:
        if name not in relations:
            if set(relations) <= {UNNAMED}:
                raise reading.error(
                    f"the file has only one kind of tie, so the relation “{name}” cannot be "
                    "chosen. Leave that option out"
                )
            raise reading.unknown("relation", name, relations)
    if len(relations) > 1:
        how = "These were combined into one network" if len(chosen) > 1 else "This one was used"
        reading.note(
            f"The file has {len(relations)} relations (kinds of tie). {how}: {listed(chosen)}."
        )
    hostile = [name for name in chosen if _HOSTILE.search(name)] or draft.opposed
    if 0 < len(hostile) < len(chosen) and not reading.options.relations:
        reading.warn(
            f"{listed(hostile)} may record negative ties, such as dislike, which were counted "
            "like all other ties. If they should not count, choose the relations to use."
        )
    return [ties for name in dict.fromkeys(chosen) for ties in relations[name]]


def _flag_missing_codes(pairs: Ints, values: Floats, draft: Draft) -> Flags:
    if draft.counts_only:
        return np.zeros(len(values), dtype=np.bool_)
    reading = draft.reading
    between_two = values[pairs[:, 0] != pairs[:, 1]]
    found = set(np.unique(between_two[np.isfinite(between_two)]).tolist())
    if reading.options.missing is None:
        whole = _find_absence_codes(pairs, values, found, len(draft.positions))
        codes = whole | _guess_codes(found - whole, draft, draft.has_non_ties or 0 in found)
    else:
        codes = found & {value_of(code) for code in reading.options.missing}
    offered = found - {0} if len(found) <= _MOST_CODES_OFFERED else found & _USUAL_CODES
    if found - {0, 1}:
        already = [*reading.choices.get("missing", ())]
        used = reading.used.get("missing") or ()
        reading.offer(
            "missing", already + _format_values(offered | codes), (*used, *_format_values(codes))
        )
    return np.isin(values, list(codes))


def _find_absence_codes(pairs: Ints, values: Floats, found: set[float], people: int) -> set[float]:
    """Return the codes that fill somebody's whole row, as when a respondent was absent."""
    suspects = found & (_USUAL_CODES | _SIENA_CODES)
    apart = {value for value in suspects if value > max(found - suspects, default=np.inf) + 2}
    fills = {value: np.bincount(pairs[values == value, 0]).max() for value in apart}
    return {value for value, most in fills.items() if most >= people - 1 > 3}


def _guess_codes(found: set[float], draft: Draft, has_non_ties: bool) -> set[float]:
    """Return the values that are probably missing-value codes, as 9 is among 0s and 1s."""
    found, reading = {value for value in found if value > 0}, draft.reading
    if has_non_ties and 1 in found and found <= {1, 11} | _SIENA_CODES | _USUAL_CODES:
        return found - {1, 11}
    if draft.has_codes and 1 in found and found & _SIENA_CODES and found <= {1, 9, 10, 11}:
        reading.warn(
            "the values 9 and 10 were read as RSiena's missing-value codes, not as ties. If they "
            "are tie strengths, set the missing-value codes to none."
        )
        return found & _SIENA_CODES
    suspects = found & (_USUAL_CODES | _SIENA_CODES)
    scale = max(found - suspects, default=0)
    apart = {value for value in suspects if value > scale + 2}
    codes = {value for value in apart if has_non_ties and value > 8 * scale > 0}
    if doubtful := apart - codes:
        reading.warn(
            f"values of {' and '.join(_format_values(doubtful))} are much higher than the others, "
            "and were counted as ties. If they mean “no answer”, add them to the missing-value "
            "codes."
        )
    return codes


def _format_values(values: set[float]) -> list[str]:
    return [f"{value:.15g}" for value in sorted(values)]


def _warn_of_lookalikes(ids: Sequence[str], names: Sequence[str], reading: Reading) -> None:
    """Point out people who may be one person written in two ways."""
    own_names = Counter(name for person, name in zip(ids, names, strict=True) if name != person)
    del own_names[""]
    if alike := _group_by(ids, folded) + _group_by(list(own_names), folded):
        examples = "; ".join(" and ".join(f"“{t}”" for t in group[:3]) for group in alike[:5])
        reading.warn(
            f"{counted(len(alike), 'name', 'is')} spelt in several ways that differ only in "
            f"capitals or spaces ({examples}). Each spelling counts as a different person. If "
            "they are the same person, correct the file."
        )
    numbers = [person for person in ids if len(person) <= _EXACT_DIGITS and is_number(person)]
    if twins := _group_by(numbers, as_excel_leaves_it):
        reading.warn(
            f"the ids {listed(twins[0])} count as different people, although they are the same "
            "number. If they are one person, write the id in the same way everywhere in the file."
        )
    if rounded := [person for person in ids if "E+" in person and is_number(person)]:
        reading.warn(
            f"ids such as “{rounded[0]}” were rounded by a spreadsheet, so several people may have "
            "become one. Export the file again with the ids as text."
        )
    if broken := sorted(_FORMULA_ERRORS.intersection(ids)):
        reading.warn(
            f"a spreadsheet's error message ({listed(broken)}) was read as a person's id. Correct "
            "the formulas in the spreadsheet, and load the file again."
        )
    if shared := [name for name, times in own_names.items() if times > 1]:
        reading.note(f"People who have the same name are shown with their ids: {listed(shared)}.")


def _group_by(texts: Sequence[str], key: Callable[[str], str]) -> list[list[str]]:
    """Return the groups of two or more texts that have the same key."""
    keys = list(map(key, texts))
    groups: dict[str, list[str]] = {key: [] for key, times in Counter(keys).items() if times > 1}
    for text, its_key in zip(texts, keys, strict=True):
        if its_key in groups:
            groups[its_key].append(text)
    return list(groups.values())
