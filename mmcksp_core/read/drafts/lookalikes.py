"""Point out people who may be one person written in two ways."""

from collections import Counter
from collections.abc import Callable, Sequence

from mmcksp_core.people.spelling import as_excel_leaves_it, folded, is_number
from mmcksp_core.phrases import counted, listed
from mmcksp_core.read.reading import Reading

_FORMULA_ERRORS = {"#REF!", "#VALUE!", "#NAME?", "#DIV/0!"}
_EXACT_DIGITS = 15  # longer numbers can round to the same value by accident


def point_out_lookalikes(ids: Sequence[str], names: Sequence[str], reading: Reading) -> None:
    own_names = Counter(name for person, name in zip(ids, names, strict=True) if name != person)
    del own_names[""]
    if alike := _groups(ids, folded) + _groups(list(own_names), folded):
        examples = "; ".join(" and ".join(f"“{t}”" for t in group[:3]) for group in alike[:5])
        reading.warn(
            f"{counted(len(alike), 'name')} spelt in ways that differ only by case or spacing "
            f"({examples}). They count as different people: if they are not, correct the file."
        )
    numbers = [person for person in ids if len(person) <= _EXACT_DIGITS and is_number(person)]
    if twins := _groups(numbers, as_excel_leaves_it):
        reading.warn(
            f"ids are text, so {listed(twins[0])} count as different people. If a spreadsheet "
            "rewrote some ids, write them alike everywhere."
        )
    if rounded := [person for person in ids if "E+" in person and is_number(person)]:
        reading.warn(
            f"ids such as “{rounded[0]}” were rounded by a spreadsheet, so several people may have "
            "become one. Export the file again with the ids as text."
        )
    if broken := sorted(_FORMULA_ERRORS.intersection(ids)):
        reading.warn(f"{listed(broken)} counted as somebody's id. Mend the spreadsheet's formulas.")
    if shared := [name for name, times in own_names.items() if times > 1]:
        reading.note(f"Namesakes are told apart by their ids: {listed(shared)}.")


def _groups(texts: Sequence[str], key: Callable[[str], str]) -> list[list[str]]:
    """The sets of texts that have the same key."""
    keys = list(map(key, texts))
    groups: dict[str, list[str]] = {key: [] for key, times in Counter(keys).items() if times > 1}
    for text, its_key in zip(texts, keys, strict=True):
        if its_key in groups:
            groups[its_key].append(text)
    return list(groups.values())
