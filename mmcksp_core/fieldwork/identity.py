"""Whether an id still means the person that it meant when the forms were made."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from mmcksp_core.network import Network
from mmcksp_core.people.spelling import name_words


class Renaming(NamedTuple):
    person_id: str
    has_moved: bool  # the earlier name is another id's now, as after renumbering


def renamings(earlier: Iterable[tuple[str, str]], network: Network) -> Iterator[Renaming]:
    """Of these ids with their earlier names, those that seem to be someone else's now.

    A name that was only corrected or completed is no sign of that.
    """
    people = network.directory("typed")
    for person_id, name in earlier:
        person = network.positions.get(person_id)
        if person is None or name in ("", person_id, network.labels[person]):
            continue
        bearers = people.with_name(name)
        old, new = name_words(name), name_words(network.names[person])
        if person in bearers or old <= new or network.names[person] == person_id:
            continue
        if bearers or old.isdisjoint(new):
            yield Renaming(person_id, bool(bearers))
