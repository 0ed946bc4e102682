"""Read a list of people to leave out."""

from collections.abc import Iterable

from mmcksp_core.errors import InputError
from mmcksp_core.network import Network
from mmcksp_core.people.directory import Directory, Mention
from mmcksp_core.people.spelling import folded
from mmcksp_core.phrases import WARNING, listed
from mmcksp_core.read import headings
from mmcksp_core.read.files import Source, open_source
from mmcksp_core.read.options import ReadOptions
from mmcksp_core.read.tables import tables_of

_HEADINGS = (
    "Or add a first row of headings, with “id” or “name” above the people and any other heading "
    "above the other columns"
)


def read_people_to_leave_out(source: Source, network: Network) -> list[str]:
    """Read the ids of the people in a file, for `Network.without`.

    Every cell must match somebody, because a misspelling would otherwise keep a person in the
    study without their consent. Only columns with other headings, such as a date, are skipped.

    Args:
        source: A file of ids or names, one or several to a row. Every sheet of a workbook counts.
        network: The study's people. The file may also list people who were left out earlier.

    Returns:
        The ids, in the order of the file.

    Raises:
        InputError: If an entry is not the id or name of exactly one person.
    """
    people, found = network.directory(with_refusers=True), []
    for table in tables_of(open_source(source), ReadOptions(shape="names")):
        top = table.rows[0]
        named = any(people.find(text).is_known for text in top)
        has_header = not named and any(map(headings.is_known, top))
        for row in range(has_header, len(table.rows)):
            try:
                if has_header:
                    found += _read_headed_row(table.rows[row], top, people, network)
                else:
                    found += _read_bare_row(table.rows[row], people, network)
            except InputError as error:
                raise table.error(row, str(error)) from None
    return [network.ids[p] for p in dict.fromkeys(found) if not people.is_refuser(p)]


def warn_of_namesakes(network: Network, people: Iterable[str]) -> list[str]:
    """Warn of each id that is also the name of other people, as in a list that has no ids."""
    directory, warnings = network.directory(), []
    for text in dict.fromkeys(people):
        first = directory.exactly(text)
        others = set(directory.with_namesakes(Mention(text, first)).candidates) - {first}
        if first is not None and others:
            ids = listed(network.ids[person] for person in sorted(others))
            warnings.append(
                f"{WARNING}several people are called “{text}”, and that name alone means the first "
                f"of them in your list of people. If you meant someone else, use their id: {ids}."
            )
    return warnings


def _read_headed_row(
    cells: list[str], top: list[str], people: Directory, network: Network
) -> list[int]:
    """Return the people on a row with headings, and in any further cells without one."""
    about = [c for c, heading in enumerate(top) if headings.is_about_people(heading)] or [0]
    ids = [cells[c] for c in about if headings.is_id(top[c]) and cells[c]]
    names = [cells[c] for c in about if not headings.is_id(top[c]) and cells[c]]
    extra = [text for text, heading in zip(cells, top, strict=True) if text and not heading]
    for column, (heading, text) in enumerate(zip(top, cells, strict=True)):
        is_passed_over = heading and column not in about and heading not in network.attributes
        if is_passed_over and text not in (*ids, *names) and _lists_people(text, people):
            raise InputError(
                f"“{text}” in the column “{heading}” may be someone to leave out. If so, change "
                "that column's heading to “name”. If not, delete the column"
            )
    if whole := _find_split_name([*ids, *names, *extra], people):
        return whole
    if len(ids) == 1 and (row := people.on_row(ids[0], " ".join(names))).person is not None:
        return [row.person, *_find_people(extra, people)]
    if not (ids or names or extra):
        raise InputError("there is no id or name. Fill one in, or delete the row")
    return [
        *_find_people([*ids, *extra], people),
        *(_find_split_name(names, people) or _find_people(names, people)),
    ]


def _lists_people(text: str, people: Directory) -> bool:
    return bool(mentions := people.in_list(text)) and all(each.is_known for each in mentions)


def _read_bare_row(cells: list[str], people: Directory, network: Network) -> list[int]:
    """Return the people on a row without headings.

    Rows copied from a table of people may bring their attributes along.
    """
    cells = list(filter(None, cells))
    if whole := _find_split_name(cells, people):
        return whole
    first = people.find(cells[0]).person
    if first is None or people.is_refuser(first):
        return _find_people(cells, people)
    own = {folded(values[first]) for values in (network.names, *network.attributes.values())}
    for text in cells[1:]:
        other = people.find(text)
        if folded(text) in own and other.is_known and first not in (other.person, *other.namesakes):
            fault = (
                f"“{text}” may be a second person, or a detail about the first person on the row"
            )
            raise InputError(f"{fault}. Put each person on a row of their own. {_HEADINGS}")
    return [first, *_find_people([text for text in cells[1:] if folded(text) not in own], people)]


def _find_split_name(cells: list[str], people: Directory) -> list[int]:
    """Return the person whose name was split over the cells, as “Lee, Ann” is by its comma."""
    if len(cells) < 2 or all(people.find(text).is_known for text in cells):
        return []
    found = (people.find(joint.join(cells)).person for joint in (", ", " "))
    return [person for person in found if person is not None and not "".join(cells).isdigit()][:1]


def _find_people(cells: list[str], people: Directory) -> list[int]:
    return [_require_person(mention, people) for text in cells for mention in people.in_list(text)]


def _require_person(mention: Mention, people: Directory) -> int:
    if mention.person is not None:
        return mention.person
    if mention.namesakes and all(map(people.is_refuser, mention.namesakes)):
        return mention.namesakes[0]
    fault = f"“{mention.text}” is not the id or the name of exactly one person"
    raise InputError(f"{fault}. Check the spelling, or use the person's id. {_HEADINGS}")
